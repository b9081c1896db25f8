"""What `recommend` returns."""

from dataclasses import dataclass, field
from typing import Any, Literal

from ..model import Outcome, SampledSolve
from .settings import Method

Situation = Literal["met", "costly", "guarded", "unreachable"]
"""The target is met; met at over a point of survival; reachable only past the guard; or out of reach."""

NOTABLE_SACRIFICE = 0.01


@dataclass(frozen=True, kw_only=True)
class Advice(Outcome):
    """One order, with the survival and service of following the advice in every week."""

    spend: float
    paid_now: float
    """The part of `spend` that is not on credit."""
    orders: tuple[int, ...]
    """Units for each product, in the problem's order. `order` is their sum."""
    method: Method
    target: float
    target_met: bool
    situation: Situation
    baseline: Outcome
    """Archibald's rule: survival alone."""
    at_target: Outcome | None
    """The best rule found that meets the target, whatever it costs."""
    survival_bound: float | None
    """No rule that meets the target survives more often. It is proven where the baseline is exact.

    The planner gives none.
    """
    best_service: float | None
    """The highest service within reach, given when the target is not met."""
    saa: SampledSolve | None
    scenario: SampledSolve | None = None
    lot: int
    """The largest step between the stock levels that the solver weighed."""
    too_late: tuple[float, ...] = ()
    """For each product, the chance of a stock-out before today's order can arrive. Service leaves those out."""
    rule: Any = field(compare=False, repr=False)
    """The orders for all weeks, to pass to `simulate`. A sampled model gives none."""
    seconds: float = field(compare=False)

    @property
    def planned(self) -> bool:
        """Whether the order came from the planner's simulation, and not from the exact solver."""
        return self.saa is None

    @property
    def sacrifice(self) -> float:
        """The survival given up against the baseline."""
        return self.baseline.survival - self.survival

    @property
    def likely_to_fail(self) -> bool:
        return self.baseline.survival < 0.5

    @property
    def within_saa_range(self) -> bool | None:
        if self.saa is None or self.saa.order_min is None or self.saa.order_max is None:
            return None
        return self.saa.order_min <= self.order <= self.saa.order_max
