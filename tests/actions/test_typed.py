"""One truth for each feature, and the true reason for each refusal."""

import json
import math

import Part
import pytest

import builders as b
import fitworkbench as fw
from builders import FRONT, V, diameter, drilled, face, snapshot, solid, view
from printed import says


def codes(doc):
    return [finding.code for finding in fw.check(doc) if finding.code != "no-general-tolerance"]


def two_views(doc, holes=1):
    part = solid(doc, drilled(*[(20 + 25 * at, 30, 8) for at in range(holes)]))
    return part, view(part), view(part, at=(200, 60))


@pytest.mark.parametrize(
    "text, properties",
    [
        ("⌀%.2w H8", {}),
        ("⌀%.2w", {"OverTolerance": 0.1}),
        ("⌀8.1/7.9", {"Arbitrary": True}),
        ("⌀%.2w", {"TheoreticalExact": True}),
        ("⌀%.2w \u041d8", {}),
    ],
)
def test_no_second_tolerance(doc, text, properties):
    part, first, second = two_views(doc)
    theirs = diameter(first, 8, text, **properties)
    before = snapshot(doc)
    with pytest.raises(fw.FitError, match=theirs.Label):
        fw.annotate(face(part, 8), "H7", second)
    assert snapshot(doc) == before
    b.delete(theirs)
    fw.annotate(face(part, 8), "H7", second)
    diameter(first, 8, text, **properties)
    assert "conflict" in codes(doc)


@pytest.mark.parametrize("text", ["⌀%.2w H7", "⌀%.2w +0.015/0"])
def test_the_same_tolerance_twice(doc, text):
    part, first, second = two_views(doc)
    diameter(first, 8, text)
    fw.annotate(face(part, 8), "H7", second)
    assert codes(doc) == []


def test_a_dimension_that_we_boxed(doc):
    part, first, second = two_views(doc)
    fw.exact(diameter(first, 8))
    with pytest.raises(fw.FitError, match="box"):
        fw.annotate(face(part, 8), "H7", second, replace=True)


def test_replacing_leaves_one_truth(doc):
    part, first, second = two_views(doc)
    theirs = [diameter(first, 8, "⌀%.2w ±0.1"), diameter(second, 8, "⌀%.2w H8")]
    fw.annotate(face(part, 8), "H7", style="class", replace=True)
    assert list(map(says, theirs)) == ["⌀8 H7"] * 2 and codes(doc) == []


def test_a_count_keeps_its_features(doc):
    part, first, second = two_views(doc, holes=3)
    theirs = diameter(first, 8, "2× ⌀%.2w ±0.1")
    free = [nth for nth in range(3) if not _is_refused(face(part, 8, nth), second)]
    assert len(free) == 1 and codes(doc) == []
    fw.annotate(fw.features(part)[:3], "H7", first, style="class", replace=True)
    assert says(theirs) == "3× ⌀8 H7" and codes(doc) == []


def _is_refused(target, in_view):
    try:
        fw.annotate(target, "H7", in_view, replace=True)
    except fw.FitError as error:
        assert "count" in str(error)
        return True
    return False


def test_rules_and_waiting_fits(doc, tmp_path):
    part = solid(doc, drilled((30, 30, 8)))
    fw.annotate(face(part, 8), "H7")
    theirs = diameter(view(part), 8, TheoreticalExact=True)
    fw.refresh(doc)
    assert b.dimensions(doc) == [theirs] and codes(doc) == ["conflict", "undrawn"] and fw.fix(fw.check(doc)) == 0
    (tmp_path / "rules.csv").write_text("size,class\n8,H8\n")
    with pytest.raises(fw.FitError, match=theirs.Label):
        fw.apply_rules(doc, tmp_path / "rules.csv")


@pytest.mark.parametrize("words", ["H7x12", "\u041d7"])
def test_an_unreadable_class(doc, tmp_path, words):
    theirs = diameter(view(solid(doc, drilled((30, 30, 8)))), 8, f"⌀%.2w {words}")
    with pytest.raises(fw.FitError, match="Retype"):
        fw.annotate(theirs, "F8", replace=True)
    fw.export_fits(doc, tmp_path / "list.json")
    (row,) = json.loads((tmp_path / "list.json").read_bytes())
    assert codes(doc) == ["unread-tolerance"] and row["note"].startswith("UNREAD") and row["upper"] is None
    b.edit(theirs, FormatSpec="⌀%.2w")
    fw.annotate(theirs, "F8")
    b.edit(theirs, FormatSpec=f"{theirs.FormatSpec} {words}")
    assert "BROKEN" in says(theirs)


def test_a_dimension_that_reads_no_number(doc, tmp_path):
    part = solid(doc, drilled((30, 30, 25)))
    top = view(part)
    angle = b.dimension(top, "Angle", [b.circle(top, 25), b.lines_at(top, x=50)[0]])
    fw.set_general_class(b.page_of(top), "m")
    fw.annotate(face(part, 25), "H7")
    fw.datum((part, b.plane(part, x=0)), "A")
    assert fw.export_fits(doc, tmp_path / "list.csv") == 2
    assert ("no-number" in codes(doc)) == math.isnan(angle.getRawValue())
    with pytest.raises(fw.FitError):
        fw.annotate(angle, "±1°")


def test_fix_counts_what_it_mends(doc):
    plate, pin = solid(doc, drilled((50, 30, 25))), solid(doc, Part.makeCylinder(12.5, 10, V(50, 30, 0)), "Pin")
    view([plate, pin], FRONT)
    fw.annotate(fw.mates(plate, pin), "H7/g6")
    assert not any(finding.fixable for finding in fw.check(doc))
    view([plate, pin], at=(200, 60))
    findings = fw.check(doc)
    assert (fw.fix(findings), fw.fix(findings)) == (2, 0)


@pytest.mark.parametrize("text", ["⌀%.2w", "⌀%.2w g6"])
def test_nothing_to_adopt_touches_nothing(doc, text):
    part = solid(doc, drilled((30, 30, 8)))
    diameter(view(part), 8, text)
    part.touch()
    steps = doc.UndoCount
    assert fw.adopt(doc) == [] and "Touched" in part.State and doc.UndoCount == steps


@pytest.mark.parametrize("setting, word", [("CoarseView", "coarse"), ("Perspective", "perspective")])
def test_a_refusal_names_the_views_fault(doc, setting, word):
    part = solid(doc, drilled((30, 30, 25)))
    view(part, **{setting: True})
    with pytest.raises(fw.FitError, match=word):
        fw.annotate(face(part, 25), "H7")
    with pytest.raises(fw.FitError, match=word):
        fw.datum(face(part, 25), "A")


def test_a_page_that_is_not_kept_up_to_date(doc):
    part = solid(doc, drilled((30, 30, 25)))
    b.page_of(view(part)).KeepUpdated = False
    b.edit(part, Shape=drilled((30, 30, 25), (70, 30, 8)))
    with pytest.raises(fw.FitError, match="not kept up to date"):
        fw.annotate(face(part, 8), "H7")


@pytest.mark.parametrize("typed", ["MAX ⌀%.2w", "⌀%.2w (MAX)", "⌀%.2w (MAXIMUM)", "⌀%.2w MAX REAM"])
def test_a_single_limit_is_never_left_beside_a_class(doc, typed):
    _, first, _ = two_views(doc)
    with pytest.raises(fw.FitError):
        fw.annotate(diameter(first, 8, typed), "F8")
