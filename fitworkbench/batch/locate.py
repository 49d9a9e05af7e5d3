"""Finds the installed FreeCAD."""

from __future__ import annotations

import os
import re
import shutil
import sys
from pathlib import Path
from typing import Mapping

from ..engine.errors import FitError
from .packages import FLATPAK_ID
from .versions import version_of


def find_freecad(given: str | None = None, platform: str = sys.platform, env: Mapping[str, str] = os.environ) -> Path:
    """FreeCAD's main program: the one given, else the newest on the path and in the usual places."""
    if given:
        path = Path(shutil.which(given) or given)
        found = _program_in(path) if path.is_dir() else _with_gui(path)
        if found is None:
            raise FitError(f"There is no FreeCAD at {given}. Give --freecad the path of its program.")
        return _past_shim(found)
    programs: dict[str, Path] = {}
    for program in map(_past_shim, _on_path(env) + sorted(_installed(platform, env))):
        programs.setdefault(os.path.realpath(program), program)
    candidates = list(programs.values())
    if not candidates:
        raise FitError("FreeCAD was not found. Install it, or give --freecad the path of its program.")
    if len(candidates) == 1:
        return candidates[0]  # finding out its version may take seconds
    return max(candidates, key=version_of)  # of equals, the first on the path


def _on_path(env: Mapping[str, str]) -> list[Path]:
    folders = filter(None, env.get("PATH", "").split(os.pathsep))
    found = (shutil.which(name, path=folder) for folder in folders for name in ("freecad", "FreeCAD", FLATPAK_ID))
    return [Path(each) for each in found if each]


def _installed(platform: str, env: Mapping[str, str]) -> list[Path]:
    home = Path(env.get("HOME") or env.get("USERPROFILE") or "/nowhere")
    if platform == "win32":
        roots = [Path(env[name]) for name in ("ProgramFiles", "ProgramFiles(x86)") if name in env]
        roots += [Path(env["LOCALAPPDATA"], "Programs")] if "LOCALAPPDATA" in env else []
        folders = [folder for root in roots for folder in root.glob("FreeCAD*")]
    elif platform == "darwin":
        folders = [
            folder for root in (Path("/Applications"), home / "Applications") for folder in root.glob("FreeCAD*.app")
        ]
    else:
        roots = [home / "Applications", home / ".local/bin", Path("/opt")]
        flatpaks = (root / "flatpak/exports/bin" / FLATPAK_ID for root in (Path("/var/lib"), home / ".local/share"))
        images = [image for root in roots for image in root.glob("FreeCAD*.AppImage") if os.access(image, os.X_OK)]
        return images + [each for each in (*flatpaks, Path("/snap/bin/freecad")) if each.exists()]
    return [program for program in map(_program_in, folders) if program is not None]


def _program_in(folder: Path) -> Path | None:
    names = (
        "bin/FreeCAD.exe",
        "bin/freecad.exe",
        "Contents/MacOS/FreeCAD",
        "bin/freecad",
        "bin/FreeCAD",
        "FreeCAD.exe",
    )
    return next((folder / name for name in names if (folder / name).is_file()), None)


def _past_shim(program: Path) -> Path:
    """On Windows, the FreeCAD.exe above `bin` only starts the real one, and does not wait for it."""
    real = program.parent / "bin" / program.name
    return real if program.suffix.lower() == ".exe" and real.is_file() else program


def _with_gui(path: Path) -> Path | None:
    """The GUI program beside freecadcmd, or else the program itself."""
    beside = path.with_name(re.sub("cmd", "", path.name, flags=re.IGNORECASE) or path.name)
    return next((each for each in (beside, path) if each.is_file()), None)
