"""Finds the shift that lays the corners and circles known from the model over those seen in a view."""

from __future__ import annotations

from collections import Counter
from typing import Iterable, Tuple

from ..model.spatial import bin_of
from .linework import Arc, Line, Linework

BIN = 0.02  # mm within which two landmarks count as one

Landmark = Tuple[complex, float]  # a circle's centre with its radius, or a corner with 0
_Key = Tuple[int, ...]


def in_view(linework: Linework) -> list[Landmark]:
    """The ends of a view's lines, and the centres of its arcs."""
    landmarks: list[Landmark] = []
    for edge in map(linework.edge, range(len(linework.edges))):
        if isinstance(edge, Arc):
            landmarks.append((edge.centre, edge.radius))
        elif isinstance(edge, Line):
            landmarks += [(edge.start, 0.0), (edge.end, 0.0)]
    return distinct(landmarks)


def distinct(landmarks: Iterable[Landmark]) -> list[Landmark]:
    """One landmark for each bin."""
    return list({_key(landmark): landmark for landmark in landmarks}.values())


def best_offset(seen: list[Landmark], known: list[Landmark], least_share: float) -> complex | None:
    """The shift that brings most known landmarks onto seen ones; None if too few then agree."""
    if not seen or not known:
        return None
    votes, offsets = _votes(seen, known)
    centring = _centring_offset(known)  # among equals, as in a regular pattern, the one that centres the model wins
    likely = sorted(votes, key=lambda key: (-votes[key], abs(offsets[key] - centring)))[:12]
    seen_keys = set(map(_key, seen))
    scored = [(_count_met(offsets[key], known, seen_keys), -abs(offsets[key] - centring), key) for key in likely]
    met, _, best = max(scored, default=(0, 0.0, ()))
    if not met:
        return None
    needed = max(min(len(seen_keys), 2), least_share * min(len(seen_keys), len(known)))
    if met >= needed or _circles_agree(offsets[best], seen, known):
        return offsets[best]
    return None


def nudged_offset(offset: complex, seen: list[Landmark], known: list[Landmark], within: float) -> tuple[int, complex]:
    """How many landmarks the best shift close to `offset` meets, and that shift."""
    offsets = [offset]
    for seen_point, seen_radius in seen:
        for point, radius in known:
            if abs(seen_radius - radius) < BIN and abs(seen_point - point - offset) < within:
                offsets.append(seen_point - point)
    seen_keys = set(map(_key, seen))
    scored = [(_count_met(candidate, known, seen_keys), candidate) for candidate in offsets[:8]]
    return max(scored, key=lambda pair: pair[0])


def _votes(seen: list[Landmark], known: list[Landmark]) -> tuple[Counter[_Key], dict[_Key, complex]]:
    """Each sampled landmark votes once for every shift that brings a like one onto it. Both results are by bin."""
    votes: Counter[_Key] = Counter()
    offsets: dict[_Key, complex] = {}
    for seen_point, seen_radius in _sample(seen):
        shifts = {}
        for point, radius in known:
            if abs(radius - seen_radius) < BIN:
                shift = seen_point - point
                shifts[_key((shift, 0))] = shift
        votes.update(shifts.keys())
        offsets.update(shifts)
    return votes, offsets


def _sample(seen: list[Landmark]) -> set[Landmark]:
    """About a dozen landmarks from all over the view, and its three largest circles."""
    slantwise = sorted(seen, key=lambda landmark: landmark[0].real + 0.37 * landmark[0].imag)
    by_radius = sorted(seen, key=lambda landmark: landmark[1])
    stride = max(len(seen) // 12, 1)
    return {*slantwise[::stride], slantwise[-1], *by_radius[-3:]}


def _centring_offset(known: list[Landmark]) -> complex:
    xs = [point.real for point, _ in known]
    ys = [point.imag for point, _ in known]
    return -complex(min(xs) + max(xs), min(ys) + max(ys)) / 2


def _circles_agree(offset: complex, seen: list[Landmark], known: list[Landmark]) -> bool:
    """Curved edges end at points that the model has no corner for, so circles that agree are proof enough."""
    circles = {_key((centre, radius)) for centre, radius in seen if radius}
    return _count_met(offset, known, circles) >= max(2, len(circles) / 2)


def _count_met(offset: complex, known: list[Landmark], seen_keys: set[_Key]) -> int:
    return len(seen_keys.intersection(_key((point + offset, radius)) for point, radius in known))


def _key(landmark: Landmark) -> _Key:
    point, radius = landmark
    return bin_of(point.real, BIN), bin_of(point.imag, BIN), bin_of(radius, BIN)
