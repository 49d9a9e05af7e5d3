import Part
import pytest

import builders as b
import fitworkbench as fw
from builders import FRONT, V, drilled, edit, face, solid, view
from printed import is_broken, says


def rod(size):
    return Part.makeCylinder(size / 2, 40, V(30, 30, -10))


def pin(doc, size):
    part = solid(doc, rod(size), "Pin")
    view(part, FRONT)
    return part


def pair(doc, hole, shaft):
    plate = solid(doc, drilled((30, 30, hole)), "Plate")
    view(plate)
    return [face(plate, hole), face(pin(doc, shaft), shaft)]


def callouts(doc):
    return sorted(says(dimension) for dimension in b.dimensions(doc))


@pytest.mark.parametrize("size, typed, printed", [(7.94, "8 h11", "⌀8 h11"), (24.987, "24.987 g6", "⌀24.987 g6")])
def test_a_size_typed_with_the_class_stands(doc, size, typed, printed):
    assert says(fw.annotate(face(pin(doc, size), size), typed, style="class")[0]) == printed


def test_a_named_size_ends_with_any_resize(doc):
    part = pin(doc, 7.94)
    (dimension,) = fw.annotate(face(part, 7.94), "8 h11", style="class")
    for size in (7.92, 7.94):
        edit(part, Shape=rod(size))
        assert says(dimension) == f"⌀{size} h11"


def test_a_resize_to_the_middle_of_the_zone_is_told(doc, told):
    part = pin(doc, 25)
    (dimension,) = fw.annotate(face(part, 25), "g6", style="class")
    edit(part, Shape=rod(24.987))
    assert says(dimension) == "⌀25 g6" and "24.987 is written as 25 g6" in told[-1]


@pytest.mark.parametrize(
    "hole, shaft, nominal", [(24.987, 24.987, 24.987), (25.01, 24.987, 25), (7.94, 7.93, 7.94), (20.32, 20.32, 20.32)]
)
def test_a_pair_has_one_size_however_it_is_given(doc, told, hole, shaft, nominal):
    faces = pair(doc, hole, shaft)
    fw.annotate(faces, "H7/g6", style="class")
    assert callouts(doc) == [f"⌀{nominal} H7", f"⌀{nominal} g6"]
    told.clear()
    fw.annotate(faces[1], "g7", style="class")
    assert callouts(doc) == [f"⌀{nominal} H7", f"⌀{nominal} g7"]
    assert any("is written as" in message for message in told) == (shaft != nominal)


def test_a_class_that_gives_the_pair_another_size_is_told(doc, told):
    faces = pair(doc, 7.94, 7.93)
    fw.annotate(faces, "H7/g6", style="class")
    fw.annotate(faces[1], "f7", style="class")  # 7.93 lies outside 7.94 f7, but 7.94 inside 7.93 H7
    assert callouts(doc) == ["⌀7.93 H7", "⌀7.93 f7"] and any("from 7.94 to 7.93" in message for message in told)


def test_a_size_named_for_one_half_is_the_pairs(doc):
    faces = pair(doc, 20.32, 20.32)
    fw.annotate(faces, "H7/g6", style="class")
    fw.annotate(faces[0], "20.3 H7", style="class")
    assert callouts(doc) == ["⌀20.3 H7", "⌀20.3 g6"]
    fw.annotate(faces[1], "20.32 g6", style="class")
    assert all(map(is_broken, b.dimensions(doc)))


@pytest.mark.parametrize(
    "size, typed, printed",
    [(20.32, "⌀%.2w H7", "⌀20.32 H7"), (20.32, "⌀%.1f H7", "⌀20.3 H7"), (25.01, "⌀%.2f H7", "⌀25.01 H7")],
)
def test_adopting_keeps_the_printed_size(doc, size, typed, printed):
    dimension = b.diameter(view(solid(doc, drilled((30, 30, size)))), size, typed)
    assert fw.adopt(doc) == [dimension] and says(dimension) == printed


def test_check_judges_the_size_that_is_printed(doc):
    b.diameter(view(solid(doc, drilled((30, 30, 20.36)))), 20.36, "⌀%.1f H7")
    assert "It says 20.4 H7, but measures 20.36." in [finding.message for finding in fw.check(doc)]


@pytest.mark.parametrize(
    "size, row, printed",
    [(7.94, "8,h11", []), (7.94, "7.94,h11", ["⌀7.94 h11"]), (24.987, "24.987,g6", ["⌀24.987 g6"])],
)
def test_a_rule_is_for_its_own_size(doc, tmp_path, size, row, printed):
    pin(doc, size)
    (tmp_path / "rules.csv").write_text(f"size,class,style\n{row},class\n")
    fw.apply_rules(doc, tmp_path / "rules.csv")
    assert callouts(doc) == printed
