"""Rules files, the inspection list and the command line.

Uses everything but the GUI. What runs outside FreeCAD (the command line, finding and starting FreeCAD, reading rules)
imports the engine only.
"""
