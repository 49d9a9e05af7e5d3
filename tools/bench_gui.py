"""Start-up and panel times, inside FreeCAD's GUI. FreeCAD is started without the add-on, which is then loaded here."""

import sys
import time
from pathlib import Path

import FreeCAD as App
import FreeCADGui as Gui
import Part

ROOT = Path(__file__).resolve().parents[1]
sys.path[:0] = [str(ROOT), str(ROOT / "tests")]


def report(name, seconds, limit):
    print(
        f"RESULT {name}: {seconds * 1000:.1f} ms (at most {limit} ms) {'ok' if seconds * 1000 <= limit else 'MISSED'}"
    )


start = time.perf_counter()
for script in ("Init.py", "InitGui.py"):
    exec((ROOT / script).read_text(), {})
report("start-up", time.perf_counter() - start, 20)

from shared_files import SHARED  # noqa: E402

import builders as b  # noqa: E402

model = SHARED / "samples/nist_ctc_02_asme1_ap203.step"
if model.exists():
    Gui.activateWorkbench("FitWorkbench")
    part = b.solid(App.newDocument(), Part.read(str(model)))
    b.settle(part.Document)
    number = next(at for at, each in enumerate(part.Shape.Faces, 1) if isinstance(each.Surface, Part.Cylinder))
    Gui.Selection.addSelection(part, f"Face{number}")
    for attempt in ("first", "second"):
        for _ in range(50):
            time.sleep(0.01), b.settle()
        start = time.perf_counter()
        Gui.runCommand("Fit_Add")
        report(f"panel on nist_ctc_02, {attempt} time", time.perf_counter() - start, 200)
        Gui.Control.closeDialog()
