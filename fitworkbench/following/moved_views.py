"""Keeps our symbols and callouts on the pages that their views are on, after TechDraw's Move View and Share View."""

from __future__ import annotations

from ..callouts import links
from ..host import Document, Object
from ..views import pages
from .symbols import our_symbols


def take_symbols_along(doc: Document) -> None:
    """TechDraw does not know that they belong to a view."""
    for symbol in our_symbols(doc):
        view = getattr(symbol, "FitView", None)
        if view is not None:
            _put_with(view, symbol)
            dimension = getattr(symbol, "FitDimension", None)
            if dimension is not None and pages.view_of(dimension) == view:
                _put_with(view, dimension)


def take_callouts_along(doc: Document) -> None:
    """TechDraw moves a section or detail with its base view, but not its dimensions."""
    for view in pages.views(doc):
        if getattr(view, "BaseView", None) is not None:
            for dimension in filter(links.is_ours, pages.dimensions_of(view)):
                _put_with(view, dimension)


def _put_with(view: Object, item: Object) -> None:
    wanted, present = _pages_holding(pages.outermost(view)), _pages_holding(item)
    if not wanted or not present:
        return  # it is on its way, or has been taken off on purpose
    for page in present:
        if page not in wanted:
            page.removeView(item)
    for page in wanted:
        if page not in present:
            pages.add_to_page(page, [item])


def _pages_holding(item: Object) -> list[Object]:
    return list(dict.fromkeys(holder for holder in item.InList if holder.isDerivedFrom(pages.PAGE)))
