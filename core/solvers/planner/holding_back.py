"""What this week's order leaves out for the sake of cash."""

import numpy as np

from .market.scoring import ShopSimulation
from .rule.ladder import FOR_PROFIT, Dials, Ladder
from .rule.shop_rule import ShopsRule
from .tuning import AUTO_SACRIFICE


def held_back(rule: ShopsRule, outcome: ShopSimulation) -> tuple[tuple[int, ...], int | None]:
    """What the rule would add with no worry about cash, and the week to blame. A cut for profit does not count."""
    dials, week = rule.dials, rule.saving_for()
    is_lean_for_safety = dials.goodwill < 1 and (week is not None or outcome.survival < 1 - AUTO_SACRIFICE)
    carefree = Ladder(rule.outlook, Dials() if is_lean_for_safety else dials, week=0).opening_orders(
        FOR_PROFIT
    )
    kept_back = np.maximum(carefree[:, 0] - np.maximum(outcome.orders, rule.first_orders()), 0)
    if week is None and is_lean_for_safety and not rule.opening_decision.cut.any():
        week = outcome.riskiest_week
    return tuple(int(units) for units in kept_back), week if kept_back.any() else None
