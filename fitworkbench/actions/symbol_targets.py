"""Puts a symbol on a target, or changes the one that is there. Frames, datums, textures and tapers share this."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, Sequence

from .. import host
from ..artwork.bodies import Body
from ..callouts import links
from ..callouts.drawing import Drawing, instances_in
from ..engine.errors import FitError
from ..engine.geometric import AXIS, CONE, CYLINDER, MEDIAN_PLANE, PLANE
from ..following import symbols
from ..following.symbol_content import symbol_body
from ..following.undo import unobserved
from ..host import Object
from ..layout import labels, leader_tips
from ..layout.dimension_placement import place
from ..layout.leader_tips import LeaderTip
from ..layout.symbol_placement import beside_target, near_title_block
from ..layout.symbol_state import SymbolState, pair
from ..model import records
from ..model.features import Feature, SurfaceInstance, distinct, features_of_size, instance_of, picked
from ..model.records import Member, Record, Spec, TaperSpec
from ..model.resolve import ResolvedRecord
from ..model.saved import ensure_property
from ..model.surface import PLANES
from ..views import pages
from ..views.linework import Arc
from ..views.measures import DIAMETER, LINEAR
from ..views.view_map import ViewMap
from . import size_targets
from .action import action, current_drawing, file_records
from .dimension_chooser import DimensionChooser, PlannedDimension, new_dimensions, put_on_pages

_PAGE_TEXT = 3.5


@dataclass(frozen=True, eq=False)
class SymbolTarget:
    """What a symbol is for: equal surfaces, perhaps through a dimension, which may also stand alone."""

    drawing: Drawing
    instances: tuple[SurfaceInstance, ...]
    view: ViewMap | None = None
    dimension: Object | None = None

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


def read_symbol_target(target: Any, view: Object | None = None) -> SymbolTarget:
    """Read the target of a symbol."""
    found = size_targets.items(target)
    with unobserved():
        return _read(
            found, view, current_drawing(size_targets.document_of(found, view), size_targets.objects_of(found))
        )


def existing(mark: SymbolTarget, kind: type, element: str = "") -> ResolvedRecord | None:
    """The record of this kind that is already on the mark."""
    rows = {(instance.part, instance.surface.row) for instance in mark.instances}
    for symbol in symbols.our_symbols(mark.drawing.doc):
        for each in filter(None, (mark.drawing.resolved.get(obj.Name) for obj in links.linked_records(symbol))):
            spec = each.record.spec
            if isinstance(spec, kind) and getattr(spec, "element", "") == element:
                on_dimension = not rows and getattr(symbol, "FitDimension", None) == mark.dimension
                if on_dimension or any((each.part, surface.row) in rows for surface in each.surfaces):
                    return each
    return None


def put_symbol(mark: SymbolTarget, spec: Spec, name: str) -> Object:
    """Write a symbol's record, and draw it unless it is drawn."""
    drawing = mark.drawing
    held = existing(mark, type(spec), getattr(spec, "element", ""))
    if held is not None:
        symbol = next(each for each in held.obj.InList if links.is_ours(each))
        with action(drawing, name):
            records.write(held.obj, replace(held.record, spec=spec))
            _make_room(symbol, held, spec, drawing)
        return symbol
    with unobserved():
        spot = _spot(mark, spec)
    with action(drawing, name):
        members = tuple(map(Member, dict.fromkeys(instance.surface.row for instance in mark.instances)))
        symbol = _new_symbol(drawing, Record(spec, members), mark.instances[0].part if mark.instances else None, name)
        _tie(symbol, mark, spec, spot)
        pages.add_to_page(pages.page_of(spot.view.view), [symbol])
    return symbol


def put_on_page(page: Object, spec: Spec, name: str) -> Object:
    """The same for a symbol that belongs to a page as a whole."""
    drawing = current_drawing(page.Document)
    for symbol in (each for each in page.Views if not hasattr(each, "FitView") and each.isDerivedFrom(pages.SYMBOL)):
        for held in filter(None, (drawing.resolved.get(obj.Name) for obj in links.linked_records(symbol))):
            if isinstance(held.record.spec, type(spec)):
                with action(drawing, name):
                    records.write(held.obj, Record(spec))
                return symbol
    with action(drawing, name):
        height = _height(page) * (1.0 if hasattr(spec, "ra") else 0.72)
        body = symbol_body(spec, None, page, 0j, height, drawing)
        origin = near_title_block(labels.sheet_of(page, drawing.maps), body)
        symbol = _new_symbol(drawing, Record(spec), None, name)
        links.save_state(symbol, SymbolState(round(height, 2), pair(origin)))
        pages.add_to_page(page, [symbol])
    return symbol


def reattach_symbol(symbol: Object, found: list[Any], drawing: Drawing) -> Object:
    """Tie a symbol to another target in its view. Its body stays where it is."""
    held, view = drawing.resolved[links.linked_records(symbol)[0].Name], getattr(symbol, "FitView", None)
    if view is None:
        raise FitError(f"{symbol.Label} belongs to the page, not to a feature. There is nothing to reattach.")
    mark, spec = _read(found, view, drawing), held.record.spec
    wanted = CONE if isinstance(spec, TaperSpec) else getattr(spec, "element", None)
    if wanted not in (None, *mark.elements):
        raise FitError(f"{symbol.Label} is for a {wanted}, not a {mark.elements[0]}. Select one of that kind.")
    spot, before = _spot(mark, spec), links.read_state(symbol, SymbolState)
    assert before is not None
    with action(drawing, "Reattach"):
        records.set_part(held.obj, mark.instances[0].part if mark.instances else None)
        records.write(
            held.obj,
            Record(spec, tuple(map(Member, dict.fromkeys(instance.surface.row for instance in mark.instances)))),
        )
        _tie(symbol, mark, spec, spot, pages.own_position(symbol) + complex(*before.body[:2]))
    return symbol


def _read(found: list[Any], view: Object | None, drawing: Drawing) -> SymbolTarget:
    given = None if view is None else drawing.maps[pages.require_view(view)]
    first = found[0][0] if isinstance(found[0], tuple) else found[0]
    if not isinstance(first, Feature) and first.isDerivedFrom(pages.DIMENSION):
        if len(found) > 1 or first.Type not in (DIAMETER, *LINEAR):
            raise FitError("A symbol stands in line with one diameter or linear dimension. Select one, or a face.")
        size_target = size_targets.of_dimension(first, drawing, any_text=True)
        return SymbolTarget(drawing, size_target.sides[0] if size_target.sides else (), size_target.view, first)
    instances = []
    for item in found:
        if isinstance(item, Feature):
            instances.append(instance_of(item))
        elif not isinstance(item, tuple) or isinstance(item[0], Feature):
            raise FitError("A symbol goes on a dimension, a feature or a face such as (obj, 'Face7').")
        elif item[0].isDerivedFrom(pages.VIEW):
            given = drawing.maps[pages.require_view(item[0])]
            instances += [_behind_edge(given, name) for name in item[1]]
        else:
            instances += [picked(item[0], name) for name in item[1]]
    instances = distinct(instances)
    if len(instances) == 2 and all(instance.surface.form == PLANE for instance in instances):
        instances = features_of_size(instances)
    if (
        len({(instance.part, instance.surface.form, instance.surface.kind, instance.size) for instance in instances})
        > 1
    ):
        raise FitError("One symbol is for one surface, or for equal features of one part. Select fewer.")
    return SymbolTarget(drawing, tuple(instances), given)


def _behind_edge(view: ViewMap, name: str) -> SurfaceInstance:
    """The surface in front of which a view's edge is the picture."""
    edge = view.linework.element(name)
    if edge is None or isinstance(edge, complex):
        raise FitError(f"{name} of {view.view.Label} is no straight or round edge. Select one, or the face in 3D.")
    point = edge.middle if isinstance(edge, Arc) else (edge.start + edge.end) / 2
    found = [
        (axes.depths(instance.placed)[1], instance)
        for form in (CYLINDER, CONE, PLANE)
        for instance in view.near(form, point, 0.05)
        for axes in view.projections
        if leader_tips.is_picture_of(edge, instance.placed, axes)
    ]
    if not found:
        raise FitError(f"{name} of {view.view.Label} shows no surface edge-on. Select the face in the 3D view.")
    return max(found, key=lambda each: each[0])[1]


def _spot(mark: SymbolTarget, spec: Spec) -> PlannedDimension:
    """The dimension to stand in line with, or the view to point into."""
    maps, on_axis = mark.drawing.maps, getattr(spec, "element", "") in (AXIS, MEDIAN_PLANE)
    if on_axis and mark.dimension is not None and mark.view is not None:
        return PlannedDimension(mark.view, mark.dimension)
    if not mark.instances or (not on_axis and mark.instances[0].surface.form == PLANES):
        raise FitError("This symbol goes on one surface. Select a face.")
    views = [mark.view] if mark.view else maps.showing(mark.instances[0].part)
    if not views:
        raise FitError(f"{mark.instances[0].part.Label} is on no drawing. Insert a view of it first.")
    chooser = DimensionChooser(maps, callouts_too=True)
    if on_axis:
        spot = chooser.choose(views, mark.instances)
        if isinstance(spot, str):
            raise chooser.refusal(views, mark.instances, spot)
        return spot
    able = _able(views, mark.instances)
    if not able:
        maps.doubt([each.view for each in views])
        able = _able([maps[each.view] for each in views], mark.instances)
    if not able:
        others = ", ".join(each.view.Label for each in _able(maps.showing(mark.instances[0].part), mark.instances))
        remedy = f"It is shown in {others}" if others else "Add a view or section that shows it edge-on"
        raise FitError(
            f"The {mark.instances[0]} is hidden or foreshortened in {', '.join(v.view.Label for v in views)}. {remedy}."
        )
    return PlannedDimension(able[0])


def _able(views: Sequence[ViewMap], instances: Sequence[SurfaceInstance]) -> list[ViewMap]:
    """The views that can take a leader to a surface: those of the part alone first, and lines before circles."""
    found = [(view, symbols.leader_tips_for(view, _own(view, instances), None, 0.0)) for view in views]
    ranked = [
        ((len(view.parts) > 1, own[0].inside, own[0].choice.startswith("round")), view) for view, own in found if own
    ]
    return [view for _, view in sorted(ranked, key=lambda each: each[0])]


def _own(view: ViewMap, instances: Sequence[SurfaceInstance]) -> list[SurfaceInstance]:
    return [own for instance in instances for own in view.instances(instance.part, instance.surface)]


def _new_symbol(drawing: Drawing, record: Record, part: Object | None, name: str) -> Object:
    doc = drawing.doc
    obj = records.create(doc, records.free_names(doc), record, part)
    file_records(doc, [obj])
    symbol = doc.addObject(pages.SYMBOL, next(records.free_names(doc, "Fit" + name.title().replace(" ", ""))))
    symbol.ScaleType, symbol.Scale = "Custom", 1.0
    links.link(symbol, [obj], SymbolState(_PAGE_TEXT, (0.0, 0.0)))
    return symbol


def _tie(
    symbol: Object, mark: SymbolTarget, spec: Spec, spot: PlannedDimension, body_at: complex | None = None
) -> None:
    """Link a symbol to its view and dimension, and choose its anchor and place."""
    drawing, view, dimension = mark.drawing, mark.drawing.maps[spot.view.view], spot.dimension
    page = pages.page_of(view.view)
    if spot.sight is not None:
        (dimension,) = new_dimensions(drawing.doc, [spot.sight])
        place([dimension], drawing.maps)
        put_on_pages([dimension], drawing.maps)
    ensure_property(symbol, "LinkHidden", "FitView", "The view it points into")
    symbol.FitView = view.view
    if dimension is not None:
        ensure_property(symbol, "LinkHidden", "FitDimension", "The dimension it stands in line with")
        symbol.FitDimension = dimension
    height = _height(page) if dimension is None else host.font_size(dimension)
    options = _options(view, _own(view, mark.instances), dimension, spec, height, 0.0, drawing)
    if body_at is None:
        anchor, offset = beside_target(labels.sheet_of(page, drawing.maps), view, options)
    else:
        anchor, body = min(options, key=lambda option: abs(option[0].tip - body_at))
        offset = body_at - sum(body.pen.bounds) / 2 - anchor.tip
    links.save_state(symbol, SymbolState(height, pair(offset), anchor.choice, made_dimension=spot.sight is not None))


def _make_room(symbol: Object, held: ResolvedRecord, spec: Spec, drawing: Drawing) -> None:
    """Place a symbol anew if its new content takes more room, unless the user has placed it."""
    state, view = links.read_state(symbol, SymbolState), drawing.maps[symbol.FitView]
    if state is None or state.dragged or not state.body:
        return
    dimension = getattr(symbol, "FitDimension", None)
    options = _options(view, instances_in(view, held), dimension, spec, state.height, state.lift, drawing)
    growth = state.growth(options[0][1].pen.bounds) if options else 0j
    if max(growth.real, growth.imag) > 0.1:
        sheet = labels.sheet_of(pages.page_of(symbol), drawing.maps, {symbol.Name})
        anchor, offset = beside_target(sheet, view, options)
        links.save_state(symbol, replace(state, offset=pair(offset), choice=anchor.choice))


def _options(
    view: ViewMap,
    instances: list[SurfaceInstance],
    dimension: Object | None,
    spec: Spec,
    height: float,
    lift: float,
    drawing: Drawing,
) -> list[tuple[LeaderTip, Body]]:
    surface, page = instances[0].surface if instances else None, pages.page_of(view.view)
    found = symbols.leader_tips_for(view, instances, dimension, lift)
    return [(anchor, symbol_body(spec, surface, page, anchor.axis, height, drawing)) for anchor in found]


def _height(page: Object) -> float:
    """Symbols are lettered as the page's dimensions are."""
    return host.font_size(pages.first_dimension(page))
