"""Boxes dimensions as theoretically exact."""

from __future__ import annotations

from typing import Any

from ..callouts import dimension_text, links
from ..engine.errors import FitError
from ..following.undo import undo_step
from ..host import Object
from ..views import pages
from . import size_targets


def exact(target: Any, boxed: bool = True) -> list[Object]:
    """Box dimensions as theoretically exact (ISO 1101:2017), or unbox them.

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
        For anything but a dimension, or for boxing one that has a tolerance.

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
        if boxed and (links.is_ours(obj) or dimension_text.has_own_tolerance(dimension_text.text_of(obj))):
            raise FitError(f"{obj.Label} has a tolerance, which a theoretically exact size cannot. Remove it first.")
    with undo_step(doc, "Theoretically Exact"):
        for dimension in dimensions:
            if dimension.TheoreticalExact != bool(boxed):
                dimension.TheoreticalExact = bool(boxed)
                pages.redraw(dimension)
    return dimensions
