"""Declines every modal dialog in a FreeCAD that nobody watches.

This file is copied into an add-on of its own, so it imports nothing from the package. Only an add-on is loaded early
enough: 1.1 offers to migrate older settings before it runs any script. Declining that offer writes nothing.
"""

from __future__ import annotations

from PySide import QtCore

try:
    from PySide import QtWidgets
except ImportError:  # 0.20's shim keeps the widgets in QtGui
    from PySide import QtGui as QtWidgets


def keep_declining() -> None:
    timer = QtCore.QTimer(QtWidgets.QApplication.instance())
    timer.timeout.connect(_decline)
    timer.start(100)


def _decline() -> None:
    dialog = QtWidgets.QApplication.activeModalWidget()
    # A progress dialog ends by itself, and closing it would cancel the work.
    if not isinstance(dialog, QtWidgets.QDialog) or isinstance(dialog, QtWidgets.QProgressDialog):
        return
    # Closing gives a question its No or Cancel. One that has neither stays open.
    if not dialog.close():
        dialog.reject()
