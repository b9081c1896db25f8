"""Dates as people write them. Whether the day or the month comes first is decided once for a column."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import date, timedelta
from typing import Literal

from ..model import Ambiguous

Order = Literal["day-first", "month-first", "year-first"]

_MONTHS = (
    "jan ene gen", "feb fev", "mar maer mrz mrt", "apr avr abr", "may mai mag mei", "jun juin giu",
    "jul juil lug", "aug aou ago", "sep set", "oct okt ott out", "nov", "dec dez dic",
)  # fmt: skip
_CLOCK = re.compile(
    r"(?i)T?(?<![\d:])\d{1,2}[:h]\d\d(?::\d\d(?:[.,]\d+)?)?(?:\s?[ap]\.?m\b\.?)?"
    r"(?:\s?(?:Z|UTC|GMT|(?-i:(?!OCT|SEPT|SAT)[A-Z]{1,4}T)|[a-z]+/[a-z_]+)\b)?(?:\s?[+-]\d\d:?(?:\d\d)?$)?"
    r"|\b\d{1,2}\s?[ap]m\b|(?<=\d\d)\s\d\d?\.\d\d(?:\.\d\d)?$"
    r"|(?<=\d{4})\s(?:-|–|to)\s.*\d{4}.*"  # the end of a span of days
)
_FILLER = re.compile(
    r"mon|tue|wed|thu|fri|sat|sun|week|end|beg|start|comm|mittwoch|dimanche|.*(?:tag|di)$"
    r"|(?:st|nd|rd|th|of|de|at|er|w|c|e|wc|we|uhr|mo|mi|do|fr|sa|so|[年月日년월일])$"
)
_WEEK_LABEL = re.compile(r"(?i)(?:w|wk|week|kw|woche|semaine|semana)[ ._#-]*(\d{1,4})")
_EXCEL_DAY_ZERO = date(1899, 12, 30)


def without_clock(text: str) -> str:
    """The day by the shop's own clock: a time and its offset are dropped, not converted."""
    return _CLOCK.sub(" ", text).strip() if len(text) > 10 else text.strip()


def week_number(text: str) -> int | None:
    label = _WEEK_LABEL.fullmatch(text.strip())
    return int(label[1]) if label else None


def readings(text: str, serial: bool = False) -> dict[Order | None, date]:
    """The one date that `text` can be, under None; or each that it could be. `serial` allows Excel's 46083."""
    if len(text) > 70:
        return {}
    plain = unicodedata.normalize("NFKD", without_clock(text)).casefold()
    plain = unicodedata.normalize("NFC", "".join(c for c in plain if not unicodedata.combining(c))).strip(
        "'=\" "
    )
    if serial and re.fullmatch(r"[2-6]\d{4}(?:[.,]\d+)?", plain):
        return {None: _EXCEL_DAY_ZERO + timedelta(int(plain[:5]))}
    if iso_week := re.fullmatch(r"((?:19|20)\d\d)[- ]?w(\d\d?)", plain):
        valid = 1 <= int(iso_week[2]) <= date(int(iso_week[1]), 12, 28).isocalendar().week
        return {None: date.fromisocalendar(int(iso_week[1]), int(iso_week[2]), 1)} if valid else {}
    if packed := re.fullmatch(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:t?\d{6}z?)?", plain):
        return _valid({None: packed.groups()})
    numbers = re.findall(r"\d+", plain)
    names = [word for word in re.findall(r"[^\W\d_]+", plain) if not _FILLER.match(word)]
    if len(names) == 1 and len(numbers) == 2 and (month := _month(names[0])):
        day, year = numbers[::-1] if len(numbers[0]) == 4 else numbers
        return _valid({None: (year, str(month), day)})
    if names or len(numbers) != 3 or re.search(r"\d,\d|[$€£%]", plain):
        return {}
    first, second, last = numbers
    if len(first) == 4:
        return _valid({None: numbers})
    return _valid(
        {"day-first": (last, second, first), "month-first": (last, first, second), "year-first": numbers}
    )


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


def _order(
    cells: dict[str, dict[Order | None, date]], others: Iterable[str], usual: Order | None
) -> tuple[Order, list[str]]:
    both: tuple[Order, ...] = ("day-first", "month-first")
    # A cell that fits neither order is a slip, and is skipped. It must not decide for the rest.
    sound = {cell: ways for cell, ways in cells.items() if any(order in ways for order in both)} or cells
    fitting = [order for order in both if all(order in ways for ways in sound.values())]
    example = next(
        (cell for cell, ways in sound.items() if len({ways.get(o) for o in both}) > 1), next(iter(sound))
    )

    def span(order: Order) -> int:
        days = [ways[order] for ways in sound.values()]
        return (max(days) - min(days)).days

    def ask(reason: str, orders: Iterable[Order]) -> Ambiguous:
        ways = sound[example]
        shown = {
            o: f"{example} is {ways[o].day} {ways[o]:%B %Y}" if o in ways else o.capitalize() for o in orders
        }
        return Ambiguous("dates", reason, dict(shown.items()))

    if all("year-first" in ways for ways in sound.values()) and all(
        span(o) > 4 * span("year-first") + 365 for o in fitting
    ):
        raise ask(f"{example!r} could start with the day, the month or the year", [*fitting, "year-first"])
    if not fitting:
        one, other = (next(cell for cell, ways in sound.items() if order not in ways) for order in both)
        raise ask(f"{other!r} has the day first but {one!r} has the month first", both)
    if len(fitting) == 1 or all(ways[both[0]] == ways[both[1]] for ways in sound.values()):
        return fitting[0], []
    elsewhere = [ways for ways in map(readings, others) if any(order in ways for order in both)]
    if len(settled := [order for order in both if all(order in ways for ways in elsewhere)]) == 1:
        return settled[0], [f"Dates were read {settled[0]}, as others in the file must be."]
    if custom := ("day-first" if re.search(r"\d\.\s?\d", example) else usual):
        return custom, [f"Dates such as {example} were read {custom}, as is usual for them."]
    raise ask(f"{example!r} could have the day or the month first, and no date in the file settles it", both)


def _month(word: str) -> int | None:
    matches = (n for n, starts in enumerate(_MONTHS, start=1) if word.startswith(tuple(starts.split())))
    return next(matches, None) if len(word) <= 10 else None


def _valid(candidates: dict[Order | None, Sequence[str]]) -> dict[Order | None, date]:
    found = {}
    for order, (year, month, day) in candidates.items():
        if len(year) in (2, 4) and len(month) <= 2 and len(day) <= 2:
            full = int(year) + (0 if len(year) == 4 else 2000 if int(year) < 70 else 1900)
            try:
                if 1971 <= full <= 2100:
                    found[order] = date(full, int(month), int(day))
            except ValueError:
                continue
    return found
