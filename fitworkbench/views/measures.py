"""What a dimension measures, as geometry in its view."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Sequence

from ..host import Object
from ..model.spatial import along, direction
from ..model.surface import PARALLEL
from .linework import Arc, Line, Linework

DIAMETER, DISTANCE = "Diameter", "Distance"
LINEAR = (DISTANCE, "DistanceX", "DistanceY")
ANGULAR = ("Angle", "Angle3Pt")


@dataclass(frozen=True)
class Measure:
    """A circle around `start`, or the distance along `way` from `start` to `end`."""

    size: float
    start: complex
    end: complex = 0j
    way: complex = 0j

    @property
    def is_circle(self) -> bool:
        return not self.way


def references(dimension: Object) -> tuple[str, ...]:
    """The names of the edges and vertices a dimension is on."""
    return tuple(name for _, names in dimension.References2D for name in names if name)


def raw_value(dimension: Object) -> float:
    """What TechDraw reads, without its sign; 0 for NaN or infinity, which edges of the wrong kind can give."""
    value = float(dimension.getRawValue())
    return abs(value) if math.isfinite(value) else 0.0


def measure_of(dimension: Object, linework: Linework) -> Measure | None:
    """What a diameter or linear dimension measures; None if its references are no good."""
    kind = dimension.Type
    if not dimension.References3D:
        return measure_between(kind, references(dimension), linework)
    size = raw_value(dimension)
    if not size or kind not in (DIAMETER, *LINEAR):
        return None
    points = dimension.getArcPoints() if kind == DIAMETER else dimension.getLinearPoints()
    start, end = (complex(point.x, -point.y) / linework.scale for point in points[:2])
    return Measure(size, start) if kind == DIAMETER else _linear(kind, start, end)


def measure_between(kind: str, names: Sequence[str], linework: Linework) -> Measure | None:
    """What a dimension of this type would measure on these references."""
    elements = [linework.element(name) for name in names]
    if kind == DIAMETER:
        if elements and isinstance(elements[0], Arc):
            return Measure(2 * elements[0].radius, elements[0].centre)
        return None
    if kind not in LINEAR:
        return None
    ends = _ends(elements)
    if ends is None:
        return None
    return _linear(kind, *ends)


def can_measure(kind: str, names: Sequence[str], linework: Linework) -> bool:
    """Whether these references are of the sorts that a dimension of this type stands on."""
    sorts = [type(linework.element(name)) for name in names]
    if kind in LINEAR:
        return sorts == [Line] or (len(sorts) == 2 and type(None) not in sorts)
    return sorts == {"Angle": [Line, Line], "Angle3Pt": [complex] * 3}.get(kind, [Arc])


def _ends(elements: Sequence[object]) -> tuple[complex, complex] | None:
    """The two points that a linear dimension on these lines and vertices runs between."""
    if len(elements) == 1 and isinstance(elements[0], Line):
        return elements[0].start, elements[0].end
    if len(elements) == 2:
        return _ends_between(elements[0], elements[1])
    return None


def _ends_between(first: object, second: object) -> tuple[complex, complex] | None:
    if isinstance(first, Line) and isinstance(second, Line):
        return _nearest_points(first, second)
    if isinstance(first, Line):  # from the vertex to the line, whichever was picked first
        first, second = second, first
    if not isinstance(first, complex):
        return None
    if isinstance(second, complex):
        return first, second
    if isinstance(second, Line):
        foot = second.start + second.way * along(first - second.start, second.way)
        return first, foot
    return None


def _linear(kind: str, start: complex, end: complex) -> Measure:
    way = {"DistanceX": 1 + 0j, "DistanceY": 1j}.get(kind) or direction(end - start)
    return Measure(abs(along(end - start, way)), start, end, way)


def _nearest_points(first: Line, second: Line) -> tuple[complex, complex]:
    if abs(along(first.way, second.way * 1j)) < PARALLEL:
        shared = (first.nearest(second.start) + first.nearest(second.end)) / 2
        return first.nearest(second.nearest(shared)), second.nearest(shared)
    pairs = [(end, second.nearest(end)) for end in (first.start, first.end)]
    pairs += [(first.nearest(end), end) for end in (second.start, second.end)]
    return min(pairs, key=lambda pair: abs(pair[0] - pair[1]))
