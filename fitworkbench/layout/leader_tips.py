"""Where a leader can touch its target: on a surface's edge in the view, or in line with a dimension."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from typing import Iterator

import Part

from ..engine.designation import HOLE
from ..engine.geometric import CONE, CURVED, CYLINDER, PLANE
from ..host import Object, Vector
from ..model.anatomy import anatomy
from ..model.features import SurfaceInstance
from ..model.spatial import along, direction
from ..model.surface import PARALLEL, Surface, parallel
from ..model.widths import covers
from ..views.feature_edges import is_foremost
from ..views.linework import Arc, Line
from ..views.measures import Measure
from ..views.projection import SAME_PLACE, Projection
from ..views.view_map import SAME_SIZE, ViewMap, across
from . import labels

_SHARES = (0.5, 0.25, 0.75)


@dataclass(frozen=True)
class LeaderTip:
    """A leader's tip on the page and the direction it leaves in. `choice` names it among its target's others."""

    choice: str
    tip: complex
    way: complex
    inside: bool = False  # on the face itself, not on its edge: the leader ends in a dot
    axis: complex = 0j  # the way a cone narrows


def on_dimension(dimension: Object, view: ViewMap, measure: Measure, lift: float) -> list[LeaderTip]:
    """In line with the dimension line, which makes the axis or median plane the target."""
    place, start = labels.place_of(dimension, view, measure.size), view.on_page(measure.start)
    if measure.is_circle:
        way = labels.radial_way(start, place, lift)
        rim = way * measure.size * view.linework.scale / 2
        return [LeaderTip("far", start - rim, -way), LeaderTip("near", start + rim, way)]
    way = labels.reading_way(measure.way)
    under = place - way * 1j * lift
    low, high = sorted(along(point - under, way) for point in (start, view.on_page(measure.end)))
    return [LeaderTip("low", under + way * low, -way), LeaderTip("high", under + way * high, way)]


def drawn_lift(dimension: Object, view: ViewMap, measure: Measure) -> float | None:
    """How far the text stands above the dimension line, once the GUI has drawn it. That depends on font and text."""
    first, second = (view.on_page(complex(point.x, point.y)) for point in dimension.getArrowPositions())
    if abs(abs(second - first) - measure.size * view.linework.scale) > 0.1:
        return None
    lift = along(
        labels.place_of(dimension, view, measure.size) - first, labels.reading_way(direction(second - first)) * 1j
    )
    return lift if -1 < lift < 2.5 * labels.label_of(dimension, measure.size).lift else None


def on_surface(view: ViewMap, instance: SurfaceInstance) -> list[LeaderTip]:
    """On the surface's own edge, from outside the material; failing that, on a face that looks at the viewer."""
    placed = instance.placed
    for axes in view.projections:
        far, near = axes.depths(placed)
        if near >= far - SAME_PLACE:
            found = list(_on_edge(view, instance, axes)) or list(_on_face(view, instance, axes))
            if found:
                return found
    return []


def is_picture_of(edge: Arc | Line, placed: Surface, axes: Projection) -> bool:
    """Whether an edge is where a view shows a surface edge-on."""
    centre, way = axes.at(placed.centre), across(placed, axes)
    if isinstance(edge, Arc):
        end_on = placed.form == CYLINDER and parallel(placed.axis, axes.normal)
        return end_on and abs(edge.centre - centre) < SAME_PLACE and abs(2 * edge.radius - placed.size) < SAME_SIZE
    if way is None or (placed.kind == HOLE and not axes.cuts_open(placed)):
        return False
    return any(
        all(abs(along(point - start, direction(end - start) * 1j)) < SAME_PLACE for point in (edge.start, edge.end))
        for _, start, end, _ in _outlines(placed, axes, way)
    )


def _outlines(placed: Surface, axes: Projection, way: complex) -> Iterator[tuple[str, complex, complex, complex]]:
    """The lines a surface shows edge-on, each with a name, its ends, and the way out of the material."""
    centre = axes.at(placed.centre)
    if placed.form == PLANE:
        reach = way * 1j * placed.reach(axes.lifted(way * 1j))
        yield "edge", centre - reach, centre + reach, way
        return
    measure, small = axes.flat(placed.spans[0]), placed.small_size if placed.form == CONE else placed.size
    for name, side in (("first", way), ("second", -way))[:: 1 if along(way, 0.1 + 1j) > 0 else -1]:
        start, end = centre - measure + side * placed.size / 2, centre + measure + side * small / 2
        normal = direction(end - start) * 1j
        yield name, start, end, normal if (along(normal, side) > 0) == (placed.kind != HOLE) else -normal


def _on_edge(view: ViewMap, instance: SurfaceInstance, axes: Projection) -> Iterator[LeaderTip]:
    placed = instance.placed
    centre, way = axes.at(placed.centre), across(placed, axes)
    if placed.form == CYLINDER and parallel(placed.axis, axes.normal):
        yield from _on_circle(view, placed, centre)
    elif way is None:
        return
    elif placed.form == CURVED:
        if view.linework.passes_through(centre, SAME_PLACE):
            yield LeaderTip("edge", view.on_page(centre), way)
    elif placed.kind != HOLE or axes.cuts_open(placed) or not placed.opposed:
        for name, start, end, outward in _outlines(placed, axes, way):
            points = _along_line(view, start, end)
            if placed.form == PLANE:
                points = {
                    key: at for key, at in points.items() if _is_in_the_open(view, instance, axes, at, outward)
                } or points
            for key, point in points.items():
                yield LeaderTip(f"{name} {key}", view.on_page(point), outward, axis=direction(axes.flat(placed.axis)))


def _along_line(view: ViewMap, start: complex, end: complex) -> dict[str, complex]:
    """Named points of a stretch that lie on visible lines: at set shares, and between the edges that meet it."""
    way, length, visible, corners = direction(end - start), abs(end - start), [], set()
    for line in view.linework.lines_near(start, end, SAME_PLACE):
        touching = [point for point in (line.start, line.end) if abs(along(point - start, way * 1j)) < SAME_PLACE]
        places = sorted(round(min(max(along(point - start, way), 0), length), 2) for point in touching)
        corners.update(places)
        if len(places) == 2 and view.linework.is_visible(line):
            visible.append(places)
    ordered = sorted(corners)
    found = {str(share): length * share for share in _SHARES}
    found.update({f"part {number}": (low + high) / 2 for number, (low, high) in enumerate(zip(ordered, ordered[1:]))})
    clear = {name: at for name, at in found.items() if all(abs(at - corner) > 0.3 for corner in ordered)} or found
    return {name: start + way * at for name, at in clear.items() if any(low < at < high for low, high in visible)}


def _is_in_the_open(
    view: ViewMap, instance: SurfaceInstance, axes: Projection, point: complex, outward: complex
) -> bool:
    """Whether a leader from a point of a plane's line starts on the cut material, or beyond a shaft's next step."""
    placed = instance.placed
    if not axes.cuts_open(placed):
        rounds = (each.placed for form in (CYLINDER, CONE) for each in view.near(form, point + outward * 0.2, 0))
        return not any(each.kind != HOLE and parallel(each.axis, axes.lifted(outward)) for each in rounds)
    on_cut = axes.lifted(point - axes.offset) + axes.normal * axes.front(placed.centre)
    matrix = instance.occurrence.matrix
    return covers(
        instance.surface, on_cut if matrix is None else matrix.inverse().multVec(on_cut), anatomy(instance.part).faces
    )


def _on_circle(view: ViewMap, placed: Surface, centre: complex) -> Iterator[LeaderTip]:
    arcs = [
        arc
        for arc in view.linework.arcs_at(centre, SAME_PLACE)
        if abs(2 * arc.radius - placed.size) < SAME_SIZE and view.linework.is_visible(arc)
    ]
    for degrees in range(30, 360, 30) if is_foremost(view, Measure(placed.size, centre), placed) else ():
        way = cmath.rect(1, math.radians(degrees))
        if degrees % 90 and any(
            abs(cmath.phase(way / direction(arc.middle - arc.centre))) <= arc.sweep / 2 for arc in arcs
        ):
            yield LeaderTip(f"round {degrees}", view.on_page(centre + way * placed.size / 2), way)


def _on_face(view: ViewMap, instance: SurfaceInstance, axes: Projection) -> Iterator[LeaderTip]:
    placed = instance.placed
    if placed.is_round or placed.axis.dot(axes.normal) < (1 - PARALLEL if placed.form == PLANE else 0.2):
        return
    face = anatomy(instance.part).faces[instance.surface.faces[0] - 1]
    u0, u1, v0, v1 = face.ParameterRange
    for s, t in ((0.5, 0.5), (0.8, 0.5), (0.2, 0.5), (0.5, 0.8), (0.5, 0.2), (0.93, 0.5), (0.07, 0.5)):
        at = u0 + (u1 - u0) * s, v0 + (v1 - v0) * t
        point = (
            face.valueAt(*at)
            if instance.occurrence.matrix is None
            else instance.occurrence.matrix.multVec(face.valueAt(*at))
        )
        if face.isPartOfDomain(*at) and _in_plain_sight(view, point, axes):
            for name, way in (("up", 0.6 + 0.8j), ("down", -0.6 - 0.8j)):
                yield LeaderTip(f"{name} {s} {t}", view.on_page(axes.at(point)), way, inside=True)
            return


def _in_plain_sight(view: ViewMap, point: Vector, axes: Projection) -> bool:
    depth = min(axes.front(point) - point.dot(axes.normal), 1e4)
    if depth < 2 * SAME_PLACE:
        return depth > -SAME_PLACE
    for each in view.drawn:
        ends = [point + axes.normal * length for length in (SAME_PLACE, depth)]
        ray = Part.makeLine(*(end if each.matrix is None else each.matrix.inverse().multVec(end) for end in ends))
        if anatomy(each.part).shape.distToShape(ray)[0] < SAME_PLACE / 10:
            return False
    return True
