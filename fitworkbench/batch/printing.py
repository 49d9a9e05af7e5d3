"""Exports pages as PDF, SVG and DXF."""

from __future__ import annotations

from decimal import Decimal
from pathlib import Path

from .. import host
from ..actions.annotate import refresh
from ..actions.typed_text import printed_figures
from ..callouts import dimension_text
from ..callouts.dimension_text import Text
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
    pages.repaint_dimensions(page.Document)  # TechDraw's first drawing of a label is off
    refresh(page.Document)
    FreeCADGui.updateGui()
    if path.suffix == ".pdf":
        TechDrawGui.exportPageAsPdf(page, str(path))
    else:
        TechDrawGui.exportPageAsSvg(page, str(path))
    host.wait_for_views()


def _export_dxf(page: Object, path: Path) -> None:
    """FreeCAD's DXF export drops stacked tolerances, so while it runs they stand in the main line."""
    import TechDraw

    refresh(page.Document)
    dimensions = pages.of_type(page.Document, pages.DIMENSION)
    originals = {dimension: dimension_text.text_of(dimension) for dimension in dimensions}
    with unobserved():
        try:
            for dimension, text in originals.items():
                _move_stack_into_line(dimension, text)
            TechDraw.writeDXFPage(page, str(path))
        finally:
            for dimension, text in originals.items():
                if dimension_text.text_of(dimension) != text:
                    dimension_text.set_text(dimension, text)
                    dimension.purgeTouched()


def _move_stack_into_line(dimension: Object, text: Text) -> None:
    if not text.has_stack or dimension.TheoreticalExact:
        return
    stack = _literal_stack(text) if text.literal_tolerances else _numeric_stack(dimension, text)
    if not stack:
        return
    state = dimension_text.state_of(dimension)
    suffix = state.suffix if state else read_text(text.format).suffix
    end = len(text.format) - len(suffix)
    line = f"{text.format[:end]} {stack}{text.format[end:]}"
    dimension_text.set_text(dimension, Text(line, text.literal))


def _literal_stack(text: Text) -> str:
    """The two typed lines as one."""
    over, under = text.over.strip(), text.under.strip()
    is_pair = "/" in over + under or "±" in over + under
    if over.startswith("(") and under.startswith("(") and not is_pair:
        return f"{over[:-1]}/{under[1:]}"
    if text.equal:
        return ""
    separator = " / " if is_pair or " " in over else "/"
    return separator.join(filter(None, (over, under)))


def _numeric_stack(dimension: Object, text: Text) -> str:
    """The two deviations as one line, in the document's unit and decimal sign."""
    if text.equal:  # a numeric ± stands in the main line already
        return ""
    notation = host.notation(dimension.Document)
    per_unit = INCH if notation.unit == INCHES and "Angle" not in dimension.Type else Decimal(1)
    deviations = printed_figures(text._replace(format=""), per_unit)
    return notation.local("/".join(signed(round(deviation / per_unit, 6)) for deviation in deviations))
