"""Finds what a reader would take for a tolerance in a dimension's words, though `typed.py` cannot read it."""

from __future__ import annotations

import re
import unicodedata
from decimal import Decimal

from .designation import LETTERS
from .numbers import DIAMETER_SIGNS, UNSIGNED
from .typed import ONE_LIMIT, is_something_else, is_thread, read_text, typed_count

# Cyrillic and Greek letters, and dashes, with the characters that they pass for.
_LOOK_ALIKES = {
    **dict(zip("АВСЕНЈКМРЅТХУҺавсенјкмрѕтхуһп", "ABCEHJKMPSTXYHabcehjkmpstxyhn")),
    **dict(zip("ΑΒΕΖΗΚΜΝΡΤΥΧακνρυχηɡ", "ABEZHKMNPTYXakvpuxng")),
    **dict.fromkeys("‐‑‒–—", "-"),
}
_LETTER = "|".join(sorted({*LETTERS, *map(str.upper, LETTERS), "Js", "jS"}, key=len, reverse=True))
# Only the grades in common use count: A2 is a steel, and C45 another.
_CLASS = re.compile(rf"(?<![A-Za-z])(?P<letter>{_LETTER})(?P<gap>\s?)(?P<grade>[4-9]|1[0-8])(?![.,]?\d)")
_NOTHING = re.compile(r"(?:\s?mm)?[\s,;:_/(\[-]*")
_DEPTH = re.compile(rf"(?:[x×↓↧▼]|deep|depth|tief)\s?{UNSIGNED}|{UNSIGNED}\s?(?:deep|tief)", re.IGNORECASE)
_OTHER_SUBJECT = re.compile(
    r"\b(?:see|notes?|detail|view|zone|sheet|item|pos|siehe|for|für|mat|material|steel|stahl|rev|type|form|din|iso)\b",
    re.IGNORECASE,
)
_THREAD_GOES_ON = re.compile(r"\s*(?:[x×-]\s?\d|/\d)|.*(?:tap|thread|gewinde|\bthd\b)", re.IGNORECASE)
_BEFORE_SIZE = re.compile(rf"[\s,:)\]-]*[{DIAMETER_SIGNS}]\s*|\s+")
_LIMIT_AFTER = re.compile(rf"\s*[(\[]?({ONE_LIMIT})")
_NO_OTHER_THING = r"(?i:\W|thru|through|all|full|typ|\d+\s?(?:[x×]|plcs?|places|holes))*"
_LIMIT_AT_END = re.compile(rf"{_NO_OTHER_THING}({ONE_LIMIT}){_NO_OTHER_THING}$")
_LIMIT_BEFORE = re.compile(rf"(?<!\d)(?<!\d\s)\b((?:max|min)(?:imum)?)\.?\s*[{DIAMETER_SIGNS}]?\s*$", re.IGNORECASE)
_COUNT_IN_PREFIX = re.compile(r"^[\s(\[]*[x×]?(\d+)(?![\d.,°]|\s?(?:deep|tief|mm|lg|long))", re.IGNORECASE)
_COUNT_IN_SUFFIX = re.compile(r"(?<![\w.,])(\d+)\s?(?:[x×х](?!\s?\d)|holes|plcs?|places|отв)", re.IGNORECASE)


def latin(words: str) -> str:
    """Some text with each character replaced by the plain one that it looks like. Its length stays."""
    return "".join(map(_plain_character, words))


def unread_tolerance(prefix: str, suffix: str, size: Decimal | None) -> str:
    """What looks like the size's own tolerance in the words before and after it, as it is typed; or nothing."""
    before, after = latin(prefix), latin(suffix)
    if is_thread(before):
        return ""
    for match in _CLASS.finditer(after):
        if _is_class(match, size) and _is_about_the_size(match):
            return suffix[match.start() : match.end()]
    for match in _CLASS.finditer(before):
        if _is_class(match, size) and _leads_the_size(match):
            return prefix[match.start() : match.end()]
    limit_after = _LIMIT_AFTER.match(after) or _LIMIT_AT_END.match(after)
    for limit, typed in ((limit_after, suffix), (_LIMIT_BEFORE.search(before), prefix)):
        if limit:
            return typed[limit.start(1) : limit.end(1)]
    figures = read_text("%f" + after).figures
    if figures and figures not in suffix:
        start = after.find(figures)
        return suffix[start : start + len(figures)]
    return ""


def possible_count(prefix: str, suffix: str) -> int | None:
    """How many features a reader may take a size to be for; None for all its like, as with TYP.

    This reads more than `typed_count` does, and may err. It is good for a refusal, but not for rewriting a count.
    """
    stated = typed_count(prefix, suffix)
    if stated:
        return stated
    count = _COUNT_IN_PREFIX.search(latin(prefix)) or _COUNT_IN_SUFFIX.search(suffix)
    if count:
        return max(int(count[1]), 1)
    return None if re.search(r"\btyp\b", f"{prefix} {suffix}", re.IGNORECASE) else 1


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf":  # it has no width, but parts a letter from its grade
        return " "
    plain = unicodedata.normalize("NFKC", character)
    if len(plain) != 1 or category == "So":  # Ⓔ and Ⓜ are no letters
        return character
    return _LOOK_ALIKES.get(plain, plain)


def _is_class(match: re.Match[str], size: Decimal | None) -> bool:
    """Whether it is no factor (x12), thread (M8x1), radius (R5) or chamfer (C5)."""
    letter = match["letter"]
    if size is None:  # only the size tells these from classes
        return letter not in ("x", "X", "M", "G", "R", "C")
    if letter in "xX" or is_something_else(letter + match["grade"], size):
        return False
    return letter != "M" or not _THREAD_GOES_ON.match(match.string, match.end())


def _is_about_the_size(match: re.Match[str]) -> bool:
    """Whether a class after a size follows it directly, or after words that bring in no other size or subject."""
    between = match.string[: match.start()]
    if _NOTHING.fullmatch(between):
        is_set_off = bool(between.strip(" /"))
        return not (is_set_off and _may_be_a_name(match))
    if match["gap"] or _may_be_a_name(match) or _OTHER_SUBJECT.search(between):
        return False
    return not re.search(r"\d", _DEPTH.sub("", between))


def _leads_the_size(match: re.Match[str]) -> bool:
    """Whether a class stands just before a size, as in "H7 ⌀8"."""
    if match["gap"] or _may_be_a_name(match) or _OTHER_SUBJECT.search(match.string):
        return False
    return bool(_BEFORE_SIZE.fullmatch(match.string, match.end()))


def _may_be_a_name(match: re.Match[str]) -> bool:
    """Away from the size, these are more often a thread, a radius, a chamfer, a thickness or a label."""
    return match["letter"] in ("M", "R", "C", "A", "B", "T", "t") or match["grade"] == "4"
