"""The parts of a frame that marks cover or wall off, as rectangles. It works on a grid, one number to a row."""

from __future__ import annotations

import math
import re
from typing import Iterator, Tuple

from .svg_marks import Mark, corners

Corners = Tuple[complex, complex]

_CELL = 0.5
_NARROW = 8  # cells; nothing can be drawn in a gap of less
_SMALL = 25.0  # mm; up to here a figure is taken as its box
_ROOMY = 0.4  # of the largest free area; a walled-off area of this size is for drawing too


def covered(marks: list[Mark], frame: Corners) -> list[Corners]:
    """Rectangles, which may overlap, over all that is not room to draw in."""
    low, high = frame
    width, height = int((high - low).real / _CELL), int((high - low).imag / _CELL)
    rows, whole = [0] * height, (1 << width) - 1
    for mark in marks:
        for first, last in _boxes(mark):
            first, last = (first - low) / _CELL, (last - low) / _CELL
            bits = _bits(max(math.floor(first.real), 0), min(math.floor(last.real) + 1, width))
            for row in range(max(math.floor(first.imag), 0), min(math.floor(last.imag) + 1, height)) if bits else ():
                rows[row] = rows[row] & ~bits if mark.is_white else rows[row] | bits
    taken = [whole & ~row for row in _room([whole & ~row for row in rows])]
    return [(low + first * _CELL, low + last * _CELL) for first, last in _rectangles(taken)]


def _boxes(mark: Mark) -> Iterator[Corners]:
    low, high = corners(mark.points)
    if mark.is_solid or max((high - low).real, (high - low).imag) < _SMALL:
        yield low, high
        return
    for start, end in zip(mark.points, mark.points[1:]):
        slant = min(abs((end - start).real), abs((end - start).imag))
        count = min(int(slant / 3) + 1, 300)
        for step in range(count):
            yield corners([start + (end - start) * step / count, start + (end - start) * (step + 1) / count])


def _bits(start: int, stop: int) -> int:
    return (1 << stop) - (1 << start) if start < stop else 0


def _stretches(row: int) -> list[tuple[int, int]]:
    return [found.span() for found in re.finditer("1+", f"{row:b}"[::-1])]


def _room(free: list[int]) -> list[int]:
    """Of the free cells, those that belong to a large area."""
    left = [{_bits(start, stop) for start, stop in _stretches(row) if stop - start >= _NARROW} for row in free]
    areas = []
    for row, stretches in enumerate(left):
        while stretches:
            areas.append(_flood(left, row))
    sizes = [sum(f"{bits:b}".count("1") for _, bits in area) for area in areas]
    room, enough = [0] * len(free), _ROOMY * max(sizes, default=0)
    for area, size in zip(areas, sizes):
        for row, bits in area if size >= enough else ():
            room[row] |= bits
    return room


def _flood(left: list[set[int]], start: int) -> list[tuple[int, int]]:
    """Take out one stretch of a row, and all that are joined to it."""
    area = [(start, left[start].pop())]
    for row, bits in area:  # which grows meanwhile
        for beside in (row - 1, row + 1):
            if 0 <= beside < len(left):
                joined = {other for other in left[beside] if other & bits}
                left[beside] -= joined
                area += [(beside, other) for other in joined]
    return area


def _rectangles(rows: list[int]) -> list[Corners]:
    """Each stretch of a row, drawn up and down as far as it is whole."""
    found: dict[Corners, None] = {}
    for row, cells in enumerate(rows):
        for start, stop in _stretches(cells) if row == 0 or cells != rows[row - 1] else ():
            bits, bottom, top = _bits(start, stop), row, row
            while bottom > 0 and rows[bottom - 1] & bits == bits:
                bottom -= 1
            while top < len(rows) and rows[top] & bits == bits:
                top += 1
            found[complex(start, bottom), complex(stop, top)] = None
    return list(found)
