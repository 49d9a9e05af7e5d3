"""Why a view is of no use for a callout or symbol, where the fault is the view's and not its direction's."""

from __future__ import annotations

from typing import Sequence

from . import pages
from .view_map import ViewMap


def why_unusable(view: ViewMap, for_round: bool = True) -> str:
    """The cause and the remedy, as sentences; nothing for a sound view. A coarse one spoils only what is round."""
    obj, label = view.view, view.view.Label
    page = pages.page_of(obj)
    if obj.Perspective:
        return f"{label} is a perspective view, which shows no true size. Switch Perspective off, or use another view."
    if obj.isDerivedFrom("TechDraw::DrawBrokenView"):
        return f"{label} is a broken view, whose edges cannot be matched to the model. Use a view without breaks."
    if obj.CoarseView and (for_round or not view.projections):
        return f"{label} is a coarse view, which draws curves as polygons. Switch Coarse View off."
    if page is not None and not page.KeepUpdated:
        return f"{label} is not kept up to date, so it may show an old model. Switch on Keep Updated for {page.Label}."
    return _why_unmatched(view)


def reasons_against(views: Sequence[ViewMap], for_round: bool) -> str:
    """The same for several views, with a word on those that are sound; nothing if all are."""
    reasons = [why_unusable(view, for_round) for view in views]
    sound = [view.view.Label for view, reason in zip(views, reasons) if not reason]
    if len(sound) == len(views):
        return ""
    if sound:
        reasons.append(f"It is hidden or foreshortened in {', '.join(sound)}.")
    return " ".join(filter(None, reasons))


def _why_unmatched(view: ViewMap) -> str:
    label = view.view.Label
    if not view.linework.edges:
        return f"{label} is empty: FreeCAD failed to project it. Check its source and settings, then recompute it."
    if view.parts and not view.projections:
        return f"{label} cannot be matched to the model. Recompute, or use another view."
    return ""
