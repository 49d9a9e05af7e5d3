"""Draws frames, datums, texture and taper symbols and tables from their records, and keeps them on their targets.

Each is a plain TechDraw symbol with its leader in the same picture, so it shows without the add-on.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from .. import host
from ..engine.typed import BROKEN
from ..host import Document, Object
from ..model.features import Site
from ..model.resolve import Resolved
from ..model.saved import put
from . import anchors, artwork, labels, links, pages
from .anchors import Anchor
from .artwork import Body
from .pen import Pen
from .pointing import NOT_IN_VIEW, point_at, repoint
from .sizing import LOST, Problem
from .spans import span_of
from .survey import Survey, sites_in
from .symbol_content import body_of
from .symbol_state import SymbolState, pair
from .viewmap import ViewMap

_NO_DIMENSION = Problem("dimension gone", "The dimension it stood in line with is gone or broken. Use Reattach.")
_SAME_LIFT = 0.3  # mm; an export sets text a little differently, which must not count as a change
_PAGE = Anchor("", 0j, 1 + 0j)


@dataclass(frozen=True, eq=False)
class WantedSymbol:
    """A symbol as it should be, and the references its dimension should have, if others."""

    symbol: Object
    view: Object | None
    resolved: Resolved
    state: SymbolState
    svg: str
    problem: Problem | None
    references: tuple[str, ...] = ()

    @property
    def is_news(self) -> bool:
        before = links.read_state(self.symbol, SymbolState)
        return before is None or before.problem != self.state.problem

    @property
    def is_current(self) -> bool:
        in_place = abs(pages.own_position(self.symbol) - complex(*self.state.written)) < 0.02
        return in_place and self.symbol.Symbol == self.svg and not self.references


def our_symbols(doc: Document) -> list[Object]:
    """The symbols that are drawn from records."""
    return [each for each in pages.of_type(doc, pages.SYMBOL) if links.is_ours(each)]


def hang_on(dimension: Object) -> bool:
    """Whether some symbol stands in line with a dimension."""
    return any(getattr(each, "FitDimension", None) == dimension for each in our_symbols(dimension.Document))


def orphans(doc: Document) -> list[Object]:
    """The symbols whose record or view has been deleted."""
    return [
        each
        for each in our_symbols(doc)
        if links.read_state(each, SymbolState)
        and (not links.linked_records(each) or getattr(each, "FitView", each) is None)
    ]


def delete(symbol: Object) -> None:
    """Delete a symbol, and the bare dimension that was made for it."""
    state, dimension = links.read_state(symbol, SymbolState), getattr(symbol, "FitDimension", None)
    pages.delete(symbol)
    if (
        state
        and state.made_dimension
        and dimension is not None
        and not links.is_ours(dimension)
        and not hang_on(dimension)
    ):
        pages.delete(dimension)


def wanted_symbols(survey: Survey) -> list[WantedSymbol]:
    """What each readable symbol should be. One whose view has no edges yet is left out."""
    found = []
    for symbol in our_symbols(survey.doc):
        state, linked = links.read_state(symbol, SymbolState), links.linked_records(symbol)
        view, page = getattr(symbol, "FitView", None), pages.page_of(symbol)
        if state is not None and linked and linked[0].Name in survey.resolved and page is not None:
            resolved = survey.resolved[linked[0].Name]
            if view is None or resolved.lost or survey.maps[view].linework.edges:
                found.append(_wanted(symbol, state, resolved, page, survey))
    return found


def write(wanted: WantedSymbol) -> None:
    """Make a symbol what it should be."""
    symbol = wanted.symbol
    if wanted.problem and wanted.is_news:
        host.warn(f"{symbol.Label} is broken. {wanted.problem.message}")
    if wanted.references:
        repoint(symbol.FitDimension, wanted.view, wanted.references)
        symbol.FitDimension.recompute()
        symbol.FitDimension.purgeTouched()
    redrawn = put(symbol, "Symbol", wanted.svg)
    pages.move(symbol, complex(*wanted.state.written))
    if links.save_state(symbol, wanted.state) or redrawn:
        symbol.recompute()
        symbol.purgeTouched()


def drawn(body: Body, anchor: Anchor, state: SymbolState) -> tuple[str, SymbolState]:
    """The picture of a body at its offset from an anchor, and the state that goes with it."""
    pen, origin = Pen(body.pen.height), complex(*state.offset)
    pen.add(body.pen, origin)
    corners = [] if anchor is _PAGE else artwork.leader(body, origin, 0j, anchor.way)
    if corners:
        pen.line(*corners)
        leaves = (corners[1] - corners[0]) / abs(corners[1] - corners[0]) if corners[1] else anchor.way
        artwork.draw_head(pen, artwork.DOT if anchor.inside else body.head, 0j, leaves)
    svg, centre = pen.svg()
    low, high = body.pen.bounds
    return svg, replace(
        state,
        choice=anchor.choice,
        written=pair(anchor.tip + centre),
        body=(*pair(origin + (low + high) / 2 - centre), *pair((high - low) / 2)),
        leader=tuple(pair(corner - centre) for corner in corners),
    )


def anchors_for(view: ViewMap, sites: list[Site], dimension: Object | None, lift: float) -> list[Anchor]:
    """Where a symbol's leader can start."""
    if dimension is None:
        return next(filter(None, (anchors.on_surface(view, site) for site in sites)), [])
    span = span_of(dimension, view.linework)
    return (
        anchors.on_dimension(dimension, view, span, lift or labels.label_of(dimension, span.size).lift) if span else []
    )


def _wanted(symbol: Object, state: SymbolState, resolved: Resolved, page: Object, survey: Survey) -> WantedSymbol:
    dragged = pages.own_position(symbol) - complex(*state.written) if state.written else 0j
    if abs(dragged) > 0.02:
        state = replace(state, offset=pair(complex(*state.offset) + dragged), written=pair(pages.own_position(symbol)))
    view, dimension = getattr(symbol, "FitView", None), getattr(symbol, "FitDimension", None)
    options, problem = [_PAGE], LOST.get(resolved.lost)
    names: tuple[str, ...] = ()
    if view is not None and not problem:
        seen = survey.maps[view]
        sites = sites_in(seen, resolved)
        if hasattr(symbol, "FitDimension") and (dimension is None or pages.view_of(dimension) != view):
            problem = _NO_DIMENSION
        elif dimension is not None:
            pointing = point_at(dimension, seen, sites) if resolved.surfaces else None
            problem, names = (pointing.problem, pointing.references) if pointing else (None, ())
            if names and links.is_ours(dimension):  # its own callout decides what it points at
                problem, names = _NO_DIMENSION, ()
            span = span_of(dimension, seen.linework)
            lift = anchors.drawn_lift(dimension, seen, span) if span else None
            if lift is not None and abs(lift - state.lift) > _SAME_LIFT:
                state = replace(state, lift=round(lift, 2) or 0.01)
        options = [] if problem else anchors_for(seen, sites, dimension, state.lift)
        problem = problem or (None if options or names else NOT_IN_VIEW)
    if problem or not options:
        return WantedSymbol(symbol, view, resolved, *_broken(symbol, state, problem or NOT_IN_VIEW), problem, names)
    anchor = next((each for each in options if each.choice == state.choice), options[0])
    surface = resolved.surfaces[0] if resolved.surfaces else None
    body = body_of(resolved.record.spec, surface, page, anchor.axis, state.height, survey)
    svg, state = drawn(body, anchor, replace(state, problem=""))
    return WantedSymbol(symbol, view, resolved, state, svg, None, names)


def _broken(symbol: Object, state: SymbolState, problem: Problem) -> tuple[SymbolState, str]:
    """A notice where the body was, with no leader and no figures."""
    svg, _ = artwork.notice_body(f"{BROKEN}: {problem.words}!", state.height).pen.svg()
    place = pages.own_position(symbol) + complex(*state.body[:2])
    return replace(state, written=pair(place), body=(0.0, 0.0, *state.body[2:]), leader=(), problem=problem.words), svg
