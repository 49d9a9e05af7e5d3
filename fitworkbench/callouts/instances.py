"""Where a view has the features of a callout, and how many the callout counts."""

from __future__ import annotations

from typing import NamedTuple

from ..model.features import SurfaceInstance
from ..model.mates import mating
from ..model.resolve import ResolvedRecord
from ..views.view_map import ViewMap
from .sizing import size_spec


class CalloutInstances(NamedTuple):
    """The features of one callout in its view."""

    candidates: list[SurfaceInstance]  # it may point at any of these
    pattern_count: int  # 0 if it is no pattern
    assembled: bool = False  # a pair, with a shaft in a hole


def instances_in(view: ViewMap, resolved: ResolvedRecord) -> list[SurfaceInstance]:
    """Every place where a view has one of a record's features."""
    return [instance for surface in resolved.surfaces for instance in view.instances(resolved.part, surface)]


def callout_instances(view: ViewMap, records: list[ResolvedRecord], at: str) -> CalloutInstances:
    """Those of one record, or of a hole's and a shaft's. `at` is the key of the occurrence to point at, if any."""
    if len(records) == 2:
        return _of_pair(view, records[0], records[1], at)
    return _of_lone_record(view, records[0], at)


def _of_lone_record(view: ViewMap, resolved: ResolvedRecord, at: str) -> CalloutInstances:
    candidates = _preferring(at, instances_in(view, resolved))
    if size_spec(resolved).every_occurrence:
        return CalloutInstances(candidates, max(len(_in_every_occurrence(view, resolved)), 1))
    if _is_counted(resolved):
        return CalloutInstances(candidates, len(resolved.surfaces))
    return CalloutInstances(candidates, 0)


def _of_pair(view: ViewMap, hole: ResolvedRecord, shaft: ResolvedRecord, at: str) -> CalloutInstances:
    instances = instances_in(view, hole) + instances_in(view, shaft)
    pairs = mating(_in_every_occurrence(view, hole), _in_every_occurrence(view, shaft))
    candidates = _preferring(at, _among_pairs(instances, pairs) or instances)
    count = 0
    if not at and (_is_counted(hole) or _is_counted(shaft)):
        count = max(len(pairs), 1)
    return CalloutInstances(candidates, count, assembled=bool(pairs))


def _is_counted(resolved: ResolvedRecord) -> bool:
    spec = size_spec(resolved)
    return len(resolved.record.members) > 1 or spec.every_equal or spec.every_occurrence


def _in_every_occurrence(view: ViewMap, resolved: ResolvedRecord) -> list[SurfaceInstance]:
    instances = []
    for occurrence in view.standing:
        if occurrence.part == resolved.part:
            instances += [SurfaceInstance(occurrence, surface) for surface in resolved.surfaces]
    return instances


def _among_pairs(
    instances: list[SurfaceInstance], pairs: list[tuple[SurfaceInstance, SurfaceInstance]]
) -> list[SurfaceInstance]:
    mated = {(instance.occurrence.key, instance.surface.row) for pair in pairs for instance in pair}
    return [instance for instance in instances if (instance.occurrence.key, instance.surface.row) in mated]


def _preferring(at: str, instances: list[SurfaceInstance]) -> list[SurfaceInstance]:
    """Those in the occurrence `at`, or all if there are none."""
    if not at:
        return instances
    return [instance for instance in instances if instance.occurrence.key == at] or instances
