"""Exports pages as PDF, SVG and DXF."""

from __future__ import annotations

from decimal import Decimal
from pathlib import Path

from .. import host
from ..actions.adopt import printed_figures
from ..actions.annotate import refresh
from ..callouts import dimension_text
from ..engine.callout import INCHES
from ..engine.numbers import INCH, signed
from ..engine.typed import read_text
from ..following.undo import unobserved
from ..host import Object
from ..views import pages


def export_page(page: Object, path: Path) -> None:
    """Write a page in the format its file name says. PDF and SVG need the GUI."""
    if path.suffix == ".dxf":
        _export_dxf(page, path)
        return
    import FreeCADGui
    import TechDrawGui

    host.mend_drawing_font()
    page.ViewObject.doubleClicked()  # only an open page has a picture to export
    FreeCADGui.updateGui()
    refresh(page.Document)
    FreeCADGui.updateGui()
    (TechDrawGui.exportPageAsPdf if path.suffix == ".pdf" else TechDrawGui.exportPageAsSvg)(page, str(path))
    host.wait_for_views()


def _export_dxf(page: Object, path: Path) -> None:
    """FreeCAD's DXF export drops stacked tolerances, so for its length they stand in the main line."""
    import TechDraw

    refresh(page.Document)
    before = {each: dimension_text.text_of(each) for each in pages.of_type(page.Document, pages.DIMENSION)}
    with unobserved():
        try:
            for dimension, own in before.items():
                stack = _stack(dimension, own)
                if stack:
                    typed, state = read_text(own.format), dimension_text.state_of(dimension)
                    end = len(own.format) - len(state.suffix if state else typed.suffix)
                    line = f"{own.format[:end]} {stack}{own.format[end:]}"
                    dimension_text.set_text(dimension, dimension_text.Text(line, own.literal))
            TechDraw.writeDXFPage(page, str(path))
        finally:
            for dimension, own in before.items():
                if dimension_text.text_of(dimension) != own:
                    dimension_text.set_text(dimension, own)
                    dimension.purgeTouched()


def _stack(dimension: Object, own: dimension_text.Text) -> str:
    if dimension.TheoreticalExact or (own.equal and not own.literal_tolerances):
        return ""
    if own.literal_tolerances:
        over, under = own.over.strip(), own.under.strip()
        if over.startswith("(") and under.startswith("("):
            return f"{over[:-1]}/{under[1:]}"
        return "" if own.equal else ("/" if " " not in over else " / ").join(filter(None, (over, under)))
    notation = host.notation(dimension.Document)
    per_unit = INCH if notation.unit == INCHES and "Angle" not in dimension.Type else Decimal(1)
    return notation.local(
        "/".join(signed(round(each / per_unit, 6)) for each in printed_figures(own._replace(format=""), per_unit))
    )
