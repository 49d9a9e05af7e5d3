"""Gives features their tolerance and writes the callouts."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Sequence

from .. import host
from ..callouts import dimension_text, links
from ..callouts.drawing import Drawing, size_spec
from ..engine.callout import require_style
from ..engine.errors import FitError
from ..engine.numbers import Number, one_line, positive
from ..engine.tolerance import read_request
from ..following import symbols
from ..following.follow import follow, has_records
from ..following.observer import observer
from ..following.undo import require_document, unobserved
from ..host import Document, Object
from ..layout.dimension_placement import place
from ..model import records
from ..model.features import unplaced
from ..model.records import Member, Record
from ..model.resolve import ResolvedRecord
from ..views import pages
from ..views.measures import measure_of, references
from ..views.readings import anchor_of
from . import size_targets
from .action import action, current_drawing, file_records
from .dimension_chooser import DimensionChooser, PlannedDimension, new_dimensions, put_on_pages
from .plan import AnnotateOptions, Plan, PlannedCallout, PlannedRecord


def annotate(
    target: Any,
    tolerance: str | Sequence[str],
    view: Object | None = None,
    style: str = "stacked",
    envelope: bool = False,
    nominal: Number | None = None,
    group: bool = True,
    *,
    replace: bool = False,
    labels: Sequence[str | int] = (),
) -> list[Object]:
    """Give a target a class ("H7"), a fit ("H7/g6") or a free tolerance ("+0.2/-0.1"); return its dimensions.

    A target is a feature, a mate, `(obj, "Face7")`, `(obj, ["Face3", "Face9"])`, `(view, "Edge2")`,
    a dimension, or a list of those. `replace` allows overwriting a tolerance that was typed by hand.
    `labels` names the two parts of a pair, as item numbers do.
    """
    if not isinstance(labels, (list, tuple)) or len(labels) not in (0, 2):
        raise FitError(f"Give one label for the hole and one for the shaft, such as ('1', '2'), not {labels!r}.")
    options = AnnotateOptions(
        read_request(tolerance),
        None if view is None else pages.require_view(view),
        require_style(style),
        bool(envelope),
        None if nominal is None else positive(nominal, "nominal size"),
        bool(group),
        bool(replace),
        tuple(one_line(label) for label in labels),
    )
    found = size_targets.items(target)
    with unobserved():
        drawing = current_drawing(size_targets.document_of(found, view), size_targets.objects_of(found))
        plan = Plan(drawing)
        plan.add(size_targets.size_targets_of(found, drawing), options)
    return carry_out(plan, "Add Fit")


def refresh(doc: Document) -> None:
    """Return once views and callouts are current, and draw the fits that were waiting for a view."""
    with unobserved():
        host.wait_for_views()
        if not has_records(require_document(doc)) and not any(map(links.is_ours, doc.Objects)):
            return
        if doc.mustExecute():
            doc.recompute()
        if observer().is_at_rest(doc):
            return
        drawing = observer().catch_up(doc, doubt_views=True)
        waiting = [drawing.resolved[name] for name in drawing.sizings if size_spec(drawing.resolved[name]).undrawn]
        if waiting:
            draw(drawing, waiting)


def draw(drawing: Drawing, waiting: list[ResolvedRecord]) -> list[Object]:
    """Give recorded fits a callout wherever a view of their own, or of their pair, shows them."""
    plan, chooser = Plan(drawing), DimensionChooser(drawing.maps)
    planned = {
        each.obj: _as_planned(each) for each in (drawing.resolved[name] for name in drawing.sizings) if each.surfaces
    }
    pairs = [(hole, shaft) for hole in planned for shaft in records.mates_of(hole) if shaft in planned]
    drawn = {tuple(each.obj for each in wanted.records) for wanted in drawing.callouts}
    asked = {each.obj for each in waiting}
    for key in [(obj,) for obj in planned if obj in asked] + [pair for pair in pairs if asked.intersection(pair)]:
        own = [planned[obj] for obj in key]
        partners = [planned[obj].part for pair in pairs if key[0] in pair for obj in pair if obj not in key]
        views = [
            view
            for view in drawing.maps.showing(own[0].part)
            if view.shows(own[-1].part) and not (len(key) == 1 and any(map(view.shows, partners)))
        ]
        instances = [unplaced(each.part, surface) for each in own for surface in each.surfaces]
        spot = None if key in drawn or not views else chooser.choose(views, instances)
        typed = (
            isinstance(spot, PlannedDimension)
            and spot.dimension
            and dimension_text.has_own_tolerance(dimension_text.text_of(spot.dimension))
        )
        if isinstance(spot, PlannedDimension) and not typed:
            plan.callouts.append(PlannedCallout(own, spot))
            own[0].drawn = own[0].drawn or len(own) == 1
            plan.records += [each for each in own if each not in plan.records]
    return carry_out(plan, "Draw Fits")


def carry_out(plan: Plan, name: str) -> list[Object]:
    """Write a plan as one undo step. Return the callouts of its records."""
    if not plan.records:
        return []
    with action(plan.drawing, name, follows_itself=True), observer().paused():
        return _write(plan)


def _write(plan: Plan) -> list[Object]:
    drawing, doc = plan.drawing, plan.drawing.doc
    names, new_records = records.free_names(doc), []
    for each in plan.records:
        record = Record(
            replace(each.spec, undrawn=not each.drawn), tuple(Member(surface.row) for surface in each.surfaces)
        )
        if each.obj is None:
            each.obj = records.create(doc, names, record, each.part)
            new_records.append(each.obj)
        else:
            kept = drawing.resolved[each.obj.Name]
            others = [Member(surface.row) for surface in kept.strays] + [one for one in kept.record.members if one.lost]
            records.write(each.obj, replace(record, members=record.members + tuple(others)))
    file_records(doc, new_records)
    for each in (each for each in plan.records if each.mates):
        records.set_mates(each.obj, list(dict.fromkeys(records.mates_of(each.obj) + [mate.obj for mate in each.mates])))
    _supersede(plan)
    new = _link(plan)
    ours = {each.obj for each in plan.records}
    for dimension in (each for obj in ours if obj is not None for each in obj.InList):
        state = dimension_text.state_of(dimension)
        if state is not None and (state.typed or state.problem):
            links.save_state(dimension, replace(state, typed="", mated=False))
    followed = follow(doc, drawing.maps)
    place(new, drawing.maps)
    put_on_pages(new, drawing.maps)
    # Symbols go where the labels have now gone, and tables list what is now on their page.
    observer().followed(follow(doc, drawing.maps) if new and symbols.our_symbols(doc) else followed)
    for note in dict.fromkeys(plan.notes):
        host.inform(note)
    return [each.dimension for each in followed.callouts if ours.intersection(own.obj for own in each.records)]


def _as_planned(resolved: ResolvedRecord) -> PlannedRecord:
    spec = size_spec(resolved)
    return PlannedRecord(spec, resolved.part, list(resolved.surfaces), resolved.obj, drawn=not spec.undrawn)


def _link(plan: Plan) -> list[Object]:
    """Tie the planned dimensions to their records; return those that had to be made."""
    sights = {each: each.spot.sight for each in plan.callouts if each.spot.dimension is None and each.spot.sight}
    made = dict(zip(sights, new_dimensions(plan.drawing.doc, list(sights.values()))))
    fresh: dict[str, dimension_text.CalloutState] = {}  # new dimensions differ in nothing but their format
    for planned in plan.callouts:
        dimension: Object = made.get(planned, planned.spot.dimension)
        if planned in made:
            text = dimension.FormatSpec
            state = fresh[text] = fresh.get(text) or dimension_text.first_state(dimension, made=True)
        else:
            state = dimension_text.state_of(dimension) or dimension_text.first_state(dimension, made=False)
        anchor = () if planned.records[0].surfaces else anchor_of(references(dimension), planned.spot.view)
        state = replace(state, pair=len(planned.records) == 2, at=planned.at or state.at, anchor=anchor)
        links.link(dimension, [each.obj for each in planned.records], state)
    return list(made.values())


def _supersede(plan: Plan) -> None:
    """Take the features out of the records that held them; an emptied one hands on its callouts and mates."""
    drawing = plan.drawing
    heirs: dict[Object, list[PlannedRecord]] = {}
    for key, planned in plan.planned.items():
        for held in plan.holder.get(key, ()):
            if held.obj != planned.obj and planned not in heirs.setdefault(held.obj, [])[-1:]:
                heirs[held.obj].append(planned)
    seen = {(each.spot.view.view, *(own.obj for own in each.records)) for each in plan.callouts}
    for obj, successors in heirs.items():
        held = drawing.resolved[obj.Name]
        left = tuple(each for each in held.record.members if (held.part, each.row) not in plan.planned)
        if any(not each.lost for each in left):
            records.write(obj, replace(held.record, members=left))
            continue
        for dimension in [each for each in dict.fromkeys(obj.InList) if links.is_ours(each)]:
            view = drawing.maps[dimension.References2D[0][0]]
            measure = measure_of(dimension, view.linework)
            measured = (
                each
                for each in successors
                for surface in each.surfaces
                for instance in view.instances(each.part, surface)
                if measure and view.measures(measure, instance.placed)
            )
            heir = next(measured, successors[0]).obj
            linked = [heir if each == obj else each for each in links.linked_records(dimension)]
            if (view.view, *linked) in seen:
                symbols.release(dimension)
            else:
                seen.add((view.view, *linked))
                dimension.FitRecords = linked
        for other in records.record_objects(drawing.doc):
            mates = records.mates_of(other)
            if obj in mates:
                records.set_mates(other, list(dict.fromkeys([*mates, *(each.obj for each in successors)])))
        for each in successors if records.mates_of(obj) else ():
            records.set_mates(each.obj, list(dict.fromkeys(records.mates_of(each.obj) + records.mates_of(obj))))
        drawing.doc.removeObject(obj.Name)
