import shutil
from pathlib import Path

import Part
import pytest

import builders as b
import fitworkbench as fw
from printed import says

# What release one printed, as tests/data/format1_renamed.py told when it made the file.
ISSUED = {
    "Bore": "⌀115.3 H7",
    "Plug": "⌀115.35 g6",
    "Rod": "⌀8 h11",
    "Middle": "⌀25 g6",
    "Round": "⌀2.95 h12",
    "Named": "⌀20 e8",
}


def pair(name, size, hole, shaft):
    return {name: f"⌀{size} {hole}/{shaft}", name + "Hole": f"⌀{size} {hole}", name + "Shaft": f"⌀{size} {shaft}"}


ISSUED.update(pair("Equal", 40, "H7", "m6"), **pair("Unrenamed", 115.32, "H7", "g6"))
ISSUED.update(pair("Loose", 8, "H7", "g6"), **pair("Clearance", 25, "H7", "g6"))


@pytest.fixture
def old(tmp_path):
    doc = b.opened(shutil.copy(Path(__file__).parents[1] / "data/format1_renamed.FCStd", tmp_path))
    fw.refresh(doc)
    return doc


def callouts(doc):
    return {dimension.References2D[0][0].Name[:-4]: says(dimension) for dimension in b.dimensions(doc)}


def renamed(doc):
    return [finding for finding in fw.check(doc) if finding.code == "renamed-size"]


def test_it_prints_what_it_printed_until_it_is_fixed(old):
    assert callouts(old) == ISSUED
    findings = renamed(old)
    modelled = sorted(float(finding.message.split()[3].rstrip(",")) for finding in findings)
    assert modelled == [7.93, 7.94, 7.94, 40.02, 40.02, 115.32, 115.32]
    fw.fix(findings)
    mended = {"Bore": "⌀115.32 H7", "Plug": "⌀115.32 g6", "Rod": "⌀7.94 h11"}
    assert callouts(old) == {**ISSUED, **mended, **pair("Equal", 40.02, "H7", "m6"), **pair("Loose", 7.94, "H7", "g6")}
    assert not renamed(old)
    b.undo(old)
    fw.refresh(old)
    assert callouts(old) == ISSUED and len(renamed(old)) == 7


def test_a_resize_or_a_new_fit_ends_it_for_that_feature_only(old, tmp_path):
    b.edit(old.Rod, Shape=Part.makeCylinder(7.96 / 2, 10))
    assert callouts(old) == {**ISSUED, "Rod": "⌀7.96 h11"}
    b.edit(old.Rod, Shape=Part.makeCylinder(7.94 / 2, 10))
    fw.annotate(b.face(old.Bore, 115.32), "H7", style="class")
    fw.annotate(b.face(old.Plug, 115.32), "115.35 g6", style="class")
    fw.annotate(b.face(old.EqualHole, 40.02), "H7", style="class")
    doc = b.reopened(old, tmp_path / "again.FCStd")
    fw.refresh(doc)
    assert callouts(doc) == {**ISSUED, "Rod": "⌀7.94 h11", "Bore": "⌀115.32 H7", **pair("Equal", 40.02, "H7", "m6")}
    findings = renamed(doc)
    assert len(findings) == 2
    fw.fix(findings[0])  # one half's fix mends the pair
    assert callouts(doc)["Loose"] == "⌀7.94 H7/g6" and not renamed(doc)
