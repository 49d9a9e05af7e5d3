"""Puts a symbol on a target, or changes the one that is there. Frames, datums, textures and tapers share this."""

from __future__ import annotations

from dataclasses import replace
from operator import itemgetter
from typing import Any, Sequence

from .. import host
from ..callouts import links
from ..callouts.drawing import Drawing
from ..engine.errors import FitError
from ..engine.geometric import AXIS, CONE, MEDIAN_PLANE, PLANE
from ..following.expected_symbol import leader_tips_for
from ..following.symbol_places import leader_options, placed_by_target, placed_on_page, warn_of_no_room
from ..following.undo import unobserved
from ..host import Object
from ..layout.dimension_placement import place
from ..layout.ink import sheet_of
from ..layout.leader_tips import on_side_of
from ..layout.symbol_placement import Option
from ..layout.symbol_state import SymbolState, pair
from ..model import records
from ..model.features import SurfaceInstance
from ..model.records import GeometricSpec, Member, Record, Spec, TableSpec, TaperSpec
from ..model.saved import ensure_property
from ..model.surface import PLANES
from ..views import pages
from ..views.unusable import reasons_against
from ..views.view_map import ViewMap
from .action import action, current_drawing, file_records
from .dimension_chooser import DimensionChooser, PlannedDimension
from .new_dimensions import new_dimensions, put_on_pages
from .place_anew import make_way_for
from .symbol_targets import SymbolTarget, existing_record, records_of, symbol_target_of

_PAGE_TEXT = 3.5
_TABLE_TEXT = 0.72  # of the height of the other lettering
_ONE_SURFACE = "This symbol goes on one surface. Select a face."


def put_symbol(target: SymbolTarget, spec: Spec, name: str) -> Object:
    """Write a symbol's record, and draw it unless it is drawn. `name` is for the undo step and the object."""
    drawing = target.drawing
    resolved = existing_record(target, type(spec), _element_of(spec))
    if resolved is not None:
        symbol = next(obj for obj in resolved.obj.InList if links.is_ours(obj))
        with action(drawing, name):
            records.write(resolved.obj, replace(resolved.record, spec=spec))
        return symbol
    with unobserved():
        planned = _plan(target, spec)
    with action(drawing, name):
        symbol = _new_symbol(drawing, _record_for(target, spec), target.part, name)
        is_clear = _tie(symbol, target, spec, planned)
        page = pages.page_of(planned.view.view)
        pages.add_to_page(page, [symbol])
        if not is_clear and not make_way_for(symbol, drawing):
            warn_of_no_room(symbol, page)
    return symbol


def put_on_page(page: Object, spec: Spec, name: str) -> Object:
    """The same for a symbol that belongs to a page as a whole."""
    drawing = current_drawing(page.Document)
    for symbol in page.Views:
        if hasattr(symbol, "FitView") or not symbol.isDerivedFrom(pages.SYMBOL):
            continue
        for resolved in records_of(symbol, drawing):
            if isinstance(resolved.record.spec, type(spec)):
                with action(drawing, name):
                    records.write(resolved.obj, Record(spec))
                return symbol
    with action(drawing, name):
        height = _height(page) * (_TABLE_TEXT if isinstance(spec, TableSpec) else 1.0)
        symbol = _new_symbol(drawing, Record(spec), None, name)
        state = SymbolState(round(height, 2), (0.0, 0.0))
        placed = placed_on_page(symbol, state, spec, page, sheet_of(page, drawing.maps), drawing)
        links.save_state(symbol, placed.state)
        if not placed.is_clear:
            warn_of_no_room(symbol, page)
        pages.add_to_page(page, [symbol])
    return symbol


def reattach_symbol(symbol: Object, items: list[Any], drawing: Drawing) -> Object:
    """Tie a symbol to another target in its view. Its body stays where it is."""
    resolved = drawing.resolved[links.linked_records(symbol)[0].Name]
    view = getattr(symbol, "FitView", None)
    if view is None:
        raise FitError(f"{symbol.Label} belongs to the page, not to a feature. There is nothing to reattach.")
    target = symbol_target_of(items, view, drawing)
    spec = resolved.record.spec
    element = CONE if isinstance(spec, TaperSpec) else getattr(spec, "element", None)
    if element not in (None, *target.elements):
        raise FitError(f"{symbol.Label} is for a {element}, not a {target.elements[0]}. Select one of that kind.")
    planned = _plan(target, spec)
    before = links.read_state(symbol, SymbolState)
    assert before is not None
    with action(drawing, "Reattach"):
        records.set_part(resolved.obj, target.part)
        records.write(resolved.obj, _record_for(target, spec))
        _tie(symbol, target, spec, planned, body_at=pages.own_position(symbol) + complex(*before.body[:2]))
    return symbol


def _element_of(spec: Spec) -> str:
    """What a frame or datum applies to. A target has one symbol for each; one on an axis stands by a dimension."""
    return spec.element if isinstance(spec, GeometricSpec) else ""


def _record_for(target: SymbolTarget, spec: Spec) -> Record:
    rows = dict.fromkeys(instance.surface.row for instance in target.instances)
    return Record(spec, tuple(map(Member, rows)))


def _plan(target: SymbolTarget, spec: Spec) -> PlannedDimension:
    """The dimension to stand in line with, or the view to point into."""
    if _element_of(spec) in (AXIS, MEDIAN_PLANE):
        return _dimension_to_stand_by(target)
    return PlannedDimension(_view_to_point_into(target))


def _dimension_to_stand_by(target: SymbolTarget) -> PlannedDimension:
    if target.dimension is not None and target.view is not None:
        return PlannedDimension(target.view, target.dimension)
    if not target.instances:
        raise FitError(_ONE_SURFACE)
    views = _views_of(target)
    chooser = DimensionChooser(target.drawing.maps, callouts_too=True)
    planned = chooser.choose(views, target.instances)
    if planned is None:
        raise chooser.refusal(views, target.instances)
    return planned


def _view_to_point_into(target: SymbolTarget) -> ViewMap:
    maps, instances = target.drawing.maps, target.instances
    if not instances or instances[0].surface.form == PLANES:
        raise FitError(_ONE_SURFACE)
    views = _views_of(target)
    able = _able_views(views, instances)
    if not able:
        maps.doubt([view.view for view in views])
        able = _able_views([maps[view.view] for view in views], instances)
    if able:
        return able[0]
    others = _labels(_able_views(maps.showing(instances[0].part), instances))
    reasons = reasons_against([maps[view.view] for view in views], instances[0].surface.is_round)
    if reasons:
        elsewhere = f" It is shown in {others}." if others else ""
        raise FitError(f"The {instances[0]} cannot be pointed at. {reasons}{elsewhere}")
    remedy = f"It is shown in {others}" if others else "Add a view or section that shows it edge-on"
    raise FitError(f"The {instances[0]} is hidden or foreshortened in {_labels(views)}. {remedy}.")


def _views_of(target: SymbolTarget) -> Sequence[ViewMap]:
    """The view that was named, or else all that show the part."""
    part = target.instances[0].part
    views = [target.view] if target.view else target.drawing.maps.showing(part)
    if not views:
        raise FitError(f"{part.Label} is on no drawing. Insert a view of it first.")
    return views


def _labels(views: Sequence[ViewMap]) -> str:
    return ", ".join(view.view.Label for view in views)


def _able_views(views: Sequence[ViewMap], instances: Sequence[SurfaceInstance]) -> list[ViewMap]:
    """The views that can take a leader to a surface: those of the part alone first, and lines before circles."""
    ranked = []
    for view in views:
        tips = leader_tips_for(view, _as_shown(view, instances), None, 0.0)
        if tips:
            best = tips[0]
            rank = (len(view.parts) > 1, best.inside, best.choice.startswith("round"))
            ranked.append((rank, view))
    return [view for _, view in sorted(ranked, key=itemgetter(0))]


def _as_shown(view: ViewMap, instances: Sequence[SurfaceInstance]) -> list[SurfaceInstance]:
    """The same surfaces, in every occurrence of their part that the view has."""
    shown: list[SurfaceInstance] = []
    for instance in instances:
        shown += view.instances(instance.part, instance.surface)
    return shown


def _new_symbol(drawing: Drawing, record: Record, part: Object | None, name: str) -> Object:
    doc = drawing.doc
    obj = records.create(doc, records.free_names(doc), record, part)
    file_records(doc, [obj])
    symbol = doc.addObject(pages.SYMBOL, next(records.free_names(doc, "Fit" + name.title().replace(" ", ""))))
    symbol.ScaleType, symbol.Scale = "Custom", 1.0
    links.link(symbol, [obj], SymbolState(_PAGE_TEXT, (0.0, 0.0)))
    return symbol


def _tie(
    symbol: Object, target: SymbolTarget, spec: Spec, planned: PlannedDimension, body_at: complex | None = None
) -> bool:
    """Link a symbol to its view and dimension, and choose its leader's tip and place. Says if that place is clear."""
    drawing, dimension = target.drawing, planned.dimension
    view = drawing.maps[planned.view.view]
    page = pages.page_of(view.view)
    if planned.edges is not None:
        (dimension,) = new_dimensions(drawing.doc, [planned.edges])
        place([dimension], drawing.maps)
        put_on_pages([dimension], drawing.maps)
    ensure_property(symbol, "LinkHidden", "FitView", "The view it points into")
    symbol.FitView = view.view
    if dimension is not None:
        ensure_property(symbol, "LinkHidden", "FitDimension", "The dimension it stands in line with")
        symbol.FitDimension = dimension
    height = _height(page) if dimension is None else host.font_size(dimension)
    state = SymbolState(height, (0.0, 0.0), made_dimension=planned.edges is not None)
    options = leader_options(symbol, state, spec, _as_shown(view, target.instances), drawing)
    clicked = _on_clicked_side(target, options)
    state = replace(state, clicked=tuple(option.start.choice for option in clicked))
    if body_at is None:
        placed = placed_by_target(symbol, state, options, sheet_of(page, drawing.maps), drawing)
        links.save_state(symbol, placed.state)
        return placed.is_clear
    start, body = min(clicked or options, key=lambda option: abs(option.start.tip - body_at))
    offset = body_at - sum(body.pen.bounds) / 2 - start.tip
    before = links.read_state(symbol, SymbolState)
    dragged = before is not None and before.dragged
    links.save_state(symbol, replace(state, offset=pair(offset), choice=start.choice, dragged=dragged))
    return True  # the user chose it


def _on_clicked_side(target: SymbolTarget, options: list[Option]) -> list[Option]:
    """None of them, unless a view's edge was clicked and that rules some out."""
    if target.edge is None or target.view is None:
        return []
    tips = [option.start for option in options]
    on_side = on_side_of(target.edge, target.view, tips, target.instances[0].surface.form != PLANE)
    return [option for option in options if option.start in on_side] if len(on_side) < len(tips) else []


def _height(page: Object) -> float:
    """Symbols are lettered as the page's dimensions are."""
    return host.font_size(pages.first_dimension(page))
