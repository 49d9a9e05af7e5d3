"""Finds the slots and keys of a part: planes that face each other over an area, with no plane between."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from itertools import islice
from typing import Iterator

from ..engine.designation import HOLE
from ..host import Shape, Vector
from .spatial import Box, BoxIndex, bin_of
from .surface import NEAR, Surface, between, canonical, direction_key, square_to, unit

_LOOK_AHEAD = 8  # planes tried behind each one, so that a comb costs no more than its teeth
_GRID = (0.0, -0.45, 0.45, -0.9, 0.9)


def facing_pairs(planes: list[Surface], faces: list[Shape]) -> list[Surface]:
    """The widths worth listing. A small floor opposite a large face is a wall thickness, and is left out."""
    parallel_planes = defaultdict(list)
    for plane in planes:
        parallel_planes[plane.solid, direction_key(canonical(plane.axis))].append(plane)
    found = [width for group in parallel_planes.values() if len(group) > 1 for width in _pairs(group, faces)]
    return sorted(found, key=lambda width: width.faces)


def face_each_other(width: Surface, faces: list[Shape], obstacles: list[Surface] | None = None) -> bool:
    """Whether some line square to both walls meets both, and none of the obstacles."""
    first, second = width.walls
    if not first.alongside(second):
        return False
    # The two ends of one profile. Testing a point on a face with a thousand holes would take far longer.
    edges = {faces[index - 1].countElement("Edge") for index in width.faces}
    if (
        not obstacles
        and len(edges) == 1
        and _area(width) > 0.999 * max(_area(first), _area(second))
        and min(edges) > 50
    ):
        return True
    return any(
        all(covers(wall, point, faces) for wall in sorted(width.walls, key=_area))
        and not any(covers(obstacle, point, faces) for obstacle in obstacles or ())
        for point in _samples(width, faces)
    )


def _pairs(planes: list[Surface], faces: list[Shape]) -> Iterator[Surface]:
    axis = canonical(planes[0].axis)
    ways = square_to(axis)

    def outline(plane: Surface) -> Box:
        return [
            (plane.centre.dot(w) - plane.reach(w) + NEAR, plane.centre.dot(w) + plane.reach(w) - NEAR) for w in ways
        ]

    def height(plane: Surface) -> float:
        return float(plane.centre.dot(axis))

    # Planes with one outline stand in a column, so each column is looked up once however tall it is.
    columns = defaultdict(list)
    for plane in sorted(planes, key=height):
        columns[tuple(bin_of(end, 0.01) for ends in outline(plane) for end in ends)].append(plane)
    index = BoxIndex((outline(column[0]), (column, [height(each) for each in column])) for column in columns.values())
    for column in columns.values():
        beside = index.overlapping(outline(column[0]))
        for plane in column:
            ahead: list[Surface] = []
            for others, heights in beside:
                start = bisect_right(heights, height(plane) + NEAR)
                ahead += others[start : start + _LOOK_AHEAD]
            ahead.sort(key=height)
            alike = ((at, other) for at, other in enumerate(ahead) if 0.1 <= _area(other) / _area(plane) <= 10)
            for at, other in islice(alike, _LOOK_AHEAD):
                width = between(plane, other)
                if width is None or not _overlap_suffices(width):
                    continue
                obstacles = [each for each in ahead[:at] if height(each) < height(other) - NEAR]
                if any(_hides(each, width, faces) for each in obstacles):
                    continue
                if face_each_other(width, faces, obstacles):
                    yield width


def _area(surface: Surface) -> float:
    return max(float(4 * surface.spans[0].Length * surface.spans[1].Length), 1e-12)


def _overlap_suffices(width: Surface) -> bool:
    smaller, larger = sorted(map(_area, width.walls))
    return _area(width) >= max(0.3 * smaller, (0.1 if width.kind == HOLE else 0.25) * larger)


def _is_rectangle(plane: Surface, faces: list[Shape]) -> bool:
    face = faces[plane.faces[0] - 1]
    return len(plane.faces) == 1 and face.countElement("Edge") == 4 and face.Area > 0.999 * _area(plane)


def _hides(plane: Surface, width: Surface, faces: list[Shape]) -> bool:
    apart = width.centre - plane.centre
    covered = all(abs(apart.dot(w)) + width.reach(w) <= plane.reach(w) + NEAR for w in map(unit, plane.spans))
    return covered and _is_rectangle(plane, faces)


def _samples(width: Surface, faces: list[Shape]) -> Iterator[Vector]:
    first, second = width.spans
    yield from (width.centre + first * s + second * t for s in _GRID for t in _GRID)
    # A thin ring slips through the grid, so also try just inside its rim.
    wall = min(width.walls, key=_area)
    for edge in faces[wall.faces[0] - 1].OuterWire.Edges[:8]:
        point = edge.valueAt((edge.FirstParameter + edge.LastParameter) / 2)
        if (wall.centre - point).Length > NEAR:
            yield point + unit(wall.centre - point) * 0.05


def covers(plane: Surface, point: Vector, faces: list[Shape]) -> bool:
    """Whether a plane's faces lie in line with a point."""
    apart = point - plane.centre
    if any(abs(apart.dot(span)) > span.dot(span) for span in plane.spans):
        return False
    on_plane = point - plane.axis * apart.dot(plane.axis)
    pieces = (faces[index - 1] for index in plane.faces)
    return any(face.isPartOfDomain(*face.Surface.parameter(on_plane)) for face in pieces)
