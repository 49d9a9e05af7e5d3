"""Commands and panels.

Uses everything else, and holds no rule: it reads the selection, shows a preview and makes one public call.
"""
