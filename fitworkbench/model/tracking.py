"""Says which surface of a changed part each surface of its earlier state has become.

Faces are renumbered by every edit, so only geometry counts. All the part's surfaces take part, toleranced
or not: a neighbour that was there before can then never be taken for a feature that has gone.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Callable, Dict, Hashable, Iterable, Union

from ..engine.geometric import PLANE
from ..host import Vector
from .spatial import bin_of
from .surface import NEAR, Row, Surface, canonical, carrier_key, direction_key, from_row

GONE, AMBIGUOUS = "gone", "ambiguous"
Fates = Dict[Row, Union[Surface, str]]

_MOST_COMPARED = 64  # beyond this many changed look-alikes, only a common motion is believed


def fates(before: Iterable[Row], now: dict[Row, Surface], trust_moves: bool = True) -> Fates:
    """For each earlier surface its successor, or GONE, or AMBIGUOUS."""
    rows = list(before)
    found: Fates = {row: now[row] for row in rows if row in now}
    if len(found) == len(rows):
        return found
    new = [surface for row, surface in now.items() if row not in found]
    old = {from_row(row): row for row in rows if row not in found}
    if len(new) == len(old):
        _doubt_shifted_rows(old, new, found)
    rules: list[tuple[Callable[[Surface], Hashable], _Rule]] = [(_same_place_and_size, _lengthened)]
    rules += [(_same_place, _resized)] + ([(_same_shape, _moved)] if trust_moves else [])
    rules += [(_same_direction, _overlapping)] + ([(_same_size, _only_one)] if trust_moves else [])
    for key, rule in rules:
        groups: dict[Hashable, tuple[list[Surface], list[Surface]]] = defaultdict(lambda: ([], []))
        for side, surfaces in enumerate((old, new)):
            for surface in surfaces:
                groups[surface.kind, key(surface)][side].append(surface)
        taken = set()
        for earlier, later in groups.values():
            for surface, fate in rule(earlier, later) if earlier and later else ():
                found[old.pop(surface)] = fate
                taken.add(fate)
        new = [surface for surface in new if surface not in taken]
    return {**found, **dict.fromkeys(old.values(), GONE)}


_Matches = Iterable["tuple[Surface, Surface | str]"]
_Rule = Callable[["list[Surface]", "list[Surface]"], _Matches]


def _same_size(surface: Surface) -> Hashable:
    return (bin_of(surface.size, 2 * NEAR), *sorted(bin_of(span.Length, 0.01) for span in surface.spans))


def _same_direction(surface: Surface) -> Hashable:
    return direction_key(surface.axis)


def _same_place(surface: Surface) -> Hashable:
    return carrier_key(surface)


def _same_place_and_size(surface: Surface) -> Hashable:
    return carrier_key(surface), bin_of(surface.size, 2 * NEAR)


def _same_shape(surface: Surface) -> Hashable:
    # Planes have no size to tell them apart, so their outline has to.
    outline = _same_size(surface) if surface.form == PLANE else bin_of(surface.size, 2 * NEAR)
    return direction_key(surface.axis), outline


def _lengthened(old: list[Surface], new: list[Surface]) -> _Matches:
    """Equal seats on one axis keep their order, however far they slide."""
    if old[0].is_round and len(old) == len(new):
        way = canonical(old[0].axis)
        return zip(*(sorted(side, key=lambda each: each.centre.dot(way)) for side in (old, new)))
    return _resized(old, new)


def _resized(old: list[Surface], new: list[Surface]) -> _Matches:
    return _related(old, new, Surface.alongside)


def _overlapping(old: list[Surface], new: list[Surface]) -> _Matches:
    """Moved and resized at once: believed only if each still lies within the other's old or new place."""

    def overlap(one: Surface, other: Surface) -> bool:
        return one.alongside(other) and (not one.is_round or one.offset_from(other) < min(one.size, other.size) / 2)

    return _related(old, new, overlap) if len(old) * len(new) <= _MOST_COMPARED**2 else ()


def _related(old: list[Surface], new: list[Surface], related: Callable[[Surface, Surface], bool]) -> _Matches:
    candidates = [(one, [other for other in new if related(one, other)]) for one in old]
    claims = [other for _, others in candidates for other in others]
    return [
        (one, others[0] if len(others) == 1 and claims.count(others[0]) == 1 else AMBIGUOUS)
        for one, others in candidates
        if others
    ]


def _only_one(old: list[Surface], new: list[Surface]) -> _Matches:
    """Turned to face another way."""
    return zip(old, new) if len(old) == len(new) == 1 and old[0].is_round else ()


def _moved(old: list[Surface], new: list[Surface]) -> _Matches:
    if len(old) == len(new):
        if _common_motion(old, new) is not None:
            return zip(sorted(old, key=_position), sorted(new, key=_position))
        if len(old) <= _MOST_COMPARED:
            # Each stayed nearer to its old place than half way to any of the others.
            spacing = min((one.centre - other.centre).Length for one in old for other in old if one is not other)
            near = list(_related(old, new, lambda one, other: (one.centre - other.centre).Length < spacing / 2))
            if len(near) == len(old):
                return near
    return [(one, AMBIGUOUS) for one in old]


def _position(surface: Surface) -> tuple[int, ...]:
    return tuple(bin_of(value, 0.01) for value in surface.centre)


def _common_motion(old: list[Surface], new: list[Surface]) -> Vector | None:
    steps = [b.centre - a.centre for a, b in zip(sorted(old, key=_position), sorted(new, key=_position))]
    return steps[0] if all((step - steps[0]).Length < 10 * NEAR for step in steps) else None


def _doubt_shifted_rows(old: dict[Surface, Row], new: list[Surface], found: Fates) -> None:
    """A row of equal holes moved by its own pitch looks just like its first hole moved to the far end."""
    left, came = _by_shape(old), _by_shape(new)
    shapes = [shape for shape in left if len(left[shape]) == len(came.get(shape, ()))]
    unchanged = _by_shape(each for each in found.values() if isinstance(each, Surface)) if shapes else {}
    for shape in filter(unchanged.get, shapes):
        stayed = unchanged[shape]
        motion = _common_motion(stayed + left[shape], stayed + came[shape])
        if motion is not None and motion.Length > 10 * NEAR:
            rows = [each.row for each in stayed] + [old.pop(each) for each in left[shape]]
            found.update(dict.fromkeys(rows, AMBIGUOUS))


def _by_shape(surfaces: Iterable[Surface]) -> dict[Hashable, list[Surface]]:
    groups: dict[Hashable, list[Surface]] = defaultdict(list)
    for surface in surfaces:
        groups[surface.kind, _same_shape(surface)].append(surface)
    return dict(groups)
