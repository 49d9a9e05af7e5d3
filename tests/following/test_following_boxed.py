"""Dimensions that we have boxed, and toleranced distances, keep the surfaces they run between."""

import json
import math

import pytest

import builders as b
import fitworkbench as fw
from builders import V, drilled, edit, solid, view
from printed import is_broken, says

HOLES = ((20, 20, 6), (50, 20, 8), (80, 40, 10))


def errors(doc):
    return [finding.code for finding in fw.check(doc) if finding.severity == "error"]


def between(top, first, second, text="%.2f"):
    """A level distance between two points of the 100 by 60 plate."""
    return b.dimension(top, "DistanceX", [b.vertex_at(top, x - 50, y - 30) for x, y in (first, second)], text)


@pytest.fixture
def plate(doc):
    part = solid(doc, drilled(*HOLES))
    return part, view(part)


def test_a_boxed_distance_follows_breaks_and_heals(doc, plate, tmp_path):
    part, top = plate
    (dim,) = fw.exact(between(top, (20, 20), (80, 40), "%.2f TYP"))
    edit(part, Shape=drilled((10, 50, 4), *HOLES))
    assert says(dim) == "60.00 TYP"
    edit(part, Shape=drilled((10, 50, 4), *HOLES[:2], (83.2, 40, 10)))
    assert says(dim) == "63.20 TYP" and not errors(doc)
    fw.export_fits(doc, tmp_path / "list.json")
    (row,) = json.loads((tmp_path / "list.json").read_bytes())
    assert (row["size"], row["note"]) == (63.2, "theoretically exact")
    edit(part, Shape=drilled((10, 50, 4), *HOLES[:2]))
    assert is_broken(dim) and errors(doc) == ["broken"]
    fw.export_fits(doc, tmp_path / "list.json")
    (row,) = json.loads((tmp_path / "list.json").read_bytes())
    assert row["size"] is None and row["note"].startswith("BROKEN")
    b.undo(doc)
    b.settle(doc)
    assert says(dim) == "63.20 TYP" and dim.TheoreticalExact and not errors(doc)


@pytest.mark.parametrize("way", ["undo", "unbox", "remove", "by hand"])
def test_taking_the_box_off_leaves_nothing(doc, plate, way):
    dim = between(plate[1], (20, 20), (50, 20))
    before = b.snapshot(doc)
    fw.exact(dim)
    with pytest.raises(fw.FitError, match="theoretically exact"):
        fw.annotate(dim, "±0.1")
    assert fw.remove(b.face(plate[0], 6)) == 0
    {
        "undo": lambda: b.undo(doc),
        "unbox": lambda: fw.exact(dim, boxed=False),
        "remove": lambda: fw.remove(dim),
        "by hand": lambda: edit(dim, TheoreticalExact=False),
    }[way]()
    assert b.snapshot(doc) == before


def test_a_broken_one_is_reattached(doc, plate):
    part, top = plate
    (dim,) = fw.exact(between(top, (20, 20), (80, 40)))
    edit(part, Shape=drilled(*HOLES[:2]))
    with pytest.raises(fw.FitError, match="cannot measure"):
        fw.reattach(dim, (top, "Vertex0"))
    fw.reattach(dim, (top, [b.vertex_at(top, -30, -10), b.vertex_at(top, 0, -10)]))
    assert says(dim) == "30.00"
    edit(part, Shape=drilled(HOLES[0], (55, 20, 8)))
    assert says(dim) == "35.00" and not errors(doc)


def test_the_authors_own_box_stays_theirs(doc, plate):
    dim = b.diameter(plate[1], 6, TheoreticalExact=True)
    fw.annotate(b.face(plate[0], 8), "H7")
    assert not hasattr(dim, "FitState")
    fw.remove(fw.exact(dim))
    assert dim.TheoreticalExact and not hasattr(dim, "FitState")


def test_a_pitch_circle_that_its_holes_have_left_breaks(doc):
    def flange(radius, *more):
        turns = [step * math.tau / 6 for step in range(6)]
        return drilled(*[(50 + radius * math.cos(turn), 30 + radius * math.sin(turn), 5) for turn in turns], *more)

    part = solid(doc, flange(20))
    top = view(part)
    top.makeCosmeticCircle(V(), 20)
    b.settle(doc)
    (dim,) = fw.exact(b.diameter(top, 40, "⌀%.1f"))
    edit(part, Shape=flange(20, (8, 8, 3)))
    assert says(dim) == "⌀40.0"
    edit(part, Shape=flange(20.02, (8, 8, 3)))
    assert is_broken(dim)


@pytest.fixture
def bracket(doc):
    """A plate with a row of three holes, all sized by spreadsheet cells."""
    sheet = doc.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "1")
    sheet.set("A2", "15")
    doc.recompute()
    body = doc.addObject("PartDesign::Body", "Body")
    box = body.newObject("PartDesign::AdditiveBox", "Box")
    for name, size in (("Length", 100), ("Width", 60), ("Height", 10)):
        box.setExpression(name, f"{size} * Sheet.A1")
    for number in range(3):
        hole = body.newObject("PartDesign::SubtractiveCylinder", "Hole")
        hole.setExpression("Radius", "3 * Sheet.A1")
        hole.setExpression("Height", "10 * Sheet.A1")
        hole.setExpression("Placement.Base.x", f"(20 + {number} * Sheet.A2) * Sheet.A1")
        hole.setExpression("Placement.Base.y", "20 * Sheet.A1")
    doc.recompute()
    return sheet, view(body)


@pytest.mark.parametrize(
    ("cell", "value", "expected"),
    [
        ("A1", "2", ["30.0", "70.0", "R6.0", "200.0", "30 ±0.1"]),
        ("A2", "30", ["30.0", "50.0", "R3.0", "100.0", "30 ±0.1"]),
    ],
)
def test_scaling_and_a_pitch_that_lands_one_hole_on_another(doc, bracket, cell, value, expected):
    sheet, top = bracket
    boxed = fw.exact(
        [
            between(top, (20, 20), (35, 20), "%.1f"),
            b.dimension(top, "Distance", [*b.lines_at(top, x=-50), b.vertex_at(top, -15, -10)], "%.1f"),
            b.dimension(top, "Radius", [b.circle(top, 6)], "R%.1f"),
            b.dimension(top, "Distance", b.lines_at(top, y=30), "%.1f"),
        ]
    )
    toleranced = fw.annotate(between(top, (35, 20), (50, 20)), "±0.1")
    sheet.set(cell, value)
    b.settle(doc)
    for dim, words in zip(boxed + toleranced, expected):
        assert says(dim) == words


def test_holes_of_a_pattern_that_changes(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    disc = body.newObject("PartDesign::AdditiveCylinder", "Disc")
    disc.Radius, disc.Height = 60, 10
    hole = body.newObject("PartDesign::SubtractiveCylinder", "Hole")
    hole.Radius, hole.Height, hole.Placement.Base = 4, 10, V(40, 0, 0)
    doc.recompute()
    pattern = doc.addObject("PartDesign::PolarPattern", "Pattern")
    pattern.Originals, pattern.Axis, pattern.Occurrences = [hole], (body.Origin.OriginFeatures[2], [""]), 4
    body.addObject(pattern)
    body.Tip = pattern
    doc.recompute()
    top = view(body)
    top.makeCosmeticCircle(V(), 40)
    b.settle(doc)
    ends = [b.vertex_at(top, x, 0) for x in (-40, 40)]
    across, circle = fw.exact([b.dimension(top, "Distance", ends, "%.1f"), b.diameter(top, 80, "⌀%.1f")])
    edit(pattern, Occurrences=8)
    assert (says(across), says(circle)) == ("80.0", "⌀80.0")
    edit(pattern, Occurrences=5)
    assert is_broken(across) and says(circle) == "⌀80.0"
    edit(pattern, Occurrences=4)
    assert says(across) == "80.0" or is_broken(across)
    edit(hole, Placement=b.App.Placement(V(45, 0, 0), b.App.Rotation()))
    assert is_broken(circle) and (says(across) == "90.0" or is_broken(across))
