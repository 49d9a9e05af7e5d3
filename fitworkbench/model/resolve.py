"""Finds the features of every record in the model as it is now. Nothing here writes to the document."""

from __future__ import annotations

import json
import zlib
from collections import defaultdict
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from typing import Iterable

from ..engine.geometric import PLANE
from ..engine.nominal import denoised
from ..engine.numbers import text
from ..host import Document, Object
from . import records
from .anatomy import anatomy
from .patterns import common_size, newcomers
from .records import Member, Record, SizeSpec
from .saved import READABLE_FORMATS, frozen
from .surface import PLANES, Row, Surface, between, from_row
from .tracking import AMBIGUOUS, GONE, fates

PART_GONE, UNEVEN = "part gone", "uneven"


@dataclass(frozen=True)
class Baseline:
    """A part's surfaces when last followed, by form, and the objects it was built from."""

    rows: dict[str, tuple[Row, ...]]
    inputs: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class ResolvedRecord:
    """A record brought up to date. `surfaces` are the features that count; `lost` says why there are none."""

    obj: Object
    record: Record
    part: Object | None
    surfaces: tuple[Surface, ...] = ()
    lost: str = ""
    strays: tuple[Surface, ...] = ()  # members of a pattern that no longer have its size


@dataclass(frozen=True)
class Resolution:
    """Every readable record by name, the others, and the baselines to save."""

    resolved: dict[str, ResolvedRecord]
    unreadable: list[Object]
    baselines: dict[str, Baseline]


def resolve(doc: Document) -> Resolution:
    """Follow all the document's records."""
    resolved, unreadable, by_part = {}, [], defaultdict(list)
    for obj in records.record_objects(doc):
        record = records.read(obj)
        part = None if record is None else records.part_of(obj)
        if record is None:
            unreadable.append(obj)
        elif part is None:
            resolved[obj.Name] = ResolvedRecord(obj, record, None, lost=PART_GONE if record.members else "")
        else:
            by_part[part].append((obj, record))
    saved, baselines = saved_baselines(doc), {}
    for part, entries in by_part.items():
        key = part_key(doc, part)
        follower = _Follower(part, saved.get(key, Baseline({}, ())))
        resolved.update({each.obj.Name: each for each in follower.follow(entries)})
        baselines[key] = follower.baseline()
    return Resolution(resolved, unreadable, baselines)


def part_key(doc: Document, part: Object) -> str:
    """What a part's baseline is saved under."""
    return str(part.Name if part.Document == doc else f"{part.Document.Uid}#{part.Name}")


def saved_baselines(doc: Document) -> dict[str, Baseline]:
    """The baselines as last saved. Without one, only features that stayed as they were are found."""
    found = [obj for obj in records.folders(doc) if obj.FormatVersion in READABLE_FORMATS]
    return _parse_baselines(found[0].FitBaselines) if found else {}


class _Follower:
    """Follows the records of one part from its baseline."""

    def __init__(self, part: Object, before: Baseline) -> None:
        self.part, self.before, self.anatomy = part, before, anatomy(part)
        self.inputs = tuple(sorted(obj.Name for obj in part.OutListRecursive))
        self.fates: dict[str, dict[Row, Surface | str]] = {}
        self.successors: dict[str, set[Surface | str]] = {}

    def baseline(self) -> Baseline:
        if not self.anatomy.faces:  # a failed recompute must not make us forget the part
            return self.before
        return Baseline({form: tuple(self.anatomy.by_row(form)) for form in sorted(self.fates)}, self.inputs)

    def follow(self, entries: list[tuple[Object, Record]]) -> list[ResolvedRecord]:
        if not self.anatomy.faces:
            return [ResolvedRecord(obj, record, self.part, lost=GONE) for obj, record in entries]
        found = [[self._member(member) for member in record.members] for _, record in entries]
        fitted = (own for (_, record), own in zip(entries, found) if isinstance(record.spec, SizeSpec))
        claimed = {fate.row for own in fitted for fate in own if isinstance(fate, Surface)}
        return [self._record(obj, record, own, claimed) for (obj, record), own in zip(entries, found)]

    def _member(self, member: Member) -> Surface | str:
        if member.row.form != PLANES:
            return self._surface(member.row, member)
        first, second = (self._surface(row, member) for row in member.row.walls)
        if isinstance(first, str) or isinstance(second, str):
            return AMBIGUOUS if AMBIGUOUS in (first, second) else GONE
        width, was = between(first, second), between(*map(from_row, member.row.walls))
        return width if width and was and width.kind == was.kind else GONE

    def _surface(self, row: Row, member: Member) -> Surface | str:
        form, lost = row.form, member.lost
        now = self.anatomy.by_row(form)
        if form not in self.fates:
            had, has = set(self.before.inputs), set(self.inputs)
            self.fates[form] = fates(self.before.rows.get(form, ()), now, bool(has - had), bool(had - has))
            self.successors[form] = set(self.fates[form].values())
        if not lost and row in self.fates[form]:
            return self.fates[form][row]
        if member.since:
            return now.get(row, lost) if member.since == _checksum(now) else lost
        # A lost feature returns only where it was, and not as a neighbour that has moved there.
        back = now.get(row) or self.anatomy.coinciding(from_row(row))
        if back is None or (lost == GONE and form != PLANE and back in self.successors[form]):
            return lost or GONE
        return back

    def _as_lost(self, member: Member, why: str) -> Member:
        lost = replace(member, lost=why)
        if member.lost or isinstance(self._member(lost), str):
            return lost
        # What stands in its place must not pass for its return: only the part as it was will do.
        form = PLANE if member.row.form == PLANES else member.row.form
        return replace(lost, since=_checksum(self.before.rows.get(form, ())))

    def _record(self, obj: Object, record: Record, found: list[Surface | str], claimed: set[Row]) -> ResolvedRecord:
        members = []
        for member, fate in zip(record.members, found):
            members.append(Member(fate.row) if isinstance(fate, Surface) else self._as_lost(member, fate))
        alive = list(dict.fromkeys(fate for fate in found if isinstance(fate, Surface)))
        lost = ""
        if AMBIGUOUS in found:
            lost = AMBIGUOUS
        elif not alive:
            lost = GONE
        resolved = ResolvedRecord(obj, Record(record.spec, tuple(members)), self.part, tuple(alive), lost)
        if isinstance(record.spec, SizeSpec):
            resolved = self._as_pattern(resolved, record, record.spec, claimed)
        return replace(resolved, surfaces=()) if resolved.lost else resolved

    def _as_pattern(
        self, resolved: ResolvedRecord, before: Record, spec: SizeSpec, claimed: set[Row]
    ) -> ResolvedRecord:
        """The features of one size tolerance have one size. Those that have left it are strays."""
        members, alive, lost = resolved.record.members, list(resolved.surfaces), resolved.lost
        if spec.every_equal and lost == AMBIGUOUS and alive and alive[0].walls:
            # Walls are followed one by one, so these may be of different slots. Take the pattern as it now is.
            claimed.difference_update(surface.row for surface in alive)
            members, alive = tuple(replace(member, lost=AMBIGUOUS) for member in before.members), []
        size = common_size(alive, Decimal(spec.size))
        strays = tuple(surface for surface in alive if denoised(surface.size) != size)
        alive = [surface for surface in alive if surface not in strays]
        if text(size) != spec.size:
            spec = replace(spec, size=text(size))
        resolved = ResolvedRecord(resolved.obj, Record(spec, members), self.part, tuple(alive), lost, strays)
        if spec.every_equal and (alive or lost == AMBIGUOUS):
            resolved = self._with_newcomers(resolved, before.members[0].row, claimed)
        return resolved if resolved.lost or resolved.surfaces else replace(resolved, lost=UNEVEN)

    def _with_newcomers(self, resolved: ResolvedRecord, was: Row, claimed: set[Row]) -> ResolvedRecord:
        """A pattern of all the part's equal features takes in new ones, and forgets those it has lost."""
        joined = newcomers(self.part, list(resolved.surfaces), was, claimed)
        if not resolved.surfaces and not joined:
            return resolved
        claimed.update(surface.row for surface in joined)
        members = [member for member in resolved.record.members if not member.lost]
        members += [Member(surface.row) for surface in joined]
        record = replace(resolved.record, members=tuple(members))
        return replace(resolved, record=record, surfaces=(*resolved.surfaces, *joined), lost="")


def _checksum(rows: Iterable[Row]) -> int:
    return zlib.crc32(repr(sorted(rows)).encode()) or 1


@lru_cache(maxsize=4)
def _parse_baselines(data: str) -> dict[str, Baseline]:
    try:
        return {
            key: Baseline(
                {form: tuple(map(Row, rows)) for form, rows in saved["rows"].items()}, frozen(saved["inputs"])
            )
            for key, saved in json.loads(data).items()
        }
    except (ValueError, KeyError, TypeError, AttributeError):
        return {}
