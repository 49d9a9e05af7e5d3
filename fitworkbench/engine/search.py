"""Searches among classes and fits."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from typing import Iterator

from .designation import GRADES, HOLE, LETTERS, SHAFT, ToleranceClass, read_designation
from .deviations import deviations
from .errors import FitError
from .fits import Fit, Limits, fit, iso_size, limits
from .numbers import Number, number, text
from .preferred import PREFERRED_CLASSES, PREFERRED_FITS, preference, require_basis
from .tolerance import MAX, MIN, read_tolerance

_FIT_GRADES = tuple(map(str, range(4, 14)))


@dataclass(frozen=True)
class ClassChoice:
    """A class in a list. `refusal` says why it is undefined at this size."""

    name: str
    preferred: bool
    refusal: str = ""


def class_choices(size: Decimal, kind: str) -> list[ClassChoice]:
    """Every class of a hole or shaft, the preferred ones first."""
    choices = []
    for cls in _classes(kind, GRADES):
        name = str(cls)
        try:
            deviations(cls, size)  # reading a thousand names would delay the panel
            refusal = ""
        except FitError as error:
            refusal = str(error)
        choices.append(ClassChoice(name, name in PREFERRED_CLASSES, refusal))
    return sorted(choices, key=lambda choice: not choice.preferred)


def classes_equal_to(zone: Limits, kind: str | None = None) -> list[str]:
    """The classes whose deviations are exactly these, the preferred ones first."""
    kinds = [kind] if kind else [HOLE, SHAFT]
    candidates = (found for side in kinds for found in _defined(zone.size, side, GRADES))
    equal = [found.tolerance_class for found in candidates if (found.upper, found.lower) == (zone.upper, zone.lower)]
    return sorted(equal, key=lambda name: name not in PREFERRED_CLASSES)


def preferred_fits(size: Number, basis: str = HOLE, kind: str | None = None) -> list[Fit]:
    """The preferred fits that exist at a size, loosest first; with `kind`, only those of that kind.

    >>> preferred_fits(25, kind="interference")[-1].designation
    'H7/x6'
    """
    nominal, found = iso_size(size), []
    if kind not in (None, "clearance", "transition", "interference"):
        raise FitError(f"The kind is 'clearance', 'transition' or 'interference', not {kind!r}.")
    for designation in PREFERRED_FITS[require_basis(basis)]:
        try:
            found.append(fit(nominal, designation))
        except FitError:
            continue
    return sorted((each for each in found if kind in (None, each.kind)), key=lambda each: -each.mean_clearance)


def neighbours(chosen: Fit, basis: str, count: int) -> list[Fit]:
    """The preferred fits most like this one, loosest first."""
    others = [each for each in preferred_fits(chosen.size, basis) if each.designation != chosen.designation]

    def distance(other: Fit) -> Decimal:
        apart = abs(other.min_clearance - chosen.min_clearance) + abs(other.max_clearance - chosen.max_clearance)
        return apart / preference(other.designation) + 2 * abs(other.span - chosen.span)

    return sorted(sorted(others, key=distance)[:count], key=lambda each: -each.mean_clearance)


def find_fits(
    size: Number,
    min: Number,
    max: Number,
    basis: str = HOLE,
    *,
    hole: str | None = None,
    shaft: str | None = None,
) -> list[Fit]:
    """The fits whose clearance stays between `min` and `max` mm; interference is negative.

    The coarsest grades come first, as the cheapest to make; a preferred fit outranks one a grade coarser.
    `hole` or `shaft` fixes that side, as a class or as deviations. After ISO 286-1:2010, Annex B.

    >>> find_fits(40, 0.024, 0.092)[0].designation
    'H8/f7'
    """
    return [found for found, miss in _ranked(size, min, max, basis, hole, shaft) if miss == 0]


def nearest_fits(
    size: Number,
    min: Number,
    max: Number,
    basis: str = HOLE,
    *,
    hole: str | None = None,
    shaft: str | None = None,
) -> list[tuple[Fit, Decimal]]:
    """The five fits that come closest to a requirement, each with how far it reaches outside, in mm.

    >>> [(found.designation, str(miss)) for found, miss in nearest_fits(40, 0.025, 0.035)][0]
    ('H4/f4', '0.004')
    """
    return sorted(_ranked(size, min, max, basis, hole, shaft), key=lambda pair: pair[1])[:5]


def _ranked(
    size: Number, least: Number, most: Number, basis: str, hole: str | None, shaft: str | None
) -> list[tuple[Fit, Decimal]]:
    low, high = number(least, "minimum clearance"), number(most, "maximum clearance")
    if low > high:
        raise FitError(
            f"The minimum clearance {text(low)} is above the maximum {text(high)}. "
            "Swap them; interference is negative clearance."
        )
    nominal, zero = iso_size(size), Decimal(0)
    holes = _side(nominal, HOLE, hole, require_basis(basis) == HOLE and shaft is None)
    shafts = _side(nominal, SHAFT, shaft, basis == SHAFT and hole is None)
    fits = [
        Fit(bore, pin)
        for bore, bore_grade in holes
        for pin, pin_grade in shafts
        if hole or shaft or 0 <= bore_grade - pin_grade <= 2
    ]
    grades = {zone.tolerance_class: grade for zone, grade in holes + shafts}

    def cost(each: Fit) -> tuple[float, int, int]:
        names = each.hole.tolerance_class, each.shaft.tolerance_class
        rank = preference(each.designation)
        ease = sum(grades[name] for name in names) + (1.5 if rank else 0)
        return -ease, -rank, -sum(name in PREFERRED_CLASSES for name in names)

    return [
        (each, max(low - each.min_clearance, zero) + max(each.max_clearance - high, zero))
        for each in sorted(fits, key=cost)
    ]


def _side(size: Decimal, kind: str, fixed: str | None, is_basis: bool) -> list[tuple[Limits, int]]:
    if fixed is not None:
        tolerance = read_tolerance(str(fixed))
        if tolerance.kind not in (None, kind) or tolerance.form in (MAX, MIN) or tolerance.angular:
            raise FitError(f"{fixed} cannot be the fixed {kind}. Give a {kind} class, or deviations such as 0/-0.01.")
        return [(tolerance.at(size), 0)]
    classes = ((zone, read_designation(zone.tolerance_class).classes[0]) for zone in _defined(size, kind, _FIT_GRADES))
    return [(zone, cls.rank) for zone, cls in classes if not is_basis or cls.letter.lower() == "h"]


def _classes(kind: str, grades: tuple[str, ...]) -> Iterator[ToleranceClass]:
    return (ToleranceClass(each.upper() if kind == HOLE else each, grade) for each in LETTERS for grade in grades)


def _defined(size: Decimal, kind: str, grades: tuple[str, ...]) -> Iterator[Limits]:
    for name in map(str, _classes(kind, grades)):
        try:
            yield limits(size, name)
        except FitError:
            continue
