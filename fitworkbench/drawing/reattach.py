"""Moves a callout or symbol to another feature."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ..engine.errors import FitError
from ..engine.numbers import text
from ..host import Object
from ..model import records
from ..model.parts import require_object
from ..model.records import Member, Record
from ..model.resolve import Resolved
from ..model.surface import PLANES
from . import callouts, links, pages, targets
from .actions import action, look
from .choosing import Chooser
from .follow import UNREADABLE
from .marks import reattach_symbol
from .plan import require_kind
from .pointing import anchor_of, repoint
from .sights import ABSENT, Sight, sight
from .sizing import sizing
from .spans import references
from .survey import Survey, size_spec
from .undo import unobserved


def reattach(broken: Object, target: Any) -> Object:
    """Point a callout or symbol at another feature, keeping its class, style and position."""
    obj, found = require_object(broken, "a callout or a symbol"), targets.items(target)
    with unobserved():
        survey = look(obj.Document, targets.objects_of(found))
        linked = links.linked_records(obj)
        if not linked:
            raise FitError(f"{obj.Label} carries no fit. Select the broken callout or symbol.")
        if {obj, *linked}.intersection(survey.unreadable):
            raise FitError(f"{obj.Label} {UNREADABLE}")
        own, state = [survey.resolved[each.Name] for each in linked], callouts.state_of(obj)
        if state is None:
            return reattach_symbol(obj, found, survey)
        view = survey.maps[pages.view_of(obj)]
        if found == [obj] and not own[0].record.members:
            with action(survey, "Reattach"):
                links.save_state(obj, replace(state, anchor=anchor_of(references(obj), view)))
            return obj
        return _reattach_callout(obj, own, targets.subjects(found, survey), survey)


def _reattach_callout(dimension: Object, own: list[Resolved], found: list[targets.Subject], survey: Survey) -> Object:
    sites = [site for subject in found for side in subject.sides for site in side]
    kinds = [survey.sizings[each.obj.Name].tolerances[0].kind or _kind(each) for each in own]
    held = next(
        (each for each, kind in zip(own, kinds) if each.lost and any(s.surface.kind == kind for s in sites)), None
    )
    held = held or next((each for each, kind in zip(own, kinds) if any(s.surface.kind == kind for s in sites)), own[0])
    sites = [site for site in sites if site.surface.kind == kinds[own.index(held)]] or sites
    if len({(site.part, site.surface.kind, site.size) for site in sites}) != 1:
        raise FitError("Select one feature to attach it to, or the equal features of one pattern.")
    require_kind(sites[0], survey.sizings[held.obj.Name].tolerances[0])
    rows = dict.fromkeys(site.surface.row for site in sites)
    for other in (survey.resolved[name] for name in survey.sizings if name != held.obj.Name):
        if other.part == sites[0].part and any(each.row in rows for each in other.surfaces):
            raise FitError(f"The {sites[0]} already has a tolerance, {other.obj.Label}. Remove that one first.")
    spec = replace(size_spec(held), size=text(sites[0].size), nominal=(), every_equal=False)
    problem = sizing(spec).problem
    if problem:
        raise FitError(problem.message)
    view = survey.maps[pages.view_of(dimension)]
    sights = [sight(view, each) for site in sites for each in view.sites(site.part, site.surface)]
    seen = next((each for each in sights if isinstance(each, Sight)), None)
    if seen is None:
        raise Chooser(survey.maps).refusal([view], sites, str(sights[0]) if sights else ABSENT)
    with action(survey, "Reattach"):
        records.set_part(held.obj, sites[0].part)
        records.write(held.obj, Record(spec, tuple(map(Member, rows))))
        state = callouts.state_of(dimension)
        assert state is not None
        if dimension.Type != seen.type:
            written = dimension.FormatSpec
            dimension.Type = seen.type  # which resets the text
            dimension.FormatSpec = written
        repoint(dimension, view.view, seen.references)
        prefix = state.prefix.rstrip("⌀") if sites[0].surface.form == PLANES else state.prefix
        links.save_state(dimension, replace(state, at="", anchor=(), typed="", prefix=prefix))
        dimension.recompute()
    return dimension


def _kind(resolved: Resolved) -> str:
    row = resolved.record.members[0].row if resolved.record.members else ("", "")
    return str(row[1])
