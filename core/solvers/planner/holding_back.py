"""What this week's order leaves out for the sake of cash."""

import numpy as np

from .market.scoring import ShopSimulation
from .rule.dials import Dials
from .rule.ladder import FOR_PROFIT, Ladder
from .rule.shop_rule import ShopsRule

_SAFE = 0.99


def held_back(rule: ShopsRule, outcome: ShopSimulation) -> tuple[tuple[int, ...], int | None]:
    """What the rule would add with no worry about cash, and the week to blame. A cut for profit does not count."""
    dials, week = rule.dials, rule.saving_for()
    is_lean_for_safety = week is not None or outcome.survival < _SAFE
    carefree = Dials(np.maximum(dials.fullness, 0)) if is_lean_for_safety else dials
    wanted = Ladder(rule.outlook, carefree, week=0).opening_orders(FOR_PROFIT)[:, 0]
    kept_back = np.maximum(wanted - rule.first_orders(), 0)
    if week is None and is_lean_for_safety and not rule.opening_decision.is_cut.any():
        week = outcome.riskiest_week
    return tuple(int(units) for units in kept_back), week if kept_back.any() else None
