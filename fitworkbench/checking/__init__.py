"""Findings, a file for each family.

Uses everything up to the actions. Checking writes nothing; a finding's fix is an action.
"""
