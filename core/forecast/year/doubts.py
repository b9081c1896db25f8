"""What makes one quarter less sure than the forecast's record says: a season that has been seen once, or never.

Arrays are (products, past weeks + 1), for the quarter that starts with each week.
"""

import numpy as np

from ...basics import Floats
from ..averages import YEARS_AGO, earlier_sum, faded_mean, window_sum
from ..ordinary_trade import Sifted
from .feast_lift import FeastLift

_MAY_GO_BACK = 1.0
"""Of the gap between the last few weeks and the last year, where no earlier year shows what follows."""
_FEW_WEEKS_MEMORY = 0.7
_LIFT_DOUBT = 0.25
"""Of what feasts are expected to add or take away."""
_UNSEEN_WEEK = 0.12
"""Of a week's sales, for each week of a feast that no earlier year has shown."""
_NEW_RISE_DOUBT, _NEW_RISE_WEEKS, _LARGEST_RISE = 0.15, 4, 1.5
"""A rise at a feast that was never seen before may be a new level after all."""


def unsettled(sifted: Sifted, quarter: int) -> Floats:
    """As a share, with its sign, so that a shop's products add up only where they have moved together."""
    columns = sifted.year_level.shape[1]
    lately = faded_mean(sifted.root, sifted.counted, _FEW_WEEKS_MEMORY)
    gap = (lately**2 - sifted.year_level**2) / (lately**2 + 1)
    seen_last_year = earlier_sum(sifted.counted, YEARS_AGO[:1], columns + quarter)
    unseen = 1 - window_sum(seen_last_year, 0, quarter - 1)[:, :columns] / quarter
    return np.asarray(_MAY_GO_BACK * np.clip(gap, -1, 1) * unseen)


def feast_doubt(lift: FeastLift, expected: Floats, without_lift: Floats, quarter: int) -> Floats:
    """In units. `expected` is the quarter's demand, and `without_lift` that of ordinary trade alone."""
    columns = expected.shape[1]
    unseen_weeks = window_sum(lift.is_new, 0, quarter - 1)[:, :columns]
    new_rise = np.clip(lift.seen - 1, 0, _LARGEST_RISE) * lift.is_new
    lately = window_sum(new_rise, -_NEW_RISE_WEEKS, -1)[:, :columns] / _NEW_RISE_WEEKS
    share = np.hypot(_UNSEEN_WEEK * unseen_weeks / quarter, _NEW_RISE_DOUBT * lately)
    return np.asarray(np.hypot(_LIFT_DOUBT * (expected - without_lift), share * without_lift))
