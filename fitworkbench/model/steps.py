"""Matches the steps of one shaft or bore after an edit that added, removed or split some.

Such an edit slides the other steps along the axis, so what now stands in a step's place is often its neighbour.
The two rows are compared as a diff compares lines, and a match is believed only if no other comes close.
"""

from __future__ import annotations

import math
from itertools import product
from typing import Iterable, Sequence

from ..engine.designation import HOLE
from .surface import NEAR, Surface, ends, parallel

_EDIT = 2  # the cost of adding, removing or resizing a step; a new length or place costs half of that


def across_groove(one: Surface, other: Surface, around: Iterable[Surface]) -> bool:
    """Whether two cylinders are one surface but for a narrow groove, as for a circlip or a seal."""
    if not _same_size(one, other) or not _coaxial(one, other):
        return False
    (_, low), (high, _) = sorted(map(ends, (one, other)))
    if not 0 < high - low < min(one.size, max(_length(one), _length(other))) / 2:
        return False
    between = (each for each in around if _coaxial(each, one) and low < sum(ends(each)) / 2 < high)
    return all((each.size > one.size) == (one.kind == HOLE) for each in between)


def matches(old: Sequence[Surface], new: Sequence[Surface]) -> dict[Surface, Surface | None]:
    """The successors of the old steps; None where there are several readings. A step that is gone is left out."""
    old, new = _without_offcuts(old, new), _without_offcuts(new, old)
    shifts = (0.0, ends(new[0])[0] - ends(old[0])[0], ends(new[-1])[1] - ends(old[-1])[1])
    costs = [[_cost(one, other, shifts) for other in new] for one in old]
    ahead, behind = _cheapest(costs), _cheapest([row[::-1] for row in costs[::-1]])
    readings = {
        (one, other): extra
        for (i, one), (j, other) in product(enumerate(old), enumerate(new))
        for extra in [ahead[i][j] + costs[i][j] + behind[len(old) - 1 - i][len(new) - 1 - j] - ahead[-1][-1]]
        if extra < _EDIT
    }
    found: dict[Surface, Surface | None] = {}
    for (one, other), extra in readings.items():
        alone = sum(first is one or second is other for first, second in readings) == 1
        found[one] = other if alone and not extra and (_same_size(one, other) or one.alongside(other)) else None
    added = [each for each in new if each not in found.values()]
    replaced = (one for one in old if one not in found and any(_replaces(each, one) for each in added))
    return {**found, **dict.fromkeys(replaced)}


def is_remade(one: Surface, other: Surface) -> bool:
    """Whether a step would have changed in size and length at once."""
    return not _same_size(one, other) and not _same_length(one, other)


def has_slid(one: Surface, other: Surface, new: Iterable[Surface]) -> bool:
    """Whether a step that seems remade is found unchanged elsewhere."""
    return is_remade(one, other) and any(_same_size(one, each) and _same_length(one, each) for each in new)


def _without_offcuts(own: Sequence[Surface], others: Sequence[Surface]) -> list[Surface]:
    """The steps in order. Of the pieces that grooves make of one of the others, the longest stands for all."""
    steps = sorted(own, key=lambda each: (round(sum(ends(each)), 3), each.size))
    for whole in others:
        start, end = ends(whole)
        pieces = [each for each in steps if _same_size(each, whole) and each.alongside(whole)]
        within = all(start - NEAR < at < end + NEAR for each in pieces for at in ends(each))
        if len(pieces) > 1 and within and all(across_groove(a, b, own) for a, b in zip(pieces, pieces[1:])):
            longest = max(pieces, key=lambda each: round(_length(each), 3))
            steps = [each for each in steps if each is longest or each not in pieces]
    return steps


def _cost(one: Surface, other: Surface, shifts: Sequence[float]) -> int:
    # The steps on either side of an edit keep their distance from that end of the row.
    anchored = any(abs(now - was - by) < NEAR for was, now in zip(ends(one), ends(other)) for by in shifts)
    return _EDIT * (not _same_size(one, other)) + (not _same_length(one, other)) + (not anchored)


def _cheapest(costs: list[list[int]]) -> list[list[float]]:
    """At [i][j], the least cost of making the first j new steps out of the first i old ones."""
    table: list[list[float]] = [[_EDIT * j for j in range(len(costs[0]) + 1)]]
    for row in costs:
        above, own = table[-1], [table[-1][0] + _EDIT]
        for j, cost in enumerate(row):
            own.append(min(above[j] + cost, above[j + 1] + _EDIT, own[j] + _EDIT))
        table.append(own)
    return table


def _replaces(new: Surface, old: Surface) -> bool:
    return new.alongside(old) and not _same_size(new, old)


def _coaxial(one: Surface, other: Surface) -> bool:
    return one.kind == other.kind and parallel(one.axis, other.axis) and one.offset_from(other) < 10 * NEAR


def _length(step: Surface) -> float:
    return float(2 * step.spans[0].Length)


def _same_size(one: Surface, other: Surface) -> bool:
    return math.isclose(one.size, other.size, abs_tol=NEAR)


def _same_length(one: Surface, other: Surface) -> bool:
    return math.isclose(_length(one), _length(other), abs_tol=NEAR)
