"""Weeks without sales that say nothing of demand: before a line was new, and while it was out of stock.

Both are judged with what came after them, and only where chance would leave such a gap under 1 time in 400. A spell
that has not ended may as well be a line that has died, so it counts as it stands until the owner says otherwise.
"""

from typing import NamedTuple

import numpy as np

from ..basics import Flags, Floats, Ints
from .averages import a_year_apart, faded_sum, spells, window_mean
from .observed import Observed, WeekKind
from .ordinary_trade import EMPTY_WEEKS

_NO_CHANCE = 1 / 400
_TELLING_WEEKS = 13
"""The first weeks of a line, or the last before a spell, show how it sells."""
_LEAST_MISSED = 12
"""In units, over a whole spell."""
_BACK_WEEKS, _BACK = 4, 1 / 3
"""A line is back if its next few weeks sell this share of what it used to. A stray sale is no return."""


class Spells(NamedTuple):
    """(products, weeks): runs of weeks in which a steady line sold nothing."""

    ended: Flags
    unexplained: Flags
    """Those that last until now."""


def before_launch(observed: Observed) -> Flags:
    """The weeks before a first sale, where the weeks from then on show that the line was not on sale in them."""
    sales, known = np.nan_to_num(observed.sales), ~np.isnan(observed.sales)
    weeks_sold = np.cumsum(np.logical_or.accumulate(sales > 0, axis=1) & known, axis=1)
    before, first = known & (weeks_sold == 0), known & (weeks_sold > 0) & (weeks_sold <= _TELLING_WEEKS)
    # The chance that all later units would miss the earlier weeks as the first did, had they been on sale.
    share_of_weeks = first.sum(axis=1) / np.maximum((before | first).sum(axis=1), 1)
    chance = share_of_weeks ** np.maximum((sales * first).sum(axis=1) - 1, 0)
    return np.asarray(before & (chance < _NO_CHANCE)[:, None] & (observed.ruled == WeekKind.UNMARKED))


def spells_without_sales(observed: Observed) -> Spells:
    sales, weeks = observed.sales, observed.sales.shape[1]
    sold, is_open = sales > 0, (observed.sales > 0).any(axis=0) | (len(sales) == 1)
    nothing = (sales == 0) & ~observed.sold_out & is_open & (observed.ruled == WeekKind.UNMARKED)
    telling, spell = sold | nothing, spells(sold)
    last_sale, next_sale = np.maximum(spell.first - 1, 0), np.minimum(spell.stop, weeks - 1)

    def before(figures: Floats | Flags) -> Floats:
        return _at(last_sale, window_mean(figures.astype(float), telling, 1 - _TELLING_WEEKS, 0))

    length, usual = spell.holds(nothing), before(sales)
    # As if one more week had been empty, since a short record with none does not rule them out.
    seen = np.minimum(_at(spell.first, faded_sum(telling, 1)), _TELLING_WEEKS)
    chance = ((before(nothing) * seen + 1) / (seen + 1)) ** length
    unlikely = nothing & (length > EMPTY_WEEKS) & (chance < _NO_CHANCE) & (usual * length >= _LEAST_MISSED)
    unlikely &= 2 * spell.holds(nothing & a_year_apart(nothing)) < length  # else it is of the calendar
    unlikely &= spell.holds(observed.ruled == WeekKind.ORDINARY) == 0
    is_back = _at(next_sale, window_mean(sales, telling, 0, _BACK_WEEKS - 1)) >= _BACK * usual
    has_ended = spell.stop < weeks
    return Spells(unlikely & has_ended & is_back, unlikely & ~has_ended)


def _at(weeks: Ints, figures: Floats) -> Floats:
    return np.take_along_axis(figures, weeks, axis=1)
