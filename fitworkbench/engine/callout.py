"""The text of a callout: what follows the size, and the two lines stacked after it."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import Sequence

from .designation import HOLE, SHAFT
from .errors import FitError
from .fits import Limits
from .numbers import INCH, degrees_text, places, signed, text
from .tolerance import CLASS, LIMITS, MAX, MIN, Tolerance

STYLES = ("class", "stacked", "inline", "limits", "deviations-only", "limits-only")
MM, INCHES, DEGREES = "mm", "in", "°"


@dataclass(frozen=True)
class Notation:
    """How numbers are written. `marked` names the unit, for pages whose other sizes use another."""

    unit: str = MM
    decimal_sign: str = "."
    marked: bool = False

    def local(self, written: str) -> str:
        return written.replace(".", self.decimal_sign)

    def size(self, size: Decimal) -> str:
        """A nominal size, without its unit."""
        return self.local(text(round(size / INCH, 5) if self.unit == INCHES else size))


@dataclass(frozen=True)
class Callout:
    """A callout in pieces. `size` is empty when the limits stand in for it."""

    size: str
    tail: str = ""
    over: str = ""
    under: str = ""

    def __str__(self) -> str:
        return self.size + self.tail + (f" {self.over}/{self.under}" if self.over else "")


def require_style(style: str) -> str:
    """The style, if there is one of that name."""
    if style not in STYLES:
        raise FitError(f"There is no style {style!r}. Use one of: {', '.join(STYLES)}.")
    return style


def callout(
    size: Decimal,
    tolerances: Sequence[Tolerance],
    style: str,
    notation: Notation,
    envelope: bool = False,
    one_line: bool = False,
    labels: Sequence[str] = (),
) -> Callout:
    """The callout of one feature, or of a hole and its shaft."""
    one_line = one_line or envelope or style == "inline"  # nothing can follow a stack
    names = [tolerance.text if tolerance.form == CLASS and "only" not in style else "" for tolerance in tolerances]
    as_limits = "limits" in style or any(tolerance.form == LIMITS for tolerance in tolerances)
    values = [
        (tolerance.text,) if tolerance.form in (MAX, MIN) else zone_text(tolerance.at(size), notation, as_limits)
        for tolerance in tolerances
    ]
    shows_size = any(names) or not as_limits or any(tolerance.form in (MAX, MIN) for tolerance in tolerances)
    head = notation.size(size) if shows_size else ""
    unit = f" {notation.unit}" if notation.marked and notation.unit != DEGREES else ""
    last = " Ⓔ" if envelope else ""
    if style == "class" and all(names):
        return Callout(head, f"{unit} {'/'.join(names)}{last}")
    if len(tolerances) == 2:
        tags = labels or (("", "") if all(names) else (HOLE, SHAFT))
        lines = [_line(tag, name, value) for tag, name, value in zip(tags, names, values)]
        if one_line:
            return Callout(head, f"{unit} {lines[0]} / {lines[1]}{last}")
        return Callout(head, unit, *lines)
    name, value = names[0], values[0]
    if one_line or len(value) == 1:
        line = _line("", name, value)
        return Callout(head, f"{unit} {line}{last}" if head else line + unit + last)
    if name:
        return Callout(head, f"{unit} {name}", f"({value[0]})", f"({value[1]})")
    return Callout(head, unit, *value) if head else Callout("", "", value[0] + unit, value[1] + unit)


def zone_text(zone: Limits, notation: Notation, as_limits: bool = False) -> tuple[str, ...]:
    """Upper and lower deviation or limit as printed; one ± value when the deviations are symmetric."""
    upper, lower = (zone.maximum, zone.minimum) if as_limits else (zone.upper, zone.lower)
    if notation.unit == INCHES:
        upper, lower, decimals = _inches_inside(upper, lower)
    else:
        decimals = max(places(upper), places(lower), 3 if zone.tolerance_class else 0)

    def write(value: Decimal) -> str:
        if notation.unit == DEGREES and value:
            return ("" if as_limits else "+" if value > 0 else "-") + degrees_text(value)
        return notation.local(text(value, decimals) if as_limits else signed(value, decimals))

    if upper == -lower:
        return ("±" + write(upper)[1:],)
    return write(upper), write(lower)


def _line(label: str, name: str, value: tuple[str, ...]) -> str:
    figures = "/".join(value)
    return " ".join(filter(None, (label, name, f"({figures})" if name else figures)))


def _inches_inside(upper: Decimal, lower: Decimal) -> tuple[Decimal, Decimal, int]:
    """Round into the zone, with the decimals it takes to keep most of it."""
    upper, lower = upper / INCH, lower / INCH
    decimals = 4
    while True:
        step = Decimal(1).scaleb(-decimals)
        high, low = upper.quantize(step, ROUND_FLOOR), lower.quantize(step, ROUND_CEILING)
        if high - low >= (upper - lower) * Decimal("0.7"):
            return high, low, decimals
        decimals += 1
