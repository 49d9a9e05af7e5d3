"""Runs a Python script in FreeCAD, with this checkout installed in an empty home folder.

    python3 tools/in_freecad.py [--host 1.1|1.0|0.20] [--gui] [--bare] SCRIPT [ARGUMENT...]

FreeCAD swallows exceptions and exits 0, so the script's own status is carried out in a file,
and a traceback anywhere in the log fails the run.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
HOSTS = ("1.1", "1.0", "0.20")
NOT_SET_UP = 77

sys.path.insert(0, str(ROOT))
from fitworkbench.batch.launch import USER_CONFIG  # noqa: E402

_STARTER = """
import FreeCAD

def start(argv={argv}, status={status}):
    import os, sys, traceback
    sys.argv, code = argv, 0
    sys.stdout = sys.stderr = open(1, "w", encoding="utf-8", buffering=1, closefd=False)
    try:
        sys.path.insert(0, os.path.dirname(argv[0]))
        with open(argv[0], encoding="utf-8") as file:
            exec(compile(file.read(), argv[0], "exec"), {{"__name__": "__main__", "__file__": argv[0]}})
    except SystemExit as stop:
        code = int(stop.code or 0)
    except BaseException:
        traceback.print_exc()
        code = 1
    sys.stdout.flush()
    with open(status, "w") as file:
        file.write(str(code))
    os._exit(0)

if FreeCAD.GuiUp:
    from PySide import QtCore
    QtCore.QTimer.singleShot(0, start)
else:
    start()
"""


def available(wanted=()):
    """Those of the wanted versions, or of all, that are set up here. The others are reported."""
    found = []
    for host in wanted or HOSTS:
        probe = subprocess.run([ROOT / "tools/host", host, "true"], capture_output=True, text=True)
        if probe.returncode:
            print(f"*** FreeCAD {host}: NOT RUN. {probe.stderr.strip()} ***", flush=True)
        else:
            found.append(host)
    return found


def run(script, arguments=(), host=None, gui=False, prepare=None, environment=(), timeout=3000):
    """Return the exit status and the log. `prepare(mod_folder)` installs the add-on; by default this checkout."""
    with tempfile.TemporaryDirectory(prefix="fitworkbench-", dir="/tmp") as folder:
        home = Path(folder)
        # From 1.1 on, each version has a folder of its own, and falls back on the common one.
        mod = home / ".local/share/FreeCAD" / ("v1-1/Mod" if host == "1.1" else "Mod")
        mod.mkdir(parents=True)
        (prepare or (lambda mod: (mod / "FitWorkbench").symlink_to(ROOT)))(mod)
        (home / "user.cfg").write_text(USER_CONFIG)
        argv, status = [str(Path(script).resolve()), *map(str, arguments)], home / "status"
        (home / "start.py").write_text(_STARTER.format(argv=json.dumps(argv), status=json.dumps(str(status))))
        program = ["xvfb-run", "-a", "-s", "-screen 0 1600x1000x24", "freecad"] if gui else ["freecadcmd"]
        settings = [
            f"HOME={home}",
            f"XDG_RUNTIME_DIR={home}",
            "LC_ALL=C.UTF-8",
            *environment,
        ]
        unset = [part for name in os.environ if name.startswith(("XDG_", "QT_", "PYTHON")) for part in ("-u", name)]
        command = [
            "timeout",
            str(timeout),
            "env",
            *unset,
            *settings,
            *program,
            "-u",
            home / "user.cfg",
            home / "start.py",
        ]
        done = subprocess.run(
            [ROOT / "tools/host", host, *command] if host else command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )
        log = _without_chatter(done.stdout.decode(errors="replace"))
        if not status.exists():
            return (
                (NOT_SET_UP, log)
                if done.returncode == NOT_SET_UP
                else (1, log + "FreeCAD ended before the script did.\n")
            )
        return int(status.read_text()) or int("Traceback (most recent call last)" in log), log


def _without_chatter(log):
    # FreeCAD's own complaints about add-ons that other people's files refer to.
    log = re.sub(
        r"Traceback \(most recent call last\):\n(?: .*\n)*"
        r".*(?:No module named|not permitted:) .?(?:freecad\.asm3|FastenersCmd).*\n",
        "",
        log,
    )
    chatter = (
        "%)",
        "####",
        "#     #",
        "#      # #",
        "No module named 'freecad.asm3'",
        "......",
        "thread definitions in",
    )
    lines = (line.rstrip() for line in log.replace("\r", "\n").splitlines())
    return "".join(
        line + "\n" for line in lines if line.strip() and (not any(map(line.count, chatter)) or line.endswith("%]"))
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--host", choices=HOSTS, help="the default is the FreeCAD on the path")
    parser.add_argument("--gui", action="store_true")
    parser.add_argument("--bare", action="store_true", help="without the add-on")
    parser.add_argument("script")
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    options = parser.parse_args()
    code, output = run(
        options.script, options.arguments, options.host, options.gui, options.bare and (lambda mod: None)
    )
    print(output, end="")
    sys.exit(code)
