"""From priced solves to the rule for a target, its bound, and the trade-off curve.

Each price on service gives one corner of the curve. Where two corners lie on either side of a goal, the
price at which they are worth the same finds a corner between them, if there is one.

Searches share solves through the cache, but each looks only at the corners it asked for itself. An
answer therefore never depends on what was solved before it.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...model import Outcome, Problem, Progress, silent
from ..cache import remembered
from ..simulation import DEFAULT_PATHS, simulate_product
from .bellman import SERVICE, SURVIVAL, VALUE, Aim, Solve, solve
from .grid import grid_of
from .policy import Plan

TOP_PRICE = 1e6
"""Its corner is within a millionth of the best service of all."""

_LEAN = 1e-4
_NOISE = 1e-12
_WORTH_A_SWAP = 5e-4  # a smaller gain does not justify a first order far from the lean one
_MOST_STEPS = 14
_LOST_TO_LOTS = 0.002


@dataclass(frozen=True, eq=False)
class Choice:
    """A first order, and a solve's levels for the later weeks."""

    solved: Solve
    index: int

    @property
    def price(self) -> float:
        return self.solved.aim.price

    @property
    def order(self) -> int:
        return int(self.solved.orders[self.index])

    @property
    def value(self) -> float:
        return float(self.solved.figures[VALUE, self.index])

    @property
    def survival(self) -> float:
        return float(self.solved.figures[SURVIVAL, self.index])

    @property
    def service(self) -> float:
        return float(self.solved.figures[SERVICE, self.index])


class Search:
    def __init__(self, problem: Problem, *, force_lots: bool = False, progress: Progress = silent) -> None:
        self.problem = problem.replace(service=0)  # so that all targets share their solves
        self.force_lots, self.progress, self.asked = force_lots, progress, 0
        self.grid = grid_of(self.problem, force_lots)
        self.lot = self.grid.lot
        self.lean = _LEAN / max(1, sum(week.mean for week in problem.demand))

    def best(self, aim: Aim) -> Choice:
        self.progress(1 - 0.88**self.asked)  # how many solves a search takes is not known in advance
        self.asked += 1
        solved = solve(self.problem, aim, self.force_lots)
        return Choice(solved, solved.best)

    def baseline(self) -> Choice:
        bare = self.best(Aim())
        if self.judge(bare).survival > bare.survival - _LOST_TO_LOTS:
            return bare
        # The smallest safe order leaves no margin, so rounding can tip it over. The lean rule has one.
        return max(bare, self.corner(0), key=lambda choice: self.judge(choice).survival)

    def corner(self, price: float) -> Choice:
        return self.best(Aim(price=price, lean=self.lean))

    def fullest(self) -> Choice:
        return self.corner(TOP_PRICE)

    def plan(self, choice: Choice) -> Plan:
        return Plan.of(self.grid, choice.solved, choice.order)

    def judge(self, choice: Choice, paths: int = DEFAULT_PATHS) -> Outcome:
        """The figures to report: the solve's own if it counted single units, or else a simulation's."""
        if self.grid.exact:
            return Outcome(
                order=choice.order, survival=choice.survival, service=choice.service, basis="exact"
            )
        return _simulated(self.problem, choice.solved.aim, choice.order, self.force_lots, paths)

    def meets(self, choice: Choice, target: float) -> bool:
        certain = all(week.bounded for week in self.problem.demand)
        return self.judge(choice).service >= target - _NOISE and (target < 1 or certain)

    def at_target(self, target: float) -> tuple[Choice, float] | None:
        """The best rule found that meets `target`, and the price at which it does. None if out of reach."""
        found, aimed = None, target
        for _ in range(1 if self.grid.exact else 4):
            # Lots misjudge service a little, so the aim moves until the simulation meets the target.
            choice, price = self._at_table_target(aimed)
            missed = target - self.judge(choice).service
            if self.meets(choice, target):
                found = choice, price
                if missed > -0.002 or choice.price == 0 or price * -missed < 5e-4:
                    break
            elif found or choice.price == TOP_PRICE:
                break
            aimed = choice.service + missed + min(5e-4, (1 - target) / 20)
        if found is None and self.meets(top := self.fullest(), target):
            return top, price
        return found

    def glance(self, target: float, goal: float, max_sacrifice: float) -> bool | None:
        """Whether the advice would meet `target` and survive `goal`, if the first corners make it plain."""
        margin = 2e-4 if self.grid.exact else 3e-3

        def verdict(*corners: Choice) -> bool | None:
            if any(c.survival + c.price * (c.service - target) < goal - margin for c in corners):
                return False
            safe = max(goal + margin, 1 - max_sacrifice)
            return any(c.service >= target + margin and c.survival >= safe for c in corners) or None

        if (plain := verdict(self.corner(1))) is not None:
            return plain
        _, _, seen = self._bracket(
            past=lambda corner: corner.service >= target - _NOISE,
            settled=lambda low, high: verdict(low, high) is not None or high.service - low.service < 0.002,
        )
        return verdict(*seen)

    def bound(self, target: float, price: float) -> float:
        """No rule that meets `target` survives more often. It is proven in single units."""
        return min(self.best(Aim()).survival, self.best(Aim(price=price)).value - price * target)

    def fallback(self, target: float, least_survival: float) -> Choice:
        """A rule that keeps each week's shelf as full as `least_survival` allows."""
        goal = 1 - (1 - target) / (10 * self.problem.weeks)
        for price in [*0.5 ** np.arange(12), 0]:
            choice = self.best(Aim(lean=self.lean, weekly_price=float(price), weekly_goal=goal))
            if self.judge(choice).survival >= least_survival - _NOISE:
                return choice
        return self.baseline()

    def within(self, sacrifice: float) -> Choice:
        """The corner of highest service that gives up at most `sacrifice` of the baseline's survival."""
        least = self.baseline().survival - sacrifice
        low, _, _ = self._bracket(
            past=lambda corner: corner.survival < least,
            settled=lambda low, high: high.service - low.service < 0.01,
        )
        return low

    def curve(self, points: int = 22, progress: Progress = silent) -> list[Choice]:
        """Corners by rising service, placed where the curve is least well known."""
        corners = [self.corner(price) for price in (0, 1, TOP_PRICE)]
        closed: set[float] = set()
        for step in range(2 * points):
            height = max(corners[0].survival - corners[-1].survival, 0.002)
            width = max(corners[-1].service - corners[0].service, 0.002)
            gaps = [
                (
                    math.hypot((b.service - a.service) / width, min((a.survival - b.survival) / height, 0.4)),
                    a,
                    b,
                )
                for a, b in pairwise(corners)
                if a.price not in closed and b.service - a.service > 5e-4
            ]
            if not gaps or len(corners) >= points:
                break
            _, low, high = max(gaps, key=lambda gap: gap[0])
            if (middle := self._between(low, high)) is None:
                closed.add(low.price)
            else:
                corners.insert(corners.index(high), middle)
            progress(max(len(corners) / points, step / (2 * points)))
        return corners

    def _at_table_target(self, target: float) -> tuple[Choice, float]:
        slack = 5e-6 if self.grid.exact else 2e-4

        def settled(low: Choice, high: Choice) -> bool:
            return high.service - target < 0.002 and high.price * (high.service - target) < slack

        low, high, seen = self._bracket(lambda corner: corner.service >= target - _NOISE, settled)
        if low is high:
            return high, high.price
        # A corner can overshoot. Another first order, ahead of some corner's later weeks, may fit closer.
        best = high
        for corner in seen:
            figures = corner.solved.figures
            survival = np.where(figures[SERVICE] >= target - _NOISE, figures[SURVIVAL], -1)
            if survival.max() > max(best.survival, high.survival + _WORTH_A_SWAP):
                best = Choice(corner.solved, int(np.argmax(survival >= survival.max() - _NOISE)))
        return best, high.price if settled(low, high) else self._even_price(low, high)

    def _bracket(
        self, past: Callable[[Choice], bool], settled: Callable[[Choice, Choice], bool]
    ) -> tuple[Choice, Choice, list[Choice]]:
        """The last corner before `past` holds and the first after, or one end twice; and all corners seen."""
        start = self.corner(1)
        end = self.corner(0 if past(start) else TOP_PRICE)
        seen = [start, end]
        if past(start) == past(end):
            return end, end, seen
        low, high = sorted(seen, key=lambda corner: corner.price)
        while len(seen) < _MOST_STEPS and not settled(low, high) and (middle := self._between(low, high)):
            seen.append(middle)
            low, high = (low, middle) if past(middle) else (middle, high)
        return low, high, seen

    def _between(self, low: Choice, high: Choice) -> Choice | None:
        middle = self.corner(self._even_price(low, high))
        return middle if low.service + 1e-10 < middle.service < high.service - 1e-10 else None

    def _even_price(self, low: Choice, high: Choice) -> float:
        unpriced = [corner.value - corner.price * corner.service for corner in (low, high)]
        price = (unpriced[0] - unpriced[1]) / max(high.service - low.service, _NOISE)
        if low.price < price < high.price or self.grid.exact:
            return min(max(price, low.price), high.price)
        return math.sqrt(max(low.price, 1e-8) * high.price)


@remembered
def _simulated(problem: Problem, aim: Aim, order: int, force_lots: bool, paths: int) -> Outcome:
    plan = Plan.of(grid_of(problem, force_lots), solve(problem, aim, force_lots), order)
    return simulate_product(problem, plan, paths=paths)
