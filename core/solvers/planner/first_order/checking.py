"""Whether the SAA's order stands against the rule's, on paths that neither was fitted to."""

import math

from ....basics import Floats
from ..market.scoring import Scores
from .two_stage import Aim

_PROVEN = 2
"""In standard errors."""


def holds_up(own: Scores, rules: Scores, aim: Aim) -> bool:
    """Path for path. The SAA saves a few of its own paths even by luck, so only a proven gain in survival excuses
    a loss in profit or in earnings."""
    lasted = own.lasted.astype(float) - rules.lasted
    earned = (own.earned - rules.earned) / aim.weekly_margin
    served = own.served[-1] - rules.served[-1]
    if aim.spare_service is not None and served.mean() + _standard_error(served) < -aim.spare_service:
        return False
    if lasted.mean() > _PROVEN * _standard_error(lasted):
        return bool((earned + aim.staying_open * lasted).mean() >= 0)
    is_as_safe = lasted.mean() + _standard_error(lasted) >= 0
    return bool(is_as_safe and earned.mean() >= 0 and (own.profit - rules.profit).mean() >= 0)


def _standard_error(gains: Floats) -> float:
    return float(gains.std() / math.sqrt(len(gains)))
