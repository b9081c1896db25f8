"""The textbook rule for a whole shop: stock every product up to the same quantile of its demand.

    P(demand until the order's week of arrival is over <= level) = 1 - (1 - target) / weeks

That is the paper's (32) at Bonferroni's risk. It weighs no margin, waste or bill. It buys whole packs, makes up a
supplier's minimum, and is cut only by the cash in hand. It learns the level of trade as the planner's rule does.
"""

import numpy as np

from ..basics import Numbers
from .planner.market.trading import Shelves
from .planner.rule.buying import filled, in_packs, room_for, topped_up, within_limits
from .planner.rule.outlook import Outlook

_LEAST_RISK, _MOST_RISK = 1e-5, 0.5
_HALF_A_UNIT = 0.5
"""Demand comes in whole units, so n of them cover a smooth law up to n and a half."""


def weekly_quantile(target: float, weeks: int) -> float:
    return 1 - float(np.clip((1 - target) / weeks, _LEAST_RISK, _MOST_RISK))


class QuantileRule:
    """A `ShopRule`, for one run of weeks."""

    def __init__(self, outlook: Outlook, quantile: float) -> None:
        from scipy.special import ndtri

        self.outlook = outlook
        self.score = float(ndtri(quantile))
        self.level_of_trade = outlook.opening[0].level_of_trade

    def __call__(self, shelves: Shelves) -> Numbers:
        outlook, week, seen = self.outlook, shelves.week, shelves.last_week
        if seen is not None:
            self.level_of_trade = outlook.model.learn(week - 1, self.level_of_trade, seen.sold, seen.sold_out)
        position, _ = outlook.read(shelves, self.level_of_trade)
        terms, arrival = outlook.terms, outlook.arrival(week)

        skewed_score = self.score + arrival.skew * (self.score**2 - 1) / 6  # Cornish and Fisher's expansion
        level = (arrival.mean + arrival.spread * skewed_score) * arrival.may_order
        missing = level * position.level_of_trade - _HALF_A_UNIT - position.left
        orders = within_limits(arrival, position.left, in_packs(arrival, missing))
        if terms.minimums:
            bound = terms.bound
            as_wanted = orders[bound.products]
            value = bound.value(as_wanted)
            is_short = (value > 0) & (value < bound.minimum)
            made_up = filled(
                bound,
                bound.minimum,
                arrival.of(bound.products),
                as_wanted,
                missing[bound.products],
                room_for(arrival, position.left)[bound.products],
            )
            orders[bound.products] = np.where(is_short[bound.supplier], made_up, as_wanted)
        return topped_up(terms, np.zeros_like(orders), orders, np.maximum(position.cash, 0))
