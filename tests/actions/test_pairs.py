import FreeCAD as App
import Part
import pytest

import builders as b
import fitworkbench as fw
from builders import FRONT, V, drilled, face, solid, view
from printed import is_broken, says


def assembly(doc, hole=35, shaft=35, compound=False):
    housing = solid(doc, drilled((30, 30, hole)), "Housing")
    pin = solid(doc, Part.makeCylinder(shaft / 2, 40, V(30, 30, -10)), "Shaft")
    sources = [housing, pin]
    if compound:
        sources = [doc.addObject("Part::Compound", "Both")]
        sources[0].Links = [housing, pin]
    view(sources, name="Together"), view(housing, name="Top"), view(pin, FRONT, name="Side")
    return housing, pin


def pages(doc):
    found = {each.References2D[0][0].Name: says(each) for each in b.dimensions(doc)}
    return [found.get(name) for name in ("Together", "Top", "Side")]


@pytest.mark.parametrize("options", [{}, {"hole": 35.01, "shaft": 34.987}, {"compound": True}])
def test_one_action_writes_all_three(doc, options):
    (mate,) = fw.mates(*assembly(doc, **options))
    assert len(fw.annotate(mate, "H7/p6", style="class")) == 3 and doc.UndoCount == 1
    assert pages(doc) == ["⌀35 H7/p6", "⌀35 H7", "⌀35 p6"]
    fw.annotate(mate, "H8/f7", style="class")
    assert pages(doc) == ["⌀35 H8/f7", "⌀35 H8", "⌀35 f7"] and len(b.dimensions(doc)) == 3
    fw.annotate(mate.shaft, "g6", style="class")
    assert pages(doc) == ["⌀35 H8/g6", "⌀35 H8", "⌀35 g6"]
    fw.remove(mate.hole)
    assert pages(doc)[:2] == [None, None]


def test_the_hole_stands_over_the_shaft(doc):
    (mate,) = fw.mates(*assembly(doc))
    fw.annotate(mate, "H7/p6")
    assert pages(doc)[0] == "⌀35 H7/p6 | (+0.025/0) | (+0.042/+0.026)"
    fw.annotate(mate, ["+0.1/0", "-0.1/-0.2"])
    assert pages(doc) == ["⌀35 | hole +0.1/0 | shaft -0.1/-0.2", "⌀35 | +0.1 | 0", "⌀35 | -0.1 | -0.2"]
    fw.annotate(mate, "+0.1/0; -0.1/-0.2", labels=(1, 2))
    assert pages(doc)[0] == "⌀35 | 1 +0.1/0 | 2 -0.1/-0.2"


def test_from_the_assemblys_dimension(doc):
    assembly(doc)
    fw.annotate(b.diameter(doc.Together, 35), "H7/g6", style="class")
    assert pages(doc) == ["⌀35 H7/g6", "⌀35 H7", "⌀35 g6"]


def test_picked_faces_pair_without_being_assembled(doc):
    housing, pin = solid(doc, drilled((30, 30, 35))), solid(doc, b.turned((35, 20), (30, 20), start=200))
    view(housing, name="Top"), view(pin, FRONT, name="Side")
    with pytest.raises(fw.FitError, match="35.*30"):
        fw.annotate([face(pin, 30), face(housing, 35)], "H7/g6")
    fw.annotate([face(pin, 35), face(housing, 35)], "H7/g6", style="class")
    assert pages(doc) == [None, "⌀35 H7", "⌀35 g6"]


def test_sizes_that_no_longer_agree(doc):
    housing, pin = assembly(doc)
    written = fw.annotate(fw.mates(housing, pin), "H7/g6", style="class")
    b.edit(housing, Shape=drilled((30, 30, 40)))
    assert all(map(is_broken, written))
    b.edit(pin, Shape=Part.makeCylinder(20, 40, V(30, 30, -10)))
    assert pages(doc) == ["⌀40 H7/g6", "⌀40 H7", "⌀40 g6"]


def test_parts_in_another_document(doc, tmp_path, told):
    other = App.newDocument("Other")
    housing = solid(other, drilled((30, 30, 35)), "Housing")
    view(housing)
    other.saveAs(str(tmp_path / "other.FCStd"))
    doc.saveAs(str(tmp_path / "main.FCStd"))
    link, pin = doc.addObject("App::Link", "Link"), solid(doc, Part.makeCylinder(17.5, 40, V(30, 30, -10)))
    link.LinkedObject = housing
    view([link, pin], name="Together")
    before = b.snapshot(other)
    fw.annotate(fw.mates(link, pin), "H7/g6", style="class")
    assert pages(doc)[0] == "⌀35 H7/g6" and b.snapshot(other) == before
    assert any("Nothing was written in other" in each for each in told)
    doc.save()
    b.close(doc), b.close(other)
    doc = b.opened(tmp_path / "main.FCStd")
    assert pages(doc)[0] == "⌀35 H7/g6" and not [each for each in fw.check(doc) if each.severity == "error"]


def test_holes_with_a_pin_each_are_one_pattern(doc):
    plate = solid(doc, drilled(*[(x, 30, 8) for x in (20, 50, 80)]))
    pins = [solid(doc, Part.makeCylinder(4, 20, V(x, 30, 0))) for x in (20, 50, 80)]
    view(plate, name="Top")
    (dim,) = fw.annotate([mate for pin in pins for mate in fw.mates(plate, pin)], "H7/m6", style="class")
    assert says(dim) == "3× ⌀8 H7"


def test_a_fit_given_to_one_half_changes_its_recorded_mate(doc):
    (mate,) = fw.mates(*assembly(doc))
    fw.annotate(mate, "H7/p6", style="class")
    fw.annotate(mate.shaft, "p6", style="inline")
    fw.annotate(mate.hole, "H8/f7", style="class")
    assert pages(doc) == ["⌀35 H8/f7", "⌀35 H8", "⌀35 f7 (-0.025/-0.050)"]


def test_a_link_pointed_at_another_part_breaks_the_pair(doc):
    housing, link = solid(doc, drilled((30, 30, 35))), doc.addObject("App::Link", "Link")
    link.LinkedObject, other = (solid(doc, Part.makeCylinder(17.5, each, V(30, 30, -10))) for each in (40, 50))
    view([housing, link])
    (dim,) = fw.annotate(fw.mates(housing, link), "H7/g6", style="class")
    b.edit(link, LinkedObject=other)
    assert is_broken(dim)
    b.undo(doc)
    assert says(dim) == "⌀35 H7/g6"


def test_a_pair_that_is_taken_apart_breaks_until_it_is_given_again(doc):
    housing, pin = assembly(doc)
    fw.annotate(fw.mates(housing, pin), "H7/g6", style="class")
    b.edit(pin, Placement=App.Placement(V(120, 0, 0), App.Rotation()))
    assert pages(doc) == ["⌀? H7/g6 BROKEN: pair apart!", "⌀35 H7", "⌀35 g6"]
    fw.annotate([face(housing, 35), face(pin, 35)], "H7/g6", style="class")
    assert pages(doc)[0] == "⌀35 H7/g6"


def test_a_new_class_tells_of_the_fit_with_the_mate_that_was_not_picked(doc, told):
    plate, pin = solid(doc, drilled((30, 30, 20), (70, 30, 20))), solid(doc, b.turned((20, 30)))
    fw.annotate([face(plate, 20, 0), face(pin, 20)], "H7/p6")
    fw.annotate([face(plate, 20, 1), face(pin, 20)], "H8/g6")
    assert any("from p6 to g6" in message and "keeps H7" in message for message in told)
