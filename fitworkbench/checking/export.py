"""What an export would lose."""

from __future__ import annotations

from typing import Iterator

from ..callouts import dimension_text
from ..views import pages
from .finding import WARNING, Finding
from .review import Review

_DROPPED = "FreeCAD's DXF export drops stacked deviations. Use the style inline, or the command line's --dxf."


def findings(review: Review) -> Iterator[Finding]:
    """Stacked deviations, if the pages will go out as DXF."""
    if not review.dxf:
        return
    for view in review.drawing.maps.all:
        for dimension in pages.dimensions_of(view.view):
            text = dimension_text.text_of(dimension)
            in_main_line = text.equal and not text.literal_tolerances  # a numeric ±
            if text.has_stack and not in_main_line:
                yield Finding(WARNING, "stacked-in-dxf", dimension, _DROPPED)
