"""The flags that state a problem. They arrive as text, so that the core words every refusal."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from core import InputError, Problem
from core.model.problem import each_week


def _flag(text: str, value: str = "X") -> Any:
    return typer.Option(help=text, metavar=value, rich_help_panel="Problem", show_default=False)


def read_problem(
    cash: Annotated[str | None, _flag("The bank balance now.")] = None,
    stock: Annotated[str | None, _flag("Units on the shelf now. Default 0.", "N")] = None,
    price: Annotated[str | None, _flag("What a unit sells for, net of sales tax.")] = None,
    cost: Annotated[str | None, _flag("What a unit costs.")] = None,
    salvage: Annotated[str | None, _flag("What a unit left at the end is worth. Default 0.")] = None,
    overhead: Annotated[str | None, _flag("Weekly costs: one figure, or one a week.", "X[,X]")] = None,
    demand: Annotated[str | None, _flag("Mean demand for each week.", "X,X")] = None,
    sd: Annotated[str | None, _flag("Its standard deviation. Default: Poisson.", "X[,X]")] = None,
    service: Annotated[str | None, _flag("Target chance of no stock-out at all. Default 0.9.")] = None,
    pack: Annotated[str | None, _flag("Units in a case. Default 1.", "N")] = None,
    min_order: Annotated[str | None, _flag("The smallest order, in units.", "N")] = None,
    overdraft: Annotated[str | None, _flag("How far below zero cash may go.")] = None,
    cushion: Annotated[str | None, _flag("Cash that must never be touched.")] = None,
) -> Problem:
    given: dict[str, Any] = {name: value for name, value in locals().items() if value is not None}
    if overhead is not None:
        given["overhead"] = overhead.split(",")
    if demand is None:
        raise InputError("demand", "is missing; give each week's mean, as in --demand 10,20,10")
    means = demand.split(",")
    sds = each_week("sd", given.pop("sd").split(","), len(means)) if sd is not None else [None] * len(means)
    given["demand"] = [{"mean": mean, "sd": spread} for mean, spread in zip(means, sds, strict=True)]
    return Problem.of(**given)


def takes_problem(command: Callable[..., None]) -> Callable[..., None]:
    """Puts the flags of `read_problem` in place of a command's first parameter."""
    flags = inspect.signature(read_problem).parameters
    own = list(inspect.signature(command).parameters.values())[1:]

    @wraps(command)
    def run(**given: Any) -> None:
        command(read_problem(**{name: given.pop(name) for name in flags}), **given)

    run.__signature__ = inspect.Signature([*flags.values(), *own])  # type: ignore[attr-defined]
    run.__annotations__ = {flag.name: flag.annotation for flag in (*flags.values(), *own)}
    return run
