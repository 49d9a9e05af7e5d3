"""Reads the tolerance that one dimension prints by its author's hand: a class, figures, or something unreadable."""

from __future__ import annotations

import re
from decimal import Decimal

from ..callouts import dimension_text
from ..callouts.dimension_text import Text
from ..engine.callout import INCHES, Notation
from ..engine.fits import Limits
from ..engine.nominal import denoised
from ..engine.numbers import INCH, UNSIGNED, number, plain
from ..engine.typed import PLACEHOLDER, read_text
from ..engine.unread import unread_tolerance
from ..host import Object
from ..views.measures import DIAMETER, LINEAR
from ..views.readings import measured_value
from ..views.view_map import ViewMap

_FIGURE = re.compile(rf"(±|\+/-)?\s?([+-]?)\s?({UNSIGNED})")
_SECOND_LIMIT = re.compile(rf"\s?(?:[/–…-]|\.\.\.?)\s?({UNSIGNED})")
RETYPE = "Retype it right after the size, in Latin letters and with a space after it, or delete it"


def unread_in(dimension: Object, view: ViewMap) -> str:
    """What looks like a tolerance in a dimension but cannot be read; of a callout, in the words around ours."""
    if dimension.Type not in (DIAMETER, *LINEAR):
        return ""
    state = dimension_text.state_of(dimension)
    printed = dimension_text.text_of(dimension)
    places = _words_of(printed) if state is None or state.exact else [(state.prefix, state.suffix)]
    for prefix, suffix in places:
        if not any(character.isalnum() for character in prefix + suffix):
            continue  # measuring is slow
        unread = unread_tolerance(prefix, suffix, denoised(measured_value(dimension, view)))
        if unread:
            return unread
    return ""


def _words_of(printed: Text) -> list[tuple[str, str]]:
    """What is left before and after the size, and in each tolerance slot, once all that we can read is taken out."""
    texts = [printed.format]
    if printed.literal_tolerances:
        texts += ["%f " + printed.over, "%f " + printed.under]
    return [(typed.prefix, typed.suffix) for typed in map(read_text, texts)]


def classes_in_tolerance_slots(printed: Text) -> str:
    """The classes typed where the upper and lower deviations go, as in "H7/g6"."""
    if not printed.literal_tolerances:
        return ""
    classes = [read_text("%f " + slot).classes for slot in (printed.over, printed.under)]
    return "/".join(filter(None, classes))


def mm_per_unit(notation: Notation) -> Decimal:
    """The length of the unit in which FreeCAD prints sizes."""
    return INCH if notation.unit == INCHES else Decimal(1)


def typed_limits(printed: Text, size: Decimal, per_unit: Decimal) -> Limits | None:
    """The limits that the figures of a dimension give it, if it has any."""
    figures = printed_figures(printed, per_unit) or _limits_as_size(printed, per_unit)
    if len(figures) != 2 or not size:
        return None
    upper, lower = figures
    if lower > size / 2:  # so large a figure is a limit, not a deviation
        return Limits(size, upper - size, lower - size)
    return Limits(size, upper, lower)


def _limits_as_size(printed: Text, per_unit: Decimal) -> tuple[Decimal, ...]:
    """Two limits typed in place of the size, as in "⌀8.1/7.9". They lie close together, unlike 1/2 or 10-32."""
    typed = read_text(printed.format)
    second = _SECOND_LIMIT.match(typed.suffix)
    if not second or typed.size in ("", "?") or PLACEHOLDER.fullmatch(typed.size):
        return ()
    lower, upper = sorted((number(typed.size) * per_unit, number(second[1]) * per_unit))
    return (upper, lower) if upper - lower < upper / 10 else ()


def printed_figures(printed: Text, per_unit: Decimal) -> tuple[Decimal, ...]:
    """The two deviations or limits that a dimension of the user's prints, in mm, the larger first."""
    inline = read_text(printed.format).figures
    if inline or printed.literal_tolerances:
        figures = _read_figures(inline or f"{printed.over} {printed.under}")
        return tuple(sorted((figure * per_unit for figure in figures), reverse=True))
    if not printed.upper and not printed.lower:
        return ()
    upper = _as_printed(number(printed.upper), printed.over, per_unit)
    lower = _as_printed(number(printed.lower), printed.under, per_unit)
    return upper, lower


def _read_figures(literal: str) -> list[Decimal]:
    figures = []
    for plus_minus, sign, digits in _FIGURE.findall(plain(literal)):
        if plus_minus:
            figures += [number(digits), -number(digits)]
        else:
            figures.append(number(sign + digits))
    if len(figures) == 1:  # a deviation of zero may be left out
        figures.append(Decimal(0))
    return figures


def _as_printed(deviation: Decimal, format_spec: str, per_unit: Decimal) -> Decimal:
    """What counts is what the format leaves of a number: two decimals print +0.021 as +0.02."""
    decimals = re.search(r"%[^a-z]*\.(\d+)[fw]", format_spec)
    if decimals is None:
        return deviation
    return round(deviation / per_unit, int(decimals[1])) * per_unit
