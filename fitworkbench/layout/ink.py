"""Everything that prints on a page, as patches. It is worked out from the document, and needs no GUI."""

from __future__ import annotations

from dataclasses import replace
from typing import Collection, Iterable

from ..artwork.lettering import text_width
from ..callouts import links
from ..host import Object
from ..model.spatial import along, direction
from ..views import pages
from ..views.view_map import ViewMap, ViewMaps
from .labels import LARGEST_EM, dimension_ink, outline
from .sheet import LABEL, Patch, Sheet, line
from .symbol_state import SymbolState
from .view_ink import edge_ink


def sheet_of(page: Object, maps: ViewMaps, without: Collection[str] = ()) -> Sheet:
    """A page with everything on it, less the objects named."""
    sheet = Sheet(page)
    sheet.take(page_ink(page, maps, without))
    return sheet


def page_ink(page: Object, maps: ViewMaps, without: Collection[str] = ()) -> list[Patch]:
    """The ink of all that is on a page, less the objects named. The template's is the `Sheet`'s own."""
    ink = []
    for view in maps.all:
        if pages.page_of(view.view) != page:
            continue
        ink += _of_item(view.view, _view_ink(view))
        for dimension in pages.dimensions_of(view.view):
            if dimension.Name not in without:
                ink += _of_item(dimension, dimension_ink(dimension, view))
    for obj in page.Views:
        if obj.Name not in without and (obj.isDerivedFrom(pages.SYMBOL) or obj.isDerivedFrom(pages.NOTE)):
            ink += _of_item(obj, _note_patches(obj))
    return ink


def _of_item(item: Object, patches: Iterable[Patch]) -> list[Patch]:
    name = item.Name
    return [replace(patch, item=name) for patch in patches]


def _view_ink(view: ViewMap) -> list[Patch]:
    box = outline(view)
    ink = [box, *_section_marks(view, box), *edge_ink(view, box)]
    if view.view.Caption:
        ink.append(Patch(LABEL, box.centre - 1j * (box.half.imag + 7), complex(text_width(view.view.Caption, 4), 5)))
    return ink


def _section_marks(view: ViewMap, box: Patch) -> list[Patch]:
    """The cutting lines of the sections taken from a view, with the arrows and letters at their ends."""
    marks = []
    for section in {each for each in view.view.InList if each.isDerivedFrom("TechDraw::DrawViewSection")}:
        for axes in view.projections[:1]:
            way = direction(axes.flat(section.SectionNormal)) * 1j
            through = view.on_page(axes.at(section.SectionOrigin))
            middle = through + way * along(box.centre - through, way)
            ends = [middle + way * side * (box.reach(way) + 11) for side in (1, -1)]
            marks += [line(ends[0], ends[1]), *(Patch(LABEL, end, complex(8, 17), way) for end in ends)]
    return marks


def _note_patches(obj: Object) -> list[Patch]:
    place, state = pages.own_position(obj), links.read_state(obj, SymbolState)
    if state is not None:
        return state.patches(place)
    if obj.isDerivedFrom(pages.NOTE):
        em = obj.TextSize.Value * LARGEST_EM
        return [
            Patch(
                LABEL,
                place,
                complex(max((text_width(each, em) for each in obj.Text), default=0), em * len(obj.Text)) / 2,
            )
        ]
    return [Patch(LABEL, place, 10 + 10j)]
