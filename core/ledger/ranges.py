"""The ranges that Tideover states for a week, and how often what happened fell inside them."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Literal, NamedTuple

import numpy as np

from ..basics import HALF_PENNY, PENNY_DECIMALS, WEEK, Numbers
from ..forecast import DemandModel
from ..planning import assortment_of, other_week_until
from ..shop import Entry, Range, Shop
from .week_arithmetic import traded

RANGE_CHANCE = 0.8
"""A range should hold this share of weeks."""

_CELLS = 1_000_000
_FEWEST_PATHS, _MOST_PATHS = 200, 4_000

Measure = Literal["sales", "cash"]


class Judged(NamedTuple):
    week: date
    low: float
    high: float
    actual: float

    @property
    def verdict(self) -> Literal["under", "inside", "over"]:
        if self.actual < self.low - HALF_PENNY:
            return "under"
        return "over" if self.actual > self.high + HALF_PENNY else "inside"


def with_ranges(shop: Shop, entry: Entry) -> Entry:
    """For `shop`'s open week. They rest on the forecast and on the goods that came, and never on what was sold."""
    model = DemandModel.of(assortment_of(shop))
    this_week = replace(model, laws=tuple(weeks[:1] for weeks in model.laws), later=())
    paths = int(np.clip(_CELLS // len(entry.lines), _FEWEST_PATHS, _MOST_PATHS))
    demand, trade = this_week.sample(paths, seed=(0,))
    sold = np.minimum(demand[0].T, [line.shelf for line in entry.lines]).astype(np.int64)
    other = other_week_until(shop, shop.start + WEEK)
    usual_other = (other.margin + other.tax) * shop.week_left
    books, end = traded(entry.replace(other_trade=0, other_tax=0), sold)
    return entry.replace(
        sales_range=_range(sold @ np.array([line.price for line in entry.lines])),
        cash_range=_range(books.balance(end.cash) + usual_other * trade[0]),
    )


def _range(amounts: Numbers) -> Range:
    tail = (1 - RANGE_CHANCE) / 2
    low, high = np.quantile(amounts, [tail, 1 - tail]).round(PENNY_DECIMALS).tolist()
    return Range(low=low, high=high)


def judged(log: Sequence[Entry], measure: Measure) -> list[Judged]:
    """The weeks that had a range. A balance counts only if the owner gave it."""
    weeks = []
    for entry in log:
        stated, actual = entry.sales_range, entry.takings
        if measure == "cash":
            stated = entry.cash_range if entry.cash_checked else None
            actual = entry.cash
        if stated and not entry.shut:
            weeks.append(Judged(entry.start, stated.low, stated.high, round(actual, PENNY_DECIMALS)))
    return weeks
