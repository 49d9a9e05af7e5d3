"""A part that is replaced by its next revision, as a new object."""

import pytest

import builders as b
import fitworkbench as fw
from builders import drilled, edit, face, solid, view
from printed import is_broken, says, symbol_texts

OLD = ((20, 20, 6), (50, 20, 10), (80, 40, 20))
NEW = ((23, 20, 6), (50, 20, 11))


def broken(doc):
    return [finding.object for finding in fw.check(doc) if finding.severity == "error"]


@pytest.mark.parametrize("old_one", ["kept", "deleted", "deleted, and its name taken"])
def test_everything_moves_in_one_step(doc, old_one, tmp_path):
    old = solid(doc, drilled(*OLD))
    top = view(old)
    (fit,) = fw.annotate(face(old, 10), "H7", style="class")
    (lost,) = fw.annotate(face(old, 20), "H8")
    texture = fw.texture(face(old, 6), 1.6)
    (boxed,) = fw.exact(b.dimension(top, "DistanceX", [b.vertex_at(top, x, -10) for x in (-30, 0)], "%.1f"))
    if old_one != "kept":
        b.delete(old)
    new = solid(doc, drilled(*NEW), "Part" if "name" in old_one else "Revision")
    edit(top, Source=[new])
    assert is_broken(fit) and is_broken(boxed)

    steps = doc.UndoCount
    fw.reattach(old if old_one == "kept" else boxed, new)
    assert (says(fit), says(boxed), symbol_texts(texture)) == ("⌀11 H7", "27.0", ["Ra 1.6"])
    assert broken(doc) == [lost] and doc.UndoCount == steps + 1
    b.undo(doc)
    assert is_broken(fit) and is_broken(boxed)
    fw.reattach(fit, new)
    edit(new, Shape=drilled((25, 20, 6), (50, 20, 11)))
    assert (says(fit), says(boxed)) == ("⌀11 H7", "25.0") and broken(doc) == [lost]


def test_refusals(doc):
    old, new = solid(doc, drilled(*OLD)), solid(doc, drilled(*NEW), "Revision")
    top = view(old)
    (fit,) = fw.annotate(face(old, 10), "H7")
    for first, words in ((old, "Change its Source"), (fit, "Select the face"), (new, "twice")):
        with pytest.raises(fw.FitError, match=words):
            fw.reattach(first, new)
    edit(top, Source=[new])
    fw.annotate(face(new, 11), "H9")
    with pytest.raises(fw.FitError, match="two tolerances"):
        fw.reattach(old, new)
