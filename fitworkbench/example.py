"""The small document that the examples in docstrings work on."""

from __future__ import annotations

from pathlib import Path

import FreeCAD as App
import TechDraw  # noqa: F401  (FreeCAD knows its object types only once it is loaded)

from . import host
from .host import Document, Object


def example_document() -> Document:
    """A new document with three parts, each in a view of its own on `Page`.

    `Plate` is 60 × 60 × 10 with a ⌀25 bore, cut by the cylinder `Bore`; `PlateView` looks along the bore, and
    `Dimension` gives its diameter. `Pin` is ⌀25 × 40 and stands in the bore. `Cone` goes from ⌀30 to ⌀28 over 40.
    `PinView` and `ConeView` show those two from the side. The round face of either is "Face1".
    """
    doc = App.newDocument("Example")
    block, bore = doc.addObject("Part::Box", "Block"), doc.addObject("Part::Cylinder", "Bore")
    block.Length, block.Width, block.Height = 60, 60, 10
    block.Placement.Base = App.Vector(-30, -30, 0)
    bore.Radius, bore.Height = 12.5, 10
    plate = doc.addObject("Part::Cut", "Plate")
    plate.Base, plate.Tool = block, bore
    pin, cone = doc.addObject("Part::Cylinder", "Pin"), doc.addObject("Part::Cone", "Cone")
    pin.Radius, pin.Height = 12.5, 40
    cone.Radius1, cone.Radius2, cone.Height = 15, 14, 40
    cone.Placement.Base = App.Vector(100, 0, 0)

    page = doc.addObject("TechDraw::DrawPage", "Page")
    page.Template = doc.addObject("TechDraw::DrawSVGTemplate", "Template")
    templates = Path(App.getResourceDir(), "Mod/TechDraw/Templates")
    page.Template.Template = str(next(templates.rglob("A3_Landscape_blank.svg")))
    plate_view = _add_view(page, plate, App.Vector(0, 0, 1), 90)
    _add_view(page, pin, App.Vector(0, -1, 0), 220)
    _add_view(page, cone, App.Vector(0, -1, 0), 330)
    _recompute(doc)
    _add_diameter(page, plate_view)
    _recompute(doc)
    return doc


def _add_view(page: Object, part: Object, direction: App.Vector, x: float) -> Object:
    view = page.Document.addObject("TechDraw::DrawViewPart", part.Name + "View")
    page.addView(view)
    view.Source, view.Direction, view.XDirection = [part], direction, App.Vector(1, 0, 0)
    view.X, view.Y = x, 170
    return view


def _add_diameter(page: Object, view: Object) -> None:
    circle = next(number for number, edge in enumerate(view.getVisibleEdges()) if edge.isClosed())
    dimension = page.Document.addObject("TechDraw::DrawViewDimension", "Dimension")
    dimension.Type, dimension.References2D = "Diameter", [(view, f"Edge{circle}")]
    page.addView(dimension)
    dimension.FormatSpec, dimension.X, dimension.Y = "⌀%.2w", 50, 45


def _recompute(doc: Document) -> None:
    doc.recompute()
    host.wait_for_views()
