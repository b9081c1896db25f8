"""A total for a period is shared evenly among the period's days."""

from dataclasses import replace
from datetime import date

import numpy as np

from .codes import Whole
from .days import A_MONDAY, WEEK
from .ledger import Ledger


def spread_by_days(ledger: Ledger, week_start: int) -> Ledger:
    """Each row that counts becomes an entry for each of its days."""
    if not ledger.periods:
        return ledger
    starts, place = np.unique(ledger.day, return_inverse=True)
    lengths = np.array([ledger.periods.get(start, 1) for start in starts.tolist()], dtype=np.int32)
    # A week's total was observed as a week, and sharing it between two would blur both.
    shifts = np.where(lengths == WEEK, _to_nearest_week(starts, week_start), 0)
    days = np.where(ledger.counts, lengths[place], 1)
    ledger.layout.check_size(int(days.sum()))

    rows = np.repeat(np.arange(len(days), dtype=np.int32), days)
    spread = ledger.take(rows, 1 / days[rows])
    days_in = np.arange(len(rows)) - (np.cumsum(days) - days)[rows]
    spread.day = (spread.day + shifts[place][rows] + days_in).astype(np.int32)
    moved = (starts + shifts).tolist()
    periods = {start: length for start, length in zip(moved, lengths.tolist(), strict=True) if length > 1}
    if shifts.any():
        spread.notes.append(
            f"A report of seven days is counted as the week of {date.fromordinal(max(periods))}."
        )
    if any(_is_shared(start, length, week_start) for start, length in periods.items()):
        spread.notes.append("A period's totals were spread over its weeks, by days.")
    return replace(spread, periods=periods)


def spread_weeks(ledgers: list[Ledger], weeks: list[date]) -> dict[int, int]:
    """The weeks that share a period with another, each with the days in the longest such period."""
    first, found = weeks[0].toordinal(), dict[int, int]()
    for ledger in ledgers:
        counted = set(np.unique(ledger.day[ledger.counts]).tolist()) if ledger.periods else set()
        for start, length in ledger.periods.items():
            if _is_shared(start, length, weeks[0].weekday()):
                for day in counted.intersection(range(start, start + length)):
                    week = (day - first) // WEEK
                    found[week] = max(found.get(week, 0), length)
    return dict(sorted(found.items()))


def _to_nearest_week(starts: Whole, week_start: int) -> Whole:
    return (A_MONDAY + week_start - starts + WEEK // 2) % WEEK - WEEK // 2


def _is_shared(start: int, length: int, week_start: int) -> bool:
    return (start - A_MONDAY - week_start) % WEEK + length > WEEK
