"""A part of the soak as plain data: the cells of its spreadsheet, and the features of its body."""

from __future__ import annotations

from dataclasses import dataclass, field

FAMILIES = ("revolved", "padded", "plate", "flange", "slots")
# Round sizes and places, so that an edit often gives one feature the size or place that another had.
BORES = (4, 5, 6, 8, 10, 12)
DIAMETERS = range(15, 70, 5)
LENGTHS = range(10, 45, 5)
PATTERNS = {"plate": ("linear", "mirrored"), "flange": ("polar",), "slots": ("linear", "mirrored")}


@dataclass
class Item:
    """Something a designer adds: a blank, disc, step, groove, chamfer, hole, circle (of a shared sketch) or slot."""

    name: str
    shape: str
    row: int  # in the spreadsheet
    cells: dict
    feature: str  # the feature of the body that makes it
    pattern: str = ""
    host: str = ""  # the step that a groove is cut into
    fitted: str = ""  # of a pattern: "whole", or the "first" or a "later" member alone

    @property
    def pattern_feature(self) -> str:
        return self.name + "Pattern"


@dataclass
class Design:
    family: str
    items: list = field(default_factory=list)
    features: list = field(default_factory=list)
    suppressed: set = field(default_factory=set)
    tip: str = ""  # empty at the end of the body
    scale: float = 1  # of every length
    stretch: float = 1  # of the lengths along x
    offset: float = 0  # added to every diameter and width
    rows: int = 1
    taken: set = field(default_factory=set)  # every place and step diameter that was ever used

    def value(self, item: Item, cell: str) -> float:
        number = item.cells[cell]
        if cell == "count":
            return number
        if cell == "size":
            return self.scale * (number + self.offset)
        if cell in ("x", "length", "pitch"):
            return self.scale * self.stretch * number
        return self.scale * number

    def builds(self, feature: str) -> bool:
        last = self.features.index(self.tip or self.features[-1])
        return feature in self.features[: last + 1] and feature not in self.suppressed

    def of(self, *shapes: str) -> list:
        return [item for item in self.items if item.shape in shapes]

    def built(self, *shapes: str) -> list:
        return [item for item in self.of(*shapes) if self.builds(item.feature)]

    def named(self, name: str) -> Item:
        return next(item for item in self.items if item.name == name)

    def add(self, shape: str, cells: dict, feature: str = "", **details: str) -> Item:
        self.rows += 1
        name = f"{shape.title()}{self.rows}"
        item = Item(name, shape, self.rows, cells, feature or name, **details)
        self.items.append(item)
        if item.feature not in self.features:
            self.features.append(item.feature)
        if item.pattern:
            self.features.append(item.pattern_feature)
        return item


def unused(design, rng, choices):
    """What is drawn just where something else once was could fairly be called the same thing, so it never is."""
    chosen = rng.choice([choice for choice in choices if choice not in design.taken] or list(choices))
    design.taken.add(chosen)
    return chosen


def new_place(design, rng, shape):
    if shape == "slot":
        return {"x": unused(design, rng, range(-90, 95, 5))}
    x, y = unused(design, rng, [(x, y) for x in range(-70, 80, 10) for y in range(-40, 50, 20)])
    return {"x": x, "y": y}


def add_step(design, rng):
    cells = {"size": unused(design, rng, DIAMETERS), "length": rng.choice(LENGTHS)}
    return design.add("step", cells, "Profile" if design.family == "revolved" else "")


def add_groove(design, rng):
    grooved = [groove.host for groove in design.of("groove")]
    hosts = [step.name for step in design.of("step") if step.name not in grooved]
    if not hosts:
        return None
    return design.add("groove", {"width": 1.5, "depth": 1}, host=rng.choice(hosts))


def add_chamfer(design, rng):
    return None if design.of("chamfer") else design.add("chamfer", {"depth": rng.choice((0.5, 1))})


def add_circle(design, rng):
    return design.add("circle", {"size": rng.choice(BORES), **new_place(design, rng, "circle")}, "Circles")


def add_cut(design, rng, pattern=""):
    shape = "slot" if design.family == "slots" else "hole"
    cells = {"size": rng.choice(BORES), **new_place(design, rng, shape)}
    if shape == "slot":
        cells["depth"] = rng.choice((10, 10, 15))
    if pattern == "linear":
        cells.update(count=rng.randint(2, 4), pitch=rng.choice((20, 25, 30)))
    if pattern == "polar":
        cells.update(count=rng.choice((3, 4, 6)))
    return design.add(shape, cells, pattern=pattern)


def add_pattern(design, rng):
    return add_cut(design, rng, rng.choice(PATTERNS[design.family]))


def _turn(design, rng):
    steps = [add_step(design, rng) for _ in range(rng.randint(3, 5))]
    if rng.random() < 0.5:  # the same seat at both ends
        steps[-1].cells["size"] = steps[0].cells["size"]
    for add in (add_groove, add_chamfer):
        if rng.random() < 0.5:
            add(design, rng)


def _cut(design, rng):
    if design.family == "flange":
        design.add("disc", {"size": 180, "thickness": 12})
        design.add("hole", {"size": 25, "x": 0, "y": 0})
    else:
        design.add("blank", {"length": 220, "width": 120, "thickness": 10})
    for _ in range(rng.randint(2, 3) if design.family == "plate" else 0):
        add_circle(design, rng)
    for _ in range(rng.randint(2, 3) if design.family == "slots" else 1):
        add_cut(design, rng)
    for _ in range(1 if design.family == "slots" else rng.randint(1, 2)):
        add_pattern(design, rng).fitted = rng.choice(("whole", "whole", "first", "later"))


def draft(family, rng) -> Design:
    """A random part, whose features may still run into each other."""
    design = Design(family)
    (_cut if family in PATTERNS else _turn)(design, rng)
    return design
