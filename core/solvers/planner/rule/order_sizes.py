"""How much to buy at a time, where a larger order is cheaper: by a price break, or by sharing a delivery fee.

Both are the economic order quantity's sum. An order that lasts n weeks holds each unit for n / 2 on average:

    cost for each unit = its price + its share of the fee + CARRYING * cost * n / 2 + what spoils before it sells
"""

from typing import NamedTuple

import numpy as np

from ....basics import Floats, Numbers
from ....forecast import QUARTER, DemandModel
from ..market.scoring import CARRYING
from ..market.terms import KEEPS, Terms
from .newsvendor import Arrival

_MOST_OF_THE_CASH = 0.6
"""That one supplier's order is made up to. Whole packs take it further, and there are bills to pay."""
_TINY = 1e-9


class Carriage(NamedTuple):
    """(suppliers among the minimums, 1), in ticks."""

    fill_to: Floats
    """The least order that is worth placing as it is. Without a fee, that is the supplier's minimum."""
    purchases: Floats
    """In a usual week."""
    holding: Floats
    """A week, as a share of the cost."""
    least_weekly_cost: Floats
    """Of fees and holding together."""
    least: Floats
    """What `fill_to` may be cut down to, for want of cash."""
    fee: Floats

    def within(self, cash: Floats) -> Floats:
        """(suppliers, paths): `fill_to`, or what can be paid for where that is less."""
        affordable = np.floor(_MOST_OF_THE_CASH * (cash - self.fee))
        return np.where(cash >= self.fill_to, self.fill_to, np.clip(affordable, self.least, self.fill_to))

    def extra_cost(self, value: Floats, fee: Floats) -> Floats:
        """Of an order worth `value`, against buying the same goods in orders of the best size."""
        weeks = value / self.purchases
        return np.asarray(fee + (self.holding * value / 2 - self.least_weekly_cost) * weeks)


def carriage_of(terms: Terms, model: DemandModel) -> Carriage:
    bound = terms.bound
    weekly_sales = model.onward.mean[:QUARTER].mean(axis=0)[bound.products]
    life = terms.life[bound.products, None]
    purchases = np.maximum(bound.value(weekly_sales), _TINY)
    # Of goods that last n weeks, an order for twice as long loses half.
    holding = CARRYING + bound.value(weekly_sales * np.where(life < KEEPS, 2 / life, 0)) / purchases
    every = np.array([[terms.every[minimum.products[0]]] for minimum in terms.minimums])
    least = np.maximum(bound.minimum, purchases * every)

    with_a_fee = np.maximum(np.sqrt(2 * bound.fee * purchases / holding), least)
    cost_with_a_fee = bound.fee * purchases / with_a_fee + holding * with_a_fee / 2
    cost_without = holding * np.maximum(bound.free_over, least) / 2
    best = np.where(
        cost_without <= cost_with_a_fee, np.maximum(bound.free_over, bound.minimum), np.ceil(with_a_fee)
    )
    fill_to = np.where(bound.fee > 0, best, bound.minimum)
    is_paid_at_once = np.array([[not terms.credit[minimum.products].any()] for minimum in terms.minimums])
    smallest = np.where(is_paid_at_once, bound.minimum, fill_to)
    least_weekly_cost = np.minimum(cost_with_a_fee, cost_without)
    return Carriage(fill_to, purchases, holding, least_weekly_cost, smallest, bound.fee)


def break_orders(terms: Terms, arrival: Arrival, week: int, prices_of_cash: Numbers) -> Numbers:
    """(products with breaks, prices of cash): the least that is worth ordering, or 0 where no break pays.

    `prices_of_cash` has the same shape, or broadcasts to it.
    """
    breaks, books, rows = terms.breaks, terms.books, terms.breaks.products
    cost = books.cost[rows, None]
    usual = np.maximum(arrival.mean[rows], arrival.smallest_order[rows])
    weekly_sales = np.maximum(arrival.mean[rows] / arrival.cover[rows], _TINY)
    weeks_to_sell = np.minimum(terms.life[rows, None], arrival.outlet[rows] / weekly_sales)
    if not terms.trades_on:
        weeks_to_sell = np.minimum(weeks_to_sell, terms.weeks - week - terms.lead[rows, None])

    least = np.concatenate([np.zeros_like(breaks.orders[:1]), breaks.orders])
    size = np.maximum(least, usual)
    unit_cost = cost - np.concatenate([np.zeros_like(breaks.off[:1]), breaks.off.cumsum(axis=0)])
    carrying = CARRYING * cost * size / weekly_sales / 2
    unsold = np.clip(1 - weeks_to_sell * weekly_sales / size, 0, 1)
    tied_up = prices_of_cash * cost * (1 - usual / size)
    does_not_fit = np.where(least > arrival.most[rows], np.inf, 0)
    best = (unit_cost / np.maximum(1 - unsold, _TINY) + carrying + tied_up + does_not_fit).argmin(axis=0)
    return np.asarray(np.take_along_axis(least, best[None], axis=0)[0], dtype=terms.unit_type)
