"""The sizes of a document with their limits, as a list for inspection."""

from __future__ import annotations

import csv
import io
import json
import os
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path
from typing import Iterator

from ..actions.action import current_drawing
from ..actions.adopt import TypedFit, typed_fit
from ..actions.general_class import general_class, general_size
from ..actions.typed_text import mm_per_unit, typed_limits, unread_in
from ..callouts import dimension_text, links
from ..callouts.drawing import Drawing
from ..callouts.expected_callout import ExpectedCallout
from ..callouts.sizing import Sizing
from ..engine.errors import FitError
from ..engine.fits import Limits
from ..engine.nominal import denoised
from ..engine.numbers import text
from ..engine.tolerance import MAX, MIN
from ..engine.typed import read_text, typed_count
from ..following.undo import require_document
from ..host import Document, Object
from ..model.features import describe
from ..model.resolve import ResolvedRecord
from ..views import pages
from ..views.measures import ANGULAR
from ..views.readings import NO_NUMBER, measured_value, prints_no_number
from ..views.view_map import ViewMap
from .files import replace_file

_COLUMNS = (
    "page",
    "dimension",
    "feature",
    "count",
    "size",
    "unit",
    "class",
    "upper",
    "lower",
    "maximum",
    "minimum",
    "note",
)


@dataclass(frozen=True)
class _Row:
    page: str
    dimension: str
    feature: str = ""
    count: int = 1
    size: Decimal | None = None
    unit: str = "mm"
    tolerance: str = ""
    limits: Limits | None = None
    note: str = ""

    def cells(self) -> list[str | int | Decimal | None]:
        """Its values in the order of the columns."""
        figures = [None if figure is None else round(figure, 6) for figure in self._figures()]
        return [
            self.page,
            self.dimension,
            self.feature,
            self.count,
            self.size,
            self.unit,
            self.tolerance,
            *figures,
            self.note,
        ]

    def _figures(self) -> list[Decimal | None]:
        """The upper and lower deviation, the maximum and the minimum."""
        if self.tolerance == MAX:
            return [None, None, self.size, None]
        if self.tolerance == MIN:
            return [None, None, None, self.size]
        if self.limits is None:
            return [None, None, None, None]
        return [self.limits.upper, self.limits.lower, self.limits.maximum, self.limits.minimum]


def export_fits(doc: Document, path: str | os.PathLike[str]) -> int:
    """Write a document's toleranced sizes, with their limits, as a list for inspection.

    On a page with a general tolerance class (ISO 2768-1:1989), every dimension is listed.

    Parameters
    ----------
    doc : Document
        An open document.
    path : str or path
        The file to write or replace. Its ending, .csv or .json, says the format. Figures are in mm and degrees.

    Returns
    -------
    int
        The number of rows: one for each tolerance of each dimension, and for each fit that is not drawn.

    Raises
    ------
    FitError
        If the path ends otherwise or cannot be written, or `doc` is not an open document.

    Examples
    --------
    ISO 286-2:2010 gives 25 H7 the deviations +0.021 and 0:

    >>> import fitworkbench as fw
    >>> from fitworkbench.example import example_document
    >>> doc = example_document()
    >>> dimensions = fw.annotate(doc.Dimension, "H7")
    >>> fw.export_fits(doc, "fits.json")
    1
    >>> import json, pathlib
    >>> row = json.loads(pathlib.Path("fits.json").read_bytes())[0]
    >>> row["class"], row["minimum"], row["maximum"]
    ('H7', 25.0, 25.021)
    """
    suffix = Path(path).suffix.lower() if isinstance(path, (str, os.PathLike)) else ""
    if suffix not in (".csv", ".json"):
        raise FitError(f"Give a file name that ends in .csv or .json, not {path!r}.")
    drawing = current_drawing(require_document(doc))
    rows = [*_drawn_rows(drawing), *_undrawn_rows(drawing)]
    content = _as_json(rows) if suffix == ".json" else _as_csv(rows)
    replace_file(Path(path), content.encode())
    return len(rows)


def _as_json(rows: list[_Row]) -> str:
    entries = [dict(zip(_COLUMNS, row.cells())) for row in rows]
    return json.dumps(entries, default=float, ensure_ascii=False, indent=1)


def _as_csv(rows: list[_Row]) -> str:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(_COLUMNS)
    for row in rows:
        writer.writerow(map(_csv_cell, row.cells()))
    return "\ufeff" + out.getvalue()  # without the byte order mark, Excel garbles ⌀


def _csv_cell(value: str | int | Decimal | None) -> str | int | None:
    if isinstance(value, Decimal):
        return text(value)
    if isinstance(value, str) and _looks_like_formula(value):
        return "'" + value
    return value


def _looks_like_formula(cell: str) -> bool:
    return cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))


def _drawn_rows(drawing: Drawing) -> Iterator[_Row]:
    callouts = {callout.dimension: callout for callout in drawing.callouts}
    boxed = {expected.dimension: expected for expected in drawing.boxed}
    for view in drawing.maps.all:
        page = pages.page_of(view.view)
        page_class = general_class(page)
        for dimension in sorted(pages.dimensions_of(view.view), key=lambda obj: obj.ID):
            row = _Row(page.Label if page else "", dimension.Label, unit="°" if dimension.Type in ANGULAR else "mm")
            if dimension in callouts:
                yield from _callout_rows(row, callouts[dimension], drawing)
            elif dimension in boxed:
                yield _exact_row(row, boxed[dimension])
            elif links.is_ours(dimension):
                yield replace(row, note="BROKEN: its record cannot be read.")
            else:
                yield from _plain_rows(row, dimension, view, page_class, drawing)


def _callout_rows(row: _Row, callout: ExpectedCallout, drawing: Drawing) -> Iterator[_Row]:
    note = (
        f"BROKEN: {callout.problem.message}"
        if callout.problem
        else _unread_note(unread_in(callout.dimension, callout.view))
    )
    row = replace(row, count=max(callout.count, 1), note=note)
    for resolved in callout.records:
        yield from _record_rows(row, resolved, drawing.sizings[resolved.obj.Name])


def _exact_row(row: _Row, boxed: ExpectedCallout) -> _Row:
    if boxed.problem:
        return replace(row, note=f"BROKEN: {boxed.problem.message}")
    words = read_text(boxed.text.format)
    size = denoised(measured_value(boxed.dimension, boxed.view))
    return replace(
        row, size=size or None, count=typed_count(words.prefix, words.suffix) or 1, note="theoretically exact"
    )


def _unread_note(unread: str) -> str:
    return f"UNREAD: '{unread}' is typed into it, and cannot be read." if unread else ""


def _undrawn_rows(drawing: Drawing) -> Iterator[_Row]:
    drawn = {resolved.obj for callout in drawing.callouts for resolved in callout.records}
    for name, sizing in drawing.sizings.items():
        resolved = drawing.resolved[name]
        if resolved.obj not in drawn:
            note = f"BROKEN: {sizing.problem.message}" if sizing.problem else ""
            yield from _record_rows(_Row("", "", count=len(resolved.surfaces), note=note), resolved, sizing)


def _record_rows(row: _Row, resolved: ResolvedRecord, sizing: Sizing) -> Iterator[_Row]:
    """A row for each tolerance of a record. A row that comes with a note is broken, and gets no figures."""
    if resolved.surfaces and resolved.part:
        row = replace(row, feature=f"{resolved.part.Label}: {describe(resolved.surfaces[0])}")
    for tolerance in sizing.tolerances:
        if row.note:
            yield replace(row, tolerance=tolerance.text if tolerance.kind else "")
        else:
            name = tolerance.text if tolerance.kind or tolerance.form in (MAX, MIN) else ""
            yield replace(row, size=sizing.nominal, tolerance=name, limits=tolerance.at(sizing.nominal))


def _plain_rows(
    row: _Row, dimension: Object, view: ViewMap, page_class: str | None, drawing: Drawing
) -> Iterator[_Row]:
    """The rows of a dimension without a record: by what is typed into it, or else by its page's class."""
    printed = dimension_text.text_of(dimension)
    words = read_text(printed.format)
    size = denoised(measured_value(dimension, view))
    row = replace(row, size=size or None, count=typed_count(words.prefix, words.suffix) or 1)
    typed = typed_fit(dimension, drawing)
    unread = unread_in(dimension, view)
    if prints_no_number(dimension):
        yield replace(row, size=None, note=f"BROKEN: {NO_NUMBER}")
    elif unread:
        yield replace(row, note=_unread_note(unread))
    elif typed is not None:
        yield from _typed_fit_rows(row, typed, drawing)
    elif words.figures in (MAX, MIN):
        yield replace(row, tolerance=words.figures, note="typed")
    elif dimension_text.has_own_tolerance(printed):
        per_unit = mm_per_unit(drawing.host_notation) if row.unit == "mm" else Decimal(1)
        yield replace(row, limits=typed_limits(printed, size, per_unit), note="typed")
    elif page_class is not None:
        yield _general_row(row, dimension, view, size, page_class)


def _typed_fit_rows(row: _Row, typed: TypedFit, drawing: Drawing) -> Iterator[_Row]:
    fault = typed.fault(drawing.host_notation)
    if fault:
        _, message = fault
        yield replace(row, tolerance=typed.classes, note=f"WRONG: {message}")
        return
    for tolerance in typed.request.tolerances:
        limits = tolerance.at(typed.nominal)
        yield replace(row, size=typed.nominal, tolerance=tolerance.text, limits=limits, note="typed")


def _general_row(row: _Row, dimension: Object, view: ViewMap, size: Decimal, page_class: str) -> _Row:
    governed = general_size(dimension, view)
    if governed is None:
        note = "theoretically exact" if dimension.TheoreticalExact else "no general tolerance applies"
        return replace(row, note=note)
    try:
        allowance = governed.allowance(page_class)
        return replace(row, tolerance=f"ISO 2768-{page_class}", limits=Limits(size, allowance, -allowance))
    except FitError as error:
        return replace(row, note=str(error))
