"""`tideover plan`: the order for a whole shop, from a list of its products."""

from datetime import date
from pathlib import Path
from typing import Annotated, Literal

import typer

from cli.output import AsJson, progress_bar
from cli.print_answer import print_answer
from cli.problem_flags import TRADE_HELP
from core.advice import Settings
from core.model import USUAL_TARGET, Solver, Trade
from core.readers import Decimal, read_bytes
from core.report import answer_to
from core.shop import Asked, Shop, assortment_of, monday_of, read_products


def plan(
    products: Annotated[Path, typer.Argument(help="A table with product, price, cost, stock and demand.")],
    cash: Annotated[str, typer.Option(help="The bank balance now.", metavar="X")],
    overhead: Annotated[str, typer.Option(help="Weekly costs: one figure, or one a week.", metavar="X[,X]")],
    weeks: Annotated[int, typer.Option(help="How many weeks to plan.")] = 13,
    service: Annotated[
        str | None,
        typer.Option(help="Chance of no stock-out. Default auto; 0.9 in steady trade.", metavar="auto|X"),
    ] = None,
    trade: Annotated[
        Trade | None, typer.Option(help=TRADE_HELP + " Default: real for several products.")
    ] = None,
    solver: Annotated[Solver, typer.Option(help="The OR-Tools solver.")] = "cpsat",
    method: Annotated[
        Literal["auto", "simulated"], typer.Option(help="auto is exact where it can be.")
    ] = "auto",
    overdraft: Annotated[float, typer.Option(help="How far below zero cash may go.")] = 0,
    cushion: Annotated[float, typer.Option(help="Cash that must never be touched.")] = 0,
    footfall: Annotated[
        float | None, typer.Option(help="Shared weekly swing. Default 0.2 in real trade.")
    ] = None,
    drift: Annotated[
        float | None, typer.Option(help="Shared weekly drift. Default 0.078 in real trade.")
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
    trade = trade or ("real" if len(file.products) > 1 else "steady")
    shop = Shop.of(
        currency="",
        start=start,
        weeks=weeks,
        cash=cash,
        trade=trade,
        service=service or ("auto" if trade == "real" else USUAL_TARGET),
        overdraft=overdraft,
        cushion=cushion,
        products=file.products,
        suppliers=file.suppliers,
    )
    problem = assortment_of(shop).replace(overhead=overhead.split(","), footfall=footfall, drift=drift)
    settings = Settings(method=method, solver=solver, max_sacrifice=max_sacrifice, seed=seed)
    with progress_bar("Planning") as progress:
        answer = answer_to(Asked(problem, (), start, shop), settings, progress=progress)
    print_answer(answer, as_json, file.notes)
