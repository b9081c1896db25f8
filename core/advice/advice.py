"""What `recommend` returns."""

from dataclasses import dataclass, field
from typing import Literal

from ..model import OrderSource, Outcome, Rule, SampledSolve, ServiceField, Trade
from ..solvers import ShopPlan
from .settings import Method

Situation = Literal["met", "costly", "guarded", "unreachable"]
"""The target is met; met at over a point of survival; reachable only past the guard; or out of reach."""

NOTABLE_SACRIFICE = 0.01
EVEN_ODDS = 0.5

_NOISE_DECIMALS = 12


@dataclass(frozen=True, kw_only=True)
class Advice(Outcome):
    """One order, with the profit, survival and service of following the advice in every week."""

    orders: tuple[int, ...]
    """Units for each product, in the problem's order. `order` is their sum."""
    spend: float = 0.0
    paid_now: float = 0.0
    """`spend` is the cost of the goods, and this what leaves the bank with the order, delivery fees included."""
    method: Method
    trade: Trade = "steady"
    planned: bool = False
    """Whether the planner gave this advice. `source` cannot tell, since the paper's models have an SAA too."""
    source: OrderSource = "exact solver"
    measure: ServiceField = "service"
    """What `target` and `best_service` are in."""
    target: float
    """With "auto", the service that was reached."""
    target_met: bool
    situation: Situation
    baseline: Outcome
    """Archibald's rule: survival alone."""
    at_target: Outcome | None
    """The best rule found that meets the target, whatever it costs."""
    at_auto: Outcome | None = None
    """What "auto" gives, where the planner was asked for a numbered target."""
    survival_bound: float | None
    """From the exact solver: no rule that meets the target survives more often. It is proven where the baseline
    is exact. From the planner: the chance of lasting with perfect foresight, on the same paths.
    """
    best_service: float | None
    """The highest service within reach, given when the target is not met."""
    saa: SampledSolve | None
    scenario: SampledSolve | None = None
    lot: int
    """The largest step between the stock levels that the solver weighed."""
    too_late: tuple[float, ...] = ()
    """For each product, the chance of a stock-out before today's order can arrive. Service leaves those out."""
    held_back: tuple[int, ...] = ()
    """For each product, how many more units the rule would order with no worry about cash."""
    saving_for: int | None = None
    """The week, from 0, for whose sake goods are held back. None if none are, or only for want of cash today."""
    rule: Rule | ShopPlan | None = field(compare=False, repr=False)
    """The orders for all weeks, to pass to `simulate`. The paper's sampled models alone give none."""
    seconds: float = field(default=0.0, compare=False)

    @property
    def sacrifice(self) -> float:
        """The survival given up against the baseline."""
        return self.baseline.survival - self.survival

    @property
    def likely_to_fail(self) -> bool:
        return self.baseline.survival < EVEN_ODDS

    @property
    def within_saa_range(self) -> bool | None:
        if self.saa is None or self.saa.order_min is None or self.saa.order_max is None:
            return None
        return self.saa.order_min <= self.order <= self.saa.order_max


def situation_of(baseline: Outcome, at_target: Outcome | None, max_sacrifice: float) -> Situation:
    """The guard: a target is pursued only if that costs at most `max_sacrifice` of survival."""
    if at_target is None:
        return "unreachable"
    sacrifice = round(baseline.survival - at_target.survival, _NOISE_DECIMALS)
    if sacrifice > max_sacrifice:
        return "guarded"
    return "costly" if sacrifice > NOTABLE_SACRIFICE else "met"
