"""Puts new dimensions where a drafter would: outside the outline, small inside large, clear of everything."""

from __future__ import annotations

import cmath
import math
from collections import Counter, defaultdict
from dataclasses import replace
from typing import Iterator, Sequence, Tuple

from .. import host
from ..callouts import dimension_text, links
from ..host import Object
from ..model.spatial import along, direction
from ..views import pages
from ..views.linework import Arc
from ..views.measures import Measure, measure_of, references
from ..views.view_map import ViewMap, ViewMaps
from . import labels
from .ink import sheet_of
from .labels import Label
from .sheet import Patch, way_out

_Option = Tuple[float, complex, Sequence[Patch]]

_FIRST_ROW = 8.0  # mm from the outline to the first dimension line
_ROWS = 8
_GIVE_UP = 3  # labels in a row that found no room, after which a view's sheet counts as full
_SLANTS = [
    cmath.rect(1, math.radians(angle + quadrant)) for quadrant in (0, 90, 180, 270) for angle in range(10, 90, 10)
]


def place(new: list[Object], maps: ViewMaps) -> None:
    """Place new dimensions. Linear ones of ours that the user has not moved make way, to stay nested."""
    by_page: dict[Object, list[tuple[Object, Measure, ViewMap]]] = defaultdict(list)
    for view, own in _by_view(new, maps).items():
        spans = [(each, measure_of(each, view.linework)) for each in own]
        if any(measure and not measure.is_circle for _, measure in spans):
            older = [
                (each, measure_of(each, view.linework)) for each in pages.dimensions_of(view.view) if _unmoved(each)
            ]
            spans += [(each, measure) for each, measure in older if measure and not measure.is_circle]
        by_page[pages.page_of(view.view)] += [(each, measure, view) for each, measure in spans if measure]
    for page, entries in by_page.items():
        sheet = sheet_of(page, maps, {dimension.Name for dimension, _, _ in entries})
        # Linear dimensions have the fewest places to go, so they choose first.
        entries.sort(key=lambda entry: (entry[1].is_circle, round(entry[1].size, 3), -abs(entry[1].start)))
        linear: dict[ViewMap, list[Measure]] = defaultdict(list)
        for _, measure, view in entries:
            linear[view] += [] if measure.is_circle else [measure]
        # No search finds room for more labels than can stand side by side around a view.
        crowds = Counter(view for _, _, view in entries)
        misses = {view: _GIVE_UP * (count > _room_around(view)) for view, count in crowds.items()}
        for dimension, measure, view in entries:
            label = labels.label_of(dimension, measure.size)
            if misses[view] >= _GIVE_UP:
                at = view.on_page(measure.start) + (measure.size * view.linework.scale / 2 + label.half.real) * (
                    0.8 + 0.8j
                )
            else:
                at, clear = sheet.best(_options(dimension, view, measure, label, linear[view]))
                misses[view] = 0 if clear else misses[view] + 1
            _put(dimension, at - view.origin - label.shift, measure)
        for view in (each for each, count in misses.items() if count):
            host.warn(
                f"There is no clear room for every label around {view.view.Label}. Move some, or use a larger sheet."
            )


def _room_around(view: ViewMap) -> float:
    half = labels.outline(view).half
    return (4 * (half.real + half.imag) + 500) / _FIRST_ROW


def _by_view(dimensions: list[Object], maps: ViewMaps) -> dict[ViewMap, list[Object]]:
    found = defaultdict(list)
    for dimension in dimensions:
        found[maps[pages.view_of(dimension)]].append(dimension)
    return found


def _unmoved(dimension: Object) -> bool:
    state = dimension_text.state_of(dimension)
    return bool(state and state.placed and abs(complex(*state.placed) - pages.own_position(dimension)) < 0.01)


def _put(dimension: Object, at: complex, measure: Measure) -> None:
    at = complex(round(at.real, 2), round(at.imag, 2))
    pages.move(dimension, at)
    state = None if measure.is_circle else dimension_text.state_of(dimension)  # only linear ones are ever placed again
    if state is not None:
        links.save_state(dimension, replace(state, placed=(at.real, at.imag)))


def _options(
    dimension: Object, view: ViewMap, measure: Measure, label: Label, others: list[Measure]
) -> Iterator[_Option]:
    if measure.is_circle:
        arc = view.linework.element(references(dimension)[0])
        places = _around(view, measure, label, arc if isinstance(arc, Arc) else None)
    else:
        places = _beside(view, measure, label, others)
    for cost, at in sorted(places, key=lambda pair: pair[0]):
        yield cost, at, labels.patches(view, measure, label, at)


def _around(view: ViewMap, measure: Measure, label: Label, arc: Arc | None) -> Iterator[tuple[float, complex]]:
    box, centre = labels.outline(view), view.on_page(measure.start)
    box = replace(box, half=box.half + (label.lift + label.half.imag) * (0.8 + 0.8j))
    for way in _SLANTS:
        out = max(way_out(box, centre, way), measure.size * view.linework.scale / 2 + 6)
        off_arc = arc is not None and abs(cmath.phase(way / direction(arc.middle - arc.centre))) > arc.sweep / 2
        # Text reads best at a shallow slant, and the arrow should land on the edge.
        cost = out / 2 + 12 * abs(abs(way.imag) - 0.5) + 25 * off_arc
        for row in range(4):
            foot = centre + way * (out + 1 + 9 * row + label.half.real)
            yield cost + 6 * row, foot + labels.reading_way(way) * 1j * label.lift


def _beside(view: ViewMap, measure: Measure, label: Label, others: list[Measure]) -> Iterator[tuple[float, complex]]:
    box, way = labels.outline(view), labels.reading_way(measure.way)
    up, middle, half = way * 1j, view.on_page((measure.start + measure.end) / 2), measure.size * view.linework.scale / 2
    shifts = [(0.0, 0.0)]
    if label.half.real > half - 1:
        # Too long to stand between its extension lines: beside them, and beside those of wider sizes to come.
        ends = [along(view.on_page(end) - middle, way) for each in others for end in (each.start, each.end)]
        reaches = {side: max([half + 4, *(side * end for end in ends if side * end < half + 40)]) for side in (1, -1)}
        shifts = [(3 + reach / 8, side * (reach + label.half.real + 2)) for side, reach in reaches.items()]
    step = label.lift + label.half.imag + 2
    for side in (1, -1):
        edge = side * along(box.centre - middle, up) + box.reach(up)
        # Text stands above its line, so below the view the line must leave room for it.
        first = edge + max(_FIRST_ROW, 0 if side > 0 else step + 2)
        for row in range(_ROWS):
            for cost, shift in shifts:
                yield cost + edge / 2 + 5 * row, middle + up * (side * (first + row * step) + label.lift) + way * shift
    for side in (1, -1):
        # Or straight across the feature, with the text outside the outline.
        edge = side * along(box.centre - middle, way) + box.reach(way)
        for row in range(3):
            yield (
                70 + edge / 2 + 5 * row,
                middle + up * label.lift + way * side * (edge + 4 + 8 * row + label.half.real),
            )
