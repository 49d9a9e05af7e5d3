"""Refuses a reading that is only a projection: a slanted view, an ellipse, a chord through a bore."""

from __future__ import annotations

from typing import Sequence

from ..engine.errors import FitError
from ..engine.geometric import CYLINDER, PLANE
from ..host import Object
from ..model.anatomy import anatomy
from ..model.features import SurfaceInstance
from ..model.spatial import along
from ..model.surface import PARALLEL, Surface, parallel
from ..views.measures import Measure
from ..views.projection import SAME_PLACE
from ..views.unusable import why_unusable
from ..views.view_map import ViewMap, across


def require_true_size(label: str, view: ViewMap, names: Sequence[str], measure: Measure | None) -> None:
    """Refuse what is measured between these elements of a view, unless it is a size of the part."""
    if any(map(view.linework.is_cosmetic, names)):
        return
    if not view.projections and view.parts and _is_plain(view.view):
        raise FitError(f"{label} is on no known hole or shaft. {why_unusable(view)}")
    if view.view.Perspective:
        raise FitError(f"{label} measures a foreshortened picture. {why_unusable(view)}")
    if measure is not None:
        if measure.is_circle:
            return
        if _is_cut_short(view, measure, names):
            raise FitError(f"{label} ends where the detail is cut off, so it is no size of the part. Use another view.")
    if _is_foreshortened(view, measure):
        raise FitError(
            f"{label} measures a foreshortened picture, not the true size. Use a view that looks squarely at it."
        )


def _is_cut_short(view: ViewMap, measure: Measure, names: Sequence[str]) -> bool:
    between_lines = len(names) == 2 and all(name.startswith("Edge") for name in names)
    if between_lines or not view.view.isDerivedFrom("TechDraw::DrawViewDetail"):
        return False
    return bool(max(abs(measure.start), abs(measure.end)) > view.view.Radius - SAME_PLACE)


def _is_plain(view: Object) -> bool:
    return not view.Perspective and not view.isDerivedFrom("TechDraw::DrawBrokenView")


def _is_foreshortened(view: ViewMap, measure: Measure | None) -> bool:
    if view.projections and not _is_square_on(view):
        return True
    return measure is not None and _is_chord(view, measure)


def _is_square_on(view: ViewMap) -> bool:
    """Whether the view looks squarely at any plane or round surface of its parts."""
    for part, occurrences in view.parts.items():
        for occurrence in occurrences:
            for surface in anatomy(part).surfaces(PLANE) + anatomy(part).round_surfaces:
                if _looks_squarely_at(view, SurfaceInstance(occurrence, surface).placed):
                    return True
    return False


def _looks_squarely_at(view: ViewMap, placed: Surface) -> bool:
    for axes in view.projections:
        from_the_side = placed.is_round and abs(placed.axis.dot(axes.normal)) < PARALLEL
        if from_the_side or parallel(placed.axis, axes.normal):
            return True
    return False


def _is_chord(view: ViewMap, measure: Measure) -> bool:
    """Whether the measure is the width that an off-centre section leaves of a cylinder."""
    middle = (measure.start + measure.end) / 2
    for instance in view.near(CYLINDER, middle, SAME_PLACE):
        placed = instance.placed
        for axes in view.projections:
            way = across(placed, axes)
            if way is None or not axes.cuts_open(placed):
                continue
            off_axis = abs(along(middle - axes.at(placed.centre), way))
            if off_axis > SAME_PLACE:
                continue
            depth = axes.front(placed.centre) - placed.centre.dot(axes.normal)
            diameter = abs(complex(measure.size, 2 * depth))  # of the circle that has this chord at this depth
            if abs(diameter - placed.size) < SAME_PLACE and abs(along(measure.way, way)) > 0.99:
                return True
    return False
