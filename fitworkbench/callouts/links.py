"""What a dimension or symbol of ours carries: links to its records, and its own state."""

from __future__ import annotations

import json
from functools import lru_cache
from typing import Any, TypeVar

from ..host import Object
from ..model.saved import (
    FORMAT,
    READABLE_FORMATS,
    add_property,
    as_json,
    ensure_property,
    put,
    rebuilt,
    without_defaults,
)

T = TypeVar("T")


def is_ours(obj: Object) -> bool:
    """Whether a dimension or symbol is derived from records."""
    return hasattr(obj, "FitState")


def linked_records(obj: Object) -> list[Object]:
    """Its records; for a pair, the hole's first."""
    return list(getattr(obj, "FitRecords", ()))


def tie_records(dimension: Object) -> list[Object]:
    """The records of the surfaces that a dimension runs between, if it is no feature's size."""
    return list(getattr(dimension, "FitTies", ()))


def set_tie_records(dimension: Object, records: list[Object]) -> None:
    """Link a dimension to these in place of any it had."""
    if records:
        ensure_property(dimension, "LinkListGlobal", "FitTies", "The records of the surfaces it runs between")
    if hasattr(dimension, "FitTies"):
        put(dimension, "FitTies", records)


def link(obj: Object, records: list[Object], state: Any) -> None:
    """Tie a dimension or symbol to records."""
    if not is_ours(obj):
        add_property(obj, "LinkListGlobal", "FitRecords", "The records this is derived from")
        add_property(obj, "String", "FitState", "What was written, and what stood here before")
    put(obj, "FitRecords", records)
    save_state(obj, state)


def unlink(obj: Object) -> None:
    """Take our properties off again."""
    obj.FitRecords = []  # removing a link property does not reliably end the dependency
    obj.removeProperty("FitRecords")
    obj.removeProperty("FitState")
    if hasattr(obj, "FitTies"):
        obj.FitTies = []
        obj.removeProperty("FitTies")


def save_state(obj: Object, state: Any) -> bool:
    """Store the state, and say whether that changed anything."""
    if read_state(obj, type(state)) == state:
        return False  # also where it is saved in an earlier format
    return put(obj, "FitState", _written(state))


def read_state(obj: Object, kind: type[T]) -> T | None:
    """The state; None if there is none, or it is of a newer format or damaged."""
    state: T | None = _parse(getattr(obj, "FitState", ""), kind)  # type: ignore[arg-type]
    return state


@lru_cache(maxsize=256)
def _written(state: Any) -> str:
    return as_json({"format": FORMAT, **without_defaults(state)})


@lru_cache(maxsize=8192)
def _parse(data: str, kind: type) -> Any:
    try:
        saved = json.loads(data)
        return rebuilt(kind, saved) if saved.pop("format") in READABLE_FORMATS else None
    except (ValueError, KeyError, TypeError, AttributeError):
        return None
