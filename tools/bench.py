"""Runs every benchmark and prints one line for each. Nothing else should be running."""

import random
import sys
import time

import pressfit
from in_freecad import ROOT, available, run

import fitworkbench as fw


def rate(call, sizes):
    start = time.perf_counter()
    for size in sizes:
        call(size)
    return len(sizes) / (time.perf_counter() - start)


def engine():
    rng, rounds = random.Random(1), []
    for _ in range(9):
        sizes = [each / 1000 for each in rng.sample(range(3000, 500000), 20000)]
        rounds.append(
            (rate(lambda size: fw.fit(size, "H7/g6"), sizes), rate(lambda size: pressfit.fit("H7/g6", size), sizes))
        )
    ours, theirs = map(max, zip(*rounds))
    verdict = "ok" if ours >= 2 * theirs else "MISSED"
    return [
        f"fit() against pressfit: {ours / theirs:.2f} (at least 2; {ours:,.0f} and {theirs:,.0f} a second) {verdict}"
    ]


def in_host(host):
    for script, arguments, gui in (
        ("bench_host.py", [], False),
        ("bench_host.py", ["edit"], False),
        ("bench_gui.py", [], True),
    ):
        if gui:  # once unseen, as the first start after installing also compiles the add-on
            run(ROOT / "tools" / script, arguments, host, gui, lambda mod: None)
        code, log = run(ROOT / "tools" / script, arguments, host, gui, gui and (lambda mod: None))
        yield from (f"{host}: {line.partition('RESULT ')[2]}" for line in log.splitlines() if "RESULT " in line)
        if code:
            yield f"{host}: {script} MISSED\n{log[-2000:]}"


def main():
    missed = False
    for lines in (engine(), *map(in_host, available(sys.argv[1:]))):
        for line in lines:
            print(line, flush=True)
            missed = missed or "MISSED" in line
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
