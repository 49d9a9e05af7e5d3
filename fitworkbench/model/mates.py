"""Finds the holes and shafts that sit in one another."""

from __future__ import annotations

from typing import NamedTuple

from ..engine.designation import HOLE, SHAFT
from ..engine.nominal import shared_nominal
from ..host import Object
from .features import Feature, Site, as_feature, sites
from .spatial import BoxIndex

_MISALIGNED = 0.01  # mm, beyond what the modelled clearance allows


class Mate(NamedTuple):
    """A hole and the shaft in it."""

    hole: Feature
    shaft: Feature


def mates(first: Object, second: Object | None = None) -> list[Mate]:
    """The hole and shaft pairs between two objects, or among the parts and solids of one."""
    ours = sites(first)
    if second is None or second == first:
        pairs = mating(ours, ours)
    else:
        theirs = sites(second)
        pairs = mating(ours, theirs) + mating(theirs, ours)
    return [Mate(as_feature(hole), as_feature(shaft)) for hole, shaft in pairs]


def mating(holes: list[Site], shafts: list[Site]) -> list[tuple[Site, Site]]:
    """The holes of one list with the shafts of the other: in line, overlapping, and of one nominal size."""
    placed = [(site, site.placed) for site in shafts if site.surface.kind == SHAFT]
    index = BoxIndex((pin.box(_MISALIGNED), (site, pin)) for site, pin in placed)
    pairs = []
    for hole in (site for site in holes if site.surface.kind == HOLE):
        bore = hole.placed
        for shaft, pin in index.overlapping(bore.box(0)):
            same_solid = (hole.part, hole.occurrence.key, bore.solid) == (shaft.part, shaft.occurrence.key, pin.solid)
            in_line = bore.offset_from(pin) <= abs(bore.size - pin.size) / 2 + _MISALIGNED
            if same_solid or bore.form != pin.form or not in_line or not bore.alongside(pin):
                continue
            if shared_nominal(hole.size, shaft.size) is not None:
                pairs.append((hole, shaft))
    return pairs
