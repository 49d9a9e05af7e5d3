"""A section's line in its base view, with the arrows and letters at its ends."""

from __future__ import annotations

from .. import host
from ..host import Object
from ..model.spatial import along, direction
from ..views.projection import Projection
from ..views.view_map import ViewMap
from .drawn_text import EM, shown, words
from .sheet import LINE, Patch, line, way_out

_SHAFT = 2.5  # an arrow's length, in arrowheads


def section_ink(section: Object, base: ViewMap, box: Patch, edges: list[Patch]) -> list[Patch]:
    """The marks of a section in the view that it is taken from, which has this box and these edges."""
    if not shown(base.view, "ShowSectionLine", True) or not base.projections:
        return []
    axes, owner = base.projections[0], base.view.Name
    behind = direction(axes.flat(section.SectionNormal))  # the side from which one looks
    way = behind * 1j
    run = _profile(section, base, axes) or _straight(section, base, way, _half_extent(box, edges, way))
    ink = [line(start, end, owner) for start, end in zip(run, run[1:])]
    side, head = behind if host.section_arrows_meet_line() else -behind, host.arrow_size()
    for end, before in ((run[0], run[1]), (run[-1], run[-2])):
        half = complex(_SHAFT * head / 2, head / 6)
        ink.append(Patch(LINE, end + side * half.real, half, side, owner))
        if section.SectionSymbol:
            ink.append(_letter(section.SectionSymbol, end, side, direction(end - before)))
    return ink


def _half_extent(box: Patch, edges: list[Patch], way: complex) -> float:
    """Half of what TechDraw takes for a view's size in a direction."""
    if host.VERSION < (0, 21) or not edges:
        return way_out(box, box.centre, way)
    last = max(along(edge.centre, way) + edge.reach(way) for edge in edges)
    first = min(along(edge.centre, way) - edge.reach(way) for edge in edges)
    return (last - first) / 2


def _straight(section: Object, base: ViewMap, way: complex, reach: float) -> list[complex]:
    """As long as the view and a little more, but around the section's origin and not the view's middle."""
    middle = base.on_page(base.projections[0].at(section.SectionOrigin))
    half = way * (reach * getattr(section, "SectionLineStretch", 1.0) + 2 * host.font_size())
    return [middle - half, middle + half]


def _profile(section: Object, base: ViewMap, axes: Projection) -> list[complex]:
    """The corners of a stepped or aligned section's line."""
    shape = getattr(getattr(section, "CuttingToolWireObject", None), "Shape", None)
    if shape is None or not shape.Wires:
        return []
    run = [base.on_page(axes.at(vertex.Point)) for vertex in shape.Wires[0].OrderedVertexes]
    return run if len(run) > 1 else []


def _letter(text: str, end: complex, side: complex, outward: complex) -> Patch:
    size = host.font_size()
    em, shaft = EM * size, _SHAFT * host.arrow_size()
    if host.VERSION >= (0, 21) or not host.section_arrows_meet_line():
        return words(text, em, end + side * (shaft + 1.25 * size) - 0.1j * em)
    # 0.20 sets it in line with the section, beyond the end.
    half_width = words(text, em, 0j).half.real
    return words(text, em, end + complex(outward.real * (half_width + 1.4), outward.imag * 1.38 * em) - 0.1j * em)
