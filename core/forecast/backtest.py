"""How past forecasts fared. Each was made from the weeks before it alone."""

from dataclasses import dataclass

import numpy as np

from ..basics import Flags, Floats
from .fitting import QUARTER, RUN, Fit
from .uncertainty import product_uncertainty, totals_of

FIRST_TESTED = 8

_STOCKED_FOR, _POOR, _GOOD = 0.95, 0.05, 0.95


@dataclass(frozen=True)
class Backtest:
    """Of each product's own sales. Runs and quarters start in every week, so they overlap."""

    weeks_tested: int
    coverage_95: float | None
    """The share of weeks, from the ninth on, in which the 95% level sufficed."""
    pinball: float | None
    """The 95% level's mean pinball loss."""
    runs_tested: int
    runs_under_5: float | None
    """The share of eight-week totals that fell under their 5% line."""
    quarters_tested: int
    quarters_under_5: float | None
    quarters_over_95: float | None
    weeks_spread: int = 0
    """Those that are shares of a longer period, and so test nothing."""


def backtest_of(fitted: Fit) -> Backtest:
    """A sold-out week is judged by the demand that it probably had. Weeks that were set aside count too."""
    _, tested = totals_of(fitted, 1, FIRST_TESTED)
    level = level_at(_STOCKED_FOR, fitted.past_mean[tested], fitted.past_sd[tested])
    short = fitted.demand[tested] - level
    loss = np.maximum(_STOCKED_FOR * short, (_STOCKED_FOR - 1) * short)
    poor_runs, _ = _outside(fitted, RUN, fitted.past_run)
    poor_quarters, good_quarters = _outside(fitted, QUARTER, fitted.past_quarter)
    return Backtest(
        weeks_tested=len(short),
        coverage_95=_mean(short <= 0),
        pinball=_mean(loss),
        runs_tested=len(poor_runs),
        runs_under_5=_mean(poor_runs),
        quarters_tested=len(poor_quarters),
        quarters_under_5=_mean(poor_quarters),
        quarters_over_95=_mean(good_quarters),
        weeks_spread=int(fitted.is_share.sum()),
    )


def level_at(chance: float, mean: Floats, sd: Floats) -> Floats:
    """The negative binomial's quantile, as `Demand.quantile` gives it, for many forecasts at once."""
    from scipy.special import betainc  # slow to import

    mean = np.maximum(mean, 1e-9)
    variance = np.maximum(sd**2, mean * (1 + 1e-6))
    size = mean**2 / (variance - mean)
    low = np.full(mean.shape, -1.0)
    high = np.ceil(mean + np.sqrt(variance * chance / (1 - chance)))  # Cantelli's bound
    while (high - low > 1).any():
        middle = np.ceil((low + high) / 2)
        enough = betainc(size, middle + 1, mean / variance) >= chance
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    return high


def _outside(fitted: Fit, weeks: int, expected: Floats) -> tuple[Flags, Flags]:
    """For each tested total: whether it fell under its 5% line, and whether over its 95% line."""
    total, tested = totals_of(fitted, weeks, FIRST_TESTED)
    uncertainty = product_uncertainty(fitted)
    share = (total + 1) / (expected + 1)
    under = share < uncertainty.line(_POOR, weeks)[:, :-1]
    over = share > uncertainty.line(_GOOD, weeks)[:, :-1]
    return under[tested], over[tested]


def _mean(values: Floats | Flags) -> float | None:
    return float(values.mean()) if len(values) else None
