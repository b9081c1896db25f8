"""From what the rule wants to what can be bought: whole packs, suppliers' minimums, and the cash."""

import numpy as np

from ....basics import Floats, Numbers, compact
from ..market.invoices import paid_now
from ..market.scoring import CARRYING
from ..market.terms import Bound, Terms
from .newsvendor import Arrival

_FILLING_ROUNDS = 2
_NO_PACE = 1e-9


def in_packs(arrival: Arrival, missing: Numbers) -> Numbers:
    """The least that the supplier sells of at least `missing` units."""
    orders = np.maximum(missing, 0, dtype=arrival.pack.dtype)
    if arrival.has_packs:
        orders /= arrival.pack
        np.ceil(orders, out=orders)
        orders *= arrival.pack
    else:
        np.ceil(orders, out=orders)
    if arrival.has_least_orders:
        np.maximum(orders, arrival.smallest_order * (orders > 0), out=orders)
    return np.asarray(orders)


def room_for(arrival: Arrival, left: Numbers) -> Numbers:
    """The largest order that keeps the shelf within the owner's most."""
    room = np.floor((arrival.most - left) / arrival.pack) * arrival.pack
    return np.where(room >= arrival.smallest_order, room, 0)


def within_limits(arrival: Arrival, left: Numbers, orders: Numbers) -> Numbers:
    """Where whole packs cannot keep to both, the most goes before the least."""
    return np.asarray(
        np.minimum(
            np.maximum(orders, in_packs(arrival, (arrival.least - left) * (arrival.least > 0))),
            room_for(arrival, left),
        )
    )


def filled(
    bound: Bound,
    value: Floats,
    own: Arrival,
    orders: Numbers,
    missing: Numbers,
    room: Numbers | float = np.inf,
) -> Numbers:
    """Each supplier's `orders`, made up to its `value` with what will sell soonest.

    Each product gets the same number of days' sales on top of what it is `missing`, so one that is
    overstocked or never sells gets nothing. The rest goes to the product that another pack overstocks least.
    No order passes its `room`, and a supplier whose minimum cannot then be reached gets nothing.
    """
    # Goods that spoil count as selling so slowly that carrying them would cost as much as their waste.
    pace = own.mean * own.may_order * (1 - own.spoil_chance + CARRYING * own.spoil_chance)
    weekly_value = bound.value(pace)
    weeks_for_a_tick = np.divide(1, weekly_value, out=np.zeros_like(weekly_value), where=weekly_value > 0)
    # Rounding to the nearest pack keeps a slow seller's large pack out, unless half of it is wanted.
    wanted = missing - own.smallest_order / 2
    for _ in range(_FILLING_ROUNDS):
        gap = np.maximum(value - bound.value(orders), 0)
        wanted += compact(gap * weeks_for_a_tick)[bound.supplier] * pace
        orders = np.minimum(np.maximum(orders, in_packs(own, wanted) * (pace > 0)), room)
    gap = np.maximum(value - bound.value(orders), 0)
    completed = in_packs(own, orders + np.ceil(gap[bound.supplier] / bound.cost))
    weeks_to_sell = (completed - missing) / np.maximum(pace, _NO_PACE)
    can_complete = (pace > 0) & (completed <= room)
    soonest = bound.row_of_least(np.where(can_complete, weeks_to_sell, np.inf))
    completed = np.where(can_complete, completed, orders)
    np.put_along_axis(orders, soonest, np.take_along_axis(completed, soonest, axis=0), axis=0)
    return np.asarray(orders * (bound.value(orders) >= bound.minimum)[bound.supplier])


def topped_up(terms: Terms, least: Numbers, most: Numbers, cash: Floats) -> Numbers:
    """From `least`, which the cash covers, towards `most`. The best mark-ups are bought first."""
    books = terms.books
    more = np.maximum(most - least, 0)
    spend = (more * terms.cost_now[:, None])[terms.by_markup]
    spent_before = np.empty_like(spend)
    spent_before[terms.by_markup] = np.cumsum(spend, axis=0) - spend
    spare = np.maximum(cash - paid_now(terms, least) - spent_before, 0)
    on_credit = terms.cost_now[:, None] == 0
    affordable = (
        np.floor(spare / np.where(on_credit, 1, (terms.cost_now * books.pack)[:, None])) * books.pack[:, None]
    )
    orders = least + np.where(on_credit, more, np.minimum(more, affordable))
    orders *= orders >= books.smallest_order[:, None]
    if terms.minimums:
        bound = terms.bound
        reached = bound.value(orders[bound.products]) >= bound.minimum
        orders[bound.products] *= reached[bound.supplier]
    if terms.has_fees or len(terms.breaks.products):  # the change may not cover a fee that it brings on
        return np.where(paid_now(terms, orders) <= cash, orders, least)
    return np.asarray(orders)
