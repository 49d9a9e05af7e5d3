"""Finds room for a new symbol: near its target and outside the outline, or near the title block."""

from __future__ import annotations

from itertools import product
from typing import Callable, Iterator, Sequence

from ..artwork import bodies
from ..artwork.bodies import Body
from ..model.spatial import along, direction
from ..views.view_map import ViewMap
from . import labels
from .leader_tips import LeaderTip
from .sheet import LABEL, TIP, Patch, Sheet, end_of_line, line, way_out


def beside_target(sheet: Sheet, view: ViewMap, options: Sequence[tuple[LeaderTip, Body]]) -> tuple[LeaderTip, complex]:
    """The anchor to use, and the offset from its tip to the body's origin."""
    box, tried = labels.outline(view), []
    for rank, (anchor, body) in enumerate(options):
        bend = 12 if body.head == bodies.TRIANGLE else 2  # a datum's stem should be straight
        for origin in _origins(box, anchor, body):
            corners = bodies.leader(body, origin, anchor.tip, anchor.way)
            legs = [end - start for start, end in zip(corners, corners[1:])]
            hairpins = sum(along(one, direction(other)) < -0.1 for one, other in zip(legs, legs[1:]))
            cost = sum(map(abs, legs)) / 2 + rank / 2 + bend * len(corners) + 20 * hairpins
            # The leader starts on its target, which it may touch.
            corners[0] += anchor.way
            lines = [line(start, end, view.view.Name) for start, end in zip(corners, corners[1:])]
            tried.append((cost, anchor, origin, [_patch(body, origin), end_of_line(TIP, anchor.tip), *lines]))
    tried.sort(key=lambda each: each[0])
    number, _ = sheet.best((cost, complex(at), patches) for at, (cost, _, _, patches) in enumerate(tried))
    _, anchor, origin, _ = tried[int(number.real)]
    return anchor, origin - anchor.tip


def near_title_block(sheet: Sheet, body: Body, allows: Callable[[complex], bool] | None = None) -> complex:
    """The origin of a body that belongs to the page as a whole, among those that `allows` accepts."""
    low, high = body.pen.bounds
    top = sheet.blocks[0].centre.imag + sheet.blocks[0].half.imag if sheet.blocks else sheet.frame[0].imag
    return _nearest_room(sheet, body, complex(sheet.size.real - 13 - high.real, top + 2 - low.imag), allows)


def after_growing(sheet: Sheet, body: Body, origin: complex, before: Patch) -> complex:
    """The origin of a page's body whose size has changed: the same, unless it now runs into something."""
    clash = sheet.cost([_patch(body, origin)])
    return origin if clash <= sheet.cost([before]) else _nearest_room(sheet, body, origin)


def _nearest_room(sheet: Sheet, body: Body, start: complex, allows: Callable[[complex], bool] | None = None) -> complex:
    xs = range(-6 * int(start.real // 6), int(sheet.size.real - start.real), 6)
    ys = range(-4 * int(start.imag // 4), int(sheet.size.imag - start.imag), 4)
    steps = sorted((complex(x, y) for x in xs for y in ys), key=abs)
    allowed = (step for step in steps if allows is None or allows(start + step))
    return sheet.best((abs(step) / 10, start + step, [_patch(body, start + step)]) for step in allowed)[0] or start


def _patch(body: Body, origin: complex) -> Patch:
    low, high = body.pen.bounds
    return Patch(LABEL, origin + (low + high) / 2, (high - low) / 2 + 0.8 + 0.8j)


def _origins(box: Patch, anchor: LeaderTip, body: Body) -> Iterator[complex]:
    height, way = body.pen.height, anchor.way
    low, high = body.pen.bounds
    inside = all(abs(at) < half for at, half in zip(_parts(anchor.tip + way - box.centre), _parts(box.half)))
    out = way_out(box, anchor.tip, way) if inside else 0.0
    steps = [1.4 * height, 2.2 * height] + [out + height * rows for rows in (1.6, 2.6, 4, 5.5, 7, 9, 11, 14)]
    for knee in (anchor.tip + way * step for step in steps):
        if body.shelf:
            for end in body.shelf:
                inward = sum(body.shelf) / 2 - end
                sideways = inward / abs(inward)
                beyond = way_out(box, knee, sideways) + 3 if inside else 0.0
                leads = {height, 0.5 * abs(knee - anchor.tip), abs(knee - anchor.tip), beyond}
                yield from (knee + sideways * lead - end for lead in sorted(leads))
            continue
        first_low, first_high = body.boxes[0]
        middle, half = (first_low + first_high) / 2, (first_high - first_low) / 2
        if body.head == bodies.TRIANGLE and min(abs(way.real), abs(way.imag)) < 0.01:
            yield knee + way * half.imag - middle
        for side in (1, -1):
            if side * way.real > -0.9:
                for lead in sorted({height, 4 * height, way_out(box, knee, side) + height if inside else height}):
                    yield knee + side * (lead + half.real) - middle
            if abs(way.imag) < 0.5 and inside:  # up or down, out of a bore or from a shoulder
                lead = way_out(box, knee, side * 1j) + height + (high - low).imag
                beyond = way_out(box, knee, side * 1j) + 1.6 * height
                yield knee + side * 1j * lead - middle
                for aside, rise in product((1, -1), (0, 3 * height)):
                    yield knee + side * 1j * (beyond + rise) + aside * (height + half.real) - middle


def _parts(point: complex) -> tuple[float, float]:
    return point.real, point.imag
