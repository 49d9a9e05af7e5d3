"""Seeded pages print clean, and their judge sees what is spoilt on purpose. `make pages` runs many more."""

import FreeCAD as App
import pytest

import builders as b
import fitworkbench as fw

pytestmark = pytest.mark.skipif(not App.GuiUp, reason="only the GUI exports")
if App.GuiUp:
    import pages_parts
    import pages_runner


@pytest.mark.parametrize("seed", [0, 1, 2, 7])  # on 7, a callout has to make way for a leader
def test_a_seeded_page_is_clean(seed):
    verdict = pages_runner.run(seed)
    assert verdict.is_clean, str(verdict)


def test_the_judge_sees_a_spoilt_page(doc):
    drawing = pages_parts.build(doc, 3)
    drawing.fitted = left, right = drawing.features[:2]
    view = left.view
    callouts = [fw.annotate(seat.target, seat.tolerance, view)[0] for seat in drawing.fitted]

    def faults(*places):
        for callout, (seat, height) in zip(callouts, places):
            start, end = seat.pairs[0][0]
            b.edit(callout, X=(start + end).real / 2 - view.X.Value, Y=height)
        verdict = pages_runner.verdict_on(drawing)
        return "; ".join(verdict.misleading), "; ".join(verdict.untidy)

    assert faults((left, 65), (right, 65)) == ("", "")
    misleading, _ = faults((right, 65), (right, 65))
    assert "another feature" in misleading and "share a line" in misleading and "overprint" in misleading
    drawing.pointed_at["Ra 0.8"] = right
    fw.texture(left.target, ra=0.8, view=view)
    misleading, untidy = faults((left, 110), (right, -150))
    assert "'Ra 0.8' is off its surface" in misleading
    assert "off the frame" in untidy and "on the title block" in untidy
    assert "struck through" in faults((left, left.size / 2 * view.Scale))[1]
