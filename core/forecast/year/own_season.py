"""Lines that sell only in a season. They have no level for a season to multiply, so it is an amount of its own:

    expected = the same week of earlier seasons * (sold so far + a fifth of a season) / (expected so far + the same)

A line is taken for one if it came back at the same time of year, if it sold only around a feast and then stopped, or on
the owner's word. That is judged from the whole history. A season around a feast moves with the feast's date.
"""

from dataclasses import dataclass

import numpy as np

from ...basics import WEEKS_A_YEAR, Flags, Floats, Ints
from ..averages import a_year_apart, faded_sum, spells, window_sum
from ..observed import Observed, WeekKind
from .feast_lift import seasons_of
from .feasts import feasts_of

_QUIET = 0.03
"""Of a line's second best week, since the best may be a bulk order. A single unit is quiet too."""
_LEAST_UNITS, _NEARLY_ALL = 20, 0.85
_LEAST_OFF_SEASON, _SURE_OFF_SEASON = 13, 26
"""In weeks. The shorter must be seen twice, for once it may be a spell out of stock."""
_WEEKS_SEEN_TWICE, _MOST_AT_ODDS = 8, 0.25
_SLIP = 4
"""The weeks by which a season may come early or late, or start before a feast's usual run-up."""
_WEEKS_TO_SHOW_AN_END, _CLIMB = 2, 1.5
_LAST_YEARS_SAY = 0.7
_FIRST_SAY, _SEASON_MEMORY = 0.2, 0.9
_CARRIED_ON = 0.7
"""A week, of sales that come outside the season as it was known."""


@dataclass(frozen=True, eq=False)
class OwnSeasons:
    rows: Flags
    """(products): those that sell only in a season. The arrays below have a row for each of them."""
    climbing: Flags
    """(products): those that have sold only around a feast, and more and more. The first season may be under way."""
    since: Ints
    """(rows, 1): the week in which the first season had ended."""
    expected: Floats
    """(rows, columns), from earlier years alone."""
    usual: Floats
    """(rows, 1): a mean week of the season."""
    growth: Floats
    """(rows, past weeks + 1): how this season compares, before each week."""
    untimely: Floats
    """The same shape: what the week before sold, if that was out of season."""

    def put_in(self, forecast: Floats, ahead: int, origins: Ints) -> Floats:
        """`forecast` for `ahead` weeks after each of `origins`, with these lines' own in it."""
        own = np.maximum(
            self.expected[:, origins + ahead] * self.growth[:, origins],
            self.untimely[:, origins] * _CARRIED_ON**ahead,
        )
        forecast[self.rows] = np.where(origins >= self.since, own, forecast[self.rows])
        return forecast


def own_seasons(observed: Observed, columns: int) -> OwnSeasons:
    """`columns` counts the past weeks and those that will be asked for."""
    left_out = np.isin(observed.ruled, (WeekKind.EVENT, WeekKind.EMPTY, WeekKind.ONE_OFF))
    known = ~np.isnan(observed.sales) & ~left_out
    sales = np.where(known, observed.sales, 0)
    past = sales.shape[1]
    busy = sales > np.maximum(_QUIET * np.sort(sales, axis=1)[:, -2:][:, :1], 1)
    quiet, spell = known & ~busy, spells(busy)
    length, in_season = spell.holds(quiet), sales * busy
    enough = np.maximum(_NEARLY_ALL * sales.sum(axis=1), _LEAST_UNITS)

    lags = np.full((len(sales), columns), WEEKS_A_YEAR)
    of_a_feast = np.zeros(len(sales), dtype=bool)
    for around, feast_lags in _feast_calendars(observed, columns):
        own = ~of_a_feast & (in_season @ around[:past] >= enough) & (busy.sum(axis=1) > 1)
        lags[own], of_a_feast = feast_lags, of_a_feast | own
    of_a_feast &= quiet.sum(axis=1) >= _LEAST_OFF_SEASON
    after_a_season = quiet & (spell.first > 0)
    # An empty shelf does not show that customers have stopped asking.
    has_ended = (after_a_season & ~observed.sold_out & (spell.stop == past)).sum(axis=1)
    off_season = after_a_season & (length >= _LEAST_OFF_SEASON)
    rows = _came_back(busy, off_season) & (in_season.sum(axis=1) >= enough)
    rows |= of_a_feast & (has_ended >= _WEEKS_TO_SHOW_AN_END)
    rows |= (observed.ruled == WeekKind.OFF_SEASON).any(axis=1) & after_a_season.any(axis=1)
    opening = sales[np.arange(len(sales)), busy.argmax(axis=1)]

    sales, busy, quiet, sold_out = sales[rows], busy[rows], quiet[rows], observed.sold_out[rows]
    since = past - np.logical_or.accumulate(after_a_season[rows], axis=1).sum(axis=1, keepdims=True)
    # A stray sale is no part of the calendar, so each quiet week gets the mean of them all.
    stray = (sales * quiet).sum(axis=1, keepdims=True) / np.maximum(quiet.sum(axis=1, keepdims=True), 1)
    on_sale = known[rows] & np.logical_or.accumulate(busy, axis=1)
    expected = _from_earlier_years(
        np.where(on_sale, np.where(busy, sales, stray), np.nan), sold_out, lags[rows]
    )
    return OwnSeasons(
        rows=rows,
        climbing=of_a_feast & (in_season.max(axis=1) >= _CLIMB * opening),
        since=since,
        expected=expected,
        usual=(sales * busy).sum(axis=1, keepdims=True) / np.maximum(busy.sum(axis=1, keepdims=True), 1),
        growth=_growth(sales, expected[:, :past], known[rows], sold_out),
        untimely=np.pad(sales * busy * (expected[:, :past] <= 1), ((0, 0), (1, 0))),
    )


def _came_back(busy: Flags, off_season: Flags) -> Flags:
    """(products): whether its off season ended as the year came round, and was no season in another year."""
    year = WEEKS_A_YEAR
    a_year_after = window_sum(busy, -year - _SLIP, -year + _SLIP) > 0
    weeks_off = (window_sum(off_season, -year, -1) * (busy & a_year_after)).max(axis=1)
    agree, at_odds = ((off_season & a_year_apart(weeks)).sum(axis=1) for weeks in (off_season, busy))
    least = np.where(agree >= 2 * _WEEKS_SEEN_TWICE, _LEAST_OFF_SEASON, _SURE_OFF_SEASON)
    return np.asarray((weeks_off >= least) & (at_odds <= _SLIP + _MOST_AT_ODDS * agree))


def _feast_calendars(observed: Observed, columns: int) -> list[tuple[Flags, Ints]]:
    """For each feast with a run-up: the weeks around it, and how far back each week's match lies."""
    calendars, weeks = [], np.arange(columns)
    for feast, is_kept in feasts_of(observed.country).items() if observed.days else ():
        if feast.run_up and (is_kept or (feast.kept == "widely" and not observed.country)):
            own = np.array([season.week for season in seasons_of(feast, observed, columns + WEEKS_A_YEAR)])
            nearest = np.abs(weeks[:, None] - own).argmin(axis=1)
            after = weeks - own[nearest]
            around = (after >= -feast.run_up - _SLIP) & (after <= feast.after)
            calendars.append((around, np.diff(own, prepend=own[0] - WEEKS_A_YEAR)[nearest]))
    return calendars


def _from_earlier_years(sales: Floats, sold_out: Flags, lags: Ints) -> Floats:
    """(rows, columns). `sales` are NaN where not known. A week that sold out was no worse than was expected of it."""
    rows, past = np.arange(len(sales)), sales.shape[1]
    expected, learnt = np.full((2, *lags.shape), np.nan)
    for week in range(lags.shape[1] if len(rows) else 0):
        earlier = week - lags[:, week]
        then = np.where(earlier >= 0, learnt[rows, np.maximum(earlier, 0)], np.nan)
        learnt[:, week] = expected[:, week] = then
        if week < past:
            sold = np.where(sold_out[:, week], np.fmax(sales[:, week], then), sales[:, week])
            both = then + _LAST_YEARS_SAY * (sold - then)
            learnt[:, week] = np.where(np.isnan(both), np.fmax(sold, then), both)
    return np.asarray(np.nan_to_num(expected))


def _growth(sales: Floats, expected: Floats, known: Flags, sold_out: Flags) -> Floats:
    """A season that is half over says more than the years before it. A sell-out can only raise the figure."""
    counted = known & (expected > 1) & (~sold_out | (sales > expected))
    first_say = _FIRST_SAY * window_sum(np.pad(sales, ((0, 0), (0, 1))), -WEEKS_A_YEAR - _SLIP, -1) + 1
    sold, foreseen = (faded_sum(each * counted, _SEASON_MEMORY) + first_say for each in (sales, expected))
    return np.asarray(sold / foreseen)
