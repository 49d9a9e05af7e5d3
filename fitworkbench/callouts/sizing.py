"""The nominal size each record's tolerance applies to, or why there is none."""

from __future__ import annotations

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache

from ..engine.errors import FitError
from ..engine.fits import Limits
from ..engine.nominal import holds, nominal_size, pair_nominal
from ..engine.numbers import text
from ..engine.tolerance import LIMITS, Tolerance, read_request
from ..model import records
from ..model.problems import LOST, Problem
from ..model.records import SizeSpec
from ..model.resolve import ResolvedRecord


@dataclass(frozen=True)
class Sizing:
    """A record's tolerances at its present size. There are two only on a dimension that leads to no feature."""

    tolerances: tuple[Tolerance, ...]
    measured: Decimal
    nominal: Decimal
    problem: Problem | None = None

    @property
    def zones(self) -> list[Limits]:
        return [tolerance.at(self.nominal) for tolerance in self.tolerances]

    @property
    def classes(self) -> str:
        return "/".join(tolerance.text for tolerance in self.tolerances if tolerance.kind)


def sizings(resolved: dict[str, ResolvedRecord]) -> dict[str, Sizing]:
    """The sizing of every size record, by name. Mates share one nominal size."""
    specs = {name: each.record.spec for name, each in resolved.items() if isinstance(each.record.spec, SizeSpec)}
    found = {name: sizing(spec) for name, spec in specs.items()}
    for name in specs:
        if resolved[name].lost:
            found[name] = replace(found[name], problem=LOST[resolved[name].lost])
    for name in specs:
        for mate in (each.Name for each in records.mates_of(resolved[name].obj)):
            if mate in found and not resolved[name].lost and not resolved[mate].lost:
                found[name], found[mate] = _paired(found[name], found[mate])
    return found


@lru_cache(maxsize=4096)
def sizing(spec: SizeSpec) -> Sizing:
    """The sizing of a record on its own."""
    tolerances, measured = read_request(spec.tolerance).tolerances, Decimal(spec.size)
    nominal = nominal_size(measured, tolerances[0])
    if spec.nominal:
        # The user's nominal size was for the model as it was; it must not outlive a resize.
        given = _checked(Sizing(tolerances, measured, Decimal(spec.nominal[0])))
        if measured == Decimal(spec.nominal[1]) or (not given.problem and holds(given.zones[0], measured)):
            return given
    return _checked(Sizing(tolerances, measured, nominal))


def _paired(hole: Sizing, shaft: Sizing) -> tuple[Sizing, Sizing]:
    if hole.nominal == shaft.nominal:
        return hole, shaft
    try:
        nominal = pair_nominal(hole.measured, shaft.measured, hole.tolerances + shaft.tolerances)
    except FitError as error:
        problem = Problem("mate differs", f"The sizes of its pair no longer agree. {error}")
        return replace(hole, problem=problem), replace(shaft, problem=problem)
    first, second = (_checked(replace(each, nominal=nominal, problem=None)) for each in (hole, shaft))
    return first, second


def _checked(found: Sizing) -> Sizing:
    try:
        zones = found.zones
    except FitError as error:
        return replace(found, problem=Problem("class undefined", str(error)))
    for tolerance, zone in zip(found.tolerances, zones):
        if zone.minimum <= 0:
            message = f"{tolerance.text} leaves nothing of {text(found.nominal)}. Choose a finer tolerance."
            return replace(found, problem=Problem("too small", message))
        if tolerance.form == LIMITS and not zone.minimum <= found.measured <= zone.maximum:
            message = f"The size {text(found.measured)} is outside the limits {tolerance.text}. Give it new ones."
            return replace(found, problem=Problem("outside limits", message))
    return found
