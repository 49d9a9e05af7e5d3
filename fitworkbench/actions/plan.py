"""Works out everything an `annotate` will write, so that it can refuse before anything is written."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Hashable, Sequence

from ..callouts import dimension_text, links
from ..callouts.drawing import Drawing, size_spec
from ..callouts.sizing import sizing
from ..engine.designation import HOLE
from ..engine.errors import FitError, NotAskedError
from ..engine.geometric import CYLINDER
from ..engine.nominal import denoised, holds, pair_nominal
from ..engine.numbers import text
from ..engine.tolerance import Request, Tolerance
from ..engine.typed import read_text, typed_count
from ..host import Object
from ..model.features import SurfaceInstance, distinct, unplaced
from ..model.mates import mating
from ..model.records import SizeSpec
from ..model.resolve import ResolvedRecord, equal_features
from ..model.surface import Row, Surface
from ..views.feature_edges import ABSENT
from ..views.view_map import ViewMap
from .dimension_chooser import DimensionChooser, PlannedDimension
from .size_targets import SizeTarget, pair_of


@dataclass(frozen=True)
class AnnotateOptions:
    """The arguments of one `annotate`, read."""

    request: Request
    view: Object | None = None
    style: str = "stacked"
    envelope: bool = False
    nominal: Decimal | None = None
    group: bool = True
    replace: bool = False
    labels: tuple[str, ...] = ()
    must_draw: bool = True  # refuse a feature that no view shows, rather than let it wait for one


@dataclass(eq=False)
class PlannedRecord:
    """A record to write. `obj` is set if an existing one will do."""

    spec: SizeSpec
    part: Object | None
    surfaces: list[Surface]
    obj: Object | None = None
    mates: list[PlannedRecord] = field(default_factory=list)
    drawn: bool = False


@dataclass(frozen=True, eq=False)
class PlannedCallout:
    """A callout to write, tied to one occurrence if `at` names it."""

    records: list[PlannedRecord]
    spot: PlannedDimension
    at: str = ""


class Plan:
    """Records, callouts, and what the user should be told."""

    def __init__(self, drawing: Drawing) -> None:
        self.drawing, self.chooser = drawing, DimensionChooser(drawing.maps)
        self.records: list[PlannedRecord] = []
        self.callouts: list[PlannedCallout] = []
        self.notes: list[str] = []
        self.planned: dict[tuple[Object, Row], PlannedRecord] = {}
        self.holder: dict[tuple[Object, Row], list[ResolvedRecord]] = {}
        for each in (drawing.resolved[name] for name in drawing.sizings):
            for surface in (*each.surfaces, *each.strays):
                self.holder.setdefault((each.part, surface.row), []).append(each)
        self._drawn: dict[Hashable, list[tuple[Object, str]]] = {}  # the views and occurrences a record is drawn at
        for wanted in drawing.callouts:
            key = tuple(each.obj for each in wanted.records)
            self._drawn.setdefault(key, []).append((wanted.view.view, wanted.state.at))

    def add(self, found: list[SizeTarget], options: AnnotateOptions) -> None:
        """Plan one order."""
        fitted = [self._fitted(each, options) for each in self._paired(found, options)]
        fitted = [self._as_recorded(each) for each in fitted]
        if options.group:
            fitted = _grouped([self._with_its_count(each) for each in fitted])
            self._share_records(fitted, options)
        known: dict[Hashable, list[SizeSpec]] = {}
        for size_target in fitted:
            sizes = tuple(instances[0].size for instances in size_target.sides) or size_target.size
            specs = known[sizes] = known.get(sizes) or self._specs(size_target, options)
            sides = size_target.sides or ((),)
            own = [self._record(instances, spec, size_target, options) for instances, spec in zip(sides, specs)]
            if len(own) == 2 and own[1] not in own[0].mates:
                own[0].mates.append(own[1])
            self._draw(size_target, own, options)

    def _as_recorded(self, size_target: SizeTarget) -> SizeTarget:
        sides = tuple(tuple(map(self.drawing.recorded, side)) for side in size_target.sides)
        return size_target if sides == size_target.sides else replace(size_target, sides=sides)

    def _with_its_count(self, size_target: SizeTarget) -> SizeTarget:
        """A dimension that says "4x" is for four equal features, if those are just the ones its part has."""
        if size_target.dimension is None or links.is_ours(size_target.dimension) or len(size_target.sides) != 1:
            return size_target
        instance, typed = size_target.sides[0][0], read_text(size_target.dimension.FormatSpec)
        count = typed_count(typed.prefix, typed.suffix) if instance.surface.form == CYLINDER else 0
        equal = equal_features(instance.part, instance.surface) if count > 1 else []
        others = [(instance.part, each.row) for each in equal if each is not instance.surface]
        if len(equal) != count or not others or any(key in self.holder or key in self.planned for key in others):
            return size_target
        return replace(
            size_target,
            sides=(
                (
                    instance,
                    *(SurfaceInstance(instance.occurrence, each) for each in equal if each is not instance.surface),
                ),
            ),
        )

    def _share_records(self, found: list[SizeTarget], options: AnnotateOptions) -> None:
        """Equal holes are one pattern even where each has a pin of its own; and the reverse."""
        pairs = [each for each in found if len(each.sides) == 2]
        for side in (0, 1) if len(pairs) > 1 else ():
            specs = {
                instance: spec
                for each in pairs
                for spec in [self._specs(each, options)[side]]
                for instance in each.sides[side]
            }
            for merged in _grouped([SizeTarget((each.sides[side],), each.size) for each in pairs]):
                self._record(merged.sides[0], specs[merged.sides[0][0]], merged, options)

    def _paired(self, found: list[SizeTarget], options: AnnotateOptions) -> list[SizeTarget]:
        """A fit is for pairs: those given, two picked features, or features with their recorded or picked mates."""
        singles = [each for each in found if len(each.sides) == 1]
        if len(options.request.tolerances) == 1 or not singles:
            return found
        pairs = [each for each in found if each not in singles]
        instances = distinct([instance for each in singles for instance in each.sides[0]])
        if len(singles) == 2 and (len(instances) == 2 or instances[0].surface.kind != instances[-1].surface.kind):
            ordered = sorted(singles, key=lambda each: each.sides[0][0].surface.kind)
            pair = pair_of(ordered[0].sides[0][0], ordered[1].sides[0][0])
            return [*pairs, replace(pair, sides=(ordered[0].sides[0], ordered[1].sides[0]))]
        mate = self.drawing.mate_of(instances)
        if mate is not None:
            others = tuple(unplaced(mate.part, surface) for surface in mate.surfaces)
            sides = (others, tuple(instances)) if others[0].surface.kind == HOLE else (tuple(instances), others)
            return [*pairs, SizeTarget(sides, sides[0][0].surface.size, unpicked=others[0].surface.kind)]
        mated = mating(instances, instances)
        alone = [instance for instance in instances if not any(instance in pair for pair in mated)]
        if alone:
            own = options.request.tolerances[alone[0].surface.kind != HOLE].text
            raise FitError(
                f"A fit needs a hole and a shaft, but the {alone[0]} is alone. Select both, or give it {own}."
            )
        return pairs + [pair_of(*pair) for pair in mated]

    def _fitted(self, size_target: SizeTarget, options: AnnotateOptions) -> SizeTarget:
        """The subject with just the sides that the request is for."""
        tolerances = options.request.tolerances
        name = size_target.dimension.Label if size_target.dimension is not None else "The size"
        if size_target.is_angle and (len(tolerances) > 1 or tolerances[0].kind or options.envelope):
            raise FitError(f"{name} is an angle, and ISO 286 is for lengths. Give it deviations such as ±0°30'.")
        if not size_target.is_angle and any(tolerance.angular for tolerance in tolerances):
            raise FitError(f"{name} is a length, but the tolerance is an angle. Give it in mm.")
        if len(size_target.sides) == 2 and len(tolerances) == 1:
            if tolerances[0].kind is None:
                raise FitError("This is a hole and a shaft. Give a tolerance for each, as in '+0.1/0; -0.05/-0.1'.")
            size_target = replace(size_target, sides=(size_target.sides[tolerances[0].kind != HOLE],))
        for instances, tolerance in zip(size_target.sides, tolerances):
            require_kind(instances[0], tolerance)
        return size_target

    def _specs(self, size_target: SizeTarget, options: AnnotateOptions) -> list[SizeSpec]:
        tolerances = options.request.tolerances
        measured = [instances[0].size for instances in size_target.sides] or [denoised(size_target.size)]
        texts = (
            [each.text for each in tolerances] if size_target.sides else ["; ".join(each.text for each in tolerances)]
        )
        envelope, given = options.envelope or options.request.envelope, options.nominal
        specs = [
            SizeSpec(own, text(size), options.style, envelope, labels=options.labels)
            for own, size in zip(texts, measured)
        ]
        nominal = given or sizing(specs[0]).nominal
        if len(measured) == 2 and not given:
            nominal = pair_nominal(measured[0], measured[1], tolerances)
        typed = options.request.size
        if typed is not None and typed != nominal:
            if given or not all(holds(own.at(typed), size) for own, size in zip(tolerances, measured)):
                raise FitError(
                    f"The tolerance names the size {text(typed)}, but the size is {text(nominal)}. Leave it out."
                )
            nominal = given = typed
        for spec, size in zip(specs, measured):
            sized = sizing(replace(spec, nominal=(text(nominal), spec.size)))
            if sized.problem:
                raise FitError(sized.problem.message)
            if size != nominal:
                where = "inside" if holds(sized.zones[0], size) else "OUTSIDE"
                written = f"{text(nominal)} {spec.tolerance}"
                self.notes.append(f"The model's {text(size)} is written as {written}, and lies {where} its limits.")
        return [replace(spec, nominal=(text(given), spec.size)) for spec in specs] if given else specs

    def _record(
        self, instances: Sequence[SurfaceInstance], spec: SizeSpec, size_target: SizeTarget, options: AnnotateOptions
    ) -> PlannedRecord:
        if not instances:
            linked = [] if size_target.dimension is None else links.linked_records(size_target.dimension)
            self.records.append(PlannedRecord(spec, None, [], linked[0] if linked else None))
            return self.records[-1]
        part, surfaces = (
            instances[0].part,
            list({instance.surface.row: instance.surface for instance in instances}.values()),
        )
        planned = next((self.planned[part, each.row] for each in surfaces if (part, each.row) in self.planned), None)
        if planned is None:
            equal = equal_features(part, surfaces[0]) if len(surfaces) > 1 else []
            whole = bool(equal) and {each.row for each in equal} <= {each.row for each in surfaces}
            spec = replace(spec, every_equal=whole, every_occurrence=len(instances) > len(surfaces))
            planned = PlannedRecord(spec, part, [])
            self.records.append(planned)
            for held in self.holder.get((part, surfaces[0].row), ())[:1]:
                old = size_spec(held)
                if surfaces[0].kind == size_target.unpicked:
                    spec = replace(spec, style=old.style, envelope=old.envelope, labels=old.labels)
                asked, rows = {each.row for each in surfaces}, {each.row for each in held.surfaces}
                everywhere = old.every_occurrence or spec.every_occurrence
                kept = replace(spec, every_equal=old.every_equal or whole, every_occurrence=everywhere)
                # Giving some of a pattern the tolerance they have must not split it.
                unchanged = options.group and asked <= rows and kept == replace(old, undrawn=False)
                if asked == rows or unchanged:
                    planned.obj, planned.spec, surfaces = held.obj, kept if options.group else spec, list(held.surfaces)
        for surface in surfaces:
            if (part, surface.row) not in self.planned:
                self.planned[part, surface.row] = planned
                planned.surfaces.append(surface)
        return planned

    def _draw(self, size_target: SizeTarget, own: list[PlannedRecord], options: AnnotateOptions) -> None:
        maps = self.drawing.maps
        given = size_target.view or (None if options.view is None else maps[options.view])
        if size_target.dimension is not None or (size_target.edges and not size_target.sides):
            assert size_target.view is not None
            self._add(own, PlannedDimension(size_target.view, size_target.dimension, size_target.edges), options)
            if len(own) == 1:
                return
        showing = [maps.showing(each.part) for each in own]
        together = [view for view in showing[0] if view in showing[-1]]
        if given is not None and not any(view.view == given.view for views in showing for view in views):
            raise self.chooser.refusal([given], size_target.sides[0], ABSENT)
        roles = [(own, [instance for instances in size_target.sides for instance in instances], together)]
        if len(own) == 2:
            roles += [
                ([each], list(instances), [v for v in views if v not in together])
                for each, instances, views in zip(own, size_target.sides, showing)
            ]
        for records, instances, views in roles:
            chosen = given is not None and any(view.view == given.view for view in views)
            self._draw_in([given] if given and chosen else views, records, instances, options, chosen, len(own) == 2)
        self._note_other_documents(own)

    def _draw_in(
        self,
        views: list[ViewMap],
        own: list[PlannedRecord],
        instances: list[SurfaceInstance],
        options: AnnotateOptions,
        chosen: bool,
        pair: bool,
    ) -> None:
        at = "" if options.group else _occurrence_key(views, instances)
        keys = [tuple(own), tuple(each.obj for each in own)]
        if len(own) == 1 and own[0].obj is None:  # it inherits the callouts of the records it replaces
            old = [held for each in own[0].surfaces for held in self.holder.get((own[0].part, each.row), ())]
            mine = set(own[0].surfaces)
            keys += [(held.obj,) for held in old if mine.issuperset(held.surfaces)]
        drawn = [place for key in keys for place in self._drawn.get(key, ())]
        wanted = {view.view for view in views}
        if any((view in wanted or not (chosen or pair)) and (not at or where in (at, "")) for view, where in drawn):
            for each in own:
                each.drawn = True
            return
        spot = self.chooser.choose(views, instances, only_there=bool(at))
        if isinstance(spot, PlannedDimension):
            self._add(own, spot, options, at)
        elif chosen or (views and options.must_draw and not pair):
            raise self.chooser.refusal(views, instances, spot)
        elif views or len(own) == 1:
            names = "/".join(each.spec.tolerance for each in own)
            why = "no view shows it at its true size" if views else "this document has no view of that part alone"
            then = "then give the pair its fit again" if own[0].drawn else "and Refresh draws it"
            self.notes.append(f"{names} is recorded for the {instances[0]}, but {why}. Add one, {then}.")

    def _add(self, own: list[PlannedRecord], spot: PlannedDimension, options: AnnotateOptions, at: str = "") -> None:
        dimension = spot.dimension
        if dimension is not None:
            self.chooser.take(dimension)
            if (
                not links.is_ours(dimension)
                and not options.replace
                and dimension_text.has_own_tolerance(dimension_text.text_of(dimension))
            ):
                raise NotAskedError(
                    f"{dimension.Label} already has a tolerance that was typed by hand. "
                    "Ask for it to be replaced (replace=True); removing the fit brings it back."
                )
        self.callouts.append(PlannedCallout(own, spot, at))
        self._drawn.setdefault(tuple(own), []).append((spot.view.view, at))
        for each in own:
            each.drawn = True

    def _note_other_documents(self, own: list[PlannedRecord]) -> None:
        for each in own:
            if each.part is not None and each.part.Document != self.drawing.doc:
                self.notes.append(
                    f"{each.spec.tolerance} for {each.part.Label} is written in {self.drawing.doc.Label} only. "
                    f"Nothing was written in {each.part.Document.Label}: annotate the part's own drawing there."
                )


def _occurrence_key(views: list[ViewMap], instances: list[SurfaceInstance]) -> str:
    """Where a view has a part several times, which of them was picked."""
    repeated = (own for view in views for own in view.picked(instances) if len(view.parts[own.part]) > 1)
    return next((own.occurrence.key for own in repeated), "")


def require_kind(instance: SurfaceInstance, tolerance: Tolerance) -> None:
    """Refuse a shaft class on a hole, and the reverse."""
    if tolerance.kind not in (None, instance.surface.kind):
        meant = tolerance.text.upper() if instance.surface.kind == HOLE else tolerance.text.lower()
        raise FitError(
            f"{tolerance.text} is a {tolerance.kind} class, but the {instance} is a {instance.surface.kind}. "
            f"Holes take capitals and shafts small letters, as in {meant}."
        )


def _grouped(found: list[SizeTarget]) -> list[SizeTarget]:
    """Equal features of one part as one subject. A dimension that was named keeps its own callout."""
    groups: dict[Hashable, list[SizeTarget]] = {}
    for size_target in found:
        alike = tuple(
            (instances[0].part, instances[0].surface.kind, instances[0].surface.form, instances[0].size)
            for instances in size_target.sides
        )
        key = size_target.dimension or ((alike, size_target.view and size_target.view.view) if alike else size_target)
        groups.setdefault(key, []).append(size_target)
    return [
        replace(
            group[0],
            sides=tuple(
                tuple(distinct([instance for instances in side for instance in instances]))
                for side in zip(*(each.sides for each in group))
            ),
        )
        for group in groups.values()
    ]
