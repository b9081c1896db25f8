"""The last weeks of real sales, lived again under three ways of ordering."""

from dataclasses import dataclass
from datetime import date
from functools import partial

import numpy as np

from ..advice import Method, Settings, advise
from ..basics import WEEK, Floats, InputError
from ..dues import bills_ahead, with_bills
from ..forecast import FIRST_TESTED, Paths, WeekKind
from ..limits import MONEY_DECIMALS
from ..model import Assortment, Progress, cost_of_order, fields_of, part_of, terms_of
from ..planning import KINDS, Past, assortment_of, past_of
from ..shop import Figures, History, Product, Ruling
from ..solvers import Shelves, ShopRule, terms_of_shop, trade_weeks
from .balance import in_rhythm

_PLANNED_WAYS: dict[str, Method] = {"Tideover's advice": "auto", "Survival alone": "baseline"}
_BY_AVERAGE = "Last month's average"
_MOST_WEEKS = 13
_MONTH = 4


@dataclass(frozen=True)
class Replayed:
    way: str
    days: list[date]
    cash: list[float]
    stockouts: int
    """Weeks in which any product ran short."""
    missed: int
    """Units that were asked for and not sold."""
    failed: date | None


@dataclass(frozen=True)
class _Period:
    """The weeks that are lived again."""

    shop: Assortment
    """Today's cash, stock, terms and bills."""
    days: list[date]
    asked: Floats
    """(weeks, products)"""
    forecasts: list[Assortment]
    """For each week, the shop with the forecast of the weeks left, made from earlier sales alone."""
    averages: Floats
    """(weeks, products): the month before each week."""


def replay(shop: Figures, progress: Progress) -> list[Replayed]:
    """Each way starts from today's cash, stock and bills, and sees only the weeks before each order.

    In a week for which a product has no sales on record, it sells what was forecast. Only ordinary trade is
    lived again: weeks that an event moved are left out, and events ahead play no part.
    """
    period = _period_of(shop.replace(placed=(), suppliers=in_rhythm(shop)))
    rules: dict[str, ShopRule] = {}
    for place, (way, method) in enumerate(_PLANNED_WAYS.items()):
        settings = Settings(method=method, max_sacrifice=shop.max_sacrifice)
        rules[way] = partial(_planned, period, settings, part_of(progress, place, len(_PLANNED_WAYS)))
    rules[_BY_AVERAGE] = partial(_by_average, period)
    return [_lived(period, way, rule) for way, rule in rules.items()]


def _period_of(shop: Figures) -> _Period:
    past = past_of(shop)
    known = np.flatnonzero(~np.isnan(past.fitted.demand).all(axis=0)).tolist() if past else []
    # A share of a month is no week that anyone lived, and any way of ordering would meet it easily.
    observed = past.fitted.is_observed if past else np.empty((0, 0), dtype=bool)
    lived = [column for column in known[FIRST_TESTED:] if observed[:, column].any()]
    columns = lived[-min(shop.weeks, _MOST_WEEKS) :]
    if not columns and len(known) > FIRST_TESTED:
        raise InputError(
            "sales", "a replay needs sales by the day or the week, and yours are shares of longer reports"
        )
    if not past or not columns:
        raise InputError("sales", f"a replay needs more than {FIRST_TESTED} full weeks; import more")
    # Events and the owner's word on a line are about the weeks ahead, and not those that are replayed.
    free = [
        product.replace(reorder=True, last_sale=None, min_stock=0, max_stock=None)
        for product in shop.products
    ]
    shop, weeks = shop.replace(events=(), products=free), len(columns)
    forecasts = [_forecast_before(shop, past, column, weeks - week) for week, column in enumerate(columns)]
    asked = np.array([[item.demand[0].mean for item in then.products] for then in forecasts])
    averages = asked.copy()
    names = [product.name for product in shop.products]
    for row, name in enumerate(past.names):
        product = names.index(name)
        for week, column in enumerate(columns):
            if observed[row, column]:
                asked[week, product] = past.fitted.demand[row, column]
            before = _sales_before(past, row, column)
            month = before[~np.isnan(before)][-_MONTH:]
            if month.size:
                averages[week, product] = month.mean()
    whole_weeks = shop.replace(weeks=weeks, balance_day=None)
    today = with_bills(assortment_of(whole_weeks), bills_ahead(shop), shop.start)
    days = past.days(0)
    return _Period(today, [days[column] for column in columns], np.rint(asked), forecasts, averages)


def _forecast_before(shop: Figures, past: Past, column: int, weeks: int) -> Assortment:
    first = shop.start - past.sales.shape[1] * WEEK
    products = [
        product.replace(overrides={}, history=_history_before(product, past, first, column))
        for product in shop.products
    ]
    then = Figures.of(**fields_of(Figures, shop))
    return assortment_of(then.replace(start=first + column * WEEK, weeks=weeks, products=products))


def _sales_before(past: Past, row: int, column: int) -> Floats:
    in_an_event = past.observed.ruled[row, :column] == WeekKind.EVENT
    return np.where(in_an_event, np.nan, past.sales[row, :column])


def _history_before(product: Product, past: Past, first: date, column: int) -> History | None:
    if product.name not in past.names:
        return None
    row = past.names.index(product.name)
    sales = _sales_before(past, row, column)
    if np.isnan(sales).all():
        return None
    rulings = [
        Ruling(week=first + week * WEEK, taken_as=taken_as)
        for taken_as, kind in KINDS.items()
        for week in np.flatnonzero(past.observed.ruled[row, :column] == kind).tolist()
    ]
    return History.of(
        first=first,
        units=[None if np.isnan(units) else units for units in sales.tolist()],
        sold_out=np.flatnonzero(past.observed.sold_out[row, :column]).tolist(),
        rulings=rulings,
        period_days=past.observed.period_days[row, :column].tolist(),
    )


def _planned(period: _Period, settings: Settings, progress: Progress, shelves: Shelves) -> Floats:
    if not shelves.is_open[0]:
        return np.zeros_like(shelves.stock)
    step = part_of(progress, shelves.week, len(period.days))
    advice = advise(_as_it_stands(period, shelves), settings, progress=step)
    return np.array(advice.orders, dtype=float)[:, None]


def _as_it_stands(period: _Period, shelves: Shelves) -> Assortment:
    """What the owner would have typed in at the start of the week."""
    week, books = shelves.week, shelves.terms.books
    forecast = period.forecasts[week]
    products = []
    for place, item in enumerate(forecast.products):
        coming = shelves.arrivals[week + 1 :, place, 0].astype(int).tolist()
        products.append(item.replace(stock=int(shelves.stock[place, 0]), on_order=[0, *coming]))
    start = period.shop.start  # rounds and credit go by today's calendar, as the bills do
    takings_due = books.money(shelves.takings_due[week:, 0]).round(MONEY_DECIMALS).tolist()
    return forecast.replace(
        start=start + week * WEEK if start else None,
        takings_due=takings_due if any(takings_due) else (),
        cash=round(float(books.balance(shelves.cash[0])), MONEY_DECIMALS),
        overhead=period.shop.overhead[week:],
        owed=books.money(shelves.owed[week:, 0]).round(MONEY_DECIMALS).tolist(),
        products=products,
    )


def _by_average(period: _Period, shelves: Shelves) -> Floats:
    """Enough for the weeks up to the next delivery, as far as the cash goes, and the best markups first.

    An order under a supplier's minimum waits, and so does one between its rounds.
    """
    terms, week = shelves.terms, shelves.week
    in_hand = shelves.stock[:, 0] + shelves.arrivals[week + 1 :, :, 0].sum(axis=0)
    short = np.rint(period.averages[week] * (terms.every + terms.lead)) - in_hand
    short[terms.next_round(week) != week] = 0
    cash = max(float(shelves.spendable[0]), 0)
    orders = np.zeros(terms.products)
    fees_put_by: set[str] = set()
    for place in terms.by_markup:
        item, cost = period.shop.products[place], terms.cost_now[place]
        units = item.order_covering(int(short[place]))
        supplier, fee = terms_of(item, period.shop.suppliers), 0.0
        if supplier.fee_is_paid_now and supplier.name not in fees_put_by:
            fee = supplier.delivery_fee / float(terms.books.money(1))
        if cost:
            units = min(units, int((cash - fee) // cost) // item.pack * item.pack)
        if units >= item.smallest_order and fee <= cash:
            orders[place] = units
            cash -= units * cost + fee
            fees_put_by.add(supplier.name)
    for minimum in terms.minimums:
        items = [period.shop.products[place] for place in minimum.products]
        value, _ = cost_of_order(items, period.shop.suppliers, orders[minimum.products].astype(int).tolist())
        if value < terms.books.money(minimum.value):
            orders[minimum.products] = 0
    return orders[:, None]


def _lived(period: _Period, way: str, rule: ShopRule) -> Replayed:
    terms = terms_of_shop(period.shop)
    weeks = list(trade_weeks(terms, rule, Paths(period.asked[:, :, None], np.ones((terms.weeks, 1)))))
    missed = [int((week.demand - week.sold).sum()) for week in weeks]
    failures = (day for day, week in zip(period.days, weeks, strict=True) if week.cash[0] < 0)
    cash = [float(terms.books.balance(week.cash[0])) for week in weeks]
    return Replayed(way, period.days, cash, sum(map(bool, missed)), sum(missed), next(failures, None))
