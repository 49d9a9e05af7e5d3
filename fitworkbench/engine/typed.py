"""Takes a dimension's text apart: the user's words, the size, and any tolerance typed into it."""

from __future__ import annotations

import re
from dataclasses import dataclass

from .designation import GRADES, LETTERS
from .numbers import DIAMETER_SIGNS, UNSIGNED

# TechDraw replaces the first match of this with the measured value.
PLACEHOLDER = re.compile(r"%[+-]?[0-9]*\.*[0-9]*[aefgrwAEFGRW]")
COUNT = re.compile(r"(?<![\w.,/-])(\d+)(?=\s?[x×X](?!\s?\d+(?:[.,]\d+)?\s?°)(?![a-z]))")
BROKEN = "BROKEN"

_SPELLINGS = sorted({*LETTERS, *map(str.upper, LETTERS), "Js"}, key=len, reverse=True)
_CLASS = rf"(?:{'|'.join(_SPELLINGS)})(?:{'|'.join(sorted(GRADES, key=len, reverse=True))})(?![0-9]|[.,][0-9])"
_FIGURE = rf"[+±−-]?\s?{UNSIGNED}(?:°(?:\d+')?(?:\d+\")?)?"
_FIGURES = rf"(?:(?:±|\+/-)\s?{_FIGURE}|{_FIGURE}\s?/\s?{_FIGURE}|(?=[+−-]){_FIGURE}\s+{_FIGURE})"
_AFTER_SIZE = re.compile(
    rf"(?:°|\s?(?:mm|in)\b)?(?:\s*(?P<classes>{_CLASS}(?:\s?/\s?{_CLASS})?)(?![A-Za-z]))?"
    rf"(?:\s*\(\s*(?P<bracketed>{_FIGURES})\s*\)|\s*(?=[+±−0-])(?P<figures>{_FIGURES})|\s+(?P<end>max|min)\b)?"
    rf"(?:\s/\s(?P<mate>{_CLASS})\s\([^)]*\))?(?P<envelope>\s*(?:Ⓔ|\(E\)))?(?:\s{BROKEN}:[a-z ]*!)?"
)
_LITERAL_SIZE = (
    re.compile(rf"(?<=[{DIAMETER_SIGNS}])\s?(?P<size>{UNSIGNED}|\?)"),
    re.compile(rf"(?<![\w.,/+±-])(?P<size>{UNSIGNED}|\?)(?![\d.,]|\s?[x×X])"),
)
_THREAD_WORDS = re.compile(r"^\s*(?:[x×]\s?\d|-\s?\d)|tap|thread|gewinde|\bthd\b", re.IGNORECASE)


@dataclass(frozen=True)
class TypedText:
    """`prefix + size + tolerance + suffix` is the whole text. `size` is a placeholder or digits."""

    prefix: str
    size: str
    suffix: str
    classes: str = ""
    figures: str = ""
    envelope: bool = False


def read_text(format_spec: str) -> TypedText:
    """Split a dimension's format. Only what stands right after the size counts as its tolerance."""
    placeholder = PLACEHOLDER.search(format_spec)
    if placeholder:
        start, end = placeholder.span()
    else:
        literal = next(filter(None, (pattern.search(format_spec) for pattern in _LITERAL_SIZE)), None)
        if literal is None:
            return TypedText(format_spec, "", "")
        start, end = literal.span("size")
    prefix, size, rest = format_spec[:start], format_spec[start:end], format_spec[end:]
    after = _AFTER_SIZE.match(rest)
    assert after is not None  # every part of the pattern is optional
    classes = (after["classes"] or "").replace(" ", "") + (f"/{after['mate']}" if after["mate"] else "")
    suffix = rest[after.end() :]
    if classes and _is_thread_or_chamfer(classes, suffix):
        return TypedText(prefix, size, rest)
    figures = after["bracketed"] or after["figures"] or after["end"] or ""
    if not (classes or figures or after["envelope"] or BROKEN in after[0]):
        return TypedText(prefix, size, rest)
    return TypedText(prefix, size, suffix, classes, figures, bool(after["envelope"]))


def _is_thread_or_chamfer(classes: str, suffix: str) -> bool:
    """M6 and x8 are classes too, but "M6x1", "M6 tapped" and "10x8" are not."""
    if classes[0] in "xX" and "/" not in classes:
        return True
    return classes[0] in "MG" and bool(_THREAD_WORDS.search(suffix))
