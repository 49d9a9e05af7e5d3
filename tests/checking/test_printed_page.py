"""What Check reads from the page itself, its fix, and Arrange."""

import FreeCAD as App
import pytest

import builders as b
import fitworkbench as fw
from builders import FRONT, diameter, drilled, face, snapshot, solid, view


def found(doc):
    return [finding for finding in fw.check(doc) if finding.code not in ("no-general-tolerance", "small-lettering")]


def codes(doc):
    return [finding.code for finding in found(doc)]


def place(obj):
    return obj.X.Value, obj.Y.Value


def seats(doc, second="k6"):
    """Two seats of 20, from -60 to -20 and from 20 to 60 in their view."""
    shaft = solid(doc, b.turned((20, 40), (30, 40), (20, 40)))
    side = view(shaft, FRONT)
    left, right = sorted((f for f in fw.features(shaft) if f.size == 20), key=lambda f: middle(shaft, f))
    return fw.annotate(left, "g6", side, group=False)[0], fw.annotate(right, second, side, group=False)[0]


def middle(part, feature):
    return part.Shape.getElement(feature.faces[0]).CenterOfMass.x


def bores(doc):
    part = solid(doc, drilled((25, 30, 20), (75, 30, 12)))
    top = view(part)
    return part, top, fw.annotate(face(part, 20), "H7")[0]


def test_a_callout_at_or_past_the_other_seat(doc):
    left, _ = seats(doc)
    assert codes(doc) == []
    b.edit(left, X=-90, Y=0)
    assert codes(doc) == []
    for x in (25, 110):
        b.edit(left, X=x, Y=45)
        (finding,) = (finding for finding in found(doc) if finding.code == "ambiguous")
        assert (finding.severity, finding.object, finding.fixable) == ("error", left, False)
    assert fw.arrange(left).moved == [left] and codes(doc) == []


def test_seats_of_one_class_cannot_be_mistaken(doc):
    left, _ = seats(doc, "g6")
    b.edit(left, X=110, Y=45)
    assert "ambiguous" not in codes(doc)


def test_two_seats_on_one_circle(doc):
    shaft = solid(doc, b.turned((20, 40), (30, 40), (20, 40)))
    end = view(shaft, b.X)
    diameter(end, 20, "⌀%.2w g6", at=(50, 30))
    diameter(end, 20, "⌀%.2w k6", at=(-50, 30))
    assert {"ambiguous", "conflict"} & set(codes(doc))


def test_one_line_for_two_dimensions_but_not_a_chain(doc):
    shaft = solid(doc, b.turned((20, 40), (30, 40)))
    side = view(shaft, FRONT)
    ends = [b.lines_at(side, x=x)[0] for x in (-40, 0, 40)]
    b.dimension(side, "DistanceX", ends[:2], "%.2w ±0.1", at=(-20, 40))
    b.dimension(side, "DistanceX", ends[1:], "%.2w ±0.2", at=(20, 40))
    assert codes(doc) == []
    b.dimension(side, "DistanceX", ends[::2], "%.2w ±0.3", at=(70, 40))
    assert "shared-line" in codes(doc)


def test_an_overprint_is_told_once_and_fixed_by_moving_ours(doc):
    _, top, ours = bores(doc)
    authors = diameter(top, 12, at=place(ours))
    at = place(authors)
    (finding,) = found(doc)
    assert (finding.severity, finding.code, finding.object) == ("error", "overprinted", ours)
    steps = doc.UndoCount
    assert fw.fix(finding) == 1 and codes(doc) == []
    assert place(authors) == at and doc.UndoCount == steps + 1


def test_the_authors_plain_dimensions_may_clash(doc):
    top = view(solid(doc, drilled((25, 30, 20), (75, 30, 12))))
    diameter(top, 20)
    second = diameter(top, 12)
    assert codes(doc) == []
    b.edit(second, FormatSpec="⌀%.2w H7")
    assert codes(doc) == ["overprinted"] and not found(doc)[0].fixable


def test_text_on_an_edge_and_off_the_paper(doc):
    _, _, ours = bores(doc)
    b.edit(ours, X=-10, Y=30)
    assert [(finding.severity, finding.code) for finding in found(doc)] == [("warning", "struck-through")]
    b.edit(ours, X=-200, Y=60)
    assert [(finding.severity, finding.code) for finding in found(doc)] == [("error", "off-frame")]
    assert fw.fix(found(doc)) == 0 and place(ours) == (-200, 60)


def test_a_view_over_the_title_block(doc):
    name = "A4_Landscape_ISO5457_advanced.svg" if b.NEWER else "A4_LandscapeTD.svg"
    top = view(solid(doc, drilled()), on=b.page(doc, name), at=(200, 55))
    assert [(finding.code, finding.object) for finding in found(doc)] == [("on-title-block", top)]


def test_a_turned_symbol_misses_its_target(doc):
    part, top, _ = bores(doc)
    symbol = fw.texture((part, b.plane(part, x=100)), 1.6, view=top)
    assert codes(doc) == []
    b.edit(symbol, Rotation=90)
    assert codes(doc) == ["off-target"]


def test_small_lettering(doc):
    _, _, ours = bores(doc)
    preferences = App.ParamGet("User parameter:BaseApp/Preferences/Mod/TechDraw/Dimensions")
    before = preferences.GetFloat("TolSizeAdjust", 0.5)
    try:
        for scale, expected in ((0.3, [ours]), (0.8, [])):
            preferences.SetFloat("TolSizeAdjust", scale)
            assert [finding.object for finding in fw.check(doc) if finding.code == "small-lettering"] == expected
    finally:
        preferences.SetFloat("TolSizeAdjust", before)


@pytest.mark.parametrize(("count", "expected"), [(2, ["wrong-count"]), (3, []), (4, ["wrong-count"])])
@pytest.mark.parametrize("kind", ["Diameter", "Radius"])
def test_a_count_on_a_plain_dimension(doc, kind, count, expected):
    top = view(solid(doc, drilled((20, 30, 6), (50, 30, 6), (80, 30, 6))))
    b.dimension(top, kind, [b.circle(top, 6)], f"{count}× {'R' if kind == 'Radius' else '⌀'}%.2w")
    assert codes(doc) == expected


def test_counts_that_add_up(doc):
    top = view(solid(doc, drilled((20, 30, 6), (50, 30, 6), (80, 30, 6))))
    diameter(top, 6, "2× ⌀%.2w")
    diameter(top, 6, "⌀%.2w", at=(-70, 50))
    assert codes(doc) == []


def test_arranging_a_page_leaves_what_is_the_users(doc):
    part, top, ours = bores(doc)
    symbol = fw.texture((part, b.plane(part, x=100)), 1.6, view=top)
    b.edit(symbol, X=symbol.X.Value + 40)
    (carried,) = fw.annotate(diameter(top, 12, at=place(ours)), "H7")
    before, steps = snapshot(doc), doc.UndoCount
    arranged = fw.arrange(b.page_of(top))
    assert (arranged.moved, arranged.no_room, doc.UndoCount) == ([ours], [], steps + 1)
    b.undo(doc)
    assert snapshot(doc) == before
    assert fw.arrange([carried, symbol]).moved == [carried, symbol] and codes(doc) == []
    assert fw.arrange(symbol).moved == []


def test_what_cannot_be_arranged(doc):
    part, top, _ = bores(doc)
    for target in (None, [], "Page", doc, part, top, diameter(top, 12), (top, "Edge1"), [(top, "Edge1")]):
        with pytest.raises(fw.FitError, match="Choose|Expected"):
            fw.arrange(target)
