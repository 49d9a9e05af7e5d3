"""Finds an edge or vertex that is the picture of no surface again: only just where it was."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Sequence

from ..model.surface import NEAR
from .linework import Arc, Line
from .view_map import ViewMap

_SAME_CENTRE = 0.05  # mm


@dataclass(frozen=True)
class _Outline:
    """One edge or vertex: a vertex has one point, a line two, and a circle its centre and a radius.

    A circle's centre counts as a circle without radius, so that no point of a rim can pass for it.
    """

    points: tuple[complex, ...] = ()
    radius: float | None = None

    @property
    def sort(self) -> tuple[int, bool]:
        return len(self.points), self.radius is None

    def is_shifted(self, before: _Outline, shift: complex) -> bool:
        """Whether it is an earlier one, moved by just this much."""
        if self.sort != before.sort or not self.points:
            return False
        if self.radius is not None and before.radius is not None:
            in_place = abs(self.points[0] - shift - before.points[0]) < _SAME_CENTRE
            return in_place and abs(self.radius - before.radius) < NEAR / 10
        for points in (self.points, self.points[::-1]):
            steps = [point - earlier for point, earlier in zip(points, before.points)]
            if abs(steps[0] - shift) < NEAR and abs(steps[-1] - steps[0]) < NEAR / 5:
                return True
        return False

    def saved(self) -> tuple[float, ...]:
        points = self.points if self.radius is None else (self.points[0], complex(self.radius), 0j)
        return tuple(round(value, 4) for point in points for value in (point.real, point.imag))


def saved_edges(names: Sequence[str], view: ViewMap) -> tuple[Any, ...]:
    """A description of some edges and vertices, as a dimension saves it. Only format 1 fills the first two entries."""
    offset = _offset(view)
    outlines = [_outline(name, view).saved() for name in names]
    return (0, "", round(offset.real, 4), round(offset.imag, 4), *outlines)


def in_same_places(names: Sequence[str], view: ViewMap, saved: tuple[Any, ...]) -> list[str]:
    """For each edge or vertex that was saved, its name now, or nothing. `names` are those the dimension is on."""
    _, _, x, y, *edges = saved
    shift = _offset(view) - complex(x, y) if view.projections else 0j
    found = []
    for number, figures in enumerate(edges):
        name = names[number] if number < len(names) else ""
        found.append(_in_same_place(name, _read(figures), view, shift))
    return found


def _in_same_place(name: str, before: _Outline, view: ViewMap, shift: complex) -> str:
    def is_same(other: str) -> bool:
        # The view recentres as the model grows, and takes its edges along but not always its cosmetic ones.
        now = _outline(other, view)
        return now.is_shifted(before, shift) or (view.linework.is_cosmetic(other) and now.is_shifted(before, 0j))

    if is_same(name):
        return name
    candidates = _names_of_its_kind(before, view)
    if before.radius is not None:  # under another number, it may well be the next hole of a pattern
        candidates = [other for other in candidates if view.linework.is_cosmetic(other)]
    return next(filter(is_same, candidates), "")


def _read(figures: tuple[float, ...]) -> _Outline:
    points = tuple(complex(*point) for point in zip(figures[::2], figures[1::2]))
    is_circle = len(points) == 3
    return _Outline(points[:1], points[1].real) if is_circle else _Outline(points)


def _outline(name: str, view: ViewMap) -> _Outline:
    element = view.linework.element(name)
    if isinstance(element, Arc):
        return _Outline((element.centre,), round(element.radius, 4))
    if isinstance(element, Line):
        return _Outline((element.start, element.end))
    if element is None:
        return _Outline()
    return _Outline((element,), 0.0 if view.linework.arcs_at(element, NEAR) else None)


def _offset(view: ViewMap) -> complex:
    return view.projections[0].offset if view.projections else 0j


def _names_of_its_kind(outline: _Outline, view: ViewMap) -> list[str]:
    """The names of all the view's edges, or of all its vertices."""
    if outline.radius or len(outline.points) == 2:
        return [edge.name for edge in view.linework.elements()]
    return [f"Vertex{number}" for number in range(len(view.linework.vertices))]
