"""Runs each file's job in a FreeCAD process of its own, so that one bad file cannot harm the others."""

from __future__ import annotations

import json
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any, Iterator, Sequence

from ..engine.errors import FitError
from . import launch
from .files import replace_file
from .job import RESULT, Job
from .packages import sandbox_folder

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
        if any(job.needs_gui for job in jobs):
            launch.require_screen(self.freecad)
        with ThreadPoolExecutor(self.parallel) as pool:
            try:
                for future in as_completed([pool.submit(self._result, job) for job in jobs]):
                    yield future.result()
            finally:
                self._stopped = True
                for process in list(self._running):
                    launch.kill(process)

    def _result(self, job: Job) -> dict[str, Any]:
        try:
            with launch.scratch_folder(self.freecad) as scratch:
                return {"file": job.file, **self._do(job, scratch)}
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
        package = Path(__file__).resolve().parents[1]
        if sandbox_folder(self.freecad):
            package, job = _copied_into(scratch, package, job)
        job_file = scratch / "job.json"
        job_file.write_text(json.dumps(asdict(job)), encoding="utf-8")
        script = _STARTER.format(package=ascii(str(package / "__init__.py")), job=ascii(str(job_file)))
        process = launch.start(self.freecad, scratch, script, job.needs_gui, reads=Path(job.file).parent)
        self._running.add(process)
        try:
            process.wait(0 if self._stopped else self.timeout)
        except subprocess.TimeoutExpired:
            raise FitError(f"FreeCAD did not finish within {self.timeout:g} s. Raise --timeout.") from None
        finally:
            launch.kill(process)
            self._running.discard(process)
        return (scratch / launch.LOG).read_text(errors="replace")


def _copied_into(scratch: Path, package: Path, job: Job) -> tuple[Path, Job]:
    """Put the package and the rules where a sandbox sees them. The document stays, or its links would break."""
    copy = scratch / "package"
    for source in package.rglob("*.py"):
        target = copy / source.relative_to(package)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
    if job.rules is None:
        return copy, job
    rules = scratch / "rules" / Path(job.rules).name
    rules.parent.mkdir()
    shutil.copyfile(job.rules, rules)
    return copy, replace(job, rules=str(rules))
