"""Takes tolerances off again."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..engine.errors import FitError
from ..host import Object
from ..model import records
from ..model.features import Feature, Site, picked, site_of
from ..model.records import Record, SizeSpec
from ..model.resolve import Resolved
from . import links, pages, symbols, targets
from .actions import action, look
from .follow import UNREADABLE
from .survey import Survey
from .undo import unobserved


def remove(target: Any) -> int:
    """Remove a callout or symbol, or what a feature carries from every page; return how many things went.

    A dimension is restored as it was, or deleted if the workbench made it. A fit goes with its last callout.
    """
    found = targets.items(target)
    with unobserved():
        survey = look(targets.document_of(found))
        objects = [item[0] if isinstance(item, tuple) else item for item in found]
        on_page = list(dict.fromkeys(each for each in objects if not isinstance(each, Feature) and _is_ours(each)))
        for obj in on_page:
            if {obj, *links.linked_records(obj)}.intersection(survey.unreadable):
                raise FitError(f"{obj.Label} {UNREADABLE}")
        members = _members([item for item, obj in zip(found, objects) if obj not in on_page], survey)
    if not on_page and not members:
        return 0
    with action(survey, "Remove Fit"):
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
            survey.doc.removeObject(obj.Name)
    return len(on_page) + len(members)


def _is_ours(obj: Object) -> bool:
    return links.is_ours(obj) or records.is_record(obj)


def _take_off(obj: Object) -> None:
    if obj.isDerivedFrom(pages.DIMENSION):
        symbols.release(obj)
    else:
        symbols.delete(obj)


def _members(found: list[Any], survey: Survey) -> dict[Resolved, set[Any]]:
    """The records that hold the features pointed at, with those features. A fit goes before any symbol does."""
    sites: list[Site] = []
    for item in found:
        if isinstance(item, Feature) or (isinstance(item, tuple) and isinstance(item[0], Feature)):
            sites += map(site_of, [item] if isinstance(item, Feature) else item)
        elif isinstance(item, tuple) and item[0].isDerivedFrom(pages.VIEW):
            sites += [site for each in targets.subjects([item], survey) for side in each.sides for site in side]
        elif isinstance(item, tuple) and not item[0].isDerivedFrom(pages.DIMENSION):
            sites += [picked(item[0], name) for name in item[1]]
        elif not isinstance(item, tuple) and not item.isDerivedFrom(pages.DIMENSION):
            raise FitError(f"{item.Label} carries nothing itself. Select a callout, a symbol or a face.")
    pointed = {
        (site.part, piece.row)
        for site in map(survey.recorded, sites)
        for piece in site.surface.walls or (site.surface,)
    }
    held = {}
    for each in survey.resolved.values():
        rows = {
            surface.row
            for surface in (*each.surfaces, *each.strays)
            if all((each.part, piece.row) in pointed for piece in surface.walls or (surface,))
        }
        if rows:
            held[each] = rows
    return {each: rows for each, rows in held.items() if isinstance(each.record.spec, SizeSpec)} or held
