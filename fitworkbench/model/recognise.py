"""Says what one face is, however its surface is stored."""

from __future__ import annotations

import math
from dataclasses import dataclass

import FreeCAD as App
import Part

from ..engine.designation import HOLE, SHAFT
from ..engine.geometric import CONE, CURVED, CYLINDER, PLANE
from ..host import Shape, Vector
from .spatial import along, circumcentre, direction
from .surface import Surface, canonical, square_to, unit

_FIT = 2e-4  # mm a spline may stray from the plane, cylinder or cone it stands for
_SAMPLES = (0.0, 0.23, 0.5, 0.71, 1.0)


@dataclass(frozen=True)
class Piece:
    """One face. A cylinder's also tells the direction of its middle from the axis, and its arc in radians."""

    surface: Surface
    towards: Vector | None = None
    arc: float = 0.0


def plain_form(face: Shape) -> tuple[str, float] | None:
    """A face's form and diameter, where its stored surface tells them at a glance."""
    try:
        geometry = face.Surface
    except TypeError:
        return None
    if isinstance(geometry, Part.Cylinder):
        return CYLINDER, 2 * geometry.Radius
    form = {Part.Plane: PLANE, Part.Cone: CONE, Part.Sphere: CURVED, Part.Toroid: CURVED}.get(type(geometry))
    return None if form is None else (form, 0.0)


def recognise(face: Shape, index: int = 0, solid: int = 0) -> Piece:
    """Describe a face. Hole or shaft follows from the side its material is on."""
    try:
        return _recognise(face, (index,), solid)
    except (Part.OCCError, TypeError, RuntimeError, ZeroDivisionError):  # a degenerate face has no normal
        return Piece(Surface(CURVED, "", 0.0, face.BoundBox.Center, App.Vector(0, 0, 1), (), (index,), solid))


def _recognise(face: Shape, faces: tuple[int, ...], solid: int) -> Piece:
    geometry, (u0, u1, v0, v1) = face.Surface, face.ParameterRange
    u, v = (u0 + u1) / 2, (v0 + v1) / 2
    # The face's own valueAt and normalAt work out its bounds again on every call.
    outward = -1 if face.Orientation == "Reversed" else 1
    middle, normal = geometry.value(u, v), geometry.normal(u, v) * outward
    if isinstance(geometry, Part.Plane):
        spans = (geometry.value(u1, v) - middle, geometry.value(u, v1) - middle)
        return Piece(Surface(PLANE, "", 0.0, middle, normal, spans, faces, solid))
    if isinstance(geometry, Part.Cylinder):
        axis, radius = canonical(geometry.Axis), geometry.Radius
        centre = geometry.Center + geometry.Axis * v
        towards = (middle - centre) / radius
        kind = SHAFT if towards.dot(normal) > 0 else HOLE
        return Piece(
            Surface(CYLINDER, kind, 2 * radius, centre, axis, (axis * (v1 - v),), faces, solid), towards, u1 - u0
        )
    if isinstance(geometry, Part.Cone):
        ends = [geometry.value(u, end) for end in (v0, v1)]
        return Piece(_cone(geometry.Center, geometry.Axis, ends, middle, normal, faces, solid))
    fitted = None
    if not isinstance(geometry, (Part.Sphere, Part.Toroid)):
        grid = [(u0 + (u1 - u0) * s, v0 + (v1 - v0) * t) for s in _SAMPLES for t in _SAMPLES]
        fitted = _fit(face, [geometry.value(*at) for at in grid], [face.normalAt(*at) for at in grid], faces, solid)
    return fitted or Piece(Surface(CURVED, "", 0.0, middle, normal, (), faces, solid))


def _cone(
    origin: Vector, axis: Vector, ends: list[Vector], middle: Vector, normal: Vector, faces: tuple[int, ...], solid: int
) -> Surface:
    def foot(point: Vector) -> Vector:
        return origin + axis * (point - origin).dot(axis)

    small, large = sorted(ends, key=lambda end: (end - foot(end)).Length)
    span = (foot(small) - foot(large)) / 2
    kind = SHAFT if (middle - foot(middle)).dot(normal) > 0 else HOLE
    diameters = [2 * (end - foot(end)).Length for end in (large, small)]
    centre = foot(large) + span
    return Surface(CONE, kind, diameters[0], centre, unit(span), (span,), faces, solid, small_size=diameters[1])


def _fit(face: Shape, points: list[Vector], normals: list[Vector], faces: tuple[int, ...], solid: int) -> Piece | None:
    """The plane, cylinder or cone through the samples, if they lie on one."""
    middle, normal = points[len(points) // 2], normals[len(points) // 2]
    if all(abs((point - middle).dot(normal)) < _FIT for point in points):
        ways = square_to(normal)
        centre, spans = _extent(_outline(face.OuterWire), middle, ways)
        return Piece(Surface(PLANE, "", 0.0, centre, normal, spans, faces, solid))
    axis = canonical(unit(max((normal.cross(other) for other in normals), key=lambda cross: cross.Length)))
    if any(abs(axis.dot(other)) > 1e-4 for other in normals):
        return _fit_cone(face, points, normals, faces, solid)
    x, y = square_to(axis)
    flat = [complex((point - middle).dot(x), (point - middle).dot(y)) for point in points]
    far = max(flat, key=abs)
    aside = max(flat, key=lambda point: abs((point / far).imag))
    around = circumcentre(0j, far, aside)
    radius = sum(abs(point - around) for point in flat) / len(flat)
    if any(abs(abs(point - around) - radius) > _FIT for point in flat):
        return None
    outline = _outline(face)  # 0.20 may take a cross hole's rim for the outer wire
    centre, spans = _extent(outline, middle + x * around.real + y * around.imag, (axis,))
    towards = unit((middle - centre) - axis * (middle - centre).dot(axis))
    radial = [(point - centre) - axis * (point - centre).dot(axis) for point in outline]
    arc = 2 * max(math.acos(max(-1.0, min(1.0, unit(way).dot(towards)))) for way in radial)
    kind = SHAFT if towards.dot(normal) > 0 else HOLE
    return Piece(Surface(CYLINDER, kind, 2 * radius, centre, axis, spans, faces, solid), towards, arc)


def _fit_cone(
    face: Shape, points: list[Vector], normals: list[Vector], faces: tuple[int, ...], solid: int
) -> Piece | None:
    """A cone's normals end on one circle around its axis, and its tangent planes meet in its apex."""
    samples = list(zip(points, normals))
    middle, a = samples[len(samples) // 2]
    second, b = max(samples, key=lambda sample: (sample[1] - a).Length)
    third, c = max(samples, key=lambda sample: (sample[1] - a).cross(b - a).Length)
    volume = a.dot(b.cross(c))
    if abs(volume) < 1e-9:
        return None
    axis = unit((b - a).cross(c - a))
    apex = (b.cross(c) * middle.dot(a) + c.cross(a) * second.dot(b) + a.cross(b) * third.dot(c)) / volume
    flat = [complex((point - apex).dot(axis), (point - apex).cross(axis).Length) for point in (middle, *points)]
    if any(abs(along(point, direction(flat[0]) * 1j)) > _FIT for point in flat):
        return None
    outline = sorted(_outline(face), key=axis.dot)
    return Piece(_cone(apex, axis, [outline[0], outline[-1]], middle, a, faces, solid))


def _outline(bounded: Shape) -> list[Vector]:
    return [point for edge in bounded.Edges if not edge.Degenerated for point in edge.discretize(9)]


def _extent(points: list[Vector], origin: Vector, ways: tuple[Vector, ...]) -> tuple[Vector, tuple[Vector, ...]]:
    centre, spans = origin, []
    for way in ways:
        places = [(point - origin).dot(way) for point in points]
        centre = centre + way * ((min(places) + max(places)) / 2)
        spans.append(way * ((max(places) - min(places)) / 2))
    return centre, tuple(spans)
