"""What the command line asks of one FreeCAD process."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Sequence

RESULT = "result.json"


@dataclass(frozen=True)
class Job:
    """Annotate a file by `rules`, or without them check it."""

    file: str
    rules: str | None = None
    formats: Sequence[str] = ()
    dry_run: bool = False
    in_place: bool = False

    @property
    def needs_gui(self) -> bool:
        return self.rules is not None and not self.dry_run
