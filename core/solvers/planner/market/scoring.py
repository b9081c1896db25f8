"""What a run of weeks comes to: both chances, the profit, the waste and the share served.

    profit = margin on what was sold + margin on other trade - cost of what spoilt - fees and interest - overhead

which is the change in cash, plus that in stock and goods on order at cost, less that in debts. Where the shop
does not trade on, stock left at the end loses its cost less its salvage as well. So do goods that a season
leaves over, even where it ends after the plan. A path counts up to and
including the week in which it fails.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....basics import Flags, Floats
from ....model import Simulation, noise_in_mean
from ...weekly_money import weekly_money
from .terms import Terms
from .trading import Traded

CARRYING = 0.03
"""What it costs to hold stock over a week, as a share of its cost: space, damage, and goods that date.

It steers every choice, so that hoarding never looks free. It is no part of the cash or the stated profit.
"""


@dataclass(frozen=True, kw_only=True)
class ShopSimulation(Simulation):
    orders: tuple[int, ...]
    too_late: tuple[float, ...]
    """Each product's chance of a stock-out before today's order can arrive. Service leaves those out."""
    earned: float
    """The mean of `Scores.earned`, in money."""


class Scores(NamedTuple):
    """Each path's result. The last axis is the paths, and money is in ticks."""

    first_orders: Floats
    cash: Floats
    """(weeks, paths)"""
    served: Floats
    """(weeks, paths): the share of the range, by takings, that has had no stock-out so far."""
    late: Flags
    """(products, paths)"""
    takings: Floats
    asked: Floats
    waste: Floats
    profit: Floats
    earned: Floats
    """The margin less waste and carrying. Unlike a loss, it does not shrink by failing early."""
    money_in: Floats
    """(weeks, paths): takings, other trade's margin, and what is sold off at the end."""

    @property
    def lasted(self) -> Flags:
        return np.asarray((self.cash >= 0).all(axis=0))


class Earnings(NamedTuple):
    """(paths,): what one week's trade in the planned goods came to."""

    takings: Floats
    waste: Floats
    trading: Floats
    """The margin less waste, fees and interest."""
    earned: Floats
    """That, less carrying."""


def earnings(terms: Terms, week: int, traded: Traded) -> Earnings:
    books = terms.books
    takings = terms.price_in(week) @ traded.sold
    waste = books.cost @ traded.spoilt - traded.fetched + traded.written_off
    trading = takings - books.cost @ traded.sold - waste + traded.saved.sum(axis=0) - traded.charges
    if week == terms.weeks - 1 and not terms.trades_on:
        trading -= (books.cost - books.salvage) @ traded.stock
    return Earnings(takings, waste, trading, trading - CARRYING * (books.cost @ traded.stock))


def score(terms: Terms, importance: Floats, weeks: Iterable[Traded]) -> Scores:
    """`importance` is each product's weight in the service."""
    books = terms.books
    cash, money_in, served_so_far, flows = [], [], [], []
    for week, traded in enumerate(weeks):
        if week == 0:
            first_orders = traded.orders
            served = np.ones(traded.sold.shape, dtype=bool)
            late = ~served
        met = traded.sold == traded.demand
        if week < terms.first_arrival.max():
            beyond_reach = (week < terms.first_arrival)[:, None]
            late |= ~met & beyond_reach
            met |= beyond_reach
        served &= met
        served_so_far.append(importance @ served)
        cash.append(traded.cash)

        takings, waste, trading, earned = earnings(terms, week, traded)
        sold_off = books.salvage @ traded.stock if week == terms.weeks - 1 else 0
        money_in.append(takings + traded.other_trade + traded.fetched + sold_off - traded.held_up)
        profit = trading + traded.other_trade - books.overhead[week]
        flows.append(
            np.array([takings, terms.price_in(week) @ traded.demand, waste, profit, earned]) * traded.was_open
        )
    takings, asked, waste, profit, earned = np.sum(flows, axis=0)
    return Scores(
        first_orders,
        np.array(cash),
        np.array(served_so_far),
        late,
        takings,
        asked,
        waste,
        profit,
        earned,
        np.array(money_in),
    )


def joined(batches: Sequence[Scores]) -> Scores:
    return Scores(*(np.concatenate(parts, axis=-1) for parts in zip(*batches, strict=True)))


def summarise_shop(terms: Terms, scores: Scores) -> ShopSimulation:
    books = terms.books
    failed_by = np.logical_or.accumulate(scores.cash < 0).mean(axis=1)
    service_by = np.minimum(scores.served.mean(axis=1).round(12), 1)
    money = weekly_money(books, scores.cash, scores.money_in)
    orders = tuple(int(units) for units in scores.first_orders[:, 0])
    asked = scores.asked.sum()
    return ShopSimulation(
        order=sum(orders),
        orders=orders,
        survival=float(1 - failed_by[-1]),
        service=float(service_by[-1]),
        basis="simulated",
        paths=len(scores.profit),
        profit=float(books.money(scores.profit.mean())) - terms.set_aside,
        profit_noise=noise_in_mean(books.money(scores.profit)),
        waste=float(books.money(scores.waste.mean())),
        share_served=float(scores.takings.sum() / asked) if asked else 1.0,
        failed_by=tuple(failed_by.tolist()),
        first_stockout=tuple((-np.diff(service_by, prepend=1)).tolist()),
        cash_bands=money.cash_bands,
        takings_by_week=money.takings,
        paid_by_week=money.paid,
        closing_cash=float(books.balance(scores.cash[-1]).mean()),
        too_late=tuple(scores.late.mean(axis=1).tolist()),
        earned=float(books.money(scores.earned.mean())),
    )
