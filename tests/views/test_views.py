import itertools

import Part
import pytest

import builders as b
import fitworkbench as fw
from builders import FRONT, V, X, Z, drilled, face, section, solid, turned, view
from printed import says


def plate(doc):
    """Equal holes at (-30, -10) and (30, 10) from the centre, and a small one."""
    return solid(doc, drilled((20, 20, 10), (80, 40, 10), (50, 50, 6)))


def hole_at(part, x):
    faces = (face(part, 10, nth) for nth in range(2))
    return next(each for each in faces if part.Shape.getElement(each[1]).Surface.Center.x == pytest.approx(x))


@pytest.mark.parametrize("scale, turn, centre", [(1, 0, (30, 10)), (2, 90, (-10, 30)), (0.25, 180, (-30, -10))])
def test_scale_and_rotation_find_the_right_one_of_equal_holes(doc, scale, turn, centre):
    part = plate(doc)
    (dim,) = fw.annotate(hole_at(part, 80), "H7", view(part, Scale=scale, Rotation=turn), "class")
    assert (says(dim), b.centre_of(dim)) == ("⌀10 H7", centre)


def test_a_bore_in_two_spline_halves(doc):
    halves = [Part.makeCylinder(10, 10, V(30, 30, 0), Z, 180) for _ in range(2)]
    halves[1].rotate(V(30, 30, 0), Z, 180)
    part = solid(doc, drilled().cut(halves[0]).cut(halves[1]).toNurbs())
    assert says(fw.annotate(fw.features(part)[0], "H7", view(part), "class")[0]) == "⌀20 H7"


def test_a_shaft_turned_on_the_page(doc):
    part = solid(doc, turned((20, 30), (30, 30)))
    assert says(fw.annotate(face(part, 20), "h6", view(part, FRONT, Rotation=33), "class")[0]) == "⌀20 h6"


def test_projection_groups(doc):
    part, sheet = plate(doc), b.page(doc)
    group = doc.addObject("TechDraw::DrawProjGroup", "Group")
    sheet.addView(group)
    group.Source, group.ScaleType, group.Scale = [part], "Custom", 0.5
    items = [group.addProjection(name) for name in ("Front", "Top", "Left")]
    b.settle(doc)
    (top,) = [each for each in items if each.Direction.z > 0.9]
    (dim,) = fw.annotate(hole_at(part, 80), "H7", style="class")
    assert (dim.References2D[0][0].Name, says(dim), b.centre_of(dim)) == (top.Name, "⌀10 H7", (30, 10))
    assert fw.annotate(hole_at(part, 80), "H8", top) == [dim]


def test_sections_show_only_what_they_cut(doc):
    part = plate(doc)
    top = view(part)
    cut = section(top, V(0, 20, 0))
    (dim,) = fw.annotate(hole_at(part, 20), "H7", cut, "class")
    assert (says(dim), dim.Type) == ("⌀10 H7", "Distance")
    with pytest.raises(fw.FitError, match="hidden in Section. It is shown in View"):
        fw.annotate(hole_at(part, 80), "H7", cut)


def test_a_chord_is_not_the_diameter(doc):
    part = plate(doc)
    cut = section(view(part), V(0, 23, 0))
    with pytest.raises(fw.FitError, match="hidden"):
        fw.annotate(hole_at(part, 20), "H7", cut)
    with pytest.raises(fw.FitError, match="not the true size"):
        fw.annotate(b.dimension(cut, "DistanceX", b.lines_at(cut, x=-34) + b.lines_at(cut, x=-26)), "H7")


@pytest.mark.parametrize("turn", [0, 180])
def test_details(doc, turn):
    part = plate(doc)
    top = view(part, Rotation=turn)
    settings = {"BaseView": top, "AnchorPoint": V(28, 9, 0), "Radius": 12, "Scale": 3}
    detail = view(part, Z, b.page_of(top), (330, 200), "DrawViewDetail", "Detail", **settings)
    shown, other = (20, 80) if turn and b.NEWER else (80, 20)
    assert says(fw.annotate(hole_at(part, shown), "H7", detail, "class")[0]) == "⌀10 H7"
    with pytest.raises(fw.FitError, match="hidden in Detail"):
        fw.annotate(hole_at(part, other), "H7", detail)


@pytest.mark.skipif(not b.NEWER, reason="0.20 has no complex sections")
@pytest.mark.parametrize(
    "strategy, profile",
    [
        ("Offset", [(-10, 20), (50, 20), (50, 40), (110, 40)]),
        ("Aligned", [(-10, 20), (50, 20), (110, 60)]),
    ],
)
def test_complex_sections(doc, strategy, profile):
    part = plate(doc)
    top, wire = view(part), solid(doc, Part.makePolygon([V(x, y, 5) for x, y in profile]), "Profile")
    settings = {"BaseView": top, "SectionNormal": FRONT, "CuttingToolWireObject": wire, "ProjectionStrategy": strategy}
    cut = view(part, FRONT, b.page_of(top), (200, 70), "DrawComplexSection", "Cut", **settings)
    middles = []
    for x, name in ((20, "H7"), (80, "H8")):
        (dim,) = fw.annotate(hole_at(part, x), name, cut, "class")
        assert says(dim) == f"⌀10 {name}"
        middles.append(dim.getLinearPoints()[0].x)
    assert middles[0] < 0 < middles[1]


def test_hidden_and_foreshortened_features_name_the_views_that_show_them(doc):
    part = solid(doc, drilled().cut(Part.makeCylinder(5, 4, V(30, 30, 0))))
    sheet = b.page(doc)
    above, slanted = view(part, on=sheet, HardHidden=True), view(part, V(0, -1, -1), sheet)
    with pytest.raises(fw.FitError, match="No view shows it"):
        fw.annotate(face(part, 10), "H7")
    view(part, -Z, sheet, name="Below")
    for where, reason in ((above, "hidden"), (slanted, "foreshortened")):
        with pytest.raises(fw.FitError, match=reason + ".*shown in Below"):
            fw.annotate(face(part, 10), "H7", where)


def test_a_slanted_view_gives_no_size(doc):
    slanted = view(solid(doc, drilled()), V(1, -1, 1), XDirection=V(1, 1, 0))
    with pytest.raises(fw.FitError, match="not the true size"):
        fw.annotate(b.dimension(slanted, "Distance", ["Edge0"]), "h9")


def test_the_seat_behind_does_not_borrow_the_circle_in_front(doc):
    part = solid(doc, turned((25, 20), (30, 40), (25, 20)))
    end = view(part, X)
    seats = sorted((face(part, 25, nth) for nth in range(2)), key=lambda at: part.Shape.getElement(at[1]).BoundBox.XMin)
    with pytest.raises(fw.FitError, match="hidden"):
        fw.annotate(seats[0], "k6", end)
    assert says(fw.annotate(seats[1], "k6", end, "class")[0]) == "⌀25 k6"


@pytest.mark.skipif(not b.App.GuiUp, reason="only the GUI draws dimension lines")
def test_a_long_stack_stands_across_its_step_and_clear_of_its_ends(doc):
    front = view(solid(doc, turned((100, 60))), FRONT)
    (dim,) = fw.annotate(face(doc.Part, 100), "js6", front, "limits")
    says(dim)
    assert abs(dim.getArrowPositions()[0].x) < 30 - 12  # the stack is about 10 high


def test_a_moved_label_stays_put(doc):
    part = solid(doc, turned((50, 20), (60, 20), (120, 100)))
    view(part, FRONT)
    (large,) = fw.annotate(face(part, 60), "h6")
    b.edit(large, X=-85, Y=3)
    fw.annotate([face(part, 50), face(part, 60)], "g6")
    assert (large.X.Value, large.Y.Value) == (-85, 3)


def test_labels_keep_clear_of_the_title_block_and_each_other(doc):
    part = solid(doc, drilled(*[(15 + 14 * at, 15 + 6 * at, 4 + at) for at in range(6)]))
    sheet = b.page(doc, "A3_Landscape_ISO5457_minimal.svg" if b.NEWER else "A3_Landscape_ISO7200TD.svg")
    view(part, on=sheet, at=(340, 105))
    places = [(each.X.Value + 340, each.Y.Value + 105) for each in fw.annotate(fw.features(part)[:6], "H7")]
    for x, y in places:
        assert 30 < x < 400 and 20 < y < 280 and (x < 230 or y > 65) and (abs(x - 340) > 50 or abs(y - 105) > 30)
    assert all(abs(complex(*one) - complex(*other)) > 7 for one, other in itertools.combinations(places, 2))


def test_an_edge_that_a_detail_cuts_short_is_no_size(doc):
    part = solid(doc, b.slotted())
    front = view(part, FRONT)
    settings = {"BaseView": front, "AnchorPoint": V(-6, 5, 0), "Radius": 9}
    detail = view(part, FRONT, b.page_of(front), (330, 200), "DrawViewDetail", "Detail", **settings)
    with pytest.raises(fw.FitError, match="cut off"):
        fw.annotate(b.dimension(detail, "Distance", b.lines_at(detail, y=5)[:1]), "H9")
    assert (
        says(fw.annotate(b.dimension(detail, "Distance", b.lines_at(detail, y=-5)), "H9", style="class")[0]) == "8 H9"
    )
