"""Adds days up into weeks, and finds the weeks that the files cover only partly or not at all."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from ....basics import DAYS_A_WEEK, Flags, Floats, InputError
from ....limits import MAX_PRODUCT_WEEKS, MAX_SALES_WEEKS
from ...tables.coded_column import Whole
from ..rows.days import A_MONDAY
from .daily import Daily

_MONTH_LENGTHS = {28, 29, 30, 31}
_FOUR_WEEKS = 28
_FEW_UNITS = 3
"""At this many a week, chance leaves 1 week in 20 empty."""
_SEVERAL_GAPS, _OPEN_WEEKS_A_GAP = 3, 5


@dataclass(frozen=True)
class WeekTotals:
    weeks: list[date] | None
    units: Floats
    partial: list[int]
    closed: list[int]
    quiet: list[int]
    """Weeks with no rows, in a shop with so few sales that they are true zeros."""
    whole_weeks_apart: bool


def add_up(daily: Daily, spans: list[tuple[int, int]], dated: bool, week_start: int) -> WeekTotals:
    """`spans` are the first and last day of each file."""
    used = np.unique(daily.day)
    first_weekday = (used[0] - A_MONDAY) % DAYS_A_WEEK
    days_into_week = (first_weekday - week_start) % DAYS_A_WEEK if dated else first_weekday
    first = int(used[0] - days_into_week)
    count = int(used[-1] - first) // DAYS_A_WEEK + 1
    _check_span(used, count, daily.products, dated)
    if dated:
        _check_not_monthly(used)

    units = np.zeros((daily.products, count))
    np.add.at(units, (daily.product, (daily.day - first) // DAYS_A_WEEK), daily.units)
    units = np.maximum(units, 0).round(6)
    covered = np.zeros(count * DAYS_A_WEEK, dtype=bool)
    for start, end in spans:
        covered[max(start - first, 0) : max(end - first + 1, 0)] = True
    in_a_file = covered.reshape(count, DAYS_A_WEEK).sum(axis=1) > 0
    open_weeks = set(((used - first) // DAYS_A_WEEK).tolist())
    empty = [week for week in range(count) if week not in open_weeks]
    within = [week for week in empty if in_a_file[week]]
    quiet = within if _few_sales(units[:, in_a_file], within) else []
    whole_weeks_apart = bool((np.diff(used) % DAYS_A_WEEK == 0).all())
    traded = np.unique(daily.day[daily.units != 0]) - first
    return WeekTotals(
        weeks=[date.fromordinal(first + DAYS_A_WEEK * week) for week in range(count)] if dated else None,
        units=units,
        partial=[] if whole_weeks_apart else _partial(covered, traded),
        closed=sorted(set(empty) - set(quiet)),
        quiet=quiet,
        whole_weeks_apart=whole_weeks_apart,
    )


def _few_sales(units: Floats, empty: list[int]) -> bool:
    """Whether chance explains the `empty` weeks: few units sell, or such weeks keep coming between the others."""
    weeks = units.shape[1]
    gaps = len(set(empty) - {week + 1 for week in empty})
    scattered = gaps >= max(_SEVERAL_GAPS, (weeks - len(empty)) / _OPEN_WEEKS_A_GAP)
    return scattered or bool(units.sum() < _FEW_UNITS * weeks)


def _check_span(used: Whole, weeks: int, products: int, dated: bool) -> None:
    if weeks <= MAX_SALES_WEEKS and weeks * products <= MAX_PRODUCT_WEEKS:
        return
    span = f"for {weeks:,} weeks"
    if dated:
        span = f"from {date.fromordinal(used[0])} to {date.fromordinal(used[-1])}"
    raise InputError(
        "file",
        f"runs {span} with {products:,} products, past the limit of {MAX_SALES_WEEKS:,} weeks or "
        f"{MAX_PRODUCT_WEEKS:,} weekly totals; look for a mistyped year, or export less",
    )


def _check_not_monthly(used: Whole) -> None:
    gaps = np.diff(used).tolist()
    if len(gaps) > 1 and set(gaps) <= _MONTH_LENGTHS and set(gaps) != {_FOUR_WEEKS}:
        raise InputError(
            "file",
            "has one date a month, which could start a month or end it; date each month by its first day",
        )


def _partial(covered: Flags, traded: Whole) -> list[int]:
    """The weeks in which a file starts or ends, if that misses days on which the shop usually trades."""
    by_week = covered.reshape(-1, DAYS_A_WEEK)
    usual_weekdays = np.bincount(traded % DAYS_A_WEEK, minlength=DAYS_A_WEEK) > by_week.sum(axis=0) / 2
    misses_some = (usual_weekdays & ~by_week).any(axis=1)
    return np.flatnonzero(misses_some & by_week.any(axis=1)).tolist()
