"""Dimensions that cannot be read: their number is none, or their tolerance is typed in a way that we cannot follow."""

from __future__ import annotations

from typing import Iterator

from ..actions.typed_text import RETYPE, unread_in
from ..callouts import links
from ..views import pages
from ..views.readings import NO_NUMBER, prints_no_number
from .finding import ERROR, WARNING, Finding
from .review import Review


def findings(review: Review) -> Iterator[Finding]:
    """Every dimension on a page, the author's and ours."""
    for view in review.drawing.maps.all:
        for dimension in pages.dimensions_of(view.view):
            if prints_no_number(dimension):
                yield Finding(ERROR, "no-number", dimension, NO_NUMBER)
            unread = unread_in(dimension, view)
            if unread and links.is_ours(dimension):
                yield Finding(ERROR, "conflict", dimension, f"'{unread}' is typed beside its tolerance. Delete that.")
            elif unread:
                message = f"'{unread}' looks like a tolerance, but cannot be read, so it is not checked. {RETYPE}."
                yield Finding(WARNING, "unread-tolerance", dimension, message)
