"""What each dimension should say, given the records and the model as it is.

Uses the model and the views. `Drawing` works it all out without writing; the other files read and write the text
and the saved state of one dimension.
"""
