"""What the simulated paths say of each week's money. Both simulators report it in the same way."""

from typing import NamedTuple

import numpy as np

from ..basics import Floats, Numbers
from ..model import CASH_BANDS, Books


class WeeklyMoney(NamedTuple):
    """As the fields of a `Simulation`."""

    cash_bands: tuple[tuple[float, ...], ...]
    takings: tuple[float, ...]
    paid: tuple[float, ...]


def weekly_money(books: Books[int] | Books[Numbers], cash: Numbers, money_in: Numbers) -> WeeklyMoney:
    """`cash` and `money_in` are (weeks, paths), in ticks."""
    weeks, paths = cash.shape
    opening = np.vstack([np.full(paths, books.cash), cash[:-1]])
    paid = opening + money_in - np.array(books.overhead[:weeks])[:, None] - cash

    has_failed = np.logical_or.accumulate(cash < 0)
    was_open = np.vstack([np.ones(paths, dtype=bool), ~has_failed[:-1]])
    # A failed shop buys nothing and sells off its stock, so its own balance would seem to recover.
    last_week_open = was_open.cumsum(axis=0) - 1
    balances = books.balance(np.take_along_axis(cash, last_week_open, axis=0))
    bands = np.quantile(balances, CASH_BANDS, axis=1).T

    def mean_while_open(ticks: Numbers) -> tuple[float, ...]:
        total: Floats = (books.money(ticks) * was_open).sum(axis=1)
        return tuple((total / np.maximum(was_open.sum(axis=1), 1)).tolist())

    return WeeklyMoney(tuple(map(tuple, bands.tolist())), mean_while_open(money_in), mean_while_open(paid))
