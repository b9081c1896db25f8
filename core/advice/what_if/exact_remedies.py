"""Remedies for one product in steady trade, each by bisection on the exact solver."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass

from ...basics import OutOfTime
from ...model import Outcome, Problem, Progress
from ...solvers import Search
from ..from_exact import choose
from ..settings import Settings
from .remedies import Change, Range, Remedy, ranges_of, remedied

_PRECISION = 0.02
_USUAL_STEPS = 30
_GROWTH = 3
_WAIT_SECONDS = 0.1


class _Goal:
    """Whether a changed shop's advice would do: at a glance, or by a full solve."""

    def __init__(self, survival: float, settings: Settings) -> None:
        self.survival = survival
        self.settings = settings
        self.steps = 0
        self.abandoned = threading.Event()

    def seems_reached(self, problem: Problem) -> bool:
        self.steps += 1
        search = Search(problem, progress=self._watch)
        verdict = search.glance(problem.service, self.survival, self.settings.max_sacrifice)
        return self.reached(problem) is not None if verdict is None else verdict

    def reached(self, problem: Problem) -> Outcome | None:
        self.steps += 1
        search = Search(problem, progress=self._watch)
        choice, _ = choose(search, problem.service, self.settings.max_sacrifice)
        outcome = search.judge(choice)
        return (
            outcome if search.meets(choice, problem.service) and outcome.survival >= self.survival else None
        )

    def _watch(self, share: float) -> None:
        if self.abandoned.is_set():
            raise OutOfTime("the search was abandoned")


def exact_remedies(
    problem: Problem, survival: float, settings: Settings, progress: Progress
) -> tuple[Remedy, ...]:
    goal = _Goal(survival, settings)
    ranges = ranges_of(problem)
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


@dataclass(frozen=True)
class _Hunt:
    """The search for the least amount of one change."""

    problem: Problem
    change: Change
    goal: _Goal
    within: Range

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
            amount = self.within.tidy(amount * (1 + rise) + self.within.grain)
            rise *= 2
            outcome = self._enough(amount)

        # Whole cases make survival step up and down a little, so slightly less may do after all.
        while True:
            less = self.within.in_grains(amount * (1 - _PRECISION))
            cheaper = self._enough(less) if less < amount else None
            if cheaper is None:
                return Remedy(self.change, amount, outcome)
            amount, outcome = less, cheaper

    def _least_at_a_glance(self) -> float | None:
        """Grows the guess until it seems enough, and then bisects."""
        guess, most, grain = self.within
        low, high = 0.0, self.within.tidy(max(guess, grain))
        while not self._seems_enough(high):
            if high >= most or (low and not self._seems_enough(most)):
                return None
            low, high = high, self.within.tidy(_GROWTH * high)

        middle = self.within.tidy((low + high) / 2)
        while high - low > _PRECISION * high and low < middle < high:
            if self._seems_enough(middle):
                high = middle
            else:
                low = middle
            middle = self.within.tidy((low + high) / 2)
        return high

    def _seems_enough(self, amount: float) -> bool:
        return self.goal.seems_reached(remedied(self.problem, self.change, amount))

    def _enough(self, amount: float) -> Outcome | None:
        return self.goal.reached(remedied(self.problem, self.change, amount))
