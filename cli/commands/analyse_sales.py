"""`tideover sales`, `forecast` and `backtest`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Literal, get_args

import typer

from cli.flags import first_from
from cli.output import AsJson, print_json, print_table
from core import InputError
from core.basics import WEEK
from core.forecast import FIRST_TESTED, Observed, backtest_of, country_code, fan, fit, fit_one
from core.readers import Decimal, Order, Period, Reading, Sales, read_bytes, read_sales_files
from core.report.sales import caveats, feasts_in_words, record_in_words, set_aside

Weekday = Literal["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"]
Product = Annotated[str | None, typer.Option(help="The product's name.")]
KeepPartial = Annotated[bool, typer.Option("--keep-partial", help="Use a partial first or last week.")]
KeepClosed = Annotated[bool, typer.Option("--keep-closed", help="Count weeks with no rows as zeros.")]

Country = Annotated[str, typer.Option(help="Two letters, such as GB, for its feasts.")]

_LATEST_WEEKS_SHOWN = 4


def read_file(
    file: Annotated[list[Path], typer.Argument(help="CSV, TSV, Excel or OpenDocument files of sales.")],
    dates: Annotated[Order | None, typer.Option(help="How to read 02/03/2026.")] = None,
    decimal: Annotated[Decimal | None, typer.Option(help="The decimal mark.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as cp1250.")] = None,
    sheet: Annotated[str | None, typer.Option(help="A workbook's sheet.")] = None,
    date_column: Annotated[str | None, typer.Option(help="Its heading.")] = None,
    product_column: Annotated[
        str | None, typer.Option(help="Its heading, none, or columns for a product in each.")
    ] = None,
    quantity_column: Annotated[
        str | None, typer.Option(help="Its heading, or none for a row a unit.")
    ] = None,
    price_column: Annotated[str | None, typer.Option(help="Its heading, or none.")] = None,
    price_is: Annotated[Literal["unit", "line"] | None, typer.Option(help="What a price is for.")] = None,
    tax: Annotated[
        Literal["included", "added"] | None, typer.Option(help="The file's tax, in its prices.")
    ] = None,
    statuses: Annotated[
        str | None, typer.Option(help="Such as 'layby=sale;swap=return;sample=skip'.")
    ] = None,
    unknown_statuses: Annotated[
        Literal["count", "skip"] | None, typer.Option(help="For all the others.")
    ] = None,
    negatives: Annotated[
        Literal["returns", "sales"] | None, typer.Option(help="What negative units are.")
    ] = None,
    item_lists: Annotated[
        Literal["split", "whole"] | None, typer.Option(help="For '2 x Tea, Bun' in a cell.")
    ] = None,
    blank_dates: Annotated[
        Literal["above", "skip"] | None, typer.Option(help="For sales with no date.")
    ] = None,
    overlap: Annotated[
        Literal["same", "separate"] | None, typer.Option(help="Two files' sales of one day.")
    ] = None,
    year: Annotated[int | None, typer.Option(help="That of the first date, if dates have none.")] = None,
    first_days: Annotated[
        list[str] | None,
        typer.Option("--from", help="A report's first day. Give it once, or once for each file."),
    ] = None,
    last_days: Annotated[list[str] | None, typer.Option("--to", help="Its last day.")] = None,
    join_on: Annotated[str | None, typer.Option(help="Two tables' key, such as 'Ticket=No'.")] = None,
    week_start: Annotated[Weekday, typer.Option(case_sensitive=False)] = "monday",
) -> Sales:
    reading = Reading.of(
        dates=dates,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        date_column=date_column,
        product_column=product_column,
        quantity_column=quantity_column,
        price_column=price_column,
        price_is=price_is,
        tax=tax,
        statuses=statuses,
        unknown_statuses=unknown_statuses,
        negatives=negatives,
        item_lists=item_lists,
        blank_dates=blank_dates,
        overlap=overlap,
        year=year,
        periods=_periods(file, first_days or [], last_days or []),
        join_on=join_on,
        week_start=get_args(Weekday).index(week_start),
    )
    return read_sales_files([(path.name, read_bytes(path)) for path in file], reading)


def _periods(files: list[Path], first_days: list[str], last_days: list[str]) -> tuple[Period, ...]:
    if len(first_days) != len(last_days) or len(first_days) not in (0, 1, len(files)):
        raise InputError("--from and --to", "go together; give both once, or once for each file in its order")
    names = [path.name for path in files] if len(first_days) == len(files) else [""] * len(first_days)
    try:
        return tuple(
            Period.of(first=first, last=last, file=name)
            for first, last, name in zip(first_days, last_days, names, strict=True)
        )
    except InputError as error:
        flag = {"first": "--from", "last": "--to"}.get(error.field, "the period")
        raise InputError(flag, error.reason) from None


@first_from(read_file)
def sales(read: Sales, as_json: AsJson = False) -> None:
    """Units sold for each product and week."""
    if as_json:
        print_json(
            {
                "weeks": read.weeks,
                "products": dict(zip(read.names, read.units.tolist(), strict=True)),
                "partial_weeks": [read.week_name(week) for week in read.partial],
                "closed_weeks": [read.week_name(week) for week in read.closed],
                "spread_weeks": [read.week_name(week) for week in read.spread],
                "prices": read.prices,
                "costs": read.costs,
                "skus": read.skus,
                "categories": read.categories,
                "takings": read.takings,
                "account": {"rows": read.account.rows, **asdict(read.account)},
                "skipped": read.skipped,
                "notes": read.notes,
            }
        )
        return
    week_count = read.units.shape[1]
    latest = range(week_count)[-_LATEST_WEEKS_SHOWN:]
    rows = []
    for name, units in zip(read.names, read.units, strict=True):
        figures = [units.sum().round(3), *units[latest]]
        rows.append([name, *(f"{figure:,.10g}" for figure in figures)])
    print_table(["Product", f"All {week_count} weeks", *map(read.week_name, latest)], rows)
    print("", read.account.in_words(), *read.notes, sep="\n")


def _observed(read: Sales, keep_partial: bool, keep_closed: bool, country: str) -> Observed:
    return Observed.of(
        read.history(keep_partial, keep_closed),
        days=read.weeks,
        categories=[read.categories.get(name, "") for name in read.names],
        country=country_code(country, "--country"),
        spread=read.spread,
    )


@first_from(read_file)
def forecast(
    read: Sales,
    product: Product = None,
    weeks: Annotated[int, typer.Option(help="How many weeks ahead.")] = 13,
    keep_partial: KeepPartial = False,
    keep_closed: KeepClosed = False,
    country: Country = "",
    as_json: AsJson = False,
) -> None:
    """A mean and a standard deviation for each week after the file's last, as seen from today."""
    if product is None and len(read.names) > 1:
        raise InputError("--product", f"the file has {len(read.names)}; name one, such as {read.names[0]!r}")
    row = read.index(product or read.names[0])
    observed = _observed(read, keep_partial, keep_closed, country)
    fitted = fit_one(observed, row, weeks)
    mean, sd = fitted.mean[0].tolist(), fan(fitted)[0].tolist()
    week_names = [read.week_name(week) for week in range(read.units.shape[1])]
    week_names += [str(read.weeks[-1] + (ahead + 1) * WEEK) for ahead in range(weeks) if read.weeks]
    notes = [
        *caveats(fitted),
        *feasts_in_words(fitted, week_names),
        *set_aside(fitted, read.units[row], week_names),
    ]
    if as_json:
        print_json({"product": read.names[row], "mean": mean, "sd": sd, "notes": [*notes, *read.notes]})
        return
    rows = ([week + 1, f"{mean[week]:,.1f}", f"{sd[week]:,.1f}"] for week in range(weeks))
    print_table(["Week ahead", "Expected sales", "Give or take"], rows)
    print("", *notes, *read.notes, sep="\n")


@first_from(read_file)
def backtest(
    read: Sales,
    product: Product = None,
    keep_partial: KeepPartial = False,
    keep_closed: KeepClosed = False,
    country: Country = "",
    as_json: AsJson = False,
) -> None:
    """How often the forecast's odds held in past weeks and quarters."""
    fitted = fit(_observed(read, keep_partial, keep_closed, country), weeks=1)
    result = backtest_of(fitted.only(read.index(product)) if product else fitted)
    if not result.weeks_tested and result.weeks_spread:
        raise InputError(
            "file", "gives totals for longer than a week, which test no forecast; export days or weeks"
        )
    if not result.weeks_tested:
        raise InputError("file", f"needs {FIRST_TESTED + 1} full weeks of sales for a backtest; export more")
    if as_json:
        print_json(asdict(result) | {"notes": read.notes})
    else:
        print(*record_in_words(result), "", *read.notes, sep="\n")
