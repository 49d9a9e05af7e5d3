"""What is hard to read on paper: text under other ink, off the frame, or too small."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice
from typing import Iterator

from ..actions.arrange import carries_ours
from ..callouts import dimension_text, links
from ..host import Object
from ..layout.label_size import smallest_lettering
from ..layout.sheet import DIMENSION_LINE, EDGE, LABEL, LINE, Patch, Sheet
from ..layout.symbol_state import SymbolState
from ..views import pages
from .finding import ERROR, WARNING, Finding
from .printed_page import PrintedPage, misplaced
from .review import Review

SMALLEST_LETTERING = 1.8  # mm, the least height in ISO 3098-1
_STROKES = (LINE, DIMENSION_LINE, EDGE)
_RULE = 1.0  # mm; what is thinner in a template is a line, and may not even print
_NEAR_A_BOX = 0.6 + 0.6j  # mm
_MOST_CLASHES = 3  # told for one item: a heap of labels has as many pairs as the square of their number


def findings(review: Review) -> Iterator[Finding]:
    """Page by page."""
    for page in review.printed_pages:
        yield from _clashes(page)
        yield from _out_of_bounds(page)
        yield from _small_lettering(page)


def _letters(label: Patch) -> Patch:
    """The part of a label that surely holds ink. The whole has a margin, in which a touch harms nothing."""
    return replace(label, half=complex(max(label.half.real * 0.9 - 0.8, 0.3), max(label.half.imag - 1.1, 0.3)))


def _clashes(page: PrintedPage) -> Iterator[Finding]:
    """Each pair of items once, by the worst that one does to the other."""
    told: set[frozenset[str]] = set()
    for search, word in ((_texts_on, _overprinted), (_strokes_on, _struck), (_texts_under, _striking)):
        for name in reversed(list(page.watched)):  # the later one is the one to move
            others = (other for other in search(page, name) if frozenset((name, other)) not in told)
            for other in islice(others, _MOST_CLASHES):
                told.add(frozenset((name, other)))
                yield word(page.items[name], page.items[other])


def _texts_on(page: PrintedPage, name: str) -> Iterator[str]:
    for letters in map(_letters, page.ink_of(name, LABEL)):
        for patch in page.sheet.met_by(letters):
            if patch.kind == LABEL and patch.item not in ("", name) and letters.overlaps(_letters(patch)):
                yield patch.item


def _strokes_on(page: PrintedPage, name: str) -> Iterator[str]:
    for letters in map(_letters, page.ink_of(name, LABEL)):
        for patch in page.sheet.met_by(letters):
            if patch.kind in _STROKES and patch.item not in ("", name):
                yield patch.item
        # The ink of a symbol reaches the very edge of its body, where that of a text does not.
        for patch in page.sheet.met_by(replace(letters, half=letters.half + _NEAR_A_BOX)):
            if patch.kind == LABEL and patch.item != name and _is_our_symbol(page.watched.get(patch.item)):
                yield patch.item


def _is_our_symbol(item: Object | None) -> bool:
    return item is not None and item.isDerivedFrom(pages.SYMBOL)


def _texts_under(page: PrintedPage, name: str) -> Iterator[str]:
    """The author's texts that an item's lines run through. Those that are watched are found from their own side."""
    if len(page.watched) == len(page.items) or not carries_ours(page.items[name]):
        return
    for stroke in page.ink_of(name, *_STROKES):
        for patch in page.sheet.met_by(stroke):
            is_authors_text = patch.kind == LABEL and patch.item and patch.item not in page.watched
            if is_authors_text and stroke.overlaps(_letters(patch)):
                yield patch.item


def _overprinted(item: Object, other: Object) -> Finding:
    return misplaced(ERROR, "overprinted", item, f"It and the text of {other.Label} print over each other.", other)


def _struck(item: Object, other: Object) -> Finding:
    return misplaced(WARNING, "struck-through", item, f"A line of {other.Label} runs through its text.", other)


def _striking(item: Object, other: Object) -> Finding:
    return misplaced(WARNING, "struck-through", item, f"Its line runs through the text of {other.Label}.", other)


def _out_of_bounds(page: PrintedPage) -> Iterator[Finding]:
    sheet = page.sheet
    blocks = [block for block in sheet.blocks if min(block.half.real, block.half.imag) > _RULE]
    for name, item in page.items.items():
        texts = [_letters(label) for label in page.ink_of(name, LABEL)]
        ink = texts + page.ink_of(name, *_STROKES)
        if item.ViewObject is None and not links.is_ours(item):
            ink = _without_guesses(page, name)
        if name in page.watched and not all(_is_on_paper(text, sheet) for text in texts):
            yield misplaced(ERROR, "off-frame", item, "Its text is off the paper, so it does not print whole.")
        elif name not in page.watched and not _belongs_in_frame(item):
            continue
        elif not all(map(sheet.holds, ink)):
            yield misplaced(WARNING, "off-frame", item, "It reaches past the frame of the sheet.")
        elif any(patch.overlaps(block) for block in blocks for patch in ink):
            yield misplaced(WARNING, "on-title-block", item, "It prints over the title block.")


def _without_guesses(page: PrintedPage, name: str) -> list[Patch]:
    """Only the GUI knows how large the author's texts are, and so how far the lines under them reach."""
    return [replace(label, half=0j) for label in page.ink_of(name, LABEL)] + page.ink_of(name, LINE, EDGE)


def _belongs_in_frame(item: Object) -> bool:
    """Authors fill in title blocks and margins with notes and pictures, but with none of these."""
    return any(map(item.isDerivedFrom, (pages.VIEW, pages.DIMENSION, pages.BALLOON)))


def _is_on_paper(patch: Patch, sheet: Sheet) -> bool:
    off_middle = patch.centre - sheet.size / 2
    in_width = abs(off_middle.real) + patch.reach(1) <= sheet.size.real / 2
    return in_width and abs(off_middle.imag) + patch.reach(1j) <= sheet.size.imag / 2


def _small_lettering(page: PrintedPage) -> Iterator[Finding]:
    for item in page.watched.values():
        height = _lettering(item)
        if 0 < height < SMALLEST_LETTERING - 0.05:
            fault = f"Its smallest lettering prints {height:.1f} mm high, under {SMALLEST_LETTERING} mm."
            yield Finding(WARNING, "small-lettering", item, f"{fault} {_how_to_enlarge(item)}")


def _lettering(item: Object) -> float:
    if item.isDerivedFrom(pages.DIMENSION):
        return smallest_lettering(item)
    state = links.read_state(item, SymbolState)
    return state.height * float(item.Scale) if state else 0.0


def _how_to_enlarge(item: Object) -> str:
    if not item.isDerivedFrom(pages.DIMENSION):
        return "Raise the font size of the page's dimensions, and keep its scale at 1."
    if dimension_text.text_of(item).has_stack:
        return "Raise its font size, or the tolerance text scale in TechDraw's preferences."
    return "Raise its font size."
