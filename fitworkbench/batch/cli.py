"""The command line. Only `annotate` and `check` need FreeCAD."""

from __future__ import annotations

import argparse
import glob
import io
import json
import os
import re
import signal
import sys
from pathlib import Path
from typing import Any, Sequence

from .. import __version__
from ..engine.designation import read_designation
from ..engine.errors import FitError
from ..engine.fits import fit, limits
from ..engine.numbers import text
from ..engine.search import find_fits, nearest_fits
from . import answers
from .job import Job
from .locate import find_freecad
from .rules import read_rules
from .runner import Runner

FOUND_FAULTS, REFUSED = 1, 2

_FORMATS = ("pdf", "svg", "dxf")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. The status is 0, or 1 if a file failed or has errors or no fit was found, or 2 if refused."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # not every console has ⌀
    words = list(sys.argv[1:] if arguments is None else arguments)
    words = [re.sub(r"^(-\d*),(\d+)$", r"\1.\2", word) for word in words]  # or argparse takes -0,02 for an option
    first = next((word for word in words if word != "--json"), "-h")
    if first in ("find", "annotate", "check", "limits"):
        words.insert(0, words.pop(words.index(first)))
    elif first not in ("-h", "--help", "--version"):
        words.insert(0, "limits")
    options = _parser().parse_args(words or ["-h"])
    try:
        status = int(options.run(options))
        sys.stdout.flush()
        return status
    except BrokenPipeError:  # the reader has seen enough, as `head` does
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except FitError as error:
        if options.json:
            _print_json({"error": str(error)})
        print(f"fitworkbench: {error}", file=sys.stderr)
        return REFUSED
    except KeyboardInterrupt:
        print("fitworkbench: Stopped. Files that were not finished are as they were.", file=sys.stderr)
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "fitworkbench", description="ISO 286 limits and fits. 'fitworkbench 25H7/g6' is short for 'limits 25H7/g6'."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Any, about: str) -> argparse.ArgumentParser:
        own = commands.add_parser(name, help=about, description=about)
        own.add_argument("--json", action="store_true", help="print JSON, with lengths in mm")
        own.set_defaults(run=run)
        return own

    command("limits", _limits, "print the limits of a class or a fit").add_argument("designation", nargs="+")
    find = command("find", _find, "find the fits for a clearance in mm; interference is negative")
    for name in ("size", "min", "max"):
        find.add_argument(name)
    find.add_argument("--basis", choices=("hole", "shaft"), default="hole")
    for side in ("hole", "shaft"):
        find.add_argument(f"--{side}", help=f"fix the {side}: a class, or deviations such as 0/-0.01")
    annotate = command("annotate", _annotate, "annotate FreeCAD files by a CSV file of rules")
    annotate.add_argument("--rules", required=True)
    annotate.add_argument("--out", help="the folder for the annotated files and their pages")
    annotate.add_argument("--in-place", action="store_true", help="replace the originals")
    annotate.add_argument("--dry-run", action="store_true", help="say what would be done, and write nothing")
    for name in _FORMATS:
        annotate.add_argument(f"--{name}", action="store_true", help=f"also export each page as {name.upper()}")
    check = command("check", _check, "check FreeCAD files; exits 1 on errors")
    check.add_argument("--dxf", action="store_true", help="warn of what FreeCAD's DXF export would drop")
    for own in (annotate, check):
        own.add_argument("files", nargs="+")
        own.add_argument("--freecad", help="FreeCAD's program or folder (the newest found)")
        own.add_argument("--jobs", type=int, default=min(os.cpu_count() or 1, 4), help="files at a time")
        own.add_argument("--timeout", type=float, default=300, help="seconds for each file (300)")
    return parser


def _limits(options: argparse.Namespace) -> int:
    typed = " ".join(options.designation)
    if len(read_designation(typed).classes) == 1:
        data, lines = answers.limits_data(limits(typed)), [answers.limits_line(limits(typed))]
    else:
        found = fit(typed)
        data = answers.fit_data(found)
        lines = [f"{found}: {answers.clearance_line(found)}"]
        lines += [f"hole   {answers.limits_line(found.hole)}", f"shaft  {answers.limits_line(found.shaft)}"]
    _print_json(data) if options.json else print("\n".join(lines))
    return 0


def _find(options: argparse.Namespace) -> int:
    need, sides = (
        (options.size, options.min, options.max, options.basis),
        {"hole": options.hole, "shaft": options.shaft},
    )
    found = find_fits(*need, **sides)
    if options.json:
        _print_json([answers.fit_data(each) for each in found])
    elif found:
        print("\n".join(f"{each.designation:<10} {answers.clearance_line(each)}" for each in found[:10]))
    else:
        print("No fit stays inside that clearance. The nearest:")
        for each, miss in nearest_fits(*need, **sides):
            print(f"{each.designation:<10} {answers.clearance_line(each)}; misses by {text(miss)}")
    return 0 if found else FOUND_FAULTS


def _annotate(options: argparse.Namespace) -> int:
    read_rules(options.rules)
    files, out = _files(options.files), Path(options.out).resolve() if options.out else None
    if not (out or options.in_place or options.dry_run):
        raise FitError("Say where the results go: --out DIR, or --in-place to replace the originals.")
    if out and not options.dry_run:
        stems = [Path(each).stem.casefold() for each in files]
        for path in map(Path, files):
            if stems.count(path.stem.casefold()) > 1:
                raise FitError(f"Several files are called {path.stem}, and would overwrite each other. Run them apart.")
            if not options.in_place and os.path.realpath(out / path.name) in files + [os.path.realpath(path)]:
                raise FitError(f"--out would overwrite {path}. Choose another folder, or say --in-place.")
        try:
            out.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise FitError(f"Cannot make the folder {out}: {error.strerror}. Choose another.") from None
    formats, rules = [name for name in _FORMATS if getattr(options, name)], os.path.abspath(options.rules)
    return _run([Job(each, rules, formats, options.dry_run, options.in_place) for each in files], out, options)


def _check(options: argparse.Namespace) -> int:
    return _run([Job(each, formats=["dxf"] * options.dxf) for each in _files(options.files)], None, options)


def _files(patterns: Sequence[str]) -> list[str]:
    """Each file once. Windows' shells leave wildcards to the program."""
    found = (
        name for each in patterns for name in ([each] if os.path.exists(each) else sorted(glob.glob(each)) or [each])
    )
    return list({os.path.realpath(name): os.path.abspath(name) for name in found}.values())


def _run(jobs: list[Job], out: Path | None, options: argparse.Namespace) -> int:
    if options.jobs < 1 or not 0 < options.timeout < 1e7:
        raise FitError("--jobs and --timeout must be positive numbers.")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    results, failed = {}, False
    for result in Runner(find_freecad(options.freecad), out, options.timeout, options.jobs).run(jobs):
        results[result["file"]] = result
        errors = sum(each["severity"] == "error" for each in result.get("findings", ()))
        failed = failed or bool(errors) or "error" in result
        state = "failed" if "error" in result else f"errors: {errors}" if errors else "done"
        print(f"[{len(results)}/{len(jobs)}] {result['file']}: {state}", file=sys.stderr, flush=True)
        lines = [result["error"]] if "error" in result else [each["text"] for each in result.get("rules", ())]
        lines += ["{severity} [{code}] {object}: {message}".format(**each) for each in result.get("findings", ())]
        lines += result.get("notes", []) + [f"wrote {each}" for each in result.get("outputs", ())]
        for line in () if options.json else lines:
            print(f"{Path(result['file']).name}: {line}", flush=True)
    if options.json:
        _print_json([results[job.file] for job in jobs])
    return FOUND_FAULTS if failed else 0


def _print_json(data: object) -> None:
    print(json.dumps(data, default=float, indent=1))
