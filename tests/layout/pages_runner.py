"""Draws seeded pages and judges them. This runs in FreeCAD's GUI; tools/pages.py starts it."""

import argparse
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import pages_parts
from pages_judge import judge
from pages_paper import template_of

import builders as b
import fitworkbench as fw
import strokes
from printed import export, exported

CLEAN_SHARE = 0.95
TEMPLATES = {}


@dataclass
class Verdict:
    title: str
    misleading: list
    untidy: list
    findings: list

    @property
    def is_clean(self):
        return not (self.misleading or self.untidy or self.findings)

    def __str__(self):
        kinds = (("MISLEADS", self.misleading), ("untidy", self.untidy), ("Check", self.findings))
        faults = [f"{kind}: {_first_few(found)}" for kind, found in kinds if found]
        return f"{self.title}: {' | '.join(faults) or 'clean'}"


def _first_few(faults):
    return "; ".join(faults[:3]) + (f" and {len(faults) - 3} more" if faults[3:] else "")


def drawn(doc, seed):
    drawing = pages_parts.build(doc, seed)
    pages_parts.tolerance(drawing, seed)
    return drawing


def verdict_on(drawing):
    root, name = exported(drawing.page), drawing.page.Template.Template
    if name not in TEMPLATES:
        TEMPLATES[name] = template_of(root)
    findings = [f"{finding.code} ({finding.severity})" for finding in fw.check(drawing.page.Document)]
    return Verdict(drawing.title, *judge(root, TEMPLATES[name], drawing, _outlined(drawing.page)), findings)


def _outlined(page):
    """Before 1.1 a symbol's texts are exported as outlines, so they are read from the picture that it prints."""
    symbols = page.Document.findObjects("TechDraw::DrawViewSymbol")
    pictures = [(ElementTree.fromstring(symbol.Symbol), complex(symbol.X.Value, symbol.Y.Value)) for symbol in symbols]
    words = [word for picture in pictures for word in strokes.of_picture(*picture)[1]]
    return [] if b.VERSION >= (1, 1) else words


def run(seed, folder=None):
    doc = b.App.newDocument()
    doc.UndoMode = 1
    try:
        drawing = drawn(doc, seed)
        if folder:
            export(drawing.page, folder / f"{seed:03}.pdf")
        return verdict_on(drawing)
    except fw.FitError as refusal:
        return Verdict("unfinished", [], [f"refused: {refusal}"], [])
    finally:
        b.close(doc)


def main():
    from PySide import QtGui

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", type=int, nargs="+")
    parser.add_argument("--pdf", type=Path)
    options = parser.parse_args()
    QtGui.QCursor.setPos(1599, 999)  # TechDraw crashes if a page closes with the pointer over a view
    verdicts, start = [], time.monotonic()
    for seed in options.seeds:
        verdicts.append(run(seed, options.pdf))
        if not verdicts[-1].is_clean:
            print(f"Seed {seed}, {verdicts[-1]}")
    misleading, untidy, found, clean = (
        sum(bool(getattr(verdict, name)) for verdict in verdicts)
        for name in ("misleading", "untidy", "findings", "is_clean")
    )
    seconds = (time.monotonic() - start) / len(verdicts)
    print(
        f"{len(verdicts)} pages: {misleading} misleading, {untidy} untidy, {found} with any finding of Check, "
        f"{clean} clean, which is {clean / len(verdicts):.1%}; {seconds:.1f} s a page"
    )
    return int(misleading > 0 or clean < CLEAN_SHARE * len(verdicts))


if __name__ == "__main__":
    sys.exit(main())
