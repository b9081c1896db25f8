"""A recent rise that only the owner can explain, and what their answer does to the shop."""

from datetime import date
from typing import NamedTuple

import numpy as np

from ..basics import WEEK, Floats
from ..forecast import NO_FEAST, QUARTER, Rise, recent_rise
from ..planning import Past, past_of
from ..shop import Figures, Shop, TakenAs
from .edit import changed
from .histories import ruled_on

_RISEN = 1.1
"""Times a product's own usual sales."""


class OpenRise(NamedTuple):
    first: date
    last: date
    """Both by the dates of the sales themselves."""
    times: float
    feast: str
    """The one that it is taken for. Empty if it is taken for a new level."""
    has_ended: bool


def open_rise(shop: Figures) -> OpenRise | None:
    past = past_of(shop)
    rise = _rise_in(shop, past) if past else None
    if past is None or rise is None:
        return None
    days = past.days(_risen(past, rise)[0])
    last = days[rise.weeks[-1]] + WEEK - date.resolution
    later = past.sales[:, rise.weeks.stop :]
    return OpenRise(days[rise.weeks[0]], last, rise.times, rise.feast, bool(np.isfinite(later).any()))


def with_rise_ruled(shop: Shop, taken_as: TakenAs) -> Shop:
    """Rules on all its weeks, for each product that rose."""
    past = past_of(shop)
    rise = _rise_in(shop, past) if past else None
    if past is None or rise is None:
        return shop
    rows = {past.names[row]: row for row in _risen(past, rise)}
    products = []
    for product in shop.products:
        if product.history and product.name in rows:
            weeks = past.days(rows[product.name])[rise.weeks.start : rise.weeks.stop]
            product = product.replace(history=ruled_on(product.history, weeks, taken_as))
        products.append(product)
    return changed(shop, {("products",): products})


def _rise_in(shop: Figures, past: Past) -> Rise | None:
    prices = np.array([product.price for product in shop.products if product.history])
    return recent_rise(past.fitted, prices, past.observed.ruled)


def _risen(past: Past, rise: Rise) -> list[int]:
    """The rows that sold clearly more than in the quarter before, or whose weeks were put down to a feast."""
    demand, first = past.fitted.demand, rise.weeks.start
    before = _weekly(demand[:, max(first - QUARTER, 0) : first])
    rose = _weekly(demand[:, rise.weeks]) > _RISEN * before
    rose |= (past.fitted.feasts[:, rise.weeks] != NO_FEAST).any(axis=1)
    return np.flatnonzero(rose).tolist() or list(range(len(demand)))


def _weekly(demand: Floats) -> Floats:
    known = np.isfinite(demand).sum(axis=1)
    return np.asarray(np.nansum(demand, axis=1) / np.maximum(known, 1))
