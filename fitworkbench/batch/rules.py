"""A rules file: each row gives a class or a fit to the features of one size."""

from __future__ import annotations

import difflib
import os
import re
from dataclasses import dataclass, replace
from decimal import Decimal

from ..engine.callout import require_style
from ..engine.designation import SIZE
from ..engine.errors import FitError
from ..engine.numbers import plain, positive, text
from ..engine.tolerance import Request, read_request
from .table_file import Table, read_table

_REQUIRED = ("size", "class")
_COLUMNS = (*_REQUIRED, "object", "form", "style", "view", "envelope")
_FORMS = {"cylinder": "cylinder", "planes": "planes", "slot": "planes", "key": "planes"}
_YES = ("yes", "y", "true", "1", "1.0", "x", "e", "(e)", "ⓔ", "on", "ja", "wahr", "oui", "vrai")
_NO = ("no", "n", "false", "0", "0.0", "-", "", "off", "nein", "falsch", "non", "faux")


@dataclass(frozen=True)
class Rule:
    """One row. `object` and `view` hold each reading of their cell, which is one unless the code page is unknown."""

    line: int
    size: Decimal
    request: Request
    object: tuple[str, ...] = ()
    form: str = "cylinder"
    style: str = "stacked"
    view: tuple[str, ...] = ()
    envelope: bool = False

    def __str__(self) -> str:
        classes = "/".join(tolerance.text for tolerance in self.request.tolerances)
        return f"{'⌀' * (self.form == 'cylinder')}{text(self.size)} {classes}" + "".join(
            f" on {each}" for each in self.object[:1]
        )


def read_rules(path: str | os.PathLike[str]) -> list[Rule]:
    """Read every rule, or refuse the file and name its bad lines."""
    table = read_table(path, _REQUIRED, _COLUMNS)
    for column in {column for _, row in table.rows for column in row}.difference(_COLUMNS):
        # Other columns are the user's notes, but a misspelt one would silently widen every rule.
        for meant in difflib.get_close_matches(column, _COLUMNS, 1, 0.75):
            raise FitError(f"{table.name}: there is no column {column!r}. Did you mean {meant!r}?")
    rules, faults = [], []
    given: dict[tuple[object, ...], tuple[Rule, str]] = {}
    for line, row in table.rows:
        try:
            rules.append(_rule(line, row, table))
            for tolerance in rules[-1].request.tolerances:
                key = (rules[-1].size, rules[-1].form, rules[-1].object, tolerance.kind)
                other, name = given.setdefault(key, (rules[-1], tolerance.text))
                if name != tolerance.text and len(other.request.tolerances) == len(rules[-1].request.tolerances):
                    raise FitError(f"{rules[-1]} conflicts with {other} on line {other.line}. Remove one.")
        except FitError as error:
            faults.append(f"{table.name}, line {line}: {error}")
            if len(faults) == 10:
                break
    if faults or not rules:
        raise FitError("\n".join(faults) or f"{table.name} has no rules under its header. Add a row such as 25,H7.")
    return rules


def _rule(line: int, row: dict[str, str], table: Table) -> Rule:
    for column in _REQUIRED:
        if column not in row:
            raise FitError(f"The {column} is missing. A rule needs both, as in 25,H7.")
    size = _size(row["size"], table)
    request = read_request(table.readings(row["class"])[0])
    if not all(tolerance.kind for tolerance in request.tolerances):
        raise FitError(
            f"{row['class']!r} does not say hole or shaft. A rule takes a class or a fit, such as H7 or H7/g6."
        )
    if request.size not in (None, size):
        raise FitError(f"The class names the size {request.size}, but the size is {text(size)}. Correct one.")
    for tolerance in request.tolerances:
        tolerance.at(size)
    form, style, envelope = (plain(row.get(column, "")).lower() for column in ("form", "style", "envelope"))
    if form and form not in _FORMS:
        raise FitError(f"The form is 'cylinder' or 'planes', not {row['form']!r}.")
    if envelope not in _YES + _NO:
        raise FitError(f"The envelope is 'yes' or 'no', not {row['envelope']!r}.")
    objects, views = (tuple(table.readings(row[column])) if column in row else () for column in ("object", "view"))
    style = require_style(re.sub("[ _]", "-", style) or "stacked")
    enveloped = envelope in _YES or request.envelope
    return Rule(line, size, replace(request, size=None), objects, _FORMS[form or "cylinder"], style, views, enveloped)


def _size(cell: str, table: Table) -> Decimal:
    for reading in table.readings(cell):
        # A spreadsheet guards text with an apostrophe or as ="25", and may space thousands.
        bare = re.sub(r"^'|^=\"|\"$|(?<=^\d) (?=\d{3}\b)", "", plain(reading))
        if re.fullmatch(r"\d[.,]\d+[Ee][+-]\d\d", bare):
            return positive(Decimal(bare.replace(",", ".")), "size")
        match = re.fullmatch(SIZE, bare, re.IGNORECASE)
        if match and match["size"]:
            # Files with semicolons come from where a point may group thousands.
            separators = ".," if table.delimiter == ";" else ","
            if re.fullmatch(rf"[12][{separators}]\d\d0|3[{separators}][01]\d0", match["size"]):
                whole = re.sub("[.,]", "", match["size"])
                raise FitError(f"{cell!r} could be {whole} or {text(Decimal(whole) / 1000)}. Write it as one of those.")
            return positive(match["size"], "size")
    raise FitError(f"Cannot read the size {cell!r}. Write it in mm, like 25, 12.5 or Ø25 mm.")
