"""Which high weeks belong to the calendar, and how far they will lift the same week of later years."""

import numpy as np

from ...basics import Flags, Floats
from ..averages import DOUBTED_YEARS, YEARS_AGO, earlier_sum, window_mean
from ..observed import Kinds, Observed, WeekKind
from ..ordinary_trade import Sifted

_A_CROWD = 3
"""One customer's large order seldom takes in this many products, and half of the range."""
_WEEKS_AFTER = (3, 6)


def kinds_of(observed: Observed, sifted: Sifted) -> Kinds:
    """A high week that was left out is a one-off, unless there is a sign that it comes every year."""
    kinds = observed.ruled.copy()
    left_out = sifted.high & ~sifted.counted & (kinds == WeekKind.UNMARKED)
    high = _could_return(observed, sifted)
    again = earlier_sum(high, YEARS_AGO, high.shape[1]) > 0
    again |= earlier_sum(high[:, ::-1], YEARS_AGO, high.shape[1])[:, ::-1] > 0
    kinds[left_out] = WeekKind.ONE_OFF
    kinds[left_out & (again | _of_the_calendar(observed, sifted))] = WeekKind.YEARLY
    kinds[sifted.empty & (kinds == WeekKind.UNMARKED)] = WeekKind.EMPTY
    kinds[np.isnan(sifted.demand) & ~np.isin(observed.ruled, (WeekKind.EVENT, WeekKind.EMPTY))] = (
        WeekKind.UNMARKED
    )
    return kinds


def lift_of(observed: Observed, sifted: Sifted, columns: int) -> Floats:
    """(products, columns): what each week's ordinary trade is multiplied by."""
    high, known = _could_return(observed, sifted), ~np.isnan(sifted.demand)
    known &= high | ~sifted.is_share  # a year of shares is no year without the peak
    if not high.any():
        return np.ones((len(high), columns))
    # A rise that stayed was a new level, so a peak is measured against the weeks after it too.
    before = np.where(sifted.counted, sifted.root, sifted.quarter_level[:, :-1])
    after = window_mean(np.sqrt(sifted.demand), sifted.counted, *_WEEKS_AFTER)
    excess = np.nan_to_num(sifted.demand) / np.maximum(np.maximum(before, after) ** 2, 1) - 1
    excess = np.where(observed.ruled == WeekKind.YEARLY, excess, np.maximum(excess, 0) * high)
    believed = np.where(_of_the_calendar(observed, sifted), excess, 0)
    sightings = _lined_up(excess, high, columns)
    repeated = np.count_nonzero(sightings, axis=0) > 1
    total = np.where(repeated, sightings.sum(axis=0), _lined_up(believed, high, columns).sum(axis=0))
    return np.asarray(1 + total / (earlier_sum(known, YEARS_AGO, columns) + DOUBTED_YEARS))


def explained(observed: Observed, sifted: Sifted) -> Flags:
    """The weeks that the owner has ruled on, or that were known at the time to be of the calendar."""
    again = earlier_sum(sifted.high, YEARS_AGO, sifted.high.shape[1]) > 0
    return np.asarray((observed.ruled != WeekKind.UNMARKED) | again | _of_the_calendar(observed, sifted))


def _lined_up(excess: Floats, high: Flags, columns: int) -> Floats:
    """(years, products, columns): each earlier year's excess in the same week.

    A date slips from one week into the next over the years. So an older peak that lies next to last year's is
    taken for the same one, and is moved to where last year had it.
    """
    years = np.stack([earlier_sum(np.nan_to_num(excess), (lag,), columns) for lag in YEARS_AGO])
    last_year, older = earlier_sum(high, YEARS_AGO[:1], columns) > 0, years[1:]
    earlier, later = np.s_[..., :-1], np.s_[..., 1:]
    for source, target in ((earlier, later), (later, earlier)):
        moved = older[source] * (last_year[target] & ~last_year[source] & (older[target] == 0))
        older[source] -= moved
        older[target] += moved
    return years


def _could_return(observed: Observed, sifted: Sifted) -> Flags:
    return np.asarray(sifted.high & (observed.ruled != WeekKind.ONE_OFF))


def _of_the_calendar(observed: Observed, sifted: Sifted) -> Flags:
    """Where one sighting is enough: across the shop, or on the owner's word."""
    on_sale = (~np.isnan(sifted.demand)).sum(axis=0)
    crowded = sifted.high.sum(axis=0) >= np.maximum(_A_CROWD, on_sale / 2)
    return np.asarray(crowded | (observed.ruled == WeekKind.YEARLY))
