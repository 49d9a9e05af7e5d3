"""These tests start FreeCAD themselves, as a user or a script would."""

import os
import sys
import textwrap

import pytest
from shared_files import ROOT

sys.path.insert(0, str(ROOT / "tools"))
from in_freecad import HOSTS, available, run  # noqa: E402

_PRELUDE = f"""
import sys
sys.path.insert(0, {str(ROOT / "tests")!r})
import FreeCAD as App
from builders import *
from printed import *
"""


SET_UP = available()


@pytest.fixture(params=os.environ.get("FITWORKBENCH_HOSTS", " ".join(HOSTS)).split())
def host(request):
    if request.param not in SET_UP:
        pytest.skip(f"FreeCAD {request.param} is not set up")
    return request.param


@pytest.fixture
def other_host(host):
    """The next version round the circle."""
    if len(SET_UP) < 2:
        pytest.skip("Only one FreeCAD is set up")
    return SET_UP[SET_UP.index(host) - 1]


@pytest.fixture
def freecad(tmp_path):
    """Runs lines of Python in FreeCAD and returns its log. `HERE` is the test's folder."""

    def run_lines(host, lines, gui=False, prepare=None):
        script = tmp_path / "script.py"
        script.write_text(f"{_PRELUDE}HERE = Path({str(tmp_path)!r})\n{textwrap.dedent(lines)}")
        code, log = run(script, (), host, gui, prepare, timeout=600)
        assert code == 0, log
        return log

    return run_lines


@pytest.fixture
def drawing(freecad, host, tmp_path):
    """A plate with a ⌀25 bore and a toleranced ⌀10 one, saved without the add-on."""
    freecad(
        host,
        """
        doc = App.newDocument()
        top = view(solid(doc, drilled((30, 30, 25), (70, 30, 10))))
        diameter(top, 10, EqualTolerance=False, OverTolerance=0.2, UnderTolerance=-0.1)
        top.ViewObject.LineWidth = 0.9
        doc.saveAs(str(HERE / "plate.FCStd"))
        """,
        gui=True,
        prepare=lambda mod: None,
    )
    (tmp_path / "rules.csv").write_text("size,class\n25,H7\n")
    return tmp_path / "plate.FCStd"
