"""The standards and their notation. Standard library only."""
