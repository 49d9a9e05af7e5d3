"""How badly some items lie on their page, so that one arrangement can be compared with another."""

from __future__ import annotations

from typing import Collection

from ..host import Object
from ..views.view_map import ViewMaps
from .ink import page_ink
from .sheet import DIMENSION_LINE, EDGE, LABEL, LINE, Sheet

_PRINTED = (LABEL, LINE, DIMENSION_LINE, EDGE)


def crowding(page: Object, names: Collection[str], maps: ViewMaps) -> int:
    """How many pairs of items overprint, one of them named, and how many of those named are off the frame."""
    sheet, ink = Sheet(page), page_ink(page, maps)
    sheet.take(ink)
    faults: set[frozenset[str]] = set()
    for patch in ink:
        if patch.item not in names or patch.kind not in _PRINTED:
            continue
        if not sheet.holds(patch):
            faults.add(frozenset((patch.item,)))
        for other in sheet.met_by(patch):
            if other.item != patch.item and other.kind in _PRINTED and LABEL in (patch.kind, other.kind):
                faults.add(frozenset((patch.item, other.item)))
    return len(faults)
