"""What a check reports."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Callable

from ..host import Document, Object

ERROR, WARNING = "error", "warning"

Fix = Callable[[], object]


@dataclass(frozen=True)
class Finding:
    """One thing wrong ("error") or doubtful ("warning"). `code` is stable; docs/commands.md lists them."""

    severity: str
    code: str
    object: Object
    message: str
    _fix: Fix | None = field(default=None, compare=False, repr=False)
    _checked: Document | None = field(default=None, compare=False, repr=False)  # its object may be in another
    _other: Object | None = field(default=None, compare=False, repr=False)  # the second of a pair that clash

    @property
    def fixable(self) -> bool:
        """Whether `fix` can mend it without a decision of the drafter's."""
        return self._fix is not None

    def __str__(self) -> str:
        return f"{self.severity} [{self.code}] {self.object.Label}: {self.message}"
