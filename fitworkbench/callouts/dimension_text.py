"""The text of a dimension that carries a callout: ours in the middle, the user's around it."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ..engine.callout import Callout
from ..engine.numbers import DIAMETER_SIGNS
from ..engine.typed import BROKEN, COUNT_AFTER, COUNT_BEFORE, read_text, tolerance_words
from ..host import Object
from ..model.saved import put
from ..views import pages
from . import links

_OUR_COUNT = re.compile(r"\d+× ")


class Text(NamedTuple):
    """The properties that make up what a dimension prints."""

    format: str
    literal: bool = False
    over: str = ""
    under: str = ""
    upper: float = 0.0
    lower: float = 0.0
    literal_tolerances: bool = True
    equal: bool = False

    @property
    def has_stack(self) -> bool:
        """Whether it prints anything in its tolerance slots: two lines, or one ± line if `equal`."""
        if self.literal_tolerances:
            return bool(self.over.strip() or self.under.strip())
        return bool(self.upper or self.lower)


@dataclass(frozen=True)
class CalloutState:
    """`original` is the dimension's Text before we came. Of `written`, `added` and `core` are ours."""

    original: Text
    prefix: str = ""
    suffix: str = ""
    written: str = ""
    core: str = ""
    added: str = ""
    made: bool = False
    pair: bool = False
    mated: bool = False  # its view has shown the pair assembled
    placed: tuple[float, ...] = ()  # where we put the label; elsewhere, the user has moved it
    at: str = ""  # the occurrence it should point at
    tail: str = ""  # the tolerance as last written whole, stack included
    typed: str = ""  # another one, typed over ours
    problem: str = ""
    notation: tuple[Any, ...] = ()  # FreeCAD's unit and decimal sign when it was written
    anchor: tuple[Any, ...] = ()  # what it was on, if that is no feature

    def __post_init__(self) -> None:
        if not isinstance(self.original, Text):  # JSON gives a bare tuple
            object.__setattr__(self, "original", Text(*self.original))


def state_of(dimension: Object) -> CalloutState | None:
    """The state of a callout we can read."""
    return links.read_state(dimension, CalloutState)


def text_of(dimension: Object) -> Text:
    """What the dimension holds now."""
    return Text(
        dimension.FormatSpec,
        dimension.Arbitrary,
        dimension.FormatSpecOverTolerance,
        dimension.FormatSpecUnderTolerance,
        round(dimension.OverTolerance.Value, 9),
        round(dimension.UnderTolerance.Value, 9),
        dimension.ArbitraryTolerances,
        dimension.EqualTolerance,
    )


def set_text(dimension: Object, text: Text) -> None:
    """Write a Text. TechDraw copies between these properties as they change, so the order matters."""
    if text.literal:
        put(dimension, "Arbitrary", True)  # first, or 1.0 warns of a format without a number
    put(dimension, "FormatSpec", text.format)
    put(dimension, "Arbitrary", text.literal)
    put(dimension, "ArbitraryTolerances", True)
    put(dimension, "EqualTolerance", False)
    for name, value in (("OverTolerance", text.upper), ("UnderTolerance", text.lower)):
        if abs(getattr(dimension, name).Value - value) > 1e-9:
            setattr(dimension, name, value)
    put(dimension, "EqualTolerance", text.equal)
    if text.equal:
        dimension.UnderTolerance = text.lower
    put(dimension, "FormatSpecOverTolerance", text.over)
    put(dimension, "FormatSpecUnderTolerance", text.under)
    put(dimension, "ArbitraryTolerances", text.literal_tolerances)


def has_own_tolerance(text: Text) -> bool:
    """Whether a tolerance or class was typed into a dimension."""
    typed = read_text(text.format)
    return bool(text.has_stack or typed.classes or typed.figures)


def first_state(dimension: Object, made: bool) -> CalloutState:
    """The state of a dimension that is about to carry a callout."""
    original = text_of(dimension)
    typed = read_text(original.format)
    return CalloutState(original, typed.prefix, typed.suffix, original.format, made=made)


def with_edits(state: CalloutState, current: str, classes: str) -> CalloutState:
    """The state after taking in what the user has typed since we last wrote.

    Words are kept around ours. Another tolerance is noted as `typed`, except figures that a class derives anyway.
    """
    if current == state.written:
        return state
    prefix, found, suffix = current.partition(state.core) if state.core.strip() else ("", "", "")
    if found and not re.match(r"\d|[.,]\d", suffix) and not re.search(r"\d$", prefix):
        typed = [state.typed]
    else:
        parts = read_text(current)
        prefix, suffix = parts.prefix, parts.suffix
        typed = [parts.classes if parts.classes != classes else ""]
        typed += [parts.figures] if not classes and parts.figures not in state.tail.split() else []
        if not parts.size and "⌀" in prefix:
            prefix, suffix = prefix[: prefix.index("⌀") + 1], prefix[prefix.index("⌀") + 1 :]
    # After another number, as in "↓8 ±0.1", a tolerance is that number's.
    for words in tolerance_words(suffix):
        before = suffix[: max(suffix.find(words), 0)]
        if words not in state.suffix and not re.search(r"\d", before):
            suffix = before.rstrip() + suffix[len(before) + len(words) :]
            typed += [] if words in state.tail else [words]
    if "×" in state.added:
        prefix = _OUR_COUNT.sub("", prefix, 1)
    if "⌀" in state.added and prefix.endswith("⌀"):
        prefix = prefix[:-1]
    return replace(state, prefix=prefix, suffix=suffix, typed=" ".join(filter(None, typed)))


def needs_one_line(state: CalloutState, style: str) -> bool:
    """Whether a stack after the user's suffix would be read as the tolerance of a depth or angle in it."""
    has_number = re.search(r"\d", COUNT_AFTER.sub("", state.suffix))
    return bool(has_number or (style == "limits-only" and state.suffix.strip()))


def composed(state: CalloutState, callout: Callout, size: str, count: int, round_: bool) -> CalloutState:
    """The state with its text put together. `size` is a placeholder or digits; a count of 0 means no pattern."""
    prefix, suffix, added = state.prefix, state.suffix, ""
    if count and COUNT_BEFORE.search(prefix):
        prefix = COUNT_BEFORE.sub(str(count), prefix, 1)
    elif count and COUNT_AFTER.search(suffix):
        suffix = COUNT_AFTER.sub(str(count), suffix, 1)
    elif count > 1:
        prefix, added = f"{count}× {prefix}", "×"
    if round_ and not prefix.rstrip().endswith(tuple(DIAMETER_SIGNS)):
        prefix, added = prefix + "⌀", added + "⌀"
    core = size + callout.tail
    written = (prefix + core + suffix) or " "
    tail = state.tail if BROKEN in core else " ".join(filter(None, (callout.tail.strip(), callout.over, callout.under)))
    if (written, core, added, tail) == (state.written, state.core, state.added, state.tail):
        return state
    return replace(state, written=written, core=core, added=added, tail=tail)


def release(dimension: Object, keep: bool = False) -> None:
    """Give a dimension back as it was, with any words added since. One we made is deleted, unless it is to be kept."""
    state = state_of(dimension)
    if state is None:
        return
    if state.made and not keep:
        pages.delete(dimension)
        return
    original, state = state.original, with_edits(state, dimension.FormatSpec, "")
    typed = read_text(original.format)
    if (state.prefix, state.suffix) != (typed.prefix, typed.suffix):
        middle = original.format[len(typed.prefix) : len(original.format) - len(typed.suffix)]
        middle = middle if original.format.endswith(typed.suffix) else typed.size
        original = original._replace(format=state.prefix + middle + state.suffix)
    set_text(dimension, original)
    links.unlink(dimension)
    dimension.recompute()
