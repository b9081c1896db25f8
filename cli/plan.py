"""`tideover plan`: the order for a whole shop, from a list of its products."""

from datetime import date
from pathlib import Path
from typing import Annotated, Literal

import typer

from cli.output import AsJson, progress_bar
from cli.print_answer import print_answer
from cli.problem_flags import Asked
from core import recommend
from core.advice import as_solved
from core.readers import Decimal, read_bytes
from core.shop import Shop, monday_of, problem_of, read_products


def plan(
    products: Annotated[Path, typer.Argument(help="A table with product, price, cost, stock and demand.")],
    cash: Annotated[str, typer.Option(help="The bank balance now.", metavar="X")],
    overhead: Annotated[str, typer.Option(help="Weekly costs: one figure, or one a week.", metavar="X[,X]")],
    weeks: Annotated[int, typer.Option(help="How many weeks to plan.")] = 13,
    service: Annotated[float, typer.Option(help="Each product's chance of no stock-out, on average.")] = 0.9,
    method: Annotated[
        Literal["auto", "simulated"], typer.Option(help="auto is exact where it can be.")
    ] = "auto",
    overdraft: Annotated[float, typer.Option(help="How far below zero cash may go.")] = 0,
    cushion: Annotated[float, typer.Option(help="Cash that must never be touched.")] = 0,
    footfall: Annotated[
        float | None, typer.Option(help="Shared weekly swing. Default 0.1; 0 for one product.")
    ] = None,
    drift: Annotated[
        float | None, typer.Option(help="Shared weekly drift. Default 0.02; 0 for one product.")
    ] = None,
    max_sacrifice: Annotated[float, typer.Option(help="Most survival given up. 1 lifts the guard.")] = 0.05,
    seed: Annotated[int, typer.Option(help="Seeds the simulation.")] = 0,
    decimal: Annotated[Decimal | None, typer.Option(help="The file's decimal mark.")] = None,
    encoding: Annotated[str | None, typer.Option(help="The file's, such as cp1250.")] = None,
    as_json: AsJson = False,
) -> None:
    """This week's order for many products that share one bank account."""
    start = monday_of(date.today())
    file = read_products(read_bytes(products), start, decimal, encoding)
    shop = Shop.of(
        currency="", start=start, weeks=weeks, cash=cash, service=service, overdraft=overdraft, cushion=cushion,
        footfall=footfall, drift=drift, products=file.products, suppliers=file.suppliers,
    )  # fmt: skip
    problem = as_solved(problem_of(shop).replace(overhead=overhead.split(",")), method)
    with progress_bar("Planning") as progress:
        advice = recommend(problem, method=method, max_sacrifice=max_sacrifice, seed=seed, progress=progress)
    print_answer(Asked(problem, (), start, shop), advice, None, as_json, file.notes)
