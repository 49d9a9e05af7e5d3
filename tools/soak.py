"""Runs the long series of random edits on each FreeCAD: tools/soak.py [HOST...]"""

import sys

from in_freecad import ROOT, available, run


def main(wanted):
    hosts = available(wanted)
    failed = not hosts
    for host in hosts:
        code, log = run(ROOT / "tests/following/random_edits.py", [1000], host)
        print(f"== FreeCAD {host}\n{log}", flush=True)
        failed = failed or code != 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
