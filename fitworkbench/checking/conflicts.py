"""Tolerances against each other: two on one feature, a count that takes in too many, a mate without one."""

from __future__ import annotations

from collections import defaultdict
from typing import Dict, Iterator, List, NamedTuple, Tuple

from ..callouts import dimension_text, links
from ..callouts.drawing import Drawing
from ..engine.typed import read_text, typed_count
from ..host import Object
from ..model.features import SurfaceInstance, feature_instances
from ..model.mates import mating
from ..model.parts import Occurrence, model_roots, occurrences
from ..model.surface import Row
from ..views import pages
from .finding import ERROR, WARNING, Finding
from .review import Review, kind_of_class


class Claim(NamedTuple):
    """A tolerance that a feature is given, and the record or dimension that gives it."""

    tolerance: str
    giver: Object


FeatureKey = Tuple[Object, Row]  # a part, and a surface of it
Claims = Dict[FeatureKey, List[Claim]]


def findings(review: Review) -> Iterator[Finding]:
    """Conflicts, wrong counts and untoleranced mates."""
    claims = _claims(review)
    yield from _conflicts(claims)
    yield from _wrong_counts(review, claims)
    yield from _untoleranced_mates(review, claims)


def _key(instance: SurfaceInstance) -> FeatureKey:
    return instance.part, instance.surface.row


def _claims(review: Review) -> Claims:
    """For each feature, the tolerances it is given and by what."""
    claims: Claims = defaultdict(list)
    for name, sizing in review.drawing.sizings.items():
        resolved = review.drawing.resolved[name]
        for surface in resolved.surfaces:
            claims[resolved.part, surface.row].append(Claim(sizing.tolerances[0].text, resolved.obj))
    for typed in review.typed_fits:
        instances = review.measured_by(typed.dimension)
        for name in typed.classes.split("/"):
            for instance in instances:
                if instance.surface.kind == kind_of_class(name):
                    claims[_key(instance)].append(Claim(name, typed.dimension))
                    break
    return claims


def _conflicts(claims: Claims) -> Iterator[Finding]:
    for first, *others in claims.values():
        for other in others:
            if other.tolerance != first.tolerance:
                rival = f"{first.giver.Label} gives {first.tolerance}"
                message = f"It gives {other.tolerance} to a feature that {rival}. Remove one."
                yield Finding(ERROR, "conflict", other.giver, message)


def _wrong_counts(review: Review, claims: Claims) -> Iterator[Finding]:
    """Typed counts that are more than the features they could mean."""
    dimensions = [typed.dimension for typed in review.typed_fits]
    dimensions += [callout.dimension for callout in review.drawing.callouts if callout.is_drawn]
    for dimension in dimensions:
        words = read_text(dimension.FormatSpec)
        count = typed_count(words.prefix, words.suffix)
        if count <= 1:
            continue
        possible = _possible_count(dimension, review, claims)
        if 0 < possible < count:
            message = f"It counts {count}, but its view has {possible} such features without another tolerance."
            yield Finding(WARNING, "wrong-count", dimension, f"{message} Correct the count.")


def _possible_count(dimension: Object, review: Review, claims: Claims) -> int:
    """How many features in a dimension's view are like the one it measures, and have no other tolerance."""
    instances = review.measured_by(dimension)
    if not instances:
        return 0
    measured = instances[0]
    tolerances = _tolerances_of(measured, claims)
    view = review.drawing.maps[pages.view_of(dimension)]
    count = 0
    for other in feature_instances(view.standing, [measured.surface.form]):
        is_alike = other.surface.kind == measured.surface.kind and other.size == measured.size
        if is_alike and _tolerances_of(other, claims) <= tolerances:
            count += 1
    return count


def _tolerances_of(instance: SurfaceInstance, claims: Claims) -> set[str]:
    return {claim.tolerance for claim in claims.get(_key(instance), ())}


def _untoleranced_mates(review: Review, claims: Claims) -> Iterator[Finding]:
    """Toleranced features that sit in, or on, one without a tolerance."""
    if not claims:
        return
    forms = list({row.form for _, row in claims})
    toleranced = set(claims) | _freely_toleranced(review)
    reported = set()
    for instance, mate in _mates_both_ways(review.drawing, forms):
        key = _key(instance)
        if key not in claims or _key(mate) in toleranced:
            continue
        giver = claims[key][0].giver
        if giver not in reported:
            reported.add(giver)
            message = f"Its mate, the {mate}, has no tolerance. Give the pair a fit."
            yield Finding(WARNING, "mate-untoleranced", giver, message)


def _mates_both_ways(drawing: Drawing, forms: list[str]) -> Iterator[tuple[SurfaceInstance, SurfaceInstance]]:
    for assembly in _assemblies(drawing):
        instances = feature_instances(assembly, forms)
        for hole, shaft in mating(instances, instances):
            yield hole, shaft
            yield shaft, hole


def _assemblies(drawing: Drawing) -> list[list[Occurrence]]:
    """The whole model, and what stands behind each view. Those that are the same count once."""
    model = []
    for root in model_roots(drawing.doc):
        model += occurrences(root)
    by_members = {}
    for assembly in [model] + [view.standing for view in drawing.maps.all]:
        by_members[tuple(occurrence.key for occurrence in assembly)] = assembly
    return list(by_members.values())


def _freely_toleranced(review: Review) -> set[FeatureKey]:
    """The features with any tolerance typed into a dimension of the user's, be it a class or not."""
    features = set()
    for view in review.drawing.maps.all:
        for dimension in pages.dimensions_of(view.view):
            if links.is_ours(dimension) or not dimension_text.has_own_tolerance(dimension_text.text_of(dimension)):
                continue
            instances = review.measured_by(dimension)
            if instances:
                features.add(_key(instances[0]))
    return features
