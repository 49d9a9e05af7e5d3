"""Following dimensions that lead to no feature of size."""

import math

import Part
import Sketcher

import builders as b
import fitworkbench as fw
from builders import FRONT, V, drilled, edit, solid, view
from printed import is_broken, says


def test_a_dimension_without_a_feature_follows_or_breaks(doc):
    shaft = solid(doc, b.turned((20, 30), (30, 30)))
    front = view(shaft, FRONT)
    dim = b.dimension(front, "DistanceX", b.lines_at(front, y=10))
    fw.annotate(dim, "js9")
    edit(shaft, Shape=b.turned((20, 40), (30, 30)))
    assert says(dim) == "40 js9 (±0.031)"
    edit(shaft, Shape=b.turned((30, 75)))
    assert is_broken(dim)


def test_a_distance_does_not_pass_to_another_hole(doc):
    part = solid(doc, drilled((10, 60, 6), (40, 45, 6), size=(130, 80, 10)))
    top = view(part)
    (dim,) = fw.annotate(
        b.dimension(top, "DistanceX", [b.vertex_at(top, -65, -40), b.vertex_at(top, -55, 20)]), "±0.05"
    )
    edit(part, Shape=drilled((10, 40, 6), (40, 45, 6), size=(130, 80, 10)))
    assert is_broken(dim) or says(dim) == "10 ±0.05"
    b.undo(doc)
    assert says(dim) == "10 ±0.05"


def test_a_distance_that_becomes_nothing_heals(doc):
    part = solid(doc, drilled((20, 15, 8), (50, 45, 8)))
    top = view(part)
    (dim,) = fw.annotate(b.dimension(top, "DistanceX", [b.vertex_at(top, -30, -15), b.vertex_at(top, 0, 15)]), "±0.05")
    edit(part, Shape=drilled((20, 15, 8), (20, 45, 8)))
    assert is_broken(dim)
    edit(part, Shape=drilled((20, 15, 8), (50, 45, 8)))
    assert says(dim) == "30 ±0.05"


def test_an_angle_follows(doc):
    def outline(degrees):
        return [V(), V(80, 0, 0), V(80 - 40 / math.tan(math.radians(degrees)), 40, 0), V(0, 40, 0), V()]

    body = doc.addObject("PartDesign::Body", "Body")
    sketch, pad = body.newObject("Sketcher::SketchObject", "Sketch"), body.newObject("PartDesign::Pad", "Pad")
    sketch.addGeometry([Part.LineSegment(*ends) for ends in zip(outline(60), outline(60)[1:])])
    for number in range(4):
        sketch.addConstraint(Sketcher.Constraint("Coincident", number, 2, (number + 1) % 4, 1))
    for number in (0, 3):
        sketch.addConstraint(Sketcher.Constraint("Block", number))
    sketch.addConstraint(Sketcher.Constraint("Horizontal", 2))
    slope = sketch.addConstraint(Sketcher.Constraint("Angle", 1, math.radians(120)))
    pad.Profile = sketch
    doc.recompute()
    top = view(body)
    boxes = [each.BoundBox for each in b.edges(top)]
    slant = next(f"Edge{at}" for at, box in enumerate(boxes) if box.XLength > 1 and box.YLength > 1)
    (dim,) = fw.annotate(b.dimension(top, "Angle", [slant, *b.lines_at(top, y=-20)]), "±0°30'")
    (boxed,) = fw.exact(b.dimension(top, "Angle", [slant, *b.lines_at(top, y=-20)], "%.1f"))
    sketch.setDatum(slope, math.radians(125))
    b.settle(doc)
    assert says(dim) == "55° ±0°30'" and says(boxed) == "55.0°"


def test_a_holes_rim_does_not_pass_for_its_centre(doc):
    part = solid(doc, drilled((25, 20, 10)))
    top = view(part)
    ends = [b.vertex_at(top, -50, -30), b.vertex_at(top, -25, -10)]
    (dim,) = fw.annotate(b.dimension(top, "DistanceX", ends), "±0.05")
    edit(part, Shape=drilled((20, 20, 10)))
    assert is_broken(dim) or says(dim) == "20 ±0.05"
