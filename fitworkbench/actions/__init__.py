"""The public calls that write, a file for each, and the steps that they share.

Uses everything up to the following. An action reads its target, plans, and refuses before it writes; then it writes
in one undo step.
"""
