"""The rules of ISO 286-1:2010 that turn its tables into the two deviations of a class."""

from __future__ import annotations

from decimal import Decimal

from . import tables
from .designation import HOLE, LETTERS, ToleranceClass
from .errors import FitError

LARGEST_SIZE = 3150
# Every size at which some rule or figure changes.
RANGE_ENDS = (1, *(cell.up_to for cell in tables.SHAFT_DEVIATIONS["h"]))

_ZERO = Decimal(0)
_A_TO_H = LETTERS[: LETTERS.index("h") + 1]


def deviations(cls: ToleranceClass, size: Decimal | int) -> tuple[Decimal, Decimal]:
    """Upper and lower deviation in µm."""
    letter = cls.letter.lower()
    if size <= 1 and (letter in ("a", "b") or cls.rank >= 14 or (cls.letter == "N" and cls.rank >= 9)):
        raise FitError(f"{cls} starts above 1 mm. Choose another class for this size.")
    width = standard_tolerance(cls.grade, size, str(cls))
    if letter == "js":
        return width / 2, -width / 2
    if letter in _A_TO_H:
        es = _figure(tables.SHAFT_DEVIATIONS[letter], size, str(cls))
        return (width - es, _ZERO - es) if cls.kind == HOLE else (es, es - width)
    if cls.kind == HOLE:
        upper = _hole_upper(cls, size)
        return upper, upper - width
    lower = _figure(tables.SHAFT_DEVIATIONS[_shaft_column(cls)], size, str(cls))
    return lower + width, lower


def standard_tolerance(grade: str, size: Decimal | int, name: str = "") -> Decimal:
    """The width of a grade in µm."""
    return _figure(tables.STANDARD_TOLERANCES["IT" + grade], size, name or "IT" + grade)


def _figure(column: list[tables.Cell], size: Decimal | int, name: str) -> Decimal:
    for cell in column:
        if cell.over < size <= cell.up_to:
            return cell.microns
    reason = f"starts above {column[0].over}" if size <= column[0].over else f"ends at {column[-1].up_to}"
    raise FitError(f"{name} {reason} mm. Choose another class for this size.")


def _shaft_column(cls: ToleranceClass) -> str:
    if cls.letter == "j":
        if not 5 <= cls.rank <= 8:
            raise FitError(f"{cls} does not exist: j has grades 5 to 8 only. Consider js{cls.grade}.")
        return "j5_6" if cls.rank <= 6 else str(cls)
    if cls.letter == "k":
        return "k4_7" if 4 <= cls.rank <= 7 else "k_other"
    return cls.letter


def _hole_upper(cls: ToleranceClass, size: Decimal | int) -> Decimal:
    """The upper deviation of the holes J to ZC: the standard's exceptions first, then its rule."""
    if cls.letter == "J":
        return _upper_of_j(cls, size)
    if cls.letter == "K" and cls.rank >= 9 and size > 3:
        raise FitError(f"{cls} ends at 3 mm. Above that K has grades up to 8.")
    if cls.letter == "N" and cls.rank >= 9 and 3 < size <= 500:
        return _ZERO
    if str(cls) == "M6" and 250 < size <= 315:
        return Decimal(-9)
    return _mirrored_shaft(cls, size)


def _upper_of_j(cls: ToleranceClass, size: Decimal | int) -> Decimal:
    if not 6 <= cls.rank <= 8:
        raise FitError(f"{cls} does not exist: J has grades 6 to 8 only. Consider JS{cls.grade}.")
    return _figure(tables.HOLE_J[str(cls)], size, str(cls))


def _mirrored_shaft(cls: ToleranceClass, size: Decimal | int) -> Decimal:
    """ES = -ei of the shaft with the same letter, plus Δ in the finer grades."""
    column = "k4_7" if cls.letter == "K" else cls.letter.lower()
    upper = _ZERO - _figure(tables.SHAFT_DEVIATIONS[column], size, str(cls))
    coarsest_with_delta = 8 if cls.letter in ("K", "M", "N") else 7
    if 3 < size <= 500 and cls.rank <= coarsest_with_delta:
        if cls.rank < 3:
            raise FitError(f"{cls} is undefined over 3 up to 500 mm: Δ starts at IT3. Use grade 3 or coarser.")
        upper += _figure(tables.DELTA["IT" + cls.grade], size, str(cls))
    return upper
