"""Runs the tests: under plain pytest, and in the console and the GUI of each FreeCAD version."""

import argparse
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from in_freecad import HOSTS, ROOT, available, run

# Apt may refuse the index of Debian's testing suite, which alone has 1.1. The others must be there under CI.
REQUIRED_UNDER_CI = ("1.0", "0.20")
WITHOUT_FREECAD = ("test_structure.py", "engine", "batch")
IN_FREECAD = ("model", "views", "callouts", "layout", "following", "actions", "checking", "manual")


def in_freecad(host, folders, gui):
    code, log = run(ROOT / "tools/run_pytest.py", [ROOT / "tests" / folder for folder in folders], host, gui)
    return f"FreeCAD {host} {'GUI' if gui else 'console'}, {' '.join(folders)}", code, log


def plain(folders, hosts):
    command = [sys.executable, "-m", "pytest", "-q", "-rs", *(f"tests/{folder}" for folder in folders)]
    environment = {**os.environ, "FITWORKBENCH_HOSTS": " ".join(hosts)}
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    return f"Python, {' '.join(folders)}", done.returncode, done.stdout + done.stderr


def jobs_for(hosts, quick):
    """The longest first, so that both cores stay busy."""
    jobs = []
    if not quick:
        jobs.append(partial(plain, ["system"], hosts))
    for host in hosts:
        # Following is driven by different events with and without the GUI, so most tests run in both.
        jobs.append(partial(in_freecad, host, IN_FREECAD, gui=True))
        jobs.append(partial(in_freecad, host, ["gui", "samples"], gui=True))
        if not quick:
            jobs.append(partial(in_freecad, host, [*IN_FREECAD, "samples"], gui=False))
    jobs.append(partial(plain, WITHOUT_FREECAD, hosts))
    return jobs


def closing_line(log):
    summaries = re.findall(r"^.*\d+ (?:passed|failed|error).* in [\d.]+s.*$", log, re.M)
    return summaries[-1] if summaries else log.strip()[-200:]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="leave out the console runs and tests/system")
    parser.add_argument("hosts", nargs="*", help="the default is every version")
    options = parser.parse_args()
    hosts = available(options.hosts)
    counts, failed_jobs = {"passed": 0, "failed": 0, "skipped": 0}, 0
    with ThreadPoolExecutor(2) as pool:
        for name, code, log in pool.map(lambda job: job(), jobs_for(hosts, options.quick)):
            closing = closing_line(log)
            print(f"== {name}: {closing}", flush=True)
            if code:
                failed_jobs += 1
                print(log[-20000:], flush=True)
            for number, word in re.findall(r"(\d+) (passed|failed|skipped)", closing):
                counts[word] += int(number)
    for host in options.hosts or HOSTS:
        if host not in hosts:
            print(f"*** FreeCAD {host}: NOT RUN ***")
            if options.hosts or (os.environ.get("CI") and host in REQUIRED_UNDER_CI):
                failed_jobs += 1
    print(f"{counts['passed']} passed, {max(counts['failed'], failed_jobs)} failed, {counts['skipped']} skipped")
    return int(failed_jobs > 0)


if __name__ == "__main__":
    sys.exit(main())
