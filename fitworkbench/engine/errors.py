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

    def __init__(self, cause: str) -> None:
        remedy = "Take it out, or ask for it to be replaced (replace=True); removing the fit brings it back."
        super().__init__(f"{cause} {remedy}")
        self.cause = cause  # a panel has a remedy of its own
