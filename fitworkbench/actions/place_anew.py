"""Finds a symbol a new place, whoever chose the one it has, or moves our callouts out of its way."""

from __future__ import annotations

from typing import Collection

from ..callouts import links
from ..callouts.drawing import Drawing
from ..following import symbols
from ..following.expected_symbol import surroundings_of
from ..following.follow import follow
from ..following.symbol_places import best_place, home_page
from ..host import Object
from ..layout.dimension_placement import move_if_there_is_room
from ..layout.ink import sheet_of
from ..layout.sheet import LABEL, SHELF
from ..layout.symbol_state import SymbolState
from ..views import pages
from .ours_to_move import is_ours_to_move, symbols_on


def place_anew(symbol: Object, drawing: Drawing, ignoring: Collection[str] = ()) -> bool:
    """Inside an action, place a symbol anew and forget its drag. Says whether the place is clear."""
    state, page = links.read_state(symbol, SymbolState), home_page(symbol)
    if state is None or page is None:
        return False
    placed = best_place(symbol, state, sheet_of(page, drawing.maps, {symbol.Name, *ignoring}), drawing)
    if placed is None:
        return False
    symbols.redraw(symbol, placed.state, drawing)  # now, so that whatever is placed next keeps clear of it
    return placed.is_clear


def make_way_for(symbol: Object, drawing: Drawing, among: Collection[Object] | None = None) -> bool:
    """Inside an action, move the callouts that a symbol has to strike. Says whether it is clear then.

    A short face has few places for a leader, and a callout has many. Those that the user has placed stay, as do
    those with a symbol of their own.
    """
    follow(drawing.doc, drawing.maps)  # draws it
    state, page = links.read_state(symbol, SymbolState), home_page(symbol)
    if state is None or state.problem or page is None:
        return False
    sheet, at = sheet_of(page, drawing.maps, {symbol.Name}), pages.own_position(symbol)
    met = [other for patch in state.patches(at) for other in sheet.met_by(patch)]
    names = sorted({patch.item for patch in met if patch.item and patch.kind in (LABEL, SHELF)})
    struck = [obj for obj in map(drawing.doc.getObject, names) if obj != getattr(symbol, "FitDimension", None)]
    in_the_way = [obj for obj in struck if obj.TypeId == pages.DIMENSION and is_ours_to_move(obj)]
    if among is not None:
        in_the_way = [obj for obj in in_the_way if obj in among]
    for dimension in in_the_way:
        if not symbols_on(dimension) and move_if_there_is_room(dimension, drawing.maps):
            pages.redraw(dimension)
    return surroundings_of(symbol, sheet_of(page, drawing.maps)).is_clear(state.footprint(at))
