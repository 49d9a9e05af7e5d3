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
from .tolerance import DEVIATIONS, LIMITS, MAX, MIN, Tolerance, joined, read_request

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
    request, kinds = read_request(typed), selected.kinds
    first = request.tolerances[0]
    if len(request.tolerances) == 2:
        sides = dict(zip((HOLE, SHAFT), request.tolerances))
    elif first.kind or len(kinds) < 2:
        sides = {first.kind or (kinds[0] if kinds else HOLE): first}
    else:
        raise FitError("This is a hole and a shaft. Give a tolerance for each, as in +0.1/0; -0.05/-0.1.")
    own = [kind for kind in sides if kind in kinds or not kinds]
    if not own:
        raise FitError(f"{first.text} is a {first.kind} class, but this is a {kinds[0]}. Change its letter case.")
    if selected.is_angle and (first.kind or len(sides) > 1):
        raise FitError("ISO 286 is for lengths. Give an angle deviations such as ±0°30'.")
    written = tuple(sides[kind] for kind in own)
    size = nominal
    if size is None and len(selected.sizes) == len(written) == 2:
        size = pair_nominal(selected.sizes[0], selected.sizes[1], written)
    size = size or nominal_size(selected.sizes[kinds.index(own[0]) if kinds else 0], written[0])
    if request.size not in (None, size):
        raise FitError(f"The tolerance names another size than {text(size)}. Leave it out, or type it as the size.")
    is_free = len(sides) == 1 and first.form in (DEVIATIONS, LIMITS) and not selected.is_angle
    for_mate = ""
    if selected.mate:
        other = sides.setdefault(SHAFT if own == [HOLE] else HOLE, read_request(selected.mate).tolerances[0])
        for_mate = "" if other.text == selected.mate else other.text
    given = joined([each.text for each in (request.tolerances if for_mate else written)])
    zones = {kind: each.at(size) for kind, each in sides.items() if each.form not in (MAX, MIN)}
    equal = classes_equal_to(first.at(size), kinds[0] if kinds else None) if is_free else []
    hole, shaft, offered = zones.get(HOLE), zones.get(SHAFT), equal[0] if equal else ""
    return Choice(given, size, written, hole, shaft, bool(nominal), request.envelope, offered, for_mate)


def first_offer(selected: Selected, remembered: str, basis: str) -> str:
    """What the chooser starts with: the last choice if it suits, else the usual one."""
    if selected.is_angle:
        return "±0°30'"
    try:
        choice = read_choice(remembered, selected)
        suits = len(choice.written) == max(len(selected.kinds), 1)
        if suits and not any(each.angular or each.form == LIMITS for each in choice.written):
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
        sides = {each.kind or at: each.text for at, each in zip((HOLE, SHAFT), read_request(typed).tolerances)}
    except FitError:
        sides = {}
    sides = {**sides, HOLE if name[0].isupper() else SHAFT: name}
    return joined([sides[kind] for kind in (HOLE, SHAFT) if kind in sides])
