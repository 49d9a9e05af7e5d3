"""Finds a symbol a new place, whoever chose the one it has."""

from __future__ import annotations

from dataclasses import replace

from ..callouts import links
from ..callouts.drawing import Drawing
from ..callouts.instances import instances_in
from ..following.symbol_content import symbol_body
from ..host import Object
from ..layout.ink import sheet_of
from ..layout.sheet import LABEL, Patch
from ..layout.symbol_placement import beside_target, near_title_block
from ..layout.symbol_state import SymbolState, pair
from ..views import pages
from .put_symbol import _options


def place_anew(symbol: Object, drawing: Drawing) -> bool:
    """Inside an action, place a symbol anew and forget its drag. Says whether the place is clear."""
    state, page = links.read_state(symbol, SymbolState), pages.page_of(symbol)
    if state is None or state.problem or page is None:
        return False
    resolved = drawing.resolved[links.linked_records(symbol)[0].Name]
    spec, choice, tip = resolved.record.spec, "", 0j
    sheet = sheet_of(page, drawing.maps, {symbol.Name})
    if hasattr(symbol, "FitView"):
        view, dimension = drawing.maps[symbol.FitView], getattr(symbol, "FitDimension", None)
        options = _options(view, instances_in(view, resolved), dimension, spec, state.height, state.lift, drawing)
        if not options:
            return False
        leader, offset = beside_target(sheet, view, options)
        choice, tip, body = leader.choice, leader.tip, dict(options)[leader]
    else:
        body = symbol_body(spec, None, page, 0j, state.height, drawing)
        offset = near_title_block(sheet, body)
    here = pair(pages.own_position(symbol))
    links.save_state(symbol, replace(state, offset=pair(offset), choice=choice, written=here, snap=(), dragged=False))
    low, high = body.pen.bounds
    taken = Patch(LABEL, tip + offset + (low + high) / 2, (high - low) / 2)
    return not sheet_of(page, drawing.maps, {symbol.Name}).cost([taken])
