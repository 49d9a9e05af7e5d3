"""Commands, task panels and preferences. No rule lives here."""
