import FreeCAD as App
import Part
import pytest
from linked import alone, assembly, close_all, live, pair, typed

import builders as b
import fitworkbench as fw
from fitworkbench import host
from fitworkbench.actions import write_plan
from fitworkbench.actions.infer import infer
from printed import says

CODES = ("files-disagree", "not-in-part-file", "part-file-unread")


def found(doc):
    return [(finding.severity, finding.code) for finding in fw.check(doc) if finding.code in CODES]


def callouts(name):
    return [says(dimension) for dimension in b.dimensions(App.getDocument(name))]


def on_disk(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(
    ("pin", "said"),
    [
        (live("p6"), "20 p6"),
        (typed("⌀%.2w p6"), "20 p6"),
        (typed("⌀%.2w ±0.1"), "20 +0.1/-0.1"),
        (live("g6", nominal=20.01), "20.01 g6"),
    ],
    ids=["live", "typed", "free", "nominal"],
)
def test_a_contradiction_is_refused(tmp_path, pin, said):
    doc = assembly(tmp_path, pin)
    before = b.snapshot(doc)
    assert f"pin.FCStd: {said}" in " ".join(infer(pair(doc)).linked.lines)
    with pytest.raises(fw.FitError, match="part_files=True") as refusal:
        fw.annotate(pair(doc), "H7/g6")
    assert f"pin.FCStd gives the shaft ⌀20 of Pin {said}, not 20 g6" in str(refusal.value)
    assert b.snapshot(doc) == before and App.getDocument("pin").Partial and App.ActiveDocument == doc
    assert sorted(App.listDocuments()) == ["asm", "bush", "pin"]


def radius(text):
    return lambda body, view: b.dimension(view, "Radius", [b.circle(view, 20)], text)


@pytest.mark.parametrize(
    ("pin", "said"),
    [
        (typed("⌀%.2w p6x12"), "20 p6"),
        (radius("R%.2w ±0.1"), "20 +0.2/-0.2"),
        (typed("⌀20.1/19.9", Arbitrary=True), "20.1/19.9"),
        (typed("⌀%.2w", TheoreticalExact=True), "theoretically exact"),
    ],
    ids=["unreadable", "radius", "limits", "box"],
)
def test_other_typed_forms_are_refused_reported_and_left_alone(tmp_path, pin, said):
    doc = assembly(tmp_path, pin)
    with pytest.raises(fw.FitError, match=r"pin\.FCStd gives") as refusal:
        fw.annotate(pair(doc), "H7/g6")
    assert said in str(refusal.value)
    with pytest.raises(fw.FitError, match="Change it there"):
        fw.annotate(pair(doc), "H7/g6", part_files=True, replace=True)
    assert callouts("bush") == callouts("asm") == []
    b.diameter(doc.findObjects("TechDraw::DrawViewPart")[0], 20, "⌀%.2w H7/g6")
    assert ("error", "files-disagree") in found(doc)


@pytest.mark.parametrize(("nominal", "warnings"), [(24.987, 1), (25, 0)])
def test_mates_at_different_nominal_sizes_are_warned_of(nominal, warnings):
    doc = App.newDocument("mates")
    bush, pin = doc.addObject("Part::Feature", "Bush"), doc.addObject("Part::Feature", "Pin")
    pin.Shape = Part.makeCylinder(24.987 / 2, 30)
    bush.Shape = Part.makeCylinder(20, 10).cut(pin.Shape)
    doc.recompute()
    b.view(bush)
    b.view(pin)
    fw.annotate(b.face(bush, 24.987), "H7", nominal=nominal)
    fw.annotate(b.face(pin, 24.987), "g6", nominal=25)
    assert [finding.code for finding in fw.check(doc)].count("nominals-differ") == warnings


def test_the_same_limits_in_other_words_agree(tmp_path):
    doc = assembly(tmp_path, typed("⌀%.2w -0.007/-0.02"), typed("⌀%.2w H7"))
    fw.annotate(pair(doc), "H7/g6", part_files=True)
    assert found(doc) == [] and App.getDocument("pin").Partial and App.getDocument("bush").Partial


@pytest.mark.parametrize("shape", ["plain", "nested", "assembly"])
def test_one_action_writes_all_three(tmp_path, shape):
    if shape == "assembly" and host.VERSION < (1, 0):
        pytest.skip("Assembly came with 1.0")
    container = "Assembly::AssemblyObject" if shape == "assembly" else "App::Part"
    doc = assembly(tmp_path, live("p6"), nested=shape == "nested", container=container)
    saved = on_disk(tmp_path)
    assert infer(pair(doc)).linked.tolerances == ["H7", "p6"]
    mates = pair(doc)
    for name in ("H7/k6", "H7/g6"):
        fw.annotate(mates, name, style="class", part_files=True)
    assert [callouts(name) for name in ("asm", "bush", "pin")] == [["⌀20 H7/g6"], ["⌀20 H7"], ["⌀20 g6"]]
    assert found(doc) == [] and on_disk(tmp_path) == saved and doc.UndoNames == ["Add Fit"] * 2
    pin = App.getDocument("pin")
    assert pin.UndoNames == ["Add Fit"] * 2 and App.getDocument("bush").UndoNames == ["Add Fit"]
    b.undo(pin)
    assert callouts("pin") == ["⌀20 k6"] and callouts("asm") == ["⌀20 H7/g6"]
    assert found(doc) == found(pin) == [("error", "files-disagree")]


def test_a_typed_tolerance_in_one_file_stops_all(tmp_path):
    doc = assembly(tmp_path, typed("⌀%.2w p6"))
    with pytest.raises(fw.FitError, match=r"In pin\.FCStd.*replace=True"):
        fw.annotate(pair(doc), "H7/g6", part_files=True)
    assert callouts("bush") == callouts("asm") == []
    fw.annotate(pair(doc), "H7/g6", style="class", part_files=True, replace=True)
    assert callouts("pin") == ["⌀20 g6"] and found(doc) == []


def test_a_failure_in_the_assembly_takes_back_the_parts(tmp_path, monkeypatch):
    doc = assembly(tmp_path, live("p6"))

    def fail(plan):
        if plan.drawing.doc == doc:
            raise fw.FitError("No.")

    monkeypatch.setattr(write_plan, "_write_mates", fail)
    with pytest.raises(fw.FitError, match="No"):
        fw.annotate(pair(doc), "H7/g6", part_files=True)
    assert [callouts(name) for name in ("asm", "bush", "pin")] == [[], [], ["⌀20 p6"]]


def test_check_sees_a_later_edit_and_changes_nothing(tmp_path):
    doc = assembly(tmp_path, live("g6"))
    fw.annotate(pair(doc), "H7/g6")
    assert found(doc) == [("warning", "not-in-part-file")]
    doc.save()
    pin = alone(tmp_path, "pin")
    fw.annotate(b.face(pin.Pin, 20), "p6")
    pin.save()
    doc = alone(tmp_path, "asm")
    saved, before = on_disk(tmp_path), (b.snapshot(doc), [obj.State for obj in doc.Objects], doc.UndoNames)
    assert found(doc) == [("error", "files-disagree"), ("warning", "not-in-part-file")]
    assert (b.snapshot(doc), [obj.State for obj in doc.Objects], doc.UndoNames) == before
    assert on_disk(tmp_path) == saved and App.getDocument("pin").Partial


def test_a_file_that_cannot_be_read_is_named(tmp_path):
    doc = assembly(tmp_path, live("g6"), live("H7"))
    fw.annotate(pair(doc), "H7/g6")
    doc.save()
    (tmp_path / "pin.FCStd").unlink()
    assert found(doc) == [("warning", "part-file-unread")]
    with pytest.raises(fw.FitError, match=r"pin\.FCStd cannot be given"):
        fw.annotate(pair(doc), "H7/k6", part_files=True)
    close_all()
    doc = b.opened(tmp_path / "asm.FCStd")
    assert any("pin.FCStd" in finding.message for finding in fw.check(doc) if finding.code == "part-file-unread")


def test_rules_do_not_contradict_a_part(tmp_path):
    doc = assembly(tmp_path, live("p6"))
    rules = tmp_path / "rules.csv"
    rules.write_text("size,class\n20,H7/g6\n")
    with pytest.raises(fw.FitError, match=r"line 2: pin\.FCStd gives .* 20 p6.*Change the rule"):
        fw.apply_rules(doc, rules)
    rules.write_text("size,class\n20,H7/p6\n")
    assert "Nothing was written in bush.FCStd" in str(fw.apply_rules(doc, rules))
