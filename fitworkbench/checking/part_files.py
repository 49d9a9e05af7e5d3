"""A document against the files of its linked parts, and against the other open documents that tolerance its parts."""

from __future__ import annotations

import re
from typing import Iterator

import FreeCAD as App

from ..actions.part_files import PartFile, read_open, read_part_files
from ..actions.statements import Statements, may_tolerance, statements
from ..host import Document, Object
from .finding import ERROR, WARNING, Finding
from .review import Review


def findings(review: Review) -> Iterator[Finding]:
    """Disagreements between files, fits that a part's own drawing lacks, and files that cannot be read."""
    doc = review.drawing.doc
    yield from _missing_files(doc)
    if len(App.listDocuments()) == 1:
        return
    own = statements(review.drawing, review.claims)
    parts = [App.getDocument(address.document).getObject(address.part) for address in own]
    files = read_part_files(doc, parts)
    others = [read_open(other) for other in _open_sharers(doc, own) if other.Name not in files]
    found: list[Finding] = []
    for file in (*files.values(), *others):
        found += _disagreements(doc, own, file)
    for name, file in files.items():
        found += _gaps(doc, own, name, file)
    yield from dict.fromkeys(found)  # the features of a pattern have one finding


def _open_sharers(doc: Document, own: Statements) -> Iterator[Document]:
    """The other wholly open documents that are built from a file whose features this one tolerances."""
    homes = {address.document for address in own}
    for other in App.listDocuments().values():
        if other == doc or other.Partial or not may_tolerance(other):
            continue
        if homes & {source.Name for source in other.getDependentDocuments()}:
            yield other


def _disagreements(doc: Document, own: Statements, file: PartFile) -> Iterator[Finding]:
    for address, given in own.items():
        for ours in given:
            for theirs in file.statements.get(address, ()):
                if not ours.agrees_with(theirs):
                    message = (
                        f"It gives the {ours.feature} {ours}, but {file.name} gives it {theirs}. "
                        "Change one of them; Add Fit in the assembly can write both."
                    )
                    yield Finding(ERROR, "files-disagree", doc.getObject(ours.giver), message)


def _gaps(doc: Document, own: Statements, name: str, file: PartFile) -> Iterator[Finding]:
    """What a part's file leaves unsaid, or cannot be asked."""
    for address, (ours, *_) in own.items():
        if address.document != name:
            continue
        giver = doc.getObject(ours.giver)
        if file.problem:
            message = f"It cannot be compared with {file.name}. {file.problem}"
            yield Finding(WARNING, "part-file-unread", giver, message)
        elif address.part in file.shown and not any(said.is_drawn for said in file.statements.get(address, ())):
            message = (
                f"It gives the {ours.feature} {ours}, which the drawing in {file.name} lacks. "
                "Add Fit can write it there too."
            )
            yield Finding(WARNING, "not-in-part-file", giver, message)


def _missing_files(doc: Document) -> Iterator[Finding]:
    """Links that lead nowhere, here or in the subassemblies that are linked in."""
    for obj in doc.Objects:
        if not hasattr(obj, "LinkedObject"):
            continue
        for path in dict.fromkeys(filter(None, map(_missing_file, (obj, *obj.OutListRecursive)))):
            message = f"Its part in {path} cannot be read, so its fits cannot be compared. Restore that file."
            yield Finding(WARNING, "part-file-unread", obj, message)


def _missing_file(obj: Object) -> str:
    """The file that a broken link names. Only the link's saved form still has it."""
    if getattr(obj, "LinkedObject", True):
        return ""
    named = re.search(r'<XLink file="([^"]+)"', obj.Content)
    return named[1] if named else ""
