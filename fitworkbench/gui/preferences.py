"""The preferences page, and the settings behind it."""

from __future__ import annotations

import FreeCAD as App

from .. import host
from ..actions.action import DECIMAL_SIGNS
from ..engine.callout import STYLES
from ..engine.designation import HOLE, SHAFT
from . import session
from .forms.fit_form import style_combo
from .forms.qt import QtWidgets, combo, label, translate


def default_style() -> str:
    """The style that new callouts start with."""
    style = str(host.settings().GetString("Style", ""))
    return style if style in STYLES else "stacked"


def default_basis() -> str:
    """The basis that the chooser starts with."""
    return SHAFT if host.settings().GetString("Basis", "") == SHAFT else HOLE


class Preferences:
    def __init__(self) -> None:
        self.form = QtWidgets.QWidget()
        self.form.setWindowTitle(translate("FitWorkbench", "General"))
        bases = [(translate("FitWorkbench", "Hole basis"), HOLE), (translate("FitWorkbench", "Shaft basis"), SHAFT)]
        signs = (
            translate("FitWorkbench", "As FreeCAD"),
            translate("FitWorkbench", "Point"),
            translate("FitWorkbench", "Comma"),
        )
        self.style, self.basis, self.sign = (
            style_combo(),
            combo("basis", bases),
            combo("decimalSign", zip(signs, DECIMAL_SIGNS)),
        )
        rewrite = QtWidgets.QPushButton(translate("FitWorkbench", "Use this sign in the active document"))
        rewrite.setObjectName("rewrite")
        rewrite.setAutoDefault(False)
        rewrite.setEnabled(App.ActiveDocument is not None)
        rewrite.clicked.connect(lambda: session.call("set_decimal_sign", App.ActiveDocument, self.sign.currentData()))
        layout = QtWidgets.QFormLayout(self.form)
        layout.addRow(translate("FitWorkbench", "Callout style"), self.style)
        layout.addRow(translate("FitWorkbench", "Basis"), self.basis)
        layout.addRow(translate("FitWorkbench", "Decimal sign"), self.sign)
        layout.addRow("", rewrite)
        layout.addRow(label(translate("FitWorkbench", "These are defaults. A document keeps what it was drawn with.")))

    def load(self) -> None:
        self.style.setCurrentIndex(self.style.findData(default_style()))
        self.basis.setCurrentIndex(self.basis.findData(default_basis()))
        self.sign.setCurrentIndex(host.settings().GetInt("DecimalSign", 0) % len(DECIMAL_SIGNS))

    def save(self) -> None:
        settings = host.settings()
        if (self.style.currentData(), self.basis.currentData()) != (default_style(), default_basis()):
            for name in ("LastStyle", "LastBasis", "LastTolerance"):  # or they would hide the new defaults
                settings.RemString(name)
        settings.SetString("Style", self.style.currentData())
        settings.SetString("Basis", self.basis.currentData())
        settings.SetInt("DecimalSign", self.sign.currentIndex())
