"""Plans the callouts of fits that were recorded before any view showed them."""

from __future__ import annotations

from ..callouts import dimension_text
from ..callouts.drawing import Drawing
from ..callouts.sizing import size_spec
from ..host import Object
from ..model.features import unplaced
from ..model.records import shafts_of
from ..model.resolve import ResolvedRecord
from ..views.view_map import ViewMap
from .dimension_chooser import PlannedDimension
from .plan import Plan, PlannedCallout, PlannedRecord
from .plan_typed import contradicted, what_it_gives
from .typed_text import unread_in


def waiting_records(drawing: Drawing) -> list[ResolvedRecord]:
    """The size records that have yet to get their callout."""
    size_records = (drawing.resolved[name] for name in drawing.sizings)
    return [record for record in size_records if size_spec(record).undrawn]


def plan_waiting(drawing: Drawing, waiting: list[ResolvedRecord]) -> Plan:
    """A callout for each of these records in a view of its own part, and for each of their pairs in a view of both."""
    plan = Plan(drawing)
    records = _records_with_features(drawing)
    pairs = _pairs_among(records)
    waiting_objects = {record.obj for record in waiting}
    for record in records.values():
        if record.obj in waiting_objects:
            _plan_callout(plan, [record], _views_without_mates(drawing, record, pairs))
    for hole, shaft in pairs:
        if hole.obj in waiting_objects or shaft.obj in waiting_objects:
            _plan_callout(plan, [hole, shaft], _views_of_both(drawing, hole, shaft))
    return plan


def _records_with_features(drawing: Drawing) -> dict[Object, PlannedRecord]:
    """The document's size records as they stand, in the form that a plan takes."""
    records = {}
    for name in drawing.sizings:
        record = drawing.resolved[name]
        if record.surfaces:
            spec = size_spec(record)
            surfaces = list(record.surfaces)
            records[record.obj] = PlannedRecord(spec, record.part, surfaces, record.obj, drawn=not spec.undrawn)
    return records


def _pairs_among(records: dict[Object, PlannedRecord]) -> list[tuple[PlannedRecord, PlannedRecord]]:
    pairs = []
    for hole in records:
        for shaft in shafts_of(hole):
            if shaft in records:
                pairs.append((records[hole], records[shaft]))
    return pairs


def _views_without_mates(
    drawing: Drawing, record: PlannedRecord, pairs: list[tuple[PlannedRecord, PlannedRecord]]
) -> list[ViewMap]:
    """The views that show a record's part and none of the parts that it is paired with."""
    mating_parts = []
    for hole, shaft in pairs:
        if record is hole:
            mating_parts.append(shaft.part)
        elif record is shaft:
            mating_parts.append(hole.part)
    return [view for view in drawing.maps.showing(record.part) if not any(map(view.shows, mating_parts))]


def _views_of_both(drawing: Drawing, hole: PlannedRecord, shaft: PlannedRecord) -> list[ViewMap]:
    return [view for view in drawing.maps.showing(hole.part) if view.shows(shaft.part)]


def _plan_callout(plan: Plan, records: list[PlannedRecord], views: list[ViewMap]) -> None:
    """Add a callout for a lone record or a pair, unless it has one or none of the views can take it."""
    has_callout = tuple(record.obj for record in records) in plan.callout_places
    if has_callout or not views:
        return
    claims = contradicted(plan, records)
    if claims:
        tolerances = "/".join(record.spec.tolerance for record in records)
        plan.notes.append(f"{tolerances} is not drawn: {what_it_gives(claims[0])} Remove one of the two.")
        return
    carrier = _free_dimension(plan, records, views)
    if carrier is None:
        return
    plan.callouts.append(PlannedCallout(records, carrier))
    if len(records) == 1:  # the callout of a pair leaves each half waiting for a view of its own
        records[0].drawn = True
    for record in records:
        if record not in plan.records:
            plan.records.append(record)


def _free_dimension(plan: Plan, records: list[PlannedRecord], views: list[ViewMap]) -> PlannedDimension | None:
    """The best dimension for the callout, unless that has a tolerance that was typed by hand."""
    instances = [unplaced(record.part, surface) for record in records for surface in record.surfaces]
    choice = plan.chooser.choose(views, instances)
    if choice is None or choice.dimension is None:
        return choice
    dimension = choice.dimension
    if dimension_text.has_own_tolerance(dimension_text.text_of(dimension)) or unread_in(dimension, choice.view):
        label = dimension.Label
        plan.notes.append(f"A fit is not drawn, as {label} has a tolerance typed by hand. Adopt that, or take it out.")
        return None
    return choice
