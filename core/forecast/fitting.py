"""From weekly sales to a mean and a spread for each week ahead."""

from dataclasses import dataclass

import numpy as np

from ..model import MAX_WEEKS, Flags, Floats, InputError
from .smoothing import smooth

LEAST_WEEKS, FEW_WEEKS, YEAR = 4, 13, 52

_NEIGHBOURS = {-2: 1, -1: 2, 0: 4, 1: 2, 2: 1}
_LOOK_AHEAD = (0, 5)  # a level soon catches up with a season, so the pattern is judged further ahead too


@dataclass(frozen=True, eq=False)
class Fit:
    """Arrays are (products, weeks + 1): what was believed before each week, and after the last."""

    level: Floats
    dispersion: Floats
    seasonal: Flags
    season: Floats
    """(products, weeks + a year)"""
    demand: Floats

    def ahead(self, weeks: int, origin: int = -1) -> tuple[Floats, Floats]:
        """(products, weeks): means and standard deviations, as forecast before week `origin`."""
        origin %= self.level.shape[1]
        factor = np.where(self.seasonal[:, [origin]], self.season[:, origin : origin + weeks], 1)
        mean = self.level[:, [origin]] * factor
        return mean, np.sqrt(mean * self.dispersion[:, [origin]])


def fit(sales: Floats, sold_out: Flags | None = None) -> Fit:
    """The yearly pattern is used from two years on, and only while it has forecast better."""
    sold_out = np.zeros(sales.shape, dtype=bool) if sold_out is None else sold_out
    flat = np.ones((len(sales), sales.shape[1] + YEAR))
    plain = smooth(sales, sold_out, flat)
    if sales.shape[1] < 2 * YEAR:
        return Fit(plain.level, plain.dispersion, np.zeros(plain.level.shape, dtype=bool), flat, plain.demand)
    season = _season(plain.demand)
    # In hindsight the first year is adjusted by its own pattern. No forecast uses that before year three.
    season[:, :YEAR] = season[:, YEAR : 2 * YEAR]
    yearly = smooth(sales, sold_out, season)
    seasonal = _misses(plain.demand, yearly.level, season) < 0.97 * _misses(plain.demand, plain.level, flat)
    seasonal &= np.pad(np.cumsum(~np.isnan(sales), axis=1), ((0, 0), (1, 0))) >= 2 * YEAR - 4
    seasonal[:, : 2 * YEAR] = False
    level, dispersion = (
        np.where(seasonal, one, other) for one, other in zip(yearly[:2], plain[:2], strict=True)
    )
    return Fit(level, dispersion, seasonal, season, plain.demand)


def forecast_product(sales: Floats, weeks: int) -> tuple[list[float], list[float], list[str]]:
    """One product's means, standard deviations, and notes."""
    if not 1 <= weeks <= MAX_WEEKS:
        raise InputError("weeks", f"must be from 1 to {MAX_WEEKS} (the limit), not {weeks}")
    known = int(np.count_nonzero(~np.isnan(sales)))
    if known < LEAST_WEEKS:
        raise InputError(
            "file", f"has {known} full weeks of sales, and a forecast needs {LEAST_WEEKS}; export more"
        )
    fitted = fit(sales[None])
    mean, sd = fitted.ahead(weeks)
    return mean[0].tolist(), sd[0].tolist(), caveats(known, bool(fitted.seasonal[0, -1]))


def caveats(known: int, seasonal: bool) -> list[str]:
    short = f"There are only {known} weeks of sales, so the forecast is rough and its spread is kept wide."
    return [short] * (known < FEW_WEEKS) + [
        "It follows a yearly pattern, which has forecast better."
    ] * seasonal


def _season(demand: Floats) -> Floats:
    """For each week, how the same time in earlier years stood against the year around it."""
    products, weeks = demand.shape
    known, values = ~np.isnan(demand), np.nan_to_num(demand)
    ratio, weight = np.ones((products, weeks)), np.zeros((products, weeks))
    for week in range(weeks):
        start = min(max(0, week - YEAR // 2), weeks - YEAR)
        year = slice(start, start + YEAR)
        usual = values[:, year].sum(axis=1) / np.maximum(known[:, year].sum(axis=1), 1)
        near = {week + step: share for step, share in _NEIGHBOURS.items() if 0 <= week + step < weeks}
        counted = known[:, list(near)] @ np.array(list(near.values()))
        local = values[:, list(near)] @ np.array(list(near.values())) / np.maximum(counted, 1)
        ratio[:, week], weight[:, week] = (local + 1) / (usual + 1), counted / sum(_NEIGHBOURS.values())
    total, count = (
        np.full((products, weeks + YEAR), 0.3),
        np.full((products, weeks + YEAR), 0.3),
    )  # leans to 1
    for back in range(YEAR, min(weeks + YEAR, 5 * YEAR), YEAR):
        total[:, back:] += (ratio * weight)[:, : weeks + YEAR - back]
        count[:, back:] += weight[:, : weeks + YEAR - back]
    return np.asarray(total / count)


def _misses(demand: Floats, level: Floats, season: Floats) -> Floats:
    """Squared errors since the second year began, as known before each week."""
    weeks, misses = demand.shape[1], np.zeros(level.shape)
    for lag in _LOOK_AHEAD:
        forecasts = level[:, YEAR - lag : weeks - lag] * season[:, YEAR:weeks]
        misses[:, YEAR + 1 :] += np.nan_to_num(demand[:, YEAR:] - forecasts) ** 2
    return np.cumsum(misses, axis=1)
