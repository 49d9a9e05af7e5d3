"""Tells of the fits that a plan changes besides those it was asked for."""

from __future__ import annotations

from ..callouts.sizing import size_spec
from ..model.features import unplaced
from ..model.records import shafts_of
from ..model.resolve import ResolvedRecord
from .plan import Plan, feature_key
from .size_targets import SizeTarget, instances_of


def note_other_fits(plan: Plan, targets: list[SizeTarget]) -> None:
    """A feature has one tolerance. Giving it another changes its fit with every mate, picked or not."""
    picked = {feature_key(instance): instance for instance in instances_of(targets)}
    for key, instance in picked.items():
        for old in plan.old_records(key):
            was, planned = size_spec(old).tolerance, plan.record_for.get(key)
            if planned is None or planned.spec.tolerance == was:
                continue
            for mate in _mates(old, plan):
                if mate.surfaces and (mate.part, mate.surfaces[0].row) not in picked:
                    plan.notes.append(
                        f"The {instance} goes from {was} to {planned.spec.tolerance}. That also changes its fit with "
                        f"the {unplaced(mate.part, mate.surfaces[0])}, which keeps {size_spec(mate).tolerance}."
                    )


def _mates(record: ResolvedRecord, plan: Plan) -> list[ResolvedRecord]:
    fits = [plan.drawing.resolved[name] for name in plan.drawing.sizings]
    return [fit for fit in fits if fit.obj in shafts_of(record.obj) or record.obj in shafts_of(fit.obj)]
