"""Works out what a target's records will say: the tolerance, the style and the nominal size."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal
from typing import NamedTuple

from ..callouts.sizing import sizing
from ..engine.errors import FitError
from ..engine.nominal import denoised, holds, pair_nominal
from ..engine.numbers import text
from ..model.records import SizeSpec
from .plan import AnnotateOptions, Plan
from .size_targets import SizeTarget


class Nominal(NamedTuple):
    """A nominal size in mm. One that the user stated is saved; any other is worked out anew as the model changes."""

    size: Decimal
    is_stated: bool


def plan_specs(plan: Plan, target: SizeTarget, options: AnnotateOptions) -> list[SizeSpec]:
    """A spec for each side of a target, or one if it leads to no feature. Refuses a tolerance undefined at its size."""
    tolerance_texts = [tolerance.text for tolerance in options.request.tolerances]
    if target.sides:
        measured = [side[0].size for side in target.sides]
    else:
        measured = [denoised(target.size)]
        tolerance_texts = ["; ".join(tolerance_texts)]
    envelope = options.envelope or options.request.envelope
    specs = [
        SizeSpec(tolerance_text, text(size), options.style, envelope, labels=options.labels)
        for tolerance_text, size in zip(tolerance_texts, measured)
    ]
    nominal = choose_nominal(specs[0], measured, options)
    for spec, size in zip(specs, measured):
        _check_at_nominal(plan, spec, size, nominal.size)
    if nominal.is_stated:
        return [_with_nominal(spec, nominal.size) for spec in specs]
    return specs


def choose_nominal(first_spec: SizeSpec, measured: list[Decimal], options: AnnotateOptions) -> Nominal:
    """The size that the tolerance applies to, given the measured size of one feature, or of a hole and its shaft."""
    tolerances = options.request.tolerances
    if options.nominal:
        size = options.nominal
    elif len(measured) == 2:
        size = pair_nominal(measured[0], measured[1], tolerances)
    else:
        size = sizing(first_spec).nominal

    named = options.request.size  # the 25 of "25 H7"
    if named is None or named == size:
        return Nominal(size, is_stated=bool(options.nominal))
    zones_hold_model = (holds(tolerance.at(named), actual) for tolerance, actual in zip(tolerances, measured))
    if options.nominal or not all(zones_hold_model):
        raise FitError(f"The tolerance names the size {text(named)}, but the size is {text(size)}. Leave it out.")
    return Nominal(named, is_stated=True)


def _check_at_nominal(plan: Plan, spec: SizeSpec, measured: Decimal, nominal: Decimal) -> None:
    """Refuse a tolerance that cannot apply to the nominal size, and note a model that is not at that size."""
    sized = sizing(_with_nominal(spec, nominal))
    if sized.problem:
        raise FitError(sized.problem.message)
    if measured != nominal:
        where = "inside" if holds(sized.zones[0], measured) else "OUTSIDE"
        written = f"{text(nominal)} {spec.tolerance}"
        plan.notes.append(f"The model's {text(measured)} is written as {written}, and lies {where} its limits.")


def _with_nominal(spec: SizeSpec, nominal: Decimal) -> SizeSpec:
    return replace(spec, nominal=(text(nominal), spec.size))
