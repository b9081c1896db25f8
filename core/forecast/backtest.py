"""How past forecasts fared. Each was made from the weeks before it alone."""

from dataclasses import dataclass

import numpy as np

from ..model import Floats
from .fitting import Fit

FIRST_TESTED, RUN = 8, 8
_LEAST_ORIGINS = 6


@dataclass(frozen=True)
class Backtest:
    weeks_tested: int
    coverage_95: float | None
    """The share of weeks, from the ninth on, in which the 95% level sufficed."""
    pinball: float | None
    """The 95% level's mean pinball loss."""
    runs_tested: int
    runs_under_5: float | None
    """The share of eight-week totals that fell under their 5% line."""

    def in_words(self) -> list[str]:
        if self.coverage_95 is None:
            return [f"The forecast can be tested once there are {FIRST_TESTED + 1} full weeks of sales."]
        enough = round(self.coverage_95 * self.weeks_tested)
        lines = [
            f"Stocking to the forecast's 95% level would have been enough in {enough:,} of "
            f"{self.weeks_tested:,} past weeks. The aim is 95 in 100."
        ]
        if self.runs_under_5 is not None:
            lines.append(
                f"Sales over {RUN} weeks fell under the forecast's 5% line in "
                f"{round(self.runs_under_5 * self.runs_tested):,} of {self.runs_tested:,} stretches. "
                "The aim is 5 in 100."
                + " Trade drifts, so take the slump figure seriously."
                * (self.runs_under_5 > 0.08)
            )
        return lines


def level_at(chance: float, mean: Floats, sd: Floats) -> Floats:
    """The negative binomial's quantile, as `Demand.quantile` gives it, for many forecasts at once."""
    from scipy.special import betainc

    variance = np.maximum(sd**2, mean * (1 + 1e-6))
    size, low, high = mean**2 / (variance - mean), np.full(mean.shape, -1.0), np.ceil(mean + 5 * sd + 5)
    while (high - low > 1).any():
        middle = np.ceil((low + high) / 2)
        enough = betainc(size, middle + 1, mean / variance) >= chance
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    return high


def pinball(actual: Floats, level: Floats) -> float:
    return float(np.mean(np.maximum(0.95 * (actual - level), 0.05 * (level - actual))))


def backtest_of(fitted: Fit, sales: Floats) -> Backtest:
    """A sold-out week is judged by the demand that it probably had."""
    known = ~np.isnan(sales)
    tested = known & (np.cumsum(known, axis=1) > FIRST_TESTED)
    if not tested.any():
        return Backtest(0, None, None, 0, None)
    mean = (fitted.level[:, :-1] * np.where(fitted.seasonal[:, :-1], fitted.season[:, : sales.shape[1]], 1))[
        tested
    ]
    level, actual = (
        level_at(0.95, mean, np.sqrt(mean * fitted.dispersion[:, :-1][tested])),
        fitted.demand[tested],
    )
    under = [np.zeros(0, dtype=bool)]
    for origin in range(sales.shape[1] - RUN + 1):
        means, sds = fitted.ahead(RUN, origin)
        totals = fitted.demand[:, origin : origin + RUN].sum(axis=1)
        whole = tested[:, origin] & ~np.isnan(totals)
        under.append(
            totals[whole] < level_at(0.05, means[whole].sum(axis=1), np.sqrt((sds[whole] ** 2).sum(axis=1)))
        )
    runs = np.concatenate(under)
    return Backtest(
        len(actual), float(np.mean(actual <= level)), pinball(actual, level), len(runs),
        float(runs.mean()) if len(runs) else None,
    )  # fmt: skip


def usual_slump(fitted: Fit, prices: Floats, weeks: int) -> float | None:
    """The shortfall of takings over `weeks` that one past forecast in ten has suffered."""
    shortfalls = []
    for origin in range(FIRST_TESTED, fitted.demand.shape[1] - weeks + 1):
        actual = fitted.demand[:, origin : origin + weeks]
        known = (
            ~np.isnan(actual) & ((~np.isnan(fitted.demand[:, :origin])).sum(axis=1) >= FIRST_TESTED)[:, None]
        )
        if known.any(axis=0).mean() > 0.75:
            expected = prices @ (fitted.ahead(weeks, origin)[0] * known).sum(axis=1)
            shortfalls.append(1 - prices @ np.where(known, actual, 0).sum(axis=1) / expected)
    return (
        round(max(0.0, float(np.quantile(shortfalls, 0.9))), 2) if len(shortfalls) >= _LEAST_ORIGINS else None
    )
