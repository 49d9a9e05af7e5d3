"""What a symbol remembers between two drawings of it."""

from __future__ import annotations

from dataclasses import dataclass

from .sheet import LABEL, Patch, line


@dataclass(frozen=True)
class SymbolState:
    """Points are pairs of page mm. `offset` runs from the leader's tip to the body's origin."""

    height: float
    offset: tuple[float, ...]
    choice: str = ""  # which of its target's anchors it is tied to
    lift: float = 0.0  # how far the GUI set its dimension's text above the line
    made_dimension: bool = False
    written: tuple[float, ...] = ()  # X and Y as we set them; any difference is the user's drag
    body: tuple[float, ...] = ()  # centre and half size, from `written`
    leader: tuple[tuple[float, ...], ...] = ()
    problem: str = ""

    def patches(self, place: complex) -> list[Patch]:
        """The room it takes when its X and Y are at a place."""
        if not self.body:
            return []
        points = [place + complex(*point) for point in self.leader]
        body = Patch(LABEL, place + complex(*self.body[:2]), complex(*self.body[2:]))
        return [body, *map(line, points, points[1:])]


def pair(point: complex) -> tuple[float, float]:
    """A point as it is saved."""
    return round(point.real, 2) + 0.0, round(point.imag, 2) + 0.0
