"""The two ways in which Tideover declines to answer."""


class InputError(ValueError):
    """Input that is wrong, ambiguous or past a limit. The message names the field and the cure."""

    def __init__(self, field: str, reason: str) -> None:
        super().__init__(field, reason)
        self.field = field
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.field}: {self.reason}" if self.field else self.reason


class SolveError(RuntimeError):
    """The input was sound, but no order was found: a solver ran out of time or failed."""
