"""Lets several commands share one set of flags."""

import inspect
from collections.abc import Callable
from functools import wraps

Command = Callable[..., None]


def flag_for(field: str) -> str:
    """`min_order` is typed as `--min-order`."""
    return "--" + field.replace("_", "-")


def first_from(reader: Callable[..., object]) -> Callable[[Command], Command]:
    """A command's first parameter is what `reader` returns, and the reader's flags take its place."""
    shared_flags = inspect.signature(reader).parameters

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(**given: object) -> None:
            shared = {name: given.pop(name) for name in shared_flags}
            command(reader(**shared), **given)

        # Typer finds a command's flags in its signature and annotations.
        _, *own_flags = inspect.signature(command).parameters.values()
        all_flags = [*shared_flags.values(), *own_flags]
        run.__signature__ = inspect.Signature(all_flags)  # type: ignore[attr-defined]
        run.__annotations__ = {flag.name: flag.annotation for flag in all_flags}
        return run

    return decorate
