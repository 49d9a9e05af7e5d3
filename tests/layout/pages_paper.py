"""What an exported page has on it besides strokes: the extent of its texts, its frame and its title block."""

import copy
import re
from dataclasses import dataclass
from xml.etree import ElementTree

from PySide import QtGui

import strokes

DOTS = 3  # to a mm
GRAZE = 0.1  # by which ink may enter a box unnoticed


@dataclass(frozen=True)
class Box:
    """A rectangle between two corners, which are measured from an origin along a direction."""

    low: complex
    high: complex
    origin: complex = 0
    way: complex = 1

    @property
    def corners(self):
        own = (self.low, complex(self.high.real, self.low.imag), self.high, complex(self.low.real, self.high.imag))
        return [self.origin + corner * self.way for corner in own]

    @property
    def middle(self):
        return self.origin + (self.low + self.high) / 2 * self.way

    @property
    def edges(self):
        corners = self.corners
        return list(zip(corners, corners[1:] + corners[:1]))

    def holds(self, point):
        return self.is_hit((point, point))

    def is_hit(self, piece):
        start, end = ((point - self.origin) / self.way for point in piece)
        first, last = 0, 1
        for axis in ("real", "imag"):
            at, step, low, high = (getattr(value, axis) for value in (start, end - start, self.low, self.high))
            enters, leaves = sorted((limit - at) / (step or 1e-12) for limit in (low + GRAZE, high - GRAZE))
            first, last = max(first, enters), min(last, leaves)
            if first > last:
                return False
        return True

    def overlaps(self, other):
        return any(map(self.is_hit, other.edges)) or other.holds(self.middle)


@dataclass(frozen=True)
class Template:
    frame: Box
    title_block: list  # upright strips, since a projection symbol may stand above the rest
    lettering: list  # the dots that its texts blacken


def box_of(words):
    font = QtGui.QFont("osifont")
    font.setPixelSize(200)
    ink, unit = QtGui.QFontMetricsF(font).tightBoundingRect(words.text), words.em / 200
    low, high = complex(ink.left(), -ink.bottom()), complex(ink.right(), -ink.top())
    return Box(low * unit, high * unit, words.start, words.way)


def template_of(root):
    """From a picture of the template's layer, since every template is built in its own way."""
    rows, unlettered = _picture(root, {"DrawingContent"}), _picture(root, {"DrawingContent", "text"})
    width, height = len(rows[0]), len(rows)
    joined = b"".join(unlettered)
    bottom, top = _innermost_rules(unlettered)
    left, right = _innermost_rules([joined[x::width] for x in range(width)])
    block, lettering = [], []
    for y in range(bottom + 2 * DOTS, height * 2 // 5):
        found = [match.start() for match in re.finditer(b"#", rows[y])]
        inside = [x for x in found if left + 2 * DOTS < x < right - 2 * DOTS]
        block += [(x, y) for x in inside if abs(x - width / 2) > 2 * DOTS]  # less the centring mark
        lettering += [complex(x, y) / DOTS for x in inside if unlettered[y][x] != rows[y][x]]
    frame = Box(complex(left, bottom) / DOTS, complex(right + 1, top + 1) / DOTS)
    return Template(frame, _strips(block, bottom), lettering)


def _strips(dots, bottom):
    left, wide = min(x for x, _ in dots), 2 * DOTS
    tops = {x - (x - left) % wide: y + 1 for x, y in dots}  # the dots come from the bottom up
    return [Box(complex(x, bottom) / DOTS, complex(x + wide + 1, top) / DOTS) for x, top in tops.items()]


def _innermost_rules(lines):
    rules = [at for at, line in enumerate(lines) if line.count(b"#") > 0.8 * len(line)]
    return max(at for at in rules if at < len(lines) / 2), min(at for at in rules if at > len(lines) / 2)


def _picture(root, without):
    """Rows from the bottom up, with # for a dark dot."""
    root = copy.deepcopy(root)
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
        element[:] = [child for child in element if not without & {child.get("id"), child.tag.rpartition("}")[2]}]
    width, height = (round(float(re.match(strokes.NUMBER, root.get(name))[0]) * DOTS) for name in ("width", "height"))
    root.attrib.update(width=str(width), height=str(height))
    image = QtGui.QImage(width, height, QtGui.QImage.Format_RGB32)
    image.fill(0xFFFFFFFF)
    painter = QtGui.QPainter(image)
    painter.drawImage(0, 0, QtGui.QImage.fromData(ElementTree.tostring(root), "svg"))
    painter.end()
    dots = bytes(image.constBits())[1::4].translate(b"#" * 215 + b" " * 41)
    return [dots[y * width : (y + 1) * width] for y in reversed(range(height))]
