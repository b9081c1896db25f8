"""Methods that give one level for all the weeks ahead. Their own past errors give the spread."""

from collections.abc import Callable

import numpy as np

from benchmarks.forecasts.cases import AHEAD, Sources, cases_of
from benchmarks.forecasts.forecast import Forecast
from core.basics import Floats

_MEAN_OF = 8
_TRIALS, _LEAST_WEEKS = 26, 4


def eight_weeks(sources: Sources) -> Forecast:
    return flat(sources, lambda sales: float(sales[-_MEAN_OF:].mean()))


def flat(sources: Sources, level_of: Callable[[Floats], float]) -> Forecast:
    histories = [sales for case in cases_of(sources) for sales in case.histories]
    mean = np.array([np.full(AHEAD, level_of(sales)) for sales in histories])
    dispersion = np.array([_dispersion(sales, level_of) for sales in histories])
    return Forecast.negative_binomial(mean, np.sqrt(mean * dispersion))


def _dispersion(sales: Floats, level_of: Callable[[Floats], float]) -> Floats:
    """Variance over mean for each week ahead: a line that never falls, as far weeks have few errors each."""
    origins = range(max(_LEAST_WEEKS, len(sales) - _TRIALS), len(sales))
    levels = [level_of(sales[:origin]) for origin in origins]
    misses = [sales[origin : origin + AHEAD] - level for origin, level in zip(origins, levels, strict=True)]
    ahead = np.concatenate([np.arange(len(miss)) for miss in misses])
    errors = np.concatenate(misses) ** 2 / max(float(np.mean(levels)), 1)
    slope = max(np.polyfit(ahead, errors, 1)[0], 0)
    first = max(errors.mean() - slope * ahead.mean(), errors[ahead == 0].mean() / 2)
    return np.asarray(first + slope * np.arange(AHEAD))
