import csv
import json

import Part
import pytest

import builders as b
import fitworkbench as fw
from builders import FRONT, V, drilled, snapshot, solid, view
from printed import says


@pytest.fixture
def rules(tmp_path):
    def write(*rows):
        (tmp_path / "rules.csv").write_text("\n".join(["size,class,object,form,style,view,envelope", *rows]))
        return tmp_path / "rules.csv"

    return write


@pytest.fixture
def machine(doc):
    plate = solid(doc, drilled((20, 30, 25), (55, 30, 25), (85, 30, 10)), "Plate")
    pin = solid(doc, Part.makeCylinder(24.987 / 2, 40, V(20, 30, -10)), "Pin")
    view(plate, name="Top"), view(pin, FRONT, name="Side"), view([plate, pin], name="Together")
    return doc


def callouts(doc):
    return sorted(says(each) for each in b.dimensions(doc))


def test_holes_shafts_and_mates(machine, rules):
    path = rules(
        "25,H7/g6,,,class",
        "25,H7,,,class",
        "25,g6,P?n,,class",
        "10,H8,Plate,,inline,Top,yes",
        "12,H7",
        "10,h9,Pin,planes",
    )
    before = snapshot(machine)
    assert [each.matched for each in fw.apply_rules(machine, path, dry_run=True).results] == [1, 2, 1, 1, 0, 0]
    assert snapshot(machine) == before
    report = fw.apply_rules(machine, path)
    assert callouts(machine) == ["2× ⌀25 H7", "⌀10 H8 (+0.022/0) Ⓔ", "⌀25 H7/g6", "⌀25 g6"]
    assert [each.line for each in report.unmatched] == [6, 7] and "line 6, ⌀12 H7: matched nothing" in str(report)
    after = snapshot(machine)
    fw.apply_rules(machine, path)
    assert snapshot(machine) == after and machine.UndoCount == 1


@pytest.mark.parametrize(
    "row, reason",
    [
        ("25,H8,Pl*", "line 3.*line 2"),
        ("25,H8/f7", "line 3.*line 2"),
        ("10,H7,,,,Nowhere", "line 3"),
        ("25,g6,,,,Top", "line 3"),
    ],
)
def test_a_bad_row_applies_nothing(machine, rules, row, reason):
    before = snapshot(machine)
    with pytest.raises(fw.FitError, match=reason):
        fw.apply_rules(machine, rules("25,H7", row))
    assert snapshot(machine) == before


def test_without_a_drawing_the_finished_part_gets_the_fit(doc, rules):
    cut = doc.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = solid(doc, drilled()), solid(doc, Part.makeCylinder(5, 10, V(30, 30, 0)))
    assert [each.matched for each in fw.apply_rules(doc, rules("10,H7", "10,h6")).results] == [1, 0]


def test_the_inspection_list(machine, rules, tmp_path):
    fw.apply_rules(machine, rules("25,H7"))
    page = b.page_of(machine.Top)
    page.Label = "=cmd|x"
    b.diameter(machine.Top, 10)
    b.dimension(machine.Top, "Angle", b.lines_at(machine.Top, x=-50) + b.lines_at(machine.Top, y=30))
    assert fw.export_fits(machine, tmp_path / "a.csv") == 1
    (row,) = csv.DictReader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines())
    assert [row[name] for name in ["page", "count", "size", "class", "upper", "maximum"]] == [
        "'=cmd|x",
        "2",
        "25",
        "H7",
        "0.021",
        "25.021",
    ]
    fw.set_general_class(page, "m")
    fw.export_fits(machine, tmp_path / "a.json")
    rows = json.loads((tmp_path / "a.json").read_text())
    assert [(each["size"], each["maximum"]) for each in rows] == [(25, 25.021), (10, 10.2), (90, 90.333333)]
    for path in (tmp_path / "a.xlsx", tmp_path / "missing" / "a.csv"):
        with pytest.raises(fw.FitError):
            fw.export_fits(machine, path)


def test_the_preview_names_what_a_rule_replaces(machine, rules):
    fw.annotate(b.face(machine.Plate, 10), "+0.2/-0.1")
    (result,) = fw.apply_rules(machine, rules("10,H7"), dry_run=True).results
    assert result.notes == ("Replaces +0.2/-0.1 on the hole ⌀10 of Plate.",)


def test_a_bores_radius_is_no_broken_edge_and_a_reference_has_no_limits(doc, tmp_path):
    plate = drilled((30, 30, 25))
    top = view(solid(doc, plate.makeFillet(5, [next(each for each in plate.Edges if each.Length == 10)])))
    for size in (25, 10):
        b.dimension(top, "Radius", [b.circle(top, size)])
    b.diameter(top, 25, "⌀%.2w REF")
    fw.set_general_class(b.page_of(top), "m")
    fw.export_fits(doc, tmp_path / "a.json")
    assert [row["upper"] for row in json.loads((tmp_path / "a.json").read_text())] == [0.2, 0.5, None]
