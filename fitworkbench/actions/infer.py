"""What is known of a target before it is annotated, and how its callout would read."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from ..callouts import dimension_text, links
from ..callouts.dimension_text import CalloutState, Text
from ..callouts.drawing import size_spec
from ..engine.callout import DEGREES, Callout, Notation, callout
from ..engine.geometric import CYLINDER
from ..engine.nominal import denoised
from ..engine.numbers import text
from ..engine.selection import Choice, Selected
from ..following.undo import unobserved
from ..model import records
from ..model.features import describe, distinct
from ..model.records import SizeSpec
from ..views.measures import DIAMETER
from . import size_targets
from .action import current_drawing, preferred_decimal_sign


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
        one_line = dimension_text.needs_one_line(self.state, style)
        words = callout(choice.nominal, choice.written, style, self.notation, envelope, one_line)
        size = words.size + "°" * (self.selected.is_angle and bool(words.size))
        count = self.count if group and self.count > 1 else 0
        return Callout(
            dimension_text.composed(self.state, words, size, count, self.is_round).written, "", words.over, words.under
        )


def infer(target: Any) -> Inferred:
    """Read a target as `annotate` would."""
    found = size_targets.items(target)
    with unobserved():
        drawing = current_drawing(size_targets.document_of(found), size_targets.objects_of(found))
        size_targets_found = size_targets.size_targets_of(found, drawing)
    first, instances = (
        size_targets_found[0],
        distinct([instance for each in size_targets_found for side in each.sides for instance in side]),
    )
    leading = sorted(
        {instance.surface.kind: instance for instance in reversed(instances)}.values(),
        key=lambda instance: instance.surface.kind,
    )
    if len(leading) == 2:
        size_targets.pair_of(*leading)  # refuses a round one with a flat one, before their sizes are compared
    mate = drawing.mate_of(instances) if len(leading) == 1 else None
    alike = [
        instance
        for instance in instances
        if (instance.surface.kind, instance.size) == (leading[0].surface.kind, leading[0].size)
    ]
    others = len({(instance.surface.kind, instance.size) for instance in instances}) - len(leading)
    words = " and ".join(describe(instance.surface) for instance in leading)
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
        for each in map(drawing.resolved.get, drawing.sizings)
        if each
        for surface in each.surfaces
    }
    existing = [held.get((instance.part, instance.surface.row)) for instance in map(drawing.recorded, leading)]
    state, typed = CalloutState(Text("")), False
    if dimension is not None:
        state = dimension_text.state_of(dimension) or dimension_text.first_state(dimension, made=False)
        typed = not links.is_ours(dimension) and dimension_text.has_own_tolerance(dimension_text.text_of(dimension))
        existing = existing or [size_spec(drawing.resolved[each.Name]) for each in links.linked_records(dimension)]
    sign = ("" if records.folders(drawing.doc) else preferred_decimal_sign()) or drawing.notation.decimal_sign
    return Inferred(
        words + f", and {others} more" * (others > 0),
        Selected(
            tuple(instance.size for instance in leading) or (size,),
            tuple(instance.surface.kind for instance in leading),
            first.is_angle,
            "" if mate is None else size_spec(mate).tolerance,
            bool(leading) and not is_round,
        ),
        len(alike),
        is_round,
        Notation(DEGREES, sign) if first.is_angle else replace(drawing.notation, decimal_sign=sign),
        state,
        tuple(each for each in existing if each is not None),
        typed,
    )
