"""Remedies for a shop that the planner advises. Every run is on paths that the advice itself used.

1. One run with ample cash shows how far each path would fall short, and so gives a first guess for all three.
2. A few runs of the rule alone close in on the goal. The score, -log(1 - survival), is nearly straight.
3. The amount is confirmed by the full advice, and raised if that misses the goal.
"""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...basics import Floats
from ...model import Assortment, Outcome, Progress, part_of
from ...solvers import Dials, Planned, Planner, first_to_meet
from ..from_planner import planner_for
from ..settings import Settings
from .remedies import Change, Range, Remedy, ranges_of, remedied

_MARGIN = 0.1
"""The search aims to fail this share less often than the goal allows, so that the full advice seldom misses."""
_NEAR = 0.3
"""In scores: about a point of survival at 95%."""
_GLANCES = 3
_MOST_CONFIRMED = 2
_FLATTENING = 1.1
"""The score rises ever more slowly, so a step beyond all points is lengthened by this."""
_GROWTH = (1.03, 3.0)
_LEAST_STEP = 0.1
"""Of the gap between too little and enough."""
_NEARLY_SURE = 0.9995


class _Point(NamedTuple):
    amount: float
    score: float


def planned_remedies(
    shop: Assortment, goal: float, settings: Settings, progress: Progress
) -> tuple[Remedy, ...]:
    ranges = ranges_of(shop)
    steps = len(ranges) + 1
    starting = part_of(progress, 0, steps)
    now = _at_target(planner_for(shop, settings, starting), shop, settings)
    if now and now.outcome.survival >= goal:
        return tuple(Remedy(change, 0, now.outcome.plain()) for change in ranges)

    plenty = float(np.ceil(ranges["cash"].most))
    ample = planner_for(remedied(shop, "cash", plenty), settings, starting)
    start = now or _at_target(ample, shop, settings)
    if start is None:  # the target is out of reach, and not for want of money
        return tuple(Remedy(change, None, None) for change in ranges)
    dials = start.plan.dials
    guesses = _first_guesses(ample, dials, plenty, goal)
    survival_now = now.outcome.survival if now else 0.0

    remedies = []
    for done, (change, within) in enumerate(ranges.items(), start=1):
        hunt = _Hunt(shop, change, within, goal, dials, settings, part_of(progress, done, steps))
        remedies.append(hunt.least(survival_now, guesses[change]))
    return tuple(remedies)


def _at_target(planner: Planner, shop: Assortment, settings: Settings) -> Planned | None:
    """What would be advised, if that meets the target. The baseline is judged only where the guard may bind."""
    if shop.target is None:
        return planner.auto()
    planned = first_to_meet(planner, *shop.target)
    if planned is None:
        return None
    safest_allowed = planned.outcome.survival + settings.max_sacrifice
    if safest_allowed < 1 and planner.baseline().outcome.survival > safest_allowed:
        return None
    return planned


def _first_guesses(ample: Planner, dials: Dials, plenty: float, goal: float) -> dict[Change, float]:
    """How much of each change would just keep the share `goal` of the paths above the floor."""
    scores, books = ample.on_the_sample(dials), ample.outlook.terms.books
    cash, weekly_takings = books.money(scores.cash), books.money(scores.takings) / len(scores.cash)
    short = plenty - cash
    weeks_gone = np.arange(1, len(cash) + 1)[:, None]
    needs: dict[Change, Floats] = {
        "cash": short,
        "costs": short / weeks_gone,
        "price": short / weeks_gone / np.maximum(weekly_takings, 1),
    }
    return {change: float(np.quantile(need.max(axis=0), goal)) for change, need in needs.items()}


def _score(survival: float) -> float:
    return -math.log(1 - min(survival, _NEARLY_SURE))


@dataclass
class _Hunt:
    """The search for the least amount of one change."""

    shop: Assortment
    change: Change
    within: Range
    goal: float
    dials: Dials
    settings: Settings
    progress: Progress
    too_little: list[_Point] = field(default_factory=list)
    """By rising amount."""
    enough: _Point | None = None

    @property
    def aim(self) -> float:
        return _score(self.goal + _MARGIN * (1 - self.goal))

    def least(self, survival_now: float, guess: float) -> Remedy:
        self.too_little.append(_Point(0, min(_score(survival_now), self.aim - _MARGIN)))
        amount = self.within.tidy(max(guess if guess > 0 else self.within.guess, self.within.grain))
        glances = 0
        while self.too_little[-1].amount < self.within.most:
            point = _Point(amount, _score(self._glance(amount)))
            self._note(point)
            amount = self._next()
            if abs(point.score - self.aim) < _NEAR:
                break
            if self.enough:
                glances += 1
                if glances == _GLANCES:  # survival goes up in a step, as it does when demand is known
                    return self._confirmed(self.enough.amount)
        return self._confirmed(amount)

    def _confirmed(self, amount: float) -> Remedy:
        """An amount that is confirmed with much to spare is followed by one try at less."""
        best, confirmed, rise = Remedy(self.change, None, None), 0, _GROWTH[0] - 1
        while True:
            outcome = self._advised(amount)
            score = _score(outcome.survival if outcome else 0)
            if outcome and outcome.survival >= self.goal:
                best, confirmed = Remedy(self.change, amount, outcome), confirmed + 1
                self.enough = _Point(amount, max(score, self.aim))
                self.too_little = [point for point in self.too_little if point.amount < amount]
                if score < self.aim + _NEAR or confirmed == _MOST_CONFIRMED or not self.too_little:
                    return best
                amount = self._next()
            elif best.amount is not None or amount >= self.within.most:
                return best
            else:
                self.enough = None  # the rule alone has misled
                self._note(_Point(amount, min(score, self.aim - _MARGIN)))
                amount = max(self._next(), self.within.tidy(amount * (1 + rise) + self.within.grain))
                rise *= 2

    def _note(self, point: _Point) -> None:
        if point.score >= self.aim:
            self.enough = point
            return
        self.too_little = [*(lower for lower in self.too_little if lower.amount < point.amount), point]
        if self.enough and self.enough.amount <= point.amount:
            self.enough = None

    def _next(self) -> float:
        """Where the line through the two nearest points reaches the aim."""
        low = self.too_little[-1]
        if self.enough:
            share = max((self.aim - low.score) / (self.enough.score - low.score), _LEAST_STEP)
            return self.within.tidy(low.amount + share * (self.enough.amount - low.amount))
        lower = self.too_little[0]
        least, most = (growth * low.amount + self.within.grain for growth in _GROWTH)
        if low.score <= lower.score:
            return self.within.tidy(most)
        slope = (low.score - lower.score) / (low.amount - lower.amount)
        on_the_line = low.amount + _FLATTENING * (self.aim - low.score) / slope
        return self.within.tidy(min(max(on_the_line, least), most))

    def _glance(self, amount: float) -> float:
        planner = planner_for(remedied(self.shop, self.change, amount), self.settings, self.progress)
        return planner.by_the_rule(self.dials).outcome.survival

    def _advised(self, amount: float) -> Outcome | None:
        shop = remedied(self.shop, self.change, amount)
        planned = _at_target(planner_for(shop, self.settings, self.progress), shop, self.settings)
        return planned.outcome.plain() if planned else None
