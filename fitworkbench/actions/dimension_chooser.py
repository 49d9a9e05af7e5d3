"""Chooses the dimension that will carry a callout: one that is there, or where to make one."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Sequence

from ..callouts import links
from ..engine.designation import HOLE
from ..engine.errors import FitError
from ..host import Document, Object
from ..model import records
from ..model.features import SurfaceInstance
from ..model.spatial import BoxIndex, box_around
from ..views import pages
from ..views.feature_edges import ABSENT, FeatureEdges, is_foremost, sight
from ..views.measures import DIAMETER, Measure, measure_of
from ..views.projection import SAME_PLACE
from ..views.view_map import SAME_SIZE, ViewMap, ViewMaps
from .size_targets import refusal_of


@dataclass(frozen=True, eq=False)
class PlannedDimension:
    """An existing dimension, or else the sight for a new one."""

    view: ViewMap
    dimension: Object | None = None
    sight: FeatureEdges | None = None
    instance: SurfaceInstance | None = None


class DimensionChooser:
    """Hands each existing dimension out once."""

    def __init__(self, maps: ViewMaps, callouts_too: bool = False) -> None:
        self.maps, self._callouts_too = maps, callouts_too
        self._dimensions: dict[ViewMap, BoxIndex[tuple[Object, Measure]]] = {}
        self._taken: set[str] = set()
        self._doubted: set[str] = set()

    def take(self, dimension: Object) -> None:
        self._taken.add(dimension.Name)

    def choose(
        self, views: Sequence[ViewMap], instances: Sequence[SurfaceInstance], only_there: bool = False
    ) -> PlannedDimension | str:
        """The best spot for any of some equal features, or why the first view has none."""
        found = self._spots(views, instances, only_there)
        stale = [view.view for view in views if view.view.Name not in self._doubted]
        if stale and all(isinstance(each, str) for each in found):
            self._doubted.update(view.Name for view in stale)
            self.maps.doubt(stale)
            found = self._spots(views, instances, only_there)
        spots = [each for each in found if isinstance(each, PlannedDimension)]
        if not spots:
            return str(found[0]) if found else ABSENT
        best = max(spots, key=_merit)
        if best.dimension is not None:
            self.take(best.dimension)
        return best

    def refusal(self, views: Sequence[ViewMap], instances: Sequence[SurfaceInstance], reason: str) -> FitError:
        """Say that these views do not show a feature, and which do."""
        others = [
            each for each in self.maps.showing(instances[0].part) if each.view not in [view.view for view in views]
        ]
        able = [
            each.view.view.Label for each in self._spots(others, instances, False) if isinstance(each, PlannedDimension)
        ]
        remedy = (
            f"It is shown in {', '.join(able)}" if able else "No view shows it: add one along its axis, or a section"
        )
        where = views[0].view.Label if len(views) == 1 else "every view"
        return FitError(
            f"The {instances[0]} {reason if len(views) == 1 else 'is hidden or foreshortened in'} {where}. {remedy}."
        )

    def _spots(
        self, views: Sequence[ViewMap], instances: Sequence[SurfaceInstance], only_there: bool
    ) -> list[PlannedDimension | str]:
        return [self._spot(self.maps[view.view], instances, only_there) for view in views]

    def _spot(self, view: ViewMap, instances: Sequence[SurfaceInstance], only_there: bool) -> PlannedDimension | str:
        here = _in_view(view, instances, only_there)
        for instance in here:
            dimension = self._existing(view, instance)
            if dimension is not None:
                return PlannedDimension(view, dimension, instance=instance)
        reason = ABSENT
        for instance in here:
            found = sight(view, instance)
            if isinstance(found, FeatureEdges):
                return PlannedDimension(view, sight=found, instance=instance)
            reason = found
        return reason

    def _existing(self, view: ViewMap, instance: SurfaceInstance) -> Object | None:
        if view not in self._dimensions:
            usable = [each for each in pages.dimensions_of(view.view) if self._usable(each)]
            spans = [(each, measure_of(each, view.linework)) for each in usable]
            self._dimensions[view] = BoxIndex(
                (box_around(measure.start, measure.start if measure.is_circle else measure.end), (each, measure))
                for each, measure in spans
                if measure and abs(abs(each.getRawValue()) - measure.size) < SAME_SIZE
            )
        placed = instance.placed
        for axes in view.projections if self._dimensions[view] else ():
            centre, corner = axes.at(placed.centre), complex(placed.reach(axes.x), placed.reach(axes.y))
            for dimension, measure in self._dimensions[view].overlapping(
                box_around(centre - corner, centre + corner, SAME_PLACE)
            ):
                if dimension.Name not in self._taken and is_foremost(view, measure, placed):
                    return dimension
        return None

    def _usable(self, dimension: Object) -> bool:
        return self._callouts_too if links.is_ours(dimension) else not refusal_of(dimension)


def new_dimensions(doc: Document, sights: Sequence[FeatureEdges]) -> list[Object]:
    """A plain dimension on each sight, lettered like the view's others. They are not on the page yet."""
    made = [doc.addObject(pages.DIMENSION, name) for _, name in zip(sights, records.free_names(doc, "FitDimension"))]
    for dimension, found in zip(made, sights):
        _set_up(dimension, found)
    return made


def _set_up(dimension: Object, found: FeatureEdges) -> None:
    view = found.map.view
    dimension.Type = found.type
    dimension.References2D = [(view, reference) for reference in found.references]
    is_round = found.type == DIAMETER or (found.instance is not None and found.instance.surface.is_round)
    dimension.FormatSpec = "⌀%.3w" if is_round else "%.3w"
    like = found.map.lettered_like if dimension.ViewObject is not None else None
    for style in ("Font", "Fontsize", "Arrowsize", "LineWidth"):
        if like is not None and hasattr(like.ViewObject, style):
            setattr(dimension.ViewObject, style, getattr(like.ViewObject, style))


def put_on_pages(new: list[Object], maps: ViewMaps) -> None:
    """Show new dimensions, and make sure TechDraw reads on their edges what we read."""
    by_view: dict[Object, list[Object]] = {}
    for dimension in new:
        by_view.setdefault(pages.view_of(dimension), []).append(dimension)
    for view, own in by_view.items():
        pages.add_to_page(pages.page_of(view), own)
        if view.ViewObject is not None and "Touched" not in view.State:
            view.touch()  # which has the tree file the dimensions under it
            view.purgeTouched()
        for dimension in own:
            pages.redraw(dimension)
        # One circle stands for all; lines can be measured in more ways than one.
        for dimension in own[:1] + [each for each in own[1:] if each.Type != DIAMETER]:
            measure = measure_of(dimension, maps[view].linework)
            if measure is None or abs(dimension.getRawValue() - measure.size) > SAME_SIZE:
                raise FitError(
                    f"TechDraw cannot measure the feature on the edges of {view.Label}. "
                    "Turn on Keep Updated for the page, or choose another view."
                )


def _in_view(view: ViewMap, instances: Sequence[SurfaceInstance], only_there: bool) -> list[SurfaceInstance]:
    """The view's own sites for some features: those in the picked occurrences first, then the outermost."""
    surfaces = {(instance.part, instance.surface.row): instance for instance in instances}.values()
    found = [own for instance in surfaces for own in view.instances(instance.part, instance.surface)]
    if len(found) < 2:
        return found
    there = view.picked(instances)
    at = {(instance.occurrence.key, instance.surface.row) for instance in there}

    def outward(instance: SurfaceInstance) -> float:
        at = view.projections[0].at(instance.placed.centre) if view.projections else 0j
        return -round(abs(at) + 0.01 * at.real + 0.02 * at.imag, 3)

    rest = (
        []
        if only_there and there
        else [instance for instance in found if (instance.occurrence.key, instance.surface.row) not in at]
    )
    return sorted(there, key=outward) + sorted(rest, key=outward)


def _merit(spot: PlannedDimension) -> tuple[bool, bool, bool, float]:
    """A dimension that is there; the part alone; a bore as a circle and a shaft from the side; a large scale."""
    assert spot.instance is not None
    usual = spot.sight is None or (spot.sight.type == DIAMETER) == (spot.instance.surface.kind == HOLE)
    return spot.dimension is not None, len(spot.view.parts) == 1, usual, round(spot.view.linework.scale, 3)
