"""Where a view draws its sources. Up to 1.0, that is not always where they stand."""

from __future__ import annotations

from dataclasses import replace

import FreeCAD as App

from .. import host
from ..host import Object
from ..model.parts import Occurrence, occurrences, outer_placement
from . import pages


def standing(view: Object) -> list[Occurrence]:
    """The parts behind a view, where the model has them."""
    return [occurrence for root in _roots(view) for occurrence in occurrences(root)]


def as_drawn(parts: list[Occurrence]) -> list[Occurrence]:
    """The same parts, where TechDraw draws them."""
    drawn = []
    for occurrence in parts:
        correction = _correction(occurrence)
        if correction is None:
            continue
        if correction.isIdentity():
            drawn.append(occurrence)
        else:
            matrix = correction.toMatrix() * (occurrence.matrix or App.Matrix())
            drawn.append(replace(occurrence, matrix=matrix))
    return drawn


def _correction(occurrence: Occurrence) -> App.Placement | None:
    """What moves an occurrence from where it stands to where it is drawn; None if it is not drawn."""
    root, correction = occurrence.root, App.Placement()
    if host.VIEWS_MISPLACE_LINKS and root.isDerivedFrom("App::Link"):
        within_link = _link_correction(root, occurrence.path)
        if within_link is None:
            return None
        correction = root.Placement * within_link * root.Placement.inverse()
    if host.VIEWS_USE_GLOBAL_PLACEMENT and root.isDerivedFrom("Part::Feature"):
        return correction
    return correction * outer_placement(root).inverse()


def _link_correction(link: Object, path: str) -> App.Placement | None:
    """The correction in a link's own coordinates; None for an element of an array that is not drawn."""
    if not link.ElementCount:
        return _target_correction(link)
    number = int(path.partition(".")[0] or 0)
    if link.ShowElement:  # the element's placement is applied twice
        return link.ElementList[number].Placement
    if number:  # only one element is drawn, as if there were no array
        return None
    return _target_correction(link) * _element_placement(link).inverse()


def _roots(view: Object) -> list[Object]:
    while getattr(view, "BaseView", None) is not None and view.BaseView.isDerivedFrom(pages.VIEW):
        view = view.BaseView  # sections and details show what their base shows
    return [*view.Source, *view.XSource]


def _element_placement(array: Object) -> App.Placement:
    return array.PlacementList[0] if array.PlacementList else App.Placement()


def _target_correction(link: Object) -> App.Placement:
    """0.20 always applies the placement of a link's target, and 1.0 never, whatever LinkTransform says."""
    target = link.getLinkedObject(False)
    placement = getattr(target, "Placement", App.Placement())
    if link.LinkTransform == host.LINKS_ADD_TARGET_PLACEMENT:
        return App.Placement()
    return placement if host.LINKS_ADD_TARGET_PLACEMENT else placement.inverse()
