"""The room that dimensions, views and symbols take on a page."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Collection

from .. import host
from ..artwork.lettering import text_width
from ..callouts import dimension_text, links
from ..engine.typed import PLACEHOLDER
from ..host import Object
from ..model.spatial import along, direction
from ..views import pages
from ..views.measures import Measure, measure_of
from ..views.view_map import ViewMap, ViewMaps
from .sheet import HEAD, LABEL, OUTLINE, Patch, Sheet, between_corners, end_of_line, line
from .symbol_state import SymbolState

_LARGEST_EM = 1.34  # the page must also work in the version that sets text largest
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
    em = size * _LARGEST_EM
    main = text.format if text.literal else PLACEHOLDER.sub(f"{value:g}", text.format, 1)
    stack = [text.over, text.under] if text.literal_tolerances else ["+0.00"] if text.upper or text.lower else []
    stack_width = max((text_width(each, em * small) for each in stack), default=0)
    half = complex((text_width(main, em) + stack_width * (1 + text.equal)) / 2 + 0.5, em * max(0.5, small * any(stack)))
    shift = 0j if host.LABELS_ARE_CENTRED else complex(stack_width / _LARGEST_EM / 2, -0.4 * size)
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
        return [Patch(LABEL, place, label.half, way), line(start - rim, shelf_end, owner), *heads]
    way, end = reading_way(measure.way), view.on_page(measure.end)
    under = place - way * 1j * label.lift
    feet = [under + way * along(point - under, way) for point in (start, end)]
    ends = sorted((*feet, under - way * label.half.real, under + way * label.half.real), key=lambda at: along(at, way))
    lines = [line(ends[0], ends[-1], owner), line(start, feet[0], owner), line(end, feet[1], owner)]
    return [Patch(LABEL, place, label.half, way), *lines, *(end_of_line(HEAD, at) for at in feet)]


def outline(view: ViewMap) -> Patch:
    """The box around a view's edges."""
    low, high = view.linework.bounds
    if view.view.isDerivedFrom("TechDraw::DrawViewDetail"):
        high = view.view.Radius * (1 + 1j)
        low = -high
    return between_corners(OUTLINE, view.on_page(low), view.on_page(high), view.view.Name)


def sheet_of(page: Object, maps: ViewMaps, without: Collection[str] = ()) -> Sheet:
    """A page with everything on it, less the objects named."""
    sheet = Sheet(page)
    for view in (each for each in maps.all if pages.page_of(each.view) == page):
        box = outline(view)
        sheet.take([box, *_section_marks(view, box)])
        if view.view.Caption:
            sheet.take(
                [Patch(LABEL, box.centre - 1j * (box.half.imag + 7), complex(text_width(view.view.Caption, 4), 5))]
            )
        for dimension in pages.dimensions_of(view.view):
            if dimension.Name not in without:
                sheet.take(_dimension_patches(dimension, view))
    for obj in page.Views:
        if obj.Name not in without and (obj.isDerivedFrom(pages.SYMBOL) or obj.isDerivedFrom(pages.NOTE)):
            sheet.take(_note_patches(obj))
    return sheet


def _section_marks(view: ViewMap, box: Patch) -> list[Patch]:
    """The cutting lines of the sections taken from a view, with the arrows and letters at their ends."""
    marks = []
    for section in {each for each in view.view.InList if each.isDerivedFrom("TechDraw::DrawViewSection")}:
        for axes in view.projections[:1]:
            way = direction(axes.flat(section.SectionNormal)) * 1j
            through = view.on_page(axes.at(section.SectionOrigin))
            middle = through + way * along(box.centre - through, way)
            ends = [middle + way * side * (box.reach(way) + 11) for side in (1, -1)]
            marks += [line(ends[0], ends[1]), *(Patch(LABEL, end, complex(8, 17), way) for end in ends)]
    return marks


def _dimension_patches(dimension: Object, view: ViewMap) -> list[Patch]:
    measure = measure_of(dimension, view.linework)
    value = measure.size if measure else 10
    label, place = label_of(dimension, value), place_of(dimension, view, value)
    if measure is None:  # a radius or an angle: its text may lie any way round
        return [Patch(LABEL, place, label.half.real * (0.8 + 0.8j))]
    return patches(view, measure, label, place)


def _note_patches(obj: Object) -> list[Patch]:
    place, state = pages.own_position(obj), links.read_state(obj, SymbolState)
    if state is not None:
        return state.patches(place)
    if obj.isDerivedFrom(pages.NOTE):
        em = obj.TextSize.Value * _LARGEST_EM
        return [
            Patch(
                LABEL,
                place,
                complex(max((text_width(each, em) for each in obj.Text), default=0), em * len(obj.Text)) / 2,
            )
        ]
    return [Patch(LABEL, place, 10 + 10j)]
