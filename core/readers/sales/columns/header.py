"""Where a table of sales starts, and whether its dates run down the page or across it."""

from dataclasses import replace
from itertools import pairwise
from statistics import median

from ....basics import Ambiguous, InputError
from ...tables.dates import LEAP_YEAR, day_of, is_count, is_date, is_week, lacks_year, month_of, week_number
from ...tables.numbers import is_number
from ...tables.sheet import Head
from ...tables.words import TOTAL, plain
from ..column_names import (
    DATE_WORDS,
    END_DATES,
    NAMES,
    OTHER_DATE_WORDS,
    START_WORDS,
    columns_called,
    columns_with,
    is_known,
    key_of,
    words_of,
)
from ..layout import Layout, Reading
from .evidence import filled_cells, has_dates, has_months, headers_of, mostly_numbers
from .giving_roles import across_the_page, down_the_page

_HEADER_WITHIN = 60
_SAMPLE = 10
"""The rows, or the columns, that are enough to tell what the rest hold."""
_ROWS_WITHOUT_DATES = 5
_FIRST_WEEKS = 3
_LEAST_COUNTED_WEEKS = 3
_WEEK_HEADER_STARTS = ("w", "sem", "period", "kw", "kalenderw", "settimana", "uge", "uke", "vecka")


def find_layout(head: Head, reading: Reading) -> Layout:
    width = max(map(len, head), default=0)
    rows = [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in head]
    if not any(map(any, rows)):
        raise InputError("file", "is empty; choose one with figures in it")
    place = _header_row(rows, reading)
    if place is None:
        return _report(rows, reading) or _unlabelled(rows, reading)
    header, body = rows[place], rows[place + 1 :]
    date_column = _named_date_column(header, body, reading)
    if date_column is None:
        return across_the_page(place + 1, header, body, _week_columns(header, body), reading)
    _check_not_shifted(len(head[place]), body)
    layout = down_the_page(place + 1, header, body, date_column, reading)
    return replace(layout, width=_sound_width(head[place], body, layout))


def likely_header(head: Head) -> int:
    """The place of the header as far as it shows before anything is settled, or else of the first full row."""
    rows = head[:_HEADER_WITHIN]
    known = [sum(map(is_known, row)) for row in rows]
    if max(known) > 1:
        return known.index(max(known))
    filled = [_filled(row) for row in rows]
    return next(place for place, count in enumerate(filled) if count > max(filled) / 2 or not any(filled))


def _check_not_shifted(width: int, body: Head) -> None:
    """Most rows have a column more than the header, and it is not their last. A few such rows are left out."""
    wide = [row for row in body if any(row[width:])]
    sound = [row for row in body if all(row[:width]) and not any(row[width:]) and any(map(is_date, row))]
    if not sound or len(wide) <= sum(map(any, body)) / 2:
        return
    for column in range(width):
        figures, others = filled_cells(sound, column), filled_cells(wide, column)
        if others and mostly_numbers(figures) and not mostly_numbers(others):
            raise InputError(
                "file",
                "has rows with more cells than its header, so their figures stand under the wrong names; "
                "give every row the same columns",
            )


def _sound_width(header: list[str], body: Head, layout: Layout) -> int:
    """Past it, a filled cell shows that a row's cells have shifted. 0 where that would show nothing."""
    width = len(header)
    extra = ["".join(row[width:]) for row in body if any(row)]
    last_is_read = width - 1 in (*layout.roles.values(), *layout.series, *layout.statuses)
    if sum(map(bool, extra)) > len(extra) / 2:
        return width if last_is_read and all(cell.isdecimal() for cell in extra if cell) else 0
    return width if last_is_read or mostly_numbers(filled_cells(body, width - 1)) else 0


def _filled(row: list[str]) -> int:
    return sum(1 for cell in row if cell)


def _header_row(rows: Head, reading: Reading) -> int | None:
    """A title can look like a header, so the fullest candidate above the first sale wins, and then the lowest."""
    scores: dict[int, int] = {}
    date_column = None
    for place, row in enumerate(rows[:_HEADER_WITHIN]):
        if date_column is not None and is_date(row[date_column], serial=True):
            break
        body = rows[place + 1 :]
        is_full = _filled(row) > max(1, median(map(_filled, [row, *filter(any, body[:_SAMPLE])])) / 2)
        named = _named_date_column(row, body, reading) if is_full else None
        if named is not None or (not reading.date_column and _week_columns(row, body)):
            date_column = named
            scores[place] = _filled(row) + sum(map(is_known, row))
    return max(reversed(scores), key=lambda place: scores[place], default=None)


def _named_date_column(header: list[str], body: Head, reading: Reading) -> int | None:
    """A column that is called a date and holds dates, or failing that, week numbers."""
    if any(map(is_date, header)):
        return None
    if reading.date_column:
        named = [column for column, cell in enumerate(header) if key_of(cell) == key_of(reading.date_column)]
    else:
        named = columns_called(header, NAMES["date"]) + columns_with(header, DATE_WORDS, OTHER_DATE_WORDS)
    dated = [column for column in named if has_dates(body, column)]
    if dated:  # a date of payment or dispatch may be missing from many rows
        fullest = max(len(filled_cells(body, column)) for column in dated)
        return next(column for column in dated if len(filled_cells(body, column)) > fullest / 2)
    if any(is_date(cell) for row in body[:_ROWS_WITHOUT_DATES] for cell in row):
        return None
    months = columns_called(header, NAMES["month"])
    has_a_year = months and columns_called(header, NAMES["year"])
    for column in named:
        may_be_weeks = (
            reading.date_column or has_a_year or key_of(header[column]).startswith(_WEEK_HEADER_STARTS)
        )
        if may_be_weeks and any(map(is_week, filled_cells(body, column)[:_FIRST_WEEKS])):
            return column
    monthly = [column for column in named + months if has_months(body, column)]
    yearless = [column for column in months if has_months(body, column, f" {LEAP_YEAR}")]
    return next(iter(monthly or yearless), None)


def date_columns(header: list[str], body: Head) -> list[int]:
    """Those that could hold the day of a sale, which a due date or that of the last sale does not."""
    found = []
    for column, name in enumerate(header):
        cells = filled_cells(body, column)[:_SAMPLE]
        may_be_excels = not DATE_WORDS.isdisjoint(words_of(name))
        dates = sum(is_date(cell, serial=may_be_excels) for cell in cells)
        if dates > len(cells) / 2 and OTHER_DATE_WORDS.isdisjoint(words_of(name)):
            found.append(column)
    return found


def _report(rows: Head, reading: Reading) -> Layout | None:
    """A row for each product, with its units over a period. Dates above the header are only its title's."""
    place = likely_header(rows)
    header, body = rows[place], rows[place + 1 :]
    codes = columns_called(header, NAMES["sku"] + NAMES["code"] + NAMES["product"])
    is_a_header = _filled(header) > 1 and not any(map(is_number, header)) and any(map(any, body))
    if reading.date_column or not is_a_header or any(map(is_date, header)) or date_columns(header, body):
        return None
    if not codes and _bare_figures(rows, [place for place, row in enumerate(rows) if any(row)], reading):
        return None
    if not any(mostly_numbers(filled_cells(body, column)) for column in range(len(header))):
        return None
    layout = down_the_page(place + 1, header, body, None, reading)
    if "quantity" not in layout.roles:
        raise InputError(
            "file",
            "has no column of dates and none of units sold; export a report of sales by item, with either",
        )
    return replace(layout, dated=True, is_report=True)


def _week_columns(header: list[str], body: Head) -> list[int]:
    """The columns that are each a week or a day, if the table has its dates across the top."""
    weeks = [
        column
        for column, cell in enumerate(header)
        if cell and (week_number(cell) is not None or is_date(cell) or lacks_year(cell) or month_of(cell))
    ]
    weeks = weeks or _counted_columns(header)
    below = [cell for column in weeks[:_SAMPLE] for cell in filled_cells(body[:_SAMPLE], column)]
    dates_run_down = sum(is_date(row[0]) for row in body[:_SAMPLE]) > 1
    if len(weeks) > 1 and mostly_numbers(below) and not dates_run_down:
        return weeks
    return []


def _counted_columns(header: list[str]) -> list[int]:
    """Weeks that are headed 1, 2, 3, or by Excel's day numbers, seven apart."""
    counted = [column for column, cell in enumerate(header) if is_count(cell)]
    if len(counted) < _LEAST_COUNTED_WEEKS or (header[0] and not is_known(header[0])):
        return []
    steps = {int(header[right]) - int(header[left]) for left, right in pairwise(counted)}
    return counted if steps in ({1}, {7}) else []


def _unlabelled(rows: Head, reading: Reading) -> Layout:
    """No heading that is known to mean a date: another language, no header, or bare figures."""
    filled = [place for place, row in enumerate(rows) if any(row)]
    for place in filled[:_HEADER_WITHIN]:
        dated = _dates_start_in(rows[place:])
        if dated:
            header, body = _header_above(rows, place), rows[place:]
            return down_the_page(place, header, body, _date_among(dated, header, body, reading), reading)
    if reading.date_column:
        raise _no_such_dates(reading.date_column)
    if len(filled) == 1 and not any(map(is_number, rows[filled[0]])):
        raise InputError("file", "has a header but no rows of sales; export a period in which something sold")
    layout = _bare_figures(rows, filled, reading)
    if layout is None:
        raise InputError(
            "file",
            "has no column of dates, so its sales cannot be put into weeks; "
            "export a report with a date on each row",
        )
    return layout


def _dates_start_in(rows: Head) -> list[int]:
    """The columns in which a run of dates starts on the first of `rows`."""
    if _filled(rows[0]) <= 1:
        return []
    starting = [column for column, cell in enumerate(rows[0]) if is_date(cell)]
    below = {column: filled_cells(rows, column)[:_SAMPLE] for column in starting}
    return [column for column, cells in below.items() if sum(map(is_date, cells)) > len(cells) / 2]


def _date_among(columns: list[int], header: list[str], body: Head, reading: Reading) -> int:
    headers = headers_of(header)
    names = {headers[column]: column for column in columns}
    if reading.date_column:
        if reading.date_column not in names:
            raise _no_such_dates(reading.date_column)
        return names[reading.date_column]
    starts = [column for column in columns if not START_WORDS.isdisjoint(words_of(header[column]))]
    if len(starts) == 1 and set(columns) - set(columns_called(header, END_DATES)) == set(starts):
        return starts[0]
    days = {tuple(day_of(row[column]) for row in body) for column in columns}
    if len(days) > 1:
        choices = {name: f"{name}, such as {body[0][column]}" for name, column in names.items()}
        raise Ambiguous("date_column", "it is not clear which date is the sale's", choices, next(iter(names)))
    return columns[0]


def _no_such_dates(name: str) -> InputError:
    return InputError("date_column", f"no column called {name!r} holds dates; check the name")


def _header_above(rows: Head, place: int) -> list[str]:
    above = [row for row in rows[:place] if _filled(row) > 1]
    if above and not any(map(is_date, above[-1])):
        return above[-1]
    return [""] * len(rows[place])


def _bare_figures(rows: Head, filled: list[int], reading: Reading) -> Layout | None:
    """Weekly figures without dates: one row of them, one column, or columns under their products' names."""
    figures = [place for place in filled if all(is_number(cell) for cell in rows[place] if cell)]
    words = [
        place for place in filled if place not in figures and not TOTAL.match(plain("".join(rows[place])))
    ]
    if not figures or any(place > figures[0] for place in words):
        return None
    first = figures[0]
    columns = [column for column, cell in enumerate(rows[first]) if cell]
    no_header = [""] * len(rows[0])
    if words:
        return down_the_page(first, rows[words[-1]], rows[first:], None, reading)
    if len(figures) == 1:
        return Layout("weeks across the top", first, headers_of(no_header), {}, columns, dated=False)
    if len(columns) == 1:
        return down_the_page(first, no_header, rows[first:], None, reading)
    return None
