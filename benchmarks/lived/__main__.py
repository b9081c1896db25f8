"""`python -m benchmarks.lived generated`, or `python -m benchmarks.lived file SALES`."""

import sys
from typing import Annotated

import typer

from benchmarks import measure
from benchmarks.lived import USUAL_QUARTERS
from benchmarks.lived.quarters import generated_quarters, quarters_in
from benchmarks.lived.verdict import judge
from cli.commands.analyse_sales import read_file
from cli.flags import first_from
from core import InputError
from core.readers import Sales

Count = Annotated[int, typer.Option(min=1, help="How many quarters to live through.")]
Seed = Annotated[int, typer.Option(min=0, help="Draws the shops.")]

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False)


@app.command()
def generated(quarters: Count = USUAL_QUARTERS, seed: Seed = 0) -> None:
    """On generated sales."""
    judge(generated_quarters(quarters, seed))
    if measure.wrong:
        raise typer.Exit(1)


@app.command()
@first_from(read_file)
def file(sales: Sales, quarters: Count = USUAL_QUARTERS, seed: Seed = 0) -> None:
    """On your own sales, with invented prices, costs and cash."""
    drawn = quarters_in(sales, quarters, seed)
    print(*sales.notes, "Quarters from one file overlap, so the true noise is larger than stated.", sep="\n")
    judge(drawn)


if __name__ == "__main__":
    try:
        app()
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
