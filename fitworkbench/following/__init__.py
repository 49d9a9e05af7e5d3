"""Brings a document in line with its model, by itself and as part of every action.

Uses everything up to the layout. It writes only what differs from what is expected, and makes no decision that is
the drafter's.
"""
