"""The ink of everything but dimensions, against geometry and against the exported page."""

import FreeCAD as App
import pytest

import builders as b
import printed
import strokes
from fitworkbench import host
from fitworkbench.layout.ink import page_ink
from fitworkbench.layout.sheet import EDGE, LABEL, LINE, OUTLINE, Patch
from fitworkbench.views.view_map import ViewMaps


def item(page, kind, at, **properties):
    made = page.Document.addObject("TechDraw::" + kind, kind)
    if "SourceView" in properties:
        made.SourceView = properties.pop("SourceView")
    page.addView(made)
    for name, value in properties.items():
        setattr(made, name, value)
    made.X, made.Y = at
    b.settle(page.Document)
    return made


def kinds_at(ink, point, margin=0.3):
    probe = Patch(LABEL, point, complex(margin, margin))
    return {patch.kind for patch in ink if patch.kind != OUTLINE and patch.overlaps(probe)}


def ink_of(page):
    return page_ink(page, ViewMaps(page.Document))


@pytest.fixture
def view(doc):
    host.mend_drawing_font()  # as before any printing; it moves text by up to 4 mm
    return b.view(b.solid(doc, b.drilled((30, 30, 20))))


def test_arcs_and_cosmetic_lines_are_edges(view):
    view.makeCosmeticLine(b.V(0, 10, 0), b.V(40, 10, 0))
    b.settle(view.Document)
    ink = ink_of(b.page_of(view))
    assert kinds_at(ink, 186 + 168j) == kinds_at(ink, 220 + 170j) == {EDGE}
    assert not kinds_at(ink, 180 + 160j) and not kinds_at(ink, 220 + 150j)


def test_a_section_line_lies_around_its_origin(view):
    b.section(view, b.V(30, 30, 5), SectionSymbol="A")
    ink = ink_of(b.page_of(view))
    assert kinds_at(ink, 121 + 160j) == {LINE} and not kinds_at(ink, 245 + 160j)


def test_a_parts_list_is_as_large_as_its_cells(view):
    cells = view.Document.addObject("Spreadsheet::Sheet", "Cells")
    cells.set("A1", "Pin")
    parts = item(b.page_of(view), "DrawViewSpreadsheet", (330, 50), Source=cells, CellStart="A1", CellEnd="D6")
    (patch,) = [patch for patch in ink_of(b.page_of(view)) if patch.item == parts.Name]
    assert patch.centre == pytest.approx(330 + 50j)
    assert 2 * patch.half == pytest.approx((400 + 180j) * 25.4 / 96, abs=1)


def test_what_is_hidden_prints_nothing(view):
    page = b.page_of(view)
    note = item(page, "DrawViewAnnotation", (60, 60), Text=["Deburr"])
    balloon = item(page, "DrawViewBalloon", (70, 50), SourceView=view, Text="1")
    assert {patch.item for patch in ink_of(page)} == {view.Name, note.Name, balloon.Name}
    note.Visibility = view.Visibility = False
    assert not ink_of(page)


def test_a_crowded_view_is_its_box(doc):
    holes = [(3 + 4 * x, 3 + 4 * y, 2) for x in range(23) for y in range(14)]
    assert len(ink_of(b.page_of(b.view(b.solid(doc, b.drilled(*holes)))))) == 2


@pytest.mark.skipif(not App.GuiUp, reason="only the GUI exports")
def test_all_that_prints_is_ink(view):
    page = b.page_of(view)
    view.Caption = "From above"
    b.section(view, b.V(50, 30, 5), SectionSymbol="A")
    detail = {"BaseView": view, "AnchorPoint": b.V(-20, 0, 0), "Radius": 14, "Reference": "Z"}
    b.view(view.Source, on=page, at=(60, 240), kind="DrawViewDetail", **detail)
    item(page, "DrawViewBalloon", (80, 60), SourceView=view, Text="12", OriginX=30, OriginY=20)
    item(page, "DrawViewAnnotation", (70, 60), Text=["Break all edges", "Harden"], Rotation=20)
    lines, words = strokes.of_page(printed.exported(page))
    ink = ink_of(page)
    assert len(words) == 7
    for text in words:
        assert LABEL in kinds_at(ink, text.start + text.way * text.em * (0.25 + 0.35j)), text
    in_top_view = [point for line in lines for point in line.points if point.real > 110 and point.imag > 100]
    assert in_top_view and all(kinds_at(ink, point, 1) for point in in_top_view)
