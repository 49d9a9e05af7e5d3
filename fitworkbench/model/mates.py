"""Finds the holes and shafts that sit in one another."""

from __future__ import annotations

from typing import NamedTuple

from ..engine.designation import HOLE, SHAFT
from ..engine.nominal import shared_nominal
from ..host import Object
from .features import Feature, SurfaceInstance, as_feature, instances_of_object
from .spatial import BoxIndex

_MISALIGNED = 0.01  # mm, beyond what the modelled clearance allows


class Mate(NamedTuple):
    """A hole and the shaft in it."""

    hole: Feature
    shaft: Feature


def mates(first: Object, second: Object | None = None) -> list[Mate]:
    """The hole and shaft pairs between two objects, or among the parts and solids of one.

    Two features mate if they are in line within their modelled clearance, overlap, and share a nominal size.

    Parameters
    ----------
    first, second : object
        Parts, bodies, links or assemblies. Without `second`, the pairs within `first`.

    Returns
    -------
    list of Mate
        Each is `(hole, shaft)`, two features with their sizes in mm.

    Raises
    ------
    FitError
        If either is no object of a document, or has no faces.

    Examples
    --------
    >>> import fitworkbench as fw
    >>> from fitworkbench.example import example_document
    >>> doc = example_document()
    >>> (pair,) = fw.mates(doc.Plate, doc.Pin)
    >>> print(pair.hole, "on", pair.shaft)
    hole ⌀25 on shaft ⌀25
    """
    ours = instances_of_object(first)
    if second is None or second == first:
        pairs = mating(ours, ours)
    else:
        theirs = instances_of_object(second)
        pairs = mating(ours, theirs) + mating(theirs, ours)
    return [Mate(as_feature(hole), as_feature(shaft)) for hole, shaft in pairs]


def mating(
    holes: list[SurfaceInstance], shafts: list[SurfaceInstance]
) -> list[tuple[SurfaceInstance, SurfaceInstance]]:
    """The holes of one list with the shafts of the other: in line, overlapping, and of one nominal size."""
    placed = [(instance, instance.placed) for instance in shafts if instance.surface.kind == SHAFT]
    index = BoxIndex((pin.box(_MISALIGNED), (instance, pin)) for instance, pin in placed)
    pairs = []
    for hole in (instance for instance in holes if instance.surface.kind == HOLE):
        bore = hole.placed
        for shaft, pin in index.overlapping(bore.box(0)):
            same_solid = (hole.part, hole.occurrence.key, bore.solid) == (shaft.part, shaft.occurrence.key, pin.solid)
            in_line = bore.offset_from(pin) <= abs(bore.size - pin.size) / 2 + _MISALIGNED
            if same_solid or bore.form != pin.form or not in_line or not bore.alongside(pin):
                continue
            if shared_nominal(hole.size, shaft.size) is not None:
                pairs.append((hole, shaft))
    return pairs
