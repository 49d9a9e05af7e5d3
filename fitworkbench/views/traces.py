"""What a surface leaves in a view: a centre, a circle or a line. Edges and vertices are known by those they lie on."""

from __future__ import annotations

from dataclasses import dataclass

from ..engine.geometric import CONE, CYLINDER, PLANE
from ..model.features import SurfaceInstance
from ..model.spatial import along, direction
from ..model.surface import PARALLEL, Surface, canonical, parallel
from .projection import SAME_PLACE, Projection
from .view_map import ViewMap

CENTRE, RIM, SMALL_RIM = "centre", "rim", "small rim"  # of a round surface seen end-on
AXIS, LEFT, RIGHT = "axis", "left", "right"  # of one seen from the side
EDGE_ON = "edge-on"  # of a plane


@dataclass(frozen=True)
class Trace:
    """A circle around `middle`, a point if it has no radius, or a line that reaches `half` to either side."""

    role: str
    middle: complex
    radius: float = 0.0
    half: complex = 0j

    @property
    def way(self) -> complex:
        return direction(self.half)

    def distance(self, point: complex) -> float:
        """How far a point is from it."""
        if not self.half:
            return abs(abs(point - self.middle) - self.radius)
        beyond = abs(along(point - self.middle, self.way)) - abs(self.half)
        return max(self.offset(point), beyond)

    def offset(self, point: complex) -> float:
        """How far a point is from a line, however far that is drawn out."""
        return abs(along(point - self.middle, self.way * 1j))


@dataclass(frozen=True, eq=False)
class SurfaceTrace:
    """A trace, with the surface that leaves it and the number of the view's projection in which it does."""

    trace: Trace
    instance: SurfaceInstance
    projection: int


def traces_near(view: ViewMap, point: complex, margin: float) -> list[SurfaceTrace]:
    """The traces of all the surfaces whose picture comes this near to a point."""
    instances: list[SurfaceInstance] = []
    for form in (CYLINDER, CONE, PLANE):
        instances += dict.fromkeys(view.near(form, point, margin + SAME_PLACE))
    found = []
    for number, axes in enumerate(view.projections):
        for instance in instances:
            found += [SurfaceTrace(trace, instance, number) for trace in traces_of(instance.placed, axes)]
    return found


def traces_of(placed: Surface, axes: Projection) -> list[Trace]:
    """The traces of a placed surface; none if it is seen at a slant, or a section has cut it away."""
    far, near = axes.depths(placed)
    if near < far - SAME_PLACE:
        return []
    middle = axes.at(placed.centre)
    if placed.is_round and parallel(placed.axis, axes.normal):
        traces = [Trace(CENTRE, middle), Trace(RIM, middle, placed.size / 2)]
        if placed.small_size:
            traces.append(Trace(SMALL_RIM, middle, placed.small_size / 2))
        return traces
    if abs(placed.axis.dot(axes.normal)) > PARALLEL:
        return []
    if placed.is_round:
        return _from_the_side(placed, axes)
    way = direction(axes.flat(placed.axis)) * 1j
    return [Trace(EDGE_ON, middle, half=way * placed.reach(axes.lifted(way)))]


def _from_the_side(placed: Surface, axes: Projection) -> list[Trace]:
    middle = axes.at(placed.centre)
    half = direction(axes.flat(placed.axis)) * placed.spans[0].Length
    large = placed.size / 2
    small = placed.small_size / 2 if placed.form == CONE else large
    # A cylinder's axis may point either way from one recompute to the next.
    left = direction(axes.flat(canonical(placed.axis))) * 1j
    traces = [Trace(AXIS, middle, half=half)]
    for role, side in ((LEFT, left), (RIGHT, -left)):
        traces.append(Trace(role, middle + side * (large + small) / 2, half=half + side * (small - large) / 2))
    return traces
