"""Which callouts and symbols may be placed anew without the user having named them."""

from __future__ import annotations

from ..callouts import dimension_text, links
from ..host import Object
from ..layout.dimension_placement import is_as_placed
from ..layout.symbol_state import SymbolState
from ..views import pages

SAME_PLACE = 0.02  # mm


def is_ours_to_move(item: Object) -> bool:
    """Whether we made a dimension or symbol, and it stands where we put it. So must the symbols that go with it."""
    if not item.isDerivedFrom(pages.DIMENSION):
        return _is_undragged(item)
    callout = dimension_text.state_of(item)
    if callout is None or not callout.made or not is_as_placed(item):
        return False
    return all(map(_is_undragged, symbols_on(item)))


def symbols_on(dimension: Object) -> list[Object]:
    """The symbols that stand in line with a dimension."""
    symbols = pages.of_type(dimension.Document, pages.SYMBOL)  # a hidden link is in no InList
    return [symbol for symbol in symbols if getattr(symbol, "FitDimension", None) == dimension]


def _is_undragged(symbol: Object) -> bool:
    state = links.read_state(symbol, SymbolState)
    if state is None or state.dragged or state.problem or not state.written or symbol.LockPosition:
        return False
    return abs(pages.own_position(symbol) - complex(*state.written)) <= SAME_PLACE
