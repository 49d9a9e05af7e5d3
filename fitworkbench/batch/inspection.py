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
from ..actions.adopt import printed_figures, typed_fit
from ..actions.general_class import general_class, general_size
from ..callouts import dimension_text, links
from ..callouts.drawing import Drawing
from ..callouts.sizing import Sizing
from ..engine.callout import INCHES
from ..engine.errors import FitError
from ..engine.fits import Limits
from ..engine.nominal import denoised
from ..engine.numbers import INCH, text
from ..engine.tolerance import MAX, MIN
from ..engine.typed import read_text, typed_count
from ..following.undo import require_document
from ..host import Document, Object
from ..model.features import describe
from ..model.resolve import ResolvedRecord
from ..views import pages
from ..views.measures import ANGULAR
from ..views.readings import measured_value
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
        zone = self.limits
        figures = [None] * 4 if zone is None else [zone.upper, zone.lower, zone.maximum, zone.minimum]
        if self.tolerance in (MAX, MIN):
            figures = [None, None, *((self.size, None) if self.tolerance == MAX else (None, self.size))]
        rounded = [each if each is None else round(each, 6) for each in figures]
        return [
            self.page,
            self.dimension,
            self.feature,
            self.count,
            self.size,
            self.unit,
            self.tolerance,
            *rounded,
            self.note,
        ]


def export_fits(doc: Document, path: str | os.PathLike[str]) -> int:
    """Write a document's toleranced sizes to a .csv or .json file, in mm and degrees; return the number of rows.

    On a page with a general tolerance class, every dimension is listed.
    """
    suffix = Path(path).suffix.lower() if isinstance(path, (str, os.PathLike)) else ""
    if suffix not in (".csv", ".json"):
        raise FitError(f"Give a file name that ends in .csv or .json, not {path!r}.")
    rows = [row.cells() for row in _rows(current_drawing(require_document(doc)))]
    if suffix == ".json":
        content = json.dumps([dict(zip(_COLUMNS, row)) for row in rows], default=float, ensure_ascii=False, indent=1)
    else:
        out = io.StringIO()
        csv.writer(out).writerows([_COLUMNS, *(map(_cell, row) for row in rows)])
        content = "\ufeff" + out.getvalue()  # without the mark, Excel garbles ⌀
    replace_file(Path(path), content.encode())
    return len(rows)


def _cell(value: str | int | Decimal | None) -> str | int | None:
    if isinstance(value, str):
        return "'" + value if value.lstrip().startswith(("=", "+", "-", "@")) or value[:1] in ("\t", "\r") else value
    return text(value) if isinstance(value, Decimal) else value


def _rows(drawing: Drawing) -> Iterator[_Row]:
    ours = {wanted.dimension: wanted for wanted in drawing.callouts}
    for view in drawing.maps.all:
        page = pages.page_of(view.view)
        general = general_class(page)
        for dimension in sorted(pages.dimensions_of(view.view), key=lambda each: each.ID):
            row = _Row(page.Label if page else "", dimension.Label, unit="°" if dimension.Type in ANGULAR else "mm")
            wanted = ours.get(dimension)
            if wanted is not None:
                for held in wanted.records:
                    count = max(wanted.count, 1)
                    note = f"BROKEN: {wanted.problem.message}" if wanted.problem else ""
                    yield from _recorded(replace(row, count=count, note=note), held, drawing.sizings[held.obj.Name])
            elif links.is_ours(dimension):
                yield replace(row, note="BROKEN: its record cannot be read.")
            else:
                yield from _plain(row, dimension, view, general, drawing)
    drawn = {held.obj for wanted in drawing.callouts for held in wanted.records}
    for name, sized in drawing.sizings.items():
        held = drawing.resolved[name]
        if held.obj not in drawn:
            note = f"BROKEN: {sized.problem.message}" if sized.problem else ""
            yield from _recorded(_Row("", "", count=len(held.surfaces), note=note), held, sized)


def _recorded(row: _Row, held: ResolvedRecord, sized: Sizing) -> Iterator[_Row]:
    feature = f"{held.part.Label}: {describe(held.surfaces[0])}" if held.surfaces and held.part else ""
    for tolerance in sized.tolerances:
        name = tolerance.text if tolerance.kind or (tolerance.form in (MAX, MIN) and not row.note) else ""
        size, zone = (None, None) if row.note else (sized.nominal, tolerance.at(sized.nominal))
        yield replace(row, feature=feature, size=size, tolerance=name, limits=zone)


def _plain(row: _Row, dimension: Object, view: ViewMap, general: str | None, drawing: Drawing) -> Iterator[_Row]:
    own, size = dimension_text.text_of(dimension), denoised(measured_value(dimension, view))
    words = read_text(own.format)
    row, typed = (
        replace(row, size=size or None, count=typed_count(words.prefix, words.suffix) or 1),
        typed_fit(dimension, drawing),
    )
    if typed is not None:
        fault = typed.fault(drawing.host_notation)
        if fault:
            yield replace(row, tolerance=typed.classes, note=f"WRONG: {fault[1]}")
        for tolerance in () if fault else typed.request.tolerances:
            yield replace(
                row, size=typed.nominal, tolerance=tolerance.text, limits=tolerance.at(typed.nominal), note="typed"
            )
    elif words.figures in (MAX, MIN):
        yield replace(row, tolerance=words.figures, note="typed")
    elif dimension_text.has_own_tolerance(own):
        inches = drawing.host_notation.unit == INCHES and row.unit == "mm"
        figures = printed_figures(own, INCH if inches else Decimal(1))
        offset = size if figures and figures[-1] > size / 2 else 0
        zone = Limits(size, figures[0] - offset, figures[1] - offset) if len(figures) == 2 and size else None
        yield replace(row, limits=zone, note="typed")
    elif general is not None:
        governed = general_size(dimension, view)
        if governed is None:
            yield replace(
                row, note="theoretically exact" if dimension.TheoreticalExact else "no general tolerance applies"
            )
            return
        try:
            allowance = governed.allowance(general)
            yield replace(row, tolerance=f"ISO 2768-{general}", limits=Limits(size, allowance, -allowance))
        except FitError as error:
            yield replace(row, note=str(error))
