"""Moves a callout or symbol to another feature."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..callouts import dimension_text, links
from ..callouts.drawing import Drawing, size_spec
from ..callouts.sizing import sizing
from ..engine.errors import FitError
from ..engine.numbers import text
from ..following.follow import UNREADABLE
from ..following.undo import unobserved
from ..host import Object
from ..model import records
from ..model.parts import require_object
from ..model.records import Member, Record
from ..model.resolve import ResolvedRecord
from ..model.surface import PLANES
from ..views import pages
from ..views.feature_edges import ABSENT, FeatureEdges, sight
from ..views.measures import references
from ..views.readings import anchor_of, repoint
from . import size_targets
from .action import action, current_drawing
from .dimension_chooser import DimensionChooser
from .plan import require_kind
from .symbol_targets import reattach_symbol


def reattach(broken: Object, target: Any) -> Object:
    """Point a callout or symbol at another feature, keeping its class, style and position."""
    obj, found = require_object(broken, "a callout or a symbol"), size_targets.items(target)
    with unobserved():
        drawing = current_drawing(obj.Document, size_targets.objects_of(found))
        linked = links.linked_records(obj)
        if not linked:
            raise FitError(f"{obj.Label} carries no fit. Select the broken callout or symbol.")
        if {obj, *linked}.intersection(drawing.unreadable):
            raise FitError(f"{obj.Label} {UNREADABLE}")
        own, state = [drawing.resolved[each.Name] for each in linked], dimension_text.state_of(obj)
        if state is None:
            return reattach_symbol(obj, found, drawing)
        view = drawing.maps[pages.view_of(obj)]
        if found == [obj] and not own[0].record.members:
            with action(drawing, "Reattach"):
                links.save_state(obj, replace(state, anchor=anchor_of(references(obj), view)))
            return obj
        return _reattach_callout(obj, own, size_targets.size_targets_of(found, drawing), drawing)


def _reattach_callout(
    dimension: Object, own: list[ResolvedRecord], found: list[size_targets.SizeTarget], drawing: Drawing
) -> Object:
    instances = [instance for size_target in found for side in size_target.sides for instance in side]
    kinds = [drawing.sizings[each.obj.Name].tolerances[0].kind or _kind(each) for each in own]
    held = next(
        (each for each, kind in zip(own, kinds) if each.lost and any(s.surface.kind == kind for s in instances)), None
    )
    held = held or next(
        (each for each, kind in zip(own, kinds) if any(s.surface.kind == kind for s in instances)), own[0]
    )
    instances = [instance for instance in instances if instance.surface.kind == kinds[own.index(held)]] or instances
    if len({(instance.part, instance.surface.kind, instance.size) for instance in instances}) != 1:
        raise FitError("Select one feature to attach it to, or the equal features of one pattern.")
    require_kind(instances[0], drawing.sizings[held.obj.Name].tolerances[0])
    rows = dict.fromkeys(instance.surface.row for instance in instances)
    for other in (drawing.resolved[name] for name in drawing.sizings if name != held.obj.Name):
        if other.part == instances[0].part and any(each.row in rows for each in other.surfaces):
            raise FitError(f"The {instances[0]} already has a tolerance, {other.obj.Label}. Remove that one first.")
    spec = replace(size_spec(held), size=text(instances[0].size), nominal=(), every_equal=False)
    problem = sizing(spec).problem
    if problem:
        raise FitError(problem.message)
    view = drawing.maps[pages.view_of(dimension)]
    sights = [sight(view, each) for instance in instances for each in view.instances(instance.part, instance.surface)]
    seen = next((each for each in sights if isinstance(each, FeatureEdges)), None)
    if seen is None:
        raise DimensionChooser(drawing.maps).refusal([view], instances, str(sights[0]) if sights else ABSENT)
    with action(drawing, "Reattach"):
        records.set_part(held.obj, instances[0].part)
        records.write(held.obj, Record(spec, tuple(map(Member, rows))))
        state = dimension_text.state_of(dimension)
        assert state is not None
        if dimension.Type != seen.type:
            written = dimension.FormatSpec
            dimension.Type = seen.type  # which resets the text
            dimension.FormatSpec = written
        repoint(dimension, view.view, seen.references)
        prefix = state.prefix.rstrip("⌀") if instances[0].surface.form == PLANES else state.prefix
        links.save_state(dimension, replace(state, at="", anchor=(), typed="", prefix=prefix))
        dimension.recompute()
    return dimension


def _kind(resolved: ResolvedRecord) -> str:
    members = resolved.record.members
    return members[0].row.kind if members else ""
