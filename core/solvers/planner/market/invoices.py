"""What orders cost, on any number of paths, and when that is paid. Each amount is a whole number of ticks."""

from collections.abc import Iterator

import numpy as np

from ....basics import Floats, Numbers
from .terms import Terms


def discounts(terms: Terms, orders: Numbers) -> tuple[Floats, Floats]:
    """(products with breaks, paths): what they take off the cost in all, and off the part that is paid now."""
    breaks = terms.breaks
    units = orders[breaks.products]
    reached = units >= breaks.units
    return units * (breaks.off * reached).sum(axis=0), units * (breaks.off_now * reached).sum(axis=0)


def line_costs(terms: Terms, orders: Numbers) -> tuple[Floats, Floats]:
    """(products, paths): each line's cost in all, and the part of that which is paid now."""
    goods, now = terms.books.cost[:, None] * orders, terms.cost_now[:, None] * orders
    off, off_now = discounts(terms, orders)
    goods[terms.breaks.products] -= off
    now[terms.breaks.products] -= off_now
    return goods, now


def fees(terms: Terms, orders: Numbers) -> Floats:
    """(suppliers among the minimums, paths)"""
    bound = terms.bound
    value = bound.members_list_cost @ orders[bound.products]
    if len(terms.breaks.products):
        value -= bound.members_with_breaks @ discounts(terms, orders)[0]
    return np.asarray(bound.fee * ((value > 0) & (value < bound.free_over)))


def paid_now(terms: Terms, orders: Numbers) -> Floats:
    """(paths,): what leaves the bank with the order."""
    paid = terms.cost_now @ orders
    if len(terms.breaks.products):
        paid -= discounts(terms, orders)[1].sum(axis=0)
    if terms.has_fees:
        paid += terms.bound.fee_is_paid_now @ fees(terms, orders)
    return np.asarray(paid)


def payments(terms: Terms, week: int, orders: Numbers) -> Iterator[tuple[int, Floats]]:
    """Each week that pays for some of these orders, and how much on each path."""
    yield week, paid_now(terms, orders)
    if len(terms.breaks.products):
        off, off_now = discounts(terms, orders)
    for wait, cost in terms.cost_later(week).items():
        paid = cost @ orders
        if len(terms.breaks.products):
            paid -= (terms.wait[week, terms.breaks.products] == wait) @ (off - off_now)
        yield terms.paid_in(week, wait), paid
    if terms.has_fees and not terms.bound.fee_is_paid_now.all():
        for minimum, fee in zip(terms.minimums, fees(terms, orders), strict=True):
            if minimum.fee and not minimum.fee_is_paid_now:
                yield terms.fee_paid_in(week, minimum), fee
