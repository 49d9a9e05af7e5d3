"""Checks a drawing before it leaves. Checking changes nothing; fixing is a separate step."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Callable, Dict, Iterable, Iterator, List, Tuple

from .. import host
from ..actions.action import current_drawing
from ..actions.adopt import TypedFit, adopt, is_adoptable, typed_fits
from ..actions.annotate import draw, refresh
from ..actions.general_class import GeneralSize, general_class, general_size
from ..callouts import dimension_text, links
from ..callouts.drawing import Drawing
from ..engine.designation import HOLE
from ..engine.errors import FitError
from ..engine.geometric import MODIFIERS, PLANE
from ..engine.nominal import holds
from ..engine.numbers import text
from ..engine.preferred import KEYWAY_CLASSES, PREFERRED_CLASSES
from ..engine.typed import read_text, typed_count
from ..following import symbols
from ..following.follow import UNREADABLE
from ..following.observer import observer
from ..following.undo import require_document, undo_step, unobserved
from ..host import Document, Object
from ..model.features import SurfaceInstance, describe, feature_instances
from ..model.mates import mating
from ..model.parts import model_roots, occurrences
from ..model.records import GeometricSpec
from ..model.surface import Row
from ..views import pages
from ..views.measures import measure_of

ERROR, WARNING = "error", "warning"

Claims = Dict[Tuple[Object, Row], List[Tuple[str, Object]]]


@dataclass(frozen=True)
class Finding:
    """One thing wrong ("error") or doubtful ("warning"). `code` is stable; docs/commands.md lists them."""

    severity: str
    code: str
    object: Object
    message: str
    _fix: Callable[[], object] | None = field(default=None, compare=False, repr=False)

    @property
    def fixable(self) -> bool:
        """Whether `fix` can mend it without a decision of the drafter's."""
        return self._fix is not None

    def __str__(self) -> str:
        return f"{self.severity} [{self.code}] {self.object.Label}: {self.message}"


def check(doc: Document, *, dxf: bool = False) -> list[Finding]:
    """What is wrong or doubtful in a document's tolerances, errors first. `dxf` says the pages will go out as DXF."""
    with unobserved():
        require_document(doc)
        host.wait_for_views()
        observer().finish(doc)
        drawing = Drawing(doc)
        typed = typed_fits(drawing)
        claims = _claims(drawing, typed)
        found = [
            *_written(drawing),
            *_recorded(drawing),
            *_typed(drawing, typed),
            *_conflicts(claims),
            *_counts(drawing, typed, claims),
            *_lonely_mates(drawing, claims),
            *_datums(drawing),
            *_general(drawing),
            *(_stacked(drawing) if dxf else ()),
        ]
    return sorted(found, key=lambda each: each.severity != ERROR)


def fix(findings: Finding | Iterable[Finding]) -> int:
    """Mend the findings that have a safe fix, in one undo step; return how many those are."""
    given = [findings] if isinstance(findings, Finding) else findings
    if not isinstance(given, (list, tuple)) or not all(isinstance(each, Finding) for each in given):
        raise FitError("Give fix() the findings that check() returned.")
    mendable = [each for each in given if each._fix is not None]
    if mendable:
        with undo_step(require_document(mendable[0].object.Document), "Fix Drawing"):
            for mend in dict.fromkeys(each._fix for each in mendable if each._fix):
                mend()
    return len(mendable)


def _written(drawing: Drawing) -> Iterator[Finding]:
    """Callouts and symbols against what they should be."""
    doc = drawing.doc

    def update() -> None:
        refresh(doc)

    for obj in drawing.unreadable:
        yield Finding(ERROR, "unreadable", obj, f"It {UNREADABLE}")
    for obj in drawing.orphans + symbols.orphans(doc):
        yield Finding(ERROR, "stale", obj, "Its record or view is deleted, so it no longer follows. Refresh.", update)
    for part in {each.part for each in drawing.resolved.values() if each.part is not None}:
        if any({"Touched", "Invalid"}.intersection(each.State) for each in (part, *part.OutListRecursive)):
            message = "It has changes that are not computed, or that fail, so its callouts may be stale. Refresh."
            yield Finding(ERROR, "not-recomputed", part, message, update)
    for wanted in drawing.callouts:
        if wanted.problem:
            yield Finding(
                ERROR, "broken", wanted.dimension, wanted.problem.message, None if wanted.is_current else update
            )
        elif not wanted.is_current:
            now = (
                "points at another feature" if wanted.references else "does not say what its fit and the model require"
            )
            yield Finding(ERROR, "stale", wanted.dimension, f"It {now}. Refresh.", update)
        elif wanted.is_drawn and not wanted.text.literal and not wanted.dimension.getRawValue():
            yield Finding(ERROR, "stale", wanted.dimension, "It has not measured its edges. Refresh.", update)
    for each in symbols.expected_symbols(drawing, as_drawn=False):
        if each.problem:
            yield Finding(ERROR, "broken", each.symbol, each.problem.message)
        elif not each.is_current:
            yield Finding(ERROR, "stale", each.symbol, "It has not followed its target. Refresh.", update)
        elif not each.is_steady:
            message = "FreeCAD 1.1 may snap it into line with a view, and so off its target. Refresh."
            yield Finding(WARNING, "may-snap", each.symbol, message, update)


def _recorded(drawing: Drawing) -> Iterator[Finding]:
    """Fits against their features."""
    shown = {each.obj: wanted.dimension for wanted in reversed(drawing.callouts) for each in wanted.records}
    for name, sized in drawing.sizings.items():
        held = drawing.resolved[name]
        obj = shown.get(held.obj, held.obj)
        if held.obj not in shown:
            if sized.problem:
                yield Finding(ERROR, "broken", obj, sized.problem.message)
            drawable = not sized.problem and bool(drawing.maps.showing(held.part))
            mend = _drawer(drawing.doc, name) if drawable else None
            remedy = "Fix draws it again; or remove it." if drawable else "Add a view that shows its feature."
            yield Finding(WARNING, "undrawn", obj, f"This fit is on no drawing. {remedy}", mend)
        elif not any(each.Visibility and pages.page_of(each) for each in filter(links.is_ours, held.obj.InList)):
            yield Finding(WARNING, "undrawn", obj, "It is hidden or on no page, so it does not print. Show it.")
        if sized.problem:
            continue
        for tolerance, zone in zip(sized.tolerances, sized.zones):
            if not holds(zone, sized.measured):
                limits = f"{text(zone.minimum)} to {text(zone.maximum)}"
                message = f"The model is {text(sized.measured)}, outside the limits of {zone} ({limits}). Change one."
                yield Finding(ERROR, "outside-limits", obj, message)
            if held.surfaces and tolerance.kind not in (None, held.surfaces[0].kind):
                yield _wrong_kind(obj, tolerance.text, describe(held.surfaces[0]))
            if not (tolerance.text in KEYWAY_CLASSES and held.surfaces and held.surfaces[0].walls):
                yield from _unusual(obj, tolerance.text if tolerance.kind else "")
        for stray in held.strays:
            message = f"One of its pattern has become a {describe(stray)} and is no longer counted. Tolerance that one."
            yield Finding(WARNING, "left-pattern", obj, message)


def _drawer(doc: Document, name: str) -> Callable[[], object]:
    def mend() -> None:
        drawing = current_drawing(doc)
        draw(drawing, [drawing.resolved[name]])

    return mend


def _typed(drawing: Drawing, typed: list[TypedFit]) -> Iterator[Finding]:
    for each in typed:
        fault = each.fault(drawing.host_notation)
        if fault is not None:
            safe = fault[0] == "wrong-deviations" and not _kinds_clash(each, drawing) and is_adoptable(each, drawing)
            yield Finding(ERROR, fault[0], each.dimension, fault[1], _adopter(each.dimension) if safe else None)
        clash = _kinds_clash(each, drawing)
        if clash:
            yield _wrong_kind(each.dimension, each.classes, clash)
        for name in each.classes.split("/") if fault is None else ():
            yield from _unusual(each.dimension, name)


def _adopter(dimension: Object) -> Callable[[], object]:
    return lambda: adopt(dimension)


def _measured(dimension: Object, drawing: Drawing) -> list[SurfaceInstance]:
    view = drawing.maps[pages.view_of(dimension)]
    measure = measure_of(dimension, view.linework)
    return view.measured_by(measure) if measure else []


def _kinds_clash(typed: TypedFit, drawing: Drawing) -> str:
    instances = _measured(typed.dimension, drawing)
    kinds = {HOLE if name[0].isupper() else "shaft" for name in typed.classes.split("/")}
    return (
        describe(instances[0].surface)
        if instances and not any(instance.surface.kind in kinds for instance in instances)
        else ""
    )


def _wrong_kind(obj: Object, name: str, feature: str) -> Finding:
    message = f"{name} is a {'hole' if name[0].isupper() else 'shaft'} class, but this is a {feature}. Change its case."
    return Finding(ERROR, "wrong-kind", obj, message)


def _unusual(obj: Object, name: str) -> Iterator[Finding]:
    if name and name not in PREFERRED_CLASSES:
        message = f"{name} is in no preferred fit, so tools and gauges for it may not be at hand."
        yield Finding(WARNING, "not-preferred", obj, message)


def _claims(drawing: Drawing, typed: list[TypedFit]) -> Claims:
    """For each feature, the tolerances it is given and by what."""
    claims: Claims = defaultdict(list)
    for name, sized in drawing.sizings.items():
        held = drawing.resolved[name]
        for surface in held.surfaces:
            claims[held.part, surface.row].append((sized.tolerances[0].text, held.obj))
    for each in typed:
        for name in each.classes.split("/"):
            kind = HOLE if name[0].isupper() else "shaft"
            for instance in [
                instance for instance in _measured(each.dimension, drawing) if instance.surface.kind == kind
            ][:1]:
                claims[instance.part, instance.surface.row].append((name, each.dimension))
    return claims


def _conflicts(claims: Claims) -> Iterator[Finding]:
    for own in claims.values():
        for name, obj in (each for each in own if each[0] != own[0][0]):
            message = f"It gives {name} to a feature that {own[0][1].Label} gives {own[0][0]}. Remove one."
            yield Finding(ERROR, "conflict", obj, message)


def _counts(drawing: Drawing, typed: list[TypedFit], claims: Claims) -> Iterator[Finding]:
    """Typed counts that are more than the features they could mean."""
    for dimension in [each.dimension for each in typed] + [
        each.dimension for each in drawing.callouts if each.is_drawn
    ]:
        words = read_text(dimension.FormatSpec)
        count = typed_count(words.prefix, words.suffix)
        for instance in _measured(dimension, drawing)[:1] if count > 1 else ():
            own = {name for name, _ in claims.get((instance.part, instance.surface.row), ())}
            able = [
                each
                for each in feature_instances(drawing.maps[pages.view_of(dimension)].standing, [instance.surface.form])
                if (each.surface.kind, each.size) == (instance.surface.kind, instance.size)
                and all(name in own for name, _ in claims.get((each.part, each.surface.row), ()))
            ]
            if 0 < len(able) < count:
                message = f"It counts {count}, but its view has {len(able)} such features without another tolerance."
                yield Finding(WARNING, "wrong-count", dimension, f"{message} Correct the count.")


def _lonely_mates(drawing: Drawing, claims: Claims) -> Iterator[Finding]:
    """Toleranced features that sit in, or on, one without a tolerance."""
    if not claims:
        return
    forms = list({row.form for _, row in claims})
    standing = [each for root in model_roots(drawing.doc) for each in occurrences(root)]
    groups = {
        tuple(each.key for each in group): group for group in (standing, *(view.standing for view in drawing.maps.all))
    }
    assemblies = [feature_instances(group, forms) for group in groups.values()]
    toleranced, told = set(claims) | _freely_toleranced(drawing), set()
    for instances in assemblies:
        for pair in mating(instances, instances):
            for own, other in (pair, pair[::-1]):
                key = (own.part, own.surface.row)
                if (
                    key in claims
                    and (other.part, other.surface.row) not in toleranced
                    and claims[key][0][1] not in told
                ):
                    told.add(claims[key][0][1])
                    message = f"Its mate, the {other}, has no tolerance. Give the pair a fit."
                    yield Finding(WARNING, "mate-untoleranced", claims[key][0][1], message)


def _freely_toleranced(drawing: Drawing) -> set[tuple[Object, Row]]:
    plain = (each for view in drawing.maps.all for each in pages.dimensions_of(view.view) if not links.is_ours(each))
    typed = [each for each in plain if dimension_text.has_own_tolerance(dimension_text.text_of(each))]
    return {(instance.part, instance.surface.row) for each in typed for instance in _measured(each, drawing)[:1]}


def _datums(drawing: Drawing) -> Iterator[Finding]:
    specs = [
        (each, each.record.spec) for each in drawing.resolved.values() if isinstance(each.record.spec, GeometricSpec)
    ]
    for held, spec in specs:
        symbol = next(filter(links.is_ours, held.obj.InList), held.obj)
        # A frame or datum on a bare dimension belongs to no part in particular.
        known = {other.datum for each, other in specs if held.part in (None, each.part) or each.part is None}
        flat = {other.datum for each, other in specs if each.part == held.part and other.element == PLANE}
        for datum in sorted({each for saved in spec.frames for each in saved.frame.datums}):
            if datum[-1] in MODIFIERS.values() and datum[:-1] in flat:
                message = f"{datum} needs a feature of size, but datum {datum[:-1]} is one plane. Drop the modifier."
                yield Finding(ERROR, "datum-without-size", symbol, message)
        for letter in sorted({letter for saved in spec.frames for letter in saved.frame.letters} - known):
            yield Finding(
                ERROR, "undefined-datum", symbol, f"It refers to datum {letter}, which is not defined. Add it."
            )


def _general(drawing: Drawing) -> Iterator[Finding]:
    bare: dict[Object, list[tuple[Object, GeneralSize]]] = defaultdict(list)
    for view in drawing.maps.all:
        found = ((each, general_size(each, view)) for each in pages.dimensions_of(view.view))
        bare[pages.page_of(view.view)] += [(each, size) for each, size in found if size is not None]
    for page, sizes in bare.items():
        named = general_class(page)
        if sizes and named is None:
            message = f"It names no general class, yet has sizes without a tolerance ({len(sizes)}). Set one."
            yield Finding(WARNING, "no-general-tolerance", page, message)
        for dimension, size in sizes if named else ():
            try:
                size.allowance(named or "")
            except FitError as error:
                yield Finding(WARNING, "not-covered", dimension, str(error))


def _stacked(drawing: Drawing) -> Iterator[Finding]:
    for dimension in (each for view in drawing.maps.all for each in pages.dimensions_of(view.view)):
        own = dimension_text.text_of(dimension)
        if own.has_stack and (own.literal_tolerances or not own.equal):  # a numeric ± stands in the main line
            message = (
                "FreeCAD's DXF export drops stacked deviations. Use the style inline, or the command line's --dxf."
            )
            yield Finding(WARNING, "stacked-in-dxf", dimension, message)
