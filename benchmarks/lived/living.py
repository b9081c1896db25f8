"""One quarter, traded three ways. Each week is closed through the shop's own log, as an owner would close it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from benchmarks.lived.quarters import RECENT_WEEKS, WEEKS, Quarter
from core import recommend
from core.basics import WEEK, Floats
from core.ledger import blank_entry, filled_entry, with_closed_week
from core.planning import problem_of
from core.shop import Shop

_CARRYING = 0.03
"""Of its cost, for stock left at a week's end. It is charged in comparisons, so that hoarding is not free."""
_SPARE = 0.5
"""The spreadsheet's safety stock for goods that keep, in weeks of sales."""
_SPARE_IF_IT_SPOILS = 0.05
_HIDDEN_BY_A_SELL_OUT = 1.15
"""The spreadsheet takes a week that sold out to have asked for this many times its sales."""

Policy = Callable[[Quarter, Shop], Sequence[int]]


class Life(NamedTuple):
    lasted: bool
    profit: float
    """In weeks of margin, up to and including a week of failure, as the advice states it."""
    carrying: float
    share_served: float

    @property
    def earned(self) -> float:
        return self.profit - self.carrying


class Lived(NamedTuple):
    survival: float
    profit: float
    """These two are what the advice stated in the first week. The profit is in weeks of margin."""
    advice: Life
    spreadsheet: Life
    hindsight: Life


def live(quarter: Quarter) -> Lived:
    first = recommend(problem_of(quarter.shop))
    assert first.profit is not None
    return Lived(
        survival=first.survival,
        profit=first.profit / quarter.margin,
        advice=traded(quarter, _advice),
        spreadsheet=traded(quarter, spreadsheet),
        hindsight=traded(quarter, hindsight),
    )


def traded(quarter: Quarter, policy: Policy) -> Life:
    shop = quarter.shop
    prices = np.array([product.price for product in shop.products])
    takings = asked = carrying = 0.0
    for demand in quarter.demand.T:
        entry = blank_entry(shop, None)
        typed = []
        for line, units, wanted in zip(entry.lines, policy(quarter, shop), demand.tolist(), strict=True):
            typed.append({"ordered": units, "sold": min(wanted, line.replace(ordered=units).shelf)})
        shop = with_closed_week(shop, filled_entry(entry, typed, None))
        takings += float(prices @ [line["sold"] for line in typed])
        asked += float(prices @ demand)
        carrying += _CARRYING * sum(product.cost * product.stock for product in shop.products)
        if shop.cash < 0:
            break
    profit = _net_worth(shop) - _net_worth(quarter.shop)
    share_served = takings / asked if asked else 1.0
    return Life(shop.cash >= 0, profit / quarter.margin, carrying / quarter.margin, share_served)


def _net_worth(shop: Shop) -> float:
    goods = _held_and_coming(shop) @ [product.cost for product in shop.products]
    return shop.cash + float(goods) - sum(debt.amount for debt in shop.debts)


def _held_and_coming(shop: Shop) -> Floats:
    units = [product.stock + sum(coming.units for coming in product.on_order) for product in shop.products]
    return np.array(units, dtype=float)


def _advice(quarter: Quarter, shop: Shop) -> Sequence[int]:
    """The plan always looks a full quarter ahead."""
    return recommend(problem_of(shop)).orders


def spreadsheet(quarter: Quarter, shop: Shop) -> Sequence[int]:
    """The latest weeks' mean sales for each week until the next delivery, and some to spare."""
    seen = [quarter.recent]
    for entry in shop.log:
        seen.append(
            np.array([[line.sold * (_HIDDEN_BY_A_SELL_OUT if line.sold_out else 1)] for line in entry.lines])
        )
    usual = np.hstack(seen)[:, -RECENT_WEEKS:].mean(axis=1)
    cover = [each.lead_time + 1 + (_SPARE_IF_IT_SPOILS if each.spoils else _SPARE) for each in shop.products]
    return _buyable(shop, usual * cover - _held_and_coming(shop))


def hindsight(quarter: Quarter, shop: Shop) -> Sequence[int]:
    """Just what will sell in the week that the order arrives. It keeps to the terms, so it is no bound."""
    week = len(shop.log)
    missing = []
    for product, demand in zip(shop.products, quarter.demand, strict=True):
        shelf = product.stock
        for delay in range(product.lead_time + 1):
            shelf += sum(each.units for each in product.on_order if each.due == shop.start + delay * WEEK)
            shelf -= demand[min(week + delay, WEEKS - 1)]
            if delay < product.lead_time:
                shelf = max(shelf, 0)
        missing.append(-shelf)
    return _buyable(shop, np.array(missing, dtype=float))


def _buyable(shop: Shop, missing: Floats) -> list[int]:
    """In whole packs, and all raised or cut alike to suit the supplier's minimum and the cash."""
    terms = shop.terms(shop.products[0])  # a quarter's shop has one supplier
    pack = np.array([product.pack for product in shop.products])
    pack_cost = pack * [product.cost for product in shop.products]
    packs = np.ceil(np.maximum(missing, 0) / pack)
    if 0 < packs @ pack_cost < terms.minimum:
        packs = np.ceil(packs * terms.minimum / (packs @ pack_cost))
    if not terms.credit_weeks and packs @ pack_cost > shop.cash:
        wanted = packs
        packs = np.floor(wanted * shop.cash / (wanted @ pack_cost))
        for product in np.flatnonzero(
            packs < wanted
        ):  # the change from rounding down buys a pack or two more
            if packs @ pack_cost + pack_cost[product] <= shop.cash:
                packs[product] += 1
    if packs @ pack_cost < terms.minimum:
        return [0] * len(packs)
    return [int(units) for units in packs * pack]
