"""The shop: everything that the owner enters."""

from datetime import date, timedelta
from typing import Annotated, Literal, Self, TypeVar, get_args

from pydantic import Field, field_validator, model_validator

from ..basics import WEEK, Amount, Checked, Day, InputError, Money, Name, Share, Text, Units
from ..forecast import country_code
from ..limits import (
    MAX_BILLS,
    MAX_EVENT_TRADE,
    MAX_EVENTS,
    MAX_MEAN,
    MAX_PRODUCTS,
    MAX_SALES_PRODUCTS,
    MAX_SALES_WEEKS,
    MAX_SCENARIO_PRODUCTS,
    MAX_SCENARIOS,
    MAX_SD,
    MAX_WEEKS,
)
from ..model import (
    Drift,
    Footfall,
    Interest,
    Lasting,
    LateWeeks,
    Supplied,
    Supplier,
    Target,
    Trade,
    no_name_twice,
    terms_of,
)
from .week_records import Entry, Line

_MOST_WEEKS_MOVED = 13_000
_MOST_PERIOD_DAYS = WEEK.days * MAX_SALES_WEEKS
_YEAR = timedelta(days=365)

T = TypeVar("T")

Repeats = Literal[
    "once", "weekly", "fortnightly", "every four weeks", "twice monthly", "monthly", "quarterly", "yearly"
]
Weekend = Literal["stays", "friday before", "monday after"]
TakenAs = Literal["ordinary", "one-off", "yearly", "out of stock", "out of season"]
Status = Literal["due", "late", "done"]
"""What is due is taken to happen on its date. What is late stays open until the owner says that it is done."""
Step = Literal["sales", "costs", "keeps", "balance", "bills"]
"""A step in setting up a shop."""
STEPS: tuple[Step, ...] = get_args(Step)
Mean = Annotated[float, Field(ge=0, le=MAX_MEAN)]
Spread = Annotated[float, Field(ge=0, le=MAX_SD)]

_SMALL_COUNTS: dict[float | None, float] = {units: float(units) for units in range(1_000)}
_ONLY_MONEY = {"cash", "weekly_costs", "cost_overrides", "overdraft", "cushion", "bills", "debts", "payments"}
_ONLY_MONEY |= {"late_share", "late_weeks", "overdraft_interest"}
_ONLY_AIMS = {"service", "served", "max_sacrifice", "before_pick", "goal", "slump"}
_ONLY_RECORDS = {"name", "currency", "example", "made_up", "missing", "readings", "scenarios", "own_order"}
_ONLY_RECORDS |= {"kept_apart"}


class Override(Checked):
    """The owner's own forecast for one week."""

    mean: Mean
    sd: Spread | None = None


class Ruling(Checked):
    """The owner's word on a past week, which overrules the forecast's own judgement."""

    week: Day
    taken_as: TakenAs


class Moved(Checked):
    """The sales before `before` are really `weeks` older than they stand, and so had other dates for their feasts."""

    weeks: Annotated[int, Field(ge=-_MOST_WEEKS_MOVED, le=_MOST_WEEKS_MOVED)]
    before: Day


class History(Checked):
    """Weekly sales from `first` on. None is a week that is left out."""

    first: Day
    units: Annotated[tuple[Amount | None, ...], Field(min_length=1, max_length=5 * MAX_SALES_WEEKS)]
    sold_out: tuple[int, ...] = ()
    """Places in `units` where the shelf ran empty, so that demand was at least that."""
    rulings: tuple[Ruling, ...] = ()
    """They go by date, so they also reach weeks that were closed since the import."""
    moved: Moved | None = None
    period_days: tuple[Annotated[int, Field(ge=0, le=_MOST_PERIOD_DAYS)], ...] = ()
    """For each of `units` that is a share of a report's total, the days that the report covers, and 0 for a week
    that was observed. Empty if all were."""

    @field_validator("period_days")
    @classmethod
    def _empty_without_shares(cls, period_days: tuple[int, ...]) -> tuple[int, ...]:
        return period_days if any(period_days) else ()

    @model_validator(mode="after")
    def _a_period_for_each_week(self) -> Self:
        if self.period_days and len(self.period_days) != len(self.units):
            raise InputError(
                "period_days", f"must have a figure for each of the {len(self.units)} weeks, or none"
            )
        return self

    @field_validator("units")
    @classmethod
    def _shared_counts(cls, units: tuple[float | None, ...]) -> tuple[float | None, ...]:
        """Most weeks sell a few units. One object for each such figure saves three quarters of the memory."""
        return tuple(map(_SMALL_COUNTS.get, units, units))

    @property
    def days(self) -> list[date]:
        return [self.first + week * WEEK for week in range(len(self.units))]


class Delivery(Checked):
    """Goods that are not yet in the stock. Once they are received, `due` is the day on which they came."""

    units: Units
    due: Day
    placed: Day | None = None
    """The week that ordered them, if it is known."""
    cost: Amount | None = None
    """For each unit, when they were ordered."""
    status: Status = "due"
    sold_from: Day | None = None
    """The week that counts on them, where a shop saved in format 1 had another than `selling_week` gives."""


class Debt(Checked):
    """Money for a supplier that is not yet out of the balance. Once it is paid, `due` is the day of that."""

    supplier: Text = ""
    amount: Amount
    due: Day
    placed: Day | None = None
    status: Status = "due"
    lead_time: Units | None = None
    """The rest after a deposit is owed apart for the goods of each lead time."""
    delivery: Day | None = None
    """The date of the goods that it waits for. It moves with them, until the owner gives it a date."""


class Placed(Checked):
    """A week's order from one supplier, by product. Its goods and money are a `Delivery` and a `Debt`."""

    supplier: Text = ""
    week: Day
    units: dict[Name, Units]
    advised: dict[Name, Units] = Field(default_factory=dict)
    fee: Amount = 0
    """For delivery. It is in the debt, and goes if the order is cancelled."""


class Product(Supplied):
    sku: Text = ""
    also_called: tuple[Name, ...] = ()
    """Other names that it has in the till's exports."""
    pack_name: Text = ""
    """What the supplier calls a pack, such as "case" or "tray"."""
    unit: Annotated[Name, Field(max_length=30)] = "units"
    demand: Mean
    """Sales in a usual week. A `history` takes its place."""
    sd: Spread | None = None
    like: Text = ""
    """The product whose seasons it borrows, and whose level too if it has no `demand` and no `history`."""
    overrides: dict[Day, Override] = Field(default_factory=dict)
    history: History | None = None
    on_order: tuple[Delivery, ...] = ()
    tax_rate: Share | None = None
    """Where it differs from the shop's."""
    parts: tuple["Product", ...] = ()
    """Other products, codes or names that count as this one. Each has its own share of the sales."""
    beside_log: dict[Day, Money] = Field(default_factory=dict)
    """For weeks that were closed before a merge or a split, what it sold beyond its line in the log."""

    @model_validator(mode="before")
    @classmethod
    def _a_level_may_be_borrowed(cls, given: object) -> object:
        if isinstance(given, dict) and given.get("like") and given.get("demand") is None:
            return {**given, "demand": 0}
        return given

    @model_validator(mode="after")
    def _parts_have_none(self) -> Self:
        if any(part.parts for part in self.parts):
            raise InputError("parts", "cannot have parts of their own; list them all under the product")
        return self

    def sold_in(self, week: date, line: Line) -> float:
        """`line` is its own in the log for that week."""
        return max(0, line.sold + self.beside_log.get(week, 0))


class TillName(Checked):
    name: Name
    sku: Text = ""


class Bill(Checked):
    """A payment, or with `income` a receipt, on `first` and then as often as it `repeats`, up to `last`."""

    name: Name
    amount: Amount
    first: Day
    repeats: Repeats = "once"
    income: bool = False
    last: Day | None = None
    weekend: Weekend = "stays"
    """Where a date on a Saturday or a Sunday goes. `first` and `last` are the dates before any such move."""

    @model_validator(mode="after")
    def _ends_after_it_begins(self) -> Self:
        if self.last and self.last < self.first:
            raise InputError(
                "last", f"is before the first date, {self.first}; give a later one, or leave it empty"
            )
        return self


class Event(Checked):
    """From `first` to `last`, demand is `trade` times the usual: 0 is shut.

    It moves the named `products` and those of the `category`, or with neither the whole shop.
    """

    name: Name
    first: Day
    last: Day
    trade: Annotated[float, Field(ge=0, le=MAX_EVENT_TRADE)]
    products: Annotated[tuple[Name, ...], Field(max_length=MAX_PRODUCTS)] = ()
    category: Text = ""
    price_cut: Annotated[float, Field(ge=0, lt=1)] = 0
    yearly: bool = False
    clears: Units = 0
    """For a clearance, the owner's guess of how many will go. Its product's `overrides` share that among its weeks."""

    @model_validator(mode="after")
    def _ends_after_it_begins(self) -> Self:
        if self.last < self.first:
            raise InputError("last", f"is before the first day, {self.first}; give that day or a later one")
        if self.yearly and self.last - self.first >= _YEAR:
            raise InputError("last", "must be within a year of the first day, for an event that is yearly")
        return self


class Payment(Checked):
    """One date of a bill that did not go as listed, or a supplier's refund. It takes that date's place."""

    name: Name
    due: Day
    billed: Amount
    day: Day
    """When it was paid, or is now expected."""
    amount: Amount
    income: bool = False
    status: Status = "due"


class TaxPayment(Checked):
    day: Day
    amount: Amount
    cleared: Amount
    """What it takes out of the pot."""


class Tax(Checked):
    """Sales tax or VAT. If prices do not include it, the till adds it. Costs are always without it."""

    rate: Share = 0
    included: bool = True
    reclaimed: bool = True
    """Where prices include it: suppliers charge it too, and that is set against what is owed."""
    pot: Amount = 0
    """Collected and not yet paid, on the balance's date."""
    payments: tuple[TaxPayment, ...] = ()
    """Those that are not yet out of the balance."""


class Unplanned(Checked):
    """A product that the till sells and that is not planned."""

    name: Name
    sku: Text = ""
    category: Text = ""
    price: Amount | None = None
    history: History


class OtherTrade(Checked):
    takings: Amount = 0
    """In a week, on top of what `products` take. Like prices, they may include tax."""
    margin: Share | None = None
    """As a share of the takings net of tax. Left out, it is that of the planned products."""
    products: Annotated[tuple[Unplanned, ...], Field(max_length=MAX_SALES_PRODUCTS)] = ()


class MadeUp(Checked):
    """What a generated example came with, so that what the owner types over it can be told apart."""

    cash: Money
    weekly_costs: Money
    bills: tuple[Bill, ...]
    events: tuple[Event, ...] = ()


class Aims(Checked):
    """A target, in either measure, and the most survival to give up for it."""

    service: Target = "auto"
    served: Share | None = None
    max_sacrifice: Share


class Figures(Checked):
    """All that an answer depends on."""

    name: Name = "My shop"
    currency: Annotated[Text, Field(max_length=5)] = "£"
    start: Day
    """The first day of this week."""
    weeks: Annotated[int, Field(ge=1, le=MAX_WEEKS)] = 13
    cash: Money
    """The bank balance, with any tax in it, as the day `as_of` began."""
    balance_day: Day | None = None
    weekly_costs: Money = 0
    cost_overrides: dict[Day, Money] = Field(default_factory=dict)
    overdraft: Amount = 0
    overdraft_interest: Interest = 0
    """A yearly rate."""
    cushion: Amount = 0
    late_share: Share = 0
    """Of the planned products' takings, what reaches the bank `late_weeks` after the sale."""
    late_weeks: LateWeeks = 1
    service: Target = "auto"
    served: Share | None = None
    """A target for the share of demand served, which takes the place of `service`."""
    trade: Trade = "real"
    max_sacrifice: Share = 0.05
    before_pick: Aims | None = None
    """What the owner had, while a point that was picked on the trade-off curve stands."""
    goal: Annotated[float, Field(ge=0, lt=1)] = 0.95
    """The survival that the what-ifs aim for."""
    slump: Share | None = None
    footfall: Footfall | None = None
    drift: Drift | None = None
    lasting: Lasting | None = None
    """As in `Assortment`. A scenario has no sales to take it from."""
    bills: Annotated[tuple[Bill, ...], Field(max_length=MAX_BILLS)] = ()
    events: Annotated[tuple[Event, ...], Field(max_length=MAX_EVENTS)] = ()
    country: Text = ""
    """An ISO 3166 code, for its feasts. With none, a feast is allowed for once the sales show it."""
    suppliers: tuple[Supplier, ...] = ()
    debts: tuple[Debt, ...] = ()
    payments: tuple[Payment, ...] = ()
    placed: tuple[Placed, ...] = ()
    tax: Tax = Tax()
    other_trade: OtherTrade = OtherTrade()
    products: Annotated[tuple[Product, ...], Field(min_length=1, max_length=MAX_PRODUCTS)]

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        no_name_twice("products", [product.name for product in self.products])
        return self

    @field_validator("country", mode="before")
    @classmethod
    def _a_known_country(cls, given: object) -> object:
        return country_code(given or "") if isinstance(given, str | None) else given

    @property
    def dates(self) -> list[date]:
        """The first day of each planned week."""
        return [self.start + week * WEEK for week in range(self.weeks)]

    @property
    def as_of(self) -> date:
        """The date of the balance and the stock, which is in this week. All that is dated before is in them."""
        if self.balance_day and self.start <= self.balance_day < self.start + WEEK:
            return self.balance_day
        return self.start

    @property
    def own_aims(self) -> Aims:
        """Without any pick."""
        return self.before_pick or Aims(
            service=self.service, served=self.served, max_sacrifice=self.max_sacrifice
        )

    @property
    def days_gone(self) -> int:
        return (self.as_of - self.start).days

    @property
    def week_left(self) -> float:
        """The share of this week that comes after the balance's date."""
        return 1 - self.days_gone / WEEK.days

    @property
    def goods_side(self) -> dict[str, object]:
        """Where two shops agree on this, their forecasts and their products' terms are the same."""
        apart = _ONLY_MONEY | _ONLY_AIMS | _ONLY_RECORDS
        return {field: value for field, value in self if field not in apart}

    def is_overdue(self, status: Status, day: date) -> bool:
        return status == "late" or (status == "due" and day < self.as_of)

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
    made_up: MadeUp | None = None
    missing: tuple[Step, ...] = ()
    """The steps of setting up that were left for later. `missing_steps` says which still are."""
    sold_so_far: dict[Name, Units] = Field(default_factory=dict)
    """This week's sales that are off the stock already."""
    own_order: dict[Name, Units] = Field(default_factory=dict)
    """This week's order lines that the owner has changed and not yet placed, by product."""
    readings: dict[Text, dict[Text, Text | int]] = Field(default_factory=dict)
    """The owner's answers about how to read files, under a digest of their columns."""
    kept_apart: tuple[TillName, ...] = ()
    """What the owner has split, and no import joins again."""
    log: tuple[Entry, ...] = ()
    scenarios: Annotated[tuple[Figures, ...], Field(max_length=MAX_SCENARIOS)] = ()

    @model_validator(mode="after")
    def _scenario_names_differ(self) -> Self:
        no_name_twice("scenarios", [scenario.name for scenario in self.scenarios])
        return self

    @model_validator(mode="after")
    def _scenarios_fit_a_backup(self) -> Self:
        if sum(len(scenario.products) for scenario in self.scenarios) > MAX_SCENARIO_PRODUCTS:
            raise InputError(
                "scenarios",
                f"may hold {MAX_SCENARIO_PRODUCTS:,} products in all (the limit); remove one first",
            )
        return self


def monday_of(day: date) -> date:
    return day - timedelta(days=day.weekday())
