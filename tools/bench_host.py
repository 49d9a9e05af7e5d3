"""The benchmarks that run inside FreeCAD. Each figure is a ratio of two times taken in this one run."""

import gc
import math
import sys
import time
import tracemalloc
from pathlib import Path
from statistics import median

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

import FreeCAD as App  # noqa: E402
import Part  # noqa: E402

import builders as b  # noqa: E402
import fitworkbench as fw  # noqa: E402
from fitworkbench import startup  # noqa: E402
from fitworkbench.following.observer import Observer  # noqa: E402
from fitworkbench.model import anatomy  # noqa: E402


def timed(call):
    gc.collect()
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def peak(call):
    tracemalloc.start()
    call()
    found = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return found


def report(name, value, limit, detail):
    print()  # off the line of FreeCAD's progress bar, which the log drops
    print(f"RESULT {name}: {value:.3g} (at most {limit}; {detail}) {'ok' if value <= limit else 'MISSED'}")


def places(count):
    side = math.ceil(math.sqrt(count))
    return [(10 + 10 * (at % side), 10 + 10 * (at // side)) for at in range(count)], (
        10 * side + 10,
        10 * side + 10,
        10,
    )


def plate(count):
    doc, (spots, size) = App.newDocument(), places(count)
    doc.UndoMode = 1
    part = b.solid(doc, b.drilled(*[(x, y, 5) for x, y in spots], size=size))
    return part, b.view(part, on=b.page(doc, "A0_Landscape_blank.svg"), at=(590, 420))


def annotate_all(part):
    holes = [each for each in fw.features(part) if each.form == "cylinder"]
    assert len(fw.annotate(holes, "H7", group=False)) == len(holes)
    fw.refresh(part.Document)


def annotating(count, measure):
    part, view = plate(count)
    projection = timed(lambda: (view.touch(), b.settle(part.Document)))
    cost = measure(lambda: annotate_all(part))
    b.close(part.Document)
    return cost, projection


def recognising(count):
    doc, (spots, size) = App.newDocument(), places(count)
    part = b.solid(doc, b.drilled(*[(x, y, 5) for x, y in spots], size=size))
    pins = b.solid(doc, Part.Compound([Part.makeCylinder(2.5, 20, b.V(x, y, 0)) for x, y in spots]))
    calls = (lambda: (anatomy.forget(), fw.features(part)), lambda: (anatomy.forget(), fw.mates(part, pins)))
    found = [(min(timed(call) for _ in range(3)), peak(call)) for call in calls]
    assert len(fw.mates(part, pins)) == count
    b.close(doc)
    return found


def one_edit(with_fits):
    """The share of an edit's recompute, views included, that is spent in the workbench."""
    doc, (spots, size) = App.newDocument(), places(200)
    cut, tools, hole = (doc.addObject("Part::" + kind) for kind in ("Cut", "Compound", "Cylinder"))
    hole.Radius, hole.Height, hole.Placement.Base = 2.5, 10, b.V(*spots[0], 0)
    tools.Links = [hole, b.solid(doc, Part.Compound([Part.makeCylinder(2.5, 10, b.V(x, y, 0)) for x, y in spots[1:]]))]
    cut.Base, cut.Tool = b.solid(doc, b.drilled(size=size)), tools
    b.view(cut)
    if with_fits:
        annotate_all(cut)
    else:
        startup.install()
    ours, total = [], []
    for step in range(5):
        hole.Radius = 2 + step % 2 * 1.5
        SPENT.clear()
        total.append(timed(lambda: b.settle(doc)))
        ours.append(sum(SPENT))
    b.close(doc)
    return median(ours), median(total) - median(ours)


SPENT = []


def clock_the_observers():
    """Time every slot. Waiting for FreeCAD's own projection inside one is FreeCAD's time, not ours."""
    from fitworkbench import host

    depth = []

    def clocked(call, sign):
        def wrapper(*arguments, **options):
            counts = (depth[-1] if depth else -1) != sign
            depth.append(sign)
            start = time.perf_counter()
            try:
                return call(*arguments, **options)
            finally:
                depth.pop()
                SPENT.append(counts * sign * (time.perf_counter() - start))

        return wrapper

    for observer in (Observer, startup._Lookout):
        for name in [name for name in vars(observer) if name.startswith("slot")]:
            setattr(observer, name, clocked(getattr(observer, name), 1))
    host.wait_for_views = clocked(host.wait_for_views, -1)


def main():
    if "edit" in sys.argv:
        startup.uninstall()
        clock_the_observers()
        for name, fits, limit in (("one edit, no fits", False, 0.01), ("one edit, 200 fits", True, 0.1)):
            ours, theirs = one_edit(fits)
            report(name, ours / theirs, limit, f"{ours * 1000:.2f} ms on {theirs * 1000:.0f} ms")
        return
    annotating(10, timed)  # imports
    small = median(annotating(102, timed)[0] for _ in range(3))
    rounds = [annotating(1024, timed) for _ in range(7)]
    ratios, large = sorted(ours / projection for ours, projection in rounds), median(ours for ours, _ in rounds)
    spread = f"{ratios[0]:.2f} to {ratios[-1]:.2f}, {large:.2f} s"
    report("1,024 holes against their projection", median(ratios), 0.5, spread)
    report("ten times the holes, time", large / small, 15, f"{large:.2f} s on {small:.3f} s")
    small, large = (annotating(count, peak)[0] for count in (102, 1024))
    report("ten times the holes, memory", large / small, 15, f"{large / 1e6:.1f} MB on {small / 1e6:.2f} MB")
    for name, few, many in zip(("features", "mates"), recognising(102), recognising(1024)):
        report(f"ten times the {name}, time", many[0] / few[0], 15, f"{many[0]:.3f} s on {few[0]:.4f} s")
        report(f"ten times the {name}, memory", many[1] / few[1], 15, f"{many[1] / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
