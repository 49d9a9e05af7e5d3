"""Runs every test: under plain pytest, then in the console and the GUI of both FreeCAD versions."""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from in_freecad import NOT_SET_UP, ROOT, run

HOSTS = ("0.20", "1.0")
# Following is driven by different events with and without the GUI, so the host tests run in both.
SUITES = ((True, "tests/gui"), (True, "tests/host"), (False, "tests/host"))


def in_freecad(job):
    host, gui, suite = job
    code, log = run(ROOT / "tools/run_pytest.py", [ROOT / suite], host, gui)
    return f"FreeCAD {host} {'GUI' if gui else 'console'}, {suite}", code, log


def plain(suite):
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "-rs", suite], cwd=ROOT, capture_output=True, text=True
    )
    return f"Python, {suite}", done.returncode, done.stdout + done.stderr


def main():
    with ThreadPoolExecutor(2) as pool:
        jobs = [pool.submit(plain, suite) for suite in ("tests/engine", "tests/system")]
        jobs += [pool.submit(in_freecad, (host, *suite)) for suite in SUITES for host in HOSTS]
        counts, bad = {"passed": 0, "failed": 0, "skipped": 0}, 0
        for job in jobs:
            name, code, log = job.result()
            closing = (
                re.findall(r"^.*\d+ (?:passed|failed|error).* in [\d.]+s.*$", log, re.M) or [log.strip()[-200:]]
            )[-1]
            missing = code == NOT_SET_UP and not os.environ.get("CI")
            print(f"== {name}: {'NOT RUN. ' if missing else ''}{closing}", flush=True)
            if code and not missing:
                bad += 1
                print(log[-20000:], flush=True)
            for number, word in re.findall(r"(\d+) (passed|failed|skipped)", closing):
                counts[word] += int(number)
    print(f"{counts['passed']} passed, {max(counts['failed'], bad)} failed, {counts['skipped']} skipped")
    return int(bad > 0)


if __name__ == "__main__":
    sys.exit(main())
