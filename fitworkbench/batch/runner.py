"""Runs each file's job in a FreeCAD process of its own, so that one bad file cannot harm the others."""

from __future__ import annotations

import json
import os
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any, Iterator, Sequence

from ..engine.errors import FitError
from .files import replace_file
from .job import RESULT, Job
from .locate import USER_CONFIG, without_screen

# Loads this very package, whichever copy FreeCAD may have installed, and none of its neighbours:
# they were built for another Python.
_STARTER = """
import importlib.util, sys
if "fitworkbench.startup" in sys.modules:
    sys.modules["fitworkbench.startup"].uninstall()
for name in [name for name in sys.modules if name.partition(".")[0] == "fitworkbench"]:
    del sys.modules[name]
spec = importlib.util.spec_from_file_location("fitworkbench", {package})
sys.modules["fitworkbench"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["fitworkbench"])
importlib.import_module("fitworkbench.batch.worker").start({job})
"""


class Runner:
    """Results are dictionaries as `--json` prints them. Files are moved into place here, never by FreeCAD."""

    def __init__(self, freecad: Path, out: Path | None, timeout: float, parallel: int) -> None:
        self.freecad, self.out, self.timeout, self.parallel = freecad, out, timeout, parallel
        self._running: set[subprocess.Popen[bytes]] = set()
        self._stopped = False

    def run(self, jobs: Sequence[Job]) -> Iterator[dict[str, Any]]:
        """Each job's result, as it ends."""
        with ThreadPoolExecutor(self.parallel) as pool:
            try:
                for future in as_completed([pool.submit(self._result, job) for job in jobs]):
                    yield future.result()
            finally:
                self._stopped = True
                for process in list(self._running):
                    _kill(process)

    def _result(self, job: Job) -> dict[str, Any]:
        try:
            with tempfile.TemporaryDirectory(prefix="fitworkbench-") as scratch:
                return {"file": job.file, **self._do(job, Path(scratch))}
        except (FitError, OSError) as error:
            return {"file": job.file, "error": str(error)}

    def _do(self, job: Job, scratch: Path) -> dict[str, Any]:
        source = Path(job.file)
        if self._stopped or not source.is_file():
            raise FitError("There is no such file. Check the path.")
        before = source.stat().st_mtime_ns
        log = self._start_and_wait(job, scratch)
        if not (scratch / RESULT).exists():
            lines = (line.strip() for line in reversed(log.splitlines()))
            last = next((line for line in lines if line and not line.startswith("#")), "no message")  # no stack frame
            raise FitError(f"FreeCAD crashed on this file ({last[:200]}). Try opening it by hand.")
        result: dict[str, Any] = json.loads((scratch / RESULT).read_text(encoding="utf-8"))
        if job.in_place and source.stat().st_mtime_ns != before:
            raise FitError("The file was changed by someone else meanwhile, and is left as it is. Run again.")
        written = []
        for number, name in enumerate(result.get("outputs", ())):
            target = source if job.in_place and not number else (self.out or source.parent) / name
            replace_file(target, (scratch / str(number)).read_bytes())
            written.append(str(target))
        return {**result, "outputs": written} if written else result

    def _start_and_wait(self, job: Job, scratch: Path) -> str:
        package = Path(__file__).resolve().parents[1] / "__init__.py"
        (scratch / "job.json").write_text(json.dumps(asdict(job)), encoding="utf-8")
        (scratch / "user.cfg").write_text(USER_CONFIG)
        (scratch / "start.py").write_text(
            _STARTER.format(package=ascii(str(package)), job=ascii(str(scratch / "job.json")))
        )
        command, settings = without_screen(self.freecad.absolute(), job.needs_gui)
        inherited = {
            name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "VIRTUAL_ENV"))
        }
        with open(scratch / "log", "wb") as log:
            process = subprocess.Popen(
                [*command, "-u", str(scratch / "user.cfg"), str(scratch / "start.py")],
                # Its own temporary folder keeps FreeCAD from offering to recover other runs' documents.
                env={**inherited, **settings, "FREECAD_USER_TEMP": str(scratch), "TMPDIR": str(scratch)},
                cwd=scratch,  # 1.0 leaves .brep files in the working folder when it fuses a view's parts
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
            self._running.add(process)
            try:
                process.wait(0 if self._stopped else self.timeout)
            except subprocess.TimeoutExpired:
                raise FitError(f"FreeCAD did not finish within {self.timeout:g} s. Raise --timeout.") from None
            finally:
                _kill(process)
                self._running.discard(process)
        return (scratch / "log").read_text(errors="replace")


def _kill(process: subprocess.Popen[bytes]) -> None:
    """End a process and whatever it started, such as its virtual screen."""
    if sys.platform == "win32":
        process.kill()
    else:
        for step in (signal.SIGTERM, signal.SIGKILL):
            with suppress(ProcessLookupError, PermissionError, subprocess.TimeoutExpired):
                os.killpg(process.pid, step)
                process.wait(2)
    process.wait()
