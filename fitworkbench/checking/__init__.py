"""Findings, a file for each family.

Uses everything up to the actions. Checking writes nothing; a finding's fix is an action.

Each family has one function `findings(review)`. To add a finding, yield it from its family's file and explain its
code in docs/commands.md. A new family also goes into `FAMILIES` in check.py.
"""
