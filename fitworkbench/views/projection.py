"""Where a point of the model lands in a view.

TechDraw maps no face to its edges, and centres each view in a way that differs by version and kind of view.
So the axes come from the view's properties, and the centre from laying the model's landmarks over the view's.
"""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, replace
from typing import Iterable

import FreeCAD as App
import Part

from .. import host
from ..host import Object, Shape, Vector
from ..model.anatomy import anatomy
from ..model.parts import Occurrence, outer_placement
from ..model.spatial import direction
from ..model.surface import NEAR, PARALLEL, Surface, parallel, unit
from . import landmarks
from .landmarks import BIN, Landmark
from .linework import Linework

SAME_PLACE = 0.05  # mm; 0.20 centres a view up to 0.02 off


@dataclass(frozen=True)
class Cut:
    """A section plane, or one step of a stepped one: the strip from its origin along `step`."""

    origin: Vector
    normal: Vector
    step: Vector | None = None

    def covers(self, point: Vector) -> bool:
        return self.step is None or -NEAR <= (point - self.origin).dot(self.step) / self.step.Length <= self.step.Length


@dataclass(frozen=True)
class Projection:
    """A view's axes in the model. `normal` points at the viewer."""

    x: Vector
    y: Vector
    normal: Vector
    offset: complex = 0j
    cuts: tuple[Cut, ...] = ()
    only_cuts: bool = False  # one leg of an aligned section shows its own strip and nothing else

    def flat(self, vector: Vector) -> complex:
        return complex(vector.dot(self.x), vector.dot(self.y))

    def at(self, point: Vector) -> complex:
        return complex(point.dot(self.x), point.dot(self.y)) + self.offset

    def lifted(self, way: complex) -> Vector:
        """The model's direction for one in the view."""
        return self.x * way.real + self.y * way.imag

    def front(self, point: Vector) -> float:
        """How near the viewer the material may come, in line with a point."""
        for cut in self.cuts:
            if cut.covers(point):
                to_cut = (cut.origin - point).dot(cut.normal) / cut.normal.dot(self.normal)
                return float(point.dot(self.normal) + to_cut)
        return -math.inf if self.only_cuts else math.inf

    def depths(self, surface: Surface) -> tuple[float, float]:
        """The far and near end of what the section leaves of a surface; the wrong way round if nothing."""
        middle, reach = surface.centre.dot(self.normal), surface.reach(self.normal)
        return middle - reach, min(middle + reach, self.front(surface.centre))

    def cuts_open(self, surface: Surface) -> bool:
        middle = surface.centre.dot(self.normal)
        return bool(abs(self.front(surface.centre) - middle) < surface.reach(self.normal) - NEAR)


def projections(view: Object, linework: Linework, parts: list[Occurrence]) -> list[Projection]:
    """How the view shows its parts: usually one way, one for each leg of an aligned section, or none we can tell."""
    if not linework.edges or not parts or view.Perspective or view.isDerivedFrom("TechDraw::DrawBrokenView"):
        return []
    if view.isDerivedFrom("TechDraw::DrawViewDetail"):
        return _of_detail(view, linework, parts)
    axes = _axes(view)
    if axes is None:
        return []
    if getattr(view, "ProjectionStrategy", "Offset") != "Offset":
        return _of_aligned_section(view, axes, linework, parts)
    centred = _centred(replace(axes, cuts=_cuts(view, axes)), linework, parts)
    return [] if centred is None else [centred]


def _centred(axes: Projection, linework: Linework, parts: list[Occurrence]) -> Projection | None:
    """The axes with the view's centre, by the quickest way that finds it."""
    if axes.cuts:  # a section's outline is not the model's
        return _by_landmarks(axes, linework, parts)
    return (
        _by_outline(axes, linework, parts)
        or _by_landmarks(axes, linework, parts)
        or _by_outline(axes, linework, parts, tight=True)
    )


def _of_aligned_section(
    view: Object, axes: Projection, linework: Linework, parts: list[Occurrence]
) -> list[Projection]:
    legs = []
    for leg in _legs(view, axes):
        centred = _by_landmarks(leg, linework, parts, least_share=0.1)
        if centred is not None:
            legs.append(centred)
    return legs


def _axes(view: Object) -> Projection | None:
    normal = view.SectionNormal if view.isDerivedFrom("TechDraw::DrawViewSection") else view.Direction
    y = normal.cross(view.XDirection)
    if y.Length < PARALLEL:
        return None
    normal, y = unit(normal), unit(y)
    return _turned(Projection(y.cross(normal), y, normal), view.Rotation.Value)


def _turned(axes: Projection, degrees: float) -> Projection:
    turn = cmath.rect(1, math.radians(degrees))
    return replace(axes, x=axes.lifted(1 / turn), y=axes.lifted(1j / turn), offset=axes.offset * turn)


def _profile(view: Object) -> list[Vector]:
    tool = getattr(view, "CuttingToolWireObject", None)
    edges = [] if tool is None else Part.getShape(tool).Edges
    if not edges:
        return []
    wire = Part.Wire(Part.sortEdges(edges)[0])
    return [outer_placement(tool).multVec(vertex.Point) for vertex in wire.OrderedVertexes]


def _cuts(view: Object, axes: Projection) -> tuple[Cut, ...]:
    if not view.isDerivedFrom("TechDraw::DrawViewSection"):
        return ()
    points = _profile(view)
    if not points:
        return (Cut(view.SectionOrigin, axes.normal),)
    steps = [(start, end - start) for start, end in zip(points, points[1:])]
    return tuple(
        Cut(start, unit(step.cross(axes.normal).cross(step)), axes.lifted(axes.flat(step)))
        for start, step in steps
        if abs(axes.flat(step)) > NEAR
    )


def _legs(view: Object, axes: Projection) -> Iterable[Projection]:
    """An aligned section swings each leg of its profile into the plane of the page."""
    points = _profile(view)
    for start, end in zip(points, points[1:]):
        if not parallel(unit(end - start), axes.normal):
            swing = App.Rotation(axes.lifted(direction(axes.flat(end - start))), end - start)
            x, y, normal = (swing.multVec(axis) for axis in (axes.x, axes.y, axes.normal))
            yield Projection(x, y, normal, cuts=(Cut(start, normal, end - start),), only_cuts=True)


def _of_detail(view: Object, linework: Linework, parts: list[Occurrence]) -> list[Projection]:
    base = view.BaseView
    if base is None:
        return []
    seen = landmarks.in_view(linework)
    details = []
    for axes in projections(base, Linework(base), parts):
        upright = axes if host.DETAILS_TURN_WITH_BASE else _turned(axes, -base.Rotation.Value)
        centred = replace(upright, offset=upright.offset - complex(view.AnchorPoint.x, view.AnchorPoint.y))
        # Versions differ in which rotations they apply, so let the edges decide.
        turns = (view.Rotation.Value, 0.0, base.Rotation.Value, -base.Rotation.Value)
        options = [_snapped(_turned(centred, turn), seen, linework, parts) for turn in dict.fromkeys(turns)]
        _, best = max(options, key=lambda option: option[0])
        details.append(best)
    return details


def _snapped(
    axes: Projection, seen: list[Landmark], linework: Linework, parts: list[Occurrence]
) -> tuple[int, Projection]:
    """The projection shifted onto the nearest landmarks, with how many it then meets."""
    reach = max(map(abs, linework.bounds))
    known = [
        (point, radius)
        for point, radius in _model_landmarks(axes, parts)
        if abs(point + axes.offset) < reach + radius + 1
    ]
    met, offset = landmarks.nudged_offset(axes.offset, seen, known, within=2 * SAME_PLACE)
    return met, replace(axes, offset=offset)


def _by_outline(
    axes: Projection, linework: Linework, parts: list[Occurrence], tight: bool = False
) -> Projection | None:
    """The box around the edges is the box around the model. Quick boxes are often loose; tight ones are slow."""
    into_view = App.Matrix(*axes.x, 0, *axes.y, 0, *axes.normal, 0, 0, 0, 0, 1)
    box = App.BoundBox()
    for occurrence in parts:
        shape = _placed(occurrence, into_view)
        box.add(shape.optimalBoundingBox(False) if tight else shape.BoundBox)
    low, high = linework.tight_bounds if tight else linework.bounds
    if abs(high - low - complex(box.XLength, box.YLength)) > BIN:
        return None
    return replace(axes, offset=(low + high) / 2 - complex(box.Center.x, box.Center.y))


def _placed(occurrence: Occurrence, then: App.Matrix) -> Shape:
    shape = Part.Shape(anatomy(occurrence.part).shape)
    shape.Placement = App.Placement(then if occurrence.matrix is None else then * occurrence.matrix)
    return shape


def _by_landmarks(
    axes: Projection, linework: Linework, parts: list[Occurrence], least_share: float = 0.25
) -> Projection | None:
    offset = landmarks.best_offset(landmarks.in_view(linework), _model_landmarks(axes, parts), least_share)
    if offset is None:
        return None
    return replace(axes, offset=offset)


def _model_landmarks(axes: Projection, parts: list[Occurrence]) -> list[Landmark]:
    """The corners and circles that the parts should show along these axes, before any offset."""
    in_model: list[tuple[Vector, float]] = []
    for occurrence in parts:
        part_anatomy, matrix = anatomy(occurrence.part), occurrence.matrix
        for corner in part_anatomy.corners:
            in_model.append((corner if matrix is None else matrix.multVec(corner), 0.0))
        for surface in part_anatomy.round_surfaces:
            in_model += _rims(surface.moved(matrix), axes)
    return landmarks.distinct((axes.flat(point), radius) for point, radius in in_model if axes.front(point) > -math.inf)


def _rims(surface: Surface, axes: Projection) -> Iterable[tuple[Vector, float]]:
    """Each end of a round surface is a circle when seen end on, and two corners when seen from the side."""
    across = surface.axis.cross(axes.normal)
    for end, size in ((-1, surface.size), (1, surface.small_size or surface.size)):
        centre = surface.centre + surface.spans[0] * end
        if across.Length < PARALLEL:
            yield centre, size / 2
        elif across.Length > 1 - PARALLEL**2:
            for side in (-1, 1):
                yield centre + across * (side * size / 2), 0.0
