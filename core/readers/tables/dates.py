"""Dates as people write them. Whether the day or the month comes first is decided once for a column."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime, timedelta
from typing import Literal

from ...basics import Ambiguous
from .words import without_accents

Order = Literal["day-first", "month-first", "year-first"]
Readings = dict[Order | None, date]
"""The one date that a text can be, under None; or what it is in each order that fits it."""

LEAP_YEAR = 2024
"""Every day and month is a date in it."""

_COMMON_ORDERS: tuple[Order, ...] = ("day-first", "month-first")
_MONTHS = (
    "jan ene gen",
    "feb fev",
    "mar maer mrz mrt maa",
    "apr avr abr",
    "may mai mag mei maj",
    "jun juin giu",
    "jul juil lug",
    "aug aou ago",
    "sep set",
    "oct okt ott out",
    "nov",
    "dec dez dic des",
)
_MONTH_NAME = re.compile(
    r"jan(?:uar[yi]?|vier|eiro)?|ene(?:ro)?|gen(?:naio)?|feb(?:ruar[yi]?|rero|braio)?|fev(?:rier|ereiro)?"
    r"|mar(?:ch|z|s|zo|co|ts)?|maerz|mrz|maart|apr(?:ile?)?|avr(?:il)?|abr(?:il)?|ma[yij]o?|maggio|mei"
    r"|jun(?:e|io?|ho)?|juin|giugno|jul(?:y|io?|ho)?|juillet|luglio|aug(?:ust(?:us|i)?)?|aout|ago(?:sto)?"
    r"|(?:sept?|sett?|nov|de[czs]|dic)(?:i?emb(?:er|r[eo]))?|o[ck]t(?:ober|obre|ubre)?|ottobre|outubro"
)
"""In full, since beside a mere year "market" and "junk" would pass for months."""
_CLOCK = re.compile(
    r"(?i)T?(?<![\d:])\d{1,2}[:h]\d\d(?::\d\d(?:[.,]\d+)?)?(?:\s?[ap]\.?m\b\.?)?"
    r"(?:\s?(?:Z|UTC|GMT|(?-i:(?!OCT|SEPT|SAT)[A-Z]{1,4}T)|[a-z]+/[a-z_]+)\b)?(?:\s?[+-]\d\d:?(?:\d\d)?$)?"
    r"|\b\d{1,2}\s?[ap]m\b|(?<=\d\d)\s\d\d?\.\d\d(?:\.\d\d)?$"
    r"|(?<=\d{4})\s(?:-|–|to)\s.*\d{4}.*"  # the end of a span of days
)
_FILLER = re.compile(
    r"mon|tue|wed|thu|fri|sat|sun|week|end|beg|start|comm|mittwoch|dimanche|.*(?:tag|di|dag)$"
    r"|(?:st|nd|rd|th|of|de|at|er|w|c|e|wc|we|uhr|kl|um|del|mo|mi|do|fr|sa|so|[年月日년월일])$"
)
_WEEK_LABEL = re.compile(
    r"(?i)(?:w|wk|week|kw|woche|semaine|semana|sem|settimana|uge|uke|vecka)[ ._#-]*(\d{1,4})(?: \(.*\))?"
)
_WEEKDAY = re.compile(r"(?i)(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?")
_EXCEL_DAY = re.compile(r"([2-6]\d{4})(?:[.,]\d+)?")
_EXCEL_DAY_ZERO = date(1899, 12, 30)
_ISO_WEEK = re.compile(r"((?:19|20)\d\d)[- ]?w(\d\d?)")
_PACKED_DATE = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:t?\d{6}z?)?")
_DAY_THEN_CLOCK = re.compile(
    r"(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|[A-Z][a-z]{2,8} \d\d?, \d{4}|\d\d?[ -][A-Za-z]{3,9}[ -]\d{4})[ T,]+\d\d?:\d\d"
    r"|([2-6]\d{4})[.,]\d+$"
)
_UNIX_TIME = re.compile(r"(1\d{9})(?:\d{3})?")
_NO_YEAR = re.compile(r"\d\d?/\d\d?|\d\d?\.\d\d?\.|\D*[^\W\d_]{3}\D*\d\d?\D*|\D*\d\d?\W*[^\W\d_]{2}\D*")
_AMOUNT_OR_TIME = re.compile(r"\d[,:]\d|[$€£%]")

_LONGEST_BARE_DATE = len("2027-03-01")
_LONGEST_DATE = 70
_LONGEST_MONTH = 10
_SHORT_DIGITS = 2
_YEAR_DIGITS = 4
_MOST_WEEK_DIGITS = 3
_MOST_COUNT_DIGITS = 5
_PARTS = 3
"""A day, a month and a year."""
_YEARS = range(1971, 2101)
_FIRST_SHORT_YEAR_OF_1900S = 70


def without_clock(text: str) -> str:
    """The day by the shop's own clock: a time and its offset are dropped, not converted."""
    return _CLOCK.sub(" ", text).strip() if len(text) > _LONGEST_BARE_DATE else text.strip()


def day_of(text: str) -> str:
    """A cell of the date column without its time. The usual spellings take a short cut."""
    usual = _DAY_THEN_CLOCK.match(text)
    if usual:
        return usual[1] or usual[2]
    seconds = _UNIX_TIME.fullmatch(text)
    if seconds:
        return str(datetime.fromtimestamp(int(seconds[1]), UTC).date())
    return without_clock(text)


def lacks_year(text: str) -> bool:
    """Such as "2 Mar" or "02/03"."""
    return len(text) < _LONGEST_DATE and bool(_NO_YEAR.fullmatch(text)) and is_date(f"{text} {LEAP_YEAR}")


def week_number(text: str) -> int | None:
    label = _WEEK_LABEL.fullmatch(text.strip())
    return int(label[1]) if label else None


def month_of(text: str) -> date | None:
    """The first day of "March 2027", "2027-03" or "3/2027"."""
    parts = re.findall(r"\d+|[^\W\d_]+", without_accents(text[:_LONGEST_DATE]).casefold())
    if len(parts) != _PARTS - 1 or "." in text.strip(".")[-_YEAR_DIGITS:]:
        return None
    month, year = parts[::-1] if len(parts[0]) == _YEAR_DIGITS and parts[0].isdecimal() else parts
    if not year.isdecimal() or len(year) != _YEAR_DIGITS:
        return None
    if not month.isdecimal() and not _MONTH_NAME.fullmatch(month):
        return None
    return _date(year, month if month.isdecimal() else str(_month(month)), "1")


def is_week(text: str) -> bool:
    return week_number(text) is not None or (text.isdecimal() and len(text) <= _MOST_WEEK_DIGITS)


def is_weekday(text: str) -> bool:
    return bool(_WEEKDAY.fullmatch(text))


def is_count(text: str) -> bool:
    """Whether it could number a week, or a day as Excel does."""
    return text.isdecimal() and len(text) <= _MOST_COUNT_DIGITS


def readings(text: str, serial: bool = False) -> Readings:
    """`serial` allows Excel's 46083."""
    if len(text) > _LONGEST_DATE:
        return {}
    bare = without_accents(without_clock(text)).casefold()
    bare = unicodedata.normalize("NFC", bare).strip("'=\" ")
    excel_day = _EXCEL_DAY.fullmatch(bare)
    if serial and excel_day:
        return {None: _EXCEL_DAY_ZERO + timedelta(int(excel_day[1]))}
    iso_week = _ISO_WEEK.fullmatch(bare)
    if iso_week:
        return _week_start(int(iso_week[1]), int(iso_week[2]))
    packed = _PACKED_DATE.fullmatch(bare)
    if packed:
        return _valid({None: packed.groups()})
    return _valid(_candidates(bare))


def _week_start(year: int, week: int) -> Readings:
    try:
        return {None: date.fromisocalendar(year, week, 1)}
    except ValueError:
        return {}


def _candidates(text: str) -> dict[Order | None, Sequence[str]]:
    """The year, month and day in each order in which the text might have them."""
    numbers = re.findall(r"\d+", text)
    names = [word for word in re.findall(r"[^\W\d_]+", text) if not _FILLER.match(word)]
    if len(numbers) + len(names) != _PARTS:
        return {}
    month = _month(names[0]) if len(names) == 1 else None
    if month:
        day, year = numbers[::-1] if len(numbers[0]) == _YEAR_DIGITS else numbers
        return {None: (year, str(month), day)}
    if names or _AMOUNT_OR_TIME.search(text):
        return {}
    first, second, last = numbers
    if len(first) == _YEAR_DIGITS:
        return {None: numbers}
    return {"day-first": (last, second, first), "month-first": (last, first, second), "year-first": numbers}


def is_date(text: str, serial: bool = False) -> bool:
    return bool(readings(text, serial))


def read_column(
    cells: Sequence[str], chosen: Order | None, others: Iterable[str], usual: Order | None
) -> tuple[list[date | None], list[str]]:
    """Each cell's date, and a note if the order was inferred. `others` are the file's other cells."""
    found = [readings(cell, serial=True) for cell in cells]
    open_cells = {cell: ways for cell, ways in zip(cells, found, strict=True) if ways and None not in ways}
    order, notes = (chosen, []) if chosen or not open_cells else _order(open_cells, others, usual)
    return [ways.get(None) or ways.get(order) for ways in found], notes


def _order(cells: dict[str, Readings], others: Iterable[str], usual: Order | None) -> tuple[Order, list[str]]:
    # A cell that fits neither order is a slip, and is skipped. It must not decide for the rest.
    sound = {cell: ways for cell, ways in cells.items() if _fits_a_common_order(ways)} or cells
    fitting = _orders_that_fit(list(sound.values()))
    differing = [cell for cell, ways in sound.items() if ways.get("day-first") != ways.get("month-first")]
    example = differing[0] if differing else next(iter(sound))

    def ask(reason: str, orders: Iterable[Order]) -> Ambiguous:
        choices = {order: _spelt_out(example, order) for order in orders}
        likely = min(choices, key=lambda order: _spread(list(sound.values()), order))
        return Ambiguous("dates", reason, {str(order): text for order, text in choices.items()}, likely)

    if _may_be_year_first(list(sound.values()), fitting):
        raise ask(f"{example!r} could start with the day, the month or the year", [*fitting, "year-first"])
    if not fitting:
        day_first = next(cell for cell, ways in sound.items() if "month-first" not in ways)
        month_first = next(cell for cell, ways in sound.items() if "day-first" not in ways)
        raise ask(f"{day_first!r} has the day first but {month_first!r} has the month first", _COMMON_ORDERS)
    if len(fitting) == 1 or not differing:
        return fitting[0], []
    # A code such as 1-13-22 is no evidence about 02/03/2026.
    alike = [readings(cell) for cell in others if _shape(without_clock(cell)) == _shape(example)]
    settled = _orders_that_fit([ways for ways in alike if _fits_a_common_order(ways)])
    if len(settled) == 1:
        return settled[0], [f"Dates were read {settled[0]}, as others in the file must be."]
    has_dots = re.search(r"\d\.\s?\d", example)
    # A till may follow its owner's country, so its custom holds only where it keeps the dates together.
    spreads = {order: _spread(list(sound.values()), order) for order in _COMMON_ORDERS}
    if usual and spreads[usual] > min(spreads.values()):
        usual = None
    custom = "day-first" if has_dots else usual
    if custom:
        return custom, [f"Dates such as {example} were read {custom}, as is usual for them."]
    raise ask(
        f"{example!r} could have the day or the month first, and no date in the file settles it",
        _COMMON_ORDERS,
    )


def _shape(text: str) -> str:
    return re.sub(r"\d+", "0", text)


def _fits_a_common_order(ways: Readings) -> bool:
    return any(order in ways for order in _COMMON_ORDERS)


def _orders_that_fit(dates: list[Readings]) -> list[Order]:
    return [order for order in _COMMON_ORDERS if all(order in ways for ways in dates)]


def _spread(dates: list[Readings], order: Order) -> tuple[int, int]:
    """The right order reads the most dates, and usually puts them closest together."""
    days = [ways[order] for ways in dates if order in ways]
    return len(dates) - len(days), (max(days) - min(days)).days if days else 0


def _may_be_year_first(dates: list[Readings], fitting: list[Order]) -> bool:
    """Days that are taken for years spread the dates far wider than they are."""
    if not all("year-first" in ways for ways in dates):
        return False
    far_wider = 4 * _spread(dates, "year-first")[1] + 365
    return all(_spread(dates, order)[1] > far_wider for order in fitting)


def _spelt_out(text: str, order: Order) -> str:
    day = readings(text).get(order)
    return f"{text} is {day.day} {day:%B %Y}" if day else order.capitalize()


def _month(word: str) -> int | None:
    if len(word) > _LONGEST_MONTH:
        return None
    for month, starts in enumerate(_MONTHS, start=1):
        if word.startswith(tuple(starts.split())):
            return month
    return None


def _valid(candidates: dict[Order | None, Sequence[str]]) -> Readings:
    dates = {order: _date(*parts) for order, parts in candidates.items()}
    return {order: day for order, day in dates.items() if day}


def _date(year: str, month: str, day: str) -> date | None:
    if len(year) not in (_SHORT_DIGITS, _YEAR_DIGITS) or max(len(month), len(day)) > _SHORT_DIGITS:
        return None
    full_year = int(year)
    if len(year) == _SHORT_DIGITS:
        full_year += 2000 if full_year < _FIRST_SHORT_YEAR_OF_1900S else 1900
    if full_year not in _YEARS:
        return None
    try:
        return date(full_year, int(month), int(day))
    except ValueError:
        return None
