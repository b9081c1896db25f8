"""Every command in one place, and what each kind of failure exits with."""

import io
import shlex
import sys

import typer

from cli.commands import (
    analyse_sales,
    bank,
    compare_methods,
    plan,
    print_example,
    products,
    recommend,
    recompute_paper,
    serve,
    study,
    trace_frontier,
)
from cli.flags import flag_for
from core import InputError, SolveError
from core.basics import Ambiguous

EXIT_NO_ORDER = 1
EXIT_BAD_INPUT = 2

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)
app.callback(invoke_without_command=True)(serve.dashboard)
app.command()(recommend.recommend)
app.command()(trace_frontier.frontier)
app.command()(recommend.what_if)
app.command()(study.sweep)
app.command()(study.tornado)
app.command()(study.compare)
app.command()(plan.plan)
app.command()(products.products)
app.command()(analyse_sales.sales)
app.command()(analyse_sales.forecast)
app.command()(analyse_sales.backtest)
app.command()(bank.bank)
app.command()(print_example.example)
app.command()(compare_methods.methods)
app.command()(recompute_paper.paper)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a name must not crash a console with an old code page
    try:
        app(prog_name="tideover")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        if isinstance(error, Ambiguous):
            _print_choices(error)
        sys.exit(EXIT_BAD_INPUT)
    except SolveError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(EXIT_NO_ORDER)


def _print_choices(error: Ambiguous) -> None:
    if error.rows:
        print(f"{error.file or 'The file'} starts:", file=sys.stderr)
        for row in error.rows:
            print("  " + " | ".join(row), file=sys.stderr)
    if error.field == "periods":
        print("Say which days, such as:\n  --from 2027-02-01 --to 2027-02-28", file=sys.stderr)
        return
    print("Say which:", file=sys.stderr)
    for value, meaning in error.choices.items():
        likely = "  <- likely" if value == error.likely else ""
        print(f"  {flag_for(error.field)} {shlex.quote(value)}  ({meaning}){likely}", file=sys.stderr)
