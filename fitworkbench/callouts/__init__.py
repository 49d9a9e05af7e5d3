"""What each dimension should say, given the records and the model as it is.

Uses the model and the views. `Drawing` works it all out without writing: `sizing` finds each record's nominal size,
`instances` its features in a view, and `expected_callout` the text. `dimension_text` and `links` read and write the
text and the saved state of one dimension.
"""
