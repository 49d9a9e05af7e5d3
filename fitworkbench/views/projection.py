"""Where a point of the model lands in a view.

TechDraw maps no face to its edges, and centres each view in a way that differs by version and kind of view.
So the axes come from the view's properties, and the centre from laying the model's landmarks over the view's.
"""

from __future__ import annotations

import cmath
import math
from collections import Counter
from dataclasses import dataclass, replace
from typing import Iterable, Tuple

import FreeCAD as App
import Part

from .. import host
from ..host import Object, Shape, Vector
from ..model.anatomy import anatomy
from ..model.parts import Occurrence, outer_placement
from ..model.spatial import bin_of, direction
from ..model.surface import NEAR, PARALLEL, Surface, parallel, unit
from .linework import Arc, Line, Linework

SAME_PLACE = 0.05  # mm; 0.20 centres a view up to 0.02 off

_Landmark = Tuple[complex, float]  # a corner, or a circle's centre with its radius
_BIN = 0.02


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
        cut = next((each for each in self.cuts if each.covers(point)), None)
        if cut is None:
            return -math.inf if self.only_cuts else math.inf
        return float(point.dot(self.normal) + (cut.origin - point).dot(cut.normal) / cut.normal.dot(self.normal))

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
        found = [_by_landmarks(leg, linework, parts, least_share=0.1) for leg in _legs(view, axes)]
    else:
        axes = replace(axes, cuts=_cuts(view, axes))
        found = [(None if axes.cuts else _by_outline(axes, linework, parts)) or _by_landmarks(axes, linework, parts)]
        if found == [None] and not axes.cuts:
            found = [_by_outline(axes, linework, parts, tight=True)]
    return [each for each in found if each is not None]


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
    return [outer_placement(tool).multVec(each.Point) for each in Part.Wire(Part.sortEdges(edges)[0]).OrderedVertexes]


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
            x, y, normal = (swing.multVec(each) for each in (axes.x, axes.y, axes.normal))
            yield Projection(x, y, normal, cuts=(Cut(start, normal, end - start),), only_cuts=True)


def _of_detail(view: Object, linework: Linework, parts: list[Occurrence]) -> list[Projection]:
    base, found = view.BaseView, []
    seen = set(map(_key, _seen(linework)))
    for axes in projections(base, Linework(base), parts) if base is not None else ():
        upright = axes if host.DETAILS_TURN_WITH_BASE else _turned(axes, -base.Rotation.Value)
        centred = replace(upright, offset=upright.offset - complex(view.AnchorPoint.x, view.AnchorPoint.y))
        # Versions differ in which rotations they apply, so let the edges decide.
        turns = (view.Rotation.Value, 0.0, base.Rotation.Value, -base.Rotation.Value)
        options = [_snapped(_turned(centred, turn), seen, linework, parts) for turn in dict.fromkeys(turns)]
        found.append(max(options, key=lambda option: option[0])[1])
    return found


def _snapped(
    axes: Projection, seen: set[tuple[int, ...]], linework: Linework, parts: list[Occurrence]
) -> tuple[int, Projection]:
    """The projection shifted onto the nearest landmarks, with how many it then meets."""
    known = _known(axes, parts)
    reach = max(map(abs, linework.bounds))
    known = [(point, radius) for point, radius in known if abs(point + axes.offset) < reach + radius + 1]
    steps = (point - other for point, radius in _seen(linework) for other, size in known if abs(radius - size) < _BIN)
    offsets = [axes.offset, *(step for step in steps if abs(step - axes.offset) < 2 * SAME_PLACE)]
    scored = [(_score(offset, known, seen), offset) for offset in offsets[:8]]
    score, offset = max(scored, key=lambda pair: pair[0])
    return score, replace(axes, offset=offset)


def _by_outline(
    axes: Projection, linework: Linework, parts: list[Occurrence], tight: bool = False
) -> Projection | None:
    """The box around the edges is the box around the model. Quick boxes are often loose; tight ones are slow."""
    into_view = App.Matrix(*axes.x, 0, *axes.y, 0, *axes.normal, 0, 0, 0, 0, 1)
    box = App.BoundBox()
    for each in parts:
        shape = _placed(each, into_view)
        box.add(shape.optimalBoundingBox(False) if tight else shape.BoundBox)
    low, high = linework.tight_bounds if tight else linework.bounds
    if abs(high - low - complex(box.XLength, box.YLength)) > _BIN:
        return None
    return replace(axes, offset=(low + high) / 2 - complex(box.Center.x, box.Center.y))


def _placed(occurrence: Occurrence, then: App.Matrix) -> Shape:
    shape = Part.Shape(anatomy(occurrence.part).shape)
    shape.Placement = App.Placement(then if occurrence.matrix is None else then * occurrence.matrix)
    return shape


def _by_landmarks(
    axes: Projection, linework: Linework, parts: list[Occurrence], least_share: float = 0.25
) -> Projection | None:
    seen, known = _seen(linework), _known(axes, parts)
    if not seen or not known:
        return None
    keys = set(map(_key, seen))
    ordered = sorted(seen, key=lambda mark: mark[0].real + 0.37 * mark[0].imag)
    anchors = {*ordered[:: max(len(ordered) // 12, 1)], ordered[-1], *sorted(seen, key=lambda mark: mark[1])[-3:]}
    steps = {
        (anchor, *_key((anchor[0] - point, 0))): anchor[0] - point
        for anchor in anchors
        for point, radius in known
        if abs(radius - anchor[1]) < _BIN
    }
    votes = Counter(key[1:] for key in steps)
    offsets = {key[1:]: step for key, step in steps.items()}
    # Among equals, as in a regular pattern, take the one that centres the model.
    xs, ys = [point.real for point, _ in known], [point.imag for point, _ in known]
    centred = -complex(min(xs) + max(xs), min(ys) + max(ys)) / 2
    likely = sorted(votes, key=lambda key: (-votes[key], abs(offsets[key] - centred)))[:12]
    scored = [(_score(offsets[key], known, keys), -abs(offsets[key] - centred), key) for key in likely]
    score, _, best = max(scored, default=(0, 0.0, ()))
    if not score:
        return None
    # Curved edges end at points that the model has no corner for, so circles that agree are proof enough.
    circles = {_key(mark) for mark in seen if mark[1]}
    round_ones = _score(offsets[best], known, circles)
    if score < max(min(len(keys), 2), least_share * min(len(keys), len(known))) and round_ones < max(
        2, len(circles) / 2
    ):
        return None
    return replace(axes, offset=offsets[best])


def _score(offset: complex, known: list[_Landmark], seen: set[tuple[int, ...]]) -> int:
    return len(seen.intersection(_key((point + offset, radius)) for point, radius in known))


def _key(landmark: _Landmark) -> tuple[int, ...]:
    return bin_of(landmark[0].real, _BIN), bin_of(landmark[0].imag, _BIN), bin_of(landmark[1], _BIN)


def _seen(linework: Linework) -> list[_Landmark]:
    marks: list[_Landmark] = []
    for each in map(linework.edge, range(len(linework.edges))):
        if isinstance(each, Arc):
            marks.append((each.centre, each.radius))
        elif isinstance(each, Line):
            marks += [(each.start, 0.0), (each.end, 0.0)]
    return list({_key(mark): mark for mark in marks}.values())


def _known(axes: Projection, parts: list[Occurrence]) -> list[_Landmark]:
    marks: list[tuple[Vector, float]] = []
    for occurrence in parts:
        known, matrix = anatomy(occurrence.part), occurrence.matrix
        marks += [(point if matrix is None else matrix.multVec(point), 0.0) for point in known.corners]
        for surface in (each.moved(matrix) for each in known.round_surfaces):
            across = surface.axis.cross(axes.normal)
            for end, size in ((-1, surface.size), (1, surface.small_size or surface.size)):
                centre = surface.centre + surface.spans[0] * end
                if across.Length < PARALLEL:
                    marks.append((centre, size / 2))
                elif across.Length > 1 - PARALLEL**2:
                    marks += [(centre + across * (side * size / 2), 0.0) for side in (-1, 1)]
    flat = [(axes.flat(point), radius) for point, radius in marks if axes.front(point) > -math.inf]
    return list({_key(mark): mark for mark in flat}.values())
