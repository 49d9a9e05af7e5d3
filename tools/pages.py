"""Draws seeded parts on the stock sheets, and fails if a printed page misleads or under 95% are clean."""

import argparse
import sys
from pathlib import Path

from in_freecad import ROOT, available, run


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hosts", nargs="*", metavar="HOST", help="1.1, 1.0 or 0.20; the default is all")
    parser.add_argument("--seeds", type=int, default=60, help="how many, from 0")
    parser.add_argument("--seed", type=int, action="append", help="run only this one; may be repeated")
    parser.add_argument("--pdf", type=Path, metavar="FOLDER", help="keep the pages, as FOLDER/HOST/SEED.pdf")
    options = parser.parse_args()
    seeds = options.seed or range(options.seeds)
    hosts = available(options.hosts)
    failed = not hosts
    for host in hosts:
        arguments = list(seeds)
        if options.pdf:
            folder = options.pdf.resolve() / host
            folder.mkdir(parents=True, exist_ok=True)
            arguments.append(f"--pdf={folder}")
        code, log = run(ROOT / "tests/layout/pages_runner.py", arguments, host, gui=True, timeout=120 + 30 * len(seeds))
        print(f"== FreeCAD {host}", log, sep="\n", end="", flush=True)
        failed = failed or code != 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
