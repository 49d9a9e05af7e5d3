"""One action, one undo step, all or nothing."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Iterator

import FreeCAD as App

from ..engine.errors import FitError
from ..host import Document

_depth = 0


def acting() -> bool:
    """Whether the changes being made are the workbench's own."""
    return _depth > 0


@contextmanager
def unobserved() -> Iterator[None]:
    """Keep the observer from reacting to our own changes."""
    global _depth
    _depth += 1
    try:
        yield
    finally:
        _depth -= 1


@contextmanager
def undo_step(doc: Document, name: str) -> Iterator[None]:
    """Make the block one undo step. Inside a step that the caller opened, it becomes part of that one."""
    with unobserved():
        if doc.HasPendingTransaction:
            yield
            return
        mode, callers = doc.UndoMode, App.getActiveTransaction()
        doc.UndoMode = 1  # the console starts without undo, and rolling back needs it
        if not callers:
            doc.openTransaction(name)
        try:
            yield
        except BaseException:
            doc.abortTransaction()
            App.closeActiveTransaction(True)
            raise
        else:
            if not callers:
                doc.commitTransaction()
                App.closeActiveTransaction()  # a step in which nothing changed would stay open
        finally:
            if not mode:
                doc.UndoMode = 0


def require_document(doc: object) -> Document:
    """The document, if it is one and is open."""
    try:
        if isinstance(doc, App.Document) and doc.Name:
            return doc
    except (ReferenceError, RuntimeError):
        pass
    raise FitError("Expected an open document, such as App.ActiveDocument.")
