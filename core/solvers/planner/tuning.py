"""Which settings of the rule suit a shop. All are tried on the same paths.

- A climb from a few settings near profit alone finds the safest.
- `auto` earns the most among those whose survival is within a point of the best.
- The baseline keeps Archibald's aim: the highest survival, and the barest shelves within noise of it.
- The curve is a chain of settings by rising service, none of which a later one beats.

None of them depends on the target, so a higher target can only move along the chain.
"""

import math
from collections.abc import Callable, Iterable
from itertools import pairwise, product
from typing import NamedTuple

from ...basics import cached_property
from .market.terms import Terms
from .rule.ladder import Dials

AUTO_SACRIFICE = 0.01
NOISE = 0.002
"""In survival, between two settings on the same paths."""

_GOODWILL_STEP = 2.5
_CAUTION_STEP = 3.0
_USUAL_CAUTION = 1.5
_FRESH_POWER = 0.4
"""A leftover that spoils costs far more than one that keeps, so its goodwill takes smaller steps for the same cut."""
_GOODWILL_STEPS = range(-5, 3)
_CAUTION_STEPS = range(-2, 6)
_CLIMB, _FINE_CLIMB = 5, 20
"""The most steps."""
_BARE_STEPS = (-2, -3, -4, -6, -9, -14)
_BARE_SHELVES = 0.76
"""The curve reaches down to where no more than this share of demand is served."""

_FULLER_BY = 0.01
_FULLER = ((2.5, 0.1), (8, 0.1), (40, 0.1), (3000, 0.01), (4, 3.0), (20, 3.0), (300, 3.0))
"""Goodwill and caution. Without caution the shelves stay full even when the cash is short."""
_FINE_GOODWILL = (2.5, 8, 30, 200, 3000)
_FINE_CAUTION = (0.005, 0.02, 0.1, 0.5, 2.0, 8.0, 100.0)
_SMALL_SHOP = 16
"""In weeks times products. Such a shop is quick to simulate, and gets a longer climb and a finer curve."""
_CURVE = (3, 8)
_FINE_CURVE = (14, 18)
"""The refinements, and the most points."""
_LEAST_STEP = 0.02
"""Between two points of the curve, as a share of the service still to be gained."""
_SURVIVAL_WEIGHT = 5
"""A gap in survival counts this many times a gap in service, in choosing where the curve needs a point."""


class Tuned(NamedTuple):
    dials: Dials
    survival: float
    service: float
    share_served: float
    earned: float


class _Place(NamedTuple):
    """A setting, in steps from ordering for profit with the usual caution."""

    goodwill: int
    caution: int

    @property
    def dials(self) -> Dials:
        goodwill = _GOODWILL_STEP**self.goodwill
        return Dials(goodwill, goodwill**_FRESH_POWER, _USUAL_CAUTION * _CAUTION_STEP**self.caution)

    @property
    def neighbours(self) -> list["_Place"]:
        """Fuller shelves need more caution, so the ridge of safe settings runs along the diagonal."""
        moves = ((0, 1), (-1, 0), (1, 1), (-1, -1), (0, -1), (1, 0))
        near = (_Place(self.goodwill + fuller, self.caution + warier) for fuller, warier in moves)
        return [
            place for place in near if place.goodwill in _GOODWILL_STEPS and place.caution in _CAUTION_STEPS
        ]


_FIRST_PLACES = (_Place(0, 0), _Place(-1, 0))
_NEXT_PLACES = (_Place(0, 1), _Place(-1, 1))
_NEAR_THE_END = tuple(_Place(goodwill, caution) for goodwill in (0, 2) for caution in range(1, 6))
"""Where trade soon ends, buying nothing may be safest of all, and would draw the climb away from these."""


class Tuning:
    def __init__(self, terms: Terms, tried: Callable[[Dials], Tuned]) -> None:
        self._terms = terms
        self._tried = tried
        self._is_small = terms.weeks * terms.products <= _SMALL_SHOP

    @cached_property
    def _climbed(self) -> dict[_Place, Tuned]:
        """A climb, and then barer shelves for as long as survival holds. If those are safer, it goes on from there."""
        near_the_end = _NEAR_THE_END if self._is_small and not self._terms.trades_on else ()
        trials = {place: self._tried(place.dials) for place in (*_FIRST_PLACES, *near_the_end)}
        self._climb(trials, _FINE_CLIMB if self._is_small else _CLIMB)
        safest = _safest(trials)
        for place in _barer(safest):
            trials[place] = self._tried(place.dials)
            if (
                trials[place] not in _within(trials.values(), NOISE)
                or trials[place].share_served < _BARE_SHELVES
            ):
                break
        if trials[safest] not in _within(trials.values(), AUTO_SACRIFICE):
            self._climb(trials, _CLIMB)
        return trials

    def _climb(self, trials: dict[_Place, Tuned], most_steps: int) -> None:
        for _ in range(most_steps):
            untried = [place for place in (*_NEXT_PLACES, *_safest(trials).neighbours) if place not in trials]
            earns_most = max(trials.values(), key=lambda trial: trial.earned)
            if not untried or earns_most.survival >= 1 - NOISE:
                return
            trials[untried[0]] = self._tried(untried[0].dials)

    @property
    def safest(self) -> Tuned:
        return self._climbed[_safest(self._climbed)]

    def for_auto(self) -> list[Tuned]:
        """The most profitable within a point of the safest, and then each safer one by falling earnings."""
        choices: list[Tuned] = []
        within = _within(self._climbed.values(), AUTO_SACRIFICE)
        for trial in sorted(within, key=lambda trial: (-trial.earned, -trial.survival)):
            if not choices or trial.survival > choices[-1].survival:
                choices.append(trial)
        return choices

    def barest_safe(self) -> Tuned:
        safe = _within(self._climbed.values(), NOISE)
        return min(safe, key=lambda trial: (trial.dials.goodwill, -trial.survival))

    def towards_bare_shelves(self) -> list[Tuned]:
        trials = []
        for place in _barer(max(self._climbed, key=lambda place: self._climbed[place].earned)):
            trials.append(self._tried(place.dials))
            if trials[-1].share_served < _BARE_SHELVES:
                break
        return trials

    def past_the_chain(self, served: float) -> list[Tuned]:
        """Of the settings that serve a clearly larger share than that, the safest. There may be none."""
        fuller = [
            trial for trial in map(self._tried, self._fuller()) if trial.share_served > served + _FULLER_BY
        ]
        return sorted(fuller, key=lambda trial: -trial.survival)[:1]

    def chain(self, auto: Tuned) -> list[Tuned]:
        trials = {trial.dials: trial for trial in self._climbed.values()}
        trials |= {dials: self._tried(dials) for dials in self._fuller()}
        trials[auto.dials] = auto
        refinements, most_points = _FINE_CURVE if self._is_small else _CURVE
        for _ in range(refinements):
            unbeaten = _unbeaten(trials.values(), auto)
            gaps = [
                (low, high)
                for low, high in pairwise(unbeaten)
                if between(low.dials, high.dials) not in trials
            ]
            if not gaps:
                break
            low, high = max(gaps, key=lambda pair: _distance(*pair))
            middle = between(low.dials, high.dials)
            trials[middle] = self._tried(middle)
        return _thinned(_unbeaten(trials.values(), auto), most_points, auto)

    def _fuller(self) -> list[Dials]:
        pairs = list(product(_FINE_GOODWILL, _FINE_CAUTION) if self._is_small else _FULLER)
        fuller = [Dials(goodwill, goodwill, caution) for goodwill, caution in pairs]
        if (
            self._terms.life.min() < self._terms.life.max()
        ):  # the shelves of goods that keep may be filled alone
            fuller += [dials._replace(fresh_goodwill=1) for dials in fuller[1::4]]
        return fuller


def between(low: Dials, high: Dials) -> Dials:
    return Dials(*(math.sqrt(one * other) for one, other in zip(low, high, strict=True)))


def _beats(fuller: Tuned, leaner: Tuned) -> bool:
    """Whether the one with more service is also safer, or as safe and earns more."""
    lead = fuller.survival - leaner.survival
    return lead > NOISE or (lead >= -NOISE and fuller.earned >= leaner.earned)


def _barer(start: _Place) -> list[_Place]:
    caution = min(start.caution, 1)  # bare shelves have little more to give
    return [_Place(steps, caution) for steps in _BARE_STEPS if steps < start.goodwill]


def _safest(trials: dict[_Place, Tuned]) -> _Place:
    return max(trials, key=lambda place: (trials[place].survival, trials[place].earned))


def _within(trials: Iterable[Tuned], sacrifice: float) -> list[Tuned]:
    trials = list(trials)
    best = max(trial.survival for trial in trials)
    return [trial for trial in trials if trial.survival >= best - sacrifice]


def _thinned(points: list[Tuned], most: int, kept: Tuned) -> list[Tuned]:
    """Drops the point whose neighbours are closest, until `most` are left."""
    points = list(points)
    while len(points) > most:
        inner = [place for place in range(1, len(points) - 1) if points[place] != kept]
        del points[min(inner, key=lambda place: _distance(points[place - 1], points[place + 1]))]
    return points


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


def _distance(low: Tuned, high: Tuned) -> float:
    return math.hypot(high.service - low.service, _SURVIVAL_WEIGHT * (high.survival - low.survival))
