"""The nominal sizes that a file of format 1 prints. It does not save them, so the rule that made them is kept here.

That rule took the roundest size whose limits held the model: 115.32 with H7 became 115.3. Such a drawing may have
been issued, so it goes on saying so. Nothing else may use this rule.
"""

from __future__ import annotations

from decimal import Decimal
from functools import lru_cache
from typing import Callable, NamedTuple

from ..engine.deviations import LARGEST_SIZE, standard_tolerance
from ..engine.errors import FitError
from ..engine.nominal import holds_all, is_round, multiples_around, nominal_size, pair_nominal
from ..engine.numbers import INCH, places
from ..engine.tolerance import CLASS, Tolerance

_ROUNDEST_FIRST = (Decimal(1), Decimal("0.5"), Decimal("0.1"), Decimal("0.05"), INCH / 64)


class OldFit(NamedTuple):
    """What a size record of format 1 says, and the names of the shafts' records if it is a paired hole's."""

    name: str
    measured: Decimal
    tolerance: Tolerance
    named: tuple[Decimal, ...]  # the user's nominal size, and the modelled size it was given for
    shafts: tuple[str, ...]


class PrintedSize(NamedTuple):
    """A nominal size that a record has to save in order to go on printing it."""

    size: Decimal
    is_named: bool


@lru_cache(maxsize=8)
def sizes_to_keep(fits: tuple[OldFit, ...]) -> dict[str, PrintedSize]:
    """By name, what those of a document's records print that today's rule might not arrive at."""
    by_name = {fit.name: fit for fit in fits}
    pairs = [(hole, by_name[shaft]) for hole in fits for shaft in hole.shafts if shaft in by_name]
    printed = _printed_sizes(fits, pairs)
    names = {fit.name for fit in fits if fit.named or printed[fit.name] != nominal_size(fit.measured, fit.tolerance)}
    for hole, shaft in pairs:
        if _todays_pair_size(hole, shaft) != printed[hole.name]:
            names.update((hole.name, shaft.name))
    return {name: PrintedSize(printed[name], printed[name] == _named_size(by_name[name])) for name in names}


def _printed_sizes(fits: tuple[OldFit, ...], pairs: list[tuple[OldFit, OldFit]]) -> dict[str, Decimal]:
    printed = {fit.name: _named_size(fit) or _lone_size(fit) for fit in fits}
    for hole, shaft in pairs:
        if printed[hole.name] != printed[shaft.name]:
            size = _pair_size(hole, shaft)
            if size is not None:
                printed[hole.name] = printed[shaft.name] = size
    return printed


def _todays_pair_size(hole: OldFit, shaft: OldFit) -> Decimal | None:
    try:
        return pair_nominal(hole.measured, shaft.measured, (hole.tolerance, shaft.tolerance))
    except FitError:
        return None


def _named_size(fit: OldFit) -> Decimal | None:
    """The user's size, which lasted for as long as its limits held the model."""
    if not fit.named:
        return None
    named, given_for = fit.named
    return named if fit.measured == given_for or holds_all(named, [fit.measured], [fit.tolerance]) else None


def _lone_size(fit: OldFit) -> Decimal:
    measured, tolerance = fit.measured, fit.tolerance
    if tolerance.form != CLASS or is_round(measured):
        return measured

    def suits(size: Decimal) -> bool:
        return places(size) <= places(measured) + 1 and holds_all(size, [measured], [tolerance])

    try:
        zone = tolerance.at(measured)
    except FitError:
        return _roundest(measured, suits) or measured
    return _roundest(measured - (zone.upper + zone.lower) / 2, suits) or measured


def _pair_size(hole: OldFit, shaft: OldFit) -> Decimal | None:
    if _lone_size(hole) == _lone_size(shaft):
        return _lone_size(hole)
    if hole.measured == shaft.measured:
        return hole.measured
    reach = standard_tolerance("11", min(hole.measured, Decimal(LARGEST_SIZE))) / 1000

    def suits(size: Decimal) -> bool:
        modelled = (hole.measured, shaft.measured)
        return all(own == size if is_round(own) else abs(own - size) <= reach for own in modelled)

    return _roundest((hole.measured + shaft.measured) / 2, suits)


def _roundest(near: Decimal, suits: Callable[[Decimal], bool]) -> Decimal | None:
    for step in _ROUNDEST_FIRST:
        for size in multiples_around(near, step):
            if suits(size):
                return size
    return None
