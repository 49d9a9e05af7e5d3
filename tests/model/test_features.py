from decimal import Decimal as D

import FreeCAD as App
import Part
import pytest

import fitworkbench as fw
from builders import V, X, Y, Z, cone, drilled, face, plane, sample, slotted, solid, turned, view
from printed import says


def cylinders(obj):
    return sorted((each.kind, float(each.size)) for each in fw.features(obj) if each.form == "cylinder")


def widths(obj):
    return sorted((each.kind, float(each.size)) for each in fw.features(obj) if each.form == "planes")


def body_with_bore(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    box = body.newObject("PartDesign::AdditiveBox", "Box")
    box.Length, box.Width, box.Height = 100, 60, 10
    for name, radius, x in (("Bore", 12.5, 30), ("Pin", 3, 80)):
        hole = body.newObject("PartDesign::SubtractiveCylinder", name)
        hole.Radius, hole.Height, hole.Placement.Base = radius, 10, V(x, 30, 0)
    doc.recompute()
    return body


def test_hole_and_shaft_follow_the_material(doc):
    tube = solid(doc, Part.makeCylinder(20, 30).cut(Part.makeCylinder(12.5, 30)))
    assert cylinders(tube) == [("hole", 25), ("shaft", 40)]
    assert widths(tube) == [("shaft", 30)]
    assert all(tube.Shape.getElement(each.faces[0]).Surface.Radius * 2 == each.size for each in fw.features(tube)[:2])


def test_widths_do_not_flood(doc):
    assert widths(solid(doc, drilled((30, 30, 25)))) == [("shaft", 10), ("shaft", 60), ("shaft", 100)]
    comb = Part.makeBox(105, 20, 20).cut([Part.makeBox(5, 20, 15, V(5 + 10 * at, 0, 5)) for at in range(10)])
    found = widths(solid(doc, comb))
    assert [each for each in found if each[0] == "hole"] == [("hole", 5)] * 10
    assert {size for _, size in found} <= {5, 20, 105}


def test_fillets_and_slot_ends_are_not_listed_but_can_be_picked(doc):
    box = Part.makeBox(60, 40, 10)
    rounded = box.makeFillet(5, [each for each in box.Edges if each.Length == 10])
    slot = Part.makeBox(20, 8, 10, V(20, 16, 0)).fuse([Part.makeCylinder(4, 10, V(x, 20, 0)) for x in (20, 40)])
    part = solid(doc, rounded.cut(slot.removeSplitter()))
    assert cylinders(part) == [] and ("hole", 8) in widths(part)
    assert says(fw.annotate(face(part, 8), "H9", view(part), "class")[0]) == "⌀8 H9"


@pytest.mark.parametrize(
    "tool",
    [Part.makeBox(40, 6, 14, V(0, -3, 0)), *(Part.makeCylinder(r, 60, V(20, 0, -30)) for r in (3, 10, 14))],
    ids=["keyway", "cross hole", "equal cross hole", "wider cross hole"],
)
def test_a_cut_bore_is_one_feature(doc, tool):
    part = solid(doc, Part.makeBox(40, 60, 60, V(0, -30, -30)).cut(turned((20, 40))).cut(tool))
    along_x = [each for each in fw.features(part) if each.form == "cylinder" and each._instance.surface.axis.x]
    assert [(each.kind, each.size) for each in along_x] == [("hole", 20)]


def test_halves_are_one_feature(doc):
    halves = [Part.makeCylinder(10, 10, V(30, 30, 0), Z, 180) for _ in range(2)]
    halves[1].rotate(V(30, 30, 0), Z, 180)
    found = fw.features(solid(doc, drilled().cut(halves[0]).cut(halves[1])))
    assert [(each.size, len(each.faces)) for each in found if each.form == "cylinder"] == [(20, 2)]


def test_seats_and_counterbores_stay_apart(doc):
    assert cylinders(solid(doc, turned((25, 20), (30, 40), (25, 20)))) == [("shaft", 25), ("shaft", 25), ("shaft", 30)]
    bored = drilled((30, 30, 10)).cut(Part.makeCylinder(8, 4, V(30, 30, 6)))
    assert cylinders(solid(doc, bored)) == [("hole", 10), ("hole", 16)]


def test_splines_revolutions_and_extrusions(doc):
    assert cylinders(solid(doc, drilled((30, 30, 25)).toNurbs())) == [("hole", 25)]
    assert ("hole", 8) in widths(solid(doc, slotted().toNurbs()))
    extruded = Part.Face(Part.Wire(Part.makeCircle(6).toNurbs().Edges)).extrude(V(0, 0, 20))
    corners = [V(0, 0, 0), V(7, 0, 0), V(7, 0, 9), V(0, 0, 9), V(0, 0, 0)]
    revolved = Part.Face(Part.Wire(Part.makePolygon(corners).toNurbs().Edges)).revolve(V(), Z, 360)
    assert cylinders(solid(doc, extruded)) + cylinders(solid(doc, revolved)) == [("shaft", 12), ("shaft", 14)]
    assert cylinders(solid(doc, Part.Face(Part.Wire(Part.Ellipse(V(), 6.01, 6).toShape())).extrude(Z))) == []


def test_mirrored_and_scaled_parts(doc):
    part = solid(doc, drilled((30, 30, 25)))
    mirror = doc.addObject("Part::Mirroring", "Mirror")
    mirror.Source, mirror.Normal = part, X
    flipped, doubled = doc.addObject("App::Link", "Flipped"), doc.addObject("App::Link", "Doubled")
    flipped.LinkedObject = doubled.LinkedObject = part
    flipped.ScaleVector, doubled.Scale = V(-1, 1, 1), 2
    doc.recompute()
    assert [cylinders(each) for each in (mirror, flipped, doubled)] == [[("hole", 25)], [("hole", 25)], [("hole", 50)]]
    assert says(fw.annotate(face(mirror, 25), "H7", view(mirror), "class")[0]) == "⌀25 H7"


@pytest.mark.parametrize("picked", ["Body", "Bore", "Pin", "path"])
def test_faces_picked_on_a_bodys_features(doc, picked):
    body = body_with_bore(doc)
    body.Placement = App.Placement(V(5, 6, 7), App.Rotation(Z, 30))
    target = (body, "Bore." + face(doc.Bore, 25)[1]) if picked == "path" else face(doc.getObject(picked), 25)
    assert says(fw.annotate(target, "H7", view(body), "class")[0]) == "⌀25 H7"


@pytest.mark.parametrize("source", ["Outer", "Inner", "Body", "Link"])
def test_nested_placements(doc, source):
    body, inner, outer = body_with_bore(doc), doc.addObject("App::Part", "Inner"), doc.addObject("App::Part", "Outer")
    inner.addObject(body)
    outer.addObject(inner)
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject = outer
    for at, each in enumerate((body, inner, outer, link), 1):
        each.Placement = App.Placement(V(10 * at, 3, 1), App.Rotation(Z, 17 * at))
    doc.recompute()
    (feature,) = [each for each in fw.features(link) if each.size == 25]
    assert Part.getShape(link, feature.faces[0], needSubElement=True).Surface.Radius == 12.5
    assert says(fw.annotate((link, feature.faces[0]), "H7", view(doc.getObject(source)), "class")[0]) == "⌀25 H7"


@pytest.mark.parametrize("elements", [True, False])
def test_link_arrays(doc, elements):
    plate = solid(doc, drilled(*[(20 + 20 * at, 30, 10) for at in range(4)]))
    pin, pins = solid(doc, Part.makeCylinder(5, 20), "Pin"), doc.addObject("App::Link", "Pins")
    pins.LinkedObject, pins.ShowElement, pins.ElementCount = pin, elements, 4
    places = [App.Placement(V(20 + 20 * at, 30, 0), App.Rotation()) for at in range(4)]
    if elements:
        for each, place in zip(pins.ElementList, places):
            each.Placement = place
    else:
        pins.PlacementList = places
    doc.recompute()
    views = view([plate, pins]), view(plate), view(pin, Y)
    written = fw.annotate(fw.mates(plate, pins), "H7/m6", style="class")
    assert {each.References2D[0][0]: says(each) for each in written} == dict(
        zip(views, ["4× ⌀10 H7/m6", "4× ⌀10 H7", "⌀10 m6"])
    )


def test_compounds_of_many_solids(doc):
    both = solid(doc, Part.Compound([drilled((30, 30, 25)), Part.makeCylinder(12.5, 30, V(30, 30, 0))]))
    ((hole, shaft),) = fw.mates(both)
    assert (hole.kind, shaft.kind, hole.size) == ("hole", "shaft", 25)


@pytest.mark.parametrize(
    "pin, found",
    [
        (Part.makeCylinder(24.987 / 2, 30, V(30, 30, -5)), 1),
        (Part.makeCylinder(24.987 / 2, 30, V(30, 30, 25), -Z), 1),
        (Part.makeCylinder(12.5, 30, V(30, 30, 10)), 0),
        (Part.makeCylinder(12.5, 30, V(31, 30, 0)), 0),
        (Part.makeCylinder(12, 30, V(30, 30, 0)), 0),
    ],
    ids=["clearance", "reversed", "end to end", "off centre", "other size"],
)
def test_mates(doc, pin, found):
    plate, shaft = solid(doc, drilled((30, 30, 25.01))), solid(doc, pin)
    assert len(fw.mates(plate, shaft)) == len(fw.mates(shaft, plate)) == found


def test_a_key_in_its_keyway(doc):
    ((slot, key),) = fw.mates(solid(doc, slotted()), solid(doc, Part.makeBox(8, 30, 12, V(20, 5, 10))))
    assert (slot.kind, slot.form, slot.size, key.kind) == ("hole", "planes", 8, "shaft")


def test_refusals_name_what_was_picked(doc):
    part, tip = solid(doc, slotted()), solid(doc, Part.makeCone(10, 8, 20))
    pin = solid(doc, Part.makeCylinder(5, 20))
    for target, name, reason in (
        (cone(tip), "h6", "cone"),
        ((part, plane(part, x=20)), "H7", "One plane"),
        ((part, [plane(part, x=20), plane(part, z=0)]), "H7", "not parallel"),
        ((part, [plane(part, x=20), plane(part, x=60)]), "H7", "not opposed"),
        ((part, [plane(part, x=20), plane(part, x=28)]), "g6", "shaft class, but the slot 8"),
        (face(pin, 10), "H7", "hole class, but the shaft ⌀10"),
        (face(pin, 10), "t6", "t6 starts above 24"),
        (face(pin, 10), "12 h6", "names the size 12"),
        (face(pin, 10), "H7/g6", "alone"),
        (face(solid(doc, Part.makeSphere(5)), 10), "h6", "curved surface"),
        ((pin, "Face99"), "h6", "no face"),
        (pin, "h6", "not a size"),
        ("Face1", "h6", "Expected"),
        ([], "h6", "nothing"),
    ):
        with pytest.raises(fw.FitError, match=reason):
            fw.annotate(target, name)
    assert doc.UndoCount == 0 and len(doc.Objects) == 4


def test_a_feature_listed_before_an_edit_is_refused(doc):
    part = solid(doc, drilled((30, 30, 25)))
    feature = fw.features(part)[0]
    part.Shape = drilled((30, 30, 35))
    with pytest.raises(fw.FitError, match="has changed"):
        fw.annotate(feature, "H7")


def test_the_spline_assembly_is_the_analytic_one(tmp_path):
    analytic, spline = (sample(name, tmp_path).Part for name in ("as1_proe_inch.step", "as1_ug_bspline.step"))
    one, other = ([(each.form, each.kind, each.size) for each in fw.features(obj)] for obj in (analytic, spline))
    # The bolts of one file are 40 long and those of the other 37.
    assert sorted(one) == sorted((form, kind, (40 if size == 37 else size) * D("25.4")) for form, kind, size in other)
    assert len(fw.mates(analytic)) == len(fw.mates(spline)) > 10


def test_a_spline_cylinder_with_a_cross_hole_through_its_seam(doc):
    shape = Part.makeCylinder(10, 50).cut(Part.makeCylinder(2.5, 40, V(-20, 0, 25), V(1, 0, 0))).toNurbs()
    found = {(each.kind, each.size) for each in fw.features(solid(doc, shape)) if each.form == "cylinder"}
    assert found == {("shaft", 20), ("hole", 5)}
