"""What a page prints. With the GUI this is read from the exported SVG, the only thing that shows it for sure."""

import re
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import FreeCAD as App

from builders import page_of, settle

SVG = "{http://www.w3.org/2000/svg}"


def export(page, path):
    import TechDrawGui

    page.ViewObject.doubleClicked()
    settle()
    (TechDrawGui.exportPageAsPdf if str(path).endswith("pdf") else TechDrawGui.exportPageAsSvg)(page, str(path))
    settle()


def exported(page):
    with tempfile.TemporaryDirectory() as folder:
        export(page, Path(folder, "page.svg"))
        return ElementTree.parse(Path(folder, "page.svg")).getroot()


def page_texts(page):
    return [each.text.strip() for each in exported(page).iter(SVG + "text") if each.text and each.text.strip()]


def says(dimension):
    """A dimension's lines, joined by " | ". In the GUI they are also required to be on the exported page."""
    main = dimension.FormatSpec
    if not dimension.Arbitrary:
        value = dimension.getRawValue() / (25.4 if App.Units.getSchema() == 3 and dimension.Type != "Angle" else 1)

        def number(match):
            digits = f"{value:.{match[1]}f}"
            digits = digits.rstrip("0").rstrip(".") if match[2] == "w" else digits
            from PySide import QtCore

            return digits.replace(".", QtCore.QLocale().decimalPoint()) + "°" * (dimension.Type == "Angle")

        main = re.sub(r"%\.(\d)([wf])", number, main, count=1)
    stack = [dimension.FormatSpecOverTolerance, dimension.FormatSpecUnderTolerance] * dimension.ArbitraryTolerances
    lines = [line.strip() for line in (main, *stack) if line.strip()]
    if App.GuiUp:
        texts = page_texts(page_of(dimension))
        # A sign from a fallback font starts a new element.
        runs = ("".join(texts[start:end]) for start in range(len(texts)) for end in range(start, start + 8))
        assert "".join(lines).replace(" ", "") in (run.replace(" ", "") for run in runs), (lines, texts)
    return " | ".join(lines)


def is_broken(dimension):
    text = says(dimension)
    return "BROKEN" in text and not re.search(r"[+±]|\d\.\d\d\d", text)


def symbol_texts(symbol):
    return [each.text for each in ElementTree.fromstring(symbol.Symbol).iter(SVG + "text")]
