"""Boxes dimensions as theoretically exact."""

from __future__ import annotations

from typing import Any

from ..callouts import dimension_text, links
from ..callouts.dimension_text import CalloutState
from ..callouts.drawing import Drawing
from ..engine.errors import FitError
from ..engine.nominal import denoised
from ..engine.numbers import text
from ..following import symbols
from ..following.follow import UNREADABLE
from ..following.undo import unobserved
from ..host import Object
from ..model import records
from ..model.records import ExactSpec, Record
from ..model.saved import put
from ..views import pages
from ..views.loose_edges import saved_edges
from ..views.measures import references
from ..views.readings import measured_value
from ..views.view_map import SAME_SIZE
from . import size_targets
from .action import action, current_drawing, file_records


def exact(target: Any, boxed: bool = True) -> list[Object]:
    """Box dimensions as theoretically exact (ISO 1101:2017), or unbox them.

    From then on a boxed dimension stays on its own features as the model changes, or says BROKEN.

    Parameters
    ----------
    target : Object or list of Object
        The dimensions.
    boxed : bool
        False takes the box off again.

    Returns
    -------
    list of Object
        The dimensions.

    Raises
    ------
    FitError
        For anything but a dimension, or for boxing one that has a tolerance or measures nothing.

    Examples
    --------
    >>> import fitworkbench as fw
    >>> from fitworkbench.example import example_document
    >>> doc = example_document()
    >>> [dimension.TheoreticalExact for dimension in fw.exact(doc.Dimension)]
    [True]
    """
    items = size_targets.items(target)
    doc = size_targets.document_of(items)
    dimensions = size_targets.objects_of(items)
    for obj in dimensions:
        if not obj.isDerivedFrom(pages.DIMENSION):
            raise FitError(f"{obj.Label} is not a dimension. Select the dimensions to box.")
    with unobserved():
        drawing = current_drawing(doc, dimensions)
        if boxed:
            _box([obj for obj in dimensions if not dimension_text.is_exact(obj)], drawing)
        else:
            _unbox(dimensions, drawing)
    return dimensions


def require_size(dimension: Object, drawing: Drawing) -> str:
    """What a dimension measures, as a record holds it; refuses one that could not be followed."""
    view = pages.view_of(dimension)
    size = 0.0 if view is None else measured_value(dimension, drawing.maps[view])
    if not size >= SAME_SIZE:
        raise FitError(
            f"{dimension.Label} measures nothing on lines, circles or vertices of a view, so it cannot follow the "
            "model. Repair its references first."
        )
    return text(denoised(size))


def _box(dimensions: list[Object], drawing: Drawing) -> None:
    for obj in dimensions:
        if obj in drawing.unreadable:
            raise FitError(f"{obj.Label} {UNREADABLE}")
        if links.is_ours(obj) or dimension_text.has_own_tolerance(dimension_text.text_of(obj)):
            raise FitError(f"{obj.Label} has a tolerance, which a theoretically exact size cannot. Remove it first.")
    sizes = [require_size(dimension, drawing) for dimension in dimensions]
    doc = drawing.doc
    with action(drawing, "Theoretically Exact"):
        for dimension, size in zip(dimensions, sizes):
            was_boxed = not put(dimension, "TheoreticalExact", True)
            anchor = saved_edges(references(dimension), drawing.maps[pages.view_of(dimension)])
            state = CalloutState(dimension_text.text_of(dimension), anchor=anchor, exact=True, was_boxed=was_boxed)
            record = records.create(doc, records.free_names(doc), Record(ExactSpec(size)), None)
            file_records(doc, [record])
            links.link(dimension, [record], state)
            pages.redraw(dimension)


def _unbox(dimensions: list[Object], drawing: Drawing) -> None:
    with action(drawing, "Theoretically Exact"):
        for dimension in dimensions:
            if put(dimension, "TheoreticalExact", False):
                pages.redraw(dimension)
            if dimension_text.is_exact(dimension):
                symbols.release(dimension)
