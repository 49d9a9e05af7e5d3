"""What a tolerance typed into the chooser means for the selection at hand."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal

from .designation import HOLE, SHAFT
from .errors import FitError
from .fits import Fit, Limits
from .nominal import nominal_size, pair_nominal
from .numbers import text
from .preferred import equivalent_fit
from .search import classes_equal_to
from .tolerance import DEVIATIONS, LIMITS, MAX, MIN, Request, Tolerance, joined, read_request

USUAL_FIT = "H7/g6"


@dataclass(frozen=True)
class Selected:
    """The modelled sizes of what is selected, with their kinds. A size that leads to no feature has no kind."""

    sizes: tuple[Decimal, ...]
    kinds: tuple[str, ...] = ()
    is_angle: bool = False
    mate: str = ""  # the tolerance of a lone feature's recorded mate
    is_flat: bool = False


@dataclass(frozen=True)
class Choice:
    """`written` is what goes on the selection; a lone feature takes its own side of a fit, and its mate the other."""

    text: str  # what `annotate` is to be given
    nominal: Decimal
    written: tuple[Tolerance, ...]
    hole: Limits | None
    shaft: Limits | None
    is_given: bool = False  # the nominal size was typed, not inferred
    envelope: bool = False
    equal_class: str = ""  # the class that typed deviations amount to
    for_mate: str = ""  # what its recorded mate gets, if that changes

    @property
    def fit(self) -> Fit | None:
        return Fit(self.hole, self.shaft) if self.hole and self.shaft else None


def read_choice(typed: str, selected: Selected, nominal: Decimal | None = None) -> Choice:
    """Read a tolerance for a selection."""
    request = read_request(typed)
    sides = _sides(request, selected.kinds)
    written = _selected_sides(sides, selected)
    size = _nominal(selected, written, nominal)
    if request.size not in (None, size):
        raise FitError(f"The tolerance names another size than {text(size)}. Leave it out, or type it as the size.")

    for_mate = ""
    if selected.mate:
        mate_kind = SHAFT if list(written) == [HOLE] else HOLE
        sides.setdefault(mate_kind, read_request(selected.mate).tolerances[0])
        if sides[mate_kind].text != selected.mate:
            for_mate = sides[mate_kind].text

    to_annotate = request.tolerances if for_mate else tuple(written.values())
    zones = _zones(sides, size)
    return Choice(
        text=joined([tolerance.text for tolerance in to_annotate]),
        nominal=size,
        written=tuple(written.values()),
        hole=zones.get(HOLE),
        shaft=zones.get(SHAFT),
        is_given=bool(nominal),
        envelope=request.envelope,
        equal_class=_equal_class(request, selected, size),
        for_mate=for_mate,
    )


def _sides(request: Request, kinds: tuple[str, ...]) -> dict[str, Tolerance]:
    """The typed tolerances, by the kind of feature that each is for."""
    if len(request.tolerances) == 2:
        return dict(zip((HOLE, SHAFT), request.tolerances))
    tolerance = request.tolerances[0]
    if tolerance.kind:
        return {tolerance.kind: tolerance}
    if len(kinds) >= 2:
        raise FitError("This is a hole and a shaft. Give a tolerance for each, as in +0.1/0; -0.05/-0.1.")
    return {kinds[0] if kinds else HOLE: tolerance}


def _selected_sides(sides: dict[str, Tolerance], selected: Selected) -> dict[str, Tolerance]:
    """The sides that go on the selection itself."""
    first, kinds = next(iter(sides.values())), selected.kinds
    written = {kind: tolerance for kind, tolerance in sides.items() if kind in kinds or not kinds}
    if not written:
        raise FitError(f"{first.text} is a {first.kind} class, but this is a {kinds[0]}. Change its letter case.")
    if selected.is_angle and (first.kind or len(sides) > 1):
        raise FitError("ISO 286 is for lengths. Give an angle deviations such as ±0°30'.")
    return written


def _nominal(selected: Selected, written: dict[str, Tolerance], given: Decimal | None) -> Decimal:
    """The nominal size as typed, or else as the modelled sizes suggest."""
    size = given
    if size is None and len(selected.sizes) == len(written) == 2:
        size = pair_nominal(selected.sizes[0], selected.sizes[1], tuple(written.values()))
    if size:
        return size
    kind = next(iter(written))
    index = selected.kinds.index(kind) if selected.kinds else 0
    return nominal_size(selected.sizes[index], written[kind])


def _zones(sides: dict[str, Tolerance], size: Decimal) -> dict[str, Limits]:
    return {kind: tolerance.at(size) for kind, tolerance in sides.items() if tolerance.form not in (MAX, MIN)}


def _equal_class(request: Request, selected: Selected, size: Decimal) -> str:
    """The class that one length's free deviations or limits amount to, if any."""
    tolerance = request.tolerances[0]
    if len(request.tolerances) != 1 or tolerance.form not in (DEVIATIONS, LIMITS) or selected.is_angle:
        return ""
    kind = selected.kinds[0] if selected.kinds else None
    classes = classes_equal_to(tolerance.at(size), kind)
    return classes[0] if classes else ""


def first_offer(selected: Selected, remembered: str, basis: str) -> str:
    """What the chooser starts with: the last choice if it suits, else the usual one."""
    if selected.is_angle:
        return "±0°30'"
    try:
        choice = read_choice(remembered, selected)
        suits = len(choice.written) == max(len(selected.kinds), 1)
        if suits and not any(side.angular or side.form == LIMITS for side in choice.written):
            return remembered
    except FitError:
        pass
    return equivalent_fit(USUAL_FIT, basis) if selected.kinds else "H7"


def with_mate(selected: Selected, own: list[str]) -> str:
    """The tolerances a selection has, as they are typed; with its mate's, as a fit."""
    both = [*own, selected.mate] if selected.kinds == (HOLE,) else [selected.mate, *own]
    return joined(both if selected.mate else own)


def on_basis(typed: str, basis: str) -> str:
    """The equivalent of a fit on a basis. A lone class becomes that basis's fit with it."""
    tolerances = read_request(typed).tolerances
    if len(tolerances) == 2:
        return equivalent_fit(typed, basis)
    if tolerances[0].kind is None:
        return typed
    name = tolerances[0].text
    return equivalent_fit(f"{name}/h6" if tolerances[0].kind == HOLE else f"H7/{name}", basis)


def with_side(typed: str, name: str) -> str:
    """A typed tolerance with the side that a class belongs to replaced by it."""
    try:
        tolerances = read_request(typed).tolerances
    except FitError:
        tolerances = ()
    sides = {}
    for position, tolerance in zip((HOLE, SHAFT), tolerances):
        sides[tolerance.kind or position] = tolerance.text
    sides[HOLE if name[0].isupper() else SHAFT] = name
    return joined([sides[kind] for kind in (HOLE, SHAFT) if kind in sides])
