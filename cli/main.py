"""Every command in one place, and what each kind of failure exits with."""

import io
import sys

import typer

from cli import advice, paper, serve
from core import InputError, SolveError

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
app.callback(invoke_without_command=True)(serve.dashboard)
app.command()(advice.recommend)
app.command()(advice.frontier)
app.command()(advice.what_if)
app.command()(paper.paper)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a name must not crash a console with an old code page
    try:
        app(prog_name="tideover")
    except (InputError, SolveError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
