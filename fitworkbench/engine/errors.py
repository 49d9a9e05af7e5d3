"""What the workbench raises."""


class FitError(ValueError):
    """A refusal. Its message names the cause and what to do about it."""


class NotAskedError(FitError):
    """The action would overwrite something the user typed, and needs their word first."""
