"""The Arrange command."""

import FreeCADGui as Gui

import builders as b
import fitworkbench as fw


def test_a_dragged_callout_moves_only_when_selected(doc):
    Gui.activateWorkbench("FitWorkbench")
    part = b.solid(doc, b.drilled((30, 30, 25)))
    b.view(part)
    (callout,) = fw.annotate(b.face(part, 25), "H7")
    b.edit(callout, X=900)
    Gui.Selection.clearSelection()
    Gui.runCommand("Fit_Arrange")
    assert callout.X.Value == 900 and "Nothing moved" in told()
    Gui.Selection.addSelection(callout)
    Gui.runCommand("Fit_Arrange")
    assert abs(callout.X.Value) < 200 and doc.UndoNames[0] == "Arrange"
