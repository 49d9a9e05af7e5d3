"""Surface texture requirements of ISO 1302."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal

from .errors import FitError
from .numbers import Number, positive

ANY, REMOVED, NOT_REMOVED = "any", "removed", "not-removed"
PROCESSES = (ANY, REMOVED, NOT_REMOVED)
USUAL_RA = ("0.1", "0.2", "0.4", "0.8", "1.6", "3.2", "6.3", "12.5", "25")


@dataclass(frozen=True)
class Texture:
    """The largest Ra in µm, and whether material may or must be removed."""

    ra: Decimal | None
    process: str


def read_texture(ra: Number | None, process: str) -> Texture:
    """A requirement, if it says something."""
    name = str(process).strip().lower().replace(" ", "-").replace("_", "-")
    if name not in PROCESSES:
        raise FitError(f"The process is one of {', '.join(PROCESSES)}, not {process!r}.")
    if ra is None and name == ANY:
        raise FitError("This symbol would require nothing. Give ra, or a process.")
    return Texture(None if ra is None else positive(ra, "Ra value"), name)
