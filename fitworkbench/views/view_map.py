"""One view and the model behind it: which parts it shows, and which feature a span measures."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property
from itertools import product
from typing import Iterator, Sequence

from .. import host
from ..engine.geometric import CYLINDER, PLANE
from ..host import Document, Object
from ..model.anatomy import anatomy
from ..model.features import SurfaceInstance
from ..model.parts import Occurrence
from ..model.spatial import BoxIndex, along, box_around, direction
from ..model.surface import NEAR, PARALLEL, PLANES, Surface, between, parallel
from ..model.widths import face_each_other
from . import drawn_parts, pages
from .linework import Linework
from .measures import Measure
from .projection import SAME_PLACE, Projection, projections

SAME_SIZE = 2e-3  # mm by which a projected size may differ from the true one

_SETTINGS = ("Direction", "XDirection", "Rotation", "SectionNormal", "SectionOrigin", "AnchorPoint", "Radius")
_projected: dict[str, tuple[object, ...]] = {}  # views that we have projected ourselves, which takes long


class ViewMap:
    """Valid until the model or the view changes. Everything is worked out when first asked for."""

    def __init__(self, view: Object) -> None:
        self.view = view
        self._indexes: dict[str, BoxIndex[SurfaceInstance]] = {}
        self._measured: dict[Measure, list[SurfaceInstance]] = {}
        self._built_on: dict[Object, list[Occurrence]] = {}

    @cached_property
    def linework(self) -> Linework:
        return Linework(self.view)

    @cached_property
    def standing(self) -> list[Occurrence]:
        """The occurrences behind the view, where the model has them."""
        return drawn_parts.standing(self.view)

    @cached_property
    def drawn(self) -> list[Occurrence]:
        return drawn_parts.as_drawn(self.standing)

    @cached_property
    def parts(self) -> dict[Object, list[Occurrence]]:
        """The drawn occurrences, by part."""
        found = defaultdict(list)
        for each in self.drawn:
            found[each.part].append(each)
        return dict(found)

    @cached_property
    def projections(self) -> list[Projection]:
        return projections(self.view, self.linework, self.drawn)

    @cached_property
    def origin(self) -> complex:
        """Where the view's centre is on the page."""
        return pages.position(self.view)

    @cached_property
    def lettered_like(self) -> Object | None:
        return pages.first_dimension(pages.require_page(self.view))

    @property
    def signature(self) -> tuple[object, ...]:
        """Equal for as long as the model, the view's settings and its picture all stay the same."""
        parts = [(anatomy(each.part).serial, each.matrix and each.matrix.A) for each in self.drawn]
        settings = [str(getattr(self.view, name, "")) for name in _SETTINGS]
        return parts, settings, [round(each.CenterOfMass.Length, 3) for each in self.linework.edges]

    def on_page(self, point: complex) -> complex:
        return self.origin + point * self.linework.scale

    def shows(self, part: Object) -> bool:
        return part in self.parts or bool(self._successors(part))

    def instances(self, part: Object, surface: Surface) -> list[SurfaceInstance]:
        """Each place where the view has this surface: on the part, or unchanged on something made from it."""
        if part in self.parts:
            return [SurfaceInstance(each, surface) for each in self.parts[part]]
        placed = surface.moved(part.Placement.toMatrix()) if hasattr(part, "Placement") else surface
        found = []
        for each in self._successors(part):
            pieces = [anatomy(each.part).coinciding(piece) for piece in placed.walls or (placed,)]
            kept = [piece for piece in pieces if piece is not None]
            same = None if len(kept) < len(pieces) else between(*kept) if placed.walls else kept[0]
            if same is not None:
                found.append(SurfaceInstance(each, same))
        return found

    def picked(self, instances: Sequence[SurfaceInstance]) -> list[SurfaceInstance]:
        """The view's own sites for just those occurrences that were picked in the model."""
        found = []
        for instance in instances:
            row, same = instance.placed.row, (each for each in self.standing if each.part == instance.part)
            keys = [each.key for each in same if instance.surface.moved(each.matrix).row == row]
            found += [
                SurfaceInstance(each, instance.surface)
                for each in self.parts.get(instance.part, ())
                if each.key in keys
            ]
        return found

    def measures(self, measure: Measure, surface: Surface) -> Projection | None:
        """The projection in which a span is the true size of a placed surface, if there is one."""
        if abs(measure.size - surface.size) > SAME_SIZE:
            return None
        return next((each for each in self.projections if _measures(measure, surface, each)), None)

    def measured_by(self, measure: Measure) -> list[SurfaceInstance]:
        """The features of size that a span measures, the one in front first."""
        if measure not in self._measured:
            self._measured[measure] = self._measured_by(measure)
        return self._measured[measure]

    def _measured_by(self, measure: Measure) -> list[SurfaceInstance]:
        margin = SAME_PLACE + (0 if measure.is_circle else NEAR)
        ends = (measure.start,) if measure.is_circle else (measure.start, measure.end)
        near = dict.fromkeys(instance for end in ends for instance in self.near(CYLINDER, end, margin))
        return self._in_front_first(measure, [*near, *(() if measure.is_circle else self._widths(measure))])

    def near(self, form: str, point: complex, margin: float) -> list[SurfaceInstance]:
        """The surfaces of a form whose picture's box holds a point."""
        if form not in self._indexes:
            instances = [
                SurfaceInstance(each, surface) for each in self.drawn for surface in anatomy(each.part).surfaces(form)
            ]
            self._indexes[form] = BoxIndex(
                (box_around(middle - corner, middle + corner), instance)
                for instance, axes in product(instances, self.projections)
                for placed in [instance.placed]
                for middle, corner in [(axes.at(placed.centre), complex(placed.reach(axes.x), placed.reach(axes.y)))]
            )
        return self._indexes[form].overlapping(box_around(point, point, margin))

    def _in_front_first(self, measure: Measure, instances: list[SurfaceInstance]) -> list[SurfaceInstance]:
        ranked = []
        for instance in instances:
            placed = instance.placed
            axes = self.measures(measure, placed)
            if axes is not None:  # from the side, a slot's round ends have the slot's own lines
                ranked.append(
                    (
                        (placed.opposed or measure.is_circle, axes.cuts_open(placed), round(axes.depths(placed)[1], 3)),
                        instance,
                    )
                )
        return [instance for _, instance in sorted(ranked, key=lambda pair: pair[0], reverse=True)]

    def _widths(self, measure: Measure) -> Iterator[SurfaceInstance]:
        ways = [axes.lifted(measure.way) for axes in self.projections]
        walls = [
            [
                instance
                for instance in self.near(PLANE, end, SAME_PLACE)
                if any(parallel(instance.placed.axis, way) for way in ways)
            ]
            for end in (measure.start, measure.end)
        ]
        for first, second in product(*walls):
            width = between(first.surface, second.surface) if first.occurrence is second.occurrence else None
            if (
                width
                and abs(width.size - measure.size) < SAME_SIZE
                and face_each_other(width, anatomy(first.part).faces)
            ):
                yield SurfaceInstance(first.occurrence, width)

    def _successors(self, part: Object) -> list[Occurrence]:
        if part not in self._built_on:
            later = (group for other, group in self.parts.items() if part in other.OutListRecursive)
            self._built_on[part] = [each for group in later for each in group]
        return self._built_on[part]


class ViewMaps:
    """The maps of a document's views, for the length of one action."""

    def __init__(self, doc: Document) -> None:
        self.doc = doc
        self._maps: dict[str, ViewMap] = {}

    def __getitem__(self, view: Object) -> ViewMap:
        if view.Name not in self._maps:
            self._maps[view.Name] = ViewMap(view)
        return self._maps[view.Name]

    @cached_property
    def all(self) -> list[ViewMap]:
        return [self[view] for view in pages.views(self.doc)]

    def showing(self, part: Object) -> list[ViewMap]:
        return [each for each in self.all if each.shows(part)]

    def reproject(self, views: list[Object]) -> None:
        """Project views again. FreeCAD leaves them stale after an undo, and 1.0 after a recompute it dropped."""
        for view in dict.fromkeys(views):
            if _projected.get(view.FullName) == self[view].signature:
                continue
            chain = [view]
            while getattr(chain[0], "BaseView", None) is not None:
                chain.insert(0, chain[0].BaseView)
            for each in chain:
                host.wait_for_views()
                each.recompute()
                self._maps.pop(each.Name, None)
            host.wait_for_views()
            if not host.THREADED_VIEWS:
                for dimension in pages.dimensions_of(view):
                    dimension.recompute()
            _projected[view.FullName] = self[view].signature
        self.__dict__.pop("all", None)

    def doubt(self, views: list[Object]) -> None:
        """Before a refusal rests on what a view lacks, make sure that 1.0 has not dropped its recompute."""
        if host.THREADED_VIEWS:
            self.reproject(views)


def across(surface: Surface, axes: Projection) -> complex | None:
    """The direction in which a view shows the true width of a slot, a key or a cylinder seen from the side."""
    if abs(surface.axis.dot(axes.normal)) > PARALLEL:
        return None
    return direction(axes.flat(surface.axis)) * (1j if surface.is_round else 1)


def _measures(measure: Measure, surface: Surface, axes: Projection) -> bool:
    if axes.cuts:
        far, near = axes.depths(surface)
        if near < far + NEAR:
            return False
    centre = axes.at(surface.centre)
    end_on = surface.form == CYLINDER and parallel(surface.axis, axes.normal)
    if measure.is_circle:
        return end_on and abs(measure.start - centre) < SAME_PLACE
    way = measure.way if end_on else across(surface, axes)
    if way is None or surface.form not in (CYLINDER, PLANES) or abs(along(way, measure.way * 1j)) > 10 * PARALLEL:
        return False
    reach = 0.0 if end_on else surface.reach(axes.lifted(way * 1j))
    beside = min(abs(along(end - centre, way * 1j)) for end in (measure.start, measure.end))
    if surface.walls:  # walls of unequal height reach past what they share
        reach = max(
            abs(along(axes.at(wall.centre) - centre, way * 1j)) + wall.reach(axes.lifted(way * 1j))
            for wall in surface.walls
        )
    return abs(along((measure.start + measure.end) / 2 - centre, way)) < SAME_PLACE and beside < reach + SAME_PLACE
