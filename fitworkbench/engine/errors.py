"""What the workbench raises."""


class FitError(ValueError):
    """A refusal. Its message names the cause and what to do about it.

    Examples
    --------
    >>> import fitworkbench as fw
    >>> try:
    ...     fw.limits(4000, "H7")
    ... except fw.FitError as refusal:
    ...     print(refusal)
    ISO 286 ends at 3150 mm. Give 4000 mm free deviations instead.
    """


class NotAskedError(FitError):
    """The action would overwrite something the user typed, and needs their word first."""
