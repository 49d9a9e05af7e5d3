"""Runs seeded series of random edits on each FreeCAD, and fails on any wrong mark."""

import argparse
import sys

from in_freecad import ROOT, available, run

# What FreeCAD says on making a Hole, writing STEP, losing a chamfer's edge, and undoing a cell's change of type.
CHATTER = ("thread definitions", "\x1b[", "******", "Invalid edge link", "Recompute failed", "std::bad_cast")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("hosts", nargs="*", metavar="HOST", help="1.1, 1.0 or 0.20; the default is all")
    parser.add_argument("--seconds", type=float, default=180, help="for each host")
    parser.add_argument("--seed", type=int, action="append", default=[], help="run only this one, and list its steps")
    options = parser.parse_args()
    arguments = [f"--seconds={options.seconds}", *(f"--seed={seed}" for seed in options.seed)]
    hosts = available(options.hosts)
    failed = not hosts
    for host in hosts:
        code, log = run(ROOT / "tests/following/soak_runner.py", arguments, host, timeout=options.seconds + 600)
        lines = [line.lstrip("\t") for line in log.splitlines() if not any(words in line for words in CHATTER)]
        print(f"== FreeCAD {host}", *lines, sep="\n", flush=True)
        failed = failed or code != 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
