import FreeCAD as App
import Part
import pytest

import builders as b
import fitworkbench as fw
from builders import FRONT, V, drilled, edit, face, snapshot, solid, view
from printed import is_broken, says

H7_25, H7_35 = "⌀25 H7 | (+0.021) | (0)", "⌀35 H7 | (+0.025) | (0)"


def fitted(doc, *others, name="H7", text=None):
    """A plate with ⌀25 at (-20, 0) from its centre, which has the fit."""
    part = solid(doc, drilled((30, 30, 25)))
    top = view(part)
    if text:
        b.diameter(top, 25, text)
    (dim,) = fw.annotate(face(part, 25), name)
    if others:
        edit(part, Shape=drilled((30, 30, 25), *others))
    return part, dim


def errors(doc):
    return [each.code for each in fw.check(doc) if each.severity == "error"]


def test_a_resize_is_followed_through_undo_and_redo(doc):
    part, dim = fitted(doc)
    edit(part, Shape=drilled((30, 30, 35)))
    assert says(dim) == H7_35
    b.undo(doc)
    assert says(dim) == H7_25 and not dim.Arbitrary
    b.redo(doc)
    assert says(dim) == H7_35 and doc.UndoNames == ["Edit", "Add Fit"]


@pytest.mark.parametrize(
    "holes, centre",
    [
        ([(10, 10, 6), (30, 30, 25), (75, 30, 25), (90, 50, 6)], (-20, 0)),
        ([(75, 30, 25), (30, 30, 25)], (-20, 0)),
        ([(20, 40, 25), (75, 30, 25)], (-30, 10)),
        ([(35, 35, 25), (80, 35, 25)], (-15, 5)),
        ([(25, 30, 25), (80, 30, 25)], (-25, 0)),
        ([(30, 30, 25)], (-20, 0)),
    ],
    ids=["added", "reordered", "moved", "both shifted", "spread", "neighbour deleted"],
)
def test_the_fit_finds_its_own_among_equal_holes(doc, holes, centre):
    part, dim = fitted(doc, (75, 30, 25))
    place = dim.X, dim.Y
    edit(part, Shape=drilled(*holes))
    assert (says(dim), b.centre_of(dim), (dim.X, dim.Y)) == (H7_25, centre, place)


@pytest.mark.parametrize(
    "holes",
    [[(75, 30, 25)], [(75, 30, 25), (12, 50, 6)], [(52, 15, 25), (50, 45, 25)]],
    ids=["deleted", "another added elsewhere", "ambiguous"],
)
def test_it_never_guesses_and_heals(doc, told, holes):
    part, dim = fitted(doc, (75, 30, 25))
    edit(part, Shape=drilled(*holes))
    edit(doc.View, Caption="again")
    assert is_broken(dim) and errors(doc) == ["broken"]
    assert len([each for each in told if "broken" in each]) == 1
    b.undo(doc), b.undo(doc)
    assert (says(dim), b.centre_of(dim)) == (H7_25, (-20, 0))


def test_a_row_moved_by_its_own_pitch_is_unclear(doc):
    part = solid(doc, drilled((20, 30, 10), (40, 30, 10)))
    view(part)
    (dim,) = fw.annotate(face(part, 10), "H7")
    edit(part, Shape=drilled((40, 30, 10), (60, 30, 10)))
    assert is_broken(dim)


def test_a_look_alike_in_its_place_does_not_heal_it(doc):
    part = solid(doc, drilled((20, 30, 10), (40, 30, 10), (60, 30, 10)))
    top = view(part)
    middle = next(each for each in fw.features(part) if part.Shape.getElement(each.faces[0]).BoundBox.XMin == 35)
    (dim,) = fw.annotate(middle, "H7", style="class")
    edit(part, Shape=drilled((40, 30, 10), (60, 30, 10), (80, 30, 10)))
    edit(top, Caption="again")
    assert is_broken(dim) and errors(doc) == ["broken"]
    edit(part, Shape=drilled((20, 30, 10), (40, 30, 10), (60, 30, 10)))
    assert (says(dim), b.centre_of(dim)) == ("⌀10 H7", (-10, 0))


def test_a_class_undefined_at_the_new_size(doc):
    part, dim = fitted(doc, name="T7")
    edit(part, Shape=drilled((30, 30, 20)))
    assert says(dim) == "⌀20 T7 BROKEN: class undefined!"
    edit(part, Shape=drilled((30, 30, 26)))
    assert says(dim) == "⌀26 T7 | (-0.033) | (-0.054)"


def test_given_nominals_and_limits_do_not_outlive_a_resize(doc):
    part, dim = fitted(doc)
    fw.annotate(dim, "H7", nominal=24.9)
    edit(part, Shape=drilled((30, 30, 35)))
    assert says(dim) == H7_35
    fw.annotate(dim, "35.1/34.9")
    edit(part, Shape=drilled((30, 30, 36)))
    assert is_broken(dim)


def test_slots_and_seats_follow(doc):
    block, shaft = solid(doc, b.slotted()), solid(doc, b.turned((25, 20), (30, 40), (25, 20)))
    (slot,) = fw.annotate((block, [b.plane(block, x=20), b.plane(block, x=28)]), "N9", view(block, FRONT), "inline")
    (seats,) = fw.annotate([face(shaft, 25, 0), face(shaft, 25, 1)], "k6", view(shaft, FRONT), "inline")
    edit(block, Shape=b.slotted(12))
    edit(shaft, Shape=b.turned((35, 20), (40, 40), (35, 20)))
    assert (says(slot), says(seats)) == ("12 N9 (0/-0.043)", "2× ⌀35 k6 (+0.018/+0.002)")


def test_a_dimension_on_vertices_is_repaired(doc):
    shaft = solid(doc, b.turned((20, 30), (30, 30)))
    front = view(shaft, FRONT)
    dim = b.dimension(front, "DistanceY", [b.vertex_at(front, -30, 10), b.vertex_at(front, -30, -10)])
    fw.annotate(dim, "h6", style="class")
    edit(shaft, Shape=b.turned((10, 10), (20, 30), (30, 30), (12, 5), start=-10))
    assert says(dim) == "⌀20 h6" and not dim.Arbitrary


@pytest.mark.parametrize("text, form", [(None, "{}× ⌀{} H7"), ("⌀%.2w (3x)", "⌀{1} H7 ({0}x)")])
def test_pattern_counts_follow(doc, text, form):
    def row(count, size=10, start=15):
        return drilled(*[(start + 70 / (count - 1) * at, 30, size) for at in range(count)])

    part = solid(doc, row(3))
    top = view(part)
    if text:
        b.diameter(top, 10, text)
    (dim,) = fw.annotate(fw.features(part)[:3], "H7", style="class")
    for count, size, start in ((5, 10, 15), (4, 10, 12), (4, 12, 12), (2, 12, 12)):
        edit(part, Shape=row(count, size, start))
        assert says(dim) == form.format(count, size)


def test_one_of_a_pattern_resized(doc):
    part = solid(doc, drilled((20, 30, 10), (50, 30, 10), (80, 30, 10)))
    view(part)
    (dim,) = fw.annotate(fw.features(part)[:3], "H7", style="class")
    edit(part, Shape=drilled((20, 30, 10), (50, 30, 10), (80, 30, 12)))
    assert says(dim) == "2× ⌀10 H7" and "left-pattern" in [each.code for each in fw.check(doc)]
    b.undo(doc)
    assert says(dim) == "3× ⌀10 H7"


def test_a_view_moved_on_to_a_later_boolean(doc):
    part, dim = fitted(doc)
    cut = doc.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = part, solid(doc, Part.makeCylinder(3, 10, V(10, 10, 0)))
    edit(doc.View, Source=[cut])
    edit(part, Shape=drilled((30, 30, 35)))
    assert (says(dim), b.centre_of(dim)) == (H7_35, (-20, 0))
    assert fw.annotate(face(cut, 35), "H8", style="class") == [dim] and not fw.check(doc)


def test_reattach_keeps_class_style_and_place(doc):
    part, dim = fitted(doc, (75, 30, 35))
    fw.annotate(dim, "H7", style="inline")
    edit(part, Shape=drilled((75, 30, 35)))
    place = dim.X, dim.Y
    with pytest.raises(fw.FitError, match="is a shaft"):
        fw.reattach(dim, (part, [b.plane(part, y=0), b.plane(part, y=60)]))
    assert fw.reattach(dim, face(part, 35)) == dim
    assert (says(dim), (dim.X, dim.Y), errors(doc)) == ("⌀35 H7 (+0.025/0)", place, [])


def test_text_added_later_is_kept(doc):
    part, dim = fitted(doc, text="⌀%.2f")
    edit(dim, FormatSpec="ream " + dim.FormatSpec + " THRU")
    edit(part, Shape=drilled())
    edit(part, Shape=drilled((30, 30, 25)))
    assert says(dim) == "ream ⌀25 H7 THRU | (+0.021) | (0)"
    fw.remove(dim)
    assert dim.FormatSpec == "ream ⌀%.2f THRU"


def test_a_class_typed_over_ours_gets_none_of_our_deviations(doc):
    _, dim = fitted(doc)
    edit(dim, FormatSpec=dim.FormatSpec.replace("H7", "H8"))
    assert says(dim) == "⌀25 H8 BROKEN: edited by hand!"
    b.undo(doc)
    assert says(dim) == H7_25
    b.redo(doc)
    assert says(fw.annotate(dim, "H8")[0]) == "⌀25 H8 | (+0.033) | (0)"


def test_deleting_the_record_gives_the_dimension_back(doc):
    part = solid(doc, drilled((30, 30, 25)))
    dim = b.diameter(view(part), 25)
    before = snapshot(doc)
    fw.annotate(dim, "H7")
    b.delete(dim.FitRecords[0])
    assert snapshot(doc) == before
    b.undo(doc)
    assert says(dim) == H7_25


@pytest.mark.parametrize("name", ["FitDimension001", "View"])
def test_deleting_the_callout_leaves_the_fit_undrawn(doc, name):
    fitted(doc)
    b.delete(doc.getObject(name))
    fw.refresh(doc)
    assert b.dimensions(doc) == [] and [each.code for each in fw.check(doc)] == ["undrawn"]
    b.undo(doc)
    b.settle(doc)
    assert says(b.dimensions(doc)[0]) == H7_25


def test_deleting_the_part(doc):
    part, dim = fitted(doc)
    b.delete(part)
    assert "BROKEN" in dim.FormatSpec and not dim.FormatSpecOverTolerance
    b.undo(doc)
    b.settle(doc)
    assert says(dim) == H7_25
    b.delete(doc.Part), b.delete(dim)
    assert not [each for each in doc.Objects if each.Name.startswith("Fit")]


def test_copies_follow_too(doc):
    part, dim = fitted(doc)
    twin = doc.copyObject(dim)
    b.page_of(dim).addView(twin)
    twin.X = -dim.X.Value  # off the original
    b.settle(doc)
    assert says(twin) == H7_25
    doc.copyObject(part), doc.copyObject(dim.FitRecords[0])
    edit(part, Shape=drilled((30, 30, 35)))
    assert says(dim) == says(twin) == H7_35 and errors(doc) == []


def test_a_page_copied_to_another_document(doc):
    part, dim = fitted(doc)
    other = App.newDocument("Other")
    other.copyObject(b.page_of(dim), True)
    b.settle(other)
    edit(other.Part, Shape=drilled((30, 30, 35)))
    assert (says(b.dimensions(other)[0]), says(dim)) == (H7_35, H7_25)


def test_a_dropped_recompute_is_mended(doc):
    part, dim = fitted(doc)
    for size in (34, 35):
        part.Shape = drilled((30, 30, size))
        doc.recompute()
    fw.refresh(doc)
    assert dim.getRawValue() == pytest.approx(35) and says(dim) == H7_35


def test_saving_straight_after_an_edit(doc, tmp_path):
    import zipfile

    part, _ = fitted(doc)
    part.Shape = drilled((30, 30, 35))
    doc.recompute()
    doc.saveAs(str(tmp_path / "a.FCStd"))
    assert b'value="(+0.025)"' in zipfile.ZipFile(tmp_path / "a.FCStd").read("Document.xml")


def test_documents_without_fits_are_never_touched(doc):
    b.diameter(view(solid(doc, drilled((30, 30, 25)))), 25, "⌀%.2w H7")
    before = snapshot(doc)
    fw.refresh(doc), fw.check(doc), fw.remove(doc.Dimension)
    assert snapshot(doc) == before and doc.UndoCount == 0 and not doc.mustExecute()


def test_opening_an_up_to_date_file_changes_nothing(doc, tmp_path):
    part, dim = fitted(doc)
    fw.frame(dim, "position", 0.1, diameter=True), fw.fit_table(b.page_of(dim))
    says(dim)
    fw.refresh(doc)
    doc.saveAs(str(tmp_path / "a.FCStd"))
    b.close(doc)
    changes = []

    class Watcher:
        def slotChangedObject(self, obj, name):
            if not obj.Document.Restoring and (name.startswith("Fit") or name in ("FormatSpec", "Symbol")):
                changes.append((obj.Name, name))

    watcher = Watcher()
    App.addDocumentObserver(watcher)
    doc = b.opened(tmp_path / "a.FCStd")
    fw.refresh(doc)
    App.removeDocumentObserver(watcher)
    assert changes == []


def test_a_newer_format_is_left_alone(doc, told):
    part, dim = fitted(doc)
    record = dim.FitRecords[0]
    record.FormatVersion = 3
    data, text = record.FitData, dim.FormatSpecOverTolerance
    edit(part, Shape=drilled((30, 30, 35)))
    assert (record.FitData, dim.FormatSpecOverTolerance, errors(doc)) == (data, text, ["unreadable"])
    assert len([each for each in told if "newer" in each]) == 1
    for call in (lambda: fw.annotate(dim, "H8"), lambda: fw.remove(dim)):
        with pytest.raises(fw.FitError, match="newer"):
            call()


def test_random_edits(tmp_path):
    from random_edits import run

    steps = []
    tally = run(50, seed=4, folder=tmp_path, log=steps)
    assert not tally["wrong"], steps
    assert tally["right"] > 100 and tally["gone"] > 0 and tally["needless"] <= 0.02 * tally["right"]


@pytest.mark.parametrize(
    "after",
    [[(31, 30, 28), (76, 30, 25)], [(30, 30, 20), (75, 30, 25)]],
    ids=["each nudged and one size up", "traded"],
)
def test_two_readings_of_an_edit_are_none(doc, after):
    part, dim = fitted(doc, (75, 30, 20))
    edit(part, Shape=drilled(*after))
    assert is_broken(dim)


@pytest.mark.parametrize(
    "given, style, old, new, expected",
    [
        ("H7", "inline", "H7", "H7 REAM", "⌀35 H7 (+0.025/0) REAM"),
        ("H7", "inline", "0.021", "0.5", "⌀35 H7 (+0.025/0)"),
        ("H7", "inline", "/0)", "/0) ↓8 ±0.1", "⌀35 H7 (+0.025/0) ↓8 ±0.1"),
        ("H7", "inline", "/0)", "/0)/g6", None),
        ("H7", "deviations-only", "w", "w H8", None),
        ("H1", "class", "H1", "H11", None),
        ("H7", "stacked", "H7", "H7 MAX", None),
        ("H7", "class", "H7", "H7 min.", None),
        ("H7", "inline", "/0)", "/0) (MAXIMUM)", None),
        ("±0.1", "stacked", "±0.1", "±0.15", None),
        ("±0.1", "stacked", "±0.1", "±0.2", None),
    ],
)
def test_typing_inside_a_callout_freezes_no_figure(doc, given, style, old, new, expected):
    part, dim = fitted(doc)
    fw.annotate(dim, given, style=style)
    before = says(dim)
    edit(dim, FormatSpec=dim.FormatSpec.replace(old, new))
    edit(part, Shape=drilled((30, 30, 35)))
    assert says(dim) == expected if expected else is_broken(dim)
    b.undo(doc), b.undo(doc)
    assert says(dim) == before


def test_deviations_typed_over_ours_are_replaced_aloud(doc, told):
    _, dim = fitted(doc)
    edit(dim, FormatSpecOverTolerance="+0.5")
    assert says(dim) == H7_25 and "+0.5" in told[0]


@pytest.mark.parametrize(
    "text, three, two",
    [
        ("3x ⌀%.2w", "3x ⌀10 H7", "2x ⌀10 H7"),
        ("3 holes ⌀%.2w", "3 holes ⌀10 H7", "2 holes ⌀10 H7"),
        ("⌀%.2w 2x CHAMFER", "3× ⌀10 H7 2x CHAMFER", "2× ⌀10 H7 2x CHAMFER"),
    ],
)
def test_only_a_count_of_the_features_follows(doc, text, three, two):
    part = solid(doc, drilled((20, 30, 10), (50, 30, 10), (80, 30, 10)))
    dim = b.diameter(view(part), 10, text)
    fw.annotate(dim if text[0] == "3" else fw.features(part)[:3], "H7", style="class")
    frame = fw.frame(dim, "position", 0.1)
    assert says(dim) == three
    edit(part, Shape=drilled((25, 30, 10), (70, 30, 10)))
    assert says(dim) == two and "BROKEN" not in frame.Symbol


def test_an_inverted_dimension_prints_no_negative_size(doc):
    _, dim = fitted(doc)
    edit(dim, Inverted=True)
    assert says(dim) == H7_25


def test_a_refused_action_leaves_what_it_recomputed_followed(doc):
    part, dim = fitted(doc)
    part.Shape = drilled((30, 30, 35))
    with pytest.raises(fw.FitError):
        fw.annotate(face(part, 35), "g6")
    assert dim.FormatSpecOverTolerance == "(+0.025)"


def test_checking_straight_after_a_recompute(doc):
    part, _ = fitted(doc)
    part.Shape = drilled((30, 30, 35))
    doc.recompute()
    assert fw.check(doc) == []


@pytest.mark.parametrize("old, new", [("H7", "Q?"), ("{", ""), ('"25"', '"x"'), ('"hole",0', '"hole",null')])
def test_a_damaged_record_stops_no_other(doc, old, new):
    part, dim = fitted(doc, (75, 30, 10))
    (other,) = fw.annotate(face(part, 10), "H7")
    dim.FitRecords[0].FitData = dim.FitRecords[0].FitData.replace(old, new)
    edit(part, Shape=drilled((30, 30, 25), (75, 30, 35)))
    assert says(other) == H7_35 and errors(doc) == ["unreadable"]
