"""Finds a symbol a new place, whoever chose the one it has."""

from __future__ import annotations

from ..callouts import links
from ..callouts.drawing import Drawing
from ..following import symbols
from ..following.symbol_places import best_place, home_page
from ..host import Object
from ..layout.ink import sheet_of
from ..layout.symbol_state import SymbolState


def place_anew(symbol: Object, drawing: Drawing) -> bool:
    """Inside an action, place a symbol anew and forget its drag. Says whether the place is clear."""
    state, page = links.read_state(symbol, SymbolState), home_page(symbol)
    if state is None or page is None:
        return False
    placed = best_place(symbol, state, sheet_of(page, drawing.maps, {symbol.Name}), drawing)
    if placed is None:
        return False
    symbols.redraw(symbol, placed.state, drawing)  # now, so that whatever is placed next keeps clear of it
    return placed.is_clear
