"""The surfaces of one part, in its own coordinates, with split faces joined again."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from itertools import count, product
from typing import Hashable, Iterable

import Part

from ..engine.designation import HOLE
from ..engine.geometric import CONE, CYLINDER, PLANE
from ..host import Object, Shape, Vector
from .recognise import Patch, recognise
from .spatial import BoxIndex, bin_of
from .surface import NEAR, PLANES, Row, Surface, carrier_key, parallel, unit
from .widths import facing_pairs

_KEPT = 256
_serials = count()
_known: dict[str, Anatomy] = {}


class Anatomy:
    """What has been recognised in one shape. Each form is worked out when first asked for."""

    def __init__(self, shape: Shape) -> None:
        self.shape, self.serial = shape, next(_serials)
        self._surfaces: dict[str, list[Surface]] = {}
        self._rows: dict[str, dict[Row, Surface]] = {}

    @cached_property
    def faces(self) -> list[Shape]:
        return list(self.shape.Faces)

    @cached_property
    def corners(self) -> list[Vector]:
        return [vertex.Point for vertex in self.shape.Vertexes]

    @property
    def round_surfaces(self) -> list[Surface]:
        return self.surfaces(CYLINDER) + self.surfaces(CONE)

    def surfaces(self, form: str) -> list[Surface]:
        """Every surface of one form; for two planes, those that face each other directly."""
        if form not in self._surfaces:
            self._surfaces[form] = self._find(form)
        return self._surfaces[form]

    def by_row(self, form: str) -> dict[Row, Surface]:
        """The surfaces of one form, by their saved description."""
        if form not in self._rows:
            self._rows[form] = {surface.row: surface for surface in self.surfaces(form)}
        return self._rows[form]

    def of_face(self, index: int) -> Surface:
        """The surface that a face, counted from 1, is part of."""
        return next(each for each in self.surfaces(self._patches[index - 1].surface.form) if index in each.faces)

    def coinciding(self, other: Surface) -> Surface | None:
        """The one surface of this part that lies where another does."""
        found = [each for each in self.surfaces(other.form) if each.coincides(other)]
        return found[0] if len(found) == 1 else None

    @cached_property
    def _patches(self) -> list[Patch]:
        solid_of = self._solids()
        return [recognise(face, index, solid_of.get(index, 0)) for index, face in enumerate(self.faces, 1)]

    def _solids(self) -> dict[int, int]:
        if self.shape.countElement("Solid") < 2:
            return {}
        hashed = defaultdict(list)
        for index, face in enumerate(self.faces, 1):
            hashed[face.hashCode()].append(index)
        return {
            index: number
            for number, solid in enumerate(self.shape.Solids)
            for face in solid.Faces
            for index in hashed[face.hashCode()]
            if face.isSame(self.faces[index - 1])
        }

    def _find(self, form: str) -> list[Surface]:
        if form == PLANES:
            return facing_pairs(self.surfaces(PLANE), self.faces)
        patches = [patch for patch in self._patches if patch.surface.form == form]
        if form == CYLINDER:
            joined = _join_cylinders(patches)
        elif form == PLANE:
            joined = [each for group in _on_one_carrier(patches) for each in self._join_planes(group)]
        elif form == CONE:
            joined = _join_cones(patches)
        else:
            joined = [patch.surface for patch in patches]
        return sorted(joined, key=lambda surface: surface.faces)

    def _join_planes(self, patches: list[Patch]) -> list[Surface]:
        """Join coplanar faces that meet at a corner or an edge, as unrefined booleans leave them."""
        if len(patches) == 1:
            return [patches[0].surface]
        groups: dict[Hashable, list[Surface]] = {}
        group_at: dict[Hashable, Hashable] = {}
        merged_into: dict[Hashable, Hashable] = {}
        for own, patch in enumerate(patches):
            groups[own] = [patch.surface]
            for vertex in self.faces[patch.surface.faces[0] - 1].Vertexes:
                other = group_at.setdefault(tuple(bin_of(value, NEAR) for value in vertex.Point), own)
                while other in merged_into:
                    other = merged_into[other]
                if other != own:
                    groups[own] += groups.pop(other)
                    merged_into[other] = own
        return [_united(sorted(group, key=lambda surface: surface.faces)) for group in groups.values()]


def anatomy(part: Object) -> Anatomy:
    """The part's anatomy, remembered until its shape changes."""
    shape = Part.getShape(part, transform=False, noElementMap=True)
    known = _known.pop(part.FullName, None)
    if known is None or shape.isNull() or not known.shape.isPartner(shape):
        known = Anatomy(Part.Compound([]) if shape.isNull() else shape)
    _known[part.FullName] = known
    if len(_known) > _KEPT:
        del _known[next(iter(_known))]
    return known


def forget() -> None:
    """Let go of the remembered shapes."""
    _known.clear()


def _on_one_carrier(patches: list[Patch]) -> Iterable[list[Patch]]:
    groups = defaultdict(list)
    for patch in patches:
        surface = patch.surface
        groups[surface.solid, surface.kind, bin_of(surface.size, 2 * NEAR), carrier_key(surface)].append(patch)
    return groups.values()


def _join_cones(patches: list[Patch]) -> list[Surface]:
    halves = defaultdict(list)
    for patch in patches:
        halves[patch.surface.solid, patch.surface.row].append(patch.surface)
    return [_united(group) for group in halves.values()]


def _join_cylinders(patches: list[Patch]) -> list[Surface]:
    groups, joined = _on_one_carrier(patches), []
    holes: BoxIndex[Surface] | None = None
    for group in groups:
        if len(group) > 1:
            group.sort(key=lambda patch: _ends(patch.surface)[0])
        runs, reached = [[group[0]]], None
        for patch in group[1:]:
            reached = max(_ends(runs[-1][-1].surface)[1], -math.inf if reached is None else reached)
            start = _ends(patch.surface)[0]
            if start > reached + NEAR:
                holes = holes or BoxIndex((p.surface.box(NEAR), p.surface) for p in patches if p.surface.kind == HOLE)
                if not _cross_hole_between(patch.surface, reached, start, holes):
                    runs.append([])
            runs[-1].append(patch)
        for run in runs:
            surface = _united([patch.surface for patch in run])
            joined.append(surface if _has_opposite_points(run) else replace(surface, opposed=False))
    return joined


def _ends(surface: Surface) -> tuple[float, float]:
    middle, half = surface.centre.dot(surface.axis), surface.spans[0].Length
    return middle - half, middle + half


def _cross_hole_between(bore: Surface, start: float, end: float, holes: BoxIndex[Surface]) -> bool:
    """Whether the gap in a bore is just where a wider hole crosses it."""
    gap = bore.centre + bore.axis * ((start + end) / 2 - bore.centre.dot(bore.axis))
    return bore.kind == HOLE and any(
        not parallel(hole.axis, bore.axis)
        and (gap - hole.centre).cross(hole.axis).Length < hole.size / 2
        and end - start <= hole.size / hole.axis.cross(bore.axis).Length + NEAR
        for hole in holes.overlapping([(value, value) for value in gap])
    )


def _has_opposite_points(run: list[Patch]) -> bool:
    return any(
        (one.arc + other.arc) / 2 > 0.05 + math.acos(max(-1.0, min(1.0, -one.towards.dot(other.towards))))
        for one, other in product(run, run)
        if one.towards is not None
    )


def _united(pieces: list[Surface]) -> Surface:
    first = pieces[0]
    if len(pieces) == 1:
        return first
    centre, spans = first.centre, []
    for way in (unit(span) for span in first.spans if span.Length):
        offsets = [((piece.centre - first.centre).dot(way), piece.reach(way)) for piece in pieces]
        low, high = min(at - reach for at, reach in offsets), max(at + reach for at, reach in offsets)
        centre = centre + way * ((low + high) / 2)
        spans.append(way * ((high - low) / 2))
    faces = tuple(sorted(index for piece in pieces for index in piece.faces))
    return replace(first, centre=centre, spans=tuple(spans), faces=faces)
