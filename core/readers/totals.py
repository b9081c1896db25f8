"""Adds records up into weeks, and finds the weeks that the file covers only partly or not at all."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from ..model import MAX_PRODUCT_WEEKS, MAX_SALES_WEEKS, MAX_UNITS, Flags, Floats, InputError, Ints
from .dates import read_column, week_number
from .layout import Layout, Reading
from .numbers import DASHES, Decimal, number
from .records import Records

_WEEK = 7
_NO_DAY = 0
_A_MONDAY = 8
"""As an ordinal. Weeks without dates are counted from it."""
_MOST_WEEK_DIGITS = 7
_HALF_A_YEAR = 26
_MONTH_LENGTHS = {28, 29, 30, 31}
_FOUR_WEEKS = 28
_FEW_UNITS = 3
"""At this many a week, chance leaves 1 week in 20 empty."""
_SEVERAL_GAPS, _OPEN_WEEKS_A_GAP = 3, 5
_RECORDS_AT_ONCE = 250_000


@dataclass(frozen=True)
class WeekTotals:
    weeks: list[date] | None
    names: list[str]
    units: Floats
    partial: list[int]
    closed: list[int]
    quiet: list[int]
    """Weeks with no rows, in a shop with so few sales that they are true zeros."""
    whole_weeks_apart: bool


def day_ordinals(
    records: Records, layout: Layout, reading: Reading, other_cells: set[str]
) -> tuple[Ints, list[str]]:
    """For each code of a day, its ordinal, or 0 if it is no date; and notes on how dates were read."""
    if layout.dated:
        dates, notes = read_column(list(records.days), reading.dates, other_cells, layout.till.dates)
        return np.array([day.toordinal() if day else _NO_DAY for day in dates], dtype=np.int64), notes
    weeks = [
        int(text) if text.isdecimal() and len(text) <= _MOST_WEEK_DIGITS else week_number(text)
        for text in records.days
    ]
    known = [week for week in weeks if week is not None]
    if known and max(known) - min(known) > max(2 * len(known), _HALF_A_YEAR):
        raise InputError("file", "has week numbers that seem to cross a new year; add a column called Year")
    mondays = [_NO_DAY if week is None else _A_MONDAY + _WEEK * week for week in weeks]
    return np.array(mondays, dtype=np.int64), []


def add_up(records: Records, days: Ints, mark: Decimal, dated: bool, week_start: int) -> WeekTotals:
    """`days` are from `day_ordinals`. Records that cannot be read join `records.skipped`."""
    amounts = np.array([_amount(text, mark) for text in records.amounts])
    used, traded = _used_days(records, days, amounts)
    first_weekday = (used[0] - _A_MONDAY) % _WEEK
    days_into_week = (first_weekday - week_start) % _WEEK if dated else first_weekday
    first = int(used[0] - days_into_week)
    count = int(used[-1] - first) // _WEEK + 1
    _check_span(used, count, len(records.products.names), dated)
    if dated:
        _check_not_monthly(used)

    units, sold = _units(records, (days - first) // _WEEK, days > _NO_DAY, amounts, count)
    open_weeks = set(((used - first) // _WEEK).tolist())
    empty = [week for week in range(count) if week not in open_weeks]
    slow = _few_sales(units, empty)
    whole_weeks_apart = bool((np.diff(used) % _WEEK == 0).all())
    return WeekTotals(
        weeks=[date.fromordinal(first + _WEEK * week) for week in range(count)] if dated else None,
        names=[name for name, seen in zip(records.products.names, sold, strict=True) if seen],
        units=units[sold],
        partial=[] if whole_weeks_apart else _partial(used - first, traded - first, count),
        closed=[] if slow else empty,
        quiet=empty if slow else [],
        whole_weeks_apart=whole_weeks_apart,
    )


def _few_sales(units: Floats, empty: list[int]) -> bool:
    """Whether chance explains the `empty` weeks: few units sell, or such weeks keep coming between the others."""
    weeks = units.shape[1]
    gaps = len(set(empty) - {week + 1 for week in empty})
    scattered = gaps >= max(_SEVERAL_GAPS, (weeks - len(empty)) / _OPEN_WEEKS_A_GAP)
    return scattered or bool(units.sum() < _FEW_UNITS * weeks)


def _amount(text: str, mark: Decimal) -> float:
    value = 0 if text in DASHES else number(text, mark)
    return np.nan if value is None or abs(value) > MAX_UNITS else value


def _used_days(records: Records, days: Ints, amounts: Floats) -> tuple[Ints, Ints]:
    """The days that have a sound row, and those on which something sold. The other rows are skipped."""
    day = np.frombuffer(records.day, dtype=np.int32)
    amount = np.frombuffer(records.amount, dtype=np.int32)
    line = np.frombuffer(records.line, dtype=np.int32)
    no_date = (days == _NO_DAY)[day]
    no_number = np.isnan(amounts)[amount]
    records.skipped["a date that cannot be read"].extend(line[no_date].tolist())
    records.skipped["a quantity that is empty or not a number"].extend(line[no_number & ~no_date].tolist())
    sound = ~(no_date | no_number)
    if not sound.any():
        reasons = "; ".join(f"row {lines[0]}: {why}" for why, lines in records.skipped.items() if lines)
        because = f" ({reasons})" if reasons else ""
        raise InputError("file", f"has no sales that can be read{because}; check its columns")
    sold = sound & (amounts != 0)[amount]
    return np.unique(days[np.unique(day[sound])]), np.unique(days[np.unique(day[sold])])


def _check_span(used: Ints, weeks: int, products: int, dated: bool) -> None:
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


def _check_not_monthly(used: Ints) -> None:
    gaps = np.diff(used).tolist()
    if len(gaps) > 1 and set(gaps) <= _MONTH_LENGTHS and set(gaps) != {_FOUR_WEEKS}:
        raise InputError(
            "file", "has one date a month, and monthly totals cannot be split; export days or weeks"
        )


def _units(
    records: Records, week_of: Ints, is_day: Flags, amounts: Floats, weeks: int
) -> tuple[Floats, Flags]:
    """Units by product and week, and which products have a sound row."""
    products = len(records.products.names)
    totals = np.zeros((products, weeks))
    seen = np.zeros(products, dtype=bool)
    returned = np.zeros(len(records.line), dtype=bool)
    returned[list(records.returned)] = True
    for start in range(0, len(returned), _RECORDS_AT_ONCE):
        part = slice(start, start + _RECORDS_AT_ONCE)
        day = np.asarray(records.day[part])
        product = np.asarray(records.product[part])
        written = amounts[np.asarray(records.amount[part])]
        amount = np.where(returned[part], -np.abs(written), written)
        sound = is_day[day] & ~np.isnan(amount)
        np.add.at(totals, (product[sound], week_of[day[sound]]), amount[sound])
        seen[product[sound]] = True
    return np.maximum(totals, 0).round(6), seen


def _partial(days: Ints, traded: Ints, weeks: int) -> list[int]:
    """The first or last week, if the file misses days of it on which the shop usually trades."""
    times_covered = np.bincount(np.arange(days[0], days[-1] + 1) % _WEEK, minlength=_WEEK)
    times_traded = np.bincount(traded % _WEEK, minlength=_WEEK)
    usual_weekdays = np.flatnonzero(times_traded > times_covered / 2)
    partial = set()
    if (usual_weekdays < days[0]).any():
        partial.add(0)
    if (usual_weekdays > days[-1] % _WEEK).any():
        partial.add(weeks - 1)
    return sorted(partial)
