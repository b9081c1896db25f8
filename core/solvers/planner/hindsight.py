"""The chance of lasting with perfect foresight, instant delivery, and no packs or minimums.

Such a shop buys just each week's shortfall, the best mark-ups first if cash is short, and may leave a
supplier's bill until the week's takings are in. No ordering has more cash in any week of any path.
"""

from dataclasses import replace

import numpy as np

from ...forecast import Paths
from ...model import Flags, Floats
from .terms import Terms
from .trading import Shelves, trade_weeks

_ROUNDING = 0.5
"""Of a tick. Fractions of a unit make the cash inexact, and no real balance lies between two ticks."""


def lasts_with_hindsight(terms: Terms, paths: Paths) -> Flags:
    def just_enough(shelves: Shelves) -> Floats:
        shortfall = np.maximum(paths.demand[shelves.week] - shelves.stock, 0)
        spend = (shortfall * terms.cost_now[:, None])[terms.by_markup]
        spent_before = np.empty_like(spend)
        spent_before[terms.by_markup] = np.cumsum(spend, axis=0) - spend
        affordable = np.maximum(shelves.cash - spent_before, 0) / terms.books.cost[:, None]
        return np.asarray(np.where(terms.credit[:, None] > 0, shortfall, np.minimum(shortfall, affordable)))

    books = replace(terms.books, cash=terms.books.cash + _ROUNDING)  # type: ignore[arg-type]
    at_once = replace(terms, books=books, lead=np.zeros_like(terms.lead), unit_type=np.float64)
    closing_cash = [traded.cash for traded in trade_weeks(at_once, just_enough, paths)]
    return np.asarray(np.min(closing_cash, axis=0) >= 0)
