"""What a plan is expected to order in each coming week, and the stock that it leaves."""

from typing import NamedTuple

import numpy as np

from ...basics import Floats, checkpoint
from ..cache import remembered
from ..sampling import JUDGING
from .market.invoices import line_costs
from .market.trading import trade_weeks
from .plan import ShopPlan, batches, outlook_of, paths_for
from .rule.shop_rule import Follower, ShopsRule

_WORK = 1_000_000
_PATHS = (16, 400)
"""Every product is traded, since a miniature has no orders for most. A large shop's sums need few paths."""


class Buying(NamedTuple):
    """(weeks, products): means over the paths that are open as the week begins. They end where none is."""

    units: Floats
    cost: Floats
    """Of the goods, after price breaks."""
    stock: Floats
    """Units at the week's end."""
    paths: int


@remembered
def expected_buying(plan: ShopPlan) -> Buying:
    outlook = outlook_of(plan.shop)
    terms, rule = outlook.terms, ShopsRule(outlook, plan.dials)
    paths = paths_for(outlook.model, _WORK, _PATHS)
    sums, still_open = np.zeros((3, terms.weeks, terms.products)), np.zeros(terms.weeks)
    for batch in batches(outlook.model, paths, 0, JUDGING):
        owner = Follower(rule, np.array(plan.orders, dtype=float))
        for week, traded in enumerate(trade_weeks(terms, owner, batch)):
            checkpoint()
            cost = terms.books.money(line_costs(terms, traded.orders)[0])
            for total, figure in zip(sums, (traded.orders, cost, traded.stock), strict=True):
                total[week] += figure[:, traded.was_open].sum(axis=1, dtype=float)
            still_open[week] += traded.was_open.sum()
    weeks = min(np.count_nonzero(still_open), plan.shop.weeks)
    units, cost, stock = sums[:, :weeks] / still_open[:weeks, None]
    return Buying(units, cost, stock, paths)
