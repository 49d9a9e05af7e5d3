"""A panel closes itself, and nothing else."""

import FreeCAD as App
import FreeCADGui as Gui

import driving as ui
from driving import QtWidgets


class Theirs:
    def __init__(self):
        self.form = QtWidgets.QWidget()


def test_a_dialog_that_follows_our_closed_document_stays(doc):
    other = App.newDocument("Other")
    App.setActiveDocument(doc.Name)
    ui.run("Fit_Add")
    App.closeDocument(doc.Name)
    App.setActiveDocument(other.Name)
    Gui.Control.closeDialog()  # as a command does before it shows its own
    Gui.Control.showDialog(Theirs())
    ui.idle(), ui.idle()
    assert ui.panel() is None and Gui.Control.activeDialog()


def test_closing_another_document_leaves_our_panel(doc):
    other = App.newDocument("Other")
    App.setActiveDocument(doc.Name)
    ui.run("Fit_Add")
    App.closeDocument(other.Name)
    ui.idle(), ui.idle()
    assert ui.panel() is not None
