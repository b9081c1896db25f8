"""A shop's past sales as arrays: what was imported, and the weeks closed since."""

from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..basics import WEEK, Floats, Recent
from ..forecast import LEAST_WEEKS, Fit, Observed, WeekKind, fit
from ..limits import MAX_WEEKS
from ..shop import Figures, History, Line, Shop, TakenAs
from .events import events_in

KINDS: dict[TakenAs, WeekKind] = {
    "ordinary": WeekKind.ORDINARY,
    "one-off": WeekKind.ONE_OFF,
    "yearly": WeekKind.YEARLY,
    "out of stock": WeekKind.EMPTY,
    "out of season": WeekKind.OFF_SEASON,
}

_WEEKS_USED, _WEEKS_A_YEAR = 312, 52.1775

Sold = tuple[tuple[date, float, bool], ...]
"""Weeks that the owner has recorded: the first day, the units, and whether they sold out."""
Known = tuple[tuple[str, History, Sold], ...]


class _Move(NamedTuple):
    """Imported sales were moved up by `weeks`, and now stop before week `end`. This week is 0."""

    weeks: int
    end: int

    def undone(self, week: int) -> int:
        return week - self.weeks if week < self.end else week


class Unfitted(NamedTuple):
    names: list[str]
    observed: Observed
    moves: list[_Move]


@dataclass(frozen=True, eq=False)
class Past:
    """One row for each product that has a history, and one column for each week up to last week."""

    names: list[str]
    observed: Observed
    fitted: Fit
    start: date
    moves: list[_Move]

    @property
    def sales(self) -> Floats:
        return self.observed.sales

    def days(self, row: int) -> list[date]:
        """Each column's week by the dates of the product's own sales, which may be years older."""
        weeks = range(-self.sales.shape[1], 0)
        return [self.start + self.moves[row].undone(week) * WEEK for week in weeks]


_pasts: Recent[Past] = Recent(most=8)


def past_of(shop: Figures) -> Past | None:
    """With a forecast for the plan's weeks."""
    past = past_with_a_year_ahead(shop)
    return past and replace(past, fitted=past.fitted.first(shop.weeks))


def past_with_a_year_ahead(shop: Figures) -> Past | None:
    """It is fitted again only when the sales or the calendar change, whatever the plan's length."""
    known = _known(shop)
    if not known:
        return None

    def fitted() -> Past:
        names, observed, moves = _laid_out(known, shop.start)
        observed = _in_the_calendar(shop, observed, moves)
        return Past(names, observed, fit(observed, MAX_WEEKS), shop.start, moves)

    calendar = (shop.country, shop.events, [product.category for product in shop.products])
    return _pasts.get((shop.start, known, calendar), len(known), fitted)


def _in_the_calendar(shop: Figures, observed: Observed, moves: list[_Move]) -> Observed:
    """Dates each week as most products' own sales do, and marks those that the shop's events moved."""
    histories = [product.history for product in shop.products if product.history]
    (move, _), *_ = Counter(map(partial(ever_moved, shop.start), histories, moves)).most_common(1)
    days = [shop.start + move.undone(week) * WEEK for week in range(-observed.sales.shape[1], 0)]
    rows = [place for place, product in enumerate(shop.products) if product.history]
    categories = [shop.products[place].category for place in rows]
    dated = Observed.of(observed.sales, observed.sold_out, [*days, shop.start], categories, shop.country)
    dated.ruled[:], dated.period_days[:] = observed.ruled, observed.period_days
    if shop.events:
        moved = events_in(shop, days, [day + WEEK for day in days]).trade[rows] != 1
        dated.ruled[moved & (dated.ruled == WeekKind.UNMARKED)] = WeekKind.EVENT
    return dated


def ever_moved(start: date, history: History, move: _Move) -> _Move:
    """`move`, or the one that was made for good when the log was folded into this history."""
    if history.moved and not move.weeks:
        return _Move(history.moved.weeks, _week_of(history.moved.before, start))
    return move


def unfitted_past(shop: Figures) -> Unfitted | None:
    known = _known(shop)
    return _laid_out(known, shop.start) if known else None


def _known(shop: Figures) -> Known:
    log = recorded(shop)
    return tuple(
        (
            product.name,
            product.history,
            tuple((day, product.sold_in(day, line), line.sold_out) for day, line in log[product.name]),
        )
        for product in shop.products
        if product.history
    )


def recorded(shop: Figures) -> dict[str, list[tuple[date, Line]]]:
    """Each product's closed weeks."""
    found = defaultdict(list)
    for entry in shop.log if isinstance(shop, Shop) else ():
        for line in () if entry.shut else entry.lines:
            found[line.product].append((entry.start, line))
    return found


def _laid_out(known: Known, start: date) -> Unfitted:
    moves = [_move(history, sold, start) for _, history, sold in known]
    ages = [len(history.units) - move.end for (_, history, _), move in zip(known, moves, strict=True)]
    ages += [-_week_of(day, start) for _, _, sold in known for day, _, _ in sold]
    span = range(-min(max(*ages, 1), _WEEKS_USED), 0)
    observed = Observed.of(np.full((len(known), len(span)), np.nan))
    for row, ((_, history, sold), move) in enumerate(zip(known, moves, strict=True)):
        _fill_imported(observed, row, history, move)
        # A week that is both imported and recorded counts once, as it was recorded.
        for day, units, sold_out in sold:
            week = _week_of(day, start)
            if week in span:
                observed.sales[row, week], observed.sold_out[row, week] = units, sold_out
                observed.period_days[row, week] = 0
        if history.rulings:
            ruled = {_week_of(ruling.week, start): KINDS[ruling.taken_as] for ruling in history.rulings}
            observed.ruled[row] = [ruled.get(move.undone(week), WeekKind.UNMARKED) for week in span]
    return Unfitted([name for name, _, _ in known], observed, moves)


def _fill_imported(observed: Observed, row: int, history: History, move: _Move) -> None:
    weeks = np.arange(move.end - len(history.units), move.end)
    used = (weeks >= -observed.sales.shape[1]) & (weeks < 0)
    observed.sales[row, weeks[used]] = np.array(history.units, dtype=float)[used]
    if history.period_days:
        observed.period_days[row, weeks[used]] = np.array(history.period_days)[used]
    if history.sold_out:
        observed.sold_out[row, weeks[used]] = np.isin(np.flatnonzero(used), history.sold_out)


def _week_of(day: date, start: date) -> int:
    return round((day - start) / WEEK)


def _move(history: History, sold: Sold, start: date) -> _Move:
    first = _week_of(history.first, start)
    shift = _shift(first, history, min((_week_of(day, start) for day, _, _ in sold), default=0))
    return _Move(shift, first + shift + len(history.units))


def _shift(first: int, history: History, next_known: int) -> int:
    """Old sales move up by whole years, which keeps their seasons. Sales dated ahead of the shop move back."""
    end = first + len(history.units)
    before_today = (units for units in history.units[: max(0, -first)] if units is not None)
    if len(list(islice(before_today, LEAST_WEEKS))) < LEAST_WEEKS:
        return min(0, -end)
    return round(max(0, (next_known - end) // _WEEKS_A_YEAR) * _WEEKS_A_YEAR)
