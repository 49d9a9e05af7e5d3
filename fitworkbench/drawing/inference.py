"""What is known of a target before it is annotated, and how its callout would read."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from ..engine.callout import DEGREES, Callout, Notation, callout
from ..engine.choice import Choice, Selected
from ..engine.geometric import CYLINDER
from ..engine.nominal import denoised
from ..engine.numbers import text
from ..model import records
from ..model.features import describe, distinct
from ..model.records import SizeSpec
from . import callouts, links, targets
from .actions import look, preferred_decimal_sign
from .callouts import CalloutState
from .spans import DIAMETER
from .survey import size_spec
from .undo import unobserved


@dataclass(frozen=True)
class Inferred:
    """A target in words and figures. `existing` are the tolerances it has; `count` is its equal features."""

    description: str
    selected: Selected
    count: int
    is_round: bool
    notation: Notation
    state: CalloutState
    existing: tuple[SizeSpec, ...] = ()
    typed_by_hand: bool = False

    def preview(self, choice: Choice, style: str, envelope: bool, group: bool) -> Callout:
        """The callout's three lines."""
        one_line = callouts.needs_one_line(self.state, style)
        words = callout(choice.nominal, choice.written, style, self.notation, envelope, one_line)
        size = words.size + "°" * (self.selected.is_angle and bool(words.size))
        count = self.count if group and self.count > 1 else 0
        return Callout(
            callouts.composed(self.state, words, size, count, self.is_round).written, "", words.over, words.under
        )


def infer(target: Any) -> Inferred:
    """Read a target as `annotate` would."""
    found = targets.items(target)
    with unobserved():
        survey = look(targets.document_of(found), targets.objects_of(found))
        subjects = targets.subjects(found, survey)
    first, sites = subjects[0], distinct([site for each in subjects for side in each.sides for site in side])
    leading = sorted({site.surface.kind: site for site in reversed(sites)}.values(), key=lambda site: site.surface.kind)
    if len(leading) == 2:
        targets.pair_of(*leading)  # refuses a round one with a flat one, before their sizes are compared
    mate = survey.mate_of(sites) if len(leading) == 1 else None
    alike = [site for site in sites if (site.surface.kind, site.size) == (leading[0].surface.kind, leading[0].size)]
    others = len({(site.surface.kind, site.size) for site in sites}) - len(leading)
    words = " and ".join(describe(site.surface) for site in leading)
    words = f"{len(alike)}× {words}" if len(alike) > 1 else words[:1].upper() + words[1:]
    size, dimension = denoised(first.size), first.dimension
    is_round = (
        leading[0].surface.form == CYLINDER
        if leading
        else (dimension.Type if dimension else first.edges and first.edges.type) == DIAMETER
    )
    if not leading:
        words = f"Angle {text(size)}°" if first.is_angle else f"{'⌀' * is_round}{text(size)}, on no feature"
    held = {
        (each.part, surface.row): size_spec(each)
        for each in map(survey.resolved.get, survey.sizings)
        if each
        for surface in each.surfaces
    }
    existing = [held.get((site.part, site.surface.row)) for site in map(survey.recorded, leading)]
    state, typed = CalloutState(()), False
    if dimension is not None:
        state = callouts.state_of(dimension) or callouts.first_state(dimension, made=False)
        typed = not links.is_ours(dimension) and callouts.has_own_tolerance(callouts.text_of(dimension))
        existing = existing or [size_spec(survey.resolved[each.Name]) for each in links.linked_records(dimension)]
    sign = ("" if records.folders(survey.doc) else preferred_decimal_sign()) or survey.notation.decimal_sign
    return Inferred(
        words + f", and {others} more" * (others > 0),
        Selected(
            tuple(site.size for site in leading) or (size,),
            tuple(site.surface.kind for site in leading),
            first.is_angle,
            "" if mate is None else size_spec(mate).tolerance,
            bool(leading) and not is_round,
        ),
        len(alike),
        is_round,
        Notation(DEGREES, sign) if first.is_angle else replace(survey.notation, decimal_sign=sign),
        state,
        tuple(each for each in existing if each is not None),
        typed,
    )
