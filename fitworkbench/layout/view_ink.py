"""The edges that a view prints."""

from __future__ import annotations

from typing import Iterator

import Part

from ..host import Shape
from ..views.view_map import ViewMap
from .sheet import EDGE, Patch, line

_MOST_EDGES = 300  # beyond which listing them takes too long, and there is hardly room between them
_SAG = 0.15  # mm between a curve and its straight pieces


def edge_ink(view: ViewMap, box: Patch) -> list[Patch]:
    """Visible, hidden and cosmetic edges and centre lines, in straight pieces. A crowded view is one patch."""
    name, edges = view.view.Name, view.linework.edges
    if len(edges) > _MOST_EDGES:
        return [Patch(EDGE, box.centre, box.half, owner=name)]
    ink = []
    for edge in [*edges, *_cosmetic(view)]:
        run = [view.origin + point for point in _run(edge)]
        ink += [line(start, end, name, EDGE) for start, end in zip(run, run[1:])]
    return ink


def _cosmetic(view: ViewMap) -> Iterator[Shape]:
    """The cosmetic edges and centre lines that are switched on."""
    added = [*view.view.CosmeticEdges, *view.view.CenterLines]
    edges = view.view.getVisibleEdges()[view.linework.visible_count :] if added else []
    for source, edge in zip(added, edges):
        if source.Format["visible"]:
            yield edge


def _run(edge: Shape) -> list[complex]:
    """Points along an edge, in page mm from the view's centre."""
    try:
        points = edge.discretize(QuasiDeflection=_SAG)
    except Part.OCCError:  # hidden-line removal leaves the odd edge without a curve
        points = [vertex.Point for vertex in edge.Vertexes]
    return [complex(point.x, -point.y) for point in points]
