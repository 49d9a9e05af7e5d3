"""Choosing and starting FreeCAD, with folders and shell scripts in the place of real installations."""

import plistlib
import time

import pytest

from fitworkbench.batch import versions
from fitworkbench.batch.cli import main
from fitworkbench.batch.locate import find_freecad

FLATPAK = ".local/share/flatpak"


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def program(path, lines="exit 1"):
    write(path, f"#!/bin/sh\n{lines}\n").chmod(0o755)
    return path


def answering(path, version):
    return program(path, f"echo {version} >version")


def newest(home, *path, platform="linux"):
    return find_freecad(None, platform, {"HOME": str(home), "PATH": ":".join(str(each.parent) for each in path)})


def test_a_bundle_is_judged_by_its_info_file(tmp_path):
    program(tmp_path / "Applications/FreeCAD 0.21.app/Contents/MacOS/FreeCAD")
    write(tmp_path / "Applications/FreeCAD 0.21.app/Contents/Info.plist", "<?xml damaged")
    new = program(tmp_path / "Applications/FreeCAD.app/Contents/MacOS/FreeCAD")
    info = {"CFBundleShortVersionString": "", "CFBundleVersion": "1.0.2-39319"}
    (new.parents[1] / "Info.plist").write_bytes(plistlib.dumps(info))
    assert newest(tmp_path, platform="darwin") == new


def test_packages_are_judged_by_their_metadata(tmp_path):
    conda, snap = program(tmp_path / "conda/bin/freecad"), program(tmp_path / "snap/bin/freecad")
    flatpak = program(tmp_path / FLATPAK / "exports/bin/org.freecad.FreeCAD")
    write(tmp_path / "conda/conda-meta/freecad-0.21.2-py311_3.json")
    write(tmp_path / "snap/freecad/current/meta/snap.yaml", "name: freecad\nversion: '1.0-g1234abcd'\n")
    share = tmp_path / FLATPAK / "app/org.freecad.FreeCAD/current/active/files/share"
    write(
        share / "metainfo/org.freecad.FreeCAD.metainfo.xml",
        '<?xml version="1.0"?><releases><release date="2026-01-01" version="1.1.1"/><release version="1.0.2"/>',
    )
    assert [versions.version_of(each) for each in (conda, snap, flatpak)] == [(0, 21, 2), (1, 0, 0), (1, 1, 1)]
    assert newest(tmp_path, conda, snap) == flatpak


def test_the_path_only_settles_a_tie(tmp_path):
    old, new = answering(tmp_path / "99/freecad", "0.21.2"), answering(tmp_path / "b/freecad", "1.1.0")
    program(tmp_path / "Applications/FreeCAD_1.1.0-x86_64.AppImage")
    assert newest(tmp_path, old, new) == new


def test_a_date_is_no_version(tmp_path):
    assert versions.version_of(program(tmp_path / "FreeCAD_2025.09.12-py3.11/bin/freecad")) == ()


def test_programs_that_hang_or_crash_come_last(tmp_path, monkeypatch):
    monkeypatch.setattr(versions, "SECONDS_TO_ANSWER", 1)
    hanging, crashing = program(tmp_path / "a/freecad", "sleep 60"), program(tmp_path / "b/freecad", "kill -SEGV $$")
    working, began = answering(tmp_path / "c/freecad", "0.20.2"), time.monotonic()
    assert newest(tmp_path, hanging, crashing, working) == working and time.monotonic() - began < 30


def test_the_only_freecad_is_not_asked(tmp_path):
    only = program(tmp_path / "a/freecad", f"touch {tmp_path}/asked")
    (tmp_path / "b").symlink_to(only.parent)
    assert newest(tmp_path, only, tmp_path / "b/freecad") == only and not (tmp_path / "asked").exists()


@pytest.mark.parametrize("given", ["", "FreeCAD.exe", "FreeCADCmd.exe", "bin/FreeCAD.exe"])
def test_the_windows_shim_is_passed_over(tmp_path, given):
    for name in ("FreeCAD.exe", "FreeCADCmd.exe", "bin/FreeCAD.exe"):
        program(tmp_path / name)
    assert find_freecad(str(tmp_path / given), "win32") == tmp_path / "bin/FreeCAD.exe"


@pytest.fixture
def annotate(tmp_path, monkeypatch):
    """Annotates with only the test's own programs on the path, and no display."""
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    part, rules = write(tmp_path / "a:b/part.FCStd"), write(tmp_path / "rules.csv", "size,class\n25,H7\n")
    return lambda freecad: main(["annotate", str(part), "--rules", str(rules), "--in-place", "--freecad", str(freecad)])


def recording(path, record):
    return program(path, f'echo "$QT_QPA_PLATFORM $PWD $*" >{record}; echo {{}} >result.json')


@pytest.mark.parametrize("name", ["FreeCAD.AppImage", "snap/bin/freecad"])
def test_a_package_that_forces_x11_gets_a_screen_or_is_refused(annotate, tmp_path, monkeypatch, capsys, name):
    freecad = recording(tmp_path / name, tmp_path / "record")
    assert annotate(freecad) == 2 and "Install xvfb-run" in capsys.readouterr().err
    monkeypatch.setenv("DISPLAY", "mock")
    assert annotate(freecad) == 0 and (tmp_path / "record").read_text().startswith("xcb ")
    monkeypatch.delenv("DISPLAY")
    recording(tmp_path / "bin/xvfb-run", tmp_path / "record")
    assert annotate(freecad) == 0 and f" -a {freecad} " in (tmp_path / "record").read_text()


def test_a_flatpak_is_given_its_environment_and_the_documents_folder(annotate, tmp_path, monkeypatch):
    monkeypatch.setenv("DISPLAY", "mock")
    recording(tmp_path / "bin/flatpak", tmp_path / "record")
    assert annotate(program(tmp_path / FLATPAK / "exports/bin/org.freecad.FreeCAD")) == 0
    _, scratch, *words = (tmp_path / "record").read_text().split()
    assert scratch.startswith(f"{tmp_path}/.var/app/org.freecad.FreeCAD/cache/")
    options = words[: words.index("org.freecad.FreeCAD")]
    assert {"--user", f"--env=FREECAD_USER_TEMP={scratch}", f"--filesystem={tmp_path}/a\\:b:ro"} <= set(options)
