"""Ties an edge or vertex of a view to the surfaces that it is the picture of, and finds it again by them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Sequence, Union

from ..host import Object
from ..model.spatial import along, circumcentre, direction
from ..model.surface import PARALLEL
from .linework import Arc, Line
from .measures import ANGULAR, DISTANCE, references
from .projection import SAME_PLACE
from .traces import AXIS, CENTRE, RIM, SMALL_RIM, SurfaceTrace, Trace, traces_near
from .view_map import SAME_SIZE, ViewMap

# How an element stands to its traces.
POINT, CIRCLE, PITCH_CIRCLE, LINE, START, END = "point", "circle", "pitch circle", "line", "start", "end"

_Element = Union[Arc, Line, complex, None]
_MEASURED_WAY = {"DistanceX": 1 + 0j, "DistanceY": 1j}
_SAME_BEARING = 0.02  # between unit vectors


@dataclass(frozen=True)
class Hold:
    """An element, or one end of a line, lies on a trace. `bearing` says where on a circle a point does."""

    how: str
    trace: Trace
    bearing: complex = 0j


def holds_of(name: str, dimension: Object, view: ViewMap) -> list[tuple[Hold, SurfaceTrace]]:
    """What holds one of a dimension's references in place; nothing if the part's surfaces do not settle that.

    Where several surfaces have one picture, it is tied to all of them, for nothing tells which was meant.
    """
    element = view.linework.element(name)
    if isinstance(element, complex):
        return _of_point(POINT, element, view, _MEASURED_WAY.get(dimension.Type, 0j))
    if isinstance(element, Arc):
        return _of_arc(element, view)
    if element is None:
        return []
    if not _length_matters(element, dimension, view):
        return _of_line(element, view)
    way = _MEASURED_WAY.get(dimension.Type, 0j)
    start, end = _of_point(START, element.start, view, way), _of_point(END, element.end, view, way)
    return start + end if start and end else []


def find(holds: Sequence[Hold], name: str, view: ViewMap) -> str:
    """The name of the element that all these hold now, or nothing. `name` is kept if it will do."""
    linework = view.linework
    if holds[0].how == POINT:
        names = [f"Vertex{number}" for number in range(len(linework.vertices))]
    else:
        names = [element.name for element in linework.elements()]
    misfits = {other: _misfit(holds, linework.element(other)) for other in names}
    least = min(misfits.values(), default=math.inf)
    if least > SAME_PLACE:
        return ""
    best = [other for other in names if misfits[other] < least + SAME_SIZE]
    return name if name in best else best[0]  # visible edges come first


def is_pitch_circle(name: str, view: ViewMap) -> bool:
    """Whether an edge is a circle that runs through the centres of three holes or more."""
    arc = view.linework.element(name)
    return isinstance(arc, Arc) and len(_places([hold.trace for hold, _ in _of_arc(arc, view)])) > 2


def _places(centres: list[Trace]) -> list[complex]:
    """A hole and its counterbore have one."""
    places: list[complex] = []
    for centre in centres:
        if all(abs(centre.middle - place) > SAME_PLACE for place in places):
            places.append(centre.middle)
    return places


def _of_point(how: str, point: complex, view: ViewMap, measured_way: complex) -> list[tuple[Hold, SurfaceTrace]]:
    through = [found for found in traces_near(view, point, 0.0) if found.trace.distance(point) < SAME_PLACE]
    centres = _drawn_centres(through, view)
    if centres and how == POINT:
        return [(Hold(how, found.trace), found) for found in centres]
    outlines = [found for found in through if found.trace.half and found.trace.role != AXIS]
    if not _settle_a_point([found.trace for found in outlines], measured_way):
        outlines += [found for found in through if found.trace.radius or found.trace.role == AXIS]
    if not _settle_a_point([found.trace for found in outlines], measured_way):
        return []
    return [(Hold(how, found.trace, _bearing(point, found.trace)), found) for found in outlines]


def _settle_a_point(traces: list[Trace], measured_way: complex) -> bool:
    """Whether a point on all of these has just one place, as far as the dimension measures it."""
    if any(trace.radius for trace in traces):
        return True
    ways = [trace.way for trace in traces]
    if measured_way and any(abs(along(way, measured_way)) < PARALLEL for way in ways):
        return True
    return any(abs(along(way, ways[0] * 1j)) > 10 * PARALLEL for way in ways)


def _bearing(point: complex, trace: Trace) -> complex:
    return direction(point - trace.middle) if trace.radius else 0j


def _drawn_centres(near: list[SurfaceTrace], view: ViewMap) -> list[SurfaceTrace]:
    """The centres of those round surfaces whose circle the view draws."""
    centres = []
    for found in near:
        if found.trace.role != CENTRE:
            continue
        surface = found.instance.surface
        drawn = [2 * arc.radius for arc in view.linework.arcs_at(found.trace.middle, SAME_PLACE)]
        if any(min(abs(size - surface.size), abs(size - surface.small_size)) < SAME_SIZE for size in drawn):
            centres.append(found)
    return centres


def _of_arc(arc: Arc, view: ViewMap) -> list[tuple[Hold, SurfaceTrace]]:
    near = traces_near(view, arc.centre, arc.radius)
    rims = [found for found in near if found.trace.role in (RIM, SMALL_RIM)]
    own = [found for found in rims if _off_circle(found.trace, arc) < SAME_PLACE]
    if own or not view.linework.is_cosmetic(arc.name):
        return [(Hold(CIRCLE, found.trace), found) for found in own]
    holes = [found for found in _drawn_centres(near, view) if _off_pitch_circle([found.trace], arc) < SAME_PLACE]
    return [(Hold(PITCH_CIRCLE, found.trace), found) for found in holes]


def _of_line(line: Line, view: ViewMap) -> list[tuple[Hold, SurfaceTrace]]:
    near = traces_near(view, (line.start + line.end) / 2, abs(line.end - line.start) / 2)
    candidates = [found for found in near if found.trace.half and found.trace.role != AXIS]
    if view.linework.is_cosmetic(line.name):  # a centre line
        candidates += [found for found in near if found.trace.role == AXIS] + _drawn_centres(near, view)
    return [(Hold(LINE, found.trace), found) for found in candidates if _off_line(found.trace, line) < SAME_PLACE]


def _length_matters(line: Line, dimension: Object, view: ViewMap) -> bool:
    """Whether the dimension would read otherwise if the line were longer."""
    elements = [view.linework.element(name) for name in references(dimension)]
    if dimension.Type in ANGULAR:
        return False
    if len(elements) == 1:
        return True
    if dimension.Type != DISTANCE:
        return abs(along(line.way, _MEASURED_WAY.get(dimension.Type, 0j))) > PARALLEL
    return any(isinstance(other, Line) and abs(along(other.way, line.way * 1j)) > PARALLEL for other in elements)


def _misfit(holds: Sequence[Hold], element: _Element) -> float:
    """How far an element is from where these would hold it."""
    how, traces = holds[0].how, [hold.trace for hold in holds]
    if isinstance(element, complex):
        return _off_point(holds, element)
    if isinstance(element, Arc) and how == CIRCLE:
        return max(_off_circle(trace, element) for trace in traces)
    if isinstance(element, Arc) and how == PITCH_CIRCLE:
        return _off_pitch_circle(traces, element)
    if isinstance(element, Line) and how == LINE:
        return max(_off_line(trace, element) for trace in traces)
    if isinstance(element, Line) and how == START:
        return min(_off_ends(holds, element.start, element.end), _off_ends(holds, element.end, element.start))
    return math.inf


def _off_ends(holds: Sequence[Hold], start: complex, end: complex) -> float:
    at_start = [hold for hold in holds if hold.how == START]
    at_end = [hold for hold in holds if hold.how == END]
    return max(_off_point(at_start, start), _off_point(at_end, end))


def _off_point(holds: Sequence[Hold], point: complex) -> float:
    # A line meets a circle twice, so there the bearing need only tell the two apart.
    is_crossing = any(hold.trace.half for hold in holds)
    for hold in holds:
        turned = abs(_bearing(point, hold.trace) - hold.bearing)
        if turned > (10 * _SAME_BEARING if is_crossing else _SAME_BEARING):
            return math.inf
    return max(hold.trace.distance(point) for hold in holds)


def _off_circle(trace: Trace, arc: Arc) -> float:
    return abs(arc.centre - trace.middle) if abs(arc.radius - trace.radius) < SAME_SIZE else math.inf


def _off_pitch_circle(centres: list[Trace], arc: Arc) -> float:
    """A drawn pitch circle does not grow with its holes, so even a slight difference in size counts."""
    points = _places(centres)
    misfit = max(abs(abs(point - arc.centre) - arc.radius) for point in points)
    if misfit < SAME_PLACE and len(points) > 2:
        radius = abs(points[0] - circumcentre(*points[:3]))
        if abs(radius - arc.radius) > SAME_SIZE:
            return math.inf
    return misfit


def _off_line(trace: Trace, line: Line) -> float:
    if not trace.half:
        return abs(line.nearest(trace.middle) - trace.middle)
    low, high = sorted(along(end - trace.middle, trace.way) for end in (line.start, line.end))
    shared_length = min(high, abs(trace.half)) - max(low, -abs(trace.half))
    if shared_length < SAME_PLACE:
        return math.inf
    return max(trace.offset(line.start), trace.offset(line.end))
