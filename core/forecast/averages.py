"""Sums and averages along the weeks, which are an array's last axis."""

from typing import NamedTuple

import numpy as np

from ..basics import Flags, Floats, Ints

YEARS_AGO = (52, 104, 157)
"""Weeks back to the same week of each earlier year. A year is a little over 52 weeks."""
DOUBTED_YEARS = 0.25
_TINY = 1e-100


def faded_sum(values: Floats | Flags, memory: float) -> Floats:
    """Column t sums the weeks before t, each weighted by `memory` a week of age. There is one column more."""
    weeks = values.shape[-1]
    growth = memory ** -np.arange(weeks, dtype=float)
    sums = np.zeros((*values.shape[:-1], weeks + 1))
    np.cumsum(values * growth, axis=-1, out=sums[..., 1:])
    sums[..., 1:] /= growth
    return sums


def faded_max(values: Floats, memory: float) -> Floats:
    """The largest term of `faded_sum`, and at least 0."""
    growth = memory ** -np.arange(values.shape[-1], dtype=float)
    return np.pad(np.maximum.accumulate(np.maximum(values, 0) * growth, axis=-1) / growth, ((0, 0), (1, 0)))


def faded_mean(
    values: Floats, counted: Flags, memory: float, prior: Floats | float = 0, prior_weeks: float = _TINY
) -> Floats:
    """The mean of the `counted` weeks before each week, with `prior_weeks` of `prior` among them."""
    total = faded_sum(np.where(counted, values, 0), memory) + prior_weeks * prior
    return total / (faded_sum(counted, memory) + prior_weeks)


def window_sum(values: Floats | Flags, first: int, last: int) -> Floats:
    """Column t sums weeks t + first to t + last, as far as they exist."""
    weeks = values.shape[-1]
    sums, week = faded_sum(values, 1), np.arange(weeks)
    return sums[..., np.clip(week + last + 1, 0, weeks)] - sums[..., np.clip(week + first, 0, weeks)]


def window_mean(values: Floats, counted: Flags, first: int, last: int) -> Floats:
    total = window_sum(np.where(counted, values, 0), first, last)
    return total / np.maximum(window_sum(counted, first, last), 1)


def earlier_sum(values: Floats | Flags, lags: tuple[int, ...], columns: int) -> Floats:
    """Column t sums the weeks that lie each of `lags` before t. `columns` may reach into the future."""
    sums = np.zeros((*values.shape[:-1], columns))
    for lag in lags:
        reach = min(max(columns - lag, 0), values.shape[-1])
        sums[..., lag : lag + reach] += values[..., :reach]
    return sums


def a_year_apart(weeks: Flags) -> Flags:
    """Those that lie a year before or after one of `weeks`."""
    year, apart = YEARS_AGO[0], np.zeros(weeks.shape, dtype=bool)
    apart[..., year:] |= weeks[..., :-year]
    apart[..., :-year] |= weeks[..., year:]
    return apart


class Spell(NamedTuple):
    """(products, weeks): for each week, the run of weeks that it lies in, from `first` to before `stop`."""

    first: Ints
    stop: Ints

    def holds(self, weeks: Flags) -> Ints:
        """How many of `weeks`."""
        so_far = np.pad(weeks.cumsum(axis=1), ((0, 0), (1, 0)))
        return np.asarray(
            np.take_along_axis(so_far, self.stop, 1) - np.take_along_axis(so_far, self.first, 1)
        )


def spells(breaks: Flags) -> Spell:
    """The runs between the weeks that are `breaks`."""
    week = np.arange(breaks.shape[1])
    first = np.maximum.accumulate(np.where(breaks, week + 1, 0), axis=1)
    return Spell(first, np.minimum.accumulate(np.where(breaks, week, len(week))[:, ::-1], axis=1)[:, ::-1])


def in_earlier_years(values: Floats, counted: Flags, columns: int) -> Floats:
    """The mean of the same week in earlier years. It leans to 0, the more so the fewer the years."""
    total = earlier_sum(np.where(counted, values, 0), YEARS_AGO, columns)
    return total / (earlier_sum(counted, YEARS_AGO, columns) + DOUBTED_YEARS)


def across_products(values: Floats, weights: Floats) -> Floats:
    """(1, weeks): what the products have in common."""
    total = (values * weights).sum(axis=0, keepdims=True)
    return np.asarray(total / np.maximum(weights.sum(axis=0, keepdims=True), _TINY))
