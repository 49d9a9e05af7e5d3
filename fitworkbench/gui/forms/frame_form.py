"""The form for a tolerance frame. It offers only what is valid for the selection."""

from __future__ import annotations

from typing import Callable, Sequence

from ...artwork.signs import characteristic_sign
from ...engine.geometric import CHARACTERISTICS, MODIFIERS, NEVER, Frame, is_valid, read_frame
from .picture import Picture, icon_of
from .qt import QtCore, QtWidgets, combo, label, line_edit, row, translate


class FrameForm(QtWidgets.QWidget):
    def __init__(self, changed: Callable[[], None]) -> None:
        super().__init__()
        self._elements: Sequence[str] = ()
        self._changed = changed
        self.characteristic, self.modifier = combo("characteristic", ()), combo("modifier", ())
        self.value, self.note = line_edit("value", "0.1"), line_edit("note", hint="4×")
        self.diameter = QtWidgets.QCheckBox("⌀")
        self.diameter.setObjectName("diameter")
        self.diameter.setToolTip(translate("FitWorkbench", "A cylindrical zone"))
        self.datums = [line_edit(f"datum{at}", hint=hint) for at, hint in enumerate(("A, A-B", "B(M)", ""), 1)]
        self.picture, self.bonus = Picture(), label(name="bonus")
        column = QtWidgets.QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.characteristic)
        column.addLayout(row(self.diameter, translate("FitWorkbench", "Tolerance"), self.value, "mm", self.modifier))
        column.addLayout(row(translate("FitWorkbench", "Datums"), *self.datums))
        column.addLayout(row(translate("FitWorkbench", "Note above"), self.note))
        column.addWidget(self.picture)
        column.addWidget(self.bonus)
        self.characteristic.currentIndexChanged.connect(lambda _: self._offer_options())
        self.modifier.currentIndexChanged.connect(lambda _: changed())
        self.diameter.toggled.connect(lambda _: changed())
        for edit in (self.value, self.note, *self.datums):
            edit.textChanged.connect(lambda _: changed())

    def offer(self, elements: Sequence[str]) -> None:
        """List the characteristics that can apply to one of these elements."""
        self._elements = elements
        names = [name for name in CHARACTERISTICS if is_valid(name, elements)]
        _refill(self.characteristic, [(translate("FitWorkbench", name).capitalize(), name) for name in names])
        for at, name in enumerate(names):
            self.characteristic.setItemIcon(at, icon_of(characteristic_sign(name, 10)))
        self._offer_options()

    def frame(self) -> Frame:
        """The frame that the fields describe."""
        datums = [edit.text() for edit in self.datums if edit.isEnabledTo(self) and edit.text().strip()]
        zone = self.diameter.isEnabledTo(self) and self.diameter.isChecked()
        return read_frame(
            self.characteristic.currentData(), self.value.text(), datums, zone, self.modifier.currentData()
        )

    def _offer_options(self) -> None:
        name = self.characteristic.currentData()
        if name:
            marks = [
                (mark, letter) for letter, mark in MODIFIERS.items() if is_valid(name, self._elements, modifier=letter)
            ]
            _refill(self.modifier, [(translate("FitWorkbench", "no modifier"), ""), *marks])
            self.modifier.setEnabled(bool(marks))
            self.diameter.setEnabled(is_valid(name, self._elements, diameter=True))
            for edit in self.datums:
                edit.setEnabled(CHARACTERISTICS[name].datums != NEVER)
        self._changed()


def _refill(box: QtWidgets.QComboBox, entries: list[tuple[str, str]]) -> None:
    blocker, before = QtCore.QSignalBlocker(box), box.currentData()
    box.clear()
    for words, value in entries:
        box.addItem(words, value)
    box.setCurrentIndex(max(box.findData(before), 0))
    blocker.unblock()
