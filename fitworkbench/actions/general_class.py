"""A page's general tolerance class, and what it gives each dimension."""

from __future__ import annotations

import re
from dataclasses import dataclass
from decimal import Decimal

from ..artwork.bodies import notice_body
from ..callouts import dimension_text, links
from ..engine.errors import FitError
from ..engine.general import ANGLE, EDGE, LENGTH, NOTE, find_general_class, general_tolerance, read_general_class
from ..engine.nominal import denoised
from ..engine.typed import is_reference, is_thread, read_text
from ..host import Object
from ..layout import labels, snapping
from ..layout.symbol_placement import near_title_block
from ..views import pages
from ..views.linework import Arc, Line
from ..views.measures import ANGULAR, references
from ..views.readings import measured_value
from ..views.view_map import SAME_SIZE, ViewMap, ViewMaps
from .action import action, current_drawing

_FIELD = re.compile(r"toleran|tolérance|gen.?tol", re.IGNORECASE)
_CHAMFER = re.compile(r"\s?[x×X]\s?\d+(?:[.,]\d+)?\s?°")
_NOTE_HEIGHT = 3.5
_TEXTS = {pages.NOTE: "Text", "TechDraw::DrawRichAnno": "AnnoText"}


@dataclass(frozen=True)
class GeneralSize:
    """A size without a tolerance of its own. `leg` is what the table is entered with."""

    size: Decimal
    kind: str
    leg: Decimal

    def allowance(self, tolerance_class: str) -> Decimal:
        """Its ± value under a class."""
        return general_tolerance(self.leg, tolerance_class, self.kind)


def general_class(page: Object) -> str | None:
    """The ISO 2768 class that a page's title block or notes name, such as "m" or "mK"."""
    page = pages.require_page(page)
    texts = [*_fields(page).values(), *(line for note in _notes(page) for line in _lines(note))]
    return next(filter(None, map(find_general_class, texts)), None)


def set_general_class(page: Object, tolerance_class: str) -> None:
    """Name a page's ISO 2768 class: where it is named already, else in the title block's field, else in a note.

    A geometric class that is there, as in "mK", is kept unless another is given.
    """
    page, wanted = pages.require_page(page), read_general_class(tolerance_class)
    before = general_class(page) or ""
    words = f"ISO 2768-{wanted if len(wanted) > 1 else wanted + before[1:]}"

    def renamed(line: str) -> str:
        # A note may name other classes for other purposes, as for welded parts.
        return NOTE.sub(lambda found: words if find_general_class(found[0]) == before else found[0], line)

    fields, notes = _fields(page), [note for note in _notes(page) if any(map(NOTE.search, _lines(note)))]
    changes = {name: renamed(value) for name, value in fields.items() if NOTE.search(value)}
    if not changes and not notes:
        changes = dict.fromkeys(list(filter(_FIELD.search, fields))[:1], words)
    drawing = current_drawing(page.Document)
    with action(drawing, "General Tolerance"):
        if any(fields[name] != value for name, value in changes.items()):
            page.Template.EditableTexts = {**fields, **changes}
            page.Template.recompute()
        for note in notes:
            lines = [renamed(line) for line in _lines(note)]
            setattr(note, _TEXTS[note.TypeId], lines if note.TypeId == pages.NOTE else lines[0])
            note.recompute()
        if not changes and not notes:
            _add_note(page, f"General tolerances {words}", drawing.maps)


def _add_note(page: Object, line: str, maps: ViewMaps) -> None:
    body = notice_body(line, _NOTE_HEIGHT)
    (low, high), magnets = body.pen.bounds, list(snapping.magnets_on(page, maps).values())
    middle = (low + high) / 2

    def stays(origin: complex) -> bool:
        return snapping.is_steady(origin + middle, high - low, magnets)

    place = near_title_block(labels.sheet_of(page, maps), body, stays) + middle
    note = page.Document.addObject(pages.NOTE, "GeneralTolerance")
    note.Text, note.TextSize = [line], _NOTE_HEIGHT
    pages.move(note, place)
    pages.add_to_page(page, [note])
    pages.redraw(note)


def general_size(dimension: Object, view: ViewMap) -> GeneralSize | None:
    """The size of a dimension that general tolerances govern: not a toleranced, exact, literal or reference one."""
    text = dimension_text.text_of(dimension)
    typed = read_text(text.format)
    if (
        links.is_ours(dimension)
        or dimension.TheoreticalExact
        or text.literal
        or is_reference(typed)
        or is_thread(typed.prefix)
    ):
        return None
    size = denoised(measured_value(dimension, view))
    if dimension_text.has_own_tolerance(text) or not size or dimension.Type == "Area":
        return None
    if dimension.Type in ANGULAR:
        return GeneralSize(size, ANGLE, denoised(_shorter_leg(dimension, view)))
    # A broken edge's radius rounds a corner. That of a bore or a slot's end is a length like any other.
    arcs = (each for each in map(view.linework.element, references(dimension)) if isinstance(each, Arc))
    rounds_corner = dimension.Type == "Radius" and all(_sweep(arc, view) < 3.1 for arc in arcs)
    return GeneralSize(size, EDGE if rounds_corner or _CHAMFER.match(typed.suffix) else LENGTH, size)


def governed_size(dimension: Object) -> GeneralSize:
    """As `general_size`, refusing a dimension that has no need of it."""
    view = pages.view_of(dimension)
    found = None if view is None else general_size(dimension, ViewMap(view))
    if found is None:
        raise FitError(
            f"General tolerances do not govern {dimension.Label}: it has its own, or is exact or for reference."
        )
    return found


def _sweep(arc: Arc, view: ViewMap) -> float:
    """The angle that an arc spans together with the other pieces of its circle."""
    around = view.linework.arcs_at(arc.centre, SAME_SIZE)
    pieces = [each for each in around if abs(each.radius - arc.radius) < SAME_SIZE and view.linework.is_visible(each)]
    return max(arc.sweep, sum(each.sweep for each in pieces))


def _shorter_leg(dimension: Object, view: ViewMap) -> float:
    elements = [view.linework.element(name) for name in references(dimension)]
    legs = [abs(each.end - each.start) for each in elements if isinstance(each, Line)]
    if legs:
        return min(legs)
    first, second, apex = dimension.getAnglePoints()
    return float(min((first - apex).Length, (second - apex).Length) / view.linework.scale)


def _fields(page: Object) -> dict[str, str]:
    return dict(getattr(page.Template, "EditableTexts", {}))


def _notes(page: Object) -> list[Object]:
    return [each for each in page.Views if each.TypeId in _TEXTS]


def _lines(note: Object) -> list[str]:
    value = getattr(note, _TEXTS[note.TypeId])
    return [value] if isinstance(value, str) else list(value)
