"""Keeps a dimension on what it was put on, while FreeCAD renumbers the view's edges."""

from __future__ import annotations

import zlib
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Sequence

import FreeCAD as App

from ..host import Object
from ..model.features import SurfaceInstance
from ..model.problems import Problem
from ..model.spatial import bin_of
from ..model.surface import NEAR
from . import pages
from .feature_edges import is_foremost, references_for
from .linework import Arc, Line
from .measures import ANGULAR, DIAMETER, LINEAR, measure_between, measure_of, references
from .view_map import SAME_SIZE, ViewMap

NOT_IN_VIEW = Problem("not in view", "Its view does not show the feature at its true size. Refresh, or use another.")
_CHANGED = Problem("edges changed", "The edges it was on have changed. Repair the dimension, then use Reattach.")
_READS_ZERO = Problem("reads zero", "It measures nothing any more. Undo the change, or repair the dimension.")
OF_THE_VIEW = (NOT_IN_VIEW, _CHANGED, _READS_ZERO)


@dataclass(frozen=True)
class Reading:
    """What a dimension measures once it has `references`; these are empty if its own are right."""

    size: float = 0.0
    references: tuple[str, ...] = ()
    problem: Problem | None = None


def keep_on_feature(dimension: Object, view: ViewMap, instances: Sequence[SurfaceInstance]) -> Reading:
    """Keep a dimension on one of these features."""
    measure = measure_of(dimension, view.linework)
    if measure is not None and any(is_foremost(view, measure, instance.placed) for instance in instances):
        return Reading(measure.size)
    kind, names_now = dimension.Type, references(dimension)
    # A single line is measured between its ends.
    on_vertices = kind in LINEAR and (len(names_now) == 1 or any(name.startswith("Vertex") for name in names_now))
    for instance in instances if kind in (DIAMETER, *LINEAR) else ():
        names = references_for(view, instance.placed, kind, on_vertices)
        measure = measure_between(kind, names, view.linework) if names else None
        if names and measure:
            return Reading(measure.size, names)
    return Reading(problem=NOT_IN_VIEW)


def repoint(dimension: Object, view: Object, names: Sequence[str]) -> None:
    """Put a dimension on other edges. Its label stays where it is."""
    if dimension.References3D:
        dimension.MeasureType, dimension.References3D = "Projected", []
    # 1.0 throws after setting them if its copies of the old edges are null, for an undo step cannot copy those.
    with suppress(App.Base.FreeCADError):
        dimension.References2D = [(view, name) for name in names]


def recopy_edges(dimension: Object) -> None:
    """Have 1.0 copy a dimension's edges again, if an undo set the references while the view lacked them."""
    if any(each.isNull() for each in getattr(dimension, "SavedGeometry", ())) and not dimension.References3D:
        repoint(dimension, dimension.References2D[0][0], references(dimension))
        pages.redraw(dimension)


def anchor_of(names: Sequence[str], view: ViewMap) -> tuple[Any, ...]:
    """A description of edges that lead to no feature: the view's fingerprint, marks and centre, and their figures."""
    figures = [_figures(name, view) for name in names]
    offset = view.projections[0].offset if view.projections else 0j
    points = (tuple(round(value, 4) for point in each for value in (point.real, point.imag)) for each in figures)
    marks = _marks(view, tuple(_like(names, view)))
    return (view.linework.fingerprint, marks, round(offset.real, 4), round(offset.imag, 4), *points)


def keep_on_edges(dimension: Object, view: ViewMap, anchor: tuple[Any, ...], size: float) -> Reading:
    """Keep a dimension that leads to no feature on its edges, and say what it measures now."""
    fingerprint, marks, x, y, *saved = anchor
    names, linework = references(dimension), view.linework
    was = [[complex(*each[at : at + 2]) for at in range(0, len(each), 2)] for each in saved]
    shift = view.projections[0].offset - complex(x, y) if view.projections else 0j

    def same(name: str, figures: list[complex]) -> bool:
        now = _figures(name, view)
        # The view recentres as the model grows, and takes its edges along but not always its cosmetic ones.
        return any(_alike(now, figures, step) for step in ((shift, 0j) if linework.is_cosmetic(name) else (shift,)))

    if dimension.References3D or (len(names) == len(was) and all(map(same, names, was))):
        value = measured_value(dimension, view)
        # A dimension that is not computed yet reads exactly nothing.
        return Reading(value or size) if not 0 < value < SAME_SIZE else Reading(problem=_READS_ZERO)
    everything = _like(names, view)
    found = [next((name for name in everything if same(name, figures)), "") for figures in was]
    if found and all(found):
        return Reading(size, tuple(found))
    # Its number has passed to another if it is found elsewhere, or if what has that number was there before.
    kept = not any(
        not same(name, figures)
        and (other or _mark(view, name) in marks.split() or len(_figures(name, view)) != len(figures))
        for name, other, figures in zip(names, found, was)
    )
    if fingerprint != linework.fingerprint or not kept or not _circles_kept(names, was, view, shift):
        return Reading(problem=_CHANGED)
    value = measured_value(dimension, view)
    return Reading(value) if value > SAME_SIZE else Reading(problem=_READS_ZERO)


def measured_value(dimension: Object, view: ViewMap) -> float:
    """What a dimension reads; 0 if its references are no good."""
    if not dimension.References3D and None in map(view.linework.element, references(dimension)):
        return 0.0
    measure = None if dimension.Type in ANGULAR else measure_of(dimension, view.linework)
    return measure.size if measure else abs(dimension.getRawValue())


def _like(names: Sequence[str], view: ViewMap) -> list[str]:
    """The names of all the view's edges, or vertices, or both: whichever these are."""
    kinds, linework = {name[0] for name in names}, view.linework
    edges = [each.name for each in linework.elements()] if "E" in kinds else []
    return edges + [f"Vertex{at}" for at in range(len(linework.vertices) if "V" in kinds else 0)]


@lru_cache(maxsize=4)
def _marks(view: ViewMap, names: tuple[str, ...]) -> str:
    """The dimensions of one view share these."""
    return " ".join(_mark(view, name) for name in names)


def _mark(view: ViewMap, name: str) -> str:
    """A short checksum of where an edge or vertex is on the model."""
    figures, offset = _figures(name, view), view.projections[0].offset if view.projections else 0j
    points = [figures[0] - offset, figures[1]] if len(figures) == 3 else [each - offset for each in figures]
    places = sorted((bin_of(each.real, 0.1), bin_of(each.imag, 0.1)) for each in points)
    return f"{zlib.crc32(repr(places).encode()) % 0x100000:x}"


def _circles_kept(names: Sequence[str], was: list[list[complex]], view: ViewMap, shift: complex) -> bool:
    """Circles swap numbers without changing the fingerprint, so each must have kept its centre or its radius."""
    arcs = ((view.linework.element(name), figures) for name, figures in zip(names, was))
    return all(
        len(figures) == 3
        and (
            min(abs(arc.centre - figures[0] - step) for step in (shift, 0j)) < 0.05
            or abs(arc.radius - figures[1]) < NEAR
        )
        for arc, figures in arcs
        if isinstance(arc, Arc)
    )


def _figures(name: str, view: ViewMap) -> list[complex]:
    """One point for a vertex, two for a line; a circle has its centre, its radius, and a third to tell it apart.

    A circle's centre counts as a circle without radius, so that no point of a rim can pass for it.
    """
    element = view.linework.element(name)
    if isinstance(element, complex) and view.linework.arcs_at(element, NEAR):
        return [element, 0j, 0j]
    if isinstance(element, Arc):
        return [element.centre, complex(round(element.radius, 4)), 0j]
    if isinstance(element, Line):
        return [element.start, element.end]
    return [] if element is None else [element]


def _alike(now: list[complex], was: list[complex], shift: complex) -> bool:
    if len(now) != len(was) or not now:
        return False
    if len(now) == 3:
        return abs(now[0] - shift - was[0]) < 0.05 and abs(now[1] - was[1]) < NEAR / 10
    for order in (now, now[::-1]):
        steps = [point - before for point, before in zip(order, was)]
        if abs(steps[0] - shift) < NEAR and abs(steps[-1] - steps[0]) < NEAR / 5:
            return True
    return False
