"""What would it take to be safe? Each answer is found by solving again."""

import math
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from statistics import fmean
from typing import Literal

from ..model import InputError, Outcome, OutOfTime, Progress, Question, silent, simplest
from ..solvers import remembered
from .recommendation import choose
from .searching import searcher
from .settings import Settings

Change = Literal["cash", "costs", "price"]

_PRECISION = 0.02
_USUAL_STEPS = 30


@dataclass(frozen=True)
class Remedy:
    change: Change
    amount: float | None
    """Extra cash, the cut in each week's costs, or the share by which prices rise. None if none is enough."""
    outcome: Outcome | None
    """The advice after the change."""


def what_would_it_take(
    problem: Question, goal: float = 0.95, *, max_sacrifice: float = 0.05, progress: Progress = silent
) -> tuple[Remedy, ...]:
    """The least of each change, to within 2%, at which the advice meets the target and survives `goal`.

    Costs are cut at most to nothing, and prices at most tripled, with demand unchanged.
    """
    if not 0 <= goal < 1:
        raise InputError("goal", f"must be from 0 to just under 1 (100%), not {goal}")
    return _remedies(
        simplest(problem), goal, Settings(max_sacrifice=max_sacrifice).max_sacrifice, progress=progress
    )


def remedied(problem: Question, change: Change, amount: float) -> Question:
    if change == "cash":
        return problem.replace(cash=round(problem.cash + amount, 6))
    if change == "costs":
        return problem.replace(overhead=[round(paid - amount, 6) for paid in problem.overhead])
    return problem.with_products(lambda product: {"price": round(product.price * (1 + amount), 4)})


@remembered
def _remedies(
    problem: Question, goal: float, max_sacrifice: float, *, progress: Progress
) -> tuple[Remedy, ...]:
    stop, steps = threading.Event(), 0

    def watched(share: float) -> None:
        if stop.is_set():
            raise OutOfTime("the search was abandoned")

    def attempt(changed: Question, glance: bool) -> Outcome | bool:
        nonlocal steps
        steps += 1
        search = searcher(changed, watched)
        if glance and (verdict := search.glance(changed.service, goal, max_sacrifice)) is not None:
            return verdict
        choice, _ = choose(search, changed.service, max_sacrifice)
        outcome = search.judge(choice)
        return search.meets(choice, changed.service) and outcome.survival >= goal and outcome

    def remedy(change: Change) -> Remedy:
        guess, most, grain = ranges[change]
        found = _least(
            lambda amount, glance: attempt(remedied(problem, change, amount), glance), guess, most, grain
        )
        return Remedy(change, *(found or (None, None)))

    ranges = _ranges(problem)
    if isinstance(already := attempt(problem, False), Outcome):
        return tuple(Remedy(change, 0, already) for change in ranges)
    with ThreadPoolExecutor(len(ranges)) as pool:
        futures = [pool.submit(remedy, change) for change in ranges]
        try:
            while wait(futures, timeout=0.1).not_done:
                progress(min(steps / _USUAL_STEPS, 0.98))
        finally:
            stop.set()
    return tuple(future.result() for future in futures)


def _ranges(problem: Question) -> dict[Change, tuple[float, float, float]]:
    """For each change: a first guess, the most that is tried, and the smallest step."""
    weeks = [(product, week) for product in problem.products for week in product.demand]
    takings = sum(product.price * week.mean for product, week in weeks) / problem.weeks
    swing = sum(product.price * week.spread for product, week in weeks) / problem.weeks or takings / 10
    purchases = sum(p.cost * (week.mean + 40 * week.spread + p.smallest_order) for p, week in weeks)
    plenty = purchases + sum(map(abs, problem.overhead)) + abs(problem.cash) + problem.cushion
    return {
        "cash": (swing, plenty, 0.01),
        "costs": (swing / 10, max(0, fmean(problem.overhead)), 0.01),
        "price": (0.02, 2, 0.0001),
    }


def _least(
    attempt: Callable[[float, bool], Outcome | bool], guess: float, most: float, grain: float
) -> tuple[float, Outcome] | None:
    """Glances narrow the range. The amount, and 2% less, are then each given a full solve."""

    def whole(amount: float) -> float:
        return round(math.ceil(amount / grain - 1e-6) * grain, 4)

    def tidy(amount: float) -> float:
        return min(whole(float(f"{amount:.3g}")), most)

    low, high = 0.0, tidy(max(guess, grain))
    while not attempt(high, True):
        if high >= most or (low and not attempt(most, True)):
            return None
        low, high = high, tidy(3 * high)
    while high - low > _PRECISION * high and low < (middle := tidy((low + high) / 2)) < high:
        low, high = (low, middle) if attempt(middle, True) else (middle, high)
    rise = _PRECISION
    while not isinstance(outcome := attempt(high, False), Outcome):
        if high >= most:
            return None
        high, rise = tidy(high * (1 + rise) + grain), 2 * rise
    # Whole cases make survival step up and down a little, so slightly less may do after all.
    while (less := whole(high * (1 - _PRECISION))) < high:
        if not isinstance(cheaper := attempt(less, False), Outcome):
            break
        high, outcome = less, cheaper
    return high, outcome
