"""What would it take to be safe? Each answer is found by solving again."""

import math
import threading
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from statistics import fmean
from typing import Literal, NamedTuple

from ..model import MONEY_DECIMALS, Assortment, InputError, Outcome, OutOfTime, Progress, Question, silent
from ..solvers import Search, remembered
from .from_exact import choose
from .from_planner import planner_for
from .recommendation import advise, as_solved
from .settings import Settings

Change = Literal["cash", "costs", "price"]

USUAL_GOAL = 0.95

_PRECISION = 0.02
_USUAL_STEPS = 30
_GROWTH = 3
_PENNY = 0.01
_AMOUNT_DECIMALS = 4
_MOST_PRICE_RISE = 2.0
_PLENTY_OF_SPREADS = 40
_WAIT_SECONDS = 0.1


class _Range(NamedTuple):
    guess: float
    most: float
    grain: float
    """The smallest step."""


@dataclass(frozen=True)
class Remedy:
    change: Change
    amount: float | None
    """Extra cash, the cut in each week's costs, or the share by which prices rise. None if none is enough."""
    outcome: Outcome | None
    """The advice after the change."""


def what_would_it_take(
    problem: Question, goal: float = USUAL_GOAL, *, max_sacrifice: float = 0.05, progress: Progress = silent
) -> tuple[Remedy, ...]:
    """The least of each change, to within 2%, at which the advice meets the target and survives `goal`.

    Costs are cut at most to nothing, and prices at most tripled, with demand unchanged.
    """
    if not 0 <= goal < 1:
        raise InputError("goal", f"must be from 0 to just under 1 (100%), not {goal}")
    return _remedies(as_solved(problem), goal, Settings(max_sacrifice=max_sacrifice), progress=progress)


def remedied(problem: Question, change: Change, amount: float) -> Question:
    if change == "cash":
        return problem.replace(cash=round(problem.cash + amount, MONEY_DECIMALS))
    if change == "costs":
        return problem.replace(overhead=[round(paid - amount, MONEY_DECIMALS) for paid in problem.overhead])
    return problem.with_products(
        lambda product: {"price": round(product.price * (1 + amount), _AMOUNT_DECIMALS)}
    )


class _Goal:
    """Whether a changed shop's advice would do: at a glance, or by a full solve."""

    def __init__(self, survival: float, settings: Settings) -> None:
        self.survival = survival
        self.settings = settings
        self.steps = 0
        self.abandoned = threading.Event()

    def seems_reached(self, problem: Question) -> bool:
        self.steps += 1
        if isinstance(problem, Assortment):
            return planner_for(problem, self.settings, self._watch).glance(problem.service, self.survival)
        search = Search(problem, progress=self._watch)
        verdict = search.glance(problem.service, self.survival, self.settings.max_sacrifice)
        return self.reached(problem) is not None if verdict is None else verdict

    def reached(self, problem: Question) -> Outcome | None:
        self.steps += 1
        if isinstance(problem, Assortment):
            advice = advise(problem, self.settings, progress=self._watch)
            outcome, target_met = advice.plain(), advice.target_met
        else:
            search = Search(problem, progress=self._watch)
            choice, _ = choose(search, problem.service, self.settings.max_sacrifice)
            outcome, target_met = search.judge(choice), search.meets(choice, problem.service)
        return outcome if target_met and outcome.survival >= self.survival else None

    def _watch(self, share: float) -> None:
        if self.abandoned.is_set():
            raise OutOfTime("the search was abandoned")


@remembered
def _remedies(
    problem: Question, survival: float, settings: Settings, *, progress: Progress
) -> tuple[Remedy, ...]:
    goal = _Goal(survival, settings)
    ranges = _ranges(problem)
    already = goal.reached(problem)
    if already:
        return tuple(Remedy(change, 0, already) for change in ranges)
    hunts = [_Hunt(problem, change, goal, within) for change, within in ranges.items()]
    with ThreadPoolExecutor(len(hunts)) as pool:
        futures = [pool.submit(hunt.least) for hunt in hunts]
        try:
            while wait(futures, timeout=_WAIT_SECONDS).not_done:
                progress(min(goal.steps, _USUAL_STEPS - 1) / _USUAL_STEPS)
        finally:
            goal.abandoned.set()
    return tuple(future.result() for future in futures)


def _ranges(problem: Question) -> dict[Change, _Range]:
    weeks = [(product, week) for product in problem.products for week in product.demand]
    takings = sum(product.price * week.mean for product, week in weeks) / problem.weeks
    swing = sum(product.price * week.spread for product, week in weeks) / problem.weeks or takings / 10
    purchases = sum(
        product.cost * (week.mean + _PLENTY_OF_SPREADS * week.spread + product.smallest_order)
        for product, week in weeks
    )
    plenty = purchases + sum(map(abs, problem.overhead)) + abs(problem.cash) + problem.cushion
    return {
        "cash": _Range(swing, plenty, _PENNY),
        "costs": _Range(swing / 10, max(0, fmean(problem.overhead)), _PENNY),
        "price": _Range(_PRECISION, _MOST_PRICE_RISE, _PENNY / 100),
    }


@dataclass(frozen=True)
class _Hunt:
    """The search for the least amount of one change."""

    problem: Question
    change: Change
    goal: _Goal
    within: _Range

    def least(self) -> Remedy:
        """Glances narrow the range. The amount, and 2% less, are then each given a full solve."""
        amount = self._least_at_a_glance()
        if amount is None:
            return Remedy(self.change, None, None)

        rise = _PRECISION
        outcome = self._enough(amount)
        while outcome is None:
            if amount >= self.within.most:
                return Remedy(self.change, None, None)
            amount = self._tidy(amount * (1 + rise) + self.within.grain)
            rise *= 2
            outcome = self._enough(amount)

        # Whole cases make survival step up and down a little, so slightly less may do after all.
        while True:
            less = self._in_grains(amount * (1 - _PRECISION))
            cheaper = self._enough(less) if less < amount else None
            if cheaper is None:
                return Remedy(self.change, amount, outcome)
            amount, outcome = less, cheaper

    def _least_at_a_glance(self) -> float | None:
        """Grows the guess until it seems enough, and then bisects."""
        guess, most, grain = self.within
        low, high = 0.0, self._tidy(max(guess, grain))
        while not self._seems_enough(high):
            if high >= most or (low and not self._seems_enough(most)):
                return None
            low, high = high, self._tidy(_GROWTH * high)

        middle = self._tidy((low + high) / 2)
        while high - low > _PRECISION * high and low < middle < high:
            if self._seems_enough(middle):
                high = middle
            else:
                low = middle
            middle = self._tidy((low + high) / 2)
        return high

    def _seems_enough(self, amount: float) -> bool:
        return self.goal.seems_reached(remedied(self.problem, self.change, amount))

    def _enough(self, amount: float) -> Outcome | None:
        return self.goal.reached(remedied(self.problem, self.change, amount))

    def _in_grains(self, amount: float) -> float:
        """Rounded up."""
        grains = math.ceil(round(amount / self.within.grain, MONEY_DECIMALS))
        return round(grains * self.within.grain, _AMOUNT_DECIMALS)

    def _tidy(self, amount: float) -> float:
        """To three significant figures, as an owner would say it, and within the range."""
        return min(self._in_grains(float(f"{amount:.3g}")), self.within.most)
