"""Random parts and random changes to them, kept to those that make a sound part and have one right answer."""

import copy
import itertools

import soak_designs as designs
import soak_oracle as oracle

WALL = 1  # the least metal between two cuts


def start(family, rng):
    while True:
        design = designs.draft(family, rng)
        if is_sound(design):
            return design


def changed(design, rng, can_suppress):
    """The design after one to three changes, and what they were."""
    changes = CHANGES + [suppress] * 2 * can_suppress
    wanted, result, said = rng.choice((1, 1, 2, 2, 3)), design, []
    while len(said) < wanted:
        trial = copy.deepcopy(result)
        words = rng.choice(changes)(trial, rng)
        if words and trial != result and is_sound(trial) and not _replaces(design, trial):
            result = trial
            said.append(words)
    return result, said


# Each change returns what it did, or nothing if this design has no place for it.


def scale(design, rng):
    design.scale = rng.choice((0.5, 0.8, 1, 1.2, 1.25, 1.5, 2))
    return f"scale {design.scale}"


def stretch(design, rng):
    design.stretch = rng.choice((0.8, 1, 1.25, 1.5, 2))
    return f"stretch {design.stretch}"


def offset(design, rng):
    design.offset = rng.choice((0, 1, 2, 5))
    return f"offset {design.offset}"


def resize(design, rng):
    item = rng.choice(design.of("step", "hole", "circle", "slot"))
    item.cells["size"] = rng.choice(designs.DIAMETERS if item.shape == "step" else designs.BORES)
    design.taken.add(item.cells["size"])
    return f"resize {item.name} to {item.cells['size']}"


def move(design, rng):
    item = rng.choice(design.of("step", "hole", "circle", "slot"))
    cells = (
        {"length": rng.choice(designs.LENGTHS)} if item.shape == "step" else designs.new_place(design, rng, item.shape)
    )
    item.cells.update(cells)
    return f"move {item.name} to {cells}"


def count(design, rng):
    # Nobody can say which of eight bolts was the third of six.
    items = [
        item for item in design.items if "count" in item.cells and (item.pattern, item.fitted) != ("polar", "later")
    ]
    if not items:
        return None
    item = rng.choice(items)
    item.cells["count"] = rng.choice((2, 3, 4, 5, 6, 8))
    return f"count {item.name} to {item.cells['count']}"


def add(design, rng):
    if design.tip:
        return None
    choices = [designs.add_cut, designs.add_pattern]
    if design.of("step"):
        choices = [designs.add_groove, designs.add_chamfer] + [designs.add_step] * (design.family == "padded")
    item = rng.choice(choices)(design, rng)
    return item and f"add {item.name} {item.pattern} {item.host or item.cells}"


def draw(design, rng):
    if design.family == "plate":
        item = designs.add_circle(design, rng)
        return f"draw {item.name} {item.cells}"
    if design.family == "revolved":
        place = rng.randint(1, len(design.items))
        item = designs.add_step(design, rng)
        design.items.insert(place, design.items.pop())
        return f"draw {item.name} {item.cells} as item {place + 1}"
    return None


def erase(design, rng):
    elements = [item for item in design.items if item.feature in ("Profile", "Circles")]
    if len(elements) < 2:
        return None
    item = rng.choice(elements[1:] if design.family == "revolved" else elements)
    design.items.remove(item)
    return f"erase {item.name}"


def _last_features(design):
    """Those that no pattern repeats."""
    repeated = [item.feature for item in design.items if item.pattern_feature in design.features]
    return [feature for feature in design.features[1:] if feature not in repeated]


def delete(design, rng):
    features = [feature for feature in _last_features(design) if feature != "Circles"]
    if design.tip or not features:
        return None
    feature = rng.choice(features)
    design.features.remove(feature)
    design.suppressed.discard(feature)
    design.items = [item for item in design.items if item.feature != feature]
    return f"delete {feature}"


def suppress(design, rng):
    features = sorted(design.suppressed) or _last_features(design)
    if not features:
        return None
    feature = rng.choice(features)
    design.suppressed ^= {feature}
    return f"{'suppress' if feature in design.suppressed else 'unsuppress'} {feature}"


def tip(design, rng):
    design.tip = "" if design.tip or len(design.features) < 2 else rng.choice(design.features[:-1][-2:])
    return f"tip to {design.tip or 'the end'}"


CHANGES = [scale, scale, stretch, offset, offset, resize, resize, move, move, count, count]
CHANGES += [add, add, draw, erase, delete, tip]


def is_sound(design):
    if design.of("step"):
        return _is_sound_shaft(design)
    # The features behind the Tip, and those that are suppressed, must have room to return.
    whole = copy.copy(design)
    whole.tip, whole.suppressed = "", set()
    cuts = list(oracle.cuts(whole).values())
    apart = all(abs(a.centre - b.centre) > (a.size + b.size) / 2 + WALL for a, b in itertools.combinations(cuts, 2))
    return bool(cuts) and apart and all(_is_inside(design, cut) for cut in cuts) and _patterns_stand_out(design)


def _is_sound_shaft(design):
    steps = design.built("step")
    if any(a.cells["size"] == b.cells["size"] for a, b in zip(steps, steps[1:])):
        return False
    hosts = {groove.host for groove in design.of("groove")}
    cut_hosts = {groove.host for groove in design.built("groove")}
    return hosts <= {step.name for step in design.of("step")} and cut_hosts <= {step.name for step in steps}


def _is_inside(design, cut):
    stock, reach = design.items[0], cut.size / 2 + WALL
    if stock.shape == "disc":
        return abs(cut.centre) + reach < design.value(stock, "size") / 2
    across = isinstance(cut, oracle.Slot) or abs(cut.centre.imag) + reach < design.value(stock, "width") / 2
    return across and abs(cut.centre.real) + reach < design.value(stock, "length") / 2


def _patterns_stand_out(design):
    """A fitted pattern may take in other holes of its size. With none, its count has one right value."""
    sizes = [item.cells["size"] for item in design.of("hole", "circle", "slot")]
    return all(sizes.count(item.cells["size"]) == 1 for item in design.items if item.fitted == "whole")


def _replaces(before, after):
    """Whether something new comes just where something goes, which might as well be called an edit of it."""
    if before.of("step"):
        old, new = ([step.name for step in design.built("step")] for design in (before, after))
        return any(a not in new and b not in old for a, b in zip(old, new))
    old, new = oracle.cuts(before), oracle.cuts(after)
    gone = [old[key].centre for key in old.keys() - new.keys()]
    return any(abs(new[key].centre - centre) < WALL for key in new.keys() - old.keys() for centre in gone)
