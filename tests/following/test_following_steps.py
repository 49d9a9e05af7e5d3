"""Following the steps and shoulders of turned parts, which slide when a neighbour comes or goes."""

import random

import Part
import pytest

import builders as b
import fitworkbench as fw
from builders import FRONT, V, edit, face, solid, view
from printed import is_broken, says

CLASSES = ("g6", "h6", "k6", "p6", "n6")


def revolved(*steps):
    """A shaft from a profile, as a Revolution makes it. Its edges are numbered otherwise than those of `turned`."""
    points, x = [V()], 0
    for diameter, length, *_ in steps:
        points += [V(x, diameter / 2, 0), V(x + length, diameter / 2, 0)]
        x += length
    return Part.Face(Part.makePolygon([*points, V(x, 0, 0), V()])).revolve(V(), b.X, 360)


def fitted(doc, *steps):
    shaft = solid(doc, revolved(*steps))
    view(shaft, FRONT)
    found = [each for each in fw.features(shaft) if each.form == "cylinder"]
    found.sort(key=lambda each: shaft.Shape.getElement(each.faces[0]).BoundBox.XMin)
    return shaft, [fw.annotate(each, name, style="class")[0] for each, name in zip(found, CLASSES)]


def read(dimensions):
    return [None if is_broken(each) else says(each) for each in dimensions]


@pytest.mark.parametrize(
    "after, expected",
    [
        ([(35, 10), (30, 30), (28, 30), (25, 20)], ["⌀35 g6", "⌀30 h6", "⌀25 k6"]),
        ([(18, 10), (35, 10), (30, 30), (25, 20)], ["⌀35 g6", "⌀30 h6", "⌀25 k6"]),
        ([(35, 10), (25, 20)], ["⌀35 g6", None, "⌀25 k6"]),
        ([(35, 10), (30, 30), (25, 12), (20, 8)], ["⌀35 g6", "⌀30 h6", "⌀25 k6"]),
        ([(35, 10), (30, 30), (25, 15), (24, 1.3), (25, 3.7)], ["⌀35 g6", "⌀30 h6", "⌀25 k6"]),
        ([(35, 10), (22, 20)], ["⌀35 g6", None, None]),
        ([(35, 10), (25, 20), (20, 15)], ["⌀35 g6", None, None]),
    ],
    ids=["inserted", "put first", "removed", "turned down", "grooved", "removed and resized", "removed and added"],
)
def test_a_step_is_not_taken_for_its_neighbour(doc, after, expected):
    shaft, dimensions = fitted(doc, (35, 10), (30, 30), (25, 20))
    edit(shaft, Shape=revolved(*after))
    edit(doc.View, Caption="again")
    assert read(dimensions) == expected
    b.undo(doc), b.undo(doc)
    assert read(dimensions) == ["⌀35 g6", "⌀30 h6", "⌀25 k6"]


def test_a_step_that_slides_into_the_place_of_its_like(doc):
    shaft, (_, _, first, _, last) = fitted(doc, (20, 4), (35, 10), (20, 10), (30, 10), (20, 10))
    edit(shaft, Shape=revolved((20, 4), (12, 20), (35, 10), (20, 10), (30, 10), (20, 10)))
    places = [doc.View.getEdgeByIndex(int(each.References2D[0][1][0][4:])).CenterOfMass.x for each in (first, last)]
    assert read([first, last]) == ["⌀20 k6", "⌀20 n6"] and places == pytest.approx([7, 27], abs=0.1)


def test_a_new_feature_that_swallows_a_step(doc):
    base, both = solid(doc, b.turned((35, 40), (25, 20))), doc.addObject("Part::MultiFuse", "Both")
    both.Shapes, both.Refine = [base, solid(doc, b.turned((35, 10)))], True
    view(both, FRONT)
    (dim,) = fw.annotate(face(both, 25), "k6")
    edit(both, Shapes=[*both.Shapes, solid(doc, b.turned((28, 30), start=40))])
    assert is_broken(dim)


def test_a_groove_adds_no_seat_to_the_count(doc):
    shaft = solid(doc, revolved((25, 20), (30, 40), (25, 20)))
    (dim,) = fw.annotate([face(shaft, 25, 0), face(shaft, 25, 1)], "k6", view(shaft, FRONT), "class")
    edit(shaft, Shape=revolved((25, 3), (24, 1.3), (25, 15.7), (30, 40), (25, 20)))
    edit(doc.View, Caption="again")
    assert says(dim) == "2× ⌀25 k6"


def test_edges_are_repaired_after_an_undo_past_a_view_that_lacked_them(doc):
    shaft, dimensions = fitted(doc, (20, 30), (30, 40), (20, 30))
    edit(shaft, Shape=revolved((30, 70), (20, 30)))
    b.undo(doc)
    edit(shaft, Shape=revolved((20, 30), (30, 40), (25, 20), (20, 30)))
    assert read(dimensions) == ["⌀20 g6", "⌀30 h6", "⌀20 k6"]


def test_random_edits_of_steps(doc):
    rng, steps = random.Random(2), [(20, 20, 0), (35, 10, 1), (30, 30, 2), (25, 20, 3), (15, 10, 4)]
    shaft, dimensions = fitted(doc, *steps)
    for _ in range(12):
        after, at = list(steps), rng.randrange(5)
        size, length, _ = steps[at]
        new = (rng.choice([18, 28]), rng.choice([10, 20, 30]), None)
        after[at : at + 1] = rng.choice([[], [new, steps[at]], [(size + 2, length, at)], [(size, length + 10, at)]])
        edit(shaft, Shape=revolved(*after))
        sizes = {number: size for size, _, number in after}
        assert read(dimensions) == [f"⌀{sizes[at]} {name}" if at in sizes else None for at, name in enumerate(CLASSES)]
        b.undo(doc)


def test_steps_that_take_each_others_sizes(doc):
    shaft = solid(doc, b.turned((20, 30), (25, 30)))
    (dim,) = fw.annotate(face(shaft, 25), "k6", view(shaft, FRONT), "class")
    edit(shaft, Shape=b.turned((25, 28), (30, 32)))
    assert says(dim) == "⌀30 k6"


def test_a_shoulder_that_moves_to_where_the_end_was(doc):
    shaft = solid(doc, b.turned((40, 30), (20, 10)))
    (dim,) = fw.annotate((shaft, [b.plane(shaft, x=0), b.plane(shaft, x=40)]), "±0.1", view(shaft, FRONT))
    edit(shaft, Shape=b.turned((40, 40), (20, 10)))
    assert says(dim) == "50 ±0.1"
    edit(shaft, Shape=b.turned((42, 50), (22, 10)))
    assert says(dim) == "60 ±0.1"


def test_a_shoulder_turned_round_is_not_the_next_one(doc):
    shaft = solid(doc, revolved((15, 40), (30, 10), (15, 10), (25, 40)))
    view(shaft, FRONT)
    datum = fw.datum((shaft, b.plane(shaft, x=50)), "A")
    edit(shaft, Shape=revolved((15, 40), (30, 10), (40, 10), (25, 40)))
    assert "BROKEN" in datum.Symbol
