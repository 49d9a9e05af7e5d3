"""The lines and texts of an SVG picture, in mm with y up. This shares no code with the workbench."""

import cmath
import math
import re
from dataclasses import dataclass

NUMBER = r"[-+]?(?:\d*\.\d+|\d+\.?)(?:[eE][-+]?\d+)?"
_INHERITED = ("stroke", "stroke-opacity", "stroke-width", "stroke-linejoin", "font-size")


@dataclass(frozen=True)
class Stroke:
    """A run of straight pieces. Only the workbench's symbols have round joins."""

    points: tuple
    width: float
    is_symbol: bool

    @property
    def is_head(self):
        """An arrowhead or a datum triangle, with its apex first."""
        return len(self.points) == 4 and abs(self.points[0] - self.points[3]) < 0.01

    @property
    def pieces(self):
        return list(zip(self.points, self.points[1:]))


@dataclass(frozen=True)
class Words:
    """A text: where its baseline starts, the way it runs, and its em."""

    text: str
    start: complex
    way: complex
    em: float


def of_page(root):
    """The strokes and the words of an exported page, less its template."""
    height = float(re.match(NUMBER, root.get("height"))[0])
    per_unit = height / float(root.get("viewBox").split()[3])
    strokes, words = [], []
    for layer in root.iterfind(".//{*}g[@id='DrawingContent']"):
        _walk(layer, lambda at: complex(at.real * per_unit, height - at.imag * per_unit), {}, strokes, words)
    return strokes, words


def of_picture(root, centre):
    """The same for a symbol's own picture, if one unit were one mm and its middle were at a centre."""
    width, height = map(float, root.get("viewBox").split()[2:])
    strokes, words = [], []
    _walk(root, lambda at: centre + complex(at.real - width / 2, height / 2 - at.imag), {}, strokes, words)
    return strokes, words


def distance(point, piece):
    start, end = piece
    if start == end:
        return abs(point - start)
    share = min(max(((point - start) / (end - start)).real, 0), 1)
    return abs(start + share * (end - start) - point)


def _walk(element, outer, style, strokes, words):
    inner = _transform(element.get("transform", ""))
    style = {**style, **{name: element.get(name) for name in _INHERITED if element.get(name)}}

    def to_page(point):
        return outer(inner(point))

    tag, step = element.tag.rpartition("}")[2], to_page(1) - to_page(0)
    if tag == "text" and (element.text or "").strip():
        start = to_page(complex(float(element.get("x", 0)), float(element.get("y", 0))))
        words.append(Words(element.text.strip(), start, step / abs(step), float(style["font-size"]) * abs(step)))
    elif style.get("stroke", "none") != "none" and style.get("stroke-opacity") != "0":
        width = float(style.get("stroke-width", 1)) * abs(step)
        for run in _runs(tag, element):
            strokes.append(Stroke(tuple(map(to_page, run)), width, style.get("stroke-linejoin") == "round"))
    for child in element:
        _walk(child, to_page, style, strokes, words)


def _runs(tag, element):
    if tag in ("circle", "ellipse"):
        centre = complex(float(element.get("cx")), float(element.get("cy")))
        radius = float(element.get("r") or element.get("rx"))
        return [[centre + cmath.rect(radius, math.tau * step / 32) for step in range(33)]]
    if tag == "polyline":
        return [_points(element.get("points"))]
    runs = []
    for command, arguments in re.findall(r"([MLC])([^MLCZ]*)", element.get("d", "") if tag == "path" else ""):
        points = _points(arguments)
        if command == "M":
            runs.append(points)
        elif command == "L":
            runs[-1] += points
        else:
            runs[-1] += _bezier(runs[-1][-1], *points)
    return runs


def _bezier(a, b, c, d):
    shares = [step / 8 for step in range(1, 9)]
    return [(1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t**2 * c + t**3 * d for t in shares]


def _points(text):
    values = [float(value) for value in re.findall(NUMBER, text)]
    return [complex(x, y) for x, y in zip(values[::2], values[1::2])]


def _transform(text):
    matrices = []
    for name, arguments in re.findall(r"(\w+)\(([^)]*)\)", text):
        values = [float(value) for value in re.findall(NUMBER, arguments)]
        if name == "translate":
            values = [1, 0, 0, 1, *values]
        elif name == "scale":
            values = [values[0], 0, 0, values[-1], 0, 0]
        elif name == "rotate":
            turn = cmath.rect(1, math.radians(values[0]))
            values = [turn.real, turn.imag, -turn.imag, turn.real, 0, 0]
        matrices.append(values)

    def apply(point):
        for a, b, c, d, e, f in reversed(matrices):
            point = complex(a * point.real + c * point.imag + e, b * point.real + d * point.imag + f)
        return point

    return apply
