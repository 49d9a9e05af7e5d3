"""Why a callout or symbol cannot be trusted."""

from __future__ import annotations

from dataclasses import dataclass

from .nearness import AMBIGUOUS, GONE
from .resolve import PART_GONE, UNEVEN


@dataclass(frozen=True)
class Problem:
    """Why a callout prints no figures: a few words for the page, and a sentence for the report view."""

    words: str
    message: str


LOST = {
    GONE: Problem("feature gone", "Its feature is gone. Undo the change, or use Reattach."),
    AMBIGUOUS: Problem("feature unclear", "Several features could now be its own. Use Reattach to say which."),
    PART_GONE: Problem("part gone", "Its part is deleted or not loaded. Bring it back, or use Reattach."),
    UNEVEN: Problem("sizes differ", "The features of its pattern no longer have one size. Annotate them again."),
}
