"""A recent rise in trade that no earlier year explains. Only the owner can say if it is a season or a new level."""

from typing import NamedTuple

import numpy as np

from ..basics import Floats
from .averages import YEARS_AGO
from .fitting import QUARTER, Fit
from .observed import Kinds, WeekKind
from .year.feast_lift import NO_FEAST
from .year.feasts import FEAST_NAMES

_LEAST_WEEKS, _MOST_WEEKS, _ENDED_WITHIN = 3, 12, 3
_LEAST_BEFORE = 6
_CLEARLY_HIGHER, _USUAL_SCATTERS = 1.25, 2.5


class Rise(NamedTuple):
    weeks: range
    """Among the past ones."""
    times: float
    """Its takings, against those before it."""
    feast: str
    """The one that it was taken for. Empty if it is being taken for a new level."""


def recent_rise(fitted: Fit, prices: Floats, ruled: Kinds) -> Rise | None:
    """The longest run of clearly high weeks that has only just ended, if the owner has not ruled on it."""
    demand = fitted.demand
    past = demand.shape[1]
    # Products that came lately are a larger range, and no rise in trade.
    span = max(past - _MOST_WEEKS - QUARTER, 0)
    steady = 2 * np.isnan(demand[:, span:]).sum(axis=1) < past - span
    is_known = ~np.isnan(demand[steady]).all(axis=0)
    takings = np.where(is_known, prices[steady] @ np.nan_to_num(demand[steady]), np.nan)
    for first in range(max(past - _MOST_WEEKS, _LEAST_BEFORE), past - _LEAST_WEEKS + 1):
        before = takings[max(first - QUARTER, 0) : first]
        before = before[~np.isnan(before)]
        if len(before) < _LEAST_BEFORE or not np.median(before):
            continue
        usual = float(np.median(before))
        is_high = takings[first:] > max(_CLEARLY_HIGHER * usual, usual + _USUAL_SCATTERS * before.std())
        weeks = range(first, first + int(np.argmin([*is_high, False])))
        if len(weeks) < _LEAST_WEEKS or weeks.stop < past - _ENDED_WITHIN:
            continue
        seen_before = first >= YEARS_AGO[0] and is_known[first - YEARS_AGO[0]]
        if seen_before or (ruled[:, weeks] != WeekKind.UNMARKED).any():
            return None
        return Rise(weeks, float(takings[weeks].mean()) / usual, _feast_behind(fitted, prices, weeks))
    return None


def _feast_behind(fitted: Fit, prices: Floats, weeks: range) -> str:
    """That which most of the takings in these weeks were put down to."""
    takings = prices[:, None] * np.nan_to_num(fitted.demand[:, weeks])
    feasts = fitted.feasts[:, weeks]
    place = max(np.unique(feasts).tolist(), key=lambda place: takings[feasts == place].sum())
    return "" if place == NO_FEAST else FEAST_NAMES[int(place)]
