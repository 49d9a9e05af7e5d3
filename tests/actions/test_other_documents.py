"""Acting on a document that is not the active one."""

import FreeCAD as App
import pytest

import builders as b
import fitworkbench as fw


@pytest.fixture
def top(doc):
    return b.view(b.solid(doc, b.drilled((30, 30, 25))))


@pytest.fixture
def other(top):
    made = App.newDocument("Other")
    made.UndoMode = 1
    made.addObject("App::FeaturePython", "Note")
    b.settle()
    App.setActiveDocument(made.Name)
    return made


def annotate(top, fails):
    target = b.face(top.Document.Part, 25)
    if fails:
        with pytest.raises(fw.FitError, match="Keep Updated"):
            fw.annotate(target, "H7")
    else:
        fw.annotate(target, "H7")


@pytest.mark.parametrize("fails", [False, True])
def test_the_active_documents_open_step_is_left_alone(top, other, fails):
    b.page_of(top).KeepUpdated = not fails
    other.openTransaction("Theirs")
    other.Note.Label = "Changed"
    annotate(top, fails)
    assert other.HasPendingTransaction and other.UndoNames == ["Theirs"] and other.Note.Label == "Changed"
    other.abortTransaction()
    assert other.Note.Label == "Note"


@pytest.mark.parametrize("fails", [False, True])
def test_the_active_documents_history_is_left_alone(doc, top, other, fails):
    b.page_of(top).KeepUpdated = not fails
    other.openTransaction("Theirs")
    other.Note.Label = "Changed"
    other.commitTransaction()
    other.undo()
    objects, steps = doc.Objects, doc.UndoCount
    annotate(top, fails)
    assert (other.UndoNames, other.RedoNames, App.activeDocument()) == ([], ["Theirs"], other)
    assert doc.UndoCount == steps + (not fails) and not doc.HasPendingTransaction
    if not fails:
        doc.undo()
    assert doc.Objects == objects


def test_a_step_that_is_still_empty_outlives_a_refusal(top, other):
    b.page_of(top).KeepUpdated = False
    other.openTransaction("Theirs")
    annotate(top, fails=True)
    other.Note.Label = "Changed"
    other.commitTransaction()
    assert other.UndoNames == ["Theirs"]
