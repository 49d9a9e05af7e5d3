import FreeCAD as App
import Part
import pytest
from PySide import QtCore

import builders as b
import fitworkbench as fw
from builders import FRONT, V, diameter, drilled, face, plane, slotted, snapshot, solid, turned, view
from printed import says


def bore(doc, size=25, **properties):
    part = solid(doc, drilled((size, size, size), size=(2 * size + 30, 2 * size, 10)))
    return face(part, size), view(part, **properties)


def pin(doc, size=25):
    part = solid(doc, turned((size, 60)))
    return face(part, size), view(part, FRONT)


def test_all_six_styles_and_annotating_again_replaces(doc):
    target, top = bore(doc)
    for style, expected in {
        "class": "⌀25 H7",
        "stacked": "⌀25 H7 | (+0.021) | (0)",
        "inline": "⌀25 H7 (+0.021/0)",
        "limits": "⌀25 H7 | (25.021) | (25.000)",
        "deviations-only": "⌀25 | +0.021 | 0",
        "limits-only": "⌀25.021/25.000",
    }.items():
        (dim,) = fw.annotate(target, "H7", top, style)
        assert says(dim) == expected
        assert (dim.OverTolerance.Value, dim.UnderTolerance.Value, dim.getRawValue()) == pytest.approx((0.021, 0, 25))
        assert dim.Arbitrary == (style == "limits-only")
    assert len(b.dimensions(doc)) == 1


def test_signs_symmetry_and_envelope_on_a_shaft_from_the_side(doc):
    target, _ = pin(doc)
    for typed, expected in (
        ("g6", "⌀25 g6 | (-0.007) | (-0.020)"),
        ("k6", "⌀25 k6 | (+0.015) | (+0.002)"),
        ("js6", "⌀25 js6 (±0.0065)"),
        ("h6", "⌀25 h6 | (0) | (-0.013)"),
        ("h6 (E)", "⌀25 h6 (0/-0.013) Ⓔ"),
    ):
        (dim,) = fw.annotate(target, typed)
        assert (says(dim), dim.Type) == (expected, "Distance")


def test_across_a_slot(doc):
    part = solid(doc, slotted())
    target = (part, [plane(part, x=20), plane(part, x=28)])
    assert says(fw.annotate(target, "P9", view(part, FRONT))[0]) == "8 P9 | (-0.015) | (-0.051)"
    assert says(fw.annotate(target, "P9", style="limits-only")[0]) == "7.985/7.949"


@pytest.mark.parametrize("size, text, expected", [(100, "⌀%.0w", "⌀100 H7"), (9.525, "⌀%.2f", "⌀9.525 H7")])
def test_the_size_keeps_its_digits(doc, size, text, expected):
    assert says(fw.annotate(diameter(bore(doc, size)[1], size, text), "H7", style="class")[0]) == expected


@pytest.mark.parametrize("decimals", [0, 2])
def test_every_unit_schema(doc, decimals):
    units = App.ParamGet("User parameter:BaseApp/Preferences/Units")
    units.SetInt("Decimals", decimals)
    (dim,) = fw.annotate(bore(doc, 25.4)[0], "H7")
    for schema in range(len(App.Units.listSchemas())):
        App.Units.setSchema(schema)
        b.edit(dim.References2D[0][0], Caption=f"{schema}")
        size = {0: "25.4", 6: "25.4", 8: "25.4", 3: "1", 2: "1 in", 5: "1 in", 7: "1 in"}.get(schema, "25.4 mm")
        assert says(dim) == f"⌀{size} H7 | ({'+0.0008' if size[0] == '1' else '+0.021'}) | (0)"
    units.SetInt("Decimals", 2)


def test_german(doc):
    QtCore.QLocale.setDefault(QtCore.QLocale("de_DE"))
    (dim,) = fw.annotate(bore(doc, 12.5)[0], "H7")
    assert says(dim) == "⌀12,5 H7 | (+0,018) | (0)"
    fw.set_decimal_sign(doc, ".")
    assert says(dim) == "⌀12.5 H7 | (+0.018) | (0)"


def test_a_part_modelled_inside_its_tolerance(doc, told):
    target, _ = pin(doc, 24.987)
    assert says(fw.annotate(target, "g6", style="class")[0]) == "⌀25 g6"
    assert "24.987" in told[0] and "inside" in told[0]
    assert says(fw.annotate(target, "0/-0.02")[0]) == "⌀24.987 | 0 | -0.02"
    assert says(fw.annotate(target, "0/-0.02", nominal=25)[0]) == "⌀25 | 0 | -0.02"


@pytest.mark.parametrize(
    "text, expected",
    [
        ("4× ⌀%.2w THRU", "4× ⌀25 H7 THRU | (+0.021) | (0)"),
        ("4X⌀%.2f", "4X⌀25 H7 | (+0.021) | (0)"),
        ("Ø %.2f", "Ø 25 H7 | (+0.021) | (0)"),
        ("⌀%.2w (4x)", "⌀25 H7 (4x) | (+0.021) | (0)"),
        ("9x ⌀%.2f ↓8.0", "9x ⌀25 H7 (+0.021/0) ↓8.0"),
        ("4x ⌀%.1f ˅⌀9.5", "4x ⌀25 H7 (+0.021/0) ˅⌀9.5"),
        ("⌀%+2w (7x M8)", "⌀25 H7 (+0.021/0) (7x M8)"),
        ("⌀%.2w <b>&%s{0}", "⌀25 H7 (+0.021/0) <b>&%s{0}"),
    ],
)
def test_the_users_text_survives(doc, text, expected):
    target, top = bore(doc)
    dim = diameter(top, 25, text)
    before = snapshot(doc)
    fw.annotate(target, "P7", style="limits-only")
    assert fw.annotate(target, "H7") == [dim]
    assert says(dim) == expected
    assert fw.remove(dim) == 1
    assert snapshot(doc) == before


def test_one_undo_step_each_and_nothing_left(doc):
    target, top = bore(doc)
    before = snapshot(doc)
    fw.annotate(target, "H7")
    fw.annotate(target, "H7")
    after = snapshot(doc)
    assert doc.UndoNames == ["Add Fit"]
    b.undo(doc)
    assert snapshot(doc) == before
    b.redo(doc)
    assert snapshot(doc) == after and says(b.dimensions(doc)[0]) == "⌀25 H7 | (+0.021) | (0)"
    fw.remove(target)
    assert snapshot(doc) == before and doc.UndoCount == 2


@pytest.mark.parametrize(
    "typed",
    [
        {"OverTolerance": 0.1},
        {"EqualTolerance": False, "OverTolerance": 0.1, "UnderTolerance": -0.2},
        {"FormatSpec": "⌀%.2w H8 THRU"},
    ],
)
def test_a_typed_tolerance_is_replaced_only_on_request(doc, typed):
    target, top = bore(doc)
    dim = diameter(top, 25, **typed)
    before = snapshot(doc)
    with pytest.raises(fw.FitError, match="typed by hand"):
        fw.annotate(target, "H7")
    fw.annotate(dim, "H7", style="class", replace=True)
    assert says(dim).replace(" THRU", "") == "⌀25 H7"
    b.undo(doc)
    assert snapshot(doc) == before
    b.redo(doc)
    fw.remove(target)
    assert snapshot(doc) == before


def test_a_list_is_all_or_nothing(doc):
    part = solid(doc, drilled((30, 30, 30), (70, 30, 20)))
    view(part)
    before = snapshot(doc)
    with pytest.raises(fw.FitError, match="T7 starts above 24"):
        fw.annotate([face(part, 30), face(part, 20)], "T7")
    assert snapshot(doc) == before


@pytest.mark.parametrize("undo_mode", [0, 1])
def test_a_late_failure_is_rolled_back(doc, undo_mode):
    target, top = bore(doc)
    b.page_of(top).KeepUpdated = False
    doc.UndoMode, before = undo_mode, snapshot(doc)
    with pytest.raises(fw.FitError, match="Keep Updated"):
        fw.annotate(target, "H7")
    assert snapshot(doc) == before and doc.UndoMode == undo_mode


def test_inside_the_callers_undo_step(doc):
    target, top = bore(doc)
    doc.openTransaction("Mine")
    top.Caption = "A"
    fw.annotate(target, "H7")
    doc.commitTransaction()
    assert doc.UndoNames == ["Mine"]


def test_dimensions_that_cannot_carry_a_fit(doc):
    _, top = bore(doc)
    corner = b.lines_at(top, x=-40) + b.lines_at(top, y=25)
    for dim, reason in (
        (b.dimension(top, "Radius", [b.circle(top, 25)]), "radius"),
        (b.dimension(top, "Angle", corner), "angle"),
        (diameter(top, 25, TheoreticalExact=True), "theoretically exact"),
        (diameter(top, 25, "M25", Arbitrary=True), "literal text"),
        (b.dimension(top, "Diameter", ["Edge99"]), "reads zero"),
    ):
        with pytest.raises(fw.FitError, match=reason):
            fw.annotate(dim, "H7")


def test_from_dimensions_to_their_features(doc):
    front = view(solid(doc, turned((20, 30), (30, 30))), FRONT)
    sides = b.lines_at(front, y=10) + b.lines_at(front, y=-10)
    corners = [b.vertex_at(front, 30, 15), b.vertex_at(front, 30, -15)]
    for dim, expected in (
        (b.dimension(front, "DistanceY", sides), "⌀20 h6"),
        (b.dimension(front, "DistanceY", corners), "⌀30 h6"),
        (b.dimension(front, "DistanceX", sides[:1]), "30 h6"),
    ):
        assert says(fw.annotate(dim, "h6", style="class")[0]) == expected
        if "⌀" in expected:
            with pytest.raises(fw.FitError, match="is a shaft"):
                fw.annotate(dim, "H7")


def test_from_view_edges(doc):
    _, top = bore(doc)
    with pytest.raises(fw.FitError, match="is a hole"):
        fw.annotate((top, b.circle(top, 25)), "g6")
    assert says(fw.annotate((top, b.circle(top, 25)), "H7", style="class")[0]) == "⌀25 H7"
    assert says(fw.annotate((top, b.lines_at(top, y=25) + b.lines_at(top, y=-25)), "h9", style="class")[0]) == "50 h9"


def test_a_pitch_circle_goes_by_letter_case(doc):
    target, top = bore(doc)
    top.makeCosmeticCircle(V(0, 0, 0), 20)
    b.edit(top, Caption="")
    dim = diameter(top, 40)
    assert says(fw.annotate(dim, "js9")[0]) == "⌀40 js9 (±0.031)"
    b.edit(target[0], Shape=drilled((25, 25, 25), (70, 10, 6), size=(80, 50, 10)))
    assert says(dim) == "⌀40 js9 (±0.031)" and dim.getRawValue() == pytest.approx(40)


def test_free_tolerances_on_an_angle(doc):
    _, top = bore(doc)
    dim = b.dimension(top, "Angle", b.lines_at(top, x=-40) + b.lines_at(top, y=25))
    before = snapshot(doc)
    assert says(fw.annotate(dim, "±0°30'")[0]) == "90° ±0°30'"
    assert says(fw.annotate(dim, "+1/0")[0]) == "90° | +1° | 0"
    fw.remove(dim)
    assert snapshot(doc) == before


def test_a_fit_waits_for_its_drawing(doc):
    part = solid(doc, drilled((30, 30, 25)))
    assert fw.annotate(face(part, 25), "H7") == []
    view(part)
    fw.refresh(doc)
    assert [says(each) for each in b.dimensions(doc)] == ["⌀25 H7 | (+0.021) | (0)"]


def test_straight_after_opening(doc, tmp_path):
    diameter(bore(doc)[1], 25)
    doc.saveAs(str(tmp_path / "a.FCStd"))
    b.close(doc)
    assert says(fw.annotate(App.openDocument(str(tmp_path / "a.FCStd")).Dimension, "H7", style="class")[0]) == "⌀25 H7"


def test_a_counterbore_keeps_its_own_size(doc):
    part = solid(doc, drilled((30, 30, 10)).cut(Part.makeCylinder(8, 4, V(30, 30, 6))))
    large = diameter(view(part), 16)
    (small,) = fw.annotate(face(part, 10), "H7", style="class")
    assert (says(small), says(large)) == ("⌀10 H7", "⌀16")


def test_equal_features_are_counted(doc):
    part = solid(doc, drilled(*[(20 + 20 * at, 30, 10) for at in range(4)], (50, 10, 6)))
    view(part)
    holes = [each for each in fw.features(part) if each.form == "cylinder"]

    def page():
        return sorted(says(each) for each in b.dimensions(doc))

    fw.annotate(holes, "H7", style="class")
    assert page() == ["4× ⌀10 H7", "⌀6 H7"]
    fw.annotate(face(part, 10), "H8", style="class")
    assert page() == ["3× ⌀10 H7", "⌀10 H8", "⌀6 H7"]
    fw.annotate(holes, "H7", style="class", group=False)
    assert page() == ["⌀10 H7"] * 4 + ["⌀6 H7"]
    assert len({b.centre_of(each) for each in b.dimensions(doc)}) == 5
    fw.annotate(holes, "H9", style="class")
    assert page() == ["4× ⌀10 H9", "⌀6 H9"]
    fw.remove(face(part, 10))
    assert page() == ["3× ⌀10 H9", "⌀6 H9"]
