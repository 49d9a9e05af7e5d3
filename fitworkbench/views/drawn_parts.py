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
    return [each for root in _roots(view) for each in occurrences(root)]


def as_drawn(parts: list[Occurrence]) -> list[Occurrence]:
    """The same parts, where TechDraw draws them."""
    drawn = []
    for each in parts:
        root, correction = each.root, App.Placement()
        is_link = host.VIEWS_MISPLACE_LINKS and root.isDerivedFrom("App::Link")
        if is_link and root.ElementCount:
            number = int(each.path.partition(".")[0] or 0)
            if root.ShowElement:  # the element's placement is applied twice
                correction = root.ElementList[number].Placement
            elif number:  # only one element is drawn, as if there were no array
                continue
            else:
                correction = _target_correction(root) * _element_placement(root).inverse()
        elif is_link:
            correction = _target_correction(root)
        outer = outer_placement(root)
        if is_link:
            correction = root.Placement * correction * root.Placement.inverse()
        if not (host.VIEWS_USE_GLOBAL_PLACEMENT and root.isDerivedFrom("Part::Feature")):
            correction = correction * outer.inverse()
        matrix = each.matrix if correction.isIdentity() else correction.toMatrix() * (each.matrix or App.Matrix())
        drawn.append(each if matrix is each.matrix else replace(each, matrix=matrix))
    return drawn


def _roots(view: Object) -> list[Object]:
    while getattr(view, "BaseView", None) is not None and view.BaseView.isDerivedFrom(pages.VIEW):
        view = view.BaseView  # sections and details show what their base shows
    return [*view.Source, *view.XSource]


def _element_placement(array: Object) -> App.Placement:
    return array.PlacementList[0] if array.PlacementList else App.Placement()


def _target_correction(link: Object) -> App.Placement:
    """0.20 always applies the placement of a link's target, and 1.0 never, whatever LinkTransform says."""
    target = link.getLinkedObject(False)
    own = getattr(target, "Placement", App.Placement())
    if link.LinkTransform == host.LINKS_ADD_TARGET_PLACEMENT:
        return App.Placement()
    return own if host.LINKS_ADD_TARGET_PLACEMENT else own.inverse()
