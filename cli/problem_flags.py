"""The flags that state a problem. They arrive as text, so that the core words every refusal."""

import csv
from datetime import date
from pathlib import Path
from typing import Annotated, NamedTuple

import typer
from pydantic import TypeAdapter
from typer.models import OptionInfo

from cli.flags import flag_for
from core import Assortment, Bill, InputError, Item, Problem, editing
from core.basics import Day
from core.dues import bills_ahead
from core.model import USUAL_TARGET, Question, Trade, each_week, simplest
from core.planning import Asked, assortment_of, scenario_named
from core.readers import read_bytes
from core.shop import Figures, monday_of
from core.storage import from_json

_BILL_FIELDS = ("name", "amount", "first", "repeats", "last", "weekend")
_BILL_NEEDS = 3


TRADE_HELP = "In real trade surprises last and the shop trades on. Steady trade is the paper's."
SERVED_HELP = "Target share of demand served, such as 0.95, in place of --service."


class Stated(NamedTuple):
    """The file and the flags, before the command has said which kind of trade is its default."""

    shop: Figures | None
    given: dict[str, object]
    bills: tuple[Bill, ...]
    start: date
    trade: Trade | None

    def asked(self, *, papers_model: bool = False) -> Asked:
        """The paper's models take steady trade unless told otherwise, and so do flags alone."""
        if self.shop is None:
            given = dict(self.given)
            service = given.pop("service", USUAL_TARGET)
            served = given.pop("served", None)
            alone = Assortment.around(Problem.of(**given))
            alone = alone.replace(service=service, served=served, trade=self.trade)
            return Asked(simplest(alone), self.bills, self.start, None)
        usual = "steady" if papers_model else self.shop.trade
        shop = self.shop.replace(trade=self.trade or usual)
        target: dict[editing.Path, object] = {
            (field,): value for field, value in self.given.items() if field in ("service", "served")
        }
        if target:  # it takes the place of the file's, in either measure
            shop = editing.changed(shop, target)
        bills = (*bills_ahead(shop), *self.bills)
        return Asked(_changed(assortment_of(shop), self.given), bills, self.start, shop)


def check_one_target(service: str | None, served: str | None) -> None:
    if service is not None and served is not None:
        raise InputError(
            "--served", "cannot be used with --service, since each sets the target; give one of them"
        )


def _flag(text: str, metavar: str = "X") -> OptionInfo:
    option: OptionInfo = typer.Option(
        help=text, metavar=metavar, rich_help_panel="Problem", show_default=False
    )
    return option


def read_problem(
    file: Annotated[Path | None, typer.Argument(help="A saved shop or scenario. Flags change it.")] = None,
    scenario: Annotated[str | None, _flag("A scenario in the file, by name.", "NAME")] = None,
    cash: Annotated[str | None, _flag("The bank balance now.")] = None,
    stock: Annotated[str | None, _flag("Units held, with any that arrive before trading.", "N")] = None,
    price: Annotated[str | None, _flag("What a unit sells for, net of sales tax or VAT.")] = None,
    cost: Annotated[str | None, _flag("What a unit costs.")] = None,
    salvage: Annotated[str | None, _flag("What a unit left at the end is worth. Default 0.")] = None,
    overhead: Annotated[str | None, _flag("Weekly costs: one figure, or one a week.", "X[,X]")] = None,
    demand: Annotated[str | None, _flag("Mean demand for each week.", "X,X")] = None,
    sd: Annotated[str | None, _flag("Its standard deviation. Default: Poisson.", "X[,X]")] = None,
    service: Annotated[
        str | None,
        _flag("Target chance of no stock-out at all, or auto. Default 0.9, or the shop's.", "auto|X"),
    ] = None,
    served: Annotated[str | None, _flag(SERVED_HELP)] = None,
    pack: Annotated[str | None, _flag("Units in a case. Default 1.", "N")] = None,
    min_order: Annotated[str | None, _flag("The smallest order, in units.", "N")] = None,
    overdraft: Annotated[str | None, _flag("How far below zero cash may go.")] = None,
    cushion: Annotated[str | None, _flag("Cash that must never be touched.")] = None,
    bill: Annotated[list[str] | None, _flag("As in Rent,900,2027-01-31,monthly. Repeatable.", "BILL")] = None,
    income: Annotated[list[str] | None, _flag("Other income, written like a bill.", "BILL")] = None,
    start: Annotated[str | None, _flag("The day week 1 starts. Default: this Monday.", "DATE")] = None,
    trade: Annotated[
        Trade | None, _flag(TRADE_HELP + " Default: real for a saved shop.", "real|steady")
    ] = None,
) -> Stated:
    check_one_target(service, served)
    shop = _read_shop(file, scenario)
    bills = [_bill("bill", text) for text in bill or ()]
    bills += [_bill("income", text) for text in income or ()]
    first_day = _day(start)
    figures = {
        "cash": cash,
        "stock": stock,
        "price": price,
        "cost": cost,
        "salvage": salvage,
        "overhead": None if overhead is None else overhead.split(","),
        "demand": demand,
        "service": service,
        "served": served,
        "pack": pack,
        "min_order": min_order,
        "overdraft": overdraft,
        "cushion": cushion,
    }
    given: dict[str, object] = {field: value for field, value in figures.items() if value is not None}
    if shop is None or demand is not None or sd is not None:
        given["demand"] = _demand(demand, sd)
    first_day = first_day or (shop.start if shop else monday_of(date.today()))
    return Stated(shop, given, tuple(bills), first_day, trade)


def _changed(saved: Assortment, given: dict[str, object]) -> Question:
    """Flags for the goods change a shop's only product."""
    goods = {field: value for field, value in given.items() if field in Item.model_fields}
    account = {field: value for field, value in given.items() if field not in goods}
    if not goods:
        return simplest(saved.replace(**account))
    if len(saved.products) > 1:
        raise InputError(
            flag_for(next(iter(goods))), "cannot change a whole shop; edit the product in the file"
        )
    return simplest(saved.replace(products=[saved.products[0].replace(**goods)], **account))


def _bill(kind: str, text: str) -> Bill:
    parts = [part.strip() for part in next(csv.reader([text]), [])]
    if not _BILL_NEEDS <= len(parts) <= len(_BILL_FIELDS):
        raise InputError(
            f"--{kind}", f"{text!r} must read NAME,AMOUNT,DATE, and then if wanted REPEATS,LAST,WEEKEND"
        )
    try:
        fields = dict(zip(_BILL_FIELDS, parts, strict=False))
        return Bill.of(**fields | {"last": fields.get("last") or None}, income=kind == "income")
    except InputError as error:
        raise error.within(f"--{kind} {parts[0]}") from None


def _day(text: str | None) -> date | None:
    try:
        return None if text is None else TypeAdapter(Day).validate_python(text)
    except ValueError:
        raise InputError("--start", f"must be a date such as 2027-01-04, not {text!r}") from None


def _demand(demand: str | None, sd: str | None) -> list[dict[str, object]]:
    if demand is None:
        raise InputError("demand", "is missing; give each week's mean, as in --demand 10,20,10")
    means = demand.split(",")
    sds = each_week("sd", sd.split(","), len(means)) if sd is not None else [None] * len(means)
    return [{"mean": mean, "sd": spread} for mean, spread in zip(means, sds, strict=True)]


def _read_shop(file: Path | None, scenario: str | None) -> Figures | None:
    if file is None and scenario is None:
        return None
    if file is None:
        raise InputError("--scenario", "needs the file that holds it")
    shop = from_json(read_bytes(file))
    return shop if scenario is None else scenario_named(shop, scenario)
