"""Closing a week, or several, from the till's export, and finding what looks wrong in them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from ..advice import Advice
from ..basics import PENNY_DECIMALS, WEEK, Floats, InputError, as_day, first_few
from ..dues import export_prices
from ..importing import as_the_shop_has_them, newcomers, planned_rows, with_other_trade, with_parts_followed
from ..planning import events_until, other_week, other_week_until, unplanned
from ..readers import Sales
from ..shop import Entry, Label, Line, Shop
from .balance import traded_until, with_balance
from .log import a_week_on
from .orders import placed_orders
from .ranges import with_ranges
from .week_arithmetic import blank_entry, filled_entry

_LAST_TRADING_DAYS = timedelta(days=5)
"""From this day of a week on, an export may hold all of it: a shop need not open at the weekend."""
_SHORTEST_WEEK = timedelta(days=4)
"""From the first day that a shop opens to the last."""

Given = Mapping[str, Mapping[str, object]]
"""By product, whichever of `ordered`, `sold`, `sold_out` and `stock` the owner gave."""


class PartWeek(InputError):
    """The export seems to lack some days of the week that is open. `Answers.whole_weeks` overrules it."""


class WeeksMissing(InputError):
    """The export begins after the week that is open."""

    def __init__(self, open_week: date, first: date) -> None:
        super().__init__(
            "export",
            f"begins in the week of {as_day(first)}, but the week of {as_day(open_week)} is still open; "
            f"export from {as_day(open_week)}, or skip the weeks between",
        )
        self.first = first


@dataclass(frozen=True)
class Answers:
    """What the owner has said. With none of it, the weeks close as the export and the arithmetic have them."""

    cash: float | None = None
    day: date | None = None
    """The date of `cash`. Unless it is in the week after those closed, that week's first day is taken."""
    as_advised: bool | None = None
    """Whether advice that was not marked as placed was ordered. Left out: only if none was marked."""
    same_as: Mapping[str, str] = field(default_factory=dict)
    """For a name in the export, the shop's product that it is."""
    given: Mapping[date, Given] = field(default_factory=dict)
    """By week."""
    whole_weeks: bool = False


class Closing(NamedTuple):
    shop: Shop
    """With the weeks closed. `check` it before it is saved."""
    weeks: list[Entry]
    balance_day: date
    on_the_day: Shop
    """By the arithmetic, as `balance_day` began."""
    as_advised: bool
    unmarked_cost: float
    """Of the advised orders that were not marked as placed."""
    new_products: list[str]
    """Sold for the first time. They join other trade."""
    absent: list[str]
    """Planned products that the export does not name. They are taken to have sold nothing."""
    newcomers: dict[str, list[Label]]
    """For planned products, the new codes and names that were taken for theirs."""
    overlap: list[date]
    """The export's earlier weeks, which are not counted again."""
    disputed: list[date]
    """Those of them for which the log has other sales."""

    @property
    def expected_cash(self) -> float:
        return self.on_the_day.cash


def closed_from_export(
    shop: Shop, sales: Sales, advice: Advice | None, today: date, answers: Answers | None = None
) -> Closing:
    """Closes each week from the open one on that the export covers. `advice` is for the first of them.

    There was no advice for the later ones, so in those the shop is taken to have bought again what it sold.
    """
    answers = answers or Answers()
    shop = _with_till_names(shop, answers.same_as)
    sales = as_the_shop_has_them(shop, sales)
    rows = planned_rows(shop, sales)
    days = _weeks_of(shop, sales)
    columns = _columns_to_close(shop, sales, days, today, answers.whole_weeks)
    sold, others = _split(sales, rows)
    known = {other.name.casefold() for other in unplanned(shop)}
    as_advised = not placed_orders(shop) if answers.as_advised is None else answers.as_advised

    end = days[columns[-1]] + WEEK
    day = answers.day if answers.day and end <= answers.day < end + WEEK else end

    closed = shop
    weeks: list[Entry] = []
    for column in columns:
        entry = blank_entry(closed, None if weeks else advice).replace(shut=column in sales.closed)
        lines = [_sold(line, sold, column, answers.given.get(entry.start, {})) for line in entry.lines]
        if weeks:
            lines = [_bought_again(line) for line in lines]
            entry = entry.replace(suppliers=())
        elif not as_advised:
            lines = [line.replace(ordered=line.placed) for line in lines]
        takings = _other_takings(closed, sales, others, column)
        entry = _with_other_takings(closed, entry.replace(lines=lines), takings)
        entry = _filled(entry, answers.given.get(entry.start, {}), is_first=not weeks)
        weeks.append(entry if weeks else with_ranges(closed, entry))
        closed = a_week_on(closed, weeks[-1])

    closed = with_parts_followed(
        closed, sales, rows, {column: days[column] for column in columns}, unplanned(shop)
    )
    on_the_day = traded_until(closed, day, _sold_until(closed, sales, day)) if day != end else closed
    closed = with_other_trade(closed, sales)
    sold_lately = sales.units[:, columns].sum(axis=1)
    closing = Closing(
        shop=closed,
        weeks=weeks,
        balance_day=day,
        on_the_day=on_the_day.replace(other_trade=closed.other_trade),
        as_advised=as_advised,
        unmarked_cost=_unmarked_cost(shop, weeks[0]),
        new_products=[
            name for name, row in others.items() if sold_lately[row] and name.casefold() not in known
        ],
        absent=[product.name for product in shop.products if product.name not in sold],
        newcomers=newcomers(shop, sales, rows),
        overlap=days[: columns[0]],
        disputed=_disputed(shop, sales, days[: columns[0]], sold),
    )
    return with_bank_balance(closing, answers.cash)


def with_bank_balance(closing: Closing, cash: float | None) -> Closing:
    """For a closing that was worked out without one. It takes no time, since nothing else depends on it."""
    shop = closing.shop
    if cash is None:
        return closing
    if closing.balance_day != shop.start:
        return closing._replace(shop=with_balance(closing.on_the_day, cash, closing.balance_day))
    last = closing.weeks[-1].replace(cash=cash, cash_checked=True)
    log = [last if entry.start == last.start else entry for entry in shop.log]
    missing = [step for step in shop.missing if step != "balance"]
    return closing._replace(
        shop=shop.replace(cash=cash, log=log, missing=missing), weeks=[*closing.weeks[:-1], last]
    )


def _with_till_names(shop: Shop, same_as: Mapping[str, str]) -> Shop:
    till_names = defaultdict(list)
    for till_name, own in same_as.items():
        till_names[own].append(till_name)
    products = [
        product.replace(also_called=(*product.also_called, *till_names[product.name]))
        if product.name in till_names
        else product
        for product in shop.products
    ]
    return shop.replace(products=products)


def _weeks_of(shop: Shop, sales: Sales) -> list[date]:
    """A report with no dates, and one figure for each product, is the open week's."""
    if sales.weeks is None:
        if sales.units.shape[1] > 1:
            raise InputError(
                "export", "has several weeks and no dates; export it with dates, or one week alone"
            )
        return [shop.start]
    if sales.weeks[0].weekday() != shop.start.weekday():
        raise InputError("export", f"must be read in weeks that start on {shop.start:%A}, as the shop's do")
    return sales.weeks


def _columns_to_close(
    shop: Shop, sales: Sales, days: list[date], today: date, whole_weeks: bool
) -> list[int]:
    week = as_day(shop.start)
    if today < shop.start + _LAST_TRADING_DAYS:
        raise InputError("week", f"the week of {week} has not ended; close it when it has")
    if days[-1] < shop.start:
        raise InputError("export", f"ends in the week of {as_day(days[-1])}; export from {week} onwards")
    if days[0] > shop.start:
        raise WeeksMissing(shop.start, days[0])
    open_week = days.index(shop.start)
    if open_week in sales.spread:
        raise InputError(
            "export",
            f"gives one total for {sales.spread[open_week]} days, which does not say what the week of {week} sold; "
            "export that week alone, or type its sales",
        )
    columns: list[int] = []
    for column in range(open_week, len(days)):
        is_part = (column in sales.partial or _is_a_few_days(sales)) and not (whole_weeks and not columns)
        if is_part or column in sales.spread or today < days[column] + _LAST_TRADING_DAYS:
            break
        columns.append(column)
    if not columns:
        raise PartWeek("export", f"seems to lack some days of the week of {week}; export all seven")
    return columns


def _is_a_few_days(sales: Sales) -> bool:
    """So short a file cannot show which days the shop opens. One with a single date holds a week's totals."""
    return sales.daily is not None and timedelta() < sales.daily.last - sales.daily.first < _SHORTEST_WEEK


def _split(sales: Sales, rows: Mapping[str, list[int]]) -> tuple[dict[str, Floats], dict[str, int]]:
    """The weekly units of each planned product that the export has, and the row of each of its other products."""
    sold = {name: sales.units[own].sum(axis=0) for name, own in rows.items()}
    taken = {row for own in rows.values() for row in own}
    others = {name: row for row, name in enumerate(sales.names) if row not in taken}
    if not sold:
        raise InputError(
            "export",
            f"has none of your products, only {first_few(sales.names)}; check the file, or name "
            "your products as the till does",
        )
    return sold, others


def _sold(line: Line, sold: Mapping[str, Floats], column: int, given: Given) -> Line:
    units = round(float(sold[line.product][column])) if line.product in sold else 0
    try:
        return line.replace(sold=given.get(line.product, {}).get("sold", units))
    except InputError as error:
        raise error.within(line.product) from None


def _bought_again(line: Line) -> Line:
    """At once and for cash, so that no delivery or debt is made up. The stock then stays level."""
    at_hand = line.available if line.spoils else line.arrived + line.arrived_late
    return line.replace(ordered=max(0, line.sold - at_hand), lead_time=0, credit_weeks=0, breaks=())


def _other_takings(shop: Shop, sales: Sales, others: Mapping[str, int], column: int) -> float | None:
    """None if the export has nothing but the planned products, and so says nothing of the rest."""
    if column in sales.closed:
        return 0
    if not others:
        return None
    charged = export_prices(shop, sales)
    prices = {other.name.casefold(): other.price or 0 for other in unplanned(shop)}
    listed = sum(
        charged.get(name, prices.get(name.casefold(), 0)) * float(sales.units[row, column])
        for name, row in others.items()
    )
    events = events_until(shop, shop.start + WEEK)
    typed = shop.other_trade.takings * float(events.trade[-1, 0] - events.given_away[-1, 0])
    return typed + listed


def _with_other_takings(shop: Shop, entry: Entry, takings: float | None) -> Entry:
    other = other_week_until(shop, shop.start + WEEK) if takings is None else other_week(shop, takings)
    return entry.replace(
        other_trade=round(other.margin * shop.week_left, PENNY_DECIMALS),
        other_tax=round(other.tax * shop.week_left, PENNY_DECIMALS),
    )


def _filled(entry: Entry, given: Given, *, is_first: bool) -> Entry:
    # Where the order itself is a guess from the sales, an empty shelf is no sign of a sell-out.
    guessed = {"sold_out": False} if entry.shut or not is_first else {}
    typed = [{**guessed, **given.get(line.product, {})} for line in entry.lines]
    return filled_entry(entry, typed, None)


def _sold_until(shop: Shop, sales: Sales, day: date) -> dict[str, int] | None:
    """In the days of the open week before `day`, if the export has those days themselves."""
    if sales.daily is None or sales.daily.last < shop.start:
        return None
    if sales.weeks and any(sales.weeks[column] == shop.start for column in sales.spread):
        return None
    units = sales.daily.between(shop.start, day - date.resolution).units
    return {name: max(0, round(float(units[rows].sum()))) for name, rows in planned_rows(shop, sales).items()}


def _unmarked_cost(shop: Shop, week: Entry) -> float:
    marked = {order.supplier.casefold() for order in placed_orders(shop)}
    unmarked = [line for line in week.lines if line.supplier.casefold() not in marked]
    return sum(line.unit_cost(line.advised) * line.advised for line in unmarked if line.advised)


def _disputed(shop: Shop, sales: Sales, days: Sequence[date], sold: Mapping[str, Floats]) -> list[date]:
    logged = {entry.start: entry for entry in shop.log}
    disputed = []
    for column, day in enumerate(days):
        if day in logged and column not in sales.partial and column not in sales.spread:
            lines = [line for line in logged[day].lines if line.product in sold]
            if any(line.sold != np.rint(sold[line.product][column]) for line in lines):
                disputed.append(day)
    return disputed
