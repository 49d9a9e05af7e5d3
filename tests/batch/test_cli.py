import json
import os
import subprocess
import sys

import pytest

import fitworkbench as fw
from fitworkbench.batch.cli import main
from fitworkbench.batch.locate import find_freecad


def test_a_fit(capsys):
    assert main(["Ø25", "H7/g6"]) == 0
    assert "clearance +0.007 to +0.041" in capsys.readouterr().out
    main(["--json", "25H7/g6"])
    found = json.loads(capsys.readouterr().out)
    assert (found["kind"], found["hole"]["upper"], found["shaft"]["minimum"]) == ("clearance", 0.021, 24.98)


def test_find(capsys):
    assert main(["find", "36", "-0.059", "-0,018"]) == 0 and capsys.readouterr().out.startswith("H7/s6")
    assert main(["find", "40", "0.025", "0.03"]) == 1 and "misses by" in capsys.readouterr().out


@pytest.mark.parametrize(
    "words", [["20t6"], ["H7"], ["annotate", "a", "--rules", "none.csv"], ["check", "a", "--freecad", "/none"]]
)
def test_refusals(capsys, words):
    assert main(words) == 2 and capsys.readouterr().err.startswith("fitworkbench: ")


@pytest.mark.parametrize(
    "platform, programs",
    [
        ("win32", ["FreeCAD 0.21/bin/FreeCAD.exe", "FreeCAD 1.10/bin/FreeCAD.exe"]),
        ("darwin", ["Applications/FreeCAD.app/Contents/MacOS/FreeCAD"]),
        ("linux", ["Applications/FreeCAD_1.0.2.AppImage", "Applications/FreeCAD_1.1.0.AppImage"]),
    ],
)
def test_the_newest_freecad_is_found(tmp_path, platform, programs):
    for name in programs:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch(0o755)
    environment = {"HOME": str(tmp_path), "ProgramFiles": str(tmp_path), "PATH": str(tmp_path)}
    assert find_freecad(None, platform, environment) == tmp_path / programs[-1]


def test_drawing_calls_say_that_they_need_freecad():
    with pytest.raises(fw.FitError, match="FreeCAD"):
        fw.annotate(None, "H7")


def test_a_reader_that_leaves_gets_no_traceback():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([sys.executable, "-m", "fitworkbench", "25H7"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert done.stderr == b""
