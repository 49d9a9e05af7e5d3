"""What a FreeCAD file holds, read without FreeCAD, to compare with what FreeCAD makes of it."""

from __future__ import annotations

import zipfile
import zlib
from dataclasses import dataclass
from xml.etree import ElementTree

from ..engine.errors import FitError

_PROXY = "Properties/Property[@name='Proxy']/Python[@module]"
_SHAPE = "Properties/Property[@name='Shape']/Part[@file]"


@dataclass(frozen=True)
class Contents:
    """The names of the objects in a file, of those that an add-on's Python class drives, and of those with a shape."""

    objects: set[str]
    scripted: set[str]
    shaped: set[str]


def read_contents(path: str) -> Contents:
    """List a file's objects, or refuse it as unreadable or damaged."""
    root, empty_shapes = _read_archive(path)
    objects = {element.attrib["name"] for element in root.iterfind("Objects/Object")}
    scripted, shaped = set(), set()
    for element in root.iterfind("ObjectData/Object"):
        if element.find(_PROXY) is not None:
            scripted.add(element.attrib["name"])
        for shape in element.iterfind(_SHAPE):
            if shape.attrib["file"] and shape.attrib["file"] not in empty_shapes:
                shaped.add(element.attrib["name"])
    return Contents(objects, scripted, shaped)


def _read_archive(path: str) -> tuple[ElementTree.Element, set[str]]:
    """The document's XML, and the names of the archive's members that hold no shape."""
    try:
        with zipfile.ZipFile(path) as archive:
            damaged = archive.testzip()
            empty_shapes = {member.filename for member in archive.infolist() if _is_empty_shape(archive, member)}
            root = ElementTree.fromstring(archive.read("Document.xml"))
    except (FileNotFoundError, PermissionError):  # the runner has seen it, so a sandbox may be in the way
        raise FitError(
            "FreeCAD is not allowed to read this file. Check its permissions; "
            "for a Snap or Flatpak, move it to a folder of your home that is not hidden."
        ) from None
    except (OSError, KeyError, zipfile.BadZipFile, ElementTree.ParseError, zlib.error, EOFError) as error:
        raise FitError(f"This is not a readable FreeCAD file ({error}). Restore it from a backup.") from None
    if damaged:
        raise FitError(f"This file is damaged in {damaged}. Restore it from a backup.")
    return root, empty_shapes


def _is_empty_shape(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
    """No shape is saved as no bytes, or as a bare header."""
    return member.file_size == 0 or (member.file_size < 1000 and b"TShapes 0" in archive.read(member))
