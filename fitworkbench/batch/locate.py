"""Finds the installed FreeCAD, and says how to start it without a screen."""

from __future__ import annotations

import os
import re
import shutil
import sys
from pathlib import Path
from typing import Mapping

from ..engine.errors import FitError

# A run has preferences of its own, so it neither changes the user's nor opens the Start page, which can crash 0.20.
# Without a face colour, 1.0 fills hatched sections blue.
USER_CONFIG = """<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText>
<FCBool Name="ShowSplasher" Value="0"/></FCParamGroup>
<FCParamGroup Name="Document"><FCBool Name="SaveThumbnail" Value="0"/><FCBool Name="RecoveryEnabled" Value="0"/>
<FCBool Name="AutoSaveEnabled" Value="0"/></FCParamGroup>
<FCParamGroup Name="Mod"><FCParamGroup Name="TechDraw"><FCParamGroup Name="Colors">
<FCUInt Name="FaceColor" Value="4294967295"/></FCParamGroup></FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def find_freecad(given: str | None = None, platform: str = sys.platform, env: Mapping[str, str] = os.environ) -> Path:
    """FreeCAD's main program: the one given, else one on the path, else the newest in the usual places."""
    if given:
        path = Path(shutil.which(given) or given)
        found = _program_in(path) if path.is_dir() else _with_gui(path)
        if found is None:
            raise FitError(f"There is no FreeCAD at {given}. Give --freecad the path of its program.")
        return found
    on_path = (shutil.which(name, path=env.get("PATH", "")) for name in ("freecad", "FreeCAD", "org.freecad.FreeCAD"))
    installed = sorted(_installed(platform, env), key=lambda path: [int(n) for n in re.findall(r"\d+", str(path))])
    found = next((Path(each) for each in on_path if each), installed[-1] if installed else None)
    if found is None:
        raise FitError("FreeCAD was not found. Install it, or give --freecad the path of its program.")
    return found


def without_screen(program: Path, gui: bool, platform: str = sys.platform) -> tuple[list[str], dict[str, str]]:
    """The command and environment that start FreeCAD unseen.

    Saving needs the GUI as well as printing does: the console drops every colour, font and line width from a file.
    """
    is_linux = platform.startswith("linux")
    if gui and is_linux and shutil.which("xvfb-run"):
        return ["xvfb-run", "-a", str(program)], {"QT_QPA_PLATFORM": "xcb"}
    # 0.20 starts Qt even as a console, and crashes on the long form of -c.
    return [str(program)] + ["-c"] * (not gui), {"QT_QPA_PLATFORM": "offscreen"} if is_linux else {}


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
        flatpaks = (
            root / "flatpak/exports/bin/org.freecad.FreeCAD" for root in (Path("/var/lib"), home / ".local/share")
        )
        images = [image for root in roots for image in root.glob("FreeCAD*.AppImage")]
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


def _with_gui(path: Path) -> Path | None:
    """The GUI program beside freecadcmd, or else the program itself."""
    beside = path.with_name(re.sub("cmd", "", path.name, flags=re.IGNORECASE) or path.name)
    return next((each for each in (beside, path) if each.is_file()), None)
