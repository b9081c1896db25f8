"""The weeks ahead in which cash may be tightest, and what a unit ordered today does to each.

An order hurts a coming week only by what it has not earned back by then. One more unit either sells in the week
of its arrival, or is left over:

    returns = price if it has arrived by then - cost if it has been paid for by then      when it sells
    tied    = cost if it has been paid for by then, times the chance that it stays        when it is left over

A unit that is left over *stays* unless it replaces one in a later order. A fast seller's soon does, and a slow
seller's does not. The same unit could be left out of any order until that week, so its charge is spread over them.
At a price of cash, the newsvendor's `under` rises by price * returns, and its `over` by price * tied. So one formula
covers lead times, credit, goods that spoil and slow sellers.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....basics import Floats, Ints, Numbers, compact
from ....forecast import DemandModel
from ..market.terms import Terms
from .leftovers import demand_between
from .newsvendor import LOGISTIC_SCALE, Arrival
from .order_sizes import break_orders

_WEEKS_PAST_ARRIVAL = 5
"""How far the rule looks beyond the longest lead time. Later weeks are better helped by later orders."""
_POOR_TRADE = 1.0
"""In standard deviations under the forecast: the run of trade in which a week counts as tight."""
_LEAST_SCALE = 1e-3
"""Of a tick. Known demand makes a week sure or hopeless, and nothing between."""
_TINY = 1e-9


class Charge(NamedTuple):
    """(products, 1): what a unit does to the cash at one moment."""

    returns: Numbers
    tied: Numbers


@dataclass(frozen=True)
class Pinch:
    """The end of one coming week, as seen from an earlier one. Arrays have an entry for each product."""

    week: int
    orders_until: int
    """How many weekly orders are placed by then, this one among them."""
    orders_paid: Numbers
    """(products, 1): how many of those are paid for by then."""
    charge: Charge
    scale: float
    """Of the logistic error in the balance then, at the usual level of trade."""
    bills: float
    other_trade: float
    takings: Numbers
    """From the week of arrival until then, at the usual level of trade."""
    cost_paid: Numbers
    """Of a unit in this order."""
    later_cost: Numbers
    later_units: Numbers
    """These two are of the later orders that are paid for by then, if no stock were left from this one."""
    until_then: Numbers
    """(products, 1): the demand by then that this order must meet, where it has to last more than a week."""
    lost_on_a_miss: Numbers
    """Of the cash, for each unit of that which is not met."""
    held_up: float
    """The takings that will still be on their way."""


def today(terms: Terms) -> Charge:
    """Before anything has sold."""
    cost = compact(terms.cost_now[:, None])
    return Charge(-cost, cost)


def pinches_of(terms: Terms, model: DemandModel, arrival: Arrival, week: int) -> list[Pinch]:
    """This week, and a few later ones."""
    last = min(week + (terms.lead + terms.every - 1).max() + _WEEKS_PAST_ARRIVAL, terms.weeks - 1)
    spreads = _spreads(terms, model, week, last)
    books = terms.books
    margin = [model.mean[each, :, 0] @ (terms.price_in(each) - books.cost) for each in range(week, last + 1)]
    flow = np.array(margin) + (terms.other_trade - books.overhead - terms.owed[:-1])[week : last + 1]
    aheads = _tightest(np.cumsum(flow) - _POOR_TRADE * spreads)
    # Today's cash is no check on what is bought on credit, so the week that pays for it must be.
    aheads = sorted({*aheads, *(min(credit, last - week) for credit in terms.usual_waits(week))})
    return [_pinch(terms, model, arrival, week, week + ahead, spreads[ahead]) for ahead in aheads]


def _tightest(poor_balance: Floats) -> list[int]:
    """In weeks ahead: this one, the lowest after it, and the deepest dip between those two."""
    if len(poor_balance) == 1:
        return [0]
    lowest = 1 + int(poor_balance[1:].argmin())
    if lowest == 1:
        return [0, lowest]
    straight = np.linspace(poor_balance[0], poor_balance[lowest], lowest + 1)
    dips = (poor_balance[: lowest + 1] - straight)[1:-1]
    return [0, 1 + int(dips.argmin()), lowest]


def _spreads(terms: Terms, model: DemandModel, week: int, last: int) -> Floats:
    """The standard deviation of the balance at the end of each week up to `last`.

    A surprise first moves the takings. Once the next order has made up for it, only its margin is left.
    """
    books, weeks = terms.books, slice(week, last + 1)
    mean, other_trade = model.mean[weeks, :, 0], terms.other_trade[weeks]
    takings, margin = mean @ books.price, mean @ (books.price - books.cost)
    swing = model.takings_swing[weeks, 0, 0]
    lasting = swing * model.shop_learning[weeks, 0, 0]
    in_its_week = swing * takings + model.footfall * other_trade
    afterwards = swing * margin + model.footfall * other_trade
    margin_so_far = np.cumsum(margin + other_trade)

    # Rows are the week of the balance, and columns the week of the surprise.
    margin_since = margin_so_far[:, None] - margin_so_far
    earlier_surprises = np.tril(afterwards + lasting * margin_since, k=-1)
    return np.asarray(np.sqrt(in_its_week**2 + (earlier_surprises**2).sum(axis=1)))


def _pinch(terms: Terms, model: DemandModel, arrival: Arrival, week: int, tight: int, spread: float) -> Pinch:
    books = terms.books
    is_the_end = tight == terms.weeks - 1 and not terms.trades_on
    wait = np.zeros_like(terms.credit) if is_the_end else terms.wait[week]
    rest = books.cost - terms.cost_now
    last_paid = np.where(terms.cost_now > 0, tight, tight - wait)
    orders_paid, orders_settled = (terms.rounds_between(week, last) for last in (last_paid, tight - wait))
    cost_paid = terms.cost_now + rest * (week + wait <= tight)
    arrives, cover = week + terms.lead, arrival.cover[:, 0].astype(int)
    has_sold = arrives + cover - 1 <= tight
    mean, spoil_chance = arrival.mean[:, 0], arrival.spoil_chance[:, 0]

    # Orders that arrive after the tight week are cut too, so only the earlier ones can be replaced.
    lump = books.smallest_order.copy()
    if len(terms.breaks.products):
        at_a_break = break_orders(terms, arrival, week, np.zeros(1))[:, 0]
        lump[terms.breaks.products] = np.maximum(lump[terms.breaks.products], at_a_break)
    pace = mean / (arrival.spread[:, 0] + lump / 2)
    replaceable = np.maximum(orders_paid - 1 - terms.lead // terms.every, 0)
    stays = np.exp(-pace * replaceable) / np.maximum(orders_paid, 1)
    if_it_keeps = (cost_paid - books.salvage * (is_the_end & (arrives <= tight))) * stays
    tied = spoil_chance * cost_paid + (1 - spoil_chance) * if_it_keeps
    price = _mean_price(terms, model, arrives, tight)
    returns = price * has_sold - cost_paid

    sold, bought = _usual_shares(arrival)
    on_sale = np.minimum(np.minimum(terms.life / terms.every, terms.most / np.maximum(mean, _TINY)), 1)
    later_arrivals = demand_between(
        terms,
        model,
        terms.next_round(week + 1) + terms.lead,
        terms.next_round(last_paid + 1) + terms.lead - 1,
    )
    is_now = terms.next_round(week) == week
    later_orders = np.maximum(orders_paid - is_now, 0)
    share_settled = np.maximum(orders_settled - is_now, 0) / np.maximum(later_orders, 1)
    later_cost = (terms.cost_now + rest * share_settled) * (later_orders > 0) * terms.reorder
    until_then = demand_between(terms, model, arrives, np.minimum(arrives + cover - 1, tight))
    still_late = slice(max(tight + 1 - terms.bank.late_weeks, week), tight + 1)
    return Pinch(
        week=tight,
        orders_until=tight - week + 1,
        orders_paid=compact(orders_paid[:, None]),
        charge=Charge(compact(returns[:, None]), compact(tied[:, None])),
        scale=max(LOGISTIC_SCALE * float(spread), _LEAST_SCALE),
        bills=float(sum(books.overhead[week : tight + 1])),
        other_trade=float(terms.other_trade[week : tight + 1].sum()),
        takings=compact(
            price * sold * on_sale * demand_between(terms, model, arrives, np.full_like(arrives, tight))
        ),
        cost_paid=compact(cost_paid),
        later_cost=compact(later_cost),
        later_units=compact(bought * on_sale * later_arrivals)[:, None],
        until_then=compact(until_then * ((cover > 1) | ~is_now))[:, None],
        lost_on_a_miss=compact((price - later_cost) * terms.reorder),
        held_up=terms.bank.late_share
        * float((model.mean[still_late, :, 0] @ books.price).sum())
        * (not is_the_end),
    )


def _usual_shares(arrival: Arrival) -> tuple[Floats, Floats]:
    """Of a week's demand, when ordering for profit alone: what is sold, and what is bought to sell or to spoil."""
    shelf = arrival.reorder(arrival.margin, arrival.over).level
    missed = arrival.missed(shelf, np.ones_like(shelf))
    mean = np.maximum(arrival.mean, _TINY)
    sold = mean - missed
    bought = sold + arrival.spoil_chance * np.maximum(shelf - sold, 0)
    return (sold / mean)[:, 0], (bought / mean)[:, 0]


def _mean_price(terms: Terms, model: DemandModel, first: Ints, last: int) -> Floats:
    """Of each product's demand from its `first` week to the `last`."""
    if len(terms.prices) == 1:
        return terms.books.price
    weeks = np.arange(last + 1)
    demand = model.mean[weeks, :, 0] * (weeks[:, None] >= first) + _TINY
    return np.asarray(np.average([terms.price_in(week) for week in range(last + 1)], axis=0, weights=demand))
