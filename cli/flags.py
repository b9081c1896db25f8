"""Flags that several commands share."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any

Command = Callable[..., None]


def first_from(reader: Callable[..., Any]) -> Callable[[Command], Command]:
    """A command's first parameter is what `reader` returns, and the reader's flags take its place."""
    flags = inspect.signature(reader).parameters

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(**given: Any) -> None:
            command(reader(**{name: given.pop(name) for name in flags}), **given)

        every = [*flags.values(), *list(inspect.signature(command).parameters.values())[1:]]
        run.__signature__ = inspect.Signature(every)  # type: ignore[attr-defined]
        run.__annotations__ = {flag.name: flag.annotation for flag in every}
        return run

    return decorate
