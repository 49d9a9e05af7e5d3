"""Symbols print where they were put, and at their size. X and Y do not tell, so this reads the exported strokes."""

import random
from xml.etree import ElementTree

import FreeCAD as App
import pytest

import builders as b
import fitworkbench as fw
import strokes
from builders import FRONT, V, X, face, plane, solid, turned, view
from printed import exported

pytestmark = pytest.mark.skipif(not App.GuiUp, reason="only the GUI exports")
CLOSE = 0.2
GENERAL = App.ParamGet("User parameter:BaseApp/Preferences/Mod/TechDraw/General")


def drawing(doc):
    """A long shaft, whose views attract from far, with every kind of symbol. Its middle step is ⌀40."""
    part = solid(doc, turned((20, 80), (40, 90), (30, 80)))
    front = view(part, FRONT, at=(200, 200))
    b.section(front, V(125, 0, 0), X, at=(230, 70))
    (callout,) = fw.annotate(face(part, 40), "g6", front)
    fw.datum(callout, "A")
    fw.frame(face(part, 20), "circular run-out", 0.02, ["A"], view=front)
    fw.frame((part, plane(part, x=250)), "total run-out", 0.03, ["A"], view=front)
    fw.texture(face(part, 30), ra=0.8, view=front)
    fw.texture(b.page_of(front), ra=3.2)
    fw.fit_table(b.page_of(front))
    return front, callout


def assert_symbols_print_as_put(doc):
    printed, _ = strokes.of_page(exported(doc.Page))
    ours = [stroke for stroke in printed if stroke.is_symbol]
    for symbol in doc.findObjects("TechDraw::DrawViewSymbol"):
        centre = complex(symbol.X.Value, symbol.Y.Value)
        for put in strokes.of_picture(ElementTree.fromstring(symbol.Symbol), centre)[0]:
            pieces = [piece for stroke in ours for piece in stroke.pieces]
            misses = [min(strokes.distance(point, piece) for piece in pieces) for point in put.points]
            assert max(misses) < CLOSE, (symbol.Name, max(misses))
    assert_heads_are_on_their_targets(printed)


def assert_heads_are_on_their_targets(printed):
    """From the page alone: arrows touch the part's outline, and the triangle stands on the dimension line's end."""
    outline = [piece for stroke in printed if not stroke.is_symbol for piece in stroke.pieces]
    heads = [stroke.points for stroke in printed if stroke.is_symbol and stroke.is_head]
    (triangle,) = [head for head in heads if abs(head[1] - head[2]) > 4]
    arrows = [head for head in heads if abs(head[0] - head[1]) > 4 and head is not triangle]
    assert len(arrows) == 3
    for arrow in arrows:
        assert min(strokes.distance(arrow[0], piece) for piece in outline) < CLOSE
    dimension_tips = [stroke.points[0] for stroke in printed if stroke.is_head and not stroke.is_symbol]
    assert min(abs((triangle[1] + triangle[2]) / 2 - tip) for tip in dimension_tips) < CLOSE


def test_when_made_moved_and_reopened(doc, tmp_path):
    front, callout = drawing(doc)
    assert_symbols_print_as_put(doc)
    for x, y in ((203, 195), (228, 200), (190, 72)):  # the last two are nearly in line with the section
        b.edit(front, X=x, Y=y)
        assert_symbols_print_as_put(doc)
    b.edit(front, Y=190)
    for x in (-9, 4, 30):  # nearly in line with the view's centre
        b.edit(callout, X=x)
        assert_symbols_print_as_put(doc)
    assert_symbols_print_as_put(b.reopened(doc, tmp_path / "shaft.FCStd"))


def test_on_a_page_that_is_open_and_wherever_they_are_dragged(doc):
    drawing(doc)
    exported(doc.Page)
    chance = random.Random(11)
    for _ in range(4):
        for symbol in (doc.FitFrame001, doc.FitTexture001, doc.FitTable001):
            b.edit(symbol, X=200 + chance.uniform(-25, 25), Y=chance.choice((70, 240)) + chance.uniform(-8, 8))
        assert_symbols_print_as_put(doc)


def test_a_frame_is_twice_as_high_as_its_lettering(doc):
    part = solid(doc, turned((20, 30)))
    view(part, FRONT)
    for value in (0.1, 0.025, 0.0125):  # each gives its picture another width
        fw.frame(face(part, 20), "cylindricity", value)
        printed, _ = strokes.of_page(exported(doc.Page))
        cell = next(stroke.points for stroke in printed if stroke.is_symbol and len(stroke.points) == 5)
        assert (abs(cell[1] - cell[0]), abs(cell[2] - cell[1])) == pytest.approx((10, 10), abs=0.05)


@pytest.mark.parametrize("chosen", [None, True, False])
def test_the_preference_for_snapping_is_left_as_found(doc, chosen):
    if chosen is not None:
        GENERAL.SetBool("SnapViews", chosen)
    before = GENERAL.GetContents()
    try:
        b.edit(drawing(doc)[0], X=190)
        assert GENERAL.GetContents() == before
    finally:
        GENERAL.RemBool("SnapViews")
