"""Takes tolerances off again."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..callouts import links
from ..callouts.drawing import Drawing
from ..engine.errors import FitError
from ..following import symbols
from ..following.follow import UNREADABLE
from ..following.undo import unobserved
from ..host import Object
from ..model import records
from ..model.features import Feature, SurfaceInstance, instance_of, picked
from ..model.records import Record, SizeSpec
from ..model.resolve import ResolvedRecord
from ..views import pages
from . import size_targets
from .action import action, current_drawing


def remove(target: Any) -> int:
    """Remove a callout or symbol, or what a feature carries from every page; return how many things went.

    A dimension is restored as it was, or deleted if the workbench made it. A fit goes with its last callout.
    """
    found = size_targets.items(target)
    with unobserved():
        drawing = current_drawing(size_targets.document_of(found))
        objects = [item[0] if isinstance(item, tuple) else item for item in found]
        on_page = list(dict.fromkeys(each for each in objects if not isinstance(each, Feature) and _is_ours(each)))
        for obj in on_page:
            if {obj, *links.linked_records(obj)}.intersection(drawing.unreadable):
                raise FitError(f"{obj.Label} {UNREADABLE}")
        members = _members([item for item, obj in zip(found, objects) if obj not in on_page], drawing)
    if not on_page and not members:
        return 0
    with action(drawing, "Remove Fit"):
        spent = [each for obj in on_page for each in links.linked_records(obj)]
        whole = [obj for obj in on_page if records.is_record(obj)]
        for obj in (each for each in on_page if each not in whole):
            _take_off(obj)
        for held, rows in members.items():
            left = tuple(each for each in held.record.members if each.row not in rows)
            spec = held.record.spec
            if any(not each.lost for each in left):
                records.write(
                    held.obj, Record(replace(spec, every_equal=False) if isinstance(spec, SizeSpec) else spec, left)
                )
            else:
                whole.append(held.obj)
        for obj in dict.fromkeys(whole + [each for each in spent if not any(map(links.is_ours, each.InList))]):
            for each in [each for each in dict.fromkeys(obj.InList) if links.is_ours(each)]:
                _take_off(each)
            drawing.doc.removeObject(obj.Name)
    return len(on_page) + len(members)


def _is_ours(obj: Object) -> bool:
    return links.is_ours(obj) or records.is_record(obj)


def _take_off(obj: Object) -> None:
    if obj.isDerivedFrom(pages.DIMENSION):
        symbols.release(obj)
    else:
        symbols.delete(obj)


def _members(found: list[Any], drawing: Drawing) -> dict[ResolvedRecord, set[Any]]:
    """The records that hold the features pointed at, with those features. A fit goes before any symbol does."""
    instances: list[SurfaceInstance] = []
    for item in found:
        if isinstance(item, Feature) or (isinstance(item, tuple) and isinstance(item[0], Feature)):
            instances += map(instance_of, [item] if isinstance(item, Feature) else item)
        elif isinstance(item, tuple) and item[0].isDerivedFrom(pages.VIEW):
            instances += [
                instance
                for each in size_targets.size_targets_of([item], drawing)
                for side in each.sides
                for instance in side
            ]
        elif isinstance(item, tuple) and not item[0].isDerivedFrom(pages.DIMENSION):
            instances += [picked(item[0], name) for name in item[1]]
        elif not isinstance(item, tuple) and not item.isDerivedFrom(pages.DIMENSION):
            raise FitError(f"{item.Label} carries nothing itself. Select a callout, a symbol or a face.")
    pointed = {
        (instance.part, piece.row)
        for instance in map(drawing.recorded, instances)
        for piece in instance.surface.walls or (instance.surface,)
    }
    held = {}
    for each in drawing.resolved.values():
        rows = {
            surface.row
            for surface in (*each.surfaces, *each.strays)
            if all((each.part, piece.row) in pointed for piece in surface.walls or (surface,))
        }
        if rows:
            held[each] = rows
    return {each: rows for each, rows in held.items() if isinstance(each.record.spec, SizeSpec)} or held
