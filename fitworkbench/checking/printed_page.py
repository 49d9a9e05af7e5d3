"""One page as it prints, for the families that read it."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace

from ..actions.arrange import arrange, carries_ours
from ..actions.ours_to_move import is_ours_to_move
from ..callouts import dimension_text, links
from ..host import Object
from ..layout.ink import page_ink
from ..layout.sheet import LABEL, Patch, Sheet
from ..views import pages
from ..views.view_map import ViewMaps
from .finding import Finding

_LETTERED = (pages.DIMENSION, pages.BALLOON)
_SMALL = 0.75  # of the preferred size: about the next smaller one of ISO 3098


@dataclass(frozen=True)
class PlaceAnew:
    """The fix that finds another place for an item."""

    item: Object

    def __call__(self) -> None:
        arrange(self.item)


class PrintedPage:
    """The ink of a page, by the object that prints it."""

    def __init__(self, page: Object, maps: ViewMaps) -> None:
        self.page = page
        ink = _without_guessed_sizes(page_ink(page, maps), page)
        self.sheet = Sheet(page)
        self.sheet.take(ink)
        by_name = defaultdict(list)
        for patch in ink:
            by_name[patch.item].append(patch)
        self.items: dict[str, Object] = {name: page.Document.getObject(name) for name in by_name if name}
        self._ink = dict(by_name)
        # How the author lays out the rest is the author's affair.
        self.watched = {name: item for name, item in self.items.items() if carries_ours(item) or has_tolerance(item)}

    def ink_of(self, name: str, *kinds: str) -> list[Patch]:
        """The patches of some kinds that an item prints."""
        return [patch for patch in self._ink.get(name, ()) if patch.kind in kinds]


def _without_guessed_sizes(ink: list[Patch], page: Object) -> list[Patch]:
    """Only the GUI knows how large an author letters. Without it, such a text is taken to be small."""
    if page.ViewObject is not None:
        return ink
    authors = {obj.Name for obj in page.Views if obj.TypeId in _LETTERED and not links.is_ours(obj)}
    return [
        replace(patch, half=patch.half * _SMALL) if patch.kind == LABEL and patch.item in authors else patch
        for patch in ink
    ]


def has_tolerance(item: Object) -> bool:
    """Whether it is a dimension that prints a tolerance, ours or typed."""
    return item.isDerivedFrom(pages.DIMENSION) and dimension_text.has_own_tolerance(dimension_text.text_of(item))


def misplaced(severity: str, code: str, item: Object, fault: str, other: Object | None = None) -> Finding:
    """A finding that moving the item, or the other one, would mend. It has a safe fix if one is ours to move."""
    movable = next((obj for obj in (item, other) if obj is not None and is_ours_to_move(obj)), None)
    if movable is not None:
        return Finding(
            severity, code, item, f"{fault} Fix places {movable.Label} anew.", PlaceAnew(movable), _other=other
        )
    remedy = "Drag it, or select it and use Arrange." if carries_ours(item) else "Move it."
    return Finding(severity, code, item, f"{fault} {remedy}", _other=other)
