"""Following widths and faces, and features that a look-alike could pass for."""

import Part
import pytest

import builders as b
import fitworkbench as fw
from builders import FRONT, V, X, Z, drilled, edit, face, solid, view
from printed import is_broken, says


def stairs(*steps):
    """A block from (length, height) steps along x."""
    points, x = [V()], 0
    for length, height in steps:
        points += [V(x, height, 0), V(x + length, height, 0)]
        x += length
    return Part.Face(Part.makePolygon([*points, V(x, 0, 0), V()])).extrude(V(0, 0, 40))


def keyway(x, floor, width=8):
    ends = [Part.makeCylinder(width / 2, 20, V(at, 0, floor)) for at in (x - 8, x + 8)]
    return Part.makeBox(16, width, 20, V(x - 8, -width / 2, floor)).fuse(ends).removeSplitter()


def slots(part, size=8):
    found = [each for each in fw.features(part) if (each.kind, each.form, each.size) == ("hole", "planes", size)]
    return sorted(found, key=lambda each: part.Shape.getElement(each.faces[0]).BoundBox.XMin)


@pytest.mark.parametrize(
    "after, size",
    [([(60, 30), (30, 20), (30, 10)], 20), ([(30, 40), (30, 30), (30, 20)], 30)],
    ids=["longer", "higher"],
)
def test_a_step_that_moves_to_where_the_next_one_was(doc, after, size):
    part = solid(doc, stairs((30, 30), (30, 20), (30, 10)))
    (dim,) = fw.annotate((part, [b.plane(part, y=0), b.plane(part, y=20)]), "h7", view(part), "class")
    edit(part, Shape=stairs(*after))
    assert says(dim) == f"{size} h7"


def test_a_slot_that_sinks_by_its_own_depth_beside_a_rib(doc):
    def block(height):
        rib, slot = Part.makeBox(8, 50, 5, V(20, 0, height)), Part.makeBox(10, 50, 5, V(60, 0, height - 5))
        return Part.makeBox(100, 50, height).fuse(rib).cut(slot).removeSplitter()

    part = solid(doc, block(30))
    (dim,) = fw.annotate(slots(part, 10), "H7", view(part, FRONT), "class")
    edit(part, Shape=block(25))
    assert says(dim) == "10 H7"


def test_a_notch_in_a_face_leaves_the_length(doc):
    part = solid(doc, drilled())
    (dim,) = fw.annotate((part, [b.plane(part, x=0), b.plane(part, x=100)]), "h9", view(part), "class")
    edit(part, Shape=drilled().cut(Part.makeBox(15, 14, 10, V(85, 23, 0))))
    assert says(dim) == "100 h9"
    b.undo(doc)
    assert says(dim) == "100 h9"


def test_a_keyway_rises_with_its_seat(doc):
    shaft = solid(doc, b.turned((18, 40), (20, 40)).cut(keyway(20, 6)))
    (dim,) = fw.annotate(slots(shaft), "N9", view(shaft), "class")
    edit(shaft, Shape=b.turned((25, 40), (20, 40)).cut(keyway(20, 9.5)))
    assert says(dim) == "8 N9"


def test_the_count_of_slots_follows(doc):
    def comb(count, pitch):
        return drilled().cut([Part.makeBox(8, 60, 5, V(5 + pitch * at, 0, 5)) for at in range(count)])

    part = solid(doc, comb(3, 20))
    (dim,) = fw.annotate(slots(part), "H7", view(part, FRONT), "class")
    for count, pitch in ((5, 20), (4, 26), (2, 26)):
        edit(part, Shape=comb(count, pitch))
        assert says(dim) == f"{count}× 8 H7"


def test_the_end_of_a_slot_is_not_the_hole_that_was_there(doc):
    part = solid(doc, drilled((30, 0, 8)).mirror(V(), b.Y).fuse(drilled((30, 0, 8))).removeSplitter())
    (dim,) = fw.annotate(face(part, 8), "H7", view(part))
    edit(part, Shape=part.Shape.cut(keyway(38, 0)))
    assert is_broken(dim)


@pytest.mark.parametrize("to", [105, 65], ids=["to the other seat", "past the keyway"])
def test_a_section_that_is_moved_off_the_feature(doc, to):
    shaft = solid(doc, b.turned((25, 50), (25.5, 30), (25, 50)).cut([keyway(25, 8.5), keyway(105, 8.5)]))
    section = b.section(view(shaft), V(25, 0, 0), X)
    (dim,) = fw.annotate(slots(shaft)[0], "N9", section, "class")
    edit(section, SectionOrigin=V(to, 0, 0))
    assert is_broken(dim)
    b.undo(doc)
    assert says(dim) == "8 N9"


def test_a_view_turned_to_the_equal_seat_behind(doc):
    seats = [Part.makeCylinder(15, 15, V(0, 0, z)) for z in (0, 45)]
    part = solid(doc, Part.makeCylinder(30, 60).cut([*seats, Part.makeCylinder(10, 60)]))
    upper = max((face(part, 30, at) for at in (0, 1)), key=lambda each: part.Shape.getElement(each[1]).BoundBox.ZMin)
    (dim,) = fw.annotate(upper, "H7", view(part))
    edit(doc.View, Direction=-Z)
    assert is_broken(dim)
