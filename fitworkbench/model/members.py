"""Finds the members of one part's records again: those that have changed, and those that were lost and return."""

from __future__ import annotations

import zlib
from collections import defaultdict
from typing import Iterable, NamedTuple, Sequence

from ..engine.geometric import PLANE
from ..host import Object
from .baseline import Baseline, PartState
from .nearness import AMBIGUOUS, GONE, Fate
from .origins import Origins, is_copy, original_of
from .records import Member
from .surface import Row, Surface, between, from_row
from .tracking import Fates, fates


class FoundMember(NamedTuple):
    """A member as it is to be saved, and its surface unless it is lost."""

    member: Member
    surface: Surface | None


class MemberFinder:
    """Follows members from a part's baseline to its present shape."""

    def __init__(self, part: Object, before: Baseline) -> None:
        self.part, self._before, self._now = part, before, PartState(part)
        self._forms: dict[str, _Form] = {}

    @property
    def has_shape(self) -> bool:
        return bool(self._now.anatomy.faces)

    @property
    def was_stretched(self) -> bool:
        """Whether the part's outer sizes are known to have changed."""
        return bool(self._before.box) and not self._now.has_box_of(self._before)

    def baseline(self) -> Baseline:
        """What to remember of the forms that were asked for."""
        if not self.has_shape:  # a failed recompute must not make us forget the part
            return self._before
        return self._now.baseline(self._forms, self._before)

    def find(self, members: Sequence[Member]) -> list[FoundMember]:
        """The members of one record. If it holds all the copies of a pattern feature, it holds all there are now."""
        patterns = self._whole_patterns(members)
        found = []
        for member in members:
            copy_origins = tuple(origin for origin in self._origins(member, 0) if origin in patterns)
            copies = [] if member.row.walls else self._form(member.row).made_by(copy_origins)
            if copies:
                found += [FoundMember(Member(surface.row), surface) for surface in copies]
            else:
                found.append(self._find(member, patterns))
        return found

    def find_one_by_one(self, members: Sequence[Member]) -> list[FoundMember]:
        """One answer for each member, in their order, whatever becomes of a pattern they are in."""
        return [self._find(member, set()) for member in members]

    def _form(self, row: Row) -> _Form:
        form = PLANE if row.walls else row.form
        if form not in self._forms:
            self._forms[form] = _Form(form, self._before, self._now)
        return self._forms[form]

    def _origins(self, member: Member, piece: int) -> Origins:
        """Those of a member, or of one of its walls: as they were before, or as saved when it was lost."""
        if member.lost:
            return member.origins[piece] if member.origins else ()
        return self._form(member.row).old_origins.get(_pieces(member)[piece], ())

    def _whole_patterns(self, members: Sequence[Member]) -> set[str]:
        """The origins of copies, where the members are all of those with their original."""
        rows = {member.row for member in members}
        patterns = set()
        for member in members:
            for origin in filter(is_copy, self._origins(member, 0)):
                if origin not in patterns and (member.lost or self._form(member.row).pattern_rows(origin) <= rows):
                    patterns.add(origin)
        return patterns

    def _find(self, member: Member, patterns: set[str]) -> FoundMember:
        fate = self._fate(member)
        if isinstance(fate, Surface):
            return FoundMember(Member(fate.row), fate)
        origins = tuple(self._lasting(member, piece, patterns) for piece in range(len(_pieces(member))))
        since = member.since
        if not member.lost and (fate == AMBIGUOUS or isinstance(self._fate(Member(member.row, fate)), Surface)):
            # What stands in its place, or comes to, must not pass for its return: only the part as it was will do.
            since = _checksum(self._form(member.row).old_rows)
        return FoundMember(Member(member.row, fate, since, origins if any(origins) else ()), None)

    def _lasting(self, member: Member, piece: int, patterns: set[str]) -> Origins:
        """The origins by which a lost member may return, as it does when its feature is no longer suppressed."""
        telling = [origin for origin in self._origins(member, piece) if origin in patterns or not is_copy(origin)]
        return tuple(filter(self._now.construction.still_has, telling))

    def _fate(self, member: Member) -> Fate:
        rows = _pieces(member)
        pieces = [self._piece_fate(member, piece, row) for piece, row in enumerate(rows)]
        surfaces = [piece for piece in pieces if isinstance(piece, Surface)]
        if len(surfaces) < len(pieces):
            return AMBIGUOUS if AMBIGUOUS in pieces else GONE
        if not member.row.walls:
            return surfaces[0]
        width = between(*surfaces)
        return width if width is not None and width.kind == member.row.kind else GONE

    def _piece_fate(self, member: Member, piece: int, row: Row) -> Fate:
        form = self._form(row)
        if not member.lost and row in form.fates:
            return form.fates[row]
        origins = self._origins(member, piece)
        if origins:
            return form.returned_by_origin(row, origins) or member.lost
        if member.since:
            return form.now.get(row, member.lost) if member.since == _checksum(form.now) else member.lost
        return form.returned_in_place(row, member.lost) or member.lost or GONE


class _Form:
    """The surfaces of one form, before and now."""

    def __init__(self, form: str, before: Baseline, now: PartState) -> None:
        self._form, self._anatomy = form, now.anatomy
        self.now, self.old_rows = now.anatomy.by_row(form), before.rows.get(form, ())
        self.fates: Fates = fates(form, before, now)
        self.old_origins = dict(zip(self.old_rows, before.origins.get(form, ())))
        self._old_by_origin = _by_origin(self.old_origins.items())
        self._new_by_origin = _by_origin(zip(self.now, now.origins(form)))

    def made_by(self, origins: Origins) -> list[Surface]:
        rows = dict.fromkeys(row for origin in origins for row in self._new_by_origin.get(origin, ()))
        return [self.now[row] for row in rows]

    def pattern_rows(self, copy_origin: str) -> set[Row]:
        """The copies that a pattern had made, with their original."""
        return {*self._old_by_origin[copy_origin], *self._old_by_origin.get(original_of(copy_origin), ())}

    def returned_by_origin(self, row: Row, origins: Origins) -> Surface | None:
        made = self.made_by(origins)
        if len(made) > 1:  # the pieces of one face
            return self.now.get(row) if self.now.get(row) in made else None
        return made[0] if made else None

    def returned_in_place(self, row: Row, lost: str) -> Surface | None:
        """A lost surface returns only where it was, and not as a neighbour that has moved there."""
        surface = self.now.get(row)
        if surface is None and all(isinstance(fate, Surface) for fate in self.fates.values()):
            surface = self._anatomy.coinciding(from_row(row))  # else it may be one that we have just lost sight of
        is_a_neighbour = lost == GONE and self._form != PLANE and surface in self.fates.values()
        return None if is_a_neighbour else surface


def _pieces(member: Member) -> tuple[Row, ...]:
    return member.row.walls or (member.row,)


def _by_origin(entries: Iterable[tuple[Row, Origins]]) -> dict[str, list[Row]]:
    rows = defaultdict(list)
    for row, origins in entries:
        for origin in origins:
            rows[origin].append(row)
    return dict(rows)


def _checksum(rows: Iterable[Row]) -> int:
    return zlib.crc32(repr(sorted(rows)).encode()) or 1
