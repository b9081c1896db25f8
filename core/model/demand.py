"""One week's demand: a distribution on whole units.

    given                        law
    a mean                       Poisson
    variance above the mean      negative binomial, of size mean^2 / (variance - mean)
    variance below the mean      the law of greatest entropy with that mean and variance
    probabilities                as given

Each law becomes one table of cumulative chances, from which `cdf` and `quantiles` both read.
"""

import math
from functools import lru_cache
from typing import Annotated, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from ..basics import Checked, Floats, InputError, Ints, Share
from ..limits import MAX_LISTED_PROBABILITIES, MAX_MEAN, MAX_SD

_TAIL = 1e-15
"""The chance that a table leaves out at each end."""
_KNOTS = 4096
_REACH_SDS = 9
"""A table reaches this many standard deviations to each side of the mean."""
_REACH_TAIL_LENGTHS = 36
"""A skewed tail falls by a factor of e about every variance / mean units. This many take it under `_TAIL`."""
_LONGEST_TAIL_LENGTH = 10 * MAX_SD
_REACH_UNITS = 4
"""What a narrow bell gets on top, since its standard deviations may not span a unit."""
_TYPING_TOLERANCE = 1e-6
"""How far listed probabilities may miss a total of 1, or their stated mean."""
_VARIANCE_TOLERANCE = 1e-9
_MOMENT_TOLERANCE = 1e-13
_MOST_NEWTON_STEPS = 200


class Demand(Checked):
    """Give a `mean` (Poisson), a `mean` and an `sd`, or the `probabilities` of 0, 1, 2, ... units.

    An `sd` wider than Poisson's gives a negative binomial. A narrower one gives a bell curve on whole
    units with that mean and spread, down to 0 for known demand.
    """

    mean: Annotated[float, Field(ge=0, le=MAX_MEAN)]
    sd: Annotated[float, Field(ge=0, le=MAX_SD)] | None = None
    probabilities: tuple[Share, ...] | None = Field(default=None, max_length=MAX_LISTED_PROBABILITIES)

    @model_validator(mode="before")
    @classmethod
    def _mean_of_the_list(cls, given: object) -> object:
        if not isinstance(given, dict) or given.get("probabilities") is None:
            return given
        try:
            listed = [float(chance) for chance in given["probabilities"]]
        except (TypeError, ValueError):
            raise InputError("probabilities", "must be a list of numbers") from None
        adds_up = abs(sum(listed) - 1) <= _TYPING_TOLERANCE
        if not adds_up:
            raise InputError("probabilities", f"add up to {sum(listed):g}; make them add up to 1")
        mean = float(np.average(np.arange(len(listed)), weights=listed))
        stated = given.get("mean", mean)
        mean_agrees = isinstance(stated, int | float) and abs(stated - mean) < _TYPING_TOLERANCE
        if given.get("sd") is not None or not mean_agrees:
            raise InputError("probabilities", "fix the mean and sd already; leave those out")
        return {**given, "mean": max(mean, 0), "probabilities": listed}

    @model_validator(mode="after")
    def _no_spread_without_sales(self) -> Self:
        if self.mean == 0 and self.sd:
            raise InputError("sd", "must be 0 in a week whose mean is 0")
        return self

    @property
    def spread(self) -> float:
        """The standard deviation, however the week was given."""
        if self.probabilities is not None:
            misses = (np.arange(len(self.probabilities)) - self.mean) ** 2
            return math.sqrt(np.average(misses, weights=self.probabilities))
        return math.sqrt(self.mean) if self.sd is None else self.sd

    @property
    def bounded(self) -> bool:
        """Whether some stock level is certain to be enough."""
        return self.probabilities is not None or self.mean == 0 or self.sd == 0

    def cdf(self, units: ArrayLike) -> Floats:
        """The chance that demand is at most `units`."""
        knots, cumulative = _table(self)
        return np.asarray(np.interp(np.asarray(units, dtype=float), knots, cumulative))

    def quantiles(self, chances: ArrayLike) -> Ints:
        """The least stock that suffices with each of `chances`."""
        knots, cumulative = _table(self)
        wanted = np.clip(chances, _TAIL, 1)
        above = np.searchsorted(cumulative, wanted)
        every_unit_is_listed = knots[-1] - knots[0] == len(knots) - 1
        if every_unit_is_listed:
            return np.asarray(knots[above], dtype=np.int64)
        below = above - 1
        part = (wanted - cumulative[below]) / (cumulative[above] - cumulative[below])
        units = knots[below] + np.ceil(part * (knots[above] - knots[below]))
        return np.asarray(units, dtype=np.int64)

    def quantile(self, chance: float) -> int:
        return int(self.quantiles(chance))

    def scaled(self, factor: float) -> "Demand":
        """The same week with trade up or down by `factor`."""
        if self.sd is None and self.probabilities is None:
            return Demand(mean=self.mean * factor)
        if factor == 1:
            return self
        return Demand(mean=self.mean * factor, sd=self.spread * factor)


@lru_cache(maxsize=256)
def _table(demand: Demand) -> tuple[Floats, Floats]:
    """Units and their cumulative chances, from one below the least demand (0) to the greatest (1).

    Every unit is listed up to a span of 4,096. A wider law is listed at that many knots and read
    linearly between them, which bounds memory at any volume.
    """
    mean, variance = demand.mean, demand.spread**2
    if demand.probabilities is not None:
        units = np.arange(len(demand.probabilities), dtype=float)
        cumulative = np.cumsum(demand.probabilities)
        cumulative /= cumulative[-1]
    elif mean < _TAIL or variance < mean * (1 - _VARIANCE_TOLERANCE):
        units, chances = _bell(mean, variance)
        cumulative = np.minimum(np.cumsum(chances), 1)
    else:
        units, cumulative = _poisson_or_wider(mean, variance)
    first = int(np.searchsorted(cumulative, _TAIL))
    last = min(int(np.searchsorted(cumulative, 1 - _TAIL)), len(units) - 1)
    knots = np.r_[units[first] - 1, units[first : last + 1]]
    return knots, np.r_[0, cumulative[first:last], 1]


def _poisson_or_wider(mean: float, variance: float) -> tuple[Floats, Floats]:
    from scipy import special  # slow to import, and a refusal or a help text never needs it

    reach = _REACH_SDS * math.sqrt(variance)
    tail_length = min(variance / mean, _LONGEST_TAIL_LENGTH)
    low = max(0, math.floor(mean - reach))
    high = math.ceil(mean + reach + _REACH_TAIL_LENGTHS * tail_length)
    lists_every_unit = high - low <= _KNOTS
    if lists_every_unit:
        units = np.arange(low, high + 1, dtype=float)
    else:
        # A very wide law piles up near zero, where even steps would be too coarse.
        steps = np.r_[np.linspace(low, high, _KNOTS), np.geomspace(low + 1, high, _KNOTS // 4)]
        units = np.unique(np.rint(steps))
    if variance <= mean * (1 + _VARIANCE_TOLERANCE):
        cumulative = special.pdtr(units, mean)
    elif lists_every_unit:
        cumulative = _negative_binomial(units, mean, variance)
    else:
        size = mean**2 / (variance - mean)
        cumulative = special.betainc(size, units + 1, mean / variance)
    return units, np.maximum.accumulate(cumulative)  # rounding must not make it fall


def _negative_binomial(units: Floats, mean: float, variance: float) -> Floats:
    """Cumulative chances, each unit's from the one before. That is many times quicker than the beta function."""
    ratios = (units[:-1] * (variance - mean) + mean**2) / (units[1:] * variance)
    logs = np.concatenate([[0], np.cumsum(np.log(ratios))])
    cumulative = np.cumsum(np.exp(logs - logs.max()))
    return np.asarray(cumulative / cumulative[-1])


def _bell(mean: float, variance: float) -> tuple[Floats, Floats]:
    """The law of greatest entropy on whole units with this mean and variance.

    Its chances are proportional to exp(a x + b x^2). Newton's method finds the `tilt` (a, b), starting from
    the normal curve's, at which the expected `misses` of the mean and of the variance are both zero.
    """
    below = math.floor(mean)
    part = mean % 1
    least_variance = part * (1 - part)  # that of the two whole numbers around the mean
    if variance <= least_variance + _VARIANCE_TOLERANCE:
        return np.array([below, below + 1.0]), np.array([1 - part, part])
    reach = math.ceil(_REACH_SDS * math.sqrt(variance)) + _REACH_UNITS
    units = np.arange(max(0, below - reach), below + reach + 1, dtype=float)
    scale = max(math.sqrt(variance), 0.5)
    misses = np.stack([(units - mean) / scale, ((units - mean) ** 2 - variance) / scale**2])
    tilt = np.array([0, -0.5])
    for _ in range(_MOST_NEWTON_STEPS):
        exponent = tilt @ misses
        chances = np.exp(exponent - exponent.max())
        chances /= chances.sum()
        error = misses @ chances
        if np.abs(error).max() < _MOMENT_TOLERANCE:
            break
        step = np.linalg.lstsq(np.cov(misses, aweights=chances, ddof=0), error)[0]
        tilt -= step / max(1, np.abs(step).max())  # damped
    return units, chances
