"""The demo shop's past: generated demand, of which the last weeks are traded through the real ledger."""

import math
from collections.abc import Sequence
from datetime import date, timedelta

import numpy as np

from ..basics import WEEK, Floats
from ..ledger import a_week_on, blank_entry, filled_entry, with_ranges
from ..planning import forecast_of
from ..shop import History, Product, Shop
from .demo_goods import SHELVES, SUPPLIERS, Good, Season, Shelf

WEEKS_CLOSED = 8
_WEEKS_IMPORTED = 104
_SEED = 11

_MIDWEEK = timedelta(days=3)
_DAYS_A_YEAR, _MIDSUMMER = 365.25, 196
_SUMMER_LIFT: dict[Season, float] = {"level": 0, "summer": 0.3, "winter": -0.25, "christmas": 0}
_CHRISTMAS_LIFT: dict[Season, float] = {"level": 0.6, "summer": 0.45, "winter": 0.55, "christmas": 2.5}
_BUSIEST_DAY = 354
"""Of the year: 20 December."""
_RUN_UP_DAYS, _WIND_DOWN_DAYS = 9, 4

_WEEKLY_SWING, _LEVEL_STEP, _LEVEL_KEPT = 0.12, 0.05, 0.9
"""In logs, for the whole shop: a week's own luck, and the weekly step of a level that slowly returns."""

_SPARE_FRESH, _SPARE = 0.7, 1.3
"""The owner's habit, in standard deviations over the forecast: for goods that last one week, and for others."""
_KEPT_WEEKLY = 100
"""Of each past week's expected margin. Wages and the owner's drawings took the rest."""


def shop_with_a_past(start: date) -> Shop:
    """Its weeks were closed up to `start`, from an empty account."""
    opened = start - WEEKS_CLOSED * WEEK
    first = opened - _WEEKS_IMPORTED * WEEK
    listed = [(shelf, good) for shelf in SHELVES for good in shelf.goods]
    days = [first + week * WEEK for week in range(_WEEKS_IMPORTED + WEEKS_CLOSED)]
    demand = _demand([good for _, good in listed], days)
    products = [
        _product(shelf, good, History(first=first, units=tuple(units[:_WEEKS_IMPORTED])))
        for (shelf, good), units in zip(listed, demand.tolist(), strict=True)
    ]
    shop = Shop(start=opened, cash=0, suppliers=SUPPLIERS, products=tuple(products))
    for wanted in demand[:, _WEEKS_IMPORTED:].T.tolist():
        shop = _a_week_traded(shop, wanted)
    return shop


def _demand(goods: Sequence[Good], days: Sequence[date]) -> Floats:
    """Products by weeks."""
    chance = np.random.default_rng(_SEED)
    level = np.zeros(len(days))
    for week, step in enumerate(chance.normal(0, _LEVEL_STEP, len(days) - 1), start=1):
        level[week] = _LEVEL_KEPT * level[week - 1] + step
    trade = np.exp(level + chance.normal(0, _WEEKLY_SWING, len(days)))
    seasons = {season: np.array([_season(season, day) for day in days]) for season in _SUMMER_LIFT}
    usual = np.array([good.sales * seasons[good.season] for good in goods])
    return np.asarray(chance.poisson(usual * trade), dtype=float)


def _season(season: Season, week: date) -> float:
    day = (week + _MIDWEEK).timetuple().tm_yday
    summer = math.cos(math.tau * (day - _MIDSUMMER) / _DAYS_A_YEAR)
    days_after = math.remainder(day - _BUSIEST_DAY, _DAYS_A_YEAR)
    width = _WIND_DOWN_DAYS if days_after > 0 else _RUN_UP_DAYS
    christmas = math.exp(-((days_after / width) ** 2) / 2)
    return (1 + _SUMMER_LIFT[season] * summer) * (1 + _CHRISTMAS_LIFT[season] * christmas)


def _product(shelf: Shelf, good: Good, history: History) -> Product:
    last_week = round(history.units[-1] or 0)
    return Product(
        name=good.name,
        category=shelf.category,
        supplier=shelf.supplier.name,
        lead_time=shelf.lead_time,
        price=good.price,
        cost=good.cost,
        pack=good.pack,
        keeps_weeks=good.keeps_weeks,
        demand=good.sales,
        history=history,
        stock=last_week * (shelf.lead_time + 1) if shelf.lead_time else 0,
    )


def _a_week_traded(shop: Shop, wanted: Sequence[float]) -> Shop:
    shop = shop.replace(weekly_costs=round(expected_margins(shop)[0] - _KEPT_WEEKLY))
    blank = blank_entry(shop, None)
    lines = [line.replace(ordered=units) for line, units in zip(blank.lines, _usual_order(shop), strict=True)]
    sales = [{"sold": min(line.shelf, round(units))} for line, units in zip(lines, wanted, strict=True)]
    entry = filled_entry(blank.replace(lines=lines), sales, None)
    return a_week_on(shop, with_ranges(shop, entry.replace(cash_checked=True)))


def _usual_order(shop: Shop) -> list[int]:
    """Enough, in whole packs, to last until the next order would come."""
    orders = []
    for product, weeks in zip(shop.products, forecast_of(shop).demand, strict=True):
        covered = weeks[: product.lead_time + 1]
        spare = _SPARE_FRESH if product.life == 1 else _SPARE
        level = sum(week.mean for week in covered) + spare * math.hypot(*(week.spread for week in covered))
        lacking = level - product.stock - sum(coming.units for coming in product.on_order)
        orders.append(max(0, round(lacking / product.pack)) * product.pack)
    return orders


def expected_margins(shop: Shop) -> list[float]:
    """For each week ahead, if all that is forecast were sold and nothing wasted."""
    units = np.array([[week.mean for week in weeks] for weeks in forecast_of(shop).demand])
    margins = np.array([product.price - product.cost for product in shop.products])
    return [float(margin) for margin in margins @ units]
