"""A whole shop's weeks under any ordering rule. Each week is `Books.trade`, as for one product."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...forecast import Paths
from ...model import Flags, Floats, Ints, Numbers, SolveError
from .terms import Terms


class Traded(NamedTuple):
    """Every path at the end of one week."""

    orders: Floats
    demand: Numbers
    sold: Floats
    sold_out: Flags
    spoilt: Floats
    stock: Floats
    other_trade: Floats
    cash: Floats
    was_open: Flags
    """Whether the shop had not failed when the week began."""


@dataclass(frozen=True)
class Shelves:
    """All that the owner knows as a week starts, on every path."""

    terms: Terms
    week: int
    cash: Floats
    is_open: Flags
    stock: Floats
    """With this week's arrivals."""
    arrivals: Floats
    """(weeks, products, paths): deliveries past and promised. The opening stock counts as week 0's."""
    owed: Floats
    """(weeks, paths): payments to suppliers, past and promised."""
    last_week: Traded | None

    @property
    def spendable(self) -> Floats:
        """The cash after this week's debts to suppliers."""
        return np.asarray(self.cash - self.owed[self.week])

    def fresh_by_life(self, week: int) -> Iterator[tuple[Ints, Numbers]]:
        """Products that spoil, and the most that can be left of them after `week`: what came in lately enough."""
        for life, products in self.terms.by_life.items():
            oldest = max(0, week - life + 2)
            yield products, self.arrivals[oldest : week + 1, products].sum(axis=0)

    def fresh_after(self, week: int) -> Numbers | None:
        """The same for all products, or None if all keep."""
        if not self.terms.by_life:
            return None
        fresh = np.full_like(self.stock, np.inf)
        for products, units in self.fresh_by_life(week):
            fresh[products] = units
        return fresh


ShopRule = Callable[[Shelves], Numbers]
"""Gives the orders, which must obey the cash, the packs and the minimums. It sees the weeks in turn."""


def opening_shelves(terms: Terms, paths: int) -> Shelves:
    arrivals = np.repeat(terms.on_order[..., None].astype(terms.unit_type), paths, axis=2)
    arrivals[0] += terms.books.stock[:, None]
    owed = np.repeat(terms.owed[:, None], paths, axis=1)
    cash = np.full(paths, float(terms.books.cash))
    return Shelves(terms, 0, cash, np.ones(paths, dtype=bool), arrivals[0].copy(), arrivals, owed, None)


def trade_weeks(terms: Terms, rule: ShopRule, paths: Paths) -> Iterator[Traded]:
    """A failed shop orders nothing, but still sells its stock."""
    shelves = opening_shelves(terms, paths.demand.shape[2])
    arrivals, owed = shelves.arrivals, shelves.owed
    each_product = np.arange(terms.products)
    for week, asked in enumerate(paths.demand):
        orders = np.multiply(rule(shelves), shelves.is_open, dtype=terms.unit_type)
        arrivals[week + terms.lead, each_product] += orders
        for credit, cost in terms.cost_by_credit.items():
            owed[terms.paid_in(week, credit)] += cost @ orders

        # The books take units as (paths, products).
        shelf = shelves.stock + orders * (terms.lead == 0)[:, None]
        fresh = shelves.fresh_after(week)
        other_trade = np.rint(terms.other_trade[week] * paths.trade[week])
        end = terms.books.trade(
            week,
            shelves.cash,
            shelf.T,
            0,
            owed[week] - other_trade,
            asked.T,
            None if fresh is None else fresh.T,
        )
        sold, left = end.sold.T, end.stock.T
        traded = Traded(
            orders,
            asked,
            sold,
            sold == shelf,
            shelf - sold - left,
            left,
            other_trade,
            end.cash,
            shelves.is_open,
        )
        yield traded

        is_open = shelves.is_open & (end.cash >= 0)
        shelves = Shelves(
            terms, week + 1, end.cash, is_open, left + arrivals[week + 1], arrivals, owed, traded
        )


def checked(rule: ShopRule) -> ShopRule:
    """`rule`, with its orders checked after the first week. This week's may be the owner's own."""

    def order(shelves: Shelves) -> Numbers:
        orders = np.multiply(rule(shelves), shelves.is_open, dtype=float)
        if shelves.week:
            check_orders(shelves, orders)
        return orders

    return order


def check_orders(shelves: Shelves, orders: Floats) -> None:
    """Holds orders to the cash and the suppliers' terms, by code that shares nothing with what chose them."""
    terms, books = shelves.terms, shelves.terms.books
    in_packs = np.rint(orders / books.pack[:, None]) * books.pack[:, None] == orders
    large_enough = (orders == 0) | (orders >= books.smallest_order[:, None])
    affordable = terms.cost_now @ orders <= np.maximum(shelves.spendable, 0)
    kept = [in_packs, large_enough, affordable]
    for minimum in terms.minimums:
        value = books.cost[minimum.products] @ orders[minimum.products]
        kept.append((value == 0) | (value >= minimum.value))
    if not all(condition.all() for condition in kept):
        raise SolveError(f"an order in week {shelves.week + 1} breaks the cash or a supplier's terms")
