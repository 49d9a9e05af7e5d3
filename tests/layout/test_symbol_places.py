"""Where symbols go, when they move, and when they stay."""

import json
import runpy
from pathlib import Path

import FreeCAD as App
import pytest

import builders as b
import fitworkbench as fw
import strokes
from builders import FRONT, V, X, face, plane, solid, turned, view
from fitworkbench import host
from fitworkbench.actions.action import action, current_drawing
from fitworkbench.actions.place_anew import place_anew
from printed import exported


def shaft(doc, **properties):
    """⌀20 from x = 150 to 200 and ⌀30 from there to 250, about y = 160."""
    part = solid(doc, turned((20, 50), (30, 50)))
    return part, view(part, FRONT, **properties)


def on_page(symbol, point):
    return complex(symbol.X.Value, symbol.Y.Value) + complex(*point[:2])


def tip(symbol):
    return on_page(symbol, json.loads(symbol.FitState)["leader"][0])


def body(symbol):
    """Its lower left and upper right corners."""
    box = json.loads(symbol.FitState)["body"]
    return on_page(symbol, box) - complex(*box[2:]), on_page(symbol, box) + complex(*box[2:])


def middle(symbol):
    return sum(body(symbol)) / 2


def drag(symbol, to):
    step = to - middle(symbol)
    with host.snapping_off():
        b.edit(symbol, X=symbol.X.Value + step.real, Y=symbol.Y.Value + step.imag)


def overlap(one, other):
    (low, high), (other_low, other_high) = body(one), body(other)
    return min((high - other_low).real, (high - other_low).imag, (other_high - low).real, (other_high - low).imag) > 0


@pytest.mark.parametrize("side", [1, -1])
def test_a_leader_leaves_on_the_side_that_was_clicked(doc, side):
    _, front = shaft(doc)
    edge = (front, b.lines_at(front, y=15 * side)[0])
    for symbol in (fw.texture(edge, 1.6), fw.frame(edge, "cylindricity", 0.01)):
        assert tip(symbol).imag == pytest.approx(160 + 15 * side, abs=0.1)
        assert (middle(symbol).imag - 160) * side > 15


def test_a_leader_changes_side_and_slides_when_dragged(doc):
    part, _ = shaft(doc)
    symbol = fw.frame(face(part, 30), "cylindricity", 0.01)
    for to, height in ((225 + 120j, 145), (225 + 200j, 175), (200 + 185j, 175)):
        drag(symbol, to)
        assert abs(middle(symbol) - to) < 0.1 and tip(symbol).imag == pytest.approx(height, abs=0.1)
    assert 200 < tip(symbol).real < 215 and fw.check(doc) == []


def test_a_leader_keeps_off_a_dimensions_arrowhead(doc):
    part, _ = shaft(doc)
    (dimension,) = fw.annotate(face(part, 30), "h6", style="class")
    symbol = fw.frame(face(part, 30), "cylindricity", 0.01)
    b.edit(dimension, X=tip(symbol).real - 203, Y=0)  # its text stands 3 mm left of its line
    assert abs(tip(symbol).real - 203 - dimension.X.Value) > 2


def test_only_a_symbol_that_was_not_dragged_steps_aside(doc):
    part, _ = shaft(doc)
    first, second = fw.frame(face(part, 30), "cylindricity", 0.01), fw.texture(face(part, 20), 1.6)
    wanted = middle(first)
    drag(second, wanted)
    assert abs(middle(second) - wanted) < 0.1 and not overlap(first, second)
    wanted = middle(first)
    drag(first, wanted + 1)
    drag(second, wanted)
    assert abs(middle(first) - wanted - 1) < 0.1 and overlap(first, second)
    drawing = current_drawing(doc)
    with action(drawing, "Arrange"):
        assert place_anew(second, drawing)
    assert not overlap(first, second) and "dragged" not in second.FitState
    b.undo(doc)
    assert abs(middle(second) - wanted) < 0.1


def test_a_table_leaves_a_part_that_grows_over_it(doc):
    part, front = shaft(doc, at=(300, 80))
    table = fw.fit_table(b.page_of(front))
    b.edit(part, Shape=turned((20, 50), (130, 100)))
    low, high = body(table)
    assert high.real < 225 or low.real > 375 or low.imag > 145 or high.imag < 15


def test_a_table_that_the_user_placed_stays_as_it_grows(doc):
    part = solid(doc, b.drilled(*[(10 + 15 * at, 30, 4 + at) for at in range(6)]))
    table = fw.fit_table(b.page_of(view(part)))
    drag(table, 200 + 200j)
    low, high = body(table)
    fw.annotate(fw.features(part)[:6], "H7")
    assert (body(table)[0].real, body(table)[1].imag) == pytest.approx((low.real, high.imag), abs=0.05)


def test_no_room_is_told_once(doc, monkeypatch):
    said = []
    monkeypatch.setattr(host, "warn", said.append)
    part = solid(doc, turned((300, 430)))
    view(part, FRONT, at=(210, 148))
    symbol = fw.frame(face(part, 300), "cylindricity", 0.01)
    place = middle(symbol)
    fw.refresh(doc)
    assert middle(symbol) == place
    assert len(said) == 1 and symbol.Label in said[0]


def move_view(moved, to, copy=False):
    """What the commands call. Their package cannot be imported without the GUI."""
    folders = (Path(base, "Mod/TechDraw/TechDrawTools") for base in (App.getHomePath(), App.getResourceDir()))
    movers = runpy.run_path(str(next(folder for folder in folders if folder.exists()) / "TDToolsMovers.py"))
    doc = moved.Document
    doc.openTransaction("Move view")
    movers["moveView"](moved, b.page_of(moved), to, copy)
    doc.commitTransaction()
    b.settle(doc)


def test_symbols_go_along_with_a_view_and_its_section(doc):
    part, front = shaft(doc)
    cut = b.section(front, V(75, 0, 0), X)
    first, second = b.page_of(front), b.page(doc)
    (callout,) = fw.annotate(face(part, 30), "h6", cut)
    going = [callout, fw.datum(callout, "A"), fw.frame((part, plane(part, x=100)), "flatness", 0.1, view=front)]
    table = fw.fit_table(first)
    move_view(front, second)
    assert all(item in second.Views and item not in first.Views for item in going) and table in first.Views
    assert tip(going[2]).real == pytest.approx(front.X.Value + 50, abs=0.1)
    if App.GuiUp:
        printed = [strokes.of_page(exported(page))[0] for page in (first, second)]
        assert [any(stroke.is_symbol and stroke.is_head for stroke in page) for page in printed] == [False, True]
    doc.undo()
    assert all(item in first.Views and item not in second.Views for item in going)


def test_symbols_go_along_with_a_projection_group_and_a_shared_view(doc):
    part = solid(doc, turned((20, 50), (30, 50)))
    first, second, third = b.page(doc), b.page(doc), b.page(doc)
    group = doc.addObject("TechDraw::DrawProjGroup", "Group")
    first.addView(group)
    group.Source = [part]
    front = group.addProjection("Front")
    b.settle(doc)
    symbol = fw.texture(face(part, 30), 1.6, view=front)
    move_view(group, second)
    assert symbol in second.Views and symbol not in first.Views
    move_view(group, third, copy=True)
    assert symbol in second.Views and symbol in third.Views


def test_a_dragged_symbol_holds_its_dimension_in_place(doc):
    part, shown = shaft(doc)
    (callout,) = fw.annotate(face(part, 20), "g6")
    datum = fw.datum(face(part, 20), "A")
    wanted, stood = middle(datum) + 3, (callout.X.Value, callout.Y.Value)
    drag(datum, wanted)
    note = doc.addObject("TechDraw::DrawViewAnnotation", "Note")
    b.page_of(shown).addView(note)
    b.edit(note, Text=["On the callout"], X=shown.X.Value + stood[0], Y=shown.Y.Value + stood[1])
    assert fw.arrange(b.page_of(shown)).moved == []
    assert (callout.X.Value, callout.Y.Value) == stood and abs(middle(datum) - wanted) < 0.1
    assert fw.arrange(callout).moved == [callout]


def test_a_box_over_the_edge_of_a_callout_is_found(doc):
    part, shown = shaft(doc)
    (callout,) = fw.annotate(face(part, 30), "g6", style="inline")
    b.edit(callout, X=70, Y=0)
    frame = fw.frame(face(part, 20), "cylindricity", 0.01)
    low, high = body(frame)
    text = complex(shown.X.Value + 70, shown.Y.Value)
    drag(frame, text - (high - low).real / 2 - 1.5)  # its right side is on the upper half of the upright text
    assert {"struck-through", "overprinted"} & {finding.code for finding in fw.check(doc)}
