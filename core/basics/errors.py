"""The ways in which Tideover declines to answer."""


class InputError(ValueError):
    """Input that is wrong, ambiguous or past a limit. The message names the field and the cure."""

    def __init__(self, field: str, reason: str) -> None:
        super().__init__(field, reason)
        self.field = field
        self.reason = reason

    def within(self, place: str) -> "InputError":
        """The same fault, with the row or product that it belongs to in front."""
        return InputError(f"{place}, {self.field}", self.reason)

    def __str__(self) -> str:
        return f"{self.field}: {self.reason}" if self.field else self.reason


class SolveError(RuntimeError):
    """The input was sound, but no order was found: a solver ran out of time or failed."""


class OutOfTime(SolveError):
    """A run used up its time budget."""


class Ambiguous(InputError):
    """A file that can be read in more than one way. Setting `field` to one of `choices` settles it."""

    def __init__(self, field: str, reason: str, choices: dict[str, str], likely: str | None = None) -> None:
        super().__init__(field, reason)
        self.choices = choices
        """For each answer, what it means."""
        self.likely = likely
        """The choice to offer first, if the file favours one."""
        self.rows: list[list[str]] = []
        """The file's first rows, with the header on top, to show beside the question."""
        self.file = ""
        """Which file is meant, where several were given."""
