"""Weeks that were not observed one by one, but are shares of a longer period's total, such as a month's.

They make the level and the smooth season. They are far steadier than any real week, so they never test a forecast,
and show no peak and no short feast. What they do show is how much one period differs from the next. If a week has the
variance v, the mean of n weeks has v / n, and a step between two such means has 2 v / n. So

    v = step^2 * n / 2

That takes the place of the guess from which a short record starts, and observed weeks then refine it as usual.
"""

import numpy as np

from ..basics import DAYS_A_WEEK, Floats, Numbers
from .averages import faded_sum

_LONGEST_TELLING = 5
"""In weeks. A step between longer periods is mostly the season, and says little about a week."""
_STEP_MEMORY, _GUESSED_STEPS = 0.98, 2


def weeks_in_period(period_days: Numbers) -> Floats:
    return np.asarray(np.maximum(period_days / DAYS_A_WEEK, 1))


def weeks_covered(weeks_known: int, longest_period: int) -> int:
    """A month's total stands for four weeks of sales, though only three may lie wholly within it."""
    return max(weeks_known, longest_period // DAYS_A_WEEK) if weeks_known else 0


def a_period_before(figures: Floats, period_days: Numbers) -> Floats:
    """For each share, the share that lies one period earlier. NaN where there is no such pair."""
    lag = np.ceil(weeks_in_period(period_days)).astype(int)
    earlier = np.arange(figures.shape[1]) - lag
    shares = np.where((period_days > 0) & (lag <= _LONGEST_TELLING), figures, np.nan)
    before = np.take_along_axis(shares, np.maximum(earlier, 0), axis=1)
    return np.where((earlier >= 0) & ~np.isnan(shares), before, np.nan)


def weekly_variance(squared_steps: Floats, weeks: Floats, guess: Floats | float) -> Floats:
    """(rows, weeks + 1), from the steps before each week. They are NaN where there is none.

    A period of n `weeks` shows its one step n times, so each sighting weighs 1 / n.
    """
    seen = ~np.isnan(squared_steps)
    total = faded_sum(np.where(seen, squared_steps / 2, 0), _STEP_MEMORY)
    steps = faded_sum(seen / weeks, _STEP_MEMORY)
    return np.where(steps > 0, (total + _GUESSED_STEPS * guess) / (steps + _GUESSED_STEPS), guess)
