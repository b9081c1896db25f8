"""A total for a period is shared evenly among the period's days."""

from dataclasses import replace
from datetime import date

import numpy as np

from ....basics import DAYS_A_WEEK
from ...tables.coded_column import Whole
from .days import A_MONDAY
from .journal import Journal


def spread_by_days(journal: Journal, week_start: int) -> Journal:
    """Each row that counts becomes an entry for each of its days."""
    if not journal.periods:
        return journal
    starts, place = np.unique(journal.day, return_inverse=True)
    lengths = np.array([journal.periods.get(start, 1) for start in starts.tolist()], dtype=np.int32)
    # A week's total was observed as a week, and sharing it between two would blur both.
    shifts = np.where(lengths == DAYS_A_WEEK, _to_nearest_week(starts, week_start), 0)
    days = np.where(journal.counts, lengths[place], 1)
    journal.layout.check_size(int(days.sum()))

    rows = np.repeat(np.arange(len(days), dtype=np.int32), days)
    spread = journal.take(rows, 1 / days[rows])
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


def spread_weeks(journals: list[Journal], weeks: list[date]) -> dict[int, int]:
    """The weeks that share a period with another, each with the days in the longest such period."""
    first, found = weeks[0].toordinal(), dict[int, int]()
    for journal in journals:
        counted = set(np.unique(journal.day[journal.counts]).tolist()) if journal.periods else set()
        for start, length in journal.periods.items():
            if _is_shared(start, length, weeks[0].weekday()):
                for day in counted.intersection(range(start, start + length)):
                    week = (day - first) // DAYS_A_WEEK
                    found[week] = max(found.get(week, 0), length)
    return dict(sorted(found.items()))


def _to_nearest_week(starts: Whole, week_start: int) -> Whole:
    return (A_MONDAY + week_start - starts + DAYS_A_WEEK // 2) % DAYS_A_WEEK - DAYS_A_WEEK // 2


def _is_shared(start: int, length: int, week_start: int) -> bool:
    return (start - A_MONDAY - week_start) % DAYS_A_WEEK + length > DAYS_A_WEEK
