"""Line drawings in page mm, y up, and their SVG."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass, field, replace
from xml.sax.saxutils import escape

from .lettering import CAP_HEIGHT, text_width

# TechDraw up to 1.0 reads a symbol's size in whole mm, makes whole pixels of it at 90 dpi, and draws them at 96.
# Later versions draw one unit of the viewBox as one mm. Sizing the viewBox to those pixels suits both.
_READ_PX_PER_MM, _DRAWN_PX_PER_MM = 3.543307, 3.78


@dataclass(frozen=True)
class _Stroke:
    points: tuple[complex, ...]
    filled: bool = False
    radius: float = 0.0  # a circle around the one point
    text: str = ""  # or text from the first point along the baseline to the second, as high as `radius`


@dataclass
class Pen:
    """Collects strokes. `height` is that of capitals; lines are a tenth of it."""

    height: float
    strokes: list[_Stroke] = field(default_factory=list)

    def line(self, *points: complex, filled: bool = False) -> None:
        self.strokes.append(_Stroke(points, filled))

    def box(self, low: complex, high: complex) -> None:
        self.line(low, complex(high.real, low.imag), high, complex(low.real, high.imag), low)

    def circle(self, centre: complex, radius: float, filled: bool = False) -> None:
        self.strokes.append(_Stroke((centre,), filled, radius))

    def arc(self, centre: complex, radius: float, start: float, end: float) -> None:
        """An arc between two angles in degrees."""
        self.line(*(centre + cmath.rect(radius, math.radians(start + (end - start) * step / 24)) for step in range(25)))

    def arrow(self, tip: complex, back: complex, length: float, spread: float = 0.17) -> None:
        """A filled head whose tail lies along the unit vector `back`."""
        base = tip + back * length
        self.line(tip, base + back * 1j * length * spread, base - back * 1j * length * spread, tip, filled=True)

    def text(self, text: str, start: complex) -> float:
        """Write from a point of the baseline; return the width."""
        width = text_width(text, self.height / CAP_HEIGHT)
        if text.strip():
            self.strokes.append(_Stroke((start, start + width), radius=self.height, text=text))
        return width

    def add(self, other: Pen, at: complex = 0j, turn: complex = 1 + 0j) -> None:
        self.strokes += [
            replace(each, points=tuple(at + turn * point for point in each.points)) for each in other.strokes
        ]

    @property
    def bounds(self) -> tuple[complex, complex]:
        points: list[complex] = []
        for each in self.strokes:
            if each.text:
                up = (each.points[1] - each.points[0]) / abs(each.points[1] - each.points[0]) * 1j * each.radius
                points += [point + up * share for point in each.points for share in (-0.3, 1.05)]
            else:
                points += [point + each.radius * corner for point in each.points for corner in (1 + 1j, -1 - 1j)]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return complex(min(xs), min(ys)), complex(max(xs), max(ys))

    def svg(self, centre: complex | None = None) -> str:
        """The picture, around its middle or another centre."""
        low, high = self.bounds
        centre = (low + high) / 2 if centre is None else complex(round(centre.real, 3), round(centre.imag, 3))
        off = (low + high) / 2 - centre
        size = high - low + 2 * complex(abs(off.real), abs(off.imag))
        stated = [math.ceil((length + 2) * _DRAWN_PX_PER_MM / _READ_PX_PER_MM) for length in (size.real, size.imag)]
        width, height = (int(length * _READ_PX_PER_MM) / _DRAWN_PX_PER_MM for length in stated)
        shapes = "\n".join(_element(each, centre - complex(width, -height) / 2) for each in self.strokes)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" version="1.1" width="{stated[0]}mm" height="{stated[1]}mm" '
            f'viewBox="0 0 {width:.4f} {height:.4f}">\n<g fill="none" stroke="#000" '
            f'stroke-width="{self.height / 10:.3f}" stroke-linecap="round" stroke-linejoin="round">\n'
            f"{shapes}\n</g>\n</svg>\n"
        )


def _element(stroke: _Stroke, corner: complex) -> str:
    points = [(f"{(point - corner).real:.2f}", f"{(corner - point).imag:.2f}") for point in stroke.points]
    (x, y), fill = points[0], ' fill="#000"' * stroke.filled
    if stroke.text:
        # Qt hints small type to whole pixels, so it is set large and scaled down.
        angle = -math.degrees(cmath.phase(stroke.points[1] - stroke.points[0])) + 0.0
        return (
            f'<text transform="translate({x},{y}) rotate({angle:.2f}) scale({stroke.radius / CAP_HEIGHT / 100:.5f})" '
            f'font-family="osifont" font-size="100" fill="#000" stroke="none" xml:space="preserve">'
            f"{escape(stroke.text)}</text>"
        )
    if stroke.radius:
        return f'<circle cx="{x}" cy="{y}" r="{stroke.radius:.2f}"{fill}/>'
    return f'<path d="M{" L".join(",".join(point) for point in points)}"{fill}/>'
