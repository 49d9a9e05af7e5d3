"""Keeps the text of a vertical distance reading from the right.

TechDraw turns text over exactly at the vertical, so the last bit of a coordinate decides which way it reads.
"""

from __future__ import annotations

import cmath
import math

from .. import host
from ..host import Object
from ..views import pages
from ..views.measures import DISTANCE

_VERTICAL = 1e-6  # radians
_UPWARDS = (90.0, 0.0)  # of the dimension line and the extension lines, in degrees


def keep_upright(dimension: Object, own_angles: tuple[float, ...]) -> tuple[float, ...]:
    """Override the direction of a dimension's line for as long as it takes that. An author's override is left.

    `own_angles` are what it had before our override, and empty without one. Returns them as they are now.
    """
    if own_angles and _has_our_override(dimension):
        if _is_vertical(dimension):
            return own_angles
        give_back(dimension, own_angles)
        pages.redraw(dimension)
        return ()
    if not reads_from_the_left(dimension):
        return ()
    own_angles = own_angles or _angles(dimension)
    dimension.LineAngle, dimension.ExtensionAngle = _UPWARDS
    dimension.AngleOverride = True
    pages.redraw(dimension)
    return own_angles


def keep_ours_upright(dimension: Object) -> None:
    """The same for a dimension that we made, which has no angles of its own to remember."""
    keep_upright(dimension, (0.0, 0.0))


def give_back(dimension: Object, own_angles: tuple[float, ...]) -> None:
    """Take our override off, unless the user has made it theirs."""
    if own_angles and _has_our_override(dimension):
        dimension.AngleOverride = False
        dimension.LineAngle, dimension.ExtensionAngle = own_angles


def reads_from_the_left(dimension: Object) -> bool:
    """Whether TechDraw prints the text of a vertical distance upside down."""
    if not _is_vertical(dimension) or dimension.AngleOverride:
        return False
    angle = cmath.phase(_run(dimension))
    if angle == -math.pi / 2:
        return host.DOWNWARD_TEXT_HANGS
    return angle > math.pi / 2 or -math.pi / 2 < angle < 0


def _angles(dimension: Object) -> tuple[float, ...]:
    return float(dimension.LineAngle), float(dimension.ExtensionAngle)


def _has_our_override(dimension: Object) -> bool:
    return bool(dimension.AngleOverride) and _angles(dimension) == _UPWARDS


def _is_vertical(dimension: Object) -> bool:
    if dimension.Type != DISTANCE:
        return False
    run = _run(dimension)
    return abs(run.real) < _VERTICAL * abs(run.imag)


def _run(dimension: Object) -> complex:
    """From its first point to its second, with y up."""
    first, second = dimension.getLinearPoints()
    return complex(second.x - first.x, first.y - second.y)
