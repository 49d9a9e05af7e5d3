"""Random edits of a plate with fitted holes. After each, every callout is right for its own hole or visibly broken.

This is the soak's family of plain holes.
"""

import random
from collections import Counter

import builders as b
import fitworkbench as fw

# The upper deviations of H7, from the standard's table.
SIZES = {6: "+0.012", 8: "+0.015", 12: "+0.018", 20: "+0.021"}
STEPS = ["resize"] * 4 + ["move"] * 4 + ["add"] * 3 + ["delete"] * 2 + ["undo"] * 3 + ["redo"] * 2 + ["reopen"]


def holes(doc):
    return doc.Tools.Links


def free_place(doc, rng):
    while True:
        place = b.V(round(rng.uniform(15, 185), 1), round(rng.uniform(15, 105), 1), 0)
        if all((place - each.Placement.Base).Length > 24 for each in holes(doc)):
            return place


def add(doc, rng, name):
    hole = doc.addObject("Part::Cylinder", name)
    hole.Radius, hole.Height, hole.Placement.Base = rng.choice(list(SIZES)) / 2, 10, free_place(doc, rng)
    links = holes(doc)
    doc.Tools.Links = links[: len(links) // 2] + [hole] + links[len(links) // 2 :]


def start(rng):
    doc = b.App.newDocument("Random")
    doc.UndoMode = 1
    cut = doc.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = b.solid(doc, b.drilled(size=(200, 120, 10))), doc.addObject("Part::Compound", "Tools")
    for number in range(7):
        add(doc, rng, f"Hole{number}")
    b.view(cut)
    owners = {}
    for hole in holes(doc)[:5]:
        faces = enumerate(cut.Shape.Faces, 1)
        at = next(at for at, each in faces if (each.CenterOfMass - hole.Placement.Base - b.V(0, 0, 5)).Length < 1e-3)
        owners[fw.annotate((cut, f"Face{at}"), "H7")[0].Name] = hole.Name
    doc.clearUndos()
    return doc, owners


def step(doc, rng, kind, hole, number, folder):
    if kind == "reopen":
        return b.reopened(doc, folder / "random.FCStd")
    if kind in ("undo", "redo"):
        getattr(doc, kind)()
        b.settle(doc)
        return doc
    doc.openTransaction(kind)
    if kind == "resize":
        hole.Radius = rng.choice(list(SIZES)) / 2
    elif kind == "move":
        hole.Placement.Base = free_place(doc, rng)
    elif kind == "add" and len(holes(doc)) < 12:
        add(doc, rng, f"Added{number}")
    elif kind == "delete" and len(holes(doc)) > 3:
        doc.Tools.Links = [each for each in holes(doc) if each != hole]
        doc.removeObject(hole.Name)
    doc.recompute()
    doc.commitTransaction()
    b.settle()
    return doc


def judge(dimension, hole):
    if "BROKEN" in dimension.FormatSpec:
        if dimension.FormatSpecOverTolerance:
            return "wrong"
        return "gone" if hole is None else "needless"
    if hole is None:
        return "wrong"
    size, place = round(2 * hole.Radius.Value), hole.Placement.Base
    has_size = abs(dimension.getRawValue() - size) < 1e-6
    has_text = dimension.FormatSpec == "⌀%.3w H7" and dimension.FormatSpecOverTolerance == f"({SIZES[size]})"
    has_place = abs(complex(*b.centre_of(dimension)) - complex(place.x - 100, place.y - 60)) < 0.15
    return "right" if has_size and has_text and has_place else "wrong"


def run(steps, seed, folder, log):
    """The tally up to the first wrong callout. What was done is added to `log`."""
    rng, tally = random.Random(seed), Counter()
    doc, owners = start(rng)
    for number in range(1, steps + 1):
        kind, hole = rng.choice(STEPS), rng.choice(holes(doc))
        log.append(f"{number}. {kind}" + f" {hole.Name}" * (kind in ("resize", "move", "delete")))
        doc = step(doc, rng, kind, hole, number, folder)
        verdicts = {owner: judge(doc.getObject(name), doc.getObject(owner)) for name, owner in owners.items()}
        tally.update(verdicts.values())
        if tally["wrong"]:
            log.append(f"   WRONG: {verdicts}")
            break
    b.close(doc)
    return tally
