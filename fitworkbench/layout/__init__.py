"""What takes room on a sheet, and where new dimensions and symbols go.

Uses the views, the artwork and the callouts. It changes positions, and never what anything says.
"""
