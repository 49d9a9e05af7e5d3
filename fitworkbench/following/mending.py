"""Mends what copying, undo and redo leave wrong in a dimension."""

from __future__ import annotations

from typing import Container

from ..callouts import dimension_text, links
from ..callouts.dimension_text import Text
from ..callouts.drawing import Drawing
from ..host import Document
from ..views import pages
from ..views.readings import recopy_edges


def mend_readings(drawing: Drawing, followed_before: Container[str], doubt_views: bool) -> None:
    """Make drawn callouts measure the edges they stand on. One not named in `followed_before` may be a copy."""
    for callout in drawing.dimensions:
        if not callout.is_drawn:
            continue
        dimension = callout.dimension
        if doubt_views:
            recopy_edges(dimension)
        if dimension.Name not in followed_before and not dimension.getRawValue():
            pages.redraw(dimension)  # a copy reads zero, and nothing marks it for a recompute


def mend_undone(doc: Document, originals: dict[str, Text]) -> None:
    """Give their own tolerances back to the dimensions that are ours no longer, and drop those from `originals`.

    Undo sets a dimension's properties back in any order, and TechDraw copies between them meanwhile.
    """
    for name in list(originals):
        dimension = doc.getObject(name)
        if dimension is not None and links.is_ours(dimension):
            continue
        original = originals.pop(name)
        if dimension is not None and dimension.isDerivedFrom(pages.DIMENSION):
            dimension_text.set_text(dimension, original._replace(format=dimension.FormatSpec))
