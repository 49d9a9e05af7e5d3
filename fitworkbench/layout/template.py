"""The frame of a page's template and what stands inside it, read from the template's picture."""

from __future__ import annotations

import os
import re
from collections import defaultdict
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

from ..host import Object
from . import svg_marks
from .covered import Corners, covered
from .svg_marks import Mark

_PLAIN_MARGIN = 11.0
_CLEAR = 1.0  # of the middle of the frame's line
_LONG = 0.7  # of the sheet: the least length of a side of the frame
_LEAST_TITLE_BLOCK = 400.0  # mm²
_LARGEST_SHEET = 20_000.0


class TemplateInk(NamedTuple):
    """Each is a lower left and an upper right corner."""

    frame: Corners  # the area to draw in
    blocks: list[Corners]  # what stands inside the frame; first the title block, which may be a mere point


def template_ink(template: Object | None, size: complex) -> TemplateInk:
    """What a page's template prints. One that is blank or cannot be read has plain margins."""
    path = getattr(template, "PageResult", "")
    try:
        file = os.stat(path)
    except OSError:
        return _inside_frame([], size)
    fields = tuple(getattr(template, "EditableTexts", {}).items())
    frame, blocks = _read(path, size, fields, (file.st_mtime_ns, file.st_size))
    return TemplateInk(frame, list(blocks))


@lru_cache(maxsize=32)
def _read(path: str, size: complex, fields: tuple[tuple[str, str], ...], _version: tuple[int, int]) -> TemplateInk:
    try:
        root = _parsed(Path(path).read_bytes())
        _fill_in(root, dict(fields))
        marks = svg_marks.marks(root, size)
    except svg_marks.UNREADABLE:
        marks = []
    return _inside_frame(marks, size)


def _parsed(data: bytes) -> ElementTree.Element:
    try:
        return ElementTree.fromstring(data)
    except (ElementTree.ParseError, ValueError):
        # The parser knows no East Asian code page, and a letter that is lost moves no line.
        declared = re.search(rb"encoding=.([\w-]+)", data[:200])
        return ElementTree.fromstring(data.decode(declared[1].decode() if declared else "utf-8", "replace"))


def _fill_in(root: ElementTree.Element, fields: dict[str, str]) -> None:
    """Some fields stand in the open, and take as much room as what is written in them."""
    for text in root.iterfind(".//{*}text"):
        name = next((value for key, value in text.attrib.items() if key.endswith("}editable")), None)
        if name in fields and len(text):
            text[0].text = fields[name]


def _inside_frame(marks: list[Mark], size: complex) -> TemplateInk:
    pieces = [piece for mark in marks if not mark.is_solid for piece in zip(mark.points, mark.points[1:])]
    left, right = _sides(pieces, size)
    bottom, top = _sides([(_swapped(start), _swapped(end)) for start, end in pieces], _swapped(size))
    frame = complex(left, bottom), complex(right, top)
    if not marks or left >= right or bottom >= top or abs(size) > _LARGEST_SHEET:
        return TemplateInk(frame, [])
    blocks = sorted(covered(marks, frame), key=_area, reverse=True)
    titles = (block for block in blocks if _area(block) > _LEAST_TITLE_BLOCK and block[0].imag < size.imag / 4)
    corner = complex(right, bottom)
    title = next(titles, (corner, corner))
    return TemplateInk(frame, [title, *(block for block in blocks if block != title)] if blocks else [])


def _swapped(point: complex) -> complex:
    return complex(point.imag, point.real)


def _sides(pieces: list[Corners], size: complex) -> tuple[float, float]:
    """Left and right: just inside the innermost long upright lines near the sheet's edges."""
    reach = max(30.0, 0.06 * size.real)
    spans = defaultdict(list)
    for start, end in pieces:
        if abs((end - start).real) < 0.3:
            spans[round(start.real, 1)].append((min(start.imag, end.imag), max(start.imag, end.imag)))
    long = [x for x, drawn in spans.items() if _length(drawn) > _LONG * size.imag]
    # A line on the very edge is the paper's own outline.
    lefts = [x + _CLEAR for x in long if 1 < x < reach]
    rights = [x - _CLEAR for x in long if 1 < size.real - x < reach]
    return max(lefts, default=_PLAIN_MARGIN), min(rights, default=size.real - _PLAIN_MARGIN)


def _length(spans: list[tuple[float, float]]) -> float:
    """What is drawn twice counts once."""
    total, reached = 0.0, 0.0
    for start, end in sorted(spans):
        total += max(end - max(start, reached), 0)
        reached = max(reached, end)
    return total


def _area(block: Corners) -> float:
    size = block[1] - block[0]
    return size.real * size.imag
