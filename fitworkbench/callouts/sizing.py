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


def size_spec(resolved: ResolvedRecord) -> SizeSpec:
    """The spec of a record that a callout links to."""
    spec = resolved.record.spec
    assert isinstance(spec, SizeSpec)
    return spec


def sizings(resolved: dict[str, ResolvedRecord]) -> dict[str, Sizing]:
    """The sizing of every size record, by name. Mates share one nominal size."""
    by_name = {}
    for name, fit in resolved.items():
        if isinstance(fit.record.spec, SizeSpec):
            by_name[name] = sizing(fit.record.spec)
            if fit.lost:
                by_name[name] = replace(by_name[name], problem=LOST[fit.lost])
    for hole in by_name:
        for mate in records.shafts_of(resolved[hole].obj):
            shaft = mate.Name
            if shaft in by_name and not resolved[hole].lost and not resolved[shaft].lost:
                by_name[hole], by_name[shaft] = _paired(by_name[hole], by_name[shaft])
    return by_name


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
    first, second = (_checked(replace(side, nominal=nominal, problem=None)) for side in (hole, shaft))
    return first, second


def _checked(candidate: Sizing) -> Sizing:
    """The same sizing, with a problem if its tolerances cannot apply at its size."""
    try:
        zones = candidate.zones
    except FitError as error:
        return replace(candidate, problem=Problem("class undefined", str(error)))
    for tolerance, zone in zip(candidate.tolerances, zones):
        if zone.minimum <= 0:
            message = f"{tolerance.text} leaves nothing of {text(candidate.nominal)}. Choose a finer tolerance."
            return replace(candidate, problem=Problem("too small", message))
        if tolerance.form == LIMITS and not zone.minimum <= candidate.measured <= zone.maximum:
            message = f"The size {text(candidate.measured)} is outside the limits {tolerance.text}. Give it new ones."
            return replace(candidate, problem=Problem("outside limits", message))
    return candidate
