"""A shop's past sales as arrays: what was imported, and the weeks closed since."""

from collections import defaultdict
from datetime import date
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..forecast import LEAST_WEEKS, Fit, fit
from ..model import Flags, Floats
from .document import WEEK, Figures, History, Shop
from .entries import Line

_WEEKS_USED, _WEEKS_A_YEAR = 312, 52.1775

Sold = tuple[tuple[date, float, bool], ...]
"""Weeks that the owner has recorded: the first day, the units, and whether they sold out."""


class Past(NamedTuple):
    """(products, weeks), up to last week, for the products that have a history."""

    names: list[str]
    sales: Floats
    sold_out: Flags
    days: list[list[date]]
    fitted: Fit


def past_of(shop: Figures) -> Past | None:
    log = recorded(shop)
    known = tuple(
        (
            product.name,
            product.history,
            tuple((day, line.sold, line.sold_out) for day, line in log[product.name]),
        )
        for product in shop.products
        if product.history
    )
    return _past(known, shop.start) if known else None


def recorded(shop: Figures) -> dict[str, list[tuple[date, Line]]]:
    """Each product's closed weeks."""
    found = defaultdict(list)
    for entry in shop.log if isinstance(shop, Shop) else ():
        for line in entry.lines:
            found[line.product].append((entry.start, line))
    return found


@lru_cache(maxsize=4)
def _past(known: tuple[tuple[str, History, Sold], ...], start: date) -> Past:
    sales = np.full((len(known), _WEEKS_USED), np.nan)
    sold_out, days = np.zeros(sales.shape, dtype=bool), []
    for row, (_, history, sold) in enumerate(known):
        first = round((history.first - start) / WEEK)
        shift = _shift(first, history, min([round((day - start) / WEEK) for day, _, _ in sold], default=0))
        weeks = {first + shift + n: (units, n in history.sold_out) for n, units in enumerate(history.units)}
        # By week, so that one which is both imported and recorded counts once, as it was recorded.
        weeks |= {round((day - start) / WEEK): (units, out) for day, units, out in sold}
        for week, (units, out) in weeks.items():
            if -_WEEKS_USED <= week < 0 and units is not None:
                sales[row, week], sold_out[row, week] = units, out
        last = first + shift + len(history.units)
        days.append([start + (week - shift * (week < last)) * WEEK for week in range(-_WEEKS_USED, 0)])
    used = slice(int(np.argmax(~np.isnan(sales).all(axis=0))), None)
    sales, sold_out = sales[:, used], sold_out[:, used]
    return Past(
        [name for name, _, _ in known], sales, sold_out, [row[used] for row in days], fit(sales, sold_out)
    )


def _shift(first: int, history: History, next_known: int) -> int:
    """Old sales move up by whole years, which keeps their seasons. Sales dated ahead of the shop move back."""
    end = first + len(history.units)
    if sum(units is not None for units in history.units[: max(0, -first)]) < LEAST_WEEKS:
        return min(0, -end)
    return round(max(0, (next_known - end) // _WEEKS_A_YEAR) * _WEEKS_A_YEAR)
