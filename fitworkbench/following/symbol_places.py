"""Chooses a symbol's place: when it is new, when asked to, and when something has come to lie on it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Sequence

from .. import host
from ..artwork.bodies import Body
from ..callouts import links
from ..callouts.drawing import Drawing
from ..callouts.instances import instances_in
from ..host import Object
from ..layout import labels
from ..layout.ink import sheet_of
from ..layout.sheet import Sheet
from ..layout.symbol_clashes import Surroundings
from ..layout.symbol_placement import Option, Place, beside_target, near_title_block
from ..layout.symbol_state import SymbolState, pair
from ..model.features import SurfaceInstance
from ..model.records import Spec, TableSpec
from ..views import pages
from . import symbols
from .expected_symbol import ExpectedSymbol, leader_tips_for, surroundings_of
from .symbol_content import symbol_body
from .undo import is_in_step

_SMALL_TABLES = (2.5, 1.8)  # mm, letter heights of ISO 3098


@dataclass(frozen=True)
class Placed:
    """A symbol's state in the best place there is for it."""

    state: SymbolState
    is_clear: bool


def warn_of_no_room(item: Object, page: Object) -> None:
    """Say that a symbol or note had to be put on top of something."""
    remedy = "Drag it, move the views apart or take a larger sheet."
    host.warn(f"There is no clear place for {item.Label} on {page.Label}. {remedy}")


def leader_options(
    symbol: Object, state: SymbolState, spec: Spec, instances: list[SurfaceInstance], drawing: Drawing
) -> list[Option]:
    """Each tip that a symbol's leader could have, with the body that goes with it."""
    tips = leader_tips_for(drawing.maps[symbol.FitView], instances, getattr(symbol, "FitDimension", None), state.lift)
    surface, page = instances[0].surface if instances else None, pages.page_of(symbol.FitView)
    by_axis: dict[complex, Body] = {}
    for axis in {tip.axis for tip in tips}:
        by_axis[axis] = symbol_body(spec, surface, page, axis, state.height, drawing)
    return [Option(tip, by_axis[tip.axis]) for tip in tips]


def placed_by_target(
    symbol: Object, state: SymbolState, options: Sequence[Option], sheet: Sheet, drawing: Drawing
) -> Placed:
    """Near its target, on the side that was clicked."""
    around, box = surroundings_of(symbol, sheet), labels.outline(drawing.maps[symbol.FitView])
    clicked = [option for option in options if option.start.choice in state.clicked]
    place = beside_target(around, box, clicked or options)
    if clicked and around.dimension and not around.is_clear(place.footprint):
        place = beside_target(around, box, options)  # a dimension's own text may take up that end
    return _placed(state, place, around)


def placed_on_page(
    symbol: Object, state: SymbolState, spec: Spec, page: Object, sheet: Sheet, drawing: Drawing
) -> Placed:
    """Near the title block. A table that finds no room is lettered smaller."""
    around, heights = surroundings_of(symbol, sheet), [state.height]
    if isinstance(spec, TableSpec):
        heights += [height for height in _SMALL_TABLES if height < state.height]
    for height in heights:
        body = symbol_body(spec, None, page, 0j, height, drawing)
        placed = _placed(replace(state, height=height), near_title_block(around, body), around)
        if placed.is_clear:
            break
    return placed


def best_place(symbol: Object, state: SymbolState, sheet: Sheet, drawing: Drawing) -> Placed | None:
    """For a symbol that is drawn already; None if it has nothing to point at."""
    linked = links.linked_records(symbol)
    resolved = drawing.resolved.get(linked[0].Name) if linked else None
    if resolved is None or state.problem:
        return None
    spec = resolved.record.spec
    state = replace(state, written=pair(pages.own_position(symbol)), dragged=False)
    if not hasattr(symbol, "FitView"):
        return placed_on_page(symbol, state, spec, pages.page_of(symbol), sheet, drawing)
    options = leader_options(symbol, state, spec, instances_in(drawing.maps[symbol.FitView], resolved), drawing)
    return placed_by_target(symbol, state, options, sheet, drawing) if options else None


def home_page(symbol: Object) -> Object | None:
    """The page it is arranged on. That of a shared view's symbol is the view's first."""
    return pages.page_of(getattr(symbol, "FitView", None) or symbol)


def step_aside(drawing: Drawing, written: Sequence[ExpectedSymbol]) -> None:
    """Place anew the symbols that have come to overprint, the newest first. What the user dragged stays."""
    sheets: dict[Object, Sheet] = {}
    for expected in reversed(written):
        symbol, page = expected.symbol, home_page(expected.symbol)
        if expected.state.dragged or expected.problem or page is None:
            continue
        if expected.state.clash < 0 and not is_in_step(drawing.doc):
            continue  # opening an earlier file changes nothing
        if page not in sheets:
            sheets[page] = sheet_of(page, drawing.maps)
        if _step_aside(symbol, expected.state, sheets[page], drawing):
            del sheets[page]


def _step_aside(symbol: Object, state: SymbolState, sheet: Sheet, drawing: Drawing) -> bool:
    """Move a symbol if it lies worse than when it was last looked at, and there is a better place. Says if it moved."""
    around, footprint = surroundings_of(symbol, sheet), state.footprint(pages.own_position(symbol))
    clash = around.clash(footprint)
    placed = best_place(symbol, state, sheet, drawing) if 0 <= state.clash < clash else None
    if placed is not None and placed.state.clash < clash:
        symbols.redraw(symbol, placed.state, drawing)
        if not placed.is_clear:
            warn_of_no_room(symbol, home_page(symbol))
        return True
    if placed is not None and not around.is_clear(footprint):
        warn_of_no_room(symbol, home_page(symbol))
    if links.save_state(symbol, replace(state, clash=clash)):
        symbol.purgeTouched()
    return False


def _placed(state: SymbolState, place: Place, around: Surroundings) -> Placed:
    start = place.start
    offset, clash = pair(place.origin - start.tip), around.clash(place.footprint)
    state = replace(state, offset=offset, choice=start.choice, snap=(), clash=clash)
    return Placed(state, around.is_clear(place.footprint))
