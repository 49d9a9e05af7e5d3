"""Keeps a dimension that leads to no feature, such as a distance between holes, on its edges and vertices."""

from __future__ import annotations

import zlib
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Sequence

from ..host import Object
from ..model.spatial import bin_of
from ..model.surface import NEAR
from .linework import Arc, Line
from .measures import references
from .readings import EDGES_CHANGED, READS_ZERO, Reading, measured_value
from .view_map import SAME_SIZE, ViewMap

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


@dataclass(frozen=True)
class _SavedEdges:
    """What a dimension was on, and the view around it, when it was last followed."""

    fingerprint: int
    checksums: str  # of all the view's edges or vertices
    offset: complex  # where the model's origin was in the view
    outlines: tuple[_Outline, ...]


def saved_edges(names: Sequence[str], view: ViewMap) -> tuple[Any, ...]:
    """A description of some edges and vertices, as a callout saves it."""
    offset, checksums = _offset(view), _checksums(view, tuple(_names_of_their_kinds(names, view)))
    outlines = [_outline(name, view).saved() for name in names]
    return (view.linework.fingerprint, checksums, round(offset.real, 4), round(offset.imag, 4), *outlines)


def keep_on_edges(dimension: Object, view: ViewMap, saved: tuple[Any, ...], size: float) -> Reading:
    """Keep a dimension on the edges that were saved for it, and say what it measures now."""
    before, names = _read(saved), references(dimension)
    shift = _offset(view) - before.offset if view.projections else 0j

    def is_same(name: str, outline: _Outline) -> bool:
        # The view recentres as the model grows, and takes its edges along but not always its cosmetic ones.
        now = _outline(name, view)
        return now.is_shifted(outline, shift) or (view.linework.is_cosmetic(name) and now.is_shifted(outline, 0j))

    unchanged = len(names) == len(before.outlines) and all(map(is_same, names, before.outlines))
    if unchanged or dimension.References3D:
        return _as_it_reads(dimension, view, size)

    candidates = _names_of_their_kinds(names, view)
    renumbered = [next((name for name in candidates if is_same(name, outline)), "") for outline in before.outlines]
    if renumbered and all(renumbered):
        return Reading(size, tuple(renumbered))

    if before.fingerprint != view.linework.fingerprint:
        return Reading(problem=EDGES_CHANGED)
    for name, new_name, outline in zip(names, renumbered, before.outlines):
        has_passed_on = not is_same(name, outline) and (new_name or _was_another(name, outline, before, view))
        if has_passed_on or not _circle_is_kept(name, outline, view, shift):
            return Reading(problem=EDGES_CHANGED)
    value = measured_value(dimension, view)
    return Reading(value) if value > SAME_SIZE else Reading(problem=READS_ZERO)


def _as_it_reads(dimension: Object, view: ViewMap, size: float) -> Reading:
    value = measured_value(dimension, view)
    if not value:  # a dimension that is not computed yet reads exactly nothing
        return Reading(size)
    return Reading(value) if value >= SAME_SIZE else Reading(problem=READS_ZERO)


def _was_another(name: str, outline: _Outline, before: _SavedEdges, view: ViewMap) -> bool:
    """Whether what now has a number was there before, or is of another sort."""
    return _checksum(name, view) in before.checksums.split() or _outline(name, view).sort != outline.sort


def _circle_is_kept(name: str, outline: _Outline, view: ViewMap, shift: complex) -> bool:
    """Circles swap numbers without changing the fingerprint, so each must have kept its centre or its radius."""
    arc = view.linework.element(name)
    if not isinstance(arc, Arc):
        return True
    if outline.radius is None:
        return False
    moved = min(abs(arc.centre - outline.points[0] - step) for step in (shift, 0j))
    return moved < _SAME_CENTRE or abs(arc.radius - outline.radius) < NEAR


def _read(saved: tuple[Any, ...]) -> _SavedEdges:
    fingerprint, checksums, x, y, *edges = saved
    outlines = []
    for figures in edges:
        points = tuple(complex(*point) for point in zip(figures[::2], figures[1::2]))
        is_circle = len(points) == 3
        outlines.append(_Outline(points[:1], points[1].real) if is_circle else _Outline(points))
    return _SavedEdges(fingerprint, checksums, complex(x, y), tuple(outlines))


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


def _names_of_their_kinds(names: Sequence[str], view: ViewMap) -> list[str]:
    """The names of all the view's edges, or vertices, or both: whichever these are."""
    everything = []
    if any(name.startswith("Edge") for name in names):
        everything += [edge.name for edge in view.linework.elements()]
    if any(name.startswith("Vertex") for name in names):
        everything += [f"Vertex{number}" for number in range(len(view.linework.vertices))]
    return everything


@lru_cache(maxsize=4)
def _checksums(view: ViewMap, names: tuple[str, ...]) -> str:
    """The dimensions of one view share these."""
    return " ".join(_checksum(name, view) for name in names)


def _checksum(name: str, view: ViewMap) -> str:
    """A short checksum of where an edge or vertex is on the model."""
    outline = _outline(name, view)
    points = [point - _offset(view) for point in outline.points]
    if outline.radius is not None:
        points.append(complex(outline.radius))
    places = sorted((bin_of(point.real, 0.1), bin_of(point.imag, 0.1)) for point in points)
    return f"{zlib.crc32(repr(places).encode()) % 0x100000:x}"
