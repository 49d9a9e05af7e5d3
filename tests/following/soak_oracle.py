"""Where each feature of a design must be, from its numbers alone. It uses neither FreeCAD nor the workbench.

Every part is seen from above, so a point is the complex number x + yj.
"""

from __future__ import annotations

import cmath
from dataclasses import dataclass

NEAR = 0.1
# ISO 286-1, table 1: up to this size in mm, IT7, IT8 and IT9 in µm.
GRADES = {
    3: (10, 14, 25),
    6: (12, 18, 30),
    10: (15, 22, 36),
    18: (18, 27, 43),
    30: (21, 33, 52),
    50: (25, 39, 62),
    80: (30, 46, 74),
    120: (35, 54, 87),
    180: (40, 63, 100),
    250: (46, 72, 115),
    315: (52, 81, 130),
    400: (57, 89, 140),
}


def deviations(size, tolerance_class):
    """The upper and lower deviation of H7 to H9 and h7 to h9."""
    row = next(row for limit, row in GRADES.items() if size <= limit + 1e-9)
    width = row[int(tolerance_class[1]) - 7] / 1000
    return [width, 0] if tolerance_class[0] == "H" else [0, -width]


@dataclass(frozen=True)
class Round:
    """A cylinder seen from its end."""

    size: float
    centre: complex

    def holds(self, point):
        return abs(abs(point - self.centre) - self.size / 2) < NEAR


@dataclass(frozen=True)
class Seat:
    """A cylinder on the x axis."""

    size: float
    start: float
    end: float

    def holds(self, point):
        return abs(abs(point.imag) - self.size / 2) < NEAR and self.start - NEAR < point.real < self.end + NEAR


@dataclass(frozen=True)
class Wall:
    """A plane across x."""

    x: float
    low: float
    high: float

    def holds(self, point):
        return abs(point.real - self.x) < NEAR and self.low - NEAR < point.imag < self.high + NEAR


@dataclass(frozen=True)
class Slot:
    size: float
    centre: complex  # of its mouth
    depth: float

    @property
    def walls(self):
        top = self.centre.imag
        return [Wall(self.centre.real + side * self.size / 2, top - self.depth, top) for side in (-1, 1)]

    def holds(self, point):
        return any(wall.holds(point) for wall in self.walls)


def features(design) -> dict:
    """The members of each feature by its name. "Hole4" is a whole pattern, and "Hole4#2" its second member."""
    return _turned(design) if design.of("step") else _flat(design)


def middle(design) -> complex:
    """The point on which a view centres the part."""
    return complex(sum(design.value(step, "length") for step in design.built("step")) / 2)


def heirs(design, name) -> list:
    """The shoulder "A|B" has no one successor once A and B are parted. A's end or B's start may pass for it."""
    if "|" not in name:
        return []
    left, right = name.split("|")
    found = features(design)
    return [found[key][0] for key in found if key.startswith(left + "|") or key.endswith("|" + right)]


def _turned(design):
    found, start, previous, previous_size = {}, 0, "Left", 0
    for step in design.built("step"):
        size, end = design.value(step, "size"), start + design.value(step, "length")
        radius = max(size, previous_size) / 2
        found[f"{previous}|{step.name}"] = [Wall(start, -radius, radius)]
        found[step.name] = [Seat(size, start, end)]
        start, previous, previous_size = end, step.name, size
    found[f"{previous}|Right"] = [Wall(start, -previous_size / 2, previous_size / 2)]
    for groove in design.built("groove"):
        (host,) = found[groove.host]
        start = host.start + 0.6 * (host.end - host.start)
        size = host.size - 2 * design.value(groove, "depth")
        found[groove.name] = [Seat(size, start, start + design.value(groove, "width"))]
    return found


def _flat(design):
    stock = design.items[0]
    if stock.shape == "disc":
        found = {stock.name: [Round(design.value(stock, "size"), 0j)]}
    else:
        x, y = design.value(stock, "length") / 2, design.value(stock, "width") / 2
        found = {"Left": [Wall(-x, -y, y)], "Right": [Wall(x, -y, y)]}
    for item in design.built("hole", "circle", "slot"):
        found[item.name] = _members(design, item)
        if item.pattern:
            found.update({f"{item.name}#{number}": [member] for number, member in enumerate(found[item.name], 1)})
    return found


def _members(design, item):
    size, x = design.value(item, "size"), design.value(item, "x")
    if item.shape == "slot":
        mouth = complex(x, design.value(design.items[0], "width") / 2)
        return [Slot(size, centre, design.value(item, "depth")) for centre in _repeated(design, item, mouth)]
    return [Round(size, centre) for centre in _repeated(design, item, complex(x, design.value(item, "y")))]


def _repeated(design, item, first):
    if not design.builds(item.pattern_feature):
        return [first]
    if item.pattern == "mirrored":
        return [first, -first.conjugate()]
    count = item.cells["count"]
    if item.pattern == "linear":
        return [first + number * design.value(item, "pitch") for number in range(count)]
    return [first * cmath.rect(1, cmath.tau * number / count) for number in range(count)]


def cuts(design) -> dict:
    """Every single hole and slot, by its item's name and its number."""
    items = design.built("hole", "circle", "slot")
    return {(item.name, number): cut for item in items for number, cut in enumerate(_members(design, item))}
