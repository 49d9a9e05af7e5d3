from decimal import Decimal

import pytest

from fitworkbench.engine.typed import read_text
from fitworkbench.engine.unread import unread_tolerance


def unread(text, size=8):
    typed = read_text(text)
    return unread_tolerance(typed.prefix, typed.suffix, Decimal(size))


@pytest.mark.parametrize(
    "words",
    [
        "H7x12",
        "\u041d7",
        "\u03977",
        "Ｈ７",
        "H₇",
        "H 7",
        "H\u200b7",
        "H7g6",
        "H7/\u04406",
        "H7THRU",
        "- H7",
        "(REAM H7)",
    ]
    + ["↓12 H7", "THRU \u041d7", "G7x12", "＋0.1／－0.1"],
)
def test_what_a_reader_takes_for_a_tolerance(words):
    assert unread(f"⌀%.2w {words}") and unread("H7 ⌀%.2w") == "H7"


@pytest.mark.parametrize(
    "words",
    ["H7", "H7 x12", "x12", "\u044512", "x 45°", "M8x1", "\u041c8", "M10x1.5-6H", "G1/4", "C1", "R5", "(A2)", "(A4)"]
    + ["SEE NOTE B5", "(4x M6)", "THRU, CBORE ⌀12 H8", "S235", "SW10", "Ra 6.3", "Ⓔ 12 DEEP", "(material: H13)"],
)
def test_threads_chamfers_and_notes_are_none(words):
    assert not unread(f"⌀%.2w {words}")
