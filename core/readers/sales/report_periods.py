"""The days that a report covers, where its rows do not say: from its title, its file's name, or the owner."""

import calendar
import re
from collections.abc import Iterator
from datetime import date, timedelta

from ...basics import DAYS_A_WEEK, Ambiguous, InputError
from ...limits import MAX_SALES_WEEKS
from ..tables.dates import Order, is_date, month_of, read_column, readings
from ..tables.sheet import Head
from .layout import Period, Reading

_MONTH = r"[^\W\d_]{3,10}(?:\.(?= ))?"
_DAY = r"\d\d?(?:st|nd|rd|th|\.)?"
_YEAR = r"(?:19|20)\d\d"
_DATE = (
    rf"(?<!\d)(?:{_YEAR}[-/._]\d\d?[-/._]\d\d?|{_YEAR}[01]\d[0-3]\d|\d\d?[-/._]\d\d?[-/._](?:{_YEAR}|\d\d)"
    rf"|{_MONTH}[ _-]{_DAY},?[ _-]{_YEAR}|{_DAY}[ _-](?:de )?{_MONTH},?[ _-](?:de )?{_YEAR})(?!\d)"
)
_CLOCK = r"(?:[ ,T]+(?:at )?(\d\d?):\d\d(?::\d\d)?(?: ?([ap])\.?m\.?)?(?: [a-z]{2,3}t\b)?)?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
_TO_WORDS = "to|through|thru|until|till|and|before|end|ending|bis|au|al|a|até|hasta|tot|t/m|til|fin"
_TO = rf"(?:[\s_~–—:,-]*(?:date )?(?:{_TO_WORDS})(?: date| time)?[\s_:=-]*|\s*[_~–—-]+\s*)"
_NAMED_MONTH = rf"(?<![^\W\d_]){_MONTH}[ _,-]*{_YEAR}(?!\d)"

_TWO_DATES = re.compile(rf"(?i)(?=({_DATE}){_CLOCK}{_TO}{_WEEKDAY}({_DATE}){_CLOCK})")
_MONTH_FIRST = re.compile(rf"(?i)({_MONTH})[ _-]?({_DAY}){_TO}(?:({_MONTH})[ _-]?)?({_DAY}),?[ _-]({_YEAR})")
_DAY_FIRST = re.compile(
    rf"(?i)(?<!\d)({_DAY})(?:[ _-]?({_MONTH}))?{_TO}({_DAY})[ _-]?({_MONTH}),?[ _-]({_YEAR})"
)
_TWO_MONTHS = re.compile(rf"(?i)({_MONTH})[ _-]?({_YEAR})?{_TO}({_MONTH})[ _-]?({_YEAR})")
_ONE_MONTH = re.compile(rf"(?i)(?=({_NAMED_MONTH}|(?<!\d){_YEAR}[-_](?:[01]\d|{_MONTH})(?![^\W_])))")
_NOT_OF_SALES = re.compile(r"(?i)stock|inventor|catalog|price ?list|bestand")
_LONGEST_TITLE = 2_000
_NOON = 12


def period_of(file: str, name: str, titles: Head, reading: Reading) -> tuple[Period, str] | None:
    """With a note on where it was found. `name` has the sheet's too, and `titles` are the rows above the header."""
    by_file = {period.file: period for period in reading.periods}
    title = " ".join(" ".join(cell for row in titles for cell in row).split())[:_LONGEST_TITLE]
    given = by_file.get(name) or by_file.get(file)
    if given:
        return _noted(given, "as you gave it")
    for text, place in ((title, "the title"), (name, "the name")):
        found = _span_in(text, reading.dates) or (None if _NOT_OF_SALES.search(text) else _month_in(text))
        if found:
            return _noted(found, f"from {place}")
    return _noted(by_file[""], "as you gave it") if "" in by_file else None


def which_period() -> Ambiguous:
    reason = (
        "has no dates, in its rows, its title or its name; say which days it covers, "
        "or give it together with the file that has its orders' dates"
    )
    return Ambiguous("periods", f"the file {reason}", {})


def _noted(period: Period, source: str) -> tuple[Period, str]:
    if period.days > MAX_SALES_WEEKS * DAYS_A_WEEK:
        raise InputError("period", f"is over the limit of {MAX_SALES_WEEKS:,} weeks; check its years")
    return period, f"The report covers {period.first} to {period.last}, {source}."


def _span_in(text: str, order: Order | None) -> Period | None:
    for match in _TWO_DATES.finditer(text):
        start, _, _, end, hour, half = (part and part.replace("_", "-") for part in match.groups())
        first, last = _in_one_order(start, end, order)
        if first and last and first <= last:
            ends_early = hour is not None and int(hour) % _NOON < _NOON / 2 and _is_morning(int(hour), half)
            is_next_start = (last - first).days == DAYS_A_WEEK or first.day == last.day == 1
            stops_before = first < last and (is_next_start or (ends_early and int(hour) % _NOON > 0))
            return Period(first=first, last=last - timedelta(stops_before))
    for start, end in _sharing_a_year(text):
        first, last = readings(start).get(None), readings(end).get(None)
        if first and last and first <= last:
            return Period(first=first, last=last)
    return None


def _is_morning(hour: int, half: str | None) -> bool:
    """A trading day may end in the small hours of the next."""
    return half.casefold() == "a" if half else hour < _NOON


def _in_one_order(start: str, end: str, order: Order | None) -> list[date | None]:
    if not (is_date(start) and is_date(end)):
        return [None, None]
    return read_column([start, end], order, (), None)[0]


def _sharing_a_year(text: str) -> Iterator[tuple[str, str]]:
    for month, day, end_month, end_day, year in _MONTH_FIRST.findall(text):
        yield f"{day} {month} {year}", f"{end_day} {end_month or month} {year}"
    for day, month, end_day, end_month, year in _DAY_FIRST.findall(text):
        yield f"{day} {month or end_month} {year}", f"{end_day} {end_month} {year}"


def _month_in(text: str) -> Period | None:
    """A whole date that stands alone may be the day of the export, and says nothing."""
    text = re.sub(_DATE, lambda match: " " if is_date(match[0].replace("_", "-")) else match[0], text)
    for name, year, end_name, end_year in _TWO_MONTHS.findall(text):
        first, last = month_of(f"{name} {year or end_year}"), month_of(f"{end_name} {end_year}")
        if first and last and first <= last:
            return Period(first=first, last=month_end(last))
    months = {month for found in _ONE_MONTH.findall(text) if (month := month_of(found))}
    return Period(first=min(months), last=month_end(min(months))) if len(months) == 1 else None


def month_end(day: date) -> date:
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])
