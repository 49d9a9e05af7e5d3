"""Leaders that, as they print, do not end on their targets."""

from __future__ import annotations

import cmath
import math
from typing import Iterator

from ..following.expected_symbol import ExpectedSymbol
from ..following.symbols import expected_symbols
from ..views import pages
from .finding import ERROR, Finding
from .review import Review

_ON_TARGET = 0.5  # mm of paper


def findings(review: Review) -> Iterator[Finding]:
    """A leader that merely lags behind its target is `stale`, and is not told twice."""
    for expected in expected_symbols(review.drawing, as_drawn=False):
        has_leader = expected.view is not None and not expected.problem and expected.symbol.Visibility
        fault = _fault(expected) if has_leader and expected.is_current else ""
        if fault:
            yield Finding(ERROR, "off-target", expected.symbol, fault)


def _fault(expected: ExpectedSymbol) -> str:
    symbol = expected.symbol
    for target in (expected.view, getattr(symbol, "FitDimension", None)):
        if target is not None and not target.Visibility:
            return f"Its leader ends on {target.Label}, which is hidden. Show that, or hide this too."
    # TechDraw turns and scales the whole picture, leader and all, around X and Y.
    to_tip = expected.tip - pages.own_position(symbol)
    printed = to_tip * cmath.rect(symbol.Scale, math.radians(symbol.Rotation.Value))
    miss = abs(printed - to_tip)
    if miss > _ON_TARGET:
        return f"Its leader ends {miss:.1f} mm off its target. Set its rotation to 0 and its scale to 1."
    return ""
