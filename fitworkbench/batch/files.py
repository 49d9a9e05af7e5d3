"""Writes files so that a crash leaves the old one or the new one, never half of either."""

from __future__ import annotations

import os
import shutil
import uuid
from pathlib import Path

from ..engine.errors import FitError


def replace_file(path: Path, content: bytes) -> None:
    """Put content at a path in one step. A link is followed, and permissions are kept."""
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with open(partial, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, partial)
        os.replace(partial, target)
    except OSError as error:
        raise FitError(f"Cannot write {path}: {error.strerror}. Choose a folder you can write to.") from None
    finally:
        if partial.exists():
            partial.unlink()
