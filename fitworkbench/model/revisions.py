"""Follows records from a part to its next revision, where that is another object and the old one may be deleted."""

from __future__ import annotations

from dataclasses import replace
from typing import Container, Sequence

from ..host import Document, Object
from .baseline import Baseline, PartState
from .members import MemberFinder
from .origins import Origins, without_feature
from .records import Record


def baselines_holding(record: Record, baselines: dict[str, Baseline]) -> list[str]:
    """The keys of the baselines that have a record's features. A deleted part leaves no other trace in it."""
    pieces = [piece for member in record.members if not member.lost for piece in member.row.walls or (member.row,)]
    keys = []
    for key, baseline in baselines.items():
        if pieces and all(piece in baseline.rows.get(piece.form, ()) for piece in pieces):
            keys.append(key)
    return keys


def of_deleted_parts(
    doc: Document, saved: dict[str, Baseline], in_use: Container[str], partless: Sequence[Record]
) -> dict[str, Baseline]:
    """The saved baselines that records without a part still need."""
    spare = {key: baseline for key, baseline in saved.items() if key not in in_use}
    kept = {}
    for key in sorted({key for record in partless for key in baselines_holding(record, spare)}):
        free_key = key
        while doc.getObject(free_key) is not None or (free_key != key and free_key in saved):
            free_key += "~"  # a new object has the deleted one's name, and must not inherit its past
        kept[free_key] = spare[key]
    return kept


def finder_on_revision(new_part: Object, old: Baseline) -> MemberFinder:
    """Another object has other features, so only the geometry and the order of the old part's surfaces count.

    If its sketches have other elements too, a hole may have been dropped and another added. The recipe then counts
    as changed, and a surface clear of its old place is not taken.
    """
    now = PartState(new_part)
    drawn_alike = all(_elements(old.origins[form]) == _elements(now.origins(form)) for form in old.origins)
    return MemberFinder(new_part, replace(old, inputs=() if drawn_alike else ("other elements",), origins={}))


def _elements(all_origins: Sequence[Origins]) -> list[str]:
    return sorted(without_feature(origin) for origins in all_origins for origin in origins)
