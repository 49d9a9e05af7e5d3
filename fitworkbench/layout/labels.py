"""The room that a dimension takes on a page."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache

from .. import host
from ..artwork.lettering import text_width
from ..callouts import dimension_text
from ..engine.typed import PLACEHOLDER
from ..host import Object
from ..model.spatial import along, direction
from ..views import pages
from ..views.measures import Measure, measure_of
from ..views.view_map import ViewMap
from .sheet import DIMENSION_LINE, HEAD, LABEL, OUTLINE, Patch, between_corners, end_of_line, line

LARGEST_EM = 1.34  # the page must also work in the version that sets text largest
# In mm and in font sizes, for one line and for a stack.
_LIFTS = {False: ((0.37, 0.55), (0.64, 0.6)), True: ((0.82, 0.72), (0.8, 0.79))}


@dataclass(frozen=True)
class Label:
    """Half the width and height of a dimension's text, and how far its centre is above the dimension line."""

    half: complex
    lift: float
    shift: complex  # from X and Y to that centre


def label_of(dimension: Object, value: float) -> Label:
    """The size of a dimension's text."""
    return _label(dimension_text.text_of(dimension), round(value, 3), host.font_size(dimension), host.tolerance_scale())


@lru_cache(maxsize=256)
def _label(text: dimension_text.Text, value: float, size: float, small: float) -> Label:
    em = size * LARGEST_EM
    main = text.format if text.literal else PLACEHOLDER.sub(f"{value:g}", text.format, 1)
    stack = [text.over, text.under] if text.literal_tolerances else ["+0.00"] if text.upper or text.lower else []
    stack_width = max((text_width(each, em * small) for each in stack), default=0)
    half = complex((text_width(main, em) + stack_width * (1 + text.equal)) / 2 + 0.5, em * max(0.5, small * any(stack)))
    shift = 0j if host.LABELS_ARE_CENTRED else complex(stack_width / LARGEST_EM / 2, -0.4 * size)
    return Label(half, 0.9 + 1.1 * half.imag, shift)


def likely_lift(dimension: Object) -> float:
    """How far TechDraw will set the text above the line, as measured with its own font. A label's `lift` is ample."""
    stacked = dimension_text.text_of(dimension).has_stack
    base, share = _LIFTS[host.LABELS_ARE_CENTRED][stacked]
    return base + share * host.font_size(dimension)


def place_of(dimension: Object, view: ViewMap, value: float) -> complex:
    """Where on the page the middle of a dimension's text is."""
    return view.origin + pages.own_position(dimension) + label_of(dimension, value).shift


def reading_way(way: complex) -> complex:
    """The direction in which text along a line reads: to the right, or upwards."""
    return way if way.real > 1e-6 or (abs(way.real) <= 1e-6 and way.imag > 0) else -way


def radial_way(centre: complex, place: complex, lift: float) -> complex:
    """The direction of a diameter's line, which passes under its text."""
    outward = direction(place - centre)
    slant = math.asin(min(lift / max(abs(place - centre), 1e-9), 1))
    return outward * cmath.rect(1, -slant if outward.real >= 0 else slant)


def patches(view: ViewMap, measure: Measure, label: Label, place: complex) -> list[Patch]:
    """The text and lines of a dimension whose label is at a place on the page."""
    owner, start = view.view.Name, view.on_page(measure.start)
    if measure.is_circle:
        way = radial_way(start, place, label.lift)
        rim = way * measure.size * view.linework.scale / 2
        shelf_end = start + way * (along(place - start, way) + label.half.real)
        heads = [end_of_line(HEAD, at) for at in (start - rim, start + rim)]
        return [Patch(LABEL, place, label.half, way), line(start - rim, shelf_end, owner, DIMENSION_LINE), *heads]
    way, end = reading_way(measure.way), view.on_page(measure.end)
    under = place - way * 1j * label.lift
    feet = [under + way * along(point - under, way) for point in (start, end)]
    ends = sorted((*feet, under - way * label.half.real, under + way * label.half.real), key=lambda at: along(at, way))
    lines = [line(ends[0], ends[-1], owner, DIMENSION_LINE), line(start, feet[0], owner), line(end, feet[1], owner)]
    return [Patch(LABEL, place, label.half, way), *lines, *(end_of_line(HEAD, at) for at in feet)]


def outline(view: ViewMap) -> Patch:
    """The box around a view's edges."""
    low, high = view.linework.bounds
    if view.view.isDerivedFrom("TechDraw::DrawViewDetail"):
        high = view.view.Radius * (1 + 1j)
        low = -high
    return between_corners(OUTLINE, view.on_page(low), view.on_page(high), view.view.Name)


def dimension_ink(dimension: Object, view: ViewMap) -> list[Patch]:
    """The text, lines and arrowheads of a dimension where it stands."""
    measure = measure_of(dimension, view.linework)
    value = measure.size if measure else 10
    label, place = label_of(dimension, value), place_of(dimension, view, value)
    if measure is None:  # a radius or an angle: its text may lie any way round
        return [Patch(LABEL, place, label.half.real * (0.8 + 0.8j))]
    return patches(view, measure, label, place)
