"""How wrong the forecast of a week, and of a quarter, may be. Errors are in logs.

A week's shock has the scale s1, and a share c of it lasts. So a total of n weeks has the scale

    s1 * sqrt(sum((1 + c k)^2 for k in 0 .. n - 1)) / n

and c is the share that makes this equal s13, the scale of past quarters' errors, at n = 13. The shocks
are Student's t with 6 degrees of freedom. s13 is widened by what no past error can show (doubts.py).
Shares of a longer period have no errors to show. They only change the guesses from which s1 and s13 start.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..basics import Flags, Floats
from ..model import GUESSED_DRIFT, GUESSED_FOOTFALL, MOST_LASTING, USUAL_LASTING
from .averages import across_products, faded_mean, faded_sum, window_sum
from .fitting import LEAST_WEEKS, QUARTER, Fit
from .observed import COUNTED
from .shares import a_period_before, weekly_variance, weeks_in_period

_TAILS, _MOST_DRIFT = 6, 0.2
_WORST_ERROR = 0.7
_WEEK_MEMORY, _GUESSED_WEEKS = 0.97, 2
_QUARTER_MEMORY, _GUESSED_QUARTERS = 0.99, 4
_LEAST_QUARTER = 0.02
_WIDE_RANGE, _ONE_PRODUCT = 0.45, 0.7
"""The usual ratio of s13 to s1. One product's fortunes change more lastingly than those of a range."""
_MOST_MISSING = 3
_WORST_OWN_ERROR, _LEAST_OWN_ERROR, _GUESSED_OWN_QUARTERS = 1.2, 0.05, 2
"""One product strays further than a shop's takings do, and a range shows several such quarters at once."""
_TINY = 1e-100
_SHARES = np.linspace(0, 0.8, 41)


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """Arrays are (rows, weeks + 1): what was known before each week, and after the last."""

    weekly: Floats
    """s1"""
    lasting: Floats
    """c"""

    @property
    def drift(self) -> Floats:
        """The weekly step of the level."""
        return np.minimum(self.lasting * self.weekly, _MOST_DRIFT)

    def line(self, chance: float, weeks: int) -> Floats:
        """What a total of `weeks` falls under with `chance`, as a share of its forecast."""
        from scipy.special import stdtrit  # slow to import

        scale = self.weekly * _total_over_week(self.lasting, weeks)
        return np.asarray(np.exp(stdtrit(_TAILS, chance) * scale))


class _First(NamedTuple):
    """What is believed before any week has tested the forecast."""

    weekly: Floats | float
    """The square of s1."""
    ratio: Floats | float
    """Of s13 to s1."""


def shop_uncertainty(fitted: Fit, prices: Floats) -> Uncertainty:
    """Of the takings, in one row. They are counted in units of average price, so the currency is no matter."""
    worth = prices / prices.mean() if prices.any() else np.ones(len(prices))
    takings = worth * fitted.mean[:, 0]
    concentration = float((takings**2).sum() / takings.sum() ** 2) if takings.any() else 1
    usual_ratio = _WIDE_RANGE + (_ONE_PRODUCT - _WIDE_RANGE) * concentration
    doubts = worth @ fitted.unsettled, worth @ fitted.feast_doubt
    doubt = np.hypot(*doubts) / np.maximum(worth @ _quarters(fitted), 1)
    totals = sum(worth[rows] @ np.stack(_outcomes(fitted.part(rows))) for rows in fitted.pools)
    week, week_forecast, quarter, quarter_forecast = np.asarray(totals)[:, None]
    first = _First(GUESSED_FOOTFALL**2, usual_ratio)
    if fitted.period_days.any():
        steps = sum(worth[rows] @ np.stack(_steps(fitted.part(rows))) for rows in fitted.pools)
        first = _after_shares(first, *np.asarray(steps)[:, None])
    return _uncertainty(week, week_forecast, quarter, quarter_forecast, first, doubt)


def product_uncertainty(fitted: Fit) -> Uncertainty:
    """Of each product's own sales."""
    # One product's level wanders anyway, and its record holds that.
    doubt = fitted.feast_doubt / np.maximum(_quarters(fitted), 1)
    first = _First(GUESSED_FOOTFALL**2, _ONE_PRODUCT)
    if fitted.period_days.any():
        first = _after_shares(first, *_steps(fitted))
    return _uncertainty(*_outcomes(fitted), first, doubt)


def own_lasting(fitted: Fit, prices: Floats) -> float:
    """c for a product's errors against the rest of the shop, with each product weighed by its takings.

    It is never under the usual share, since a calm record may only mean that no line has yet gone out of season.
    """
    rows = fitted.pools[0]  # an even sample of a large range
    fitted, prices = fitted.part(rows), prices[rows] / max(prices.mean(), _TINY)
    takings = prices[:, None] * fitted.past_quarter[:, -1:]

    def errors(demand: Floats, forecast: Floats) -> tuple[Floats, Flags]:
        own = np.log((demand + 1) / (forecast + 1)) - np.log((prices @ demand + 1) / (prices @ forecast + 1))
        beyond_chance = np.minimum(own**2, _WORST_OWN_ERROR**2) - 1 / (forecast + 1)
        weights = takings * (forecast > 0)
        return across_products(beyond_chance, weights), weights.sum(axis=0, keepdims=True) > 0

    week, week_forecast, quarter, quarter_forecast = _outcomes(fitted)
    weekly = max(faded_mean(*errors(week, week_forecast), _WEEK_MEMORY)[0, -1], _LEAST_OWN_ERROR**2)
    guess = weekly * _total_over_week(np.array(USUAL_LASTING), QUARTER) ** 2
    record = errors(quarter, quarter_forecast)
    quarterly = faded_mean(*record, _QUARTER_MEMORY, guess, _GUESSED_OWN_QUARTERS * QUARTER)[0, -1]
    share = np.interp(quarterly / weekly, _total_over_week(_SHARES, QUARTER) ** 2, _SHARES)
    return float(np.clip(share, USUAL_LASTING, MOST_LASTING))


def fan(fitted: Fit) -> Floats:
    """(products, weeks ahead): each week's spread as seen from today."""
    return widened(fitted.mean, fitted.sd, product_uncertainty(fitted).drift[:, -1:])


def widened(mean: Floats, sd: Floats, drift: Floats | float) -> Floats:
    """The level takes a step of `drift` in each week until a week comes. What is known for sure stays so."""
    steps = np.arange(mean.shape[-1]) * drift**2
    return np.where(sd > 0, np.sqrt(sd**2 + mean**2 * steps), 0)


def totals_of(fitted: Fit, weeks: int, after: int) -> tuple[Floats, Flags]:
    """The demand in the `weeks` from each on, and whether that tests a forecast made from `after` weeks or more.

    A few unknown weeks are taken to be like the others. A share is as good as unknown: the forecast has seen its
    period's total, in the share before it.
    """
    known = fitted.is_observed
    earlier_weeks = faded_sum(~np.isnan(fitted.demand), 1)[:, :-1]
    count = window_sum(known, 0, weeks - 1)
    total = window_sum(np.where(known, fitted.demand, 0), 0, weeks - 1) * weeks / np.maximum(count, 1)
    ended = np.arange(known.shape[1]) + weeks <= known.shape[1]
    tested = known & ended & (count >= weeks - _MOST_MISSING) & (earlier_weeks >= after)
    return total, tested


def _quarters(fitted: Fit) -> Floats:
    """What was expected of the quarter from each week on. That from today is taken to be like last week's."""
    return np.hstack([fitted.past_quarter, fitted.past_quarter[:, -1:]])


def _outcomes(fitted: Fit) -> tuple[Floats, Floats, Floats, Floats]:
    """Demand and its forecast, for weeks and then for quarters, with 0 where there is no test.

    What was set aside is no part of a usual week. It does happen in quarters, so there it counts.
    """
    week, tested = totals_of(fitted, 1, LEAST_WEEKS)
    tested &= np.isin(fitted.kinds, COUNTED)
    quarter, whole = totals_of(fitted, QUARTER, LEAST_WEEKS)
    return week * tested, fitted.past_mean * tested, quarter * whole, fitted.past_quarter * whole


def _steps(fitted: Fit) -> tuple[Floats, ...]:
    """The arguments of `_after_shares`, which can be summed over products. They are 0 where they do not apply."""
    demand = np.where(np.isin(fitted.kinds, COUNTED), fitted.demand, np.nan)
    before = a_period_before(demand, fitted.period_days)
    is_paired, demand, before = ~np.isnan(before), np.nan_to_num(demand), np.nan_to_num(before)
    share, alone = demand * is_paired, demand * (fitted.is_share & ~is_paired)
    return share, before, (share + before) * weeks_in_period(fitted.period_days), alone, demand


def _after_shares(
    first: _First, share: Floats, before: Floats, times_weeks: Floats, alone: Floats, demand: Floats
) -> _First:
    """`share` has another `before` it, and `times_weeks` is the two times their period's weeks (shares.py).

    A share that stands `alone` shows nothing of how trade moves. As far as such shares are the recent `demand`, as
    much of each surprise is taken to last as for a typed figure.
    """
    both = share + before
    weeks = np.divide(times_weeks, both, out=np.ones(both.shape), where=both > 0)
    steps = np.where(both > 0, _squared_errors(share, before), np.nan)
    weekly = np.minimum(weekly_variance(steps, weeks, first.weekly), _WORST_ERROR**2)
    untold = faded_sum(alone, _WEEK_MEMORY) / np.maximum(faded_sum(demand, _WEEK_MEMORY), _TINY)
    typed_ratio = _total_over_week(np.array(GUESSED_DRIFT / GUESSED_FOOTFALL), QUARTER)
    return _First(weekly, first.ratio + untold * (typed_ratio - first.ratio))


def _uncertainty(
    week: Floats,
    week_forecast: Floats,
    quarter: Floats,
    quarter_forecast: Floats,
    first: _First,
    doubt: Floats,
) -> Uncertainty:
    errors = _squared_errors(week, week_forecast)
    weekly = faded_mean(errors, week_forecast > 0, _WEEK_MEMORY, first.weekly, _GUESSED_WEEKS)
    # A quarter's error is known once it has ended. Quarters overlap, so 13 of them count as one.
    errors = np.roll(_squared_errors(quarter, quarter_forecast), QUARTER - 1, axis=1)
    ended = np.roll(quarter_forecast > 0, QUARTER - 1, axis=1)
    guess = _LEAST_QUARTER**2 + first.ratio**2 * weekly
    quarterly = faded_mean(errors, ended, _QUARTER_MEMORY, guess, _GUESSED_QUARTERS * QUARTER)
    lasting = np.interp(np.sqrt((quarterly + doubt**2) / weekly), _total_over_week(_SHARES, QUARTER), _SHARES)
    return Uncertainty(np.sqrt(weekly), lasting)


def _squared_errors(demand: Floats, forecast: Floats) -> Floats:
    return np.asarray(np.clip(np.log((demand + 1) / (forecast + 1)), -_WORST_ERROR, _WORST_ERROR) ** 2)


def _total_over_week(lasting: Floats, weeks: int) -> Floats:
    steps = np.arange(weeks)
    squares = weeks + 2 * lasting * steps.sum() + lasting**2 * (steps**2).sum()
    return np.asarray(np.sqrt(squares) / weeks)
