"""The frame and the title block, as read from templates."""

from pathlib import Path

import FreeCAD as App
import pytest

import builders as b
from fitworkbench.layout.sheet import LABEL, Patch, Sheet

EXAMPLE = Path(__file__).parents[2] / "examples/sheet.svg"
FRAME = '<rect x="20" y="10" width="390" height="277" fill="none" stroke="black"/>'


def sheet_from(doc, path):
    page = b.page(doc)
    page.Template.Template = str(path)
    doc.recompute()
    return Sheet(page)


def drawn(doc, folder, content):
    root = '<svg xmlns="http://www.w3.org/2000/svg" width="420mm" height="297mm" viewBox="0 0 420 297">'
    (folder / "own.svg").write_text(f"{root}{content}</svg>")
    return sheet_from(doc, folder / "own.svg")


def is_free(sheet, at):
    return not sheet.cost([Patch(LABEL, at, 0.5 + 0.5j)])


def test_the_example_sheet(doc):
    sheet = sheet_from(doc, EXAMPLE)
    assert sheet.frame == pytest.approx((21 + 11j, 409 + 286j))
    assert len(sheet.blocks) == 1
    assert [is_free(sheet, at) for at in (231 + 39j, 228 + 39j, 231 + 42j)] == [False, True, True]


def test_a_stepped_block_a_revision_table_and_a_lone_symbol(doc, tmp_path):
    marks = """<g fill="none" style="stroke:#000"><path d="m230 287v-30h120v-20h60"/>
    <g transform="translate(310,10) scale(2)"><rect width="50" height="15"/></g>
    <path d="M205 277a5 5 0 1010 0a5 5 0 10-10 0"/><rect x="99" y="99" width="9" height="9" display="none"/></g>"""
    sheet = drawn(doc, tmp_path, FRAME + marks)
    assert not any(is_free(sheet, at) for at in (240 + 30j, 380 + 55j, 360 + 270j, 210 + 20j))
    assert all(is_free(sheet, at) for at in (300 + 50j, 360 + 250j, 222 + 20j, 103 + 193j))
    assert sheet.blocks[0].centre.imag < 40


@pytest.mark.parametrize("content", ["", '<path stroke="black" d="M1e999 0Lx" transform="matrix(1)"/>'])
def test_plain_margins_without_a_frame(doc, tmp_path, content):
    sheet = drawn(doc, tmp_path, content)
    assert sheet.frame == (11 + 11j, 409 + 286j) and not sheet.blocks


def test_stock_sheets_have_a_title_block_and_room(doc):
    stock = Path(App.getResourceDir(), "Mod/TechDraw/Templates").rglob("*.svg")
    sizes = ("A4_", "A3_", "ANSIA", "ANSIB")
    paths = [path for path in stock if path.name.startswith(sizes) and "local" not in str(path)]
    for path in [path for path in paths if not any(word in path.name for word in ("blank", "notitle"))]:
        sheet = sheet_from(doc, path)
        assert is_free(sheet, sheet.size / 2), path
        assert sheet.blocks and sheet.blocks[0].half.real > 60, path
        assert not is_free(sheet, complex(sheet.frame[1].real - 20, sheet.frame[0].imag + 10)), path


def test_what_is_painted_over_in_white_is_gone(doc, tmp_path):
    cross = '<path stroke="black" d="M210 0V297M0 148.5H420"/>'
    assert not drawn(doc, tmp_path, cross + FRAME.replace("none", "#FFF")).blocks
