"""Finds out which version an installed FreeCAD is."""

from __future__ import annotations

import plistlib
import re
import subprocess
from contextlib import suppress
from pathlib import Path
from xml.parsers.expat import ExpatError

from . import launch
from .packages import FLATPAK_ID, flatpak_root, snap_folder

SECONDS_TO_ANSWER = 15.0

# Two digits at most come first, which keeps out the date of a weekly build.
_NUMBER = r"(\d{1,2}\.\d+(?:\.\d+)?)"
# `--version` crashes 0.20, and opens a dialog in later ones.
_QUESTION = """
import os, FreeCAD
with open({answer}, "w") as file:
    file.write(".".join(FreeCAD.Version()[:3]))
os._exit(0)
"""


def version_of(program: Path) -> tuple[int, ...]:
    """Such as (1, 0, 2), by the best evidence there is. Empty if there is none."""
    for evidence in (_from_bundle, _from_flatpak, _from_snap, _from_conda, _from_name, _from_asking):
        with suppress(OSError, ValueError, ExpatError, subprocess.TimeoutExpired):
            version = evidence(program)
            if version:
                return version
    return ()


def _from_bundle(program: Path) -> tuple[int, ...]:
    for folder in program.resolve().parents:
        if folder.suffix == ".app":
            info = plistlib.loads((folder / "Contents/Info.plist").read_bytes())
            short, full = info.get("CFBundleShortVersionString"), info.get("CFBundleVersion")
            return _number_after("^", str(short)) or _number_after("^", str(full))
    return ()


def _from_flatpak(program: Path) -> tuple[int, ...]:
    root = flatpak_root(program)
    if root is None:
        return ()
    files = root.glob(f"app/{FLATPAK_ID}/current/active/files/share/*/{FLATPAK_ID}.*.xml")
    text = "".join(each.read_text(encoding="utf-8") for each in files)
    return _number_after(r"<release\s[^>]*?\bversion=.", text)  # the newest is listed first


def _from_snap(program: Path) -> tuple[int, ...]:
    folder = snap_folder(program)
    if folder is None:
        return ()
    return _number_after(r"^version:\W*", (folder / "current/meta/snap.yaml").read_text(encoding="utf-8"))


def _from_conda(program: Path) -> tuple[int, ...]:
    records = program.resolve().parent.parent.glob("conda-meta/freecad-*.json")
    return _number_after("^freecad-", "\n".join(each.name for each in records))


def _from_name(program: Path) -> tuple[int, ...]:
    """The name of the program, or of the folder that it was installed in."""
    path = program.resolve()
    folders = (folder for folder in path.parents if folder.name not in ("bin", "usr", "MacOS", "Contents"))
    return _number_after("^freecad[-_ ]?v?", f"{path.name}\n{next(folders).name}")


def _from_asking(program: Path) -> tuple[int, ...]:
    with launch.scratch_folder(program) as scratch:
        answer = scratch / "version"
        # With a home of its own, a FreeCAD that is not chosen starts no settings in the user's.
        own_home = {"FREECAD_USER_HOME": str(scratch)}
        process = launch.start(program, scratch, _QUESTION.format(answer=ascii(str(answer))), environment=own_home)
        try:
            process.wait(SECONDS_TO_ANSWER)
        finally:
            launch.kill(process)
        return _number_after("^", answer.read_text())


def _number_after(pattern: str, text: str) -> tuple[int, ...]:
    found = re.search(pattern + _NUMBER, text, re.IGNORECASE | re.MULTILINE)
    if found is None:
        return ()
    numbers = [int(part) for part in found[1].split(".")]
    return (*numbers, 0)[:3]
