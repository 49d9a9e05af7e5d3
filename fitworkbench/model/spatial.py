"""Plain geometry: points of a plane as complex numbers, and boxes that find what is near without trying all pairs."""

from __future__ import annotations

import math
from itertools import product
from statistics import median
from typing import Generic, Iterable, Sequence, Tuple, TypeVar

T = TypeVar("T")
Box = Sequence[Tuple[float, float]]  # low and high along each axis

_MOST_CELLS = 256


def bin_of(value: float, width: float) -> int:
    """The bin a value falls in. Bin edges avoid round numbers, where noise would split equal values."""
    return math.floor(value / width + 0.4142)


def along(vector: complex, way: complex) -> float:
    """The part of a vector along a unit direction."""
    return vector.real * way.real + vector.imag * way.imag


def direction(vector: complex) -> complex:
    """The vector at length one; to the right if it has no length."""
    return vector / abs(vector) if vector else 1 + 0j


def box_around(first: complex, second: complex, margin: float = 0.0) -> Box:
    """The box that holds two points."""
    return (
        (min(first.real, second.real) - margin, max(first.real, second.real) + margin),
        (min(first.imag, second.imag) - margin, max(first.imag, second.imag) + margin),
    )


def circumcentre(first: complex, second: complex, third: complex) -> complex:
    """The centre of the circle through three points."""
    b, c = second - first, third - first
    return first + b * c * (b - c).conjugate() / (b.conjugate() * c - b * c.conjugate())


class BoxIndex(Generic[T]):
    """Items by their bounding boxes, in any number of dimensions."""

    def __init__(self, entries: Iterable[tuple[Box, T]]) -> None:
        self._entries = list(entries)
        self._cells: dict[tuple[int, ...], list[int]] = {}
        self._large: list[int] = []
        axes = zip(*(box for box, _ in self._entries))
        self._widths = [max(2 * median(high - low for low, high in axis), 0.5) for axis in axes]
        for position, (box, _) in enumerate(self._entries):
            cells = self._cells_of(box)
            if cells is None:
                self._large.append(position)
            for cell in cells or ():
                self._cells.setdefault(cell, []).append(position)

    def __len__(self) -> int:
        return len(self._entries)

    def overlapping(self, box: Box) -> list[T]:
        """The items whose boxes touch this one, in the order they were given."""
        cells = self._cells_of(box)
        near: Iterable[int] = range(len(self._entries))
        if cells is not None:
            near = sorted({position for cell in cells for position in self._cells.get(cell, ())}.union(self._large))
        found = []
        for other, item in map(self._entries.__getitem__, near):
            for (low, high), (bottom, top) in zip(box, other):
                if low > top or bottom > high:
                    break
            else:
                found.append(item)
        return found

    def _cells_of(self, box: Box) -> Iterable[tuple[int, ...]] | None:
        ranges = [range(bin_of(low, width), bin_of(high, width) + 1) for (low, high), width in zip(box, self._widths)]
        return product(*ranges) if math.prod(map(len, ranges)) <= _MOST_CELLS else None
