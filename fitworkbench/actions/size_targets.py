"""Reads what the user pointed at: features, mates, faces, view edges and dimensions."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Iterator, Sequence

import FreeCAD as App

from ..callouts import links
from ..callouts.drawing import Drawing, instances_in
from ..engine.designation import HOLE
from ..engine.errors import FitError
from ..engine.geometric import CYLINDER, PLANE
from ..engine.typed import is_thread, read_text
from ..following.follow import UNREADABLE
from ..host import Document, Object
from ..model.anatomy import anatomy
from ..model.features import Feature, SurfaceInstance, features_of_size, instance_of, picked, unplaced
from ..model.mates import mating
from ..model.parts import require_object
from ..model.spatial import along
from ..model.surface import PARALLEL, parallel
from ..views import pages
from ..views.feature_edges import FeatureEdges
from ..views.linework import Arc
from ..views.measures import ANGULAR, DIAMETER, DISTANCE, LINEAR, Measure, measure_between, measure_of, references
from ..views.projection import SAME_PLACE
from ..views.readings import measured_value
from ..views.view_map import SAME_SIZE, ViewMap, across

_EXPECTED = "a feature, a mate, (obj, 'Face7'), a dimension, or a list of those"
_TEXT_PROPERTIES = ("FormatSpec", "OverTolerance", "UnderTolerance", "Arbitrary", "EqualTolerance")


@dataclass(frozen=True, eq=False)
class SizeTarget:
    """One thing to tolerance. `sides` holds its equal features, or the holes and the shafts of a pair.

    It is empty where a dimension or edge leads to no feature; `size` is then all that is known.
    """

    sides: tuple[tuple[SurfaceInstance, ...], ...]
    size: float
    dimension: Object | None = None
    view: ViewMap | None = None
    edges: FeatureEdges | None = None  # the view edges that were picked, if no dimension is on them yet
    unpicked: str = ""  # the kind of the side that comes along as the recorded mate of what was picked

    @property
    def is_angle(self) -> bool:
        return self.dimension is not None and self.dimension.Type in ANGULAR


def items(target: Any) -> list[Any]:
    """A target as a flat list of features, mates, (object, names) pairs and objects."""
    if isinstance(target, (tuple, list)) and len(target) == 2:
        if isinstance(target, tuple) and all(isinstance(each, Feature) for each in target):
            return [target]
        names = [target[1]] if isinstance(target[1], str) else target[1]
        if isinstance(names, (tuple, list)) and names and all(isinstance(name, str) for name in names):
            return [(require_object(target[0], _EXPECTED), tuple(names))]
    if isinstance(target, (tuple, list)):
        return [item for each in target for item in items(each)]
    return [target if isinstance(target, Feature) else require_object(target, _EXPECTED)]


def objects_of(found: list[Any]) -> list[Object]:
    """The document objects that some items are on."""
    firsts = (item[0] if isinstance(item, tuple) else item for item in found)
    distinct = dict.fromkeys(each.object if isinstance(each, Feature) else each for each in firsts)
    return [require_object(each, _EXPECTED) for each in distinct]


def document_of(found: list[Any], view: Object | None = None) -> Document:
    """The document an action on these items writes to."""
    if not found:
        raise FitError(f"There is nothing to work on. Give {_EXPECTED}.")
    if view is not None:
        return pages.require_view(view).Document
    documents = {obj.Document.Name: obj.Document for obj in objects_of(found)}
    if len(documents) > 1 and App.ActiveDocument not in documents.values():
        raise FitError(f"The targets are in several documents ({', '.join(documents)}). Name the view to write in.")
    return App.ActiveDocument if len(documents) > 1 else next(iter(documents.values()))


def size_targets_of(found: list[Any], drawing: Drawing) -> list[SizeTarget]:
    """What each item is a size of."""
    read, faces, look_up = [], [], lru_cache(maxsize=None)(anatomy)
    for item in found:
        if isinstance(item, Feature):
            read.append(_of_sites(instance_of(item, look_up)))
        elif not isinstance(item, tuple):
            read.append(of_dimension(item, drawing))
        elif isinstance(item[0], Feature):
            read.append(pair_of(instance_of(item[0]), instance_of(item[1])))
        elif item[0].isDerivedFrom(pages.VIEW):
            read += _of_edges(drawing.maps[pages.require_view(item[0])], item[1], drawing)
        elif item[0].isDerivedFrom(pages.DIMENSION):
            read.append(of_dimension(item[0], drawing))
        else:
            faces += [picked(item[0], name) for name in item[1]]
    return read + [_of_sites(instance) for instance in features_of_size(faces)]


def pair_of(first: SurfaceInstance, second: SurfaceInstance) -> SizeTarget:
    """Two features as a hole and its shaft."""
    if first.surface.kind == second.surface.kind:
        raise FitError(f"The {first} and the {second} are both {first.surface.kind}s. A fit needs a hole and a shaft.")
    if first.surface.form != second.surface.form:
        raise FitError(
            f"The {first} and the {second} do not mate: one is round and one is flat. Tolerance each alone. "
            "For a cylinder seen from the side, select both of its lines."
        )
    return _of_sites(first, second) if first.surface.kind == HOLE else _of_sites(second, first)


def of_dimension(dimension: Object, drawing: Drawing, any_text: bool = False) -> SizeTarget:
    """The feature behind a dimension. `any_text` admits one whose text could not carry a callout."""
    if not dimension.isDerivedFrom(pages.DIMENSION):
        raise FitError(f"{dimension.Label} is not a size. Select a face or edge of it; in a script, as (obj, 'Face7').")
    if links.is_ours(dimension):
        return _of_callout(dimension, drawing)
    view = pages.view_of(dimension)
    refusal = "" if any_text else refusal_of(dimension)
    if view is None or refusal:
        raise FitError(f"{dimension.Label} {refusal or 'is on no view. Repair its references first'}.")
    size_target = _of_measure(dimension, drawing.maps[view])
    if size_target is None or not size_target.sides:
        drawing.maps.doubt([view])
        size_target = _of_measure(dimension, drawing.maps[view])
    if size_target is None:
        raise FitError(f"{dimension.Label} reads zero: its edges are gone. Repair its references first.")
    if not size_target.sides:
        _require_true_size(
            dimension.Label,
            size_target,
            None if size_target.is_angle else measure_of(dimension, drawing.maps[view].linework),
        )
    return size_target


def refusal_of(dimension: Object) -> str:
    """Why a dimension cannot carry a callout, whatever it measures."""
    if dimension.Type == "Radius":
        return "is a radius, and a fit belongs on the diameter. Make it a diameter dimension, or select the face"
    if dimension.Type not in (DIAMETER, *LINEAR, *ANGULAR):
        return f"is of type {dimension.Type}, which is no size. Select a diameter or a distance"
    if dimension.TheoreticalExact:
        return "is theoretically exact, and so has no tolerance. Switch that off first"
    if dimension.Arbitrary:
        return "shows literal text instead of its value. Switch Arbitrary off first"
    if is_thread(read_text(dimension.FormatSpec).prefix):
        return "is a thread, which ISO 286 does not cover. Select a plain bore or shaft"
    if any(path.lstrip(".").startswith(_TEXT_PROPERTIES) for path, _ in dimension.ExpressionEngine):
        return "takes its text or tolerance from an expression. Clear the expression first"
    return ""


def _of_sites(*instances: SurfaceInstance) -> SizeTarget:
    return SizeTarget(tuple((instance,) for instance in instances), instances[0].surface.size)


def _of_callout(dimension: Object, drawing: Drawing) -> SizeTarget:
    wanted = next((each for each in drawing.callouts if each.dimension == dimension), None)
    if wanted is None:
        raise FitError(f"{dimension.Label} {UNREADABLE}")
    if any(each.lost for each in wanted.records) and wanted.problem:
        raise FitError(f"{dimension.Label} is broken. {wanted.problem.message}")
    sides = []
    for each in (each for each in wanted.records if each.surfaces):
        own = [instance for instance in instances_in(wanted.view, each) if instance.part == each.part]
        everywhere = getattr(each.record.spec, "every_occurrence", False)
        first = [instance for instance in own if everywhere or instance.occurrence is own[0].occurrence]
        sides.append(tuple(first) or tuple(unplaced(each.part, surface) for surface in each.surfaces))
    return SizeTarget(tuple(sides), float(drawing.sizings[wanted.records[0].obj.Name].measured), dimension, wanted.view)


def _of_measure(dimension: Object, view: ViewMap) -> SizeTarget | None:
    size = measured_value(dimension, view)
    if size < SAME_SIZE:
        return None
    measure = measure_of(dimension, view.linework)
    if measure is not None and abs(abs(dimension.getRawValue()) - size) > SAME_SIZE:
        dimension.recompute()
        reading = abs(dimension.getRawValue())
        if reading < SAME_SIZE:
            return None
        if abs(reading - size) > SAME_SIZE:
            return SizeTarget((), reading, dimension, view)
    cosmetic = any(map(view.linework.is_cosmetic, references(dimension)))
    return SizeTarget(() if measure is None or cosmetic else _sides(view, measure), size, dimension, view)


def _sides(view: ViewMap, measure: Measure) -> tuple[tuple[SurfaceInstance, ...], ...]:
    """The feature in front; on an assembly, with the one it mates."""
    found = view.measured_by(measure)
    pair = next((pair for pair in mating(found, found) if found[0] in pair), found[:1])
    return tuple((instance,) for instance in pair)


def _of_edges(view: ViewMap, names: Sequence[str], drawing: Drawing) -> Iterator[SizeTarget]:
    circles = all(isinstance(view.linework.element(name), Arc) for name in names)
    kind = DIAMETER if circles else DISTANCE
    for group in [(name,) for name in names] if circles else [tuple(names)]:
        measure = measure_between(kind, group, view.linework)
        where = f"{' and '.join(group)} of {view.view.Label}"
        if measure is None or measure.size < SAME_SIZE:
            raise FitError(f"{where} gives no size. Select a circle, or the two lines on either side of a feature.")
        cosmetic = any(map(view.linework.is_cosmetic, group))
        sides = () if cosmetic else _sides(view, measure)
        size_target = SizeTarget(sides, measure.size, None, view, FeatureEdges(view, kind, group, measure))
        if not sides:
            if kind == DISTANCE and len(group) == 1 and not cosmetic:
                raise FitError(f"{where} is one side only. Also select the line opposite it.")
            _require_true_size(where, size_target, measure)
            existing = (each for each in pages.dimensions_of(view.view) if set(references(each)) == set(group))
            size_target = next((of_dimension(each, drawing) for each in existing if not refusal_of(each)), size_target)
        yield size_target


def _require_true_size(name: str, size_target: SizeTarget, measure: Measure | None) -> None:
    """Refuse a reading that is only a projection: a slanted view, an ellipse, a chord through a bore."""
    view, dimension = size_target.view, size_target.dimension
    assert view is not None
    names = (
        references(dimension) if dimension is not None else size_target.edges.references if size_target.edges else ()
    )
    if not view.projections and view.parts and not any(map(view.linework.is_cosmetic, names)) and _is_plain(view.view):
        raise FitError(
            f"{name} cannot be matched to the model, so hole or shaft is unknown. Recompute, or use another view."
        )
    if any(map(view.linework.is_cosmetic, names)) or (
        measure is not None and measure.is_circle and not view.view.Perspective
    ):
        return
    if measure is not None and _is_cut_short(view, measure, names):
        raise FitError(f"{name} ends where the detail is cut off, so it is no size of the part. Use another view.")
    squarely = not view.view.Perspective and (not view.projections or _is_square_on(view))
    if not squarely or (measure is not None and _is_chord(view, measure)):
        raise FitError(
            f"{name} measures a foreshortened picture, not the true size. Use a view that looks squarely at it."
        )


def _is_cut_short(view: ViewMap, measure: Measure, names: Sequence[str]) -> bool:
    between_lines = len(names) == 2 and all(name.startswith("Edge") for name in names)
    if between_lines or not view.view.isDerivedFrom("TechDraw::DrawViewDetail"):
        return False
    return bool(max(abs(measure.start), abs(measure.end)) > view.view.Radius - SAME_PLACE)


def _is_plain(view: Object) -> bool:
    return not view.Perspective and not view.isDerivedFrom("TechDraw::DrawBrokenView")


def _is_square_on(view: ViewMap) -> bool:
    instances = (
        SurfaceInstance(each, surface)
        for part, group in view.parts.items()
        for each in group
        for surface in anatomy(part).surfaces(PLANE) + anatomy(part).round_surfaces
    )
    return any(
        parallel(placed.axis, axes.normal) or (placed.is_round and abs(placed.axis.dot(axes.normal)) < PARALLEL)
        for placed in (instance.placed for instance in instances)
        for axes in view.projections
    )


def _is_chord(view: ViewMap, measure: Measure) -> bool:
    """Whether the span is the width that an off-centre section leaves of a cylinder."""
    middle = (measure.start + measure.end) / 2
    for placed in (instance.placed for instance in view.near(CYLINDER, middle, SAME_PLACE)):
        for axes in view.projections:
            way = across(placed, axes)
            if (
                way is None
                or not axes.cuts_open(placed)
                or abs(along(middle - axes.at(placed.centre), way)) > SAME_PLACE
            ):
                continue
            depth = axes.front(placed.centre) - placed.centre.dot(axes.normal)
            if (
                abs(abs(complex(measure.size, 2 * depth)) - placed.size) < SAME_PLACE
                and abs(along(measure.way, way)) > 0.99
            ):
                return True
    return False
