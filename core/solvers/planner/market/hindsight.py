"""The chance of lasting with perfect foresight, instant delivery, and no packs, minimums, rounds or fees.

Such a shop buys just each week's shortfall, the best mark-ups first if cash is short, and may leave a
supplier's bill until the week's takings are in. It pays the lowest price, and waits for no takings.
No ordering has more cash in any week of any path.
"""

from dataclasses import replace

import numpy as np

from ....basics import Flags, Floats
from ....forecast import Paths
from .terms import NO_BREAKS, Terms
from .trading import Shelves, trade_weeks

_ROUNDING = 0.5
"""Of a tick. Fractions of a unit make the cash inexact, and no real balance lies between two ticks."""


def lasts_with_hindsight(terms: Terms, paths: Paths) -> Flags:
    def just_enough(shelves: Shelves) -> Floats:
        shortfall = np.maximum(paths.demand[shelves.week] - shelves.stock, 0)
        shortfall *= (terms.reorder & (terms.price_in(shelves.week) > cost_now))[:, None]
        spend = (shortfall * cost_now[:, None])[terms.by_markup]
        spent_before = np.empty_like(spend)
        spent_before[terms.by_markup] = np.cumsum(spend, axis=0) - spend
        on_credit = cost_now[:, None] == 0
        affordable = np.maximum(shelves.cash - spent_before, 0) / np.where(on_credit, 1, cost_now[:, None])
        return np.asarray(np.where(on_credit, shortfall, np.minimum(shortfall, affordable)))

    cost, cost_now = terms.lowest_cost
    at_once = replace(
        terms,
        books=replace(terms.books, cash=terms.books.cash + _ROUNDING, cost=cost),  # type: ignore[arg-type]
        lead=np.zeros_like(terms.lead),
        cost_now=cost_now,
        breaks=NO_BREAKS,
        minimums=(),
        bank=terms.bank._replace(late_share=0),
        unit_type=np.float64,
    )
    closing_cash = [traded.cash for traded in trade_weeks(at_once, just_enough, paths)]
    return np.asarray(np.min(closing_cash, axis=0) >= 0)
