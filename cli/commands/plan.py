"""`tideover plan`: the order for a whole shop, from a list of its products and perhaps its sales."""

from datetime import date
from typing import Annotated, Literal

import typer

from cli.commands import analyse_sales
from cli.commands.products import read_list
from cli.flags import first_from, second_from
from cli.output import AsJson, progress_bar
from cli.print_answer import print_answer
from cli.problem_flags import SERVED_HELP, TRADE_HELP, check_one_target
from core.advice import Settings
from core.basics import InputError
from core.editing import BLANK_PRODUCT
from core.importing import Choices, Held, Import, import_of, with_import
from core.limits import MAX_PRODUCTS
from core.model import USUAL_TARGET, Solver, Trade
from core.planning import Asked, assortment_of
from core.readers import ProductList, Sales
from core.report.answer import answer_to
from core.report.sales import import_notes, import_summary, twins_in_words
from core.shop import Shop, monday_of


@first_from(read_list)
@second_from(analyse_sales.read_file, "sales", "A till's export of sales. Give the flag once for each file.")
def plan(
    listed: ProductList,
    sales: Sales | None,
    cash: Annotated[str, typer.Option(help="The bank balance now.", metavar="X")],
    overhead: Annotated[str, typer.Option(help="Weekly costs: one figure, or one a week.", metavar="X[,X]")],
    margin: Annotated[
        float | None, typer.Option(help="Gives the costs that are missing: 0.4 is 40% of the price.")
    ] = None,
    tax_rate: Annotated[
        float, typer.Option(help="Sales tax or VAT that the list's prices include: 0.2.")
    ] = 0,
    merge_twins: Annotated[
        bool, typer.Option("--merge-twins", help="Merge names such as Jam and Jam.")
    ] = False,
    weeks: Annotated[int, typer.Option(help="How many weeks to plan.")] = 13,
    service: Annotated[
        str | None,
        typer.Option(help="Chance of no stock-out. Default auto; 0.9 in steady trade.", metavar="auto|X"),
    ] = None,
    served: Annotated[str | None, typer.Option(help=SERVED_HELP, metavar="X")] = None,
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
    as_json: AsJson = False,
) -> None:
    """This week's order for many products that share one bank account."""
    check_one_target(service, served)
    if sales is None and all(row.demand is None for row in listed.rows):
        raise InputError(
            "file", "has no column called demand; add it, or give the till's export with --sales"
        )
    if not 0 <= tax_rate < 1:
        raise InputError("tax_rate", "must be a share, such as 0.2 for 20%")
    shop = Shop.of(
        currency="",
        start=monday_of(date.today()),
        weeks=weeks,
        cash=cash,
        overdraft=overdraft,
        cushion=cushion,
        tax={"rate": tax_rate},
        products=[BLANK_PRODUCT],
    )
    found = import_of(shop, listed, sales, Choices(margin=margin))
    if merge_twins:
        found = import_of(shop, listed, sales, Choices(margin=margin, merges=found.twins))
    if Held.OVER_THE_LIMIT in found.held:  # the dashboard shows which would be left out before it does so
        raise InputError(
            "file",
            f"has more than the limit of {MAX_PRODUCTS:,} products to plan; leave out the smallest sellers",
        )
    shop = with_import(shop, found)
    is_own_file = sales is None and margin is None  # its author can mend it, which is not so of a till's list
    if is_own_file and found.first_fault:
        raise found.first_fault
    trade = trade or ("real" if sales or len(shop.products) > 1 else "steady")
    shop = shop.replace(
        trade=trade, served=served, service=service or ("auto" if trade == "real" else USUAL_TARGET)
    )
    swings = {name: value for name, value in (("footfall", footfall), ("drift", drift)) if value is not None}
    problem = assortment_of(shop).replace(overhead=overhead.split(","), **swings)
    settings = Settings(method=method, solver=solver, max_sacrifice=max_sacrifice, seed=seed)
    with progress_bar("Planning") as progress:
        answer = answer_to(Asked(problem, (), shop.start, shop), settings, progress=progress)
    if found.held and not as_json:
        print(import_summary(found), end="\n\n")
    print_answer(answer, as_json, _notes(found))


def _notes(found: Import) -> list[str]:
    notes = [import_summary(found), *import_notes(found)]
    if found.twins and not found.choices.merges:
        notes.append(f"{twins_in_words(found)} --merge-twins merges them.")
    if found.listed:
        notes += found.listed.notes
    if found.sales:
        notes += [found.sales.account.in_words(), *found.sales.notes]
    return notes
