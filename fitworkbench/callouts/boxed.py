"""What a dimension that we have boxed as theoretically exact should say: its author's text, or that it is broken."""

from __future__ import annotations

from dataclasses import replace

from ..engine.typed import BROKEN, read_text
from ..views.loose_edges import saved_edges
from ..views.measures import references
from . import dimension_text
from .expected_callout import ExpectedCallout, LinkedDimension


def expected_boxed(linked: LinkedDimension) -> ExpectedCallout:
    """The dimension as it should be. Its `loose_reading` must have been taken."""
    dimension, view, reading = linked.dimension, linked.view, linked.loose_reading
    assert reading is not None
    text = dimension_text.authors_text(dimension, linked.state)
    state = replace(linked.state, original=text, problem=reading.problem.words if reading.problem else "")
    if reading.problem:
        sign = read_text(text.format).prefix
        text = text._replace(format=f"{sign}? {BROKEN}: {reading.problem.words}!", literal=True)
    elif view.linework.edges:
        state = replace(state, anchor=saved_edges(reading.references or references(dimension), view))
    return ExpectedCallout(dimension, view, linked.records, state, text, reading.references, 0, reading.problem)
