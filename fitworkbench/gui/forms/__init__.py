"""The widgets of the panels. They need Qt and the engine, but not FreeCAD."""
