"""Which settings of the rule suit a shop. All are tried on the same paths.

- The baseline keeps Archibald's aim: the highest survival, and the leanest setting within noise of it.
- `auto` earns the most among the settings whose survival is within a point of the best.
- The curve is a chain of settings by rising service, none of which a later one beats.

None of them depends on the target, so a higher target can only move along the chain.
"""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise, product
from typing import NamedTuple

from .rule import Dials
from .terms import Terms

AUTO_SACRIFICE = 0.01

_NEAR_PROFIT = (Dials(caution=0.5), Dials(caution=2), Dials(caution=8), Dials(0.4, 0.7, 1))
_NEAR_THE_END = tuple(Dials(goodwill, goodwill, 100) for goodwill in (0.4, 1, 4))
"""Where trade ends within a few weeks, the margin that caution gives up has little time to be missed."""
_GOODWILL = (2.5, 8, 30, 200, 3000)
_CAUTION = (0.1, 2.0)
_FINER_CAUTION = (0.005, 0.02, 0.5, 8.0)
_SMALL_SHOP = 16
"""In weeks times products. Such a shop is quick to simulate, and gets a finer curve."""
_CURVE = (4, 8)
_FINE_CURVE = (14, 18)
"""The refinements, and the most points."""
_NOISE = 0.002
"""In survival, between two settings on the same paths."""
_LEAST_STEP = 0.02
"""Between two points of the curve, as a share of the service still to be gained."""
_SURVIVAL_WEIGHT = 5
"""A gap in survival counts this many times a gap in service, in choosing where the curve needs a point."""


class Tuned(NamedTuple):
    dials: Dials
    survival: float
    service: float
    earned: float


Try = Callable[[Dials], Tuned]


class Candidates(NamedTuple):
    near_profit: tuple[Dials, ...]
    for_service: tuple[Dials, ...]
    refinements: int
    """How many more are tried where the curve has gaps."""
    most_points: int


def candidates_for(terms: Terms) -> Candidates:
    small = terms.weeks * terms.products <= _SMALL_SHOP
    near_profit = _NEAR_PROFIT + _NEAR_THE_END if small and not terms.trades_on else _NEAR_PROFIT
    cautions = _CAUTION + _FINER_CAUTION if small else _CAUTION
    for_service = [Dials(goodwill, goodwill, caution) for goodwill, caution in product(_GOODWILL, cautions)]
    if terms.life.min() < terms.life.max():  # the shelves of goods that keep may be filled alone
        for_service += [Dials(goodwill, 1, _CAUTION[0]) for goodwill in _GOODWILL[:-1]]
    return Candidates(near_profit, tuple(for_service), *(_FINE_CURVE if small else _CURVE))


def safest(tried: Try, candidates: Candidates) -> Tuned:
    trials = [tried(dials) for dials in candidates.near_profit]
    return min(_within(trials, _NOISE), key=lambda trial: (trial.dials.goodwill, -trial.survival))


def most_profitable(tried: Try, candidates: Candidates) -> Tuned:
    trials = [tried(dials) for dials in candidates.near_profit]
    return max(_within(trials, AUTO_SACRIFICE), key=lambda trial: trial.earned)


def chain(tried: Try, candidates: Candidates) -> list[Tuned]:
    trials = {dials: tried(dials) for dials in candidates.near_profit + candidates.for_service}
    auto = most_profitable(tried, candidates)
    for _ in range(candidates.refinements):
        gaps = [pair for pair in pairwise(_unbeaten(trials.values(), auto)) if _between(*pair) not in trials]
        if not gaps:
            break
        middle = _between(*max(gaps, key=lambda pair: _distance(*pair)))
        trials[middle] = tried(middle)
    return _thinned(_unbeaten(trials.values(), auto), candidates.most_points, auto)


def _thinned(points: list[Tuned], most: int, kept: Tuned) -> list[Tuned]:
    """Drops the point whose neighbours are closest, until `most` are left."""
    points = list(points)
    while len(points) > most:
        inner = [place for place in range(1, len(points) - 1) if points[place] != kept]
        del points[min(inner, key=lambda place: _distance(points[place - 1], points[place + 1]))]
    return points


def _within(trials: list[Tuned], sacrifice: float) -> list[Tuned]:
    best = max(trial.survival for trial in trials)
    return [trial for trial in trials if trial.survival >= best - sacrifice]


def _unbeaten(trials: Iterable[Tuned], auto: Tuned) -> list[Tuned]:
    """By rising service. A point stays if it is safer than all with more service, or as safe and earns more."""
    kept: list[Tuned] = []
    for trial in sorted(trials, key=lambda trial: (-trial.service, -trial.survival, -trial.earned)):
        if trial != auto and any(_beats(other, trial) for other in kept):
            continue
        # Of two with much the same service, the one that is left is the safer or the more profitable.
        if kept and kept[-1] != auto and kept[-1].service - trial.service < _LEAST_STEP * (1 - trial.service):
            kept.pop()
        kept.append(trial)
    return kept[::-1]


def _beats(fuller: Tuned, leaner: Tuned) -> bool:
    lead = fuller.survival - leaner.survival
    return lead > _NOISE or (lead >= -_NOISE / 4 and fuller.earned >= leaner.earned)


def _between(low: Tuned, high: Tuned) -> Dials:
    return Dials(*(math.sqrt(one * other) for one, other in zip(low.dials, high.dials, strict=True)))


def _distance(low: Tuned, high: Tuned) -> float:
    return math.hypot(high.service - low.service, _SURVIVAL_WEIGHT * (high.survival - low.survival))
