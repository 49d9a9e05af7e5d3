"""How format1_renamed.FCStd was made, by release one in FreeCAD 0.20's GUI. Never make it again.

Each part has a view of its own, and each pair one more. It prints what their callouts said.
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

import Part  # noqa: E402

import builders as b  # noqa: E402
import fitworkbench as fw  # noqa: E402
from printed import says  # noqa: E402

doc = b.App.newDocument("format1_renamed")
page = b.page(doc)


def part(name, size, is_hole):
    if is_hole:
        shape = Part.makeCylinder(size, 10).cut(Part.makeCylinder(size / 2, 10))
    else:
        shape = Part.makeCylinder(size / 2, 10)
    made = b.solid(doc, shape, name)
    b.view(made, on=page, name=name + "View")
    return made


def lone(name, size, tolerance, **options):
    made = part(name, size, tolerance[0].isupper())
    fw.annotate(b.face(made, size), tolerance, style="class", **options)
    return made


def pair(name, hole, shaft, fit):
    bush, pin = part(name + "Hole", hole, True), part(name + "Shaft", shaft, False)
    b.view([bush, pin], on=page, name=name + "View")
    fw.annotate([b.face(bush, hole), b.face(pin, shaft)], fit, style="class")


lone("Bore", 115.32, "H7")
lone("Plug", 115.32, "g6")
lone("Rod", 7.94, "h11")
lone("Middle", 24.987, "g6")
lone("Round", 2.95, "h12")
b.edit(lone("Named", 19.96, "e8", nominal=20), Shape=Part.makeCylinder(19.95 / 2, 10))
pair("Equal", 40.02, 40.02, "H7/m6")
pair("Unrenamed", 115.32, 115.32, "H7/g6")
pair("Loose", 7.94, 7.93, "H7/g6")
pair("Clearance", 25.01, 24.987, "H7/g6")
fw.refresh(doc)
doc.saveAs(sys.argv[1])
print({dimension.References2D[0][0].Name[:-4]: says(dimension) for dimension in b.dimensions(doc)})
