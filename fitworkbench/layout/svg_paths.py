"""The geometry of SVG: numbers, transforms and path data. Points are complex, in the picture's own units."""

from __future__ import annotations

import cmath
import math
import re
from typing import Iterator, NamedTuple

NUMBER = r"[-+]?(?:\d*\.\d+|\d+\.?)(?:[eE][-+]?\d+)?"
_ARGUMENT_COUNTS = {"M": 2, "L": 2, "H": 1, "V": 1, "C": 6, "S": 4, "Q": 4, "T": 2, "A": 7}
_GAP = r"[\s,]*"
# An arc's two flags are single digits, which need nothing between them.
_ARC = re.compile(_GAP.join([f"({NUMBER})"] * 3 + ["([01])"] * 2 + [f"({NUMBER})"] * 2))
_STEPS = 8


class Transform(NamedTuple):
    """Where the two unit steps and the origin go."""

    x: complex = 1 + 0j
    y: complex = 1j
    origin: complex = 0j

    def at(self, point: complex) -> complex:
        return self.origin + self.x * point.real + self.y * point.imag

    def around(self, inner: Transform) -> Transform:
        """First the inner one, and then this."""
        return Transform(self.at(inner.x) - self.origin, self.at(inner.y) - self.origin, self.at(inner.origin))


def numbers(text: str) -> list[float]:
    """All that a text holds."""
    return [float(value) for value in re.findall(NUMBER, text)]


def points(values: list[float]) -> list[complex]:
    """Numbers taken two at a time."""
    return [complex(x, y) for x, y in zip(values[::2], values[1::2])]


def transformed(outer: Transform, attribute: str) -> Transform:
    """The transform inside an element with this `transform` attribute."""
    for name, arguments in re.findall(r"(\w+)\s*\(([^)]*)\)", attribute):
        outer = outer.around(_transform(name, numbers(arguments)))
    return outer


def _transform(name: str, values: list[float]) -> Transform:
    if name == "matrix" and len(values) == 6:
        return Transform(*points(values))
    if name == "translate":
        return Transform(origin=complex(*values[:2]))
    if name == "scale" and values:
        return Transform(values[0], values[-1] * 1j)
    if name == "rotate" and values:
        turn, pivot = cmath.rect(1, math.radians(values[0])), complex(*values[1:3])
        return Transform(turn, turn * 1j, pivot - pivot * turn)
    return Transform()


def runs(data: str) -> list[list[complex]]:
    """A path as runs of straight pieces."""
    found = [[0j]]
    for command, values in _commands(data):
        here = found[-1][-1]
        if command in "Zz":
            found[-1].append(found[-1][0])
        elif command in "Mm":
            found.append(_reached(command, values, here))
        else:
            found[-1] += _reached(command, values, here)
    return [run for run in found if len(run) > 1]


def _commands(data: str) -> Iterator[tuple[str, list[float]]]:
    """The commands, with those that are repeated by further numbers spelt out."""
    for command, arguments in re.findall(r"([MLHVCSQTAZ])([^MLHVCSQTAZ]*)", data, re.IGNORECASE):
        if command in "Zz":
            yield command, []
            continue
        if command in "Aa":
            arguments = " ".join(" ".join(arc) for arc in _ARC.findall(arguments))
        values, count = numbers(arguments), _ARGUMENT_COUNTS[command.upper()]
        for start in range(0, len(values) - count + 1, count):
            yield command, values[start : start + count]
            command = {"M": "L", "m": "l"}.get(command, command)


def _reached(command: str, values: list[float], here: complex) -> list[complex]:
    base, kind = here if command.islower() else 0j, command.upper()
    if kind == "H":
        return [complex(base.real + values[0], here.imag)]
    if kind == "V":
        return [complex(here.real, base.imag + values[0])]
    if kind == "A":
        return _arc(here, base + complex(*values[5:]), values)
    given = [base + point for point in points(values)]
    if len(given) == 1:
        return given
    # A smooth curve's mirrored control point is left out, which moves it little.
    return [_on_curve([here, *given], step / _STEPS) for step in range(1, _STEPS + 1)]


def _on_curve(controls: list[complex], share: float) -> complex:
    while len(controls) > 1:
        controls = [start + (end - start) * share for start, end in zip(controls, controls[1:])]
    return controls[0]


def _arc(start: complex, end: complex, values: list[float]) -> list[complex]:
    """An elliptic arc, worked out where its ellipse is a circle."""
    width, height, degrees, is_large, is_positive = values[:5]
    if not width or not height or start == end:
        return [end]
    turn = cmath.rect(1, math.radians(degrees))
    back = Transform(turn * abs(width), turn * 1j * abs(height), start)
    chord = (end - start) / turn
    half = complex(chord.real / abs(width), chord.imag / abs(height)) / 2
    aside = math.sqrt(max(1 / abs(half) ** 2 - 1, 0))
    centre = half + half * 1j * (aside if is_large != is_positive else -aside)
    sweep = cmath.phase((2 * half - centre) / -centre) % math.tau - (0 if is_positive else math.tau)
    return [back.at(centre - centre * cmath.rect(1, sweep * step / _STEPS)) for step in range(1, _STEPS + 1)]
