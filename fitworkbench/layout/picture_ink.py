"""Pictures on a page: other people's symbols, spreadsheets, Draft and Arch views, and images."""

from __future__ import annotations

from functools import lru_cache
from xml.etree import ElementTree

from .. import host
from ..host import Object
from ..views import pages
from . import svg_marks
from .drawn_text import shown
from .note_ink import turn_of
from .sheet import EDGE, LABEL, OUTLINE, Patch, line
from .svg_marks import Mark, corners
from .svg_paths import Transform

_DRAWINGS = ("TechDraw::DrawViewDraft", "TechDraw::DrawViewArch")
_SCREEN_PIXEL = 25.4 / 96
_IMAGE_PIXEL = 0.1
_MOST_PIECES = 2000


def symbol_ink(symbol: Object) -> list[Patch]:
    """The box around what a symbol draws. A Draft or Arch view is a drawing, with room between its lines."""
    is_drawing = any(map(symbol.isDerivedFrom, _DRAWINGS))
    is_new = host.VERSION >= (1, 1) and symbol.TypeId == pages.SYMBOL
    marks = _centred_marks(symbol.Symbol, is_drawing, shown(symbol, "LegacyScaling", not is_new))
    if not marks:
        return []
    way, scale = turn_of(symbol), float(symbol.Scale)
    to_page = Transform(way * scale, way * scale * 1j, pages.position(symbol))

    def box(kind: str, points: list[complex], owner: str = "") -> Patch:
        low, high = corners(points)
        return Patch(kind, to_page.at((low + high) / 2), (high - low) / 2 * scale, way, owner)

    everything = [point for mark in marks for point in mark.points]
    if not is_drawing:
        return [box(LABEL, everything)]
    ink = [box(OUTLINE, everything, symbol.Name)]
    for mark in marks if len(everything) < _MOST_PIECES else ():
        run = [] if mark.is_solid else [to_page.at(point) for point in mark.points]
        ink += [line(start, end, symbol.Name, EDGE) for start, end in zip(run, run[1:])]
        ink += [box(LABEL, mark.points)] if mark.is_solid else []
    return ink


@lru_cache(maxsize=64)
def _centred_marks(svg: str, is_drawing: bool, is_legacy: bool) -> list[Mark]:
    """A picture's marks in mm from its middle, at a scale of 1. One that cannot be read prints nothing."""
    try:
        root = ElementTree.fromstring(svg)
        own = svg_marks.view_box(root)[1]
        is_sized = bool(own.real and own.imag)
        if not is_sized:  # it is then as large as what it draws
            root.set("viewBox", "0 0 1 1")
            own = 1 + 1j
        size = own if is_drawing else _printed_size(root, own, is_legacy)
        marks = svg_marks.marks(root, size)
    except svg_marks.UNREADABLE:
        return []
    if not marks:
        return []
    middle = (size if is_sized else sum(corners([point for mark in marks for point in mark.points]))) / 2
    return [Mark([point - middle for point in mark.points], mark.is_solid) for mark in marks if not mark.is_white]


def _printed_size(root: ElementTree.Element, own: complex, is_legacy: bool) -> complex:
    if is_legacy:
        stated = svg_marks.stated_size(root) / svg_marks.PIXEL
        return (stated if stated.real and stated.imag else own) * _SCREEN_PIXEL
    # 1.1 takes the picture's own units for those in which its width is given.
    return own * {"mm": 1.0, "in": 25.4}.get(root.get("width", "")[-2:], _IMAGE_PIXEL)


def image_ink(image: Object) -> list[Patch]:
    """The box of a bitmap, or of what cropping leaves."""
    size = _pixels(image.ImageIncluded or image.ImageFile) * _IMAGE_PIXEL * float(image.Scale)
    if shown(image, "Crop", False):
        size = complex(min(size.real, float(image.Width)), min(size.imag, float(image.Height)))
    return [Patch(LABEL, pages.position(image), size / 2, turn_of(image))] if size else []


def _pixels(path: str) -> complex:
    try:
        from PySide import QtGui
    except ImportError:  # FreeCAD imported into plain Python
        return 0j
    size = QtGui.QImageReader(path).size()
    return complex(size.width(), size.height()) if size.isValid() else 0j
