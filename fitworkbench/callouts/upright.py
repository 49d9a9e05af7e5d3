"""Keeps the text of a vertical distance reading from the right.

TechDraw turns text over exactly at the vertical, so the last bit of a coordinate decides which way it reads.
"""

from __future__ import annotations

import cmath
import math

from .. import host
from ..host import Object
from ..views.measures import DISTANCE

_VERTICAL = 1e-6  # radians


def reads_from_the_left(dimension: Object) -> bool:
    """Whether TechDraw prints the text of a vertical distance upside down."""
    if not _is_vertical(dimension) or dimension.AngleOverride:
        return False
    angle = cmath.phase(_run(dimension))
    if angle == -math.pi / 2:
        return host.DOWNWARD_TEXT_HANGS
    return angle > math.pi / 2 or -math.pi / 2 < angle < 0


def _is_vertical(dimension: Object) -> bool:
    if dimension.Type != DISTANCE:
        return False
    run = _run(dimension)
    return abs(run.real) < _VERTICAL * abs(run.imag)


def _run(dimension: Object) -> complex:
    """From its first point to its second, with y up."""
    first, second = dimension.getLinearPoints()
    return complex(second.x - first.x, first.y - second.y)
