"""The standards: their figures, rules and notation.

Uses the standard library only, and so runs without FreeCAD.
"""
