"""From what the rule wants to what can be bought: whole packs, suppliers' minimums, and the cash."""

import numpy as np

from ...model import Floats, Numbers
from .newsvendor import Arrival
from .scoring import CARRYING
from .terms import Bound, Terms

_FILLING_ROUNDS = 2
_NEVER = 1e30


def in_packs(arrival: Arrival, missing: Numbers) -> Floats:
    """The least that the supplier sells of at least `missing` units."""
    orders = np.ceil(np.maximum(missing, 0) / arrival.pack).astype(float) * arrival.pack
    if (arrival.smallest_order > arrival.pack).any():
        return np.asarray(np.maximum(orders, arrival.smallest_order * (orders > 0)))
    return np.asarray(orders)


def filled(bound: Bound, own: Arrival, orders: Floats, missing: Numbers) -> Floats:
    """Each supplier's `orders`, made up to its minimum with what will sell soonest.

    Each product gets the same number of days' sales on top of what it is `missing`, so one that is
    overstocked or never sells gets nothing. The rest goes to the product that another pack overstocks least.
    """
    # Goods that spoil count as selling so slowly that carrying them would cost as much as their waste.
    pace = own.mean * (1 - own.spoil_chance + CARRYING * own.spoil_chance)
    weekly_value = bound.value(pace)
    extra_weeks = np.zeros((len(weekly_value), orders.shape[1]))
    for _ in range(_FILLING_ROUNDS):
        gap = np.maximum(bound.minimum - bound.value(orders), 0)
        extra_weeks += gap / np.where(weekly_value > 0, weekly_value, _NEVER)
        # Rounding to the nearest pack keeps a slow seller's large pack out, unless half of it is wanted.
        more = in_packs(own, missing + extra_weeks[bound.supplier] * pace - own.smallest_order / 2)
        orders = np.maximum(orders, more * (pace > 0))
    gap = np.maximum(bound.minimum - bound.value(orders), 0)
    completed = in_packs(own, orders + np.ceil(gap[bound.supplier] / bound.cost))
    weeks_to_sell = np.where(pace > 0, (completed - missing) / np.maximum(pace, 1 / _NEVER), np.inf)
    row = np.arange(len(orders))[:, None]
    as_soon_as_any = weeks_to_sell == bound.least(weeks_to_sell)
    soonest = row == bound.least(np.where(as_soon_as_any, row, len(orders)))
    return np.asarray(np.where(soonest, completed, orders) * (weekly_value > 0)[bound.supplier])


def within_cash(terms: Terms, orders: Floats, cash: Floats) -> Floats:
    """Cuts `orders` to the cash. The best mark-ups are bought first, and goods on credit are never cut."""
    short = np.flatnonzero(terms.cost_now @ orders > cash)
    if not short.size:
        return orders
    books = terms.books
    wanted = orders[:, short]
    spend = (wanted * terms.cost_now[:, None])[terms.by_markup]
    spent_before = np.empty_like(spend)
    spent_before[terms.by_markup] = np.cumsum(spend, axis=0) - spend
    packs = np.floor(np.maximum(cash[short] - spent_before, 0) / (books.cost * books.pack)[:, None])
    cut = np.where(terms.credit[:, None] > 0, wanted, np.minimum(wanted, packs * books.pack[:, None]))
    cut *= cut >= books.smallest_order[:, None]
    if terms.minimums:
        bound = terms.bound
        reached = bound.value(cut[bound.products]) >= bound.minimum
        cut[bound.products] *= reached[bound.supplier]
    orders = orders.copy()
    orders[:, short] = cut
    return orders
