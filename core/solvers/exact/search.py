"""From weighted solves to the rule for a target, its bound, and the trade-off curve.

The problem is the highest survival with service >= target. For a service weight w >= 0, one solve gives

    value(w) = the most that any rule makes of  survival + w * service

Its rule is one corner of the curve, and no rule that meets the target survives more often than

    value(w) - w * target

Where two corners lie on either side of a goal, the weight at which they are worth the same,

    w = (low.survival - high.survival) / (high.service - low.service)

finds a corner between them, if there is one.

Searches share solves through the cache, but each looks only at the corners it asked for itself. An
answer therefore never depends on what was solved before it.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

from ...basics import checkpoint
from ...model import Outcome, Problem, Progress, silent
from ..cache import remembered
from ..simulation import DEFAULT_PATHS, simulate_product
from .bellman import Aim, solve
from .corners import NOISE, WORTH_A_SWAP, Choice, closest_fit, widest_gap
from .grid import grid_of
from .policy import Plan

TOP_WEIGHT = 1e6
"""Its corner is within a millionth of the best service of all."""

_LEAN = 1e-4  # the most that the weight on lean stock can add up to
_SAME_CORNER = 1e-10  # in service
_LEAST_WEIGHT = 1e-8  # stands for zero in a geometric mean
_MOST_STEPS = 14
_STILL_TO_DO = 0.88  # the share of the progress bar that each solve leaves

_CLOSE_SERVICE = 0.002  # a corner this near to its goal ends a search
_ROUGH_SERVICE = 0.01  # the same, where only whole per cents are shown

_LOST_TO_LOTS = 0.002  # survival that rounding may cost the baseline
_AIMS_IN_LOTS = 4
_AIM_OVER = 5e-4  # how far over the target the next aim lies,
_AIM_OVER_PARTS = 20  # and at most one such part of the room above the target

_FALLBACK_WEIGHTS = (*(0.5**halvings for halvings in range(12)), 0.0)
_FALLBACK_CAUTION = 10  # the weekly risk that still counts is this many times below Bonferroni's


class _Tolerance(NamedTuple):
    margin: float
    """How far a corner's figures must clear a goal to settle it at a glance."""
    slack: float
    """The survival that may be left to gain when a search stops."""


_IN_UNITS = _Tolerance(margin=2e-4, slack=5e-6)
_IN_LOTS = _Tolerance(margin=3e-3, slack=2e-4)


class Search:
    """The exact solver's answers for one product in steady trade."""

    def __init__(self, problem: Problem, *, force_lots: bool = False, progress: Progress = silent) -> None:
        self.problem = problem.replace(service=0)  # so that all targets share their solves
        self.force_lots = force_lots
        self.progress = progress
        self.asked = 0
        self.grid = grid_of(self.problem, force_lots)
        self.lot = self.grid.lot
        self.lean = _LEAN / max(1, sum(week.mean for week in problem.demand))
        self._tolerance = _IN_UNITS if self.grid.exact else _IN_LOTS

    def best(self, aim: Aim) -> Choice:
        checkpoint()
        self.progress(1 - _STILL_TO_DO**self.asked)  # how many solves a search takes is not known in advance
        self.asked += 1
        solved = solve(self.problem, aim, self.force_lots)
        return Choice(solved, solved.best)

    def baseline(self) -> Choice:
        bare = self.best(Aim())
        if self.judge(bare).survival > bare.survival - _LOST_TO_LOTS:
            return bare
        # The smallest safe order leaves no margin, so rounding can tip it over. The lean rule has one.
        return max(bare, self.corner(0), key=lambda choice: self.judge(choice).survival)

    def corner(self, service_weight: float) -> Choice:
        return self.best(Aim(service_weight=service_weight, lean=self.lean))

    def fullest(self) -> Choice:
        return self.corner(TOP_WEIGHT)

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
        return self.judge(choice).service >= target - NOISE and (target < 1 or certain)

    def at_target(self, target: float) -> tuple[Choice, float] | None:
        """The best rule found that meets `target`, and the service weight that gives it. None if out of reach."""
        found: tuple[Choice, float] | None = None
        aimed = target
        for _ in range(1 if self.grid.exact else _AIMS_IN_LOTS):
            # Lots misjudge service a little, so the aim moves until the simulation meets the target.
            choice, service_weight = self._at_table_target(aimed)
            overshoot = self.judge(choice).service - target
            if self.meets(choice, target):
                found = choice, service_weight
                little_to_gain = choice.service_weight == 0 or service_weight * overshoot < WORTH_A_SWAP
                if overshoot < _CLOSE_SERVICE or little_to_gain:
                    break
            elif found or choice.service_weight == TOP_WEIGHT:
                break
            aimed = choice.service - overshoot + min(_AIM_OVER, (1 - target) / _AIM_OVER_PARTS)
        if found:
            return found
        fullest = self.fullest()
        return (fullest, service_weight) if self.meets(fullest, target) else None

    def glance(self, target: float, goal: float, max_sacrifice: float) -> bool | None:
        """Whether the advice would meet `target` and survive `goal`, if the first corners make it plain."""
        margin = self._tolerance.margin
        safe = max(goal + margin, 1 - max_sacrifice)

        def verdict(*corners: Choice) -> bool | None:
            if any(corner.survival_at(target) < goal - margin for corner in corners):
                return False
            if any(corner.service >= target + margin and corner.survival >= safe for corner in corners):
                return True
            return None

        def settled(low: Choice, high: Choice) -> bool:
            return verdict(low, high) is not None or high.service - low.service < _CLOSE_SERVICE

        at_first_sight = verdict(self.corner(1))
        if at_first_sight is not None:
            return at_first_sight
        _, _, seen = self._bracket(lambda corner: corner.reaches(target), settled)
        return verdict(*seen)

    def bound(self, target: float, service_weight: float) -> float:
        """No rule that meets `target` survives more often. It is proven in single units."""
        safest = self.best(Aim())
        weighted = self.best(Aim(service_weight=service_weight))
        return min(safest.survival, weighted.value - service_weight * target)

    def fallback(self, target: float, least_survival: float) -> Choice:
        """A rule that keeps each week's shelf as full as `least_survival` allows."""
        goal = 1 - (1 - target) / (_FALLBACK_CAUTION * self.problem.weeks)
        for weight in _FALLBACK_WEIGHTS:
            choice = self.best(Aim(lean=self.lean, weekly_weight=weight, weekly_goal=goal))
            if self.judge(choice).survival >= least_survival - NOISE:
                return choice
        return self.baseline()

    def beating(self, service: float, survival: float) -> Choice | None:
        """A corner with at least this service and more than this survival, if one is found."""
        if survival >= self.baseline().survival:
            return None

        def settled(low: Choice, high: Choice) -> bool:
            ruled_out = min(low.survival_at(service), high.survival_at(service)) <= survival
            return ruled_out or high.survival > survival or high.service - low.service < _CLOSE_SERVICE

        _, high, _ = self._bracket(lambda corner: corner.reaches(service), settled)
        judged = self.judge(high)
        return high if judged.service >= service and judged.survival > survival else None

    def within(self, sacrifice: float) -> Choice:
        """The corner of highest service that gives up at most `sacrifice` of the baseline's survival."""
        least = self.baseline().survival - sacrifice
        low, _, _ = self._bracket(
            past=lambda corner: corner.survival < least,
            settled=lambda low, high: high.service - low.service < _ROUGH_SERVICE,
        )
        return low

    def curve(self, points: int = 22, progress: Progress = silent) -> list[Choice]:
        """Corners by rising service, placed where the curve is least well known."""
        corners = [self.corner(service_weight) for service_weight in (0, 1, TOP_WEIGHT)]
        closed: set[float] = set()  # the weights of corners known to have no other before the next
        most_steps = 2 * points
        for step in range(most_steps):
            gap = widest_gap(corners, closed)
            if gap is None or len(corners) >= points:
                break
            low, high = gap
            middle = self._between(low, high)
            if middle is None:
                closed.add(low.service_weight)
            else:
                corners.insert(corners.index(high), middle)
            progress(max(len(corners) / points, step / most_steps))
        return corners

    def _at_table_target(self, target: float) -> tuple[Choice, float]:
        """`at_target`, by the solves' own tables."""

        def settled(low: Choice, high: Choice) -> bool:
            overshoot = high.service - target
            return overshoot < _CLOSE_SERVICE and high.service_weight * overshoot < self._tolerance.slack

        low, high, seen = self._bracket(lambda corner: corner.reaches(target), settled)
        if low is high:
            return high, high.service_weight
        service_weight = high.service_weight if settled(low, high) else self._even_weight(low, high)
        return closest_fit(high, seen, target), service_weight

    def _bracket(
        self, past: Callable[[Choice], bool], settled: Callable[[Choice, Choice], bool]
    ) -> tuple[Choice, Choice, list[Choice]]:
        """The last corner before `past` holds and the first after, or one end twice; and all corners seen."""
        start = self.corner(1)
        end = self.corner(0 if past(start) else TOP_WEIGHT)
        seen = [start, end]
        if past(start) == past(end):
            return end, end, seen
        low, high = sorted(seen, key=lambda corner: corner.service_weight)
        while len(seen) < _MOST_STEPS and not settled(low, high):
            middle = self._between(low, high)
            if middle is None:
                break
            seen.append(middle)
            low, high = (low, middle) if past(middle) else (middle, high)
        return low, high, seen

    def _between(self, low: Choice, high: Choice) -> Choice | None:
        middle = self.corner(self._even_weight(low, high))
        is_new = low.service + _SAME_CORNER < middle.service < high.service - _SAME_CORNER
        return middle if is_new else None

    def _even_weight(self, low: Choice, high: Choice) -> float:
        """The service weight at which two corners are worth the same."""
        low_without_service = low.value - low.service_weight * low.service
        high_without_service = high.value - high.service_weight * high.service
        even = (low_without_service - high_without_service) / max(high.service - low.service, NOISE)
        if low.service_weight < even < high.service_weight or self.grid.exact:
            return min(max(even, low.service_weight), high.service_weight)
        # Rounding in lots has put it outside the pair, so take their middle.
        return math.sqrt(max(low.service_weight, _LEAST_WEIGHT) * high.service_weight)


@remembered
def _simulated(problem: Problem, aim: Aim, order: int, force_lots: bool, paths: int) -> Outcome:
    plan = Plan.of(grid_of(problem, force_lots), solve(problem, aim, force_lots), order)
    return simulate_product(problem, plan, paths=paths)
