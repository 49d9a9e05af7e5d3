"""The author's notes, balloons, rich text and leader lines. The measures come from exported pages."""

from __future__ import annotations

import cmath
import html
import math
import re

from .. import host
from ..artwork.lettering import text_width
from ..host import Object
from ..views import pages
from .drawn_text import EM, shown, words, wrapped
from .sheet import HEAD, LABEL, Patch, end_of_line, line

_OLD = host.VERSION < (0, 21)
_LINE_PITCH = 1.66  # in ems
_TEXT_MARGINS = 0.8
_NOTE_RISE = 0.39 if _OLD else -0.12  # ems from Y up to the middle of a note's lines
_BALLOON_HEIGHT = 2.04 if _OLD else 2.6 if host.VERSION >= (1, 1) else 1.64  # in font sizes
_EM_PER_POINT = 0.47
_PLAIN_POINTS = 4.0  # as which rich text prints that names no size
_WAYPOINT_UNIT = 0.1 if _OLD else 1.0


def turn_of(obj: Object) -> complex:
    """The direction in which an item's own x runs on the page."""
    return cmath.rect(1, math.radians(obj.Rotation.Value))


def note_ink(note: Object) -> list[Patch]:
    """Each line of a note. They start under one another, and the whole is centred."""
    em, way = EM * note.TextSize.Value, turn_of(note)
    lines = [part for text in note.Text for part in wrapped(text, em, float(note.MaxWidth) - _TEXT_MARGINS)]
    width = max((text_width(text, em) for text in lines), default=0)
    pitch = em * _LINE_PITCH * note.LineSpace / 100
    first = complex(-width / 2, pitch * (len(lines) - 1) / 2 + em * _NOTE_RISE)
    ink, centre = [], pages.position(note)
    for row, text in enumerate(lines):
        if text.strip():
            ink.append(words(text, em, centre + way * (first + complex(text_width(text, em) / 2, -row * pitch)), way))
    return ink


def balloon_ink(balloon: Object) -> list[Patch]:
    """The bubble, and the leader that leaves it sideways."""
    view = balloon.SourceView
    if view is None:
        return []
    # One that hangs on a dimension is measured from that dimension's view, but at the dimension's own scale.
    measured_from = pages.view_of(view) if view.TypeId == pages.DIMENSION else view
    origin, scale = pages.position(measured_from or view), _scale(view)
    centre = origin + pages.own_position(balloon) * scale
    tip = origin + complex(balloon.OriginX.Value, balloon.OriginY.Value) * scale * (1 if _OLD else turn_of(view))
    bubble = _bubble(balloon, centre)
    if not shown(balloon, "LineVisible", True):
        return [bubble]
    side = 1 if tip.real > centre.real else -1
    start = centre + side * bubble.half.real
    kink = start + side * balloon.KinkLength.Value
    return [bubble, line(start, kink, view.Name), line(kink, tip, view.Name), end_of_line(HEAD, tip)]


def _bubble(balloon: Object, centre: complex) -> Patch:
    size, shape = shown(balloon, "Fontsize", host.font_size()), balloon.BubbleShape
    if shape in ("None", "Line"):
        return words(balloon.Text, EM * size, centre)
    half = complex(text_width(balloon.Text, EM * size) / 2 + 1.2, size * _BALLOON_HEIGHT / 2)
    radius = abs(half - 1.2) - 0.2
    halves = {
        "Rectangle": half,
        "Inspection": half + half.imag,
        "Square": max(half.real, half.imag) * (1 + 1j),
        "Hexagon": (radius + 1) * (1 + 0.87j),
        "Triangle": (radius + 1.8) * (1 + 0.87j),
    }
    half = halves.get(shape, radius * (1 + 1j)) * balloon.ShapeScale
    return Patch(LABEL, centre + (1j * half.imag / 3 if shape == "Triangle" else 0), half)


def leader_ink(leader: Object) -> list[Patch]:
    """The pieces of a leader line, and its arrowhead."""
    parent, start = leader.LeaderParent, _leader_start(leader)
    scale = _WAYPOINT_UNIT * (_scale(parent) if leader.Scalable else 1) * _leader_turn(leader)
    run = [start + complex(point.x, -point.y) * scale for point in leader.WayPoints]
    if len(run) < 2:
        return []
    if leader.AutoHorizontal and len(run) > 2:
        last = run[-1] - run[-2]
        run[-1] = run[-2] + (last.real if _OLD else math.copysign(abs(last), last.real))
    owner = getattr(parent, "Name", "")
    return [*(line(first, second, owner) for first, second in zip(run, run[1:])), end_of_line(HEAD, run[0])]


def _leader_turn(leader: Object) -> complex:
    turns = leader.LeaderParent is not None and getattr(leader, "RotatesWithParent", False)
    return turn_of(leader.LeaderParent) if turns else 1


def _leader_start(leader: Object) -> complex:
    parent = leader.LeaderParent
    origin = 0j if parent is None else pages.position(parent)
    return origin + pages.own_position(leader) * _scale(parent) * _leader_turn(leader)


def _scale(view: Object | None) -> float:
    return 1.0 if view is None else float(view.Scale)


def rich_text_ink(text: Object) -> list[Patch]:
    """The box of a rich text. Its X and Y count from what it hangs on."""
    parent, lines = text.AnnoParent, _rich_lines(text.AnnoText, float(text.MaxWidth))
    if not any(line_text.strip() for line_text, _ in lines):
        return []
    centre = pages.position(text)
    if parent is not None:
        centre += _leader_start(parent) if hasattr(parent, "LeaderParent") else pages.position(parent)
    width = max(float(text.MaxWidth), *(text_width(line_text, em) for line_text, em in lines))
    height = sum(em for _, em in lines) * _LINE_PITCH
    border = 1.5 + 2j if text.ShowFrame else 0j
    return [Patch(LABEL, centre, complex(width, height) / 2 + border, turn_of(text))]


def _rich_lines(markup: str, width: float) -> list[tuple[str, float]]:
    """The lines of some HTML, each with its em."""
    markup = re.sub(r"(?is)<head.*?</head>", "", markup)
    usual = _points("".join(re.findall(r"(?i)<body[^>]*>", markup)), _PLAIN_POINTS)
    lines = []
    for paragraph in re.split(r"(?i)</(?:p|li|tr|h\d)>", re.sub(r"(?i)</?(?:body|html)[^>]*>", "", markup).strip()):
        em = _EM_PER_POINT * _points(paragraph, usual)
        rows = re.split(r"(?i)<br\s*/?>(?!\s*$)", paragraph) if paragraph.strip() else []
        for row in rows:
            plain = html.unescape(re.sub(r"<[^>]*>", "", row)).strip()
            lines += [(part, em) for part in wrapped(plain, em, width)]
    return lines


def _points(markup: str, default: float) -> float:
    return max(map(float, re.findall(r"font-size:\s*(\d+(?:\.\d+)?)p", markup)), default=default)
