"""The datums that tolerance frames refer to."""

from __future__ import annotations

from typing import Iterator, NamedTuple

from ..callouts import links
from ..engine.geometric import MODIFIERS, PLANE
from ..host import Object
from ..model.records import GeometricSpec
from .finding import ERROR, Finding
from .review import Review


class _Requirement(NamedTuple):
    """The datum and frames of one record. On a bare dimension they belong to no part in particular."""

    record: Object
    part: Object | None
    spec: GeometricSpec


def findings(review: Review) -> Iterator[Finding]:
    """Datums that are not defined, or cannot take their modifier."""
    requirements = []
    for resolved in review.drawing.resolved.values():
        if isinstance(resolved.record.spec, GeometricSpec):
            requirements.append(_Requirement(resolved.obj, resolved.part, resolved.record.spec))
    for requirement in requirements:
        symbol = next(filter(links.is_ours, requirement.record.InList), requirement.record)
        yield from _datums_without_size(symbol, requirement, requirements)
        yield from _undefined_datums(symbol, requirement, requirements)


def _datums_without_size(symbol: Object, requirement: _Requirement, others: list[_Requirement]) -> Iterator[Finding]:
    planes = {other.spec.datum for other in others if other.part == requirement.part and other.spec.element == PLANE}
    datums: set[str] = set()
    for saved in requirement.spec.frames:
        datums.update(saved.frame.datums)
    for datum in sorted(datums):
        letter, modifier = datum[:-1], datum[-1]
        if modifier in MODIFIERS.values() and letter in planes:
            message = f"{datum} needs a feature of size, but datum {letter} is one plane. Drop the modifier."
            yield Finding(ERROR, "datum-without-size", symbol, message)


def _undefined_datums(symbol: Object, requirement: _Requirement, others: list[_Requirement]) -> Iterator[Finding]:
    letters: set[str] = set()
    for saved in requirement.spec.frames:
        letters.update(saved.frame.letters)
    for other in others:
        if requirement.part is None or other.part is None or other.part == requirement.part:
            letters.discard(other.spec.datum)
    for letter in sorted(letters):
        yield Finding(ERROR, "undefined-datum", symbol, f"It refers to datum {letter}, which is not defined. Add it.")
