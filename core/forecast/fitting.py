"""From weekly sales to a mean and a spread for each week ahead, and for each past week as it was forecast."""

import math
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from ..basics import Flags, Floats, InputError, Numbers, checkpoint, compact
from ..limits import MAX_WEEKS
from .absences import before_launch, spells_without_sales
from .ahead.paths import GUESSED_SPREAD
from .averages import faded_mean, faded_sum
from .blend import Blend
from .observed import Kinds, Observed, PeriodDays, WeekKind
from .ordinary_trade import Sifted, sift
from .shares import a_period_before, weekly_variance, weeks_covered, weeks_in_period
from .windfalls import share_at, windfalls
from .year.doubts import feast_doubt, unsettled
from .year.feast_lift import NO_FEAST, feast_lift
from .year.own_season import OwnSeasons, own_seasons
from .year.peaks import explained, kinds_of, lift_of

LEAST_WEEKS, RUN, QUARTER = 4, 8, 13

_POOL = 500
"""A larger range is forecast in even samples of this many products, which bounds the memory."""
_LONG_MEMORY, _SKEW_MEMORY, _SHORT_MEMORY = 0.99, 0.97, 0.9
_FIRST_SPREAD, _FIRST_SPREAD_WEEKS, _LONG_RECORD_WEEKS = 0.25, 2, 8
_SPIKE = 4
"""The error of a week that sold over this many times its forecast is measured against its own size."""
_SALES_OWN = 0.8
"""The share of a squared error that is the scatter of sales. The rest is the forecast's own."""
_PEAK_DOUBT = 0.3
_HALF_A_UNIT, _NEXT_TO_NOTHING = 0.5, 0.05


@dataclass(frozen=True, eq=False)
class Fit:
    """One row a product. Past forecasts use the weeks before them alone, but for what `feast_lift`,
    `own_season` and `absences` say.
    """

    mean: Floats
    """(products, weeks ahead)"""
    sd: Floats
    """Each week's spread as it will be seen one week ahead."""
    demand: Floats
    """(products, past weeks): the sales, with sold-out weeks raised to what was probably asked for."""
    kinds: Kinds
    period_days: PeriodDays
    """As in `Observed`."""
    past_mean: Floats
    past_sd: Floats
    past_run: Floats
    """The total that was expected of the `RUN` weeks from each on."""
    past_quarter: Floats
    feasts: Numbers
    """(products, past weeks + weeks ahead): the one that moves each, as a place in `FEAST_NAMES`, or `NO_FEAST`."""
    unsettled: Numbers
    """(products, past weeks + 1): the units by which a quarter from then would be off, were the level to go back."""
    feast_doubt: Numbers
    """The same for the feasts in that quarter and just before it. These two are standard errors."""
    level: Floats
    """(products, 1): a usual week at this time of year, or a mean week of the season for a line that has its own."""
    season: Numbers
    """(products, past weeks + weeks ahead): the calendar's factor on that level, for other products to borrow."""
    has_own_season: Flags
    """(products, 1): whether it sells only in a season."""
    unexplained: Flags
    """(products, past weeks): a spell without sales that lasts until now. Only the owner can say why."""

    @property
    def is_share(self) -> Flags:
        """The known weeks that are shares of a longer period."""
        return np.asarray((self.period_days > 0) & ~np.isnan(self.demand))

    @property
    def is_observed(self) -> Flags:
        """The weeks that are known one by one. Only they can test a forecast."""
        return np.asarray((self.period_days == 0) & ~np.isnan(self.demand))

    @property
    def pools(self) -> list[slice]:
        return _pools(len(self.mean))

    def part(self, rows: slice) -> "Fit":
        return Fit(**{name: figures[rows] for name, figures in vars(self).items()})

    def first(self, weeks: int) -> "Fit":
        """As if only so many weeks ahead had been asked for."""
        columns = self.demand.shape[1] + weeks
        mean, sd = self.mean[:, :weeks], self.sd[:, :weeks]
        return replace(
            self, mean=mean, sd=sd, feasts=self.feasts[:, :columns], season=self.season[:, :columns]
        )

    def only(self, row: int) -> "Fit":
        return self.part(slice(row, row + 1))


def fit(observed: Observed, weeks: int) -> Fit:
    if not 1 <= weeks <= MAX_WEEKS:
        raise InputError("weeks", f"must be from 1 to {MAX_WEEKS} (the limit), not {weeks}")
    products = len(observed.sales)
    whole: dict[str, Numbers] = {}
    for rows in _pools(products):
        checkpoint()
        for name, part in vars(_fit_pool(observed.part(rows), weeks)).items():
            if name not in whole:
                whole[name] = np.empty((products, part.shape[1]), part.dtype)
            whole[name][rows] = part
    return Fit(**whole)


def fit_one(observed: Observed, row: int, weeks: int) -> Fit:
    """One product's forecast, which the others inform."""
    is_known = ~np.isnan(observed.sales[row])
    known = weeks_covered(int(is_known.sum()), int(observed.period_days[row, is_known].max(initial=0)))
    if known < LEAST_WEEKS:
        raise InputError(
            "file", f"has {known} full weeks of sales, and a forecast needs {LEAST_WEEKS}; export more"
        )
    pools = _pools(len(observed.sales))
    place, pool = divmod(row, len(pools))
    return fit(observed.part(pools[pool]), weeks).only(place)


def _pools(products: int) -> list[slice]:
    count = math.ceil(products / _POOL)
    return [slice(first, None, count) for first in range(count)]


def _fit_pool(observed: Observed, weeks: int) -> Fit:
    past = observed.sales.shape[1]
    columns = past + max(weeks, QUARTER) + 1
    own = own_seasons(observed, columns)
    observed, unexplained = _without_absences(observed, own)
    feasts = feast_lift(observed, columns)
    ordinary = replace(observed, sales=feasts.taken_out(observed.sales))
    sifted = sift(ordinary)
    blend, peaks = Blend(sifted, observed.categories, columns), lift_of(ordinary, sifted, columns)

    root = blend.root(0)
    variance = _root_variance(sifted, blend, root)
    luck = windfalls(sifted, variance, explained(ordinary, sifted) | own.rows[:, None])

    def mean_of(root: Floats, ahead: int, first: int) -> Floats:
        return root**2 + variance[:, first:] + share_at(ahead) * luck[:, first:]

    usual = mean_of(root, 0, 0)
    dispersion = _dispersion(sifted, blend, usual, _first_dispersion(sifted, observed.period_days, usual))

    def forecast(ahead: int, first: int) -> tuple[Floats, Floats]:
        """Ordinary trade and all demand, `ahead` weeks after each week from `first` on."""
        origins = np.arange(first, past + 1)
        week = mean_of(blend.root(ahead, first), ahead, first)
        lifted = feasts.put_in(week * peaks[:, origins + ahead], ahead, origins)
        return week, own.put_in(lifted, ahead, origins)

    totals = list(accumulate(np.array(forecast(ahead, 0)) for ahead in range(QUARTER)))
    (_, next_week), (_, run), (ordinary_quarter, quarter) = totals[0], totals[RUN - 1], totals[-1]
    coming, mean = np.concatenate([forecast(ahead, past) for ahead in range(weeks)], axis=-1)
    level = np.hstack([mean_of(blend.root_without_seasons(ahead), ahead, past) for ahead in range(weeks)])
    season = np.hstack([feasts.seen[:, :past], (mean + _NEXT_TO_NOTHING) / (level + _NEXT_TO_NOTHING)])
    demand = observed.sales + (sifted.demand - ordinary.sales) * feasts.seen[:, :past]
    kinds = kinds_of(ordinary, sifted)
    at_a_feast = (feasts.feast[:, :past] != NO_FEAST) & sifted.counted
    kinds[(kinds == WeekKind.UNMARKED) & at_a_feast] = WeekKind.FEAST

    # A line with a season of its own has no ordinary trade, so nothing of it was set aside.
    kinds[own.rows], level[own.rows] = observed.ruled[own.rows], own.usual
    season[own.rows] = np.hstack([np.nan_to_num(observed.sales), mean])[own.rows] / own.usual
    usual[own.rows], coming[own.rows], ordinary_quarter[own.rows] = 0, 0, 0
    dispersion[own.rows] = 1
    return Fit(
        mean=mean,
        sd=_spread(coming, mean, dispersion[:, -1:]),
        demand=demand,
        kinds=kinds,
        period_days=observed.period_days,
        past_mean=next_week[:, :-1],
        past_sd=_spread(usual, next_week, dispersion)[:, :-1],
        past_run=run[:, :-1],
        past_quarter=quarter[:, :-1],
        feasts=feasts.feast[:, : past + weeks].astype(np.int8),
        unsettled=compact(unsettled(sifted, QUARTER) * ordinary_quarter),
        feast_doubt=compact(feast_doubt(feasts, quarter, ordinary_quarter, QUARTER)),
        level=level[:, :1],
        season=compact(season),
        has_own_season=own.rows[:, None],
        unexplained=unexplained,
    )


def _without_absences(observed: Observed, own: OwnSeasons) -> tuple[Observed, Flags]:
    """And the spells that are still unexplained. Out of season, a week without sales is no absence."""
    is_ordinary = ~own.rows[:, None]
    not_yet = before_launch(observed) & is_ordinary & ~own.climbing[:, None]
    observed = replace(observed, sales=np.where(not_yet, np.nan, observed.sales))
    ended, unexplained = spells_without_sales(observed)
    ruled = np.where(ended & is_ordinary, np.int8(WeekKind.EMPTY), observed.ruled)
    return replace(observed, ruled=ruled), unexplained & is_ordinary


def _root_variance(sifted: Sifted, blend: Blend, root: Floats) -> Floats:
    """Mean sales are the square of the mean root plus this. It falls to nothing when the level does."""
    misses = (sifted.root - root[:, :-1]) ** 2 + sifted.unseen
    variance = _SALES_OWN * faded_mean(misses, blend.judged, _SKEW_MEMORY)
    # A change of level makes a run of misses, but only one step from a week to the next.
    steps = np.diff(sifted.root, prepend=sifted.root[:, :1]) ** 2 + sifted.unseen
    variance = np.minimum(variance, faded_mean(steps, blend.judged, _SKEW_MEMORY))
    squares, roots = (faded_mean(sifted.root**power, sifted.counted, _LONG_MEMORY) for power in (2, 1))
    variance = np.minimum(variance, sifted.quarter_level * squares / np.maximum(roots, 1e-9))
    if not sifted.is_share.any():
        return variance
    # A share is a mean already, so the part of the level that shares made needs nothing added.
    made_by_shares = sifted.as_levels(sifted.is_share[None].astype(float))[0, 0]
    return np.asarray(variance * (1 - made_by_shares))


def _first_dispersion(sifted: Sifted, period_days: PeriodDays, mean: Floats) -> Floats:
    """What is believed before any week has tested the forecast. One period's total is no surer than a typed figure."""
    guess = 1 + _FIRST_SPREAD**2 * mean
    if not sifted.is_share.any():
        return guess
    root = np.where(sifted.counted, sifted.root, np.nan)
    steps = 4 * (root - a_period_before(root, period_days)) ** 2  # variance over mean is 4 times the root's
    from_periods = weekly_variance(steps, weeks_in_period(period_days), 1 + GUESSED_SPREAD**2 * mean)
    return np.where(faded_sum(sifted.is_share & sifted.counted, 1) > 0, from_periods, guess)


def _dispersion(sifted: Sifted, blend: Blend, mean: Floats, guess: Floats) -> Floats:
    """Variance over mean: the last weeks' errors, drawn towards the long record, and that towards a guess."""
    expected = mean[:, :-1]
    demand = np.where(sifted.high, sifted.root**2, sifted.demand)
    unseen = 4 * demand * sifted.unseen  # a square varies twice its root as much as the root does
    size = np.maximum(expected, demand / _SPIKE) + _HALF_A_UNIT
    errors = ((demand - expected) ** 2 + unseen) / size
    long = faded_mean(errors, blend.judged, _LONG_MEMORY, guess, _FIRST_SPREAD_WEEKS)
    return faded_mean(errors, blend.judged, _SHORT_MEMORY, long, _LONG_RECORD_WEEKS)


def _spread(usual: Floats, mean: Floats, dispersion: Floats) -> Floats:
    """Never under Poisson's. A calendar peak has been seen only a few times, so its height is in doubt too."""
    variance = dispersion * (mean + np.minimum(mean, _HALF_A_UNIT)) + (_PEAK_DOUBT * (mean - usual)) ** 2
    return np.asarray(np.sqrt(np.maximum(variance, mean)))
