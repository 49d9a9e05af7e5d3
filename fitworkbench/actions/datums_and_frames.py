"""Datums, tolerance frames, and the bonus that a material condition gives."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Sequence

from ..engine.errors import FitError
from ..engine.geometric import (
    AXIS,
    MEDIAN_PLANE,
    Frame,
    MaterialCondition,
    datum_letter,
    material_condition,
    read_frame,
    toleranced_element,
)
from ..engine.numbers import Number, one_line, text
from ..engine.tolerance import MAX, MIN
from ..host import Object
from ..model.records import GeometricSpec, SavedFrame
from .put_symbol import put_symbol
from .symbol_targets import SymbolTarget, existing_record, read_symbol_target


def datum(target: Any, letter: str, view: Object | None = None) -> Object:
    """Name a face, or the axis or median plane of a feature or dimension, as a datum (ISO 5459:2011).

    Parameters
    ----------
    target : target
        A face, an edge of a view, a feature, or a diameter or linear dimension.
    letter : str
        One or two letters, such as "A".
    view : Object, optional
        The view to draw it in. Without it, the best one is chosen.

    Returns
    -------
    Object
        The symbol. It is shared with the frames on the same element.

    Raises
    ------
    FitError
        If the letter is on another feature of the part, this feature is toleranced to it, or no view shows the
        target.

    Examples
    --------
    >>> import fitworkbench as fw
    >>> from fitworkbench.example import example_document
    >>> doc = example_document()
    >>> fw.datum((doc.Pin, "Face1"), "A") in doc.Page.Views
    True
    """
    name = datum_letter(letter)
    symbol_target = read_symbol_target(target, view)
    element = AXIS if AXIS in symbol_target.elements else symbol_target.elements[0]
    spec = _current_spec(symbol_target, element)
    if name != spec.datum and name in datums_of(symbol_target):
        raise FitError(f"Datum {name} is already on another feature of this part. Choose another letter.")
    if any(_is_among(name, saved.datums) for saved in spec.frames):
        raise FitError(
            f"This feature is toleranced to datum {name}, so it cannot be that datum. Choose another letter."
        )
    return put_symbol(symbol_target, replace(spec, datum=name), "Datum")


def datums_of(target: SymbolTarget) -> set[str]:
    """The datum letters in use on a target's part."""
    part = target.part
    letters = set()
    for resolved in target.drawing.resolved.values():
        spec = resolved.record.spec
        if resolved.part == part and isinstance(spec, GeometricSpec) and spec.datum:
            letters.add(spec.datum)
    return letters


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
    """Add a tolerance frame (ISO 1101:2017) to a dimension, feature or face.

    Frames on one target stack; one with the same characteristic and datums is replaced.

    Parameters
    ----------
    target : target
        A face, an edge of a view, a feature, or a diameter or linear dimension.
    characteristic : str
        Such as "flatness", "position" or "circular run-out".
    value : number
        The width of the tolerance zone, in mm.
    datums : sequence of str
        The primary first. Each is written as "A", "A-B" or "B(M)".
    diameter : bool
        Whether the zone is a cylinder, and so has ⌀ before its value.
    modifier : str, optional
        "M" or "L" for a material requirement, "P" for a projected zone.
    note : str, optional
        A line to stand above the stack. Without it, the one that is there stays.
    view : Object, optional
        The view to draw it in. Without it, the best one is chosen.

    Returns
    -------
    Object
        The symbol.

    Raises
    ------
    FitError
        If the characteristic does not suit the target, the datums or the modifier; if the target is itself one of
        the datums; or if no view shows it.

    Examples
    --------
    >>> import fitworkbench as fw
    >>> from fitworkbench.example import example_document
    >>> doc = example_document()
    >>> symbol = fw.frame((doc.Pin, "Face1"), "roundness", 0.01)
    >>> fw.frame((doc.Pin, "Face1"), "cylindricity", 0.02) == symbol
    True
    """
    row = read_frame(characteristic, value, datums, diameter, modifier)
    symbol_target = read_symbol_target(target, view)
    spec = _current_spec(symbol_target, element_for(symbol_target, row))
    if spec.datum and _is_among(spec.datum, row.datums):
        raise FitError(f"This feature is datum {spec.datum}, so it cannot be toleranced to it. Name another datum.")
    spec = replace(spec, frames=_stacked(spec.frames, row))
    if note is not None:
        spec = replace(spec, note=one_line(note))
    return put_symbol(symbol_target, spec, "Frame")


def element_for(target: SymbolTarget, row: Frame) -> str:
    """What a frame would apply to on a target; refuses one that cannot."""
    element = toleranced_element(row, target.elements)
    if not target.instances and (row.modifier or element not in (AXIS, MEDIAN_PLANE)):
        raise FitError(
            "This dimension leads to no feature of size, so it takes no modifier. Select the feature itself."
        )
    return element


def bonus(target: Any, value: Number, modifier: str = "M") -> MaterialCondition:
    """The largest bonus and the virtual size of a tolerance under Ⓜ or Ⓛ (ISO 2692:2021), from the target's own fit.

    Parameters
    ----------
    target : target
        A feature of size that has limits, or its callout.
    value : number
        The geometric tolerance, in mm.
    modifier : str
        "M" for the maximum material requirement, "L" for the least.

    Returns
    -------
    MaterialCondition
        With `bonus` and `virtual_size`, in mm.

    Raises
    ------
    FitError
        For any other modifier, or a feature without both limits of size.

    Examples
    --------
    >>> import fitworkbench as fw
    >>> from fitworkbench.example import example_document
    >>> doc = example_document()
    >>> callouts = fw.annotate(doc.Dimension, "H7")
    >>> condition = fw.bonus(doc.Dimension, 0.1)
    >>> float(condition.bonus), float(condition.virtual_size)
    (0.021, 24.9)
    """
    return bonus_of(read_symbol_target(target), read_frame("position", value, modifier=modifier))


def bonus_of(target: SymbolTarget, row: Frame) -> MaterialCondition:
    """As `bonus`, for a target and frame that have been read."""
    if row.modifier not in ("M", "L"):
        raise FitError("Only Ⓜ and Ⓛ give a bonus. Use the modifier 'M' or 'L'.")
    for name, sizing in target.drawing.sizings.items():
        resolved = target.drawing.resolved[name]
        if target.shares_surface_with(resolved) and not sizing.problem and sizing.tolerances[0].form not in (MAX, MIN):
            return material_condition(sizing.zones[0], resolved.surfaces[0].kind, row)
    raise FitError("The bonus comes from the feature's own limits of size, and it has none. Add a fit first.")


def _current_spec(target: SymbolTarget, element: str) -> GeometricSpec:
    """The datum and frames that this element of the target has so far."""
    resolved = existing_record(target, GeometricSpec, element)
    if resolved is not None and isinstance(resolved.record.spec, GeometricSpec):
        return resolved.record.spec
    return GeometricSpec(element)


def _is_among(letter: str, datums: Sequence[str]) -> bool:
    return any(letter == written.rstrip("ⓂⓁ") for written in datums)


def _stacked(frames: tuple[SavedFrame, ...], row: Frame) -> tuple[SavedFrame, ...]:
    """The stack with a new frame at its foot, or in place of one with the same characteristic and datums."""
    new = SavedFrame(row.characteristic, text(row.value), row.datums, row.diameter, row.modifier)
    stack = {(saved.characteristic, saved.datums): saved for saved in (*frames, new)}
    return tuple(stack.values())
