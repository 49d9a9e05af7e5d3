"""Where new dimensions go. The shafts lie along x, so a diameter's text stands a little left of its line."""

import pytest

import builders as b
import fitworkbench as fw
from builders import FRONT, face, solid, turned, view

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
    view(part, FRONT, on=b.page(doc, "A4_Landscape_blank.svg"), at=(148, -60))
    fw.annotate(face(part, 280), "h6")
    assert any("no clear room" in message for message in told)
