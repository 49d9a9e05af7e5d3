"""Applies a rules file to a document."""

from __future__ import annotations

import os
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from fnmatch import fnmatchcase
from typing import Iterable, Iterator

from ..actions.action import current_drawing
from ..actions.annotate import carry_out
from ..actions.plan import AnnotateOptions, Plan
from ..actions.size_targets import SizeTarget, pair_of
from ..callouts.drawing import Drawing, size_spec
from ..engine.designation import HOLE
from ..engine.errors import FitError
from ..engine.nominal import is_round, nominal_size, shared_nominal
from ..following.undo import require_document, unobserved
from ..host import Document, Object
from ..model.features import SurfaceInstance, distinct, feature_instances
from ..model.mates import mating
from ..model.parts import Occurrence, model_roots, occurrences
from ..views import pages
from .rules import Rule, read_rules


@dataclass(frozen=True)
class RuleResult:
    """What one rule did: how many features or pairs it `matched`, and the labels of their `dimensions`."""

    line: int
    rule: str
    matched: int
    dimensions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        did = f"matched {self.matched}" if self.matched else "matched nothing"
        written = f", on {', '.join(self.dimensions)}" if self.dimensions else ""
        return "\n    ".join((f"line {self.line}, {self.rule}: {did}{written}", *self.notes))


@dataclass(frozen=True)
class Report:
    """The results of a rules file, in its order."""

    results: tuple[RuleResult, ...]

    @property
    def unmatched(self) -> tuple[RuleResult, ...]:
        """The rules that matched nothing."""
        return tuple(each for each in self.results if not each.matched)

    def __str__(self) -> str:
        return "\n".join(map(str, self.results))


def apply_rules(doc: Document, path: str | os.PathLike[str], *, dry_run: bool = False) -> Report:
    """Annotate a document by a CSV file of rules, in one undo step. `dry_run` only reports what would be done."""
    rules, name = read_rules(path), os.path.basename(path)
    with unobserved():
        drawing = current_drawing(require_document(doc), doc.RootObjects if not pages.views(doc) else ())
        plan, scope = Plan(drawing), _Scope(drawing)
        given: dict[tuple[Object, object], Rule] = {}
        outcomes = {}
        # A rule for all holes of a size goes first, so that a rule for their mates finds the whole pattern.
        for rule in sorted(rules, key=lambda rule: len(rule.request.tolerances)):
            try:
                found, first_note = scope.matches(rule), len(plan.notes)
                instances = [drawing.recorded(instance) for each in found for side in each.sides for instance in side]
                _require_agreement(rule, instances, given)
                if found:
                    view = _view(rule, drawing) if rule.view else None
                    plan.add(found, AnnotateOptions(rule.request, view, rule.style, rule.envelope, must_draw=False))
            except FitError as error:
                raise FitError(f"{name}, line {rule.line}: {error} Nothing was applied.") from None
            planned = {plan.planned[instance.part, instance.surface.row] for instance in instances}
            notes = [*plan.notes[first_note:], *_replaced(instances, plan)]
            outcomes[rule.line] = len(found), planned, tuple(dict.fromkeys(notes))
    plan.notes.clear()
    if not dry_run:
        carry_out(plan, "Apply Rules")
    return Report(
        tuple(
            RuleResult(rule.line, str(rule), count, _labels(each.obj for each in planned), notes)
            for rule in rules
            for count, planned, notes in [outcomes[rule.line]]
        )
    )


class _Scope:
    """The features that rules look at: those of the parts in views, or with no drawing, of the whole model."""

    def __init__(self, drawing: Drawing) -> None:
        drawn = [view.standing for view in drawing.maps.all]
        drawn_parts = dict.fromkeys(each.part for group in drawn for each in group)
        standing = [each for root in model_roots(drawing.doc) for each in occurrences(root)]
        standing = [each for each in standing if each.part in drawn_parts or not drawn_parts]
        self._assemblies = [*{tuple(each.key for each in group): group for group in drawn}.values(), standing]
        self._by_size: dict[str, dict[Decimal, list[SurfaceInstance]]] = {}
        self._pairs: dict[str, dict[Decimal | None, list[tuple[SurfaceInstance, SurfaceInstance]]]] = {}

    def matches(self, rule: Rule) -> list[SizeTarget]:
        tolerances = rule.request.tolerances
        if len(tolerances) == 2:
            pairs = self._mates(rule.form).get(rule.size, [])
            return [pair_of(*pair) for pair in pairs if any(_is_named(rule, instance.occurrence) for instance in pair)]
        by_size = self._sites(rule.form)
        inside = (size for size in by_size if size != rule.size and abs(size - rule.size) < 3 and not is_round(size))
        sizes = [rule.size, *(size for size in inside if nominal_size(size, tolerances[0]) == rule.size)]
        instances = [
            instance
            for size in sizes
            for instance in by_size.get(size, ())
            if instance.surface.kind == tolerances[0].kind
        ]
        named = {
            (instance.part, instance.surface.row): instance
            for instance in instances
            if _is_named(rule, instance.occurrence)
        }
        return [SizeTarget(((instance,),), instance.surface.size) for instance in named.values()]

    def _sites(self, form: str) -> dict[Decimal, list[SurfaceInstance]]:
        if form not in self._by_size:
            self._by_size[form] = defaultdict(list)
            for instance in distinct(
                [instance for group in self._assemblies for instance in feature_instances(group, [form])]
            ):
                self._by_size[form][instance.size].append(instance)
        return self._by_size[form]

    def _mates(self, form: str) -> dict[Decimal | None, list[tuple[SurfaceInstance, SurfaceInstance]]]:
        if form not in self._pairs:
            self._pairs[form] = defaultdict(list)
            seen: set[object] = set()
            for instances in (feature_instances(group, [form]) for group in self._assemblies):
                pairs = {
                    pair: tuple((instance.part, instance.surface.row) for instance in pair)
                    for pair in mating(instances, instances)
                }
                for hole, shaft in (pair for pair, key in pairs.items() if key not in seen):
                    self._pairs[form][shared_nominal(hole.size, shaft.size)].append((hole, shaft))
                seen.update(pairs.values())
        return self._pairs[form]


def _is_named(rule: Rule, occurrence: Occurrence) -> bool:
    """Whether the rule's label or glob names the part, or a link or container on the way to it."""
    if not rule.object:
        return True
    chain = (occurrence.part, *occurrence.root.getSubObjectList(occurrence.path))
    return any(_matching(rule.object, obj) for obj in chain)


def _matching(patterns: tuple[str, ...], obj: Object) -> bool:
    label = unicodedata.normalize("NFC", obj.Label).casefold()
    return any(label == each.casefold() or fnmatchcase(label, each.casefold()) for each in patterns)


def _view(rule: Rule, drawing: Drawing) -> Object:
    views = [each.view for each in drawing.maps.all]
    found = [view for view in views if _matching(rule.view, view)] or [view for view in views if view.Name in rule.view]
    if len(found) != 1:
        labels = ", ".join(view.Label for view in found or views) or "none"
        raise FitError(f"{rule.view[0]!r} must name one view. {'It matches' if found else 'The views are'}: {labels}.")
    return found[0]


def _require_agreement(rule: Rule, instances: list[SurfaceInstance], given: dict[tuple[Object, object], Rule]) -> None:
    def demand(of: Rule, instance: SurfaceInstance) -> tuple[str, str, bool]:
        return of.request.tolerances[0 if instance.surface.kind == HOLE else -1].text, of.style, of.envelope

    for instance in instances:
        other = given.setdefault((instance.part, instance.surface.row), rule)
        if demand(other, instance) != demand(rule, instance):
            raise FitError(f"{rule} conflicts with {other} on line {other.line} over the {instance}. Make them agree.")


def _replaced(instances: list[SurfaceInstance], plan: Plan) -> Iterator[str]:
    for instance in instances:
        key = instance.part, instance.surface.row
        for old in (size_spec(held).tolerance for held in plan.holder.get(key, ())):
            if old != plan.planned[key].spec.tolerance:
                yield f"Replaces {old} on the {instance}."


def _labels(records: Iterable[Object | None]) -> tuple[str, ...]:
    users = (each for obj in records if obj is not None for each in obj.InList if each.isDerivedFrom(pages.DIMENSION))
    return tuple(sorted({each.Label for each in users}))
