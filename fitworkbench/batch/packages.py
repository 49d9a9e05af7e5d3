"""Tells how a FreeCAD is packaged, for that decides what it can see and how it is started."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Iterator

FLATPAK_ID = "org.freecad.FreeCAD"

_APPIMAGE_MARKS = (b"AI\x01", b"AI\x02")
_MOST_LINKS = 10


def flatpak_root(program: Path) -> Path | None:
    """The Flatpak installation that exports the program, if one does."""
    for path in _with_link_targets(program):
        if path.parts[-3:] == ("exports", "bin", FLATPAK_ID):
            return path.parents[2]
    return None


def snap_folder(program: Path) -> Path | None:
    """Where the program's Snap is mounted, such as /snap/freecad, if it has one."""
    for path in _with_link_targets(program):
        if path.parent.parts[-2:] == ("snap", "bin"):
            return path.parents[1] / path.name.partition(".")[0]
    return None


def is_appimage(program: Path) -> bool:
    """By its name, or if it was renamed, by the mark in its header."""
    if any(path.suffix.lower() == ".appimage" for path in _with_link_targets(program)):
        return True
    try:
        with open(program, "rb") as file:
            file.seek(8)
            return file.read(3) in _APPIMAGE_MARKS
    except OSError:
        return False


def sandbox_folder(program: Path) -> Path | None:
    """A folder that a sandboxed FreeCAD shares with us, as its /tmp is private. None if there is no sandbox."""
    if flatpak_root(program):
        return Path.home() / ".var/app" / FLATPAK_ID / "cache"
    snap = snap_folder(program)
    return Path.home() / "snap" / snap.name / "common" if snap else None


def _with_link_targets(path: Path) -> Iterator[Path]:
    """One link at a time: a Snap's program leads to /usr/bin/snap in the end, which tells nothing."""
    for _ in range(_MOST_LINKS):
        yield path
        if not path.is_symlink():
            return
        path = Path(os.path.normpath(path.parent / os.readlink(path)))
