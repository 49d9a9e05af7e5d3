"""From the size a part was modelled at to the nominal size its drawing states."""

from __future__ import annotations

from decimal import Decimal
from functools import lru_cache
from typing import Callable, Iterator

from .deviations import LARGEST_SIZE, standard_tolerance
from .errors import FitError
from .fits import Limits
from .numbers import INCH, places, text
from .tolerance import CLASS, Tolerance

_FINEST_ROUND = (Decimal("0.05"), INCH / 64)
_ROUNDEST_FIRST = (Decimal(1), Decimal("0.5"), Decimal("0.1"), *_FINEST_ROUND)
_NOISE = Decimal("0.00005")


@lru_cache(maxsize=4096)
def denoised(measured: float) -> Decimal:
    """A size from the geometry kernel without its noise: 10.0000001 is 10."""
    size = Decimal(repr(measured))
    for step in _FINEST_ROUND:
        nearest = round(size / step) * step
        if abs(nearest - size) <= _NOISE:
            return Decimal(text(nearest))
    return Decimal(text(round(size, 4)))


def is_round(size: Decimal) -> bool:
    """Whether the size is a multiple of 0.05 mm or 1/64 inch."""
    return any(size % step == 0 for step in _FINEST_ROUND)


def holds(zone: Limits, measured: Decimal) -> bool:
    """Whether a model of this size is drawn truthfully: it is at the nominal size, or between the limits."""
    return measured == zone.size or zone.minimum <= measured <= zone.maximum


def nominal_size(measured: Decimal, tolerance: Tolerance) -> Decimal:
    """The measured size if it is round, else the roundest size whose class limits hold it, else as measured."""
    if tolerance.form != CLASS or is_round(measured):
        return measured

    def held_by(size: Decimal) -> bool:
        try:
            return places(size) <= places(measured) + 1 and holds(tolerance.at(size), measured)  # 10.33 is no 13/32"
        except FitError:
            return False

    try:
        zone = tolerance.at(measured)
    except FitError:
        return _roundest(measured, held_by) or measured
    return _roundest(measured - (zone.upper + zone.lower) / 2, held_by) or measured


def shared_nominal(hole: Decimal, shaft: Decimal) -> Decimal | None:
    """The nominal size two mating sizes have in common, allowing for a modelled clearance."""
    if hole == shaft:
        return hole
    reach = standard_tolerance("11", min(hole, Decimal(LARGEST_SIZE))) / 1000

    def suits(size: Decimal) -> bool:
        return all(own == size if is_round(own) else abs(own - size) <= reach for own in (hole, shaft))

    return _roundest((hole + shaft) / 2, suits)


def pair_nominal(hole: Decimal, shaft: Decimal, tolerances: tuple[Tolerance, ...]) -> Decimal:
    """The nominal size of a pair; refuses two different ones."""
    sizes = [nominal_size(own, tolerance) for own, tolerance in zip((hole, shaft), tolerances)]
    if sizes[0] == sizes[1]:
        return sizes[0]
    shared = shared_nominal(hole, shaft)
    if shared is None:
        raise FitError(
            f"The hole is {text(sizes[0])} and the shaft is {text(sizes[1])}. "
            "A fit needs one nominal size: change the model, or tolerance each part on its own."
        )
    return shared


def _roundest(near: Decimal, suits: Callable[[Decimal], bool]) -> Decimal | None:
    return next((Decimal(text(size)) for size in _round_sizes(near) if size > 0 and suits(size)), None)


def _round_sizes(near: Decimal) -> Iterator[Decimal]:
    for step in _ROUNDEST_FIRST:
        below = near // step * step
        yield from sorted((below, below + step), key=lambda size: abs(size - near))
