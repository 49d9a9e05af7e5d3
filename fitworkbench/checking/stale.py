"""Callouts and symbols that are stale or broken: they do not say what they should."""

from __future__ import annotations

from functools import partial
from typing import Iterator

from ..actions.annotate import refresh
from ..callouts.drawing import Drawing
from ..following import symbols
from ..following.follow import UNREADABLE
from .finding import ERROR, WARNING, Finding, Fix
from .review import Review

_ORPHANED = "Its record, view or box is gone, so it no longer follows. Refresh."


def findings(review: Review) -> Iterator[Finding]:
    """Callouts and symbols against what they should be."""
    drawing = review.drawing
    update = partial(refresh, drawing.doc)  # one fix for all, so that it runs once
    for obj in drawing.unreadable:
        yield Finding(ERROR, "unreadable", obj, f"It {UNREADABLE}")
    for obj in drawing.orphans + symbols.orphans(drawing.doc):
        yield Finding(ERROR, "stale", obj, _ORPHANED, update)
    yield from _uncomputed_parts(drawing, update)
    yield from _callouts(drawing, update)
    yield from _symbols(drawing, update)


def _uncomputed_parts(drawing: Drawing, update: Fix) -> Iterator[Finding]:
    parts = {resolved.part for resolved in drawing.resolved.values() if resolved.part is not None}
    for part in parts:
        states = {state for obj in (part, *part.OutListRecursive) for state in obj.State}
        if "Invalid" in states:
            message = "It fails to compute, so its callouts may be stale. Repair it, then Refresh."
            yield Finding(ERROR, "not-recomputed", part, message)
        elif "Touched" in states:
            message = "It has changes that are not computed, so its callouts may be stale. Refresh."
            yield Finding(ERROR, "not-recomputed", part, message, update)


def _callouts(drawing: Drawing, update: Fix) -> Iterator[Finding]:
    for callout in drawing.dimensions:
        dimension = callout.dimension
        if callout.problem:
            yield Finding(ERROR, "broken", dimension, callout.problem.message)
            if not callout.is_current:
                yield Finding(ERROR, "stale", dimension, "It does not yet show that it is broken. Refresh.", update)
        elif not callout.is_current:
            if callout.references:
                message = "It points at another feature. Refresh."
            else:
                message = "It does not say what its fit and the model require. Refresh."
            yield Finding(ERROR, "stale", dimension, message, update)
        elif callout.is_drawn and not callout.text.literal and not dimension.getRawValue():
            yield Finding(ERROR, "stale", dimension, "It has not measured its edges. Refresh.", update)


def _symbols(drawing: Drawing, update: Fix) -> Iterator[Finding]:
    for expected in symbols.expected_symbols(drawing, as_drawn=False):
        if expected.problem:
            yield Finding(ERROR, "broken", expected.symbol, expected.problem.message)
        elif not expected.is_current:
            yield Finding(ERROR, "stale", expected.symbol, "It has not followed its target. Refresh.", update)
        elif not expected.is_steady:
            message = "FreeCAD 1.1 may snap it into line with a view, and so off its target. Refresh."
            yield Finding(WARNING, "may-snap", expected.symbol, message, update)
