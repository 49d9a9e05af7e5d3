"""What every callout should say, given the model as it is. Nothing here writes to the document."""

from __future__ import annotations

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Sequence

from .. import host
from ..engine.callout import DEGREES, INCHES, MM, Callout, Notation, callout
from ..engine.geometric import CYLINDER
from ..engine.nominal import denoised
from ..engine.numbers import INCH, places, text
from ..engine.tolerance import MAX, MIN, Tolerance
from ..engine.typed import BROKEN, PLACEHOLDER
from ..host import Document, Object
from ..model import records
from ..model.features import SurfaceInstance, unplaced
from ..model.mates import mating
from ..model.problems import LOST, Problem
from ..model.records import Member, SizeSpec
from ..model.resolve import ResolvedRecord, resolve
from ..model.surface import Row
from ..views import pages
from ..views.measures import ANGULAR, DIAMETER, references
from ..views.readings import Reading, anchor_of, keep_on_edges, keep_on_feature
from ..views.view_map import ViewMap, ViewMaps
from . import dimension_text, links
from .dimension_text import CalloutState, Text
from .sizing import Sizing, sizings

_EXACT = Problem("theoretically exact", "A theoretically exact size has no tolerance. Remove one of the two.")
_HALF_A_PAIR = Problem("part gone", "Its view no longer has both parts of the pair. Undo that, or annotate anew.")
_APART = Problem("pair apart", "Its shaft is no longer in its hole. Undo that, or give the pair its fit again.")


@dataclass(frozen=True, eq=False)
class ExpectedCallout:
    """A callout as it should be."""

    dimension: Object
    view: ViewMap
    records: list[ResolvedRecord]
    state: CalloutState
    text: Text
    references: tuple[str, ...]
    count: int
    problem: Problem | None

    @property
    def is_current(self) -> bool:
        """Whether the page already shows this."""
        return not self.references and dimension_text.text_of(self.dimension) == self.text

    @property
    def is_drawn(self) -> bool:
        """Whether it stands, unbroken, on the edges of a view."""
        return not self.problem and bool(self.view.linework.edges) and pages.page_of(self.dimension) is not None


class Drawing:
    """The records followed to the present model, and the callouts that result."""

    def __init__(self, doc: Document, maps: ViewMaps | None = None) -> None:
        self.doc, self.maps = doc, maps or ViewMaps(doc)
        self.resolution = resolve(doc)
        self.resolved = self.resolution.resolved
        self.host_notation = host.notation(doc)
        sign = next((folder.DecimalSign for folder in records.folders(doc)), "")
        self.notation = replace(self.host_notation, decimal_sign=sign or self.host_notation.decimal_sign)
        self.orphans: list[Object] = []  # dimensions whose record or view has been deleted
        self.unreadable = list(self.resolution.unreadable)
        found = [each for each in map(self._inputs, pages.of_type(doc, pages.DIMENSION)) if each]
        loose = {each[0].Name: self._follow_loose(*each) for each in found if not each[3][0].record.members}
        self.sizings = sizings(self.resolved)
        self.callouts = [self._wanted(*each, loose.get(each[0].Name)) for each in found]
        if len(self.sizings) < len(self.resolved):
            self._follow_callouts()

    def _follow_callouts(self) -> None:
        """A frame or datum in line with a callout is for that callout's features, as its pattern grows or shrinks."""
        by_dimension = {each.dimension: each for each in self.callouts}
        for name in self.resolved.keys() - self.sizings.keys():
            own = self.resolved[name]
            hosts = (by_dimension.get(getattr(symbol, "FitDimension", None)) for symbol in own.obj.InList)
            fit = next((each for wanted in hosts if wanted for each in wanted.records if each.part == own.part), None)
            if fit is not None and fit.surfaces and own.record.members:
                record = replace(own.record, members=tuple(Member(each.row) for each in fit.surfaces))
                self.resolved[name] = replace(own, record=record, surfaces=fit.surfaces, lost="")

    def recorded(self, instance: SurfaceInstance) -> SurfaceInstance:
        """The same feature on the earlier part whose record holds it, if a view has moved on to a later one."""
        return self._earlier.get((instance.part, instance.surface.row), instance)

    def mate_of(self, instances: Sequence[SurfaceInstance]) -> ResolvedRecord | None:
        """The one record that is paired with the record of just these features."""
        asked = {(instance.part, instance.surface.row) for instance in map(self.recorded, instances)}
        fits = [self.resolved[name] for name in self.sizings]
        own = next((each.obj for each in fits if asked == {(each.part, one.row) for one in each.surfaces}), None)
        mates = [each for each in fits if own in records.mates_of(each.obj) or each.obj in records.mates_of(own)]
        return mates[0] if len(mates) == 1 and mates[0].surfaces else None

    @cached_property
    def _earlier(self) -> dict[tuple[Object, Row], SurfaceInstance]:
        return {
            (instance.part, instance.surface.row): unplaced(held.part, surface)
            for wanted in self.callouts
            for held in wanted.records
            for surface in (() if held.part in wanted.view.parts else held.surfaces)
            for instance in wanted.view.instances(held.part, surface)
        }

    def _inputs(self, dimension: Object) -> tuple[Object, CalloutState, ViewMap, list[ResolvedRecord]] | None:
        if not links.is_ours(dimension):
            return None
        state, linked = dimension_text.state_of(dimension), links.linked_records(dimension)
        own = [self.resolved[each.Name] for each in linked if each.Name in self.resolved]
        view = pages.view_of(dimension)
        if state is None:
            self.unreadable.append(dimension)
        elif view is None or len(linked) != (2 if state.pair else 1):
            self.orphans.append(dimension)
        elif len(own) == len(linked):
            return dimension, state, self.maps[view], own
        return None

    def _follow_loose(
        self, dimension: Object, state: CalloutState, view: ViewMap, own: list[ResolvedRecord]
    ) -> Reading:
        """A dimension that leads to no feature gives its record the size."""
        spec = size_spec(own[0])
        if not view.linework.edges:
            return Reading(float(spec.size))
        reading = keep_on_edges(dimension, view, state.anchor, float(spec.size))
        if not reading.problem:
            record = replace(own[0].record, spec=replace(spec, size=text(denoised(reading.size))))
            own[0] = self.resolved[own[0].obj.Name] = replace(own[0], record=record)
        return reading

    def _wanted(
        self, dimension: Object, state: CalloutState, view: ViewMap, own: list[ResolvedRecord], loose: Reading | None
    ) -> ExpectedCallout:
        spec, sized = size_spec(own[0]), [self.sizings[each.obj.Name] for each in own]
        classes = "/".join(filter(None, (each.classes for each in sized)))
        state = dimension_text.with_edits(state, dimension.FormatSpec, classes)
        count, reading = 0, loose or Reading(float(sized[0].measured))
        if loose is None and not any(each.lost for each in own):
            instances, count, mated = _sites(view, own, state.at)
            if len(own) == 2 and not all(view.shows(each.part) for each in own):
                reading = Reading(problem=_HALF_A_PAIR)
            elif state.mated and not mated and not any(each.problem for each in sized):
                reading = Reading(problem=_APART)
            elif view.linework.edges:
                state = replace(state, mated=True) if mated else state
                reading = keep_on_feature(dimension, view, instances)
            elif not instances:
                reading = Reading(problem=LOST["part gone"])
        problem = next((each.problem for each in sized if each.problem), reading.problem)
        if state.typed and not problem:
            problem = Problem("edited by hand", f"{state.typed} was typed into it. Undo that, or give it with Add Fit.")
        kind = dimension.Type
        if dimension.TheoreticalExact:
            problem = _EXACT
        is_round = own[0].record.members[0].row.form == CYLINDER if loose is None else kind == DIAMETER
        notation = replace(self.notation, unit=DEGREES, marked=False) if kind in ANGULAR else self.notation
        if problem:
            unknown = problem in LOST.values() or reading.problem
            size = "?" if unknown else notation.size(sized[0].nominal)
            shown = state.typed if state.typed.replace("/", "").isalnum() and state.typed[0].isalpha() else classes
            tail = "".join(f" {word}" for word in (shown, f"{BROKEN}: {problem.words}!") if word)
            state = dimension_text.composed(state, Callout(size, tail), size, count, is_round)
            wanted = Text(state.written, literal=True, literal_tolerances=problem is not _EXACT)
        else:
            tolerances = tuple(tolerance for each in sized for tolerance in each.tolerances)
            one_line = dimension_text.needs_one_line(state, spec.style)
            words, upper, lower = _callout(sized[0].nominal, tolerances, spec, notation, one_line)
            size = self._size(dimension, state, words.size, sized[0], reading, notation)
            state = dimension_text.composed(state, words, size, count, is_round)
            wanted = Text(state.written, not size.startswith("%"), words.over, words.under, upper, lower)
            if loose is not None and view.linework.edges:
                state = replace(state, anchor=anchor_of(reading.references or references(dimension), view))
        host_notation = (self.host_notation.unit, self.host_notation.decimal_sign, self.host_notation.marked)
        if (state.problem, state.notation) != (problem.words if problem else "", host_notation):
            state = replace(state, problem=problem.words if problem else "", notation=host_notation)
        return ExpectedCallout(dimension, view, own, state, wanted, reading.references, count, problem)

    def _size(
        self, dimension: Object, state: CalloutState, digits: str, sized: Sizing, reading: Reading, notation: Notation
    ) -> str:
        """A placeholder, so that the dimension goes on measuring, wherever TechDraw would print the nominal size."""
        angular = notation.unit == DEGREES
        decimals, per_unit = (5, INCH) if notation.unit == INCHES else (max(places(sized.nominal), 3), Decimal(1))
        # A circle leaves no doubt of what TechDraw reads on it, and asking is slow.
        sure = reading.references or (dimension.Type == DIAMETER and not dimension.References3D)
        readings = [reading.size, 0.0 if sure else dimension.getRawValue()]
        error = max(abs(reading - float(sized.nominal)) for reading in readings if reading) / float(per_unit)
        alike = notation.decimal_sign == self.host_notation.decimal_sign and not notation.marked
        exact = error < (0.4 * 10**-decimals if notation.unit in (MM, DEGREES) else 1e-7)
        if digits and alike and exact and not PLACEHOLDER.search(state.prefix) and not dimension.Inverted:
            return f"%.{decimals}w"
        return digits + ("°" if angular and digits else "")


def size_spec(resolved: ResolvedRecord) -> SizeSpec:
    """The spec of a record that a callout links to."""
    spec = resolved.record.spec
    assert isinstance(spec, SizeSpec)
    return spec


def instances_in(view: ViewMap, resolved: ResolvedRecord) -> list[SurfaceInstance]:
    """Every place where a view has one of a record's features."""
    return [instance for surface in resolved.surfaces for instance in view.instances(resolved.part, surface)]


def _sites(view: ViewMap, own: list[ResolvedRecord], at: str) -> tuple[list[SurfaceInstance], int, bool]:
    """The features a callout may point at, its count (0 if it is no pattern), and whether a pair is assembled."""
    instances, specs = (
        [instance for each in own for instance in instances_in(view, each)],
        [size_spec(each) for each in own],
    )
    pattern = any(len(each.record.members) > 1 or spec.every_equal for each, spec in zip(own, specs))
    everywhere, count = any(spec.every_occurrence for spec in specs), len(own[0].surfaces)
    pairs = []
    if len(own) == 2 or everywhere:
        sides = [
            [
                SurfaceInstance(there, surface)
                for there in view.standing
                if there.part == each.part
                for surface in each.surfaces
            ]
            for each in own
        ]
        pairs = mating(*sides) if len(own) == 2 else []
        mated = {(instance.occurrence.key, instance.surface.row) for pair in pairs for instance in pair}
        instances = [
            instance for instance in instances if (instance.occurrence.key, instance.surface.row) in mated
        ] or instances
        count = max(len(pairs if len(own) == 2 else sides[0]), 1)
    chosen = [instance for instance in instances if instance.occurrence.key == at] if at else instances
    return chosen or instances, count if (pattern or everywhere) and not (at and len(own) == 2) else 0, bool(pairs)


@lru_cache(maxsize=1024)
def _callout(
    nominal: Decimal, tolerances: tuple[Tolerance, ...], spec: SizeSpec, notation: Notation, one_line: bool
) -> tuple[Callout, float, float]:
    """The words, and the deviations as numbers for other tools that read the dimension."""
    zone = tolerances[0].at(nominal)
    numeric = len(tolerances) == 1 and tolerances[0].form not in (MAX, MIN)
    upper, lower = (round(float(value), 9) if numeric else 0.0 for value in (zone.upper, zone.lower))
    return callout(nominal, tolerances, spec.style, notation, spec.envelope, one_line, spec.labels), upper, lower
