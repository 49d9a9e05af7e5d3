"""Moves all that a part carries to its next revision, where that is a new object."""

from __future__ import annotations

from dataclasses import replace

from .. import host
from ..callouts import links
from ..callouts.drawing import Drawing
from ..engine.errors import FitError
from ..following import symbols
from ..following.follow import save_baselines
from ..host import Object
from ..model import records
from ..model.baseline import Baseline, part_key, saved_baselines
from ..model.features import describe
from ..model.parts import body_of, occurrences
from ..model.records import SizeSpec
from ..model.resolve import PART_GONE, ResolvedRecord, resolve_on_part
from ..model.revisions import baselines_holding, finder_on_revision
from ..model.surface import Row
from ..views import pages
from .action import action

_NO_BASELINE = Baseline({}, ())


def is_model(item: object) -> bool:
    """Whether a target's item is a whole object of the model, and not a face or something on a page."""
    return hasattr(item, "TypeId") and not str(getattr(item, "TypeId", "")).startswith("TechDraw::")


def reattach_part(old: Object, new: Object, drawing: Drawing) -> None:
    """`old` is the earlier part, or any callout or symbol of it. What finds no feature on `new` stays broken."""
    new_part = _one_part(new)
    moving, before = _records_to_move(old, new_part, drawing)
    _require_views_changed(moving, new_part, drawing)
    finder = finder_on_revision(new_part, before)
    moved = resolve_on_part(finder, {resolved.obj: resolved.record for resolved in moving})
    _require_one_tolerance_each(moved, new_part, drawing)

    doc = drawing.doc
    key, after = part_key(doc, new_part), finder.baseline()
    own = drawing.resolution.baselines.get(key, _NO_BASELINE)
    both = replace(after, rows={**own.rows, **after.rows}, origins={**own.origins, **after.origins})
    with action(drawing, "Reattach"):
        for resolved in moved:
            records.set_part(resolved.obj, new_part)
            records.write(resolved.obj, resolved.record)
        save_baselines(doc, {**saved_baselines(doc), key: both})
    left = _still_broken(moved, Drawing(doc))
    if left:
        host.warn(f"Not found on {new_part.Label}, and still broken: {', '.join(left)}. Reattach each to its feature.")


def _one_part(obj: Object) -> Object:
    parts = {occurrence.part for occurrence in occurrences(body_of(obj) or obj)}
    if len(parts) != 1:
        raise FitError(f"{obj.Label} is not one part with faces. Select a single body or solid.")
    return parts.pop()


def _records_to_move(old: Object, new_part: Object, drawing: Drawing) -> tuple[list[ResolvedRecord], Baseline]:
    """The old part's records, and its baseline."""
    if is_model(old):
        part = _one_part(old)
    else:
        resolved = _record_left_behind(old, new_part, drawing)
        if resolved.part is None:
            return _of_deleted_part(resolved, new_part, drawing)
        part = resolved.part
    if part == new_part:
        raise FitError(f"{part.Label} is given twice. Select the old part, and then its next revision.")
    moving = [resolved for resolved in drawing.resolved.values() if resolved.part == part]
    if not moving:
        raise FitError(f"{part.Label} carries no fit or symbol. Select the old part first, or a broken callout of it.")
    return moving, drawing.resolution.baselines[part_key(drawing.doc, part)]


def _record_left_behind(mark: Object, new_part: Object, drawing: Drawing) -> ResolvedRecord:
    """A record of this callout or symbol whose part its view no longer draws."""
    view = _view_of(mark)
    drawn = {} if view is None else drawing.maps[view].parts
    for obj in links.linked_records(mark) + links.tie_records(mark):
        resolved = drawing.resolved.get(obj.Name)
        if resolved is not None and resolved.record.members and resolved.part not in (new_part, *drawn):
            return resolved
    raise FitError(
        f"{mark.Label} is on no part that {new_part.Label} has replaced in its view. "
        "Select the face or edge that it belongs to."
    )


def _of_deleted_part(one: ResolvedRecord, new_part: Object, drawing: Drawing) -> tuple[list[ResolvedRecord], Baseline]:
    """The records that were on the same deleted part as this one, as far as their features and views tell."""
    in_use = {part_key(drawing.doc, resolved.part) for resolved in drawing.resolved.values() if resolved.part}
    spare = {key: baseline for key, baseline in drawing.resolution.baselines.items() if key not in in_use}
    keys = baselines_holding(one.record, spare)
    if not keys and len(spare) == 1 and all(member.lost for member in one.record.members):
        keys = list(spare)
    moving = [one]
    for other in drawing.resolved.values():
        if other is one or other.lost != PART_GONE:
            continue
        is_shown = any(drawing.maps[view].shows(new_part) for view in _views_of(other))
        if is_shown and baselines_holding(other.record, spare) == keys:
            moving.append(other)
    return moving, spare[keys[0]] if keys else _NO_BASELINE


def _view_of(mark: Object) -> Object | None:
    return pages.view_of(mark) if mark.isDerivedFrom(pages.DIMENSION) else getattr(mark, "FitView", None)


def _views_of(resolved: ResolvedRecord) -> list[Object]:
    views = map(_view_of, filter(links.is_ours, resolved.obj.InList))
    return [view for view in views if view is not None]


def _require_views_changed(moving: list[ResolvedRecord], new_part: Object, drawing: Drawing) -> None:
    for resolved in moving:
        for view in _views_of(resolved):
            if resolved.part in drawing.maps[view].parts or not drawing.maps[view].shows(new_part):
                raise FitError(
                    f"{view.Label} does not show {new_part.Label} in place of the old part. Change its Source first."
                )


def _require_one_tolerance_each(moved: list[ResolvedRecord], new_part: Object, drawing: Drawing) -> None:
    its_own = [resolved for resolved in drawing.resolved.values() if resolved.part == new_part]
    holders: dict[Row, Object] = {}
    for resolved in its_own + moved:
        if not isinstance(resolved.record.spec, SizeSpec):
            continue
        for surface in resolved.surfaces:
            holder: Object = holders.setdefault(surface.row, resolved.obj)
            if holder != resolved.obj:
                raise FitError(
                    f"The {describe(surface)} of {new_part.Label} would have two tolerances, {holder.Label} and "
                    f"{resolved.obj.Label}. Remove one first."
                )


def _still_broken(moved: list[ResolvedRecord], drawing: Drawing) -> list[str]:
    """The labels of these records' broken callouts and symbols, and of the lost records that have none."""
    marks = {mark for resolved in moved for mark in resolved.obj.InList}
    broken = [callout.dimension for callout in drawing.dimensions if callout.problem]
    broken += [expected.symbol for expected in symbols.expected_symbols(drawing) if expected.problem]
    undrawn = [resolved.obj for resolved in moved if resolved.lost and not _views_of(resolved)]
    return [obj.Label for obj in broken if obj in marks] + [obj.Label for obj in undrawn]
