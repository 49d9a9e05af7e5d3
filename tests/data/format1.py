"""How format1.FCStd was made, in FreeCAD 0.20's GUI. It holds every kind of record."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

import Part  # noqa: E402

import builders as b  # noqa: E402
import fitworkbench as fw  # noqa: E402

doc = b.App.newDocument("format1")
bore, pin = doc.addObject("Part::Cylinder", "Bore"), doc.addObject("Part::Cylinder", "Pin")
for each in (bore, pin):
    each.Radius, each.Height, each.Placement.Base = 12.5, 20, b.V(30, 30, 0)
plate = doc.addObject("Part::Cut", "Plate")
plate.Base = b.solid(doc, b.drilled((70, 15, 6), (70, 45, 6)).cut(Part.makeBox(20, 8, 10, b.V(80, 26, 0))))
plate.Tool, cone = bore, b.solid(doc, Part.makeCone(10, 9, 40, b.V(), b.X), "Cone")
top = b.view(plate, at=(110, 200))
b.view([plate, pin], on=doc.Page, at=(300, 200))
side = b.view(cone, b.FRONT, doc.Page, (110, 70))
dimension = b.diameter(top, 25, "⌀%.2f THRU", at=(-60, 50))
fw.annotate(fw.mates(plate, pin), "H7/g6", style="inline")
fw.annotate([each for each in fw.features(plate) if each.size == 6], "H8", style="class")
fw.annotate([each for each in fw.features(plate) if each.size == 8], "+0.1/0")
fw.annotate(b.dimension(side, "DistanceX", [b.vertex_at(side, -20, 10), b.vertex_at(side, 20, 9)], at=(0, -25)), "js9")
fw.frame(dimension, "perpendicularity", 0.05, ["B"], diameter=True, modifier="M")
fw.datum(dimension, "A")
fw.datum((plate, b.plane(plate, y=0)), "B")
fw.texture(doc.Page, 1.6)
fw.taper_symbol(b.cone(cone))
fw.fit_table(doc.Page)
doc.saveAs(sys.argv[1])
