"""Where new dimensions go. The shafts lie along x, so a diameter's text stands a little left of its line."""

import pytest

import builders as b
import fitworkbench as fw
import strokes
from builders import FRONT, face, solid, turned, view
from printed import exported

SEATS = ((15, 20), (20, 30), (30, 40), (20, 30), (15, 20))  # from -70 to 70 in its view


def line_x(dimension):
    """To within 3 mm, whatever the version and style."""
    return dimension.X.Value + 4


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_each_of_two_equal_seats_has_its_callout_at_its_own_step(doc, order):
    part = solid(doc, turned(*SEATS))
    view(part, FRONT)
    seats = sorted((face(part, 20, nth) for nth in range(2)), key=lambda at: part.Shape.getElement(at[1]).BoundBox.XMin)
    callouts = {nth: fw.annotate(seats[nth], ("e8", "k6")[nth])[0] for nth in order}
    assert -50 < line_x(callouts[0]) < -20 and 20 < line_x(callouts[1]) < 50


def test_a_new_callout_moves_no_earlier_one(doc):
    part = solid(doc, turned((50, 20), (60, 20), (70, 20), (120, 100)))
    view(part, FRONT)
    places = {}
    for size in (70, 50, 60, 120):
        (dimension,) = fw.annotate(face(part, size), "h6")
        places[dimension] = (dimension.X.Value, dimension.Y.Value)
    assert {dimension: (dimension.X.Value, dimension.Y.Value) for dimension in places} == places
    assert min(abs(one[0] - other[0]) for one in places.values() for other in places.values() if one != other) > 6


def test_a_callout_goes_along_when_its_step_moves_unless_it_was_dragged(doc):
    part = solid(doc, turned((15, 20), (20, 30), (30, 40), (25, 30), (15, 20)))
    view(part, FRONT)
    ours, dragged = (fw.annotate(face(part, size), "k6")[0] for size in (20, 25))
    b.edit(dragged, X=31, Y=44)
    b.edit(part, Shape=turned((15, 20), (20, 30), (30, 140), (25, 30), (15, 20)))
    assert -100 < line_x(ours) < -70 and (dragged.X.Value, dragged.Y.Value) == (31, 44)


def test_no_room_is_said(doc, told):
    part = solid(doc, turned((280, 400)))
    view(part, FRONT, on=b.page(doc, "A4_Landscape_blank.svg"), at=(148, -300))
    fw.annotate(face(part, 280), "h6")
    assert any("no clear room" in message for message in told)


@pytest.mark.skipif(not b.App.GuiUp, reason="only the GUI holds a dimension's style")
def test_short_of_room_a_leader_goes_to_level_text(doc):
    part = solid(doc, turned((15, 40), (20, 12), (30, 40), (20, 12), (15, 40)))
    sheet = b.page(doc, "A4_Landscape_blank.svg")
    front = view(part, FRONT, on=sheet, at=(148, 172))
    view(part, FRONT, on=sheet, at=(148, 128))
    seats = [face(part, 20, nth) for nth in range(2)]
    for size in (15, 30):
        fw.annotate(face(part, size), "h9", front)
    callouts = [fw.annotate(seat, name, front)[0] for seat, name in zip(seats, ("k6", "e8"))]
    words = strokes.of_page(exported(sheet))[1]
    assert any(word.way == 1 for word in words if "20" in word.text)
    assert all(20 < abs(callout.getArrowPositions()[0].x) < 45 for callout in callouts)
