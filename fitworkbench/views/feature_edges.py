"""The edges on which a view shows a feature at its true size, or why it does not."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations, product

from ..engine.designation import HOLE
from ..engine.geometric import CYLINDER
from ..model.features import SurfaceInstance
from ..model.spatial import along
from ..model.surface import NEAR, PARALLEL, Surface, parallel
from .linework import Line
from .measures import DIAMETER, DISTANCE, Measure, measure_between
from .projection import SAME_PLACE, Projection
from .view_map import SAME_SIZE, ViewMap, across

HIDDEN, FORESHORTENED, ABSENT = "is hidden in", "is foreshortened in", "is not shown in"


@dataclass(frozen=True, eq=False)
class FeatureEdges:
    """The type and references of a dimension that would measure a feature."""

    map: ViewMap
    type: str
    references: tuple[str, ...]
    measure: Measure
    instance: SurfaceInstance | None = None


def sight(view: ViewMap, instance: SurfaceInstance) -> FeatureEdges | str:
    """Where a new dimension would go: on visible edges that are this feature's own."""
    placed, reason = instance.placed, FORESHORTENED if view.projections else ABSENT
    for axes in view.projections:
        end_on = placed.form == CYLINDER and parallel(placed.axis, axes.normal)
        if not end_on and across(placed, axes) is None:
            continue
        reason = HIDDEN
        # From outside, the lines that seem to be a bore's belong to something else.
        is_bore = (placed.form, placed.kind, placed.opposed) == (CYLINDER, HOLE, True)
        if is_bore and not end_on and not axes.cuts_open(placed):
            continue
        kind = DIAMETER if end_on else DISTANCE
        options = [(kind, names) for names in _edges(view, placed, axes, kind, hidden=False)]
        if end_on and not options:
            options = [(DISTANCE, names) for names in _across_spline(view, placed, axes)]
        for kind, names in options:
            measure = measure_between(kind, names, view.linework)
            if measure and is_foremost(view, measure, placed):
                return FeatureEdges(view, kind, names, measure, instance)
    return reason


def references_for(view: ViewMap, placed: Surface, kind: str, on_vertices: bool) -> tuple[str, ...] | None:
    """References on which an existing dimension of some type would measure a feature again.

    Only one that was on vertices goes to vertices, for a view keeps some of a feature that it hides.
    """
    for axes in view.projections:
        options = _edges(view, placed, axes, kind, hidden=True)
        for names in options + (_vertices(view, placed, axes) if on_vertices and not options else []):
            measure = measure_between(kind, names, view.linework)
            if measure and is_foremost(view, measure, placed):
                return names
    return None


def is_foremost(view: ViewMap, measure: Measure, placed: Surface) -> bool:
    """Whether a span that measures a surface is not rather the picture of an equal one in front of it."""
    axes = view.measures(measure, placed)
    if axes is None:
        return False
    measured = view.measured_by(measure)
    if not measured:
        return True
    front = measured[0].placed
    (far, near), (front_far, front_near) = axes.depths(placed), axes.depths(front)
    return front.form == placed.form and far < front_near - NEAR and front_far < near - NEAR


def _edges(view: ViewMap, placed: Surface, axes: Projection, kind: str, hidden: bool) -> list[tuple[str, ...]]:
    linework, centre = view.linework, axes.at(placed.centre)
    if kind == DIAMETER:
        arcs = [arc for arc in linework.arcs_at(centre, SAME_PLACE) if abs(2 * arc.radius - placed.size) < SAME_SIZE]
        arcs.sort(key=lambda arc: (not linework.is_visible(arc), -round(arc.sweep, 3)))
        return [(arc.name,) for arc in arcs if (hidden or linework.is_visible(arc)) and not arc.is_spline]
    way = across(placed, axes)
    if way is None:
        return []
    reach, sides = placed.reach(axes.lifted(way * 1j)), []
    for middle in (centre - way * placed.size / 2, centre + way * placed.size / 2):
        lines = linework.lines_near(middle - way * 1j * reach, middle + way * 1j * reach, SAME_PLACE)
        sides.append(
            [
                line
                for line in lines
                if (hidden or linework.is_visible(line))
                and abs(along(line.way, way)) < 10 * PARALLEL
                and abs(along(line.start - middle, way)) < SAME_PLACE
            ]
        )

    def shared(pair: tuple[Line, ...]) -> float:
        ends = [sorted(along(end - centre, way * 1j) for end in (line.start, line.end)) for line in pair]
        return min(reach, ends[0][1], ends[1][1]) - max(-reach, ends[0][0], ends[1][0])

    pairs = sorted(product(*sides), key=lambda pair: (not all(map(linework.is_visible, pair)), -shared(pair)))
    return [(pair[0].name, pair[1].name) for pair in pairs if shared(pair) > SAME_PLACE]


def _across_spline(view: ViewMap, placed: Surface, axes: Projection) -> list[tuple[str, ...]]:
    """TechDraw measures no diameter on some spline circles, but it does the distance between their halves' ends."""
    centre, linework = axes.at(placed.centre), view.linework
    arcs = (arc for arc in linework.arcs_at(centre, SAME_PLACE) if abs(2 * arc.radius - placed.size) < SAME_SIZE)
    return _opposite_vertices(view, centre, placed.size) if any(map(linework.is_visible, arcs)) else []


def _opposite_vertices(view: ViewMap, centre: complex, size: float) -> list[tuple[str, ...]]:
    points = enumerate(view.linework.vertices)
    rim = [(f"Vertex{index}", point) for index, point in points if abs(abs(point - centre) - size / 2) < SAME_PLACE]
    return [(a, b) for (a, one), (b, other) in combinations(rim, 2) if abs(abs(one - other) - size) < SAME_SIZE]


def _vertices(view: ViewMap, placed: Surface, axes: Projection) -> list[tuple[str, ...]]:
    way, centre = across(placed, axes), axes.at(placed.centre)
    if way is None:
        return _opposite_vertices(view, centre, placed.size)
    reach = placed.reach(axes.lifted(way * 1j)) + SAME_PLACE
    sides = [
        [
            f"Vertex{index}"
            for index, point in enumerate(view.linework.vertices)
            if abs(along(point - centre, way) - side) < SAME_PLACE and abs(along(point - centre, way * 1j)) < reach
        ]
        for side in (-placed.size / 2, placed.size / 2)
    ]
    return list(product(*sides))
