"""What an SVG picture draws: its strokes, and the boxes of its texts and images."""

from __future__ import annotations

import cmath
import math
import re
from typing import Dict, Iterator, NamedTuple
from xml.etree.ElementTree import Element, ParseError

from ..artwork.lettering import CAP_HEIGHT, text_width
from .svg_paths import Transform, numbers, points, runs, transformed

# What reading a damaged or missing picture may raise.
UNREADABLE = (OSError, ParseError, ValueError, LookupError, ArithmeticError, RecursionError)

_GROUPS = ("svg", "g", "a", "switch")
_INHERITED = ("stroke", "fill", "font-size", "text-anchor", "visibility", "stroke-opacity", "fill-opacity")
_WHITE = ("white", "#fff", "#ffffff", "rgb(255,255,255)")
_NO_PAINT = ("none", "transparent", *_WHITE)
_MM = {"mm": 1.0, "cm": 10.0, "in": 25.4, "pt": 25.4 / 72, "pc": 25.4 / 6}
PIXEL = 25.4 / 90  # as Qt reads SVG
_MOST_ELEMENTS = 100_000  # copies of copies could go on without end

Style = Dict[str, str]


class Mark(NamedTuple):
    """A run of straight pieces. A solid one also covers what it surrounds."""

    points: list[complex]
    is_solid: bool = False
    is_white: bool = False  # a rectangle that hides what was drawn before it


def view_box(root: Element) -> tuple[complex, complex]:
    """The upper left corner and the size of a picture, in its own units."""
    given = points(numbers(root.get("viewBox", "")))
    return (given[0], given[1]) if len(given) == 2 else (0j, stated_size(root) / PIXEL)


def stated_size(root: Element) -> complex:
    """The width and height that a picture asks for, in mm. What it does not state is 0."""
    return complex(_in_mm(root.get("width", "")), _in_mm(root.get("height", "")))


def _in_mm(length: str) -> float:
    return 0.0 if "%" in length else _first(length) * _MM.get(length.strip()[-2:], PIXEL)


def marks(root: Element, size: complex) -> list[Mark]:
    """The marks of a picture that is drawn at a size, from its lower left corner and with y up."""
    corner, own = view_box(root)
    fitted = Transform(size.real / own.real, -1j * size.imag / own.imag, 1j * size.imag)
    found = _Reader(root).walk(root, fitted.around(Transform(origin=-corner)), {})
    return [mark for mark in found if mark.points and all(map(cmath.isfinite, mark.points))]


def corners(around: list[complex]) -> tuple[complex, complex]:
    """The lower left and upper right corner around some points."""
    xs, ys = [point.real for point in around], [point.imag for point in around]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


class _Reader:
    def __init__(self, root: Element) -> None:
        self._by_id = {f"#{element.get('id')}": element for element in root.iter()}
        self._classes = _class_rules(root)
        self._count = 0

    def walk(self, element: Element, outer: Transform, inherited: Style) -> Iterator[Mark]:
        self._count += 1
        style, tag = self._style(element, inherited), _tag(element)
        if style.get("display") == "none" or style.get("opacity") == "0" or self._count > _MOST_ELEMENTS:
            return
        inner = transformed(outer, element.get("transform", ""))
        if tag in _GROUPS:
            for child in element:
                yield from self.walk(child, inner, style)
        elif tag == "use":
            yield from self._copy(element, inner, style)
        elif style.get("visibility") != "hidden":
            for mark in self._text(element, style) if tag == "text" else _shape(element, style):
                yield mark._replace(points=[inner.at(point) for point in mark.points])

    def _copy(self, use: Element, outer: Transform, style: Style) -> Iterator[Mark]:
        link = next((value for name, value in use.attrib.items() if name.endswith("href")), "")
        original = self._by_id.get(link)
        if original is not None:
            moved = outer.around(Transform(origin=_pair(use, "x", "y")))
            for element in list(original) if _tag(original) == "symbol" else [original]:
                yield from self.walk(element, moved, style)

    def _style(self, element: Element, inherited: Style) -> Style:
        style = {name: inherited[name] for name in _INHERITED if name in inherited}
        style.update(element.attrib)
        for name in element.get("class", "").split():
            style.update(self._classes.get(name, {}))
        style.update(_declared(element.get("style", "")))
        return style

    def _text(self, text: Element, style: Style) -> Iterator[Mark]:
        start = _pair(text, "x", "y")
        yield from _words(text.text, start, style)
        for span in text:
            start = _pair(span, "x", "y") if "x" in span.attrib and "y" in span.attrib else start
            if _tag(span) == "tspan":
                yield from _words("".join(span.itertext()) + (span.tail or ""), start, self._style(span, style))


def _words(text: str | None, start: complex, style: Style) -> Iterator[Mark]:
    words = " ".join((text or "").split())
    if words:
        em = _first(style.get("font-size", "")) or 12
        width = text_width(words, em)
        start -= width * {"middle": 0.5, "end": 1}.get(style.get("text-anchor", ""), 0)
        yield Mark(_rectangle(start, complex(width, -em * CAP_HEIGHT)), is_solid=True)


def _shape(element: Element, style: Style) -> list[Mark]:
    is_filled = _paints(style, "fill", "black")
    if _tag(element) == "image":
        return [Mark(_rectangle(_pair(element, "x", "y"), _pair(element, "width", "height")), is_solid=True)]
    outline = _runs_of(element)
    is_opaque = _first(style.get("fill-opacity", "1")) * _first(style.get("opacity", "1")) > 0.9
    is_white = _tag(element) == "rect" and is_opaque and _colour(style, "fill", "black") in _WHITE
    found = [Mark(outline[0], is_solid=True, is_white=True)] if is_white else []
    if _paints(style, "stroke", "none"):
        return found + [Mark(run) for run in outline]
    return found + [Mark(run) for run in outline if is_filled and len(run) > 2]  # a line has nothing to fill


def _colour(style: Style, part: str, default: str) -> str:
    return style.get(part, default).lower().replace(" ", "")


def _paints(style: Style, part: str, default: str) -> bool:
    return _colour(style, part, default) not in _NO_PAINT and style.get(f"{part}-opacity") != "0"


def _runs_of(element: Element) -> list[list[complex]]:
    tag = _tag(element)
    if tag == "rect":
        return [_rectangle(_pair(element, "x", "y"), _pair(element, "width", "height"))]
    if tag == "line":
        return [[_pair(element, "x1", "y1"), _pair(element, "x2", "y2")]]
    if tag in ("polyline", "polygon"):
        run = points(numbers(element.get("points", "")))
        return [run + run[:1] if tag == "polygon" else run]
    if tag in ("circle", "ellipse"):
        radii = _pair(element, "r", "r") or _pair(element, "rx", "ry")
        stretched = Transform(radii.real, 1j * radii.imag, _pair(element, "cx", "cy"))
        return [[stretched.at(cmath.rect(1, math.tau * step / 16)) for step in range(17)]]
    return runs(element.get("d", "")) if tag == "path" else []


def _rectangle(corner: complex, size: complex) -> list[complex]:
    return [corner, corner + size.real, corner + size, corner + 1j * size.imag, corner]


def _class_rules(root: Element) -> dict[str, Style]:
    rules: dict[str, Style] = {}
    sheets = " ".join(element.text or "" for element in root.iter() if _tag(element) == "style")
    for rule in sheets.split("}"):
        selectors, _, body = rule.partition("{")
        for name in re.findall(r"\.([\w-]+)", selectors):
            rules.setdefault(name, {}).update(_declared(body))
    return rules


def _declared(text: str) -> Style:
    pairs = (declaration.partition(":") for declaration in text.split(";"))
    return {name.strip(): value.strip() for name, _, value in pairs}


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _pair(element: Element, x: str, y: str) -> complex:
    return complex(_length(element.get(x, "")), _length(element.get(y, "")))


def _length(text: str) -> float:
    return _in_mm(text) / PIXEL


def _first(text: str) -> float:
    return next(iter(numbers(text)), 0.0)
