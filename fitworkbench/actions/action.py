"""What every action does before and after its own work."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Iterator, Sequence

from .. import host, startup
from ..callouts.drawing import Drawing
from ..engine.errors import FitError
from ..following.follow import follow
from ..following.observer import observer
from ..following.undo import require_document, undo_step, unobserved
from ..host import Document, Object
from ..model import records
from ..model.saved import put
from ..views import pages

DECIMAL_SIGNS = ("", ".", ",")  # the preference's choices; the first follows FreeCAD


def current_drawing(doc: Document, targets: Sequence[Object] = ()) -> Drawing:
    """Survey a document to act on it, once its targets and views are computed and followed."""
    with unobserved():
        host.wait_for_views()
        wanted = [*targets, *pages.views(doc)]
        inputs = {each for obj in wanted for each in (obj, *obj.OutListRecursive)}
        if any("Touched" in each.State for each in inputs):
            doc.recompute()
        observer().finish(doc)
        return Drawing(doc, observer().settle(doc))


@contextmanager
def action(drawing: Drawing, name: str, follows_itself: bool = False) -> Iterator[None]:
    """One undo step that starts and ends with everything followed."""
    startup.install()
    with undo_step(drawing.doc, name):
        if drawing.resolved or drawing.orphans:
            follow(drawing.doc, drawing.maps)
        yield
        if not follows_itself:
            observer().followed(follow(drawing.doc, drawing.maps))


def preferred_decimal_sign() -> str:
    """The sign that a document gets with its first record."""
    return DECIMAL_SIGNS[int(host.settings().GetInt("DecimalSign", 0)) % len(DECIMAL_SIGNS)]


def file_records(doc: Document, new: list[Object]) -> None:
    """Put new records in the folder. A document keeps the decimal sign it was first drawn with."""
    if new:
        folder = records.folder(doc, preferred_decimal_sign())
        folder.Group = [*folder.Group, *new]
        folder.purgeTouched()


def set_decimal_sign(doc: Document, sign: str) -> None:
    """Write a document's callouts with "." or ",", or with "" as FreeCAD writes its other dimensions."""
    if sign not in DECIMAL_SIGNS:
        raise FitError(f"The decimal sign is '.', ',' or '' to follow FreeCAD, not {sign!r}.")
    with action(current_drawing(require_document(doc)), "Decimal Sign"):
        for folder in records.folders(doc):
            put(folder, "DecimalSign", sign)
