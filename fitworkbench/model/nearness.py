"""Matches the surfaces of a changed part by their geometry alone, where nothing better is known of them.

All the part's surfaces take part, toleranced or not: a neighbour that was there before can then never be taken for
a feature that has gone. The rules run from the strongest evidence to the weakest. Where two readings compete,
neither is believed.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from dataclasses import replace
from functools import partial
from itertools import chain, combinations
from typing import Callable, Hashable, Iterable, List, Tuple, Union

from ..engine.geometric import PLANE
from ..host import Vector
from . import steps
from .spatial import bin_of
from .surface import NEAR, Row, Surface, canonical, carrier_key, direction_key, from_row

GONE, AMBIGUOUS = "gone", "ambiguous"
Fate = Union[Surface, str]

_Matches = Iterable[Tuple[Surface, Fate]]
_Rule = Callable[[List[Surface], List[Surface]], _Matches]
_MOST_COMPARED = 64  # beyond this many changed look-alikes, only a common motion is believed


def fates(rows: list[Row], surfaces: list[Surface], trust_moves: bool, recipe_changed: bool = False) -> dict[Row, Fate]:
    """For each earlier surface its successor, or GONE, or AMBIGUOUS.

    Without `trust_moves`, only a surface that still overlaps its old place is found.
    """
    now = {surface.row: surface for surface in surfaces}
    found: dict[Row, Fate] = {row: now[row] for row in rows if row in now}
    if len(found) == len(rows):
        return found
    stretched = _stretched(rows, now) if trust_moves and rows[0].form == PLANE else {}
    if stretched and all(stretched[row] is fate for row, fate in found.items()):
        return stretched
    row_of = {from_row(row): row for row in rows if row not in found}
    changes = _Changes(list(row_of), [surface for row, surface in now.items() if row not in found])
    if changes.old[0].is_round:
        row_of.update(_match_steps(changes, [now[row] for row in found]))
        _match_round(changes, trust_moves)
        if recipe_changed:
            _doubt_remade(changes)
    else:
        _match_flat(changes, trust_moves)
    return {**found, **{row: changes.fates.get(surface, GONE) for surface, row in row_of.items()}}


def _doubt_remade(changes: _Changes) -> None:
    """A new pad may have swallowed a step that seems to have changed both size and length."""
    for old, fate in changes.fates.items():
        if isinstance(fate, Surface) and steps.is_remade(old, fate):
            changes.fates[old] = AMBIGUOUS


def _stretched(rows: list[Row], now: dict[Row, Surface]) -> dict[Row, Fate]:
    """The matches if only dimensions have changed: along each axis, all the planes begin and end in the same order."""

    def arranged(planes: list[Surface]) -> dict[Hashable, Surface]:
        boxes = [[[bin_of(end, 0.01) for end in ends] for ends in each.box(0)] for each in planes]
        ranks = [{end: at for at, end in enumerate(sorted(set(chain(*axis))))} for axis in zip(*boxes)]
        return {
            (_direction(plane), *(rank[end] for rank, ends in zip(ranks, box) for end in ends)): plane
            for plane, box in zip(planes, boxes)
        }

    if len(rows) != len(now):
        return {}
    old, new = arranged([from_row(row) for row in rows]), arranged(list(now.values()))
    return dict(zip(rows, map(new.__getitem__, old))) if len(old) == len(rows) and old.keys() == new.keys() else {}


class _Changes:
    """The surfaces that have gone and come, less those matched so far."""

    def __init__(self, old: list[Surface], new: list[Surface]) -> None:
        self.old, self.new = old, new
        self.fates: dict[Surface, Fate] = {}

    def proposed(self, key: Callable[[Surface], Hashable], rule: _Rule) -> dict[Surface, Fate]:
        """What a rule makes of each group of surfaces that share a key."""
        earlier, later = _grouped(self.old, key), _grouped(self.new, key)
        return {one: fate for group in earlier if group in later for one, fate in rule(earlier[group], later[group])}

    def settle(self, matches: dict[Surface, Fate]) -> None:
        self.fates.update(matches)
        taken = set(matches.values())
        self.old = [each for each in self.old if each not in matches]
        self.new = [each for each in self.new if each not in taken]

    def apply(self, key: Callable[[Surface], Hashable], rule: _Rule) -> None:
        self.settle(self.proposed(key, rule))


def _match_steps(changes: _Changes, unchanged: Iterable[Surface]) -> dict[Surface, Row]:
    """Match whole rows of coaxial steps where they no longer pair off in order.

    A step may have slid exactly into the place of its like, so the unchanged ones take part; they are returned.
    """
    earlier, later = _grouped(changes.old, carrier_key), _grouped(changes.new, carrier_key)
    upset = [key for key in earlier if key in later and _is_upset(earlier[key], later[key])]
    stayed, doubted = _grouped(unchanged, carrier_key) if upset else {}, {}
    for key in upset:
        same = {from_row(each.row): each for each in stayed.get(key, ())}
        old, new = earlier[key] + list(same), later[key] + list(same.values())
        if max(len(old), len(new)) <= _MOST_COMPARED:
            changes.old, changes.new = changes.old + list(same), changes.new + list(same.values())
            changes.settle({one: other or AMBIGUOUS for one, other in steps.matches(old, new).items()})
            doubted.update({one: each.row for one, each in same.items()})
    return doubted


def _is_upset(old: list[Surface], new: list[Surface]) -> bool:
    pairs = [(one, other) for one, other in _in_axial_order(old, new) if isinstance(other, Surface)]
    return len(old + new) > 2 and (not pairs or any(steps.has_slid(*pair, new) for pair in pairs))


def _match_round(changes: _Changes, trust_moves: bool) -> None:
    sizes_are_the_same = Counter(map(_size, changes.old)) == Counter(map(_size, changes.new))
    changes.apply(carrier_key, _in_axial_order)
    changes.apply(lambda step: (carrier_key(step), _size(step)), _alongside)
    changes.apply(carrier_key, _alongside)
    if not trust_moves:
        changes.apply(_direction, _overlapping)
        return
    if sizes_are_the_same:  # sizes that trade places may as well be holes that do
        for old, new in changes.fates.items():
            if isinstance(new, Surface) and _size(old) != _size(new):
                changes.fates[old] = AMBIGUOUS
    changes.settle(_moved_unless_resized(changes))
    changes.apply(_direction, _overlapping)
    changes.apply(lambda surface: (_size(surface), _outline(surface)), _only_one)


def _moved_unless_resized(changes: _Changes) -> dict[Surface, Fate]:
    """Equal surfaces in other places, unless either could as well have been nudged and resized."""
    contested: set[Fate] = set()
    for old, new in changes.proposed(_direction, _overlapping).items():
        if isinstance(new, Surface) and _size(new) != _size(old):
            contested.update((old, new))
    moved = changes.proposed(_shape, _moved)
    return {old: AMBIGUOUS if old in contested or new in contested else new for old, new in moved.items()}


def _match_flat(changes: _Changes, trust_moves: bool) -> None:
    if trust_moves:
        changes.settle(_pushed_out(changes))
    changes.settle(_within_their_planes(changes))
    if trust_moves:
        changes.apply(_shape, _moved)
    # A step that outgrows its neighbour turns their shoulder round; the next shoulder is not that one moved.
    changes.apply(lambda plane: carrier_key(replace(plane, axis=canonical(plane.axis))), _turned_round)
    changes.apply(_direction, _overlapping)
    if trust_moves:
        changes.apply(carrier_key, _only_one)


def _pushed_out(changes: _Changes) -> dict[Surface, Fate]:
    """Planes that have moved along their normal. One that may as well have slid sideways has two readings."""
    pushed = changes.proposed(lambda plane: (_shape(plane), _footprint(plane)), _in_axial_order)
    unclaimed = set(changes.new).difference(pushed.values())
    beside = {(carrier_key(plane), _shape(plane)) for plane in unclaimed}
    return {old: AMBIGUOUS if (carrier_key(old), _shape(old)) in beside else new for old, new in pushed.items()}


def _within_their_planes(changes: _Changes) -> dict[Surface, Fate]:
    """Planes that have grown or shrunk. A shoulder that has moved to where the end face was is not that face."""
    matches = changes.proposed(carrier_key, _largest_pieces)
    taken = set(matches.values())
    left = [plane for plane in changes.old if plane not in matches]
    come = [plane for plane in changes.new if plane not in taken]
    if len(left + come) > _MOST_COMPARED:
        return matches
    for old, new in matches.items():
        if isinstance(new, Surface) and _is_likelier_another(old, new, left) and any(map(partial(_overlap, old), come)):
            matches[old] = AMBIGUOUS
    return matches


def _is_likelier_another(old: Surface, new: Surface, others: list[Surface]) -> bool:
    return any(_overlap(other, new) and _unlike(other, new) < _unlike(old, new) for other in others)


def _size(surface: Surface) -> int:
    return bin_of(surface.size, 2 * NEAR)


def _outline(surface: Surface) -> tuple[int, ...]:
    return tuple(sorted(bin_of(span.Length, 0.01) for span in surface.spans))


def _unlike(one: Surface, other: Surface) -> int:
    return sum(abs(first - second) for first, second in zip(_outline(one), _outline(other)))


def _direction(surface: Surface) -> Hashable:
    return direction_key(surface.axis)


def _shape(surface: Surface) -> Hashable:
    # Planes have no size to tell them apart, so their outline has to.
    return _direction(surface), _size(surface) if surface.is_round else _outline(surface)


def _position(surface: Surface) -> tuple[int, ...]:
    return tuple(bin_of(value, 0.01) for value in surface.centre)


def _footprint(surface: Surface) -> tuple[int, ...]:
    return tuple(bin_of(value, 0.01) for value in surface.centre - surface.axis * surface.centre.dot(surface.axis))


def _in_axial_order(old: list[Surface], new: list[Surface]) -> _Matches:
    """The steps of a shaft or bore keep their order, whatever sizes they take; nested ones keep theirs by size."""
    if len(old) != len(new):
        return ()
    way = canonical(old[0].axis)
    nested = old[0].is_round and len(old) <= _MOST_COMPARED and any(a.alongside(b) for a, b in combinations(old, 2))
    pairs = list(
        zip(*(sorted(side, key=lambda each: each.size if nested else each.centre.dot(way)) for side in (old, new)))
    )
    return pairs if all(_size(one) == _size(other) or one.alongside(other) for one, other in pairs) else ()


def _alongside(old: list[Surface], new: list[Surface]) -> _Matches:
    return _related(old, new, Surface.alongside)


def _largest_pieces(old: list[Surface], new: list[Surface]) -> _Matches:
    """A plane that a notch has cut up lives on in its largest piece; and the reverse."""

    def area(plane: Surface) -> tuple[object, ...]:
        return math.prod(_outline(plane)), _position(plane)

    found = dict(_alongside(old, new))
    for one in [each for each, fate in found.items() if fate == AMBIGUOUS] if len(old + new) <= _MOST_COMPARED else ():
        pieces = [each for each in new if one.alongside(each)]
        sources = [each for each in old if any(map(each.alongside, pieces))]
        if 1 in (len(pieces), len(sources)) and one is max(sources, key=area):
            found[one] = max(pieces, key=area)
    return found.items()


def _overlap(one: Surface, other: Surface) -> bool:
    near = not one.is_round or one.offset_from(other) < min(one.size, other.size) / 2
    return near and one.alongside(other) and (one.is_round or one.axis.dot(other.axis) > 0)


def _overlapping(old: list[Surface], new: list[Surface]) -> _Matches:
    """Moved and resized at once: believed only if each still lies within the other."""
    return _related(old, new, _overlap) if len(old) * len(new) <= _MOST_COMPARED**2 else ()


def _related(old: list[Surface], new: list[Surface], related: Callable[[Surface, Surface], bool]) -> _Matches:
    candidates = [(one, [other for other in new if related(one, other)]) for one in old]
    claims = Counter(other for _, others in candidates for other in others)
    return [
        (one, others[0] if len(others) == 1 and claims[others[0]] == 1 else AMBIGUOUS)
        for one, others in candidates
        if others
    ]


def _turned_round(old: list[Surface], new: list[Surface]) -> _Matches:
    return [(one, GONE) for one, _ in _alongside(old, new)]


def _only_one(old: list[Surface], new: list[Surface]) -> _Matches:
    return zip(old, new) if len(old) == len(new) == 1 else ()


def _moved(old: list[Surface], new: list[Surface]) -> _Matches:
    if len(old) == len(new):
        if _common_motion(old, new) is not None:
            return zip(sorted(old, key=_position), sorted(new, key=_position))
        if len(old) <= _MOST_COMPARED:
            # Each stayed nearer to its old place than half way to any of the others.
            spacing = min((one.centre - other.centre).Length for one, other in combinations(old, 2))
            near = list(_related(old, new, lambda one, other: (one.centre - other.centre).Length < spacing / 2))
            if len(near) == len(old):
                return near
    return [(one, AMBIGUOUS) for one in old]


def _common_motion(old: list[Surface], new: list[Surface]) -> Vector | None:
    steps = [b.centre - a.centre for a, b in zip(sorted(old, key=_position), sorted(new, key=_position))]
    return steps[0] if all((step - steps[0]).Length < 10 * NEAR for step in steps) else None


def _grouped(surfaces: Iterable[Surface], key: Callable[[Surface], Hashable]) -> dict[Hashable, list[Surface]]:
    groups: dict[Hashable, list[Surface]] = defaultdict(list)
    for surface in surfaces:
        groups[surface.kind, surface.opposed, key(surface)].append(surface)
    return dict(groups)
