"""The day of each row, as an ordinal. Weeks without dates are counted from a Monday of no meaning."""

import re
from dataclasses import dataclass
from datetime import date
from itertools import pairwise, product

import numpy as np

from ....basics import DAYS_A_WEEK, WEEKS_A_YEAR, Ambiguous, InputError
from ...tables.coded_column import Column, Whole
from ...tables.dates import (
    LEAP_YEAR,
    Order,
    is_count,
    lacks_year,
    month_of,
    read_column,
    readings,
    week_number,
)
from ...tables.sheet import Head
from ..column_names import NAMES, key_of
from ..layout import Layout, Reading
from ..report_periods import month_end
from .cells import UNTIL

NO_DAY = 0
A_MONDAY = 8

_HALF_A_YEAR = 26
_LEAST_COUNTDOWN = 3
_MONTHS = 12
_LEAST_MONTHS = 3
_YEARS_OFFERED = 3
_YEAR = re.compile(r"\b(?:19|20)\d\d\b")


@dataclass(frozen=True)
class Days:
    ordinals: Whole
    """For each row. NO_DAY where there is none."""
    dated: bool
    notes: list[str]
    periods: dict[int, int]
    """For each day that starts a period whose total a row gives, the days in that period."""


def read_days(column: Column, layout: Layout, reading: Reading, head: Head) -> Days:
    months = _months(column.texts, layout, reading, head[: layout.first_row])
    if layout.dated and 2 * sum(map(bool, months)) > sum(map(bool, column.texts)):
        ordinals = [month.toordinal() if month else NO_DAY for month in months]
        periods = {month.toordinal(): month_end(month).day for month in months if month}
        return Days(np.array(ordinals, dtype=np.int32)[column.codes], True, [], periods)
    texts = [_in_one_piece(text.partition(UNTIL)[0]) for text in column.texts]
    filled = [text for text in texts if text]
    dated = layout.dated
    notes: list[str] = []
    periods = {}
    if dated and sum(map(lacks_year, filled)) > len(filled) / 2:
        ordinals, dated, notes = _without_a_year(texts, reading, head[: layout.first_row])
    elif dated:
        others = {cell for row in head for cell in row}
        ends = [text.partition(UNTIL)[2] for text in column.texts] if "until" in layout.roles else []
        both, notes = read_column(texts + ends, reading.dates, others, layout.till.dates)
        dates, periods = _with_periods(both[: len(texts)], both[len(texts) :], layout)
        ordinals = [day.toordinal() if day else NO_DAY for day in dates]
    else:
        numbers = _week_numbers(texts, layout)
        ordinals = [NO_DAY if week is None else A_MONDAY + DAYS_A_WEEK * week for week in numbers]
    return Days(np.array(ordinals, dtype=np.int32)[column.codes], dated, notes, periods)


def _months(texts: list[str], layout: Layout, reading: Reading, titles: Head) -> list[date | None]:
    """The month that each text names, if it names nothing shorter."""
    if "date" not in layout.roles or key_of(layout.headers[layout.roles["date"]]) not in NAMES["month"]:
        return [None if "|" in text else month_of(text) for text in texts]
    months = [month_of(text.replace("|", " ")) for text in texts]
    yearless = [month_of(f"{text} {LEAP_YEAR}") for text in texts]
    if any(months) or not any(yearless):
        return months
    if not reading.year:
        raise _which_year(next(filter(None, texts)), titles)
    days = _from_year([f"{month:%d %b}" if month else "" for month in yearless], reading.year, "day-first")
    return [date.fromordinal(day) if day else None for day in days]


def _with_periods(
    dates: list[date | None], ends: list[date | None], layout: Layout
) -> tuple[list[date | None], dict[int, int]]:
    """The first day of what each row covers, and the length of each period that is more than a day."""
    if layout.period:
        return dates, {layout.period.first.toordinal(): layout.period.days}
    if ends:
        spans = {
            (day.toordinal(), (end - day).days + 1)
            for day, end in zip(dates, ends, strict=True)
            if day and end
        }
        # Rows that start together and end apart are bookings, each sold on one day.
        is_a_report = len(dict(spans)) == len(spans) and any(length > DAYS_A_WEEK for _, length in spans)
        return dates, {start: length for start, length in spans if is_a_report and length > 1}
    days = sorted(set(filter(None, dates)))
    are_month_ends = all(day == month_end(day) for day in days)
    is_monthly = len(days) >= _LEAST_MONTHS and (are_month_ends or all(day.day == 1 for day in days))
    if not is_monthly or "order" in layout.roles:
        return dates, {}
    periods = {day.replace(day=1).toordinal(): month_end(day).day for day in days}
    return [day and day.replace(day=1) for day in dates], periods


def _in_one_piece(text: str) -> str:
    """The table joins a year's column, and a month's, to the date's with bars."""
    match text.split("|"):
        case [year, month, day]:
            return f"{year}-{month}-{day}" if month.isdecimal() else f"{day} {month} {year}"
        case [year, week]:
            return f"{year}-W{week_number(week) or week:0>2}"
    return text


def _week_numbers(labels: list[str], layout: Layout) -> list[int | None]:
    numbers = [int(label) if is_count(label) else week_number(label) for label in labels]
    known = [number for number in numbers if number is not None]
    steps = [later - earlier for earlier, later in pairwise(known)]
    backwards = len(known) >= _LEAST_COUNTDOWN and steps.count(-1) > len(steps) / 2
    if layout.kind == "weeks across the top" or "date" not in layout.roles:
        places: list[int | None] = list(range(len(labels)))
        return places[::-1] if backwards else places
    if known and max(known) - min(known) > max(2 * len(known), _HALF_A_YEAR):
        return _over_new_year(numbers, known)
    restarts = [step for step in steps if abs(step) > _HALF_A_YEAR]
    if restarts and all(abs(step) == 1 for step in steps if step not in restarts):
        return _over_new_year(numbers, known)
    return numbers


def _over_new_year(numbers: list[int | None], known: list[int]) -> list[int | None]:
    """Weeks 51, 52, 1 and 2 are four in a row."""
    ordered = sorted(set(known))
    last_of_new = max(pairwise(ordered), key=lambda pair: pair[1] - pair[0])[0]
    if ordered[-1] not in (WEEKS_A_YEAR, WEEKS_A_YEAR + 1) or ordered[-1] - ordered[0] + 1 == len(ordered):
        raise InputError("file", "has week numbers that seem to cross a new year; add a column called Year")
    return [week + ordered[-1] if week is not None and week <= last_of_new else week for week in numbers]


def _without_a_year(texts: list[str], reading: Reading, titles: Head) -> tuple[list[int], bool, list[str]]:
    """The ordinals, whether they are real dates, and a note."""
    orders: list[Order] = [reading.dates] if reading.dates else ["day-first", "month-first"]
    weeks = None if reading.year else _whole_weeks_apart(texts, orders)
    if weeks:
        return weeks, False, []
    dates, notes = read_column([f"{text} {LEAP_YEAR}" for text in texts], reading.dates, (), None)
    order = next((order for order in orders if _in_leap_year(texts, order) == dates), orders[0])
    if not reading.year:
        raise _which_year(next(filter(lacks_year, texts)), titles)
    return _from_year(texts, reading.year, order), True, notes


def _whole_weeks_apart(texts: list[str], orders: list[Order]) -> list[int] | None:
    """Then they are weeks in a row, and need no year."""
    for order, year in product(orders, (LEAP_YEAR - 2, LEAP_YEAR - 1, LEAP_YEAR)):
        days = _from_year(texts, year, order)
        known = [day for day in days if day]
        if len(known) >= sum(map(lacks_year, texts)) and not any(np.diff(known) % DAYS_A_WEEK):
            return [day and A_MONDAY + day - min(known) for day in days]
    return None


def _which_year(example: str, titles: Head) -> Ambiguous:
    """A title's year may be that of the export, so it is only offered."""
    in_titles = _YEAR.findall(" ".join(cell for row in titles for cell in row))
    latest = int(min(in_titles)) if in_titles else date.today().year
    years = {str(year): str(year) for year in range(latest, latest - _YEARS_OFFERED, -1)}
    return Ambiguous(
        "year", f"dates such as {example!r} have no year; say that of the earliest", years, str(latest)
    )


def _in_leap_year(texts: list[str], order: Order) -> list[date | None]:
    found = [readings(f"{text} {LEAP_YEAR}") for text in texts]
    return [ways.get(None) or ways.get(order) for ways in found]


def _from_year(texts: list[str], year: int, order: Order) -> list[int]:
    """A step from December to January is a step into the next year, and the other way round."""
    days = _in_leap_year(texts, order)
    years, previous = [0], None
    for day in days:
        step = round((previous.month - day.month) / (_MONTHS + 2)) if previous and day else 0
        years.append(years[-1] + step)
        previous = day or previous
    first = year - min(years)
    found = [
        day and readings(f"{first + later}-{day:%m-%d}").get(None)
        for day, later in zip(days, years[1:], strict=True)
    ]
    return [day.toordinal() if day else NO_DAY for day in found]
