"""Fits that were typed by hand or written by FreeCAD's own tool: reading, judging and adopting them."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import FreeCAD as App

from ..callouts import dimension_text, links
from ..callouts.dimension_text import Text
from ..callouts.drawing import Drawing
from ..engine.callout import INCHES, Notation, zone_text
from ..engine.errors import FitError
from ..engine.fits import Limits
from ..engine.nominal import denoised, holds, nominal_size
from ..engine.numbers import INCH, UNSIGNED, number, plain, text
from ..engine.tolerance import Request, read_request
from ..engine.typed import PLACEHOLDER, read_text
from ..following.undo import require_document, unobserved
from ..host import Object
from ..views import pages
from ..views.measures import DIAMETER, LINEAR
from ..views.readings import measured_value
from . import size_targets
from .action import current_drawing
from .annotate import carry_out
from .plan import AnnotateOptions, Plan

_FIGURE = re.compile(rf"(±|\+/-)?\s?([+-]?)\s?({UNSIGNED})")


@dataclass(frozen=True, eq=False)
class TypedFit:
    """A class in a dimension's own text. `figures` are the deviations or limits printed with it, in mm."""

    dimension: Object
    classes: str
    measured: Decimal
    stated: Decimal | None  # the size, if it is literal text
    figures: tuple[Decimal, ...]
    envelope: bool
    stacked: bool

    @property
    def request(self) -> Request:
        return read_request(self.classes)

    @property
    def nominal(self) -> Decimal:
        return self.stated or nominal_size(self.measured, self.request.tolerances[0])

    def fault(self, notation: Notation) -> tuple[str, str] | None:
        """The code and the words for what is wrong with it."""
        try:
            zones = [tolerance.at(self.nominal) for tolerance in self.request.tolerances]
        except FitError as error:
            return "undefined-class", str(error)
        name = f"{text(self.nominal)} {self.classes}"
        if not any(holds(zone, self.measured) for zone in zones):
            return "outside-limits", f"It says {name}, but measures {text(self.measured)}."
        if self.figures and len(zones) == 1 and not _agrees(self.figures, zones[0], notation):
            typed = "/".join(
                f"{each:+f}" if abs(each) < self.nominal / 2 and each else f"{each:f}" for each in self.figures
            )
            return "wrong-deviations", f"It says {typed}, but {name} is {'/'.join(zone_text(zones[0], Notation()))}."
        return None


def typed_fits(drawing: Drawing) -> list[TypedFit]:
    """The classes typed into a document's dimensions."""
    found = (typed_fit(each, drawing) for view in drawing.maps.all for each in pages.dimensions_of(view.view))
    return [each for each in found if each is not None]


def typed_fit(dimension: Object, drawing: Drawing) -> TypedFit | None:
    """The class typed into a dimension. Threads, radii and chamfers that look like classes are not."""
    own = dimension_text.text_of(dimension)
    if links.is_ours(dimension) or dimension.Type not in (DIAMETER, *LINEAR):
        return None
    typed = read_text(own.format)
    in_slots = [read_text("%f " + each).classes for each in (own.over, own.under)] if own.literal_tolerances else []
    classes = typed.classes or "/".join(filter(None, in_slots))
    measured = denoised(measured_value(dimension, drawing.maps[pages.view_of(dimension)])) if classes else 0
    if not measured or typed.size in ("", "?"):
        return None
    per_unit = INCH if drawing.host_notation.unit == INCHES else Decimal(1)
    figures = () if any(in_slots) else printed_figures(own, per_unit)
    if not figures and _is_something_else(classes, Decimal(measured)):
        return None
    stated = None if PLACEHOLDER.fullmatch(typed.size) else number(typed.size) * per_unit
    return TypedFit(dimension, classes, Decimal(measured), stated, figures, typed.envelope, not typed.figures)


def printed_figures(own: Text, per_unit: Decimal) -> tuple[Decimal, ...]:
    """The two deviations or limits that a dimension of the user's prints, in mm, the larger first."""
    inline = read_text(own.format).figures
    if inline or own.literal_tolerances:
        values = []
        for both, sign, digits in _FIGURE.findall(plain(inline or f"{own.over} {own.under}")):
            values += [number(digits), -number(digits)] if both else [number(sign + digits)]
        values += [Decimal(0)] * (len(values) == 1)  # a deviation of zero may be left out
        return tuple(sorted((value * per_unit for value in values), reverse=True))
    if not (own.upper or own.lower):
        return ()
    # What counts is what the format leaves of each number: two decimals print +0.021 as +0.02.
    decimals = [re.search(r"%[^a-z]*\.(\d+)[fw]", each) for each in (own.over, own.under)]
    exact = (number(own.upper), number(own.lower))
    return tuple(
        round(value / per_unit, int(found[1])) * per_unit if found else value for value, found in zip(exact, decimals)
    )


def adopt(target: Any) -> list[Object]:
    """Make live fits of classes typed into dimensions, or into all of a document's. Return the dimensions.

    Wrong deviations are corrected, and `remove` brings the typed text back. Of a document, those
    that cannot be adopted are left for `check` to report.
    """
    whole = isinstance(target, App.Document)
    found = [] if whole else size_targets.items(target)
    with unobserved():
        drawing = current_drawing(require_document(target) if whole else size_targets.document_of(found))
        plan = Plan(drawing)
        for each in (
            typed_fits(drawing) if whole else [_required(obj, drawing) for obj in size_targets.objects_of(found)]
        ):
            if not whole:
                _plan_adoption(each, plan)
            elif is_adoptable(each, drawing):
                with suppress(FitError):  # it contradicts one that is adopted already
                    _plan_adoption(each, plan)
    return carry_out(plan, "Adopt Fits")


def is_adoptable(typed: TypedFit, drawing: Drawing) -> bool:
    """Whether adopting it takes no decision that is the drafter's."""
    fault = typed.fault(drawing.host_notation)
    try:
        plan = Plan(drawing)
        _plan_adoption(typed, plan)
    except FitError:
        return False
    held = {drawing.sizings[each.obj.Name].classes for key in plan.planned for each in plan.holder.get(key, ())}
    return (fault is None or fault[0] == "wrong-deviations") and held <= set(typed.classes.split("/"))


def _required(dimension: Object, drawing: Drawing) -> TypedFit:
    typed = typed_fit(dimension, drawing) if dimension.isDerivedFrom(pages.DIMENSION) else None
    if typed is None:
        raise FitError(f"{dimension.Label} has no tolerance class typed into it. Use annotate to give it one.")
    return typed


def _plan_adoption(typed: TypedFit, plan: Plan) -> None:
    dimension = typed.dimension
    refusal = size_targets.refusal_of(dimension)
    if refusal and not (dimension.Arbitrary and not dimension.TheoreticalExact and not dimension.ExpressionEngine):
        raise FitError(f"{dimension.Label} {refusal}.")
    as_limits = bool(typed.figures) and typed.figures[0] > typed.nominal / 2
    style = "class" if not typed.figures else "limits" if as_limits else "stacked" if typed.stacked else "inline"
    request = Request(typed.request.tolerances, typed.stated)
    size_target = size_targets.of_dimension(dimension, plan.drawing, any_text=True)
    for instance, tolerance in zip((side[0] for side in size_target.sides), request.tolerances):
        other = plan.planned.get((instance.part, instance.surface.row))
        if (
            other is not None
            and other.spec.tolerance != tolerance.text
            and len(size_target.sides) == len(request.tolerances)
        ):
            raise FitError(
                f"The {instance} is typed as both {other.spec.tolerance} and {tolerance.text}. Correct one first."
            )
    plan.add([size_target], AnnotateOptions(request, style=style, envelope=typed.envelope, replace=True))


def _is_something_else(classes: str, size: Decimal) -> bool:
    letter, digits = classes[0], classes[1:]
    if not digits.isdigit():
        return False
    is_thread = letter == "M" and Decimal("0.7") * int(digits) <= size <= Decimal("2.1") * int(digits)
    return is_thread or (letter in "RCG" and int(digits) <= 5 and classes != "G5")


def _agrees(figures: tuple[Decimal, ...], zone: Limits, notation: Notation) -> bool:
    slack = Decimal("0.00254") if notation.unit == INCHES else Decimal(0)
    rights = [(zone.upper, zone.lower), (zone.maximum, zone.minimum)]
    if zone.upper == -zone.lower:  # older tables round odd js and JS down to whole µm
        whole = zone.upper // Decimal("0.001") / 1000
        rights += [(whole, -whole)] if int(zone.tolerance_class[2:]) >= 7 else []
    return any(all(abs(typed - right) <= slack for typed, right in zip(figures, pair)) for pair in rights)
