"""The features of a part, their identity through edits, and the records that hold their tolerances.

Uses the engine and the host. It reads shapes and writes only its own records; it knows nothing of TechDraw.
"""
