"""Where the add-on's own files are."""

from __future__ import annotations

import os

ADD_ON_FOLDER = os.path.dirname(os.path.dirname(os.path.dirname(__file__)))
ICON_FOLDER = os.path.join(ADD_ON_FOLDER, "icons")


def icon_path(name: str) -> str:
    """The file of an icon."""
    return os.path.join(ICON_FOLDER, name + ".svg")
