"""Lines that have stopped selling for a reason that only the owner knows, and what their answer does to the shop."""

from collections.abc import Collection
from datetime import date
from typing import NamedTuple

import numpy as np

from ..forecast import QUARTER
from ..planning import past_of
from ..shop import Figures, Shop, TakenAs
from .edit import changed
from .histories import ruled_on

_LONGEST_ASKED = 26
"""In weeks. A line that has sold nothing for longer is taken to have died, since a large range has many such."""


class StoppedLine(NamedTuple):
    name: str
    weeks: list[date]
    """Those without sales, by the dates of the sales themselves."""
    usual: float
    """Units a week, before them."""


def stopped_lines(shop: Figures) -> list[StoppedLine]:
    """The largest takings first. One that had stock through the last closed week is known not to be out of it."""
    past = past_of(shop)
    if past is None:
        return []
    last_week = shop.log[-1].lines if isinstance(shop, Shop) and shop.log else ()
    in_stock = {line.product for line in last_week if line.opening and not line.sold_out}
    lengths = past.fitted.unexplained.sum(axis=1)
    lines = []
    for row in np.flatnonzero((lengths > 0) & (lengths <= _LONGEST_ASKED)).tolist():
        if past.names[row] not in in_stock:
            weeks, days = np.flatnonzero(past.fitted.unexplained[row]).tolist(), past.days(row)
            before = past.fitted.demand[row, : weeks[0]]
            usual = float(before[~np.isnan(before)][-QUARTER:].mean())
            lines.append(StoppedLine(past.names[row], [days[week] for week in weeks], usual))
    prices = {product.name: product.price for product in shop.products}
    return sorted(lines, key=lambda line: -line.usual * prices[line.name])


def with_stops_ruled(shop: Shop, names: Collection[str], taken_as: TakenAs) -> Shop:
    """A line that nobody asks for any more is ruled "ordinary": its weeks without sales are the new level."""
    named = set(names)
    weeks = {line.name: line.weeks for line in stopped_lines(shop) if line.name in named}
    products = [
        product.replace(history=ruled_on(product.history, weeks[product.name], taken_as))
        if product.history and product.name in weeks
        else product
        for product in shop.products
    ]
    return changed(shop, {("products",): products})
