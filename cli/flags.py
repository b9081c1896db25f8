"""Lets several commands share one set of flags."""

import inspect
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated

import typer

from core import InputError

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

        _, *own_flags = inspect.signature(command).parameters.values()
        return _with_flags(run, [*shared_flags.values(), *own_flags])

    return decorate


def second_from(reader: Callable[..., object], name: str, help: str) -> Callable[[Command], Command]:
    """A command's parameter `name` is what `reader` makes of the files in that flag, or None without any.

    The reader's other flags start with `name`, since the command reads another file too.
    """
    files, *options = inspect.signature(reader).parameters.values()
    files_flag = files.replace(
        name=name,
        default=None,
        annotation=Annotated[list[Path] | None, typer.Option(help=help, metavar="FILE")],
    )
    flags = {option.name: option.replace(name=f"{name}_{option.name}") for option in options}

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(first: object, **given: object) -> None:
            paths = given.pop(name)
            settled = {option: given.pop(flag.name) for option, flag in flags.items()}
            try:
                read = reader(paths, **settled) if paths else None
            except InputError as error:
                error.field = flags[error.field].name if error.field in flags else f"{name}, {error.field}"
                raise
            command(first, read, **given)

        first, _, *own_flags = inspect.signature(command).parameters.values()
        return _with_flags(run, [first, files_flag, *own_flags, *flags.values()])

    return decorate


def _with_flags(command: Command, flags: list[inspect.Parameter]) -> Command:
    """Typer finds a command's flags in its signature and annotations, and passes each by its name."""
    named = [flag.replace(kind=inspect.Parameter.KEYWORD_ONLY) for flag in flags]
    command.__signature__ = inspect.Signature(named)  # type: ignore[attr-defined]
    command.__annotations__ = {flag.name: flag.annotation for flag in flags}
    return command
