"""Symbols as strokes and letters, and their SVG.

Uses the engine and plain geometry from the model. It touches no document, and runs without FreeCAD.
"""
