"""Where a page's template has its title block."""

from __future__ import annotations

import re
from typing import Iterator, NamedTuple
from xml.etree import ElementTree

from ..host import Object

_NUMBER = r"[-+]?(?:\d*\.\d+|\d+\.?)(?:[eE][-+]?\d+)?"
_ISO_7200 = complex(190, 70)  # the block's width of 180 mm, its usual height, and the margin


class TemplateInk(NamedTuple):
    """Each is a lower left and an upper right corner."""

    frame: tuple[complex, complex]  # the area to draw in
    blocks: list[tuple[complex, complex]]  # the title block first, and whatever else stands inside the frame


def template_ink(template: Object | None, size: complex) -> TemplateInk:
    """What a page's template prints."""
    block = _title_block(template)
    if block is None:
        return TemplateInk((11 + 11j, size - 11 - 11j), [])
    return TemplateInk((21 + 11j, size - 11 - 11j), [block])


def _title_block(template: Object | None) -> tuple[complex, complex] | None:
    """The lower left and upper right corner around the editable fields in the lower half of the sheet."""
    if template is None or not getattr(template, "EditableTexts", None):
        return None
    width, height = template.Width.Value, template.Height.Value
    try:
        root = ElementTree.parse(template.PageResult).getroot()
        scale = width / float(re.findall(_NUMBER, root.get("viewBox") or f"0 0 {width}")[2])
        fields = [complex(at.real * scale, height - at.imag * scale) for at in _fields(root, 1 + 1j, 0j)]
    except (OSError, ElementTree.ParseError, ValueError, LookupError, ZeroDivisionError):
        fields = []
    fields = [at for at in fields if 0 < at.imag < height / 2 and max(width - 200, 0) < at.real < width]
    if not fields:
        return complex(width - _ISO_7200.real, 0), complex(width, _ISO_7200.imag)
    left = min(at.real for at in fields) - 4
    # Fields of ISO 7200 blocks are often centred, so the leftmost says little about where the block starts.
    left = width - _ISO_7200.real - 1 if left < width - 155 else left
    return complex(left, 0), complex(width, max(at.imag for at in fields) + 12.5)


def _fields(element: ElementTree.Element, scale: complex, shift: complex) -> Iterator[complex]:
    def mapped(x: float, y: float) -> complex:
        return shift + complex(x * scale.real, y * scale.imag)

    for name, arguments in re.findall(r"(translate|scale|matrix)\s*\(([^)]*)\)", element.get("transform", "")):
        values = [float(value) for value in re.findall(_NUMBER, arguments)]
        if name == "translate":
            values = [1, 0, 0, 1, values[0], values[1] if len(values) > 1 else 0]
        elif name == "scale":
            values = [values[0], 0, 0, values[-1], 0, 0]
        shift, scale = mapped(values[4], values[5]), complex(scale.real * values[0], scale.imag * values[3])
    if any(name.endswith("}editable") for name in element.attrib):
        yield mapped(*(float(re.findall(_NUMBER, element.get(name, "0"))[0]) for name in "xy"))
    for child in element:
        yield from _fields(child, scale, shift)
