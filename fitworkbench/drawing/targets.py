"""Reads what the user pointed at: features, mates, faces, view edges and dimensions."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Iterator, Sequence

import FreeCAD as App

from ..engine.designation import HOLE
from ..engine.errors import FitError
from ..engine.geometric import CYLINDER, PLANE
from ..engine.typed import is_thread, read_text
from ..host import Document, Object
from ..model.anatomy import anatomy
from ..model.features import Feature, Site, features_of_size, picked, site_of, unplaced
from ..model.mates import mating
from ..model.parts import require_object
from ..model.spatial import along
from ..model.surface import PARALLEL, parallel
from . import links, pages
from .follow import UNREADABLE
from .linework import Arc
from .pointing import measured_value
from .projection import SAME_PLACE
from .sights import Sight
from .spans import ANGULAR, DIAMETER, DISTANCE, LINEAR, Span, references, span_between, span_of
from .survey import Survey, sites_in
from .viewmap import SAME_SIZE, ViewMap, across

_EXPECTED = "a feature, a mate, (obj, 'Face7'), a dimension, or a list of those"
_TEXT_PROPERTIES = ("FormatSpec", "OverTolerance", "UnderTolerance", "Arbitrary", "EqualTolerance")


@dataclass(frozen=True, eq=False)
class Subject:
    """One thing to tolerance. `sides` holds its equal features, or the holes and the shafts of a pair.

    It is empty where a dimension or edge leads to no feature; `size` is then all that is known.
    """

    sides: tuple[tuple[Site, ...], ...]
    size: float
    dimension: Object | None = None
    view: ViewMap | None = None
    edges: Sight | None = None  # the view edges that were picked, if no dimension is on them yet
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


def subjects(found: list[Any], survey: Survey) -> list[Subject]:
    """What each item is a size of."""
    read, faces, look_up = [], [], lru_cache(maxsize=None)(anatomy)
    for item in found:
        if isinstance(item, Feature):
            read.append(_of_sites(site_of(item, look_up)))
        elif not isinstance(item, tuple):
            read.append(of_dimension(item, survey))
        elif isinstance(item[0], Feature):
            read.append(pair_of(site_of(item[0]), site_of(item[1])))
        elif item[0].isDerivedFrom(pages.VIEW):
            read += _of_edges(survey.maps[pages.require_view(item[0])], item[1], survey)
        elif item[0].isDerivedFrom(pages.DIMENSION):
            read.append(of_dimension(item[0], survey))
        else:
            faces += [picked(item[0], name) for name in item[1]]
    return read + [_of_sites(site) for site in features_of_size(faces)]


def pair_of(first: Site, second: Site) -> Subject:
    """Two features as a hole and its shaft."""
    if first.surface.kind == second.surface.kind:
        raise FitError(f"The {first} and the {second} are both {first.surface.kind}s. A fit needs a hole and a shaft.")
    if first.surface.form != second.surface.form:
        raise FitError(
            f"The {first} and the {second} do not mate: one is round and one is flat. Tolerance each alone. "
            "For a cylinder seen from the side, select both of its lines."
        )
    return _of_sites(first, second) if first.surface.kind == HOLE else _of_sites(second, first)


def of_dimension(dimension: Object, survey: Survey, any_text: bool = False) -> Subject:
    """The feature behind a dimension. `any_text` admits one whose text could not carry a callout."""
    if not dimension.isDerivedFrom(pages.DIMENSION):
        raise FitError(f"{dimension.Label} is not a size. Select a face or edge of it; in a script, as (obj, 'Face7').")
    if links.is_ours(dimension):
        return _of_callout(dimension, survey)
    view = pages.view_of(dimension)
    refusal = "" if any_text else refusal_of(dimension)
    if view is None or refusal:
        raise FitError(f"{dimension.Label} {refusal or 'is on no view. Repair its references first'}.")
    subject = _of_measure(dimension, survey.maps[view])
    if subject is None or not subject.sides:
        survey.maps.doubt([view])
        subject = _of_measure(dimension, survey.maps[view])
    if subject is None:
        raise FitError(f"{dimension.Label} reads zero: its edges are gone. Repair its references first.")
    if not subject.sides:
        _require_true_size(
            dimension.Label, subject, None if subject.is_angle else span_of(dimension, survey.maps[view].linework)
        )
    return subject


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


def _of_sites(*sites: Site) -> Subject:
    return Subject(tuple((site,) for site in sites), sites[0].surface.size)


def _of_callout(dimension: Object, survey: Survey) -> Subject:
    wanted = next((each for each in survey.callouts if each.dimension == dimension), None)
    if wanted is None:
        raise FitError(f"{dimension.Label} {UNREADABLE}")
    if any(each.lost for each in wanted.records) and wanted.problem:
        raise FitError(f"{dimension.Label} is broken. {wanted.problem.message}")
    sides = []
    for each in (each for each in wanted.records if each.surfaces):
        own = [site for site in sites_in(wanted.view, each) if site.part == each.part]
        everywhere = getattr(each.record.spec, "every_occurrence", False)
        first = [site for site in own if everywhere or site.occurrence is own[0].occurrence]
        sides.append(tuple(first) or tuple(unplaced(each.part, surface) for surface in each.surfaces))
    return Subject(tuple(sides), float(survey.sizings[wanted.records[0].obj.Name].measured), dimension, wanted.view)


def _of_measure(dimension: Object, view: ViewMap) -> Subject | None:
    size = measured_value(dimension, view)
    if size < SAME_SIZE:
        return None
    span = span_of(dimension, view.linework)
    if span is not None and abs(abs(dimension.getRawValue()) - size) > SAME_SIZE:
        dimension.recompute()
        reading = abs(dimension.getRawValue())
        if reading < SAME_SIZE:
            return None
        if abs(reading - size) > SAME_SIZE:
            return Subject((), reading, dimension, view)
    cosmetic = any(map(view.linework.is_cosmetic, references(dimension)))
    return Subject(() if span is None or cosmetic else _sides(view, span), size, dimension, view)


def _sides(view: ViewMap, span: Span) -> tuple[tuple[Site, ...], ...]:
    """The feature in front; on an assembly, with the one it mates."""
    found = view.measured_by(span)
    pair = next((pair for pair in mating(found, found) if found[0] in pair), found[:1])
    return tuple((site,) for site in pair)


def _of_edges(view: ViewMap, names: Sequence[str], survey: Survey) -> Iterator[Subject]:
    circles = all(isinstance(view.linework.element(name), Arc) for name in names)
    kind = DIAMETER if circles else DISTANCE
    for group in [(name,) for name in names] if circles else [tuple(names)]:
        span = span_between(kind, group, view.linework)
        where = f"{' and '.join(group)} of {view.view.Label}"
        if span is None or span.size < SAME_SIZE:
            raise FitError(f"{where} gives no size. Select a circle, or the two lines on either side of a feature.")
        cosmetic = any(map(view.linework.is_cosmetic, group))
        sides = () if cosmetic else _sides(view, span)
        subject = Subject(sides, span.size, None, view, Sight(view, kind, group, span))
        if not sides:
            if kind == DISTANCE and len(group) == 1 and not cosmetic:
                raise FitError(f"{where} is one side only. Also select the line opposite it.")
            _require_true_size(where, subject, span)
            existing = (each for each in pages.dimensions_of(view.view) if set(references(each)) == set(group))
            subject = next((of_dimension(each, survey) for each in existing if not refusal_of(each)), subject)
        yield subject


def _require_true_size(name: str, subject: Subject, span: Span | None) -> None:
    """Refuse a reading that is only a projection: a slanted view, an ellipse, a chord through a bore."""
    view, dimension = subject.view, subject.dimension
    assert view is not None
    names = references(dimension) if dimension is not None else subject.edges.references if subject.edges else ()
    if not view.projections and view.parts and not any(map(view.linework.is_cosmetic, names)) and _is_plain(view.view):
        raise FitError(
            f"{name} cannot be matched to the model, so hole or shaft is unknown. Recompute, or use another view."
        )
    if any(map(view.linework.is_cosmetic, names)) or (
        span is not None and span.is_circle and not view.view.Perspective
    ):
        return
    if span is not None and _is_cut_short(view, span, names):
        raise FitError(f"{name} ends where the detail is cut off, so it is no size of the part. Use another view.")
    squarely = not view.view.Perspective and (not view.projections or _is_square_on(view))
    if not squarely or (span is not None and _is_chord(view, span)):
        raise FitError(
            f"{name} measures a foreshortened picture, not the true size. Use a view that looks squarely at it."
        )


def _is_cut_short(view: ViewMap, span: Span, names: Sequence[str]) -> bool:
    between_lines = len(names) == 2 and all(name.startswith("Edge") for name in names)
    if between_lines or not view.view.isDerivedFrom("TechDraw::DrawViewDetail"):
        return False
    return bool(max(abs(span.start), abs(span.end)) > view.view.Radius - SAME_PLACE)


def _is_plain(view: Object) -> bool:
    return not view.Perspective and not view.isDerivedFrom("TechDraw::DrawBrokenView")


def _is_square_on(view: ViewMap) -> bool:
    sites = (
        Site(each, surface)
        for part, group in view.parts.items()
        for each in group
        for surface in anatomy(part).surfaces(PLANE) + anatomy(part).round_surfaces
    )
    return any(
        parallel(placed.axis, axes.normal) or (placed.is_round and abs(placed.axis.dot(axes.normal)) < PARALLEL)
        for placed in (site.placed for site in sites)
        for axes in view.projections
    )


def _is_chord(view: ViewMap, span: Span) -> bool:
    """Whether the span is the width that an off-centre section leaves of a cylinder."""
    middle = (span.start + span.end) / 2
    for placed in (site.placed for site in view.near(CYLINDER, middle, SAME_PLACE)):
        for axes in view.projections:
            way = across(placed, axes)
            if (
                way is None
                or not axes.cuts_open(placed)
                or abs(along(middle - axes.at(placed.centre), way)) > SAME_PLACE
            ):
                continue
            depth = axes.front(placed.centre) - placed.centre.dot(axes.normal)
            if abs(abs(complex(span.size, 2 * depth)) - placed.size) < SAME_PLACE and abs(along(span.way, way)) > 0.99:
                return True
    return False
