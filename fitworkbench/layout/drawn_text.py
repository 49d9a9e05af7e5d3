"""How large this FreeCAD sets the text of notes, balloons, captions and letters, as measured on exported pages."""

from __future__ import annotations

from typing import Any

from .. import host
from ..artwork.lettering import CAP_HEIGHT, text_width
from ..host import Object
from .sheet import LABEL, Patch

EM = 1.34 if host.TEXT_SIZE_IS_CAP_HEIGHT else 1.0  # for a font size of 1


def shown(obj: Object, name: str, default: Any) -> Any:
    """A setting of how an object looks. The console has none of these."""
    value = getattr(getattr(obj, "ViewObject", None), name, default)
    return getattr(value, "Value", value)


def words(text: str, em: float, centre: complex, way: complex = 1 + 0j) -> Patch:
    """One line of text, around the middle of its capitals."""
    return Patch(LABEL, centre, complex(text_width(text, em) / 2, em * CAP_HEIGHT / 2 + 0.3), way)


def wrapped(text: str, em: float, width: float) -> list[str]:
    """The lines into which a text breaks at a width. One that is not positive is no limit."""
    first, *others = text.split(" ")
    lines = [first]
    for word in others:
        if 0 < width < text_width(f"{lines[-1]} {word}", em):
            lines.append(word)
        else:
            lines[-1] += f" {word}"
    return lines
