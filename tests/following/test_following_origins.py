"""PartDesign bodies whose features are known by what made them, however much one recompute changes."""

import FreeCAD as App
import Part
import pytest
import Sketcher

import builders as b
import fitworkbench as fw
from builders import V, Z, face, plane, view
from printed import is_broken, says, symbol_texts

can_suppress = pytest.mark.skipif(not b.NEWER, reason="0.20 suppresses no features")


def sketch(body, *circles, z=0):
    """Circles (x, y, diameter), each of which may be an expression."""
    made = body.newObject("Sketcher::SketchObject", "Sketch")
    made.Placement.Base = V(0, 0, z)
    for circle in circles:
        number = made.addGeometry(Part.Circle(V(1, 1, 0), Z, 1))
        for name, value in zip(("DistanceX", "DistanceY", "Diameter"), circle):
            where = (number,) if name == "Diameter" else (number, 3)
            at = made.addConstraint(Sketcher.Constraint(name, *where, 1.0))
            made.setExpression(f"Constraints[{at}]", str(value))
    body.Document.recompute()
    return made


def add(body, kind, **properties):
    feature = body.Document.addObject("PartDesign::" + kind, kind)
    if "Originals" in properties:
        feature.Originals = properties.pop("Originals")
    body.addObject(feature)
    for name, value in properties.items():
        setattr(feature, name, value)
    body.Tip = feature
    body.Document.recompute()
    return feature


def plate(doc):
    """200 k by 60 k by 10, where k is a spreadsheet's cell."""
    cells = doc.addObject("Spreadsheet::Sheet", "Cells")
    cells.set("A1", "1"), cells.setAlias("A1", "k")
    doc.recompute()
    body = doc.addObject("PartDesign::Body", "Body")
    box = add(body, "AdditiveBox", Height=10)
    box.setExpression("Length", "200 * Cells.k"), box.setExpression("Width", "60 * Cells.k")
    return body


def hole(body, x, y, diameter):
    made = add(body, "Hole", Profile=sketch(body, (x, y, 2), z=10), DepthType="ThroughAll")
    made.setExpression("Diameter", str(diameter))
    body.Document.recompute()
    return made


def row_of(body, original, count, length):
    axis = next(line for line in body.Origin.OriginFeatures if line.Role == "X_Axis")
    return add(body, "LinearPattern", Originals=[original], Direction=(axis, [""]), Occurrences=count, Length=length)


def scale(doc, factor):
    doc.Cells.set("A1", str(factor))
    b.settle(doc)


def test_each_class_stays_on_its_hole_when_holes_take_each_others_place_and_size(doc):
    body = plate(doc)
    for x, diameter in ((20, 4), (40, 8), (80, 16)):
        hole(body, f"{x} * Cells.k", 30, f"{diameter} * Cells.k")
    view(body)
    callouts = [fw.annotate(face(body, size), name, style="class")[0] for size, name in ((4, "H7"), (8, "F8"))]
    scale(doc, 2)
    assert [(says(each), b.centre_of(each)) for each in callouts] == [("⌀8 H7", (-160, -30)), ("⌀16 F8", (-120, -30))]


def test_a_circle_that_is_erased_is_not_the_equal_one_drawn_elsewhere(doc):
    body = plate(doc)
    profile = body.newObject("Sketcher::SketchObject", "Sketch")
    profile.addGeometry([Part.Circle(V(20, 20, 0), Z, 3), Part.Circle(V(50, 20, 0), Z, 5)])
    doc.recompute()
    add(body, "Pocket", Profile=profile, Type="ThroughAll", Reversed=True)
    view(body)
    (callout,) = fw.annotate(face(body, 10), "H7")
    profile.delGeometry(1)
    profile.addGeometry(Part.Circle(V(90, 40, 0), Z, 5))
    b.settle(doc)
    assert is_broken(callout)


@pytest.mark.parametrize("how", ["tip", pytest.param("suppressed", marks=can_suppress)])
def test_a_feature_heals_when_it_returns_even_if_changed_meanwhile(doc, tmp_path, how):
    body = plate(doc)
    hole(body, "40 * Cells.k", 30, "8 * Cells.k")
    view(body)
    name = fw.annotate(face(body, 8), "H7", style="class")[0].Name
    b.edit(body, Tip=doc.AdditiveBox) if how == "tip" else b.edit(doc.Hole, Suppressed=True)
    assert is_broken(doc.getObject(name))
    scale(doc, 1.5)
    if b.NEWER:  # 0.20 forgets which sketch element is which
        doc = b.reopened(doc, tmp_path / "plate.FCStd")
    b.edit(doc.Body, Tip=doc.Hole) if how == "tip" else b.edit(doc.Hole, Suppressed=False)
    assert (says(doc.getObject(name)), b.centre_of(doc.getObject(name))) == ("⌀12 H7", (-90, -15))


def test_one_of_two_equal_patterns_follows_its_own_count(doc):
    body = plate(doc)
    first = row_of(body, hole(body, 20, 15, 8), 3, 60)
    row_of(body, hole(body, 20, 45, 8), 2, 100)
    view(body)
    near = [(body, f"Face{at}") for at, each in enumerate(body.Shape.Faces, 1) if 10 < each.BoundBox.YMin < 12]
    (callout,) = fw.annotate(near, "H7", style="class")
    b.edit(first, Occurrences=5, Length=150)
    assert says(callout) == "5× ⌀8 H7" and b.centre_of(callout)[1] == -15


def test_one_copy_of_a_pattern_follows_the_pitch_and_breaks_if_the_count_changes_too(doc):
    body = plate(doc)
    pattern = row_of(body, hole(body, 20, 30, 8), 4, 60)
    view(body)
    third = next(at for at, each in enumerate(body.Shape.Faces, 1) if abs(each.BoundBox.XMin - 56) < 0.1)
    (callout,) = fw.annotate((body, f"Face{third}"), "H7", style="class")
    b.edit(pattern, Length=120)
    assert (says(callout), b.centre_of(callout)) == ("⌀8 H7", (0, 0))
    b.edit(pattern, Occurrences=5, Length=100)
    assert is_broken(callout)


def test_a_slot_keeps_its_own_two_walls(doc):
    body = plate(doc)
    for x in (20, 50):
        slot = add(body, "SubtractiveBox", Width=10, Height=10)
        slot.setExpression("Length", "10 * Cells.k"), slot.setExpression(".Placement.Base.x", f"{x} * Cells.k")
    view(body)
    (callout,) = fw.annotate((body, [plane(body, x=50), plane(body, x=60)]), "P9", style="class")
    texture = fw.texture((body, plane(body, x=20)), 1.6)
    scale(doc, 2)  # the first slot now ends where the second did
    assert says(callout) == "20 P9" and symbol_texts(texture) == ["Ra 1.6"]
    of, names = callout.References2D[0]
    assert sorted(round(of.getEdgeByIndex(int(name[4:])).BoundBox.XMin) for name in names) == [-100, -80]


def test_a_drawing_in_another_file_follows_when_only_the_part_is_recomputed(doc, tmp_path):
    body = plate(doc)
    hole(body, 40, 30, "8 * Cells.k")
    doc.saveAs(str(tmp_path / "part.FCStd"))
    drawing = App.newDocument()
    drawing.saveAs(str(tmp_path / "drawing.FCStd"))
    link = drawing.addObject("App::Link", "Link")
    link.LinkedObject = body
    (callout,) = fw.annotate(face(link, 8), "H7", view(link))
    scale(doc, 1.5)
    assert says(callout) == "⌀12 H7 | (+0.018) | (0)"


def test_an_imported_revision_that_is_scaled_is_followed_or_broken_but_not_misread(doc):
    part = b.solid(doc, b.turned((20, 20), (25, 20), (30, 20), (35, 20)))
    view(part, b.FRONT)
    (callout,) = fw.annotate(face(part, 25), "k6", style="class")
    b.edit(part, Shape=b.turned((22, 22), (27.5, 22), (33, 22), (38.5, 22)))
    assert says(callout) == "⌀27.5 k6"
    b.edit(part, Shape=b.turned((27.5, 22), (33, 22), (38.5, 22), (44, 22)))  # or did every step slide along?
    assert is_broken(callout) or says(callout) == "⌀33 k6"


def test_an_imported_hole_is_not_the_one_that_scaling_puts_in_its_place(doc):
    part = b.solid(doc, b.drilled((20, 10, 4), (40, 20, 8)))
    view(part)
    (callout,) = fw.annotate(face(part, 8), "H8", style="class")
    b.edit(part, Shape=b.drilled((40, 20, 8), (80, 40, 16), (150, 90, 6), size=(200, 120, 20)))
    assert is_broken(callout) or says(callout) == "⌀16 H8"


def test_in_a_revised_copy_a_hole_drawn_elsewhere_is_not_the_erased_one(doc):
    body = plate(doc)
    profile = body.newObject("Sketcher::SketchObject", "Sketch")
    profile.addGeometry([Part.Circle(V(20, 20, 0), Z, 3), Part.Circle(V(50, 20, 0), Z, 5)])
    doc.recompute()
    add(body, "Pocket", Profile=profile, Type="ThroughAll", Reversed=True)
    top = view(body)
    kept, erased = (fw.annotate(face(body, size), "H7", style="class")[0] for size in (6, 10))
    copy = doc.copyObject(body, True)
    copy.Tip.Profile[0].delGeometry(1)
    copy.Tip.Profile[0].addGeometry(Part.Circle(V(90, 40, 0), Z, 5))
    b.edit(top, Source=[copy])
    fw.reattach(body, copy)
    assert says(kept) == "⌀6 H7" and is_broken(erased)
