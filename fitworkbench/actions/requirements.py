"""The public calls for datums, frames, exact dimensions, surface texture, tapers and the fit table."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal
from typing import Any, Sequence

from ..callouts import dimension_text, links
from ..engine import tapers
from ..engine.errors import FitError
from ..engine.geometric import (
    AXIS,
    CONE,
    MEDIAN_PLANE,
    Frame,
    MaterialCondition,
    datum_letter,
    material_condition,
    read_frame,
    toleranced_element,
)
from ..engine.numbers import Number, one_line, positive, text
from ..engine.tapers import Taper, TaperPair
from ..engine.texture import read_texture
from ..engine.tolerance import MAX, MIN
from ..following.symbol_content import taper_of
from ..following.undo import undo_step
from ..host import Object
from ..model.records import GeometricSpec, SavedFrame, TableSpec, TaperSpec, TextureSpec
from ..views import pages
from . import size_targets
from .symbol_targets import SymbolTarget, existing, put_on_page, put_symbol, read_symbol_target


def datum(target: Any, letter: str, view: Object | None = None) -> Object:
    """Name a face, or the axis or median plane of a feature or dimension, as a datum (ISO 5459). Return the symbol."""
    name, mark = datum_letter(letter), read_symbol_target(target, view)
    element = AXIS if AXIS in mark.elements else mark.elements[0]
    spec = _geometric(mark, element)
    if name != spec.datum and name in datums_of(mark):
        raise FitError(f"Datum {name} is already on another feature of this part. Choose another letter.")
    if any(name == each.rstrip("ⓂⓁ") for saved in spec.frames for each in saved.datums):
        raise FitError(
            f"This feature is toleranced to datum {name}, so it cannot be that datum. Choose another letter."
        )
    return put_symbol(mark, replace(spec, datum=name), "Datum")


def datums_of(mark: SymbolTarget) -> set[str]:
    """The datum letters in use on a mark's part."""
    part = mark.instances[0].part if mark.instances else None
    specs = (each.record.spec for each in mark.drawing.resolved.values() if each.part == part)
    return {spec.datum for spec in specs if isinstance(spec, GeometricSpec) and spec.datum}


def frame(
    target: Any,
    characteristic: str,
    value: Number,
    datums: Sequence[str] = (),
    diameter: bool = False,
    modifier: str | None = None,
    *,
    note: str | None = None,
    view: Object | None = None,
) -> Object:
    """Add a tolerance frame (ISO 1101) to a dimension, feature or face, in mm. Return the symbol.

    Frames on one target stack; one with the same characteristic and datums is replaced. A datum is
    "A", "A-B" or "B(M)". `note` stands above the stack.
    """
    row = read_frame(characteristic, value, datums, diameter, modifier)
    mark = read_symbol_target(target, view)
    spec = _geometric(mark, element_for(mark, row))
    if spec.datum and any(spec.datum == each.rstrip("ⓂⓁ") for each in row.datums):
        raise FitError(f"This feature is datum {spec.datum}, so it cannot be toleranced to it. Name another datum.")
    saved = SavedFrame(row.characteristic, text(row.value), row.datums, row.diameter, row.modifier)
    frames = tuple({(each.characteristic, each.datums): each for each in (*spec.frames, saved)}.values())
    return put_symbol(mark, replace(spec, frames=frames, note=spec.note if note is None else one_line(note)), "Frame")


def element_for(mark: SymbolTarget, row: Frame) -> str:
    """What a frame would apply to on a mark; refuses one that cannot."""
    element = toleranced_element(row, mark.elements)
    if not mark.instances and (row.modifier or element not in (AXIS, MEDIAN_PLANE)):
        raise FitError(
            "This dimension leads to no feature of size, so it takes no modifier. Select the feature itself."
        )
    return element


def bonus(target: Any, value: Number, modifier: str = "M") -> MaterialCondition:
    """The largest bonus and the virtual size, in mm, of a tolerance under Ⓜ or Ⓛ, from the target's own fit."""
    return bonus_of(read_symbol_target(target), read_frame("position", value, modifier=modifier))


def bonus_of(mark: SymbolTarget, row: Frame) -> MaterialCondition:
    """As `bonus`, for a mark and frame that have been read."""
    if row.modifier not in ("M", "L"):
        raise FitError("Only Ⓜ and Ⓛ give a bonus. Use the modifier 'M' or 'L'.")
    for name, sized in mark.drawing.sizings.items():
        held = mark.drawing.resolved[name]
        here = any(
            instance.part == held.part and instance.surface.row == each.row
            for instance in mark.instances
            for each in held.surfaces
        )
        if here and not sized.problem and sized.tolerances[0].form not in (MAX, MIN):
            return material_condition(sized.zones[0], held.surfaces[0].kind, row)
    raise FitError("The bonus comes from the feature's own limits of size, and it has none. Add a fit first.")


def exact(target: Any, boxed: bool = True) -> list[Object]:
    """Box dimensions as theoretically exact, or with `boxed=False` unbox them. Return them."""
    found = size_targets.items(target)
    doc, dimensions = size_targets.document_of(found), size_targets.objects_of(found)
    for each in dimensions:
        if not each.isDerivedFrom(pages.DIMENSION):
            raise FitError(f"{each.Label} is not a dimension. Select the dimensions to box.")
        if boxed and (links.is_ours(each) or dimension_text.has_own_tolerance(dimension_text.text_of(each))):
            raise FitError(f"{each.Label} has a tolerance, which a theoretically exact size cannot. Remove it first.")
    with undo_step(doc, "Theoretically Exact"):
        for each in (each for each in dimensions if each.TheoreticalExact != bool(boxed)):
            each.TheoreticalExact = bool(boxed)
            pages.redraw(each)
    return dimensions


def texture(target: Any, ra: Number | None = None, process: str = "any", view: Object | None = None) -> Object:
    """Require a surface texture (ISO 1302) of a face, or of a page's other surfaces. Return the symbol.

    `ra` is in µm; `process` is "any", "removed" or "not-removed".
    """
    wanted = read_texture(ra, process)
    spec = TextureSpec(wanted.process, "" if wanted.ra is None else text(wanted.ra))
    first = size_targets.objects_of(size_targets.items(target))[:1]
    if first and first[0].isDerivedFrom(pages.PAGE):
        return put_on_page(first[0], spec, "Texture")
    return put_symbol(read_symbol_target(target, view), spec, "Texture")


def taper(target: Any) -> Taper:
    """The diameters, length, ratio, half angle, kind and standard name of a conical face."""
    return target if isinstance(target, Taper) else taper_of(_cone(target, None).instances[0].surface)


def taper_pair(first: Any, second: Any) -> TaperPair:
    """How an inner and an outer taper mate. Each is a face, or the result of `taper`."""
    return tapers.taper_pair(taper(first), taper(second))


def taper_symbol(target: Any, angle_tolerance: Number | None = None, view: Object | None = None) -> Object:
    """Write the taper symbol (ISO 3040) on a conical face. The tolerance is ± degrees on the half angle."""
    mark, spread = _cone(target, view), ""
    if angle_tolerance is not None:
        taper_of(mark.instances[0].surface).gauge_step(angle_tolerance)  # refuses one that swallows the taper
        spread = text(positive(angle_tolerance, "angle tolerance"))
        if Decimal(spread) * 3600 < 1:
            raise FitError("The angle tolerance is less than a second of arc. Give it in degrees, such as 0.05.")
    return put_symbol(mark, TaperSpec(spread), "Taper")


def fit_table(page: Object) -> Object:
    """Put a table of each size and class, with its deviations and limits, on a page. Return the symbol."""
    return put_on_page(pages.require_page(page), TableSpec(), "Table")


def _geometric(mark: SymbolTarget, element: str) -> GeometricSpec:
    held = existing(mark, GeometricSpec, element)
    return held.record.spec if held and isinstance(held.record.spec, GeometricSpec) else GeometricSpec(element)


def _cone(target: Any, view: Object | None) -> SymbolTarget:
    mark = read_symbol_target(target, view)
    if mark.elements != (CONE,):
        raise FitError(
            f"A {mark.instances[0] if mark.instances else 'dimension'} is not a taper. Select a conical face."
        )
    return mark
