"""Draws frames, datums, texture and taper symbols and tables from their records, and keeps them on their targets.

Each is a plain TechDraw symbol with its leader in the same picture, so it shows without the add-on.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from .. import host
from ..artwork import bodies
from ..artwork.bodies import Body
from ..artwork.pen import Pen
from ..callouts import dimension_text, links
from ..callouts.drawing import Drawing, instances_in
from ..engine.typed import BROKEN
from ..host import Document, Object
from ..layout import labels, leader_tips, snapping
from ..layout.leader_tips import LeaderTip
from ..layout.symbol_placement import after_growing
from ..layout.symbol_state import SymbolState, pair
from ..model.features import SurfaceInstance
from ..model.problems import LOST, Problem
from ..model.resolve import ResolvedRecord
from ..model.saved import put
from ..model.spatial import direction
from ..views import pages
from ..views.measures import Measure, measure_of
from ..views.readings import NOT_IN_VIEW, keep_on_feature, repoint
from ..views.view_map import ViewMap
from .symbol_content import symbol_body

_NO_DIMENSION = Problem("dimension gone", "The dimension it stood in line with is gone or broken. Use Reattach.")
_SAME_LIFT = 0.1  # mm
_PAGE = LeaderTip("", 0j, 1 + 0j)


@dataclass(frozen=True, eq=False)
class ExpectedSymbol:
    """A symbol as it should be, and the references its dimension should have, if others."""

    symbol: Object
    view: Object | None
    resolved: ResolvedRecord
    state: SymbolState
    pen: Pen
    tip: complex  # where the pen's origin is on the page
    problem: Problem | None
    references: tuple[str, ...] = ()

    @property
    def svg(self) -> str:
        return self.pen.svg(complex(*self.state.written) - self.tip)

    @property
    def is_news(self) -> bool:
        before = links.read_state(self.symbol, SymbolState)
        return before is None or before.problem != self.state.problem

    @property
    def is_current(self) -> bool:
        """Whether the symbol already has these strokes in this place."""
        centre = pages.own_position(self.symbol) - self.tip
        return not self.references and self.pen.is_drawn_in(self.symbol.Symbol, centre)

    @property
    def is_steady(self) -> bool:
        """Whether its X and Y can stay, for TechDraw will not snap it from there."""
        return abs(pages.own_position(self.symbol) - complex(*self.state.written)) < 0.02


def our_symbols(doc: Document) -> list[Object]:
    """The symbols that are drawn from records."""
    return [each for each in pages.of_type(doc, pages.SYMBOL) if links.is_ours(each)]


def orphans(doc: Document) -> list[Object]:
    """The symbols whose record, view or page has been deleted."""
    return [
        each
        for each in our_symbols(doc)
        if links.read_state(each, SymbolState)
        and not (links.linked_records(each) and (each.FitView if hasattr(each, "FitView") else pages.page_of(each)))
    ]


def release(dimension: Object) -> None:
    """Take the callout off a dimension. One we made stays, bare, for as long as a symbol stands in line with it."""
    state, hanging = dimension_text.state_of(dimension), _in_line_with(dimension)
    keep = bool(hanging) and pages.view_of(dimension) is not None
    dimension_text.release(dimension, keep)
    if keep and state is not None and state.made:
        _hand_on(dimension)


def delete(symbol: Object) -> None:
    """Delete a symbol, and the bare dimension that was made for it."""
    state, dimension = links.read_state(symbol, SymbolState), getattr(symbol, "FitDimension", None)
    pages.delete(symbol)
    if state and state.made_dimension and dimension is not None:
        _hand_on(dimension)


def _hand_on(dimension: Object) -> None:
    """A dimension of ours goes with the last callout or symbol that needs it."""
    callout, hanging = dimension_text.state_of(dimension), _in_line_with(dimension)
    state = links.read_state(hanging[0], SymbolState) if hanging else None
    if callout is not None:
        links.save_state(dimension, replace(callout, made=True))
    elif state is not None:
        links.save_state(hanging[0], replace(state, made_dimension=True))
    else:
        pages.delete(dimension)


def _in_line_with(dimension: Object) -> list[Object]:
    return [each for each in our_symbols(dimension.Document) if getattr(each, "FitDimension", None) == dimension]


def expected_symbols(drawing: Drawing, as_drawn: bool = True) -> list[ExpectedSymbol]:
    """What each readable symbol should be. One whose view has no edges yet is left out.

    `as_drawn` takes in exactly where the GUI has drawn dimension lines, which is a nicety and no fault.
    """
    found = []
    magnets: dict[Object, dict[str, snapping.Magnet]] = {}
    for symbol in our_symbols(drawing.doc):
        state, linked = links.read_state(symbol, SymbolState), links.linked_records(symbol)
        view, page = getattr(symbol, "FitView", None), pages.page_of(symbol)
        if state is not None and linked and linked[0].Name in drawing.resolved and page is not None:
            resolved = drawing.resolved[linked[0].Name]
            if view is None or resolved.lost or drawing.maps[view].linework.edges:
                if page not in magnets:
                    magnets[page] = snapping.magnets_on(page, drawing.maps)
                found.append(_steadied(_wanted(symbol, state, resolved, page, drawing, as_drawn), magnets[page]))
    return found


def _steadied(wanted: ExpectedSymbol, magnets: dict[str, snapping.Magnet]) -> ExpectedSymbol:
    """The same strokes around a centre from which TechDraw will not snap them. It joins the page's magnets."""
    if wanted.problem:
        return wanted
    (low, high), name, now = wanted.pen.bounds, wanted.symbol.Name, complex(*wanted.state.written)
    others = [magnet for other, magnet in magnets.items() if other != name]
    centre = snapping.steady_centre(now, wanted.tip + (low + high) / 2, high - low, others)
    if centre != now:
        wanted = replace(wanted, state=wanted.state.recentred(complex(*pair(centre)) - now))
    magnets[name] = snapping.symbol_magnet(wanted.svg, centre)
    return wanted


def write(wanted: ExpectedSymbol) -> None:
    """Make a symbol what it should be."""
    symbol = wanted.symbol
    if wanted.problem and wanted.is_news:
        host.warn(f"{symbol.Label} is broken. {wanted.problem.message}")
    if wanted.references:
        repoint(symbol.FitDimension, wanted.view, wanted.references)
        pages.redraw(symbol.FitDimension)
    if not wanted.is_steady:
        with host.snapping_off():  # on the way there, and among symbols that have yet to move
            pages.move(symbol, complex(*wanted.state.written))
    redrawn = put(symbol, "Symbol", wanted.svg)
    if links.save_state(symbol, wanted.state) or redrawn:
        pages.redraw(symbol)


def _drawn(body: Body, anchor: LeaderTip, state: SymbolState) -> tuple[SymbolState, Pen]:
    """The strokes of a body at its offset from an anchor, and the state that goes with them."""
    pen, origin = Pen(body.pen.height), complex(*state.offset)
    pen.add(body.pen, origin)
    corners = [] if anchor is _PAGE else bodies.leader(body, origin, 0j, anchor.way)
    if corners:
        pen.line(*corners)
        leaves = direction(corners[1]) if corners[1] else anchor.way
        bodies.draw_head(pen, bodies.DOT if anchor.inside else body.head, 0j, leaves)
    (low, high), written = body.pen.bounds, pair(anchor.tip + sum(pen.bounds) / 2 + complex(*state.snap))
    centre = complex(*written) - anchor.tip
    box = (*pair(origin + (low + high) / 2 - centre), *pair((high - low) / 2))
    leader = tuple(pair(corner - centre) for corner in corners)
    return replace(state, choice=anchor.choice, written=written, body=box, leader=leader), pen


def leader_tips_for(
    view: ViewMap, instances: list[SurfaceInstance], dimension: Object | None, lift: float
) -> list[LeaderTip]:
    """Where a symbol's leader can start."""
    if dimension is None:
        return next(filter(None, (leader_tips.on_surface(view, instance) for instance in instances)), [])
    measure = measure_of(dimension, view.linework)
    return leader_tips.on_dimension(dimension, view, measure, lift or labels.likely_lift(dimension)) if measure else []


def _wanted(
    symbol: Object, state: SymbolState, resolved: ResolvedRecord, page: Object, drawing: Drawing, as_drawn: bool
) -> ExpectedSymbol:
    dragged = pages.own_position(symbol) - complex(*state.written) if state.written else 0j
    if abs(dragged) > 0.02:
        offset, written = pair(complex(*state.offset) + dragged), pair(pages.own_position(symbol))
        state = replace(state, offset=offset, snap=(), written=written, dragged=True)
    view, dimension = getattr(symbol, "FitView", None), getattr(symbol, "FitDimension", None)
    options, problem = [_PAGE], LOST.get(resolved.lost)
    names: tuple[str, ...] = ()
    if view is not None and not problem:
        seen = drawing.maps[view]
        instances = instances_in(seen, resolved)
        if hasattr(symbol, "FitDimension") and (dimension is None or pages.view_of(dimension) != view):
            problem = _NO_DIMENSION
        elif dimension is not None:
            reading = keep_on_feature(dimension, seen, instances) if resolved.surfaces else None
            problem, names = (reading.problem, reading.references) if reading else (None, ())
            if names and links.is_ours(dimension):  # its own callout decides what it points at
                problem, names = _NO_DIMENSION, ()
            measure = measure_of(dimension, seen.linework)
            if dimension.ViewObject is not None and as_drawn:
                state = replace(state, height=host.font_size(dimension))
            if measure and as_drawn:
                state = _with_drawn_lift(state, dimension, seen, measure)
        options = [] if problem else leader_tips_for(seen, instances, dimension, state.lift)
        problem = problem or (None if options or names else NOT_IN_VIEW)
    if problem or not options:
        return ExpectedSymbol(symbol, view, resolved, *_broken(symbol, state, problem or NOT_IN_VIEW), problem, names)
    anchor = next((each for each in options if each.choice == state.choice), options[0])
    surface = resolved.surfaces[0] if resolved.surfaces else None
    body = symbol_body(resolved.record.spec, surface, page, anchor.axis, state.height, drawing)
    if anchor is _PAGE and state.body and abs(state.growth(body.pen.bounds)) > 0.1:
        sheet, before = labels.sheet_of(page, drawing.maps, {symbol.Name}), state.patches(pages.own_position(symbol))
        state = replace(state, offset=pair(after_growing(sheet, body, complex(*state.offset), before[0])))
    return ExpectedSymbol(
        symbol, view, resolved, *_drawn(body, anchor, replace(state, problem="")), anchor.tip, None, names
    )


def _with_drawn_lift(state: SymbolState, dimension: Object, view: ViewMap, measure: Measure) -> SymbolState:
    lift = leader_tips.drawn_lift(dimension, view, measure)
    if lift is not None and abs(lift - state.lift) > _SAME_LIFT:
        # TechDraw's first drawing of a label is off. Its second is what prints.
        dimension.recompute()
        lift = leader_tips.drawn_lift(dimension, view, measure)
    if lift is None or abs(lift - state.lift) <= _SAME_LIFT:
        return state
    return replace(state, lift=round(lift, 2) or 0.01)  # zero would mean not measured


def _broken(symbol: Object, state: SymbolState, problem: Problem) -> tuple[SymbolState, Pen, complex]:
    """A notice where the body was, with no leader and no figures."""
    pen, place = bodies.notice_body(f"{BROKEN}: {problem.words}!", state.height).pen, pages.own_position(symbol)
    state = replace(state, written=pair(place), leader=(), problem=problem.words)
    return state, pen, place + complex(*state.body[:2]) - sum(pen.bounds) / 2
