"""The calendar rule that best explains a run of dates."""

import calendar
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import pairwise
from statistics import median
from typing import Literal, NamedTuple

Often = Literal["weekly", "fortnightly", "twice monthly", "every four weeks", "monthly", "quarterly"]
Shift = Literal["before", "after"]
"""To the Friday before a weekend, or to the Monday after."""

LAST_OF_MONTH = 31


class _Kind(NamedTuple):
    days_apart: float
    slack: int
    """The days by which a payment may miss its date, as at a bank holiday."""
    fewest: int


_KINDS: dict[Often, _Kind] = {
    "monthly": _Kind(30.4, 3, 2),
    "quarterly": _Kind(91.3, 5, 2),
    "weekly": _Kind(7, 1, 4),
    "fortnightly": _Kind(14, 2, 3),
    "twice monthly": _Kind(15.2, 2, 4),
    "every four weeks": _Kind(28, 2, 3),
}
"""Of two that fit equally well, the earlier is taken."""
_SHIFTS: tuple[Shift | None, ...] = (None, "after", "before")
_MONTHS_IN_YEAR = 12
_MONTHS_IN_QUARTER = 3
_WEEK_DAYS = 7
_WEEKEND_DAYS = 2
_HALF_MONTHS = (14, 15, 16)
_GAP_TOLERANCE = 0.3
_MOST_MISSES = 0.2
"""The share of dates with no payment, and of payments with no date, that a rule may have."""


class Rhythm(NamedTuple):
    often: Often
    anchor: date
    """One of its dates, or for a rule that goes by months a day in one of its months."""
    days_of_month: tuple[int, ...] = ()
    weekend: Shift | None = None

    def due(self, turn: int) -> date:
        """Its date so many turns from the anchor's, before any move off a weekend."""
        if not self.days_of_month:
            return self.anchor + timedelta(turn * _KINDS[self.often].days_apart)
        cycles, place = divmod(turn, len(self.days_of_month))
        months = cycles * _MONTHS_IN_QUARTER if self.often == "quarterly" else cycles
        years, month = divmod(self.anchor.month - 1 + months, _MONTHS_IN_YEAR)
        year = self.anchor.year + years
        _, last = calendar.monthrange(year, month + 1)
        return date(year, month + 1, min(self.days_of_month[place], last))

    def paid(self, turn: int) -> date:
        day = self.due(turn)
        if self.weekend is None or day.weekday() < calendar.SATURDAY:
            return day
        if self.weekend == "before":
            return day - timedelta(day.weekday() - calendar.FRIDAY)
        return day + timedelta(_WEEK_DAYS - day.weekday())

    def turn_nearest(self, day: date) -> int:
        rough = round((day - self.due(0)).days / _KINDS[self.often].days_apart)
        return min((rough, rough - 1, rough + 1), key=lambda turn: abs(self.paid(turn) - day))

    def has_stopped(self, last_turn: int, end: date) -> bool:
        """Whether the payment after `last_turn` should have shown by `end`."""
        return (end - self.paid(last_turn + 1)).days > _KINDS[self.often].slack


class Fit(NamedTuple):
    rhythm: Rhythm
    turns: dict[int, date]
    """The day on which each turn was paid."""
    days_off: int
    """In all. What is missed altogether counts as a week."""


def best_fit(days: Sequence[date]) -> Fit | None:
    """`days` are in order."""
    gaps = [(later - earlier).days for earlier, later in pairwise(days)]
    if not gaps:
        return None
    usual_gap = median(gaps)
    fits = [
        _fit(rhythm, days)
        for often, kind in _KINDS.items()
        if len(days) >= kind.fewest and abs(usual_gap / kind.days_apart - 1) <= _GAP_TOLERANCE
        for rhythm in _rhythms(often, days)
    ]
    return min((fit for fit in fits if fit), key=lambda fit: fit.days_off, default=None)


def _rhythms(often: Often, days: Sequence[date]) -> Iterator[Rhythm]:
    """The plainest first: a rule that moves off weekends is taken only where the dates show it."""
    if often in ("weekly", "fortnightly", "every four weeks"):
        phases = {day.toordinal() % _KINDS[often].days_apart: day for day in reversed(days)}
        yield from (Rhythm(often, day) for day in phases.values())
        return
    seen = [day.day for day in days]
    # Every date may have been moved, so the day that is meant need not be among them.
    near = [day + step for day in seen for step in range(-_WEEKEND_DAYS, _WEEKEND_DAYS + 1)]
    numbers = [day for day in dict.fromkeys([*seen, *near, 1, LAST_OF_MONTH]) if 1 <= day <= LAST_OF_MONTH]
    choices: list[tuple[int, ...]] = [(day,) for day in numbers]
    if often == "twice monthly":
        choices = [(day, day + gap) for day in numbers for gap in _HALF_MONTHS if day + gap <= LAST_OF_MONTH]
    anchors = {day.month % _MONTHS_IN_QUARTER: day for day in days} if often == "quarterly" else {0: days[0]}
    for weekend in _SHIFTS:
        yield from (
            Rhythm(often, anchor, choice, weekend) for anchor in anchors.values() for choice in choices
        )


def _fit(rhythm: Rhythm, days: Sequence[date]) -> Fit | None:
    turns: dict[int, date] = {}
    days_off = strays = 0
    for day in days:
        turn = rhythm.turn_nearest(day)
        off = abs(rhythm.paid(turn) - day).days
        if off <= _KINDS[rhythm.often].slack and turn not in turns:
            turns[turn] = day
            days_off += off
            continue
        strays += 1
        if strays > _MOST_MISSES * len(days):
            return None
    skipped = max(turns) - min(turns) + 1 - len(turns)
    if skipped > _MOST_MISSES * (len(turns) + skipped):
        return None
    return Fit(rhythm, turns, days_off + _WEEK_DAYS * (strays + skipped))
