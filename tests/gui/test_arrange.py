"""The Arrange command."""

import builders as b
import fitworkbench as fw
from driving import message_box, run


def test_a_dragged_callout_moves_only_when_selected(doc):
    part = b.solid(doc, b.drilled((30, 30, 25)))
    b.view(part)
    (callout,) = fw.annotate(b.face(part, 25), "H7")
    b.edit(callout, X=900)
    run("Fit_Arrange")
    assert callout.X.Value == 900 and "No better place" in message_box()
    run("Fit_Arrange", callout)
    assert abs(callout.X.Value) < 200 and doc.UndoNames[0] == "Arrange"
