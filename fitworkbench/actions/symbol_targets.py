"""Reads what the user pointed at as the target of a datum, frame, texture or taper symbol."""

from __future__ import annotations

from dataclasses import dataclass
from operator import itemgetter
from typing import Any

from ..callouts import links
from ..callouts.drawing import Drawing
from ..engine.errors import FitError
from ..engine.geometric import AXIS, CONE, CYLINDER, MEDIAN_PLANE, PLANE
from ..following import symbols
from ..following.undo import unobserved
from ..host import Object
from ..layout import leader_tips
from ..model.features import Feature, SurfaceInstance, distinct, features_of_size, instance_of, picked
from ..model.resolve import ResolvedRecord
from ..model.surface import PLANES
from ..views import pages
from ..views.linework import Arc, Line
from ..views.measures import DIAMETER, LINEAR
from ..views.view_map import ViewMap
from . import size_targets
from .action import current_drawing


@dataclass(frozen=True, eq=False)
class SymbolTarget:
    """What a symbol is for: equal surfaces, perhaps through a dimension, which may also stand alone."""

    drawing: Drawing
    instances: tuple[SurfaceInstance, ...]
    view: ViewMap | None = None
    dimension: Object | None = None
    edge: Arc | Line | None = None  # the edge of `view` that was clicked first

    @property
    def part(self) -> Object | None:
        """The part that it is on; None for a dimension that leads to no feature."""
        return self.instances[0].part if self.instances else None

    @property
    def elements(self) -> tuple[str, ...]:
        """What a frame could apply to here, the likeliest first."""
        if not self.instances:
            assert self.dimension is not None
            return (AXIS,) if self.dimension.Type == DIAMETER else (MEDIAN_PLANE,)
        form = self.instances[0].surface.form
        if form == CYLINDER:
            return (CYLINDER, AXIS) if self.dimension is None else (AXIS, CYLINDER)
        return (MEDIAN_PLANE,) if form == PLANES else (form,)

    def shares_surface_with(self, resolved: ResolvedRecord) -> bool:
        """Whether a record is for any of these surfaces."""
        rows = {surface.row for surface in resolved.surfaces}
        return any(instance.surface.row in rows and instance.part == resolved.part for instance in self.instances)


def read_symbol_target(target: Any, view: Object | None = None) -> SymbolTarget:
    """Read the target of a symbol."""
    items = size_targets.items(target)
    with unobserved():
        drawing = current_drawing(size_targets.document_of(items, view), size_targets.objects_of(items))
        return symbol_target_of(items, view, drawing)


def symbol_target_of(items: list[Any], view: Object | None, drawing: Drawing) -> SymbolTarget:
    """As `read_symbol_target`, in a drawing that has been read. An edge's own view goes before the one given."""
    view_map = None if view is None else drawing.maps[pages.require_view(view)]
    first = size_targets.head_of(items[0])
    if not isinstance(first, Feature) and first.isDerivedFrom(pages.DIMENSION):
        return _of_dimension(first, drawing, is_alone=len(items) == 1)
    instances = []
    clicked: dict[Object, Arc | Line] = {}
    for item in items:
        if isinstance(item, Feature):
            instances.append(instance_of(item))
            continue
        obj, names = _require_elements(item)
        if obj.isDerivedFrom(pages.VIEW):
            view_map = drawing.maps[pages.require_view(obj)]
            for name in names:
                edge = _require_edge(view_map, name)
                instances.append(_behind_edge(view_map, edge))
                clicked.setdefault(obj, edge)
        else:
            instances += [picked(obj, name) for name in names]
    first_edge = None if view_map is None else clicked.get(view_map.view)
    return SymbolTarget(drawing, _equal_surfaces(instances), view_map, edge=first_edge)


def existing_record(target: SymbolTarget, kind: type, element: str = "") -> ResolvedRecord | None:
    """The record of this kind that is already on the target."""
    for symbol in symbols.our_symbols(target.drawing.doc):
        for resolved in records_of(symbol, target.drawing):
            spec = resolved.record.spec
            if isinstance(spec, kind) and getattr(spec, "element", "") == element and _is_on(target, symbol, resolved):
                return resolved
    return None


def records_of(symbol: Object, drawing: Drawing) -> list[ResolvedRecord]:
    """Those of a symbol's records that can be read."""
    names = [record.Name for record in links.linked_records(symbol)]
    return [drawing.resolved[name] for name in names if name in drawing.resolved]


def _is_on(target: SymbolTarget, symbol: Object, resolved: ResolvedRecord) -> bool:
    if target.instances:
        return target.shares_surface_with(resolved)
    return bool(getattr(symbol, "FitDimension", None) == target.dimension)


def _of_dimension(dimension: Object, drawing: Drawing, is_alone: bool) -> SymbolTarget:
    if not is_alone or dimension.Type not in (DIAMETER, *LINEAR):
        raise FitError("A symbol stands in line with one diameter or linear dimension. Select one, or a face.")
    size_target = size_targets.of_dimension(dimension, drawing, any_text=True)
    instances = size_target.sides[0] if size_target.sides else ()
    return SymbolTarget(drawing, instances, size_target.view, dimension)


def _require_elements(item: Any) -> tuple[Object, tuple[str, ...]]:
    """An item as an object and the names of its faces or edges; refuses a whole object or a mate."""
    if not isinstance(item, tuple) or isinstance(item[0], Feature):
        raise FitError("A symbol goes on a dimension, a feature or a face such as (obj, 'Face7').")
    return item


def _equal_surfaces(selected: list[SurfaceInstance]) -> tuple[SurfaceInstance, ...]:
    """Each surface once, and two planes as their slot or key; refuses unequal ones."""
    instances = distinct(selected)
    if len(instances) == 2 and all(instance.surface.form == PLANE for instance in instances):
        instances = features_of_size(instances)
    sorts = {(instance.part, instance.surface.form, instance.surface.kind, instance.size) for instance in instances}
    if len(sorts) > 1:
        raise FitError("One symbol is for one surface, or for equal features of one part. Select fewer.")
    return tuple(instances)


def _require_edge(view: ViewMap, name: str) -> Arc | Line:
    edge = view.linework.element(name)
    if edge is None or isinstance(edge, complex):
        raise FitError(f"{name} of {view.view.Label} is no straight or round edge. Select one, or the face in 3D.")
    return edge


def _behind_edge(view: ViewMap, edge: Arc | Line) -> SurfaceInstance:
    """The foremost surface of which a view's edge is the picture."""
    point = edge.middle if isinstance(edge, Arc) else (edge.start + edge.end) / 2
    candidates = []
    for form in (CYLINDER, CONE, PLANE):
        for instance in view.near(form, point, 0.05):
            for axes in view.projections:
                if leader_tips.is_picture_of(edge, instance.placed, axes):
                    _, front = axes.depths(instance.placed)
                    candidates.append((front, instance))
    if not candidates:
        raise FitError(f"{edge.name} of {view.view.Label} shows no surface edge-on. Select the face in the 3D view.")
    _, foremost = max(candidates, key=itemgetter(0))
    return foremost
