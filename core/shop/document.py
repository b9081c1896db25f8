"""The shop: everything that the owner enters."""

from datetime import date, timedelta
from typing import Annotated, Literal, Self, TypeVar

from pydantic import Field, model_validator

from ..model import (
    MAX_BILLS,
    MAX_MEAN,
    MAX_PRODUCTS,
    MAX_SALES_WEEKS,
    MAX_SCENARIOS,
    MAX_SD,
    MAX_WEEKS,
    Amount,
    Checked,
    Day,
    Drift,
    Footfall,
    Money,
    Name,
    Share,
    Supplied,
    Supplier,
    Target,
    Text,
    Trade,
    Units,
    no_name_twice,
    terms_of,
)
from .entries import Entry

WEEK = timedelta(weeks=1)

T = TypeVar("T")

Repeats = Literal["once", "weekly", "every four weeks", "monthly", "quarterly", "yearly"]
TakenAs = Literal["ordinary", "one-off", "yearly"]
Mean = Annotated[float, Field(ge=0, le=MAX_MEAN)]
Spread = Annotated[float, Field(ge=0, le=MAX_SD)]


class Override(Checked):
    """The owner's own forecast for one week."""

    mean: Mean
    sd: Spread | None = None


class Ruling(Checked):
    """The owner's word on a past week, which overrules the forecast's own judgement."""

    week: Day
    taken_as: TakenAs


class History(Checked):
    """Weekly sales from `first` on. None is a week that is left out."""

    first: Day
    units: Annotated[tuple[Amount | None, ...], Field(min_length=1, max_length=5 * MAX_SALES_WEEKS)]
    sold_out: tuple[int, ...] = ()
    """Places in `units` where the shelf ran empty, so that demand was at least that."""
    rulings: tuple[Ruling, ...] = ()
    """They go by date, so they also reach weeks that were closed since the import."""

    @property
    def days(self) -> list[date]:
        return [self.first + week * WEEK for week in range(len(self.units))]


class Delivery(Checked):
    """Goods on order. They can be sold from the first week that starts on or after `due`."""

    units: Units
    due: Day
    placed: Day | None = None
    """The closed week that ordered them, if it is in the log."""


class Debt(Checked):
    """An order on credit that is still to be paid for."""

    supplier: Text = ""
    amount: Amount
    due: Day
    placed: Day | None = None


class Product(Supplied):
    unit: Annotated[Name, Field(max_length=30)] = "units"
    demand: Mean
    """Sales in a usual week. A `history` takes its place."""
    sd: Spread | None = None
    overrides: dict[Day, Override] = Field(default_factory=dict)
    history: History | None = None
    on_order: tuple[Delivery, ...] = ()


class Bill(Checked):
    """A payment, or with `income` a receipt, on `first` and then as often as it `repeats`."""

    name: Name
    amount: Amount
    first: Day
    repeats: Repeats = "once"
    income: bool = False


class Figures(Checked):
    """All that an answer depends on."""

    name: Name = "My shop"
    currency: Annotated[Text, Field(max_length=5)] = "£"
    start: Day
    """The first day of this week."""
    weeks: Annotated[int, Field(ge=1, le=MAX_WEEKS)] = 13
    cash: Money
    weekly_costs: Money = 0
    cost_overrides: dict[Day, Money] = Field(default_factory=dict)
    overdraft: Amount = 0
    cushion: Amount = 0
    service: Target = "auto"
    trade: Trade = "real"
    max_sacrifice: Share = 0.05
    goal: Annotated[float, Field(ge=0, lt=1)] = 0.95
    """The survival that the what-ifs aim for."""
    slump: Share | None = None
    footfall: Footfall | None = None
    drift: Drift | None = None
    bills: Annotated[tuple[Bill, ...], Field(max_length=MAX_BILLS)] = ()
    suppliers: tuple[Supplier, ...] = ()
    debts: tuple[Debt, ...] = ()
    products: Annotated[tuple[Product, ...], Field(min_length=1, max_length=MAX_PRODUCTS)]

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        no_name_twice("products", [product.name for product in self.products])
        return self

    @property
    def dates(self) -> list[date]:
        """The first day of each planned week."""
        return [self.start + week * WEEK for week in range(self.weeks)]

    def terms(self, product: Product) -> Supplier:
        return terms_of(product, self.suppliers)

    def by_week(self, dated: dict[date, T]) -> dict[date, T]:
        """Each entry under the nearest week's first day, so that none is lost if the calendar shifts."""
        aligned = {}
        for day, value in dated.items():
            weeks_on = round((day - self.start) / WEEK)
            aligned[self.start + weeks_on * WEEK] = value
        return aligned


class Shop(Figures):
    example: bool = False
    log: tuple[Entry, ...] = ()
    scenarios: Annotated[tuple[Figures, ...], Field(max_length=MAX_SCENARIOS)] = ()

    @model_validator(mode="after")
    def _scenario_names_differ(self) -> Self:
        no_name_twice("scenarios", [scenario.name for scenario in self.scenarios])
        return self


def monday_of(day: date) -> date:
    return day - timedelta(days=day.weekday())
