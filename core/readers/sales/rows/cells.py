"""The columns that matter, gathered in one pass. Each cell is a small code, so the largest file fits in memory.

Cells stay text, because how dates and numbers are spelt is decided once the whole file is seen.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import islice
from operator import itemgetter

import numpy as np

from ....basics import InputError
from ....limits import MAX_SALES_WEEKS
from ...tables.coded_column import Codes, Column, Whole
from ...tables.dates import day_of, is_date
from ...tables.sheet import Sheet, rows_in_batches
from ...tables.words import TOTAL, plain
from ..column_names import MONEY_ROLES, is_known
from ..layout import Layout
from .quantities import is_quantity

ONLY_PRODUCT = "Sales"
"""The product's name in a file that names none."""
A_TOTAL, A_HEADING, NO_DATE = "a total", "a heading", "no date"
ANOTHER_TABLE = "a header, or part of another table"
UNTIL = "~"
"""Between the first and the last day of a row that covers several."""

_CELLS_AT_ONCE = 2_400
"""Few enough to stay in the processor's cache while each column is taken from them."""
_MOST_DATES = 30 * MAX_SALES_WEEKS
_MOST_TOTALS = 20_000
_MOST_TEXTS = 1_000_000
"""In all columns together."""
_MOST_LEFT_OUT = 500_000
"""Each is listed with its reason, which takes more memory than a sale."""
_TEXT_ROLES = ("product", "sku", "category", "quantity", "returned", "unit", "currency", *MONEY_ROLES)

Rows = list[list[str]]


@dataclass
class Table:
    """An entry for each row of sales, or for each figure where a row has several."""

    line: Whole
    columns: dict[str, Column]
    """By role."""
    variants: list[Column]
    statuses: dict[int, Column]
    """By their place in the file."""
    order: Whole | None
    """A hash of each row's receipt or order, 0 for none."""
    moment: Whole | None
    """A hash of each row's time of day."""
    set_aside: dict[str, list[int]] = field(default_factory=dict)
    """For each reason, the lines that have no entry."""
    totals: list[dict[str, str]] = field(default_factory=list)
    """The cells of the rows that were set aside as totals, by role."""

    def take(self, rows: Whole) -> "Table":
        return Table(
            self.line[rows],
            {role: column.take(rows) for role, column in self.columns.items()},
            [column.take(rows) for column in self.variants],
            {place: column.take(rows) for place, column in self.statuses.items()},
            None if self.order is None else self.order[rows],
            None if self.moment is None else self.moment[rows],
            self.set_aside,
            self.totals,
        )


def read_table(sheet: Sheet, layout: Layout) -> Table:
    gatherer = _Gatherer(layout)
    rows = islice(sheet.rows(), layout.first_row, None)
    line = layout.first_row + 1
    for batch in rows_in_batches(rows, max(1, _CELLS_AT_ONCE // len(layout.headers))):
        gatherer.add(batch, line)
        line += len(batch)
    return gatherer.table()


def check_left_out(rows: int) -> None:
    if rows > _MOST_LEFT_OUT:
        raise InputError(
            "file", f"has over {_MOST_LEFT_OUT:,} rows that are left out, the limit; export only its sales"
        )


def _is_an_average(row: list[str]) -> bool:
    return any(plain(cell).startswith("average") for cell in row)


class _Coder:
    def __init__(self) -> None:
        self.texts = Codes()
        self.codes = array("i")

    def add(self, cells: Iterable[str]) -> None:
        self.codes.extend(map(self.texts.__getitem__, cells))

    def column(self) -> Column:
        return Column(list(self.texts), np.frombuffer(self.codes, dtype=np.int32))


class _Gatherer:
    """Takes whole columns of a batch at once. Only the rows that look odd are looked at singly."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.roles = {role: layout.roles[role] for role in _TEXT_ROLES if role in layout.roles}
        self.coders = {
            place: _Coder() for place in (*self.roles.values(), *layout.variants, *layout.statuses)
        }
        self.days, self.headings, self.figures = _Coder(), _Coder(), _Coder()
        self.lines, self.orders, self.moments = array("i"), array("q"), array("q")
        self.set_aside: dict[str, list[int]] = defaultdict(list)
        self.totals: list[dict[str, str]] = []
        self.heading = ONLY_PRODUCT
        self.has_ended = False
        self.day_of = lru_cache(_MOST_DATES)(day_of)

    def add(self, rows: Rows, first_line: int) -> None:
        width = len(self.layout.headers)
        spilt = self._spilt(rows)
        if min(map(len, rows)) < width:
            rows = [row + [""] * (width - len(row)) for row in rows]
        days = self._days(rows)
        lines: Iterable[int] = range(first_line, first_line + len(rows))
        if spilt or self.layout.headings or self.layout.period or not self._look_sound(rows, days):
            kept = [
                place
                for place, row in enumerate(rows)
                if self._keeps(row, days[place], first_line + place, place in spilt)
            ]
            rows, days = [rows[place] for place in kept], [days[place] for place in kept]
            lines = [first_line + place for place in kept]
        self.lines.extend(lines)
        self.days.add(days)
        self._add_cells(rows)
        self._check_size()

    def _add_cells(self, rows: Rows) -> None:
        roles = self.layout.roles
        for place, coder in self.coders.items():
            coder.add(map(itemgetter(place), rows))
        if self.layout.series:
            self.figures.add(row[place] for row in rows for place in self.layout.series)
        if "order" in roles:
            self.orders.extend(map(hash, map(str.strip, map(itemgetter(roles["order"]), rows))))
        elif "time" in roles:
            self.moments.extend(map(hash, map(itemgetter(roles["time"]), rows)))

    def _spilt(self, rows: Rows) -> set[int]:
        """The rows in which a stray separator has pushed cells past the header's end."""
        width = self.layout.width
        if not width or max(map(len, rows)) <= width:
            return set()
        return {place for place, row in enumerate(rows) if "".join(row[width:]).strip()}

    def _days(self, rows: Rows) -> list[str]:
        roles = self.layout.roles
        if "date" not in roles:
            return [str(self.layout.period.first) if self.layout.period else ""] * len(rows)
        cells = list(map(itemgetter(roles["date"]), rows))
        days = list(map(self.day_of, cells))
        for part in ("month", "year"):
            if part in roles:
                days = [
                    f"{row[roles[part]].strip()}|{day}" if day else ""
                    for row, day in zip(rows, days, strict=True)
                ]
        if "until" in roles:
            ends = (day_of(row[roles["until"]]) for row in rows)
            days = [f"{day}{UNTIL}{end}" if day and end else day for day, end in zip(days, ends, strict=True)]
        return days

    def _look_sound(self, rows: Rows, days: list[str]) -> bool:
        named = "product" not in self.roles or all(map(itemgetter(self.roles["product"]), rows))
        distinct = set(days)
        unseen = [day for day in distinct if day not in self.days.texts]
        return named and "" not in distinct and all(day[0].isdecimal() or is_date(day) for day in unseen)

    def _keeps(self, row: list[str], day: str, line: int, is_spilt: bool) -> bool:
        reason = "more cells than the header has" if is_spilt else self._fault(row, day)
        if self.layout.period and reason != "" and self._is_past_the_end(row):
            reason = ANOTHER_TABLE
        if reason:
            self.set_aside[reason].append(line)
            if reason == A_TOTAL and len(self.totals) < _MOST_TOTALS and not _is_an_average(row):
                self.totals.append({role: row[place] for role, place in self.roles.items()})
        elif reason is None and self.layout.headings:
            self.headings.add([self.heading])
        return reason is None

    def _is_past_the_end(self, row: list[str]) -> bool:
        """A report may go on with another table, whose rows have no date to give them away."""
        cells = list(filter(None, map(str.strip, row)))
        if any(map(is_quantity, cells)) or sum(map(is_known, cells)) <= 1:
            return self.has_ended
        self.has_ended = cells != [name for name in self.layout.headers if not name.startswith("Column ")]
        return True

    def _fault(self, row: list[str], day: str) -> str | None:
        """None for a row to keep, and "" for an empty one."""
        named = "product" not in self.roles or row[self.roles["product"]].strip()
        if named and day[:1].isdecimal() and not self.layout.headings:
            return None
        filled = [cell for cell in row if cell.strip()]
        if not filled:
            return ""
        if self.layout.headings and len(filled) == 1 and not is_date(day):
            self.heading = filled[0]
            return A_HEADING
        is_loose = not day[:1].isdecimal() and not (
            named and "product" in self.roles and "date" not in self.layout.roles
        )
        labels = [day] if named and "product" in self.roles else filled
        if (is_loose or not named) and any(TOTAL.match(plain(cell)) for cell in labels):
            return A_TOTAL
        return None

    def _check_size(self) -> None:
        self.layout.check_size(max(len(self.lines), len(self.figures.codes)))
        check_left_out(sum(map(len, self.set_aside.values())))
        texts = sum(len(coder.texts) for coder in (*self.coders.values(), self.figures))
        for what, count, most in (
            ("dates", len(self.days.texts), _MOST_DATES),
            ("cells", texts, _MOST_TEXTS),
        ):
            if count > most:
                raise InputError("file", f"has over {most:,} different {what}, the limit; export less of it")

    def table(self) -> Table:
        columns = {role: self.coders[place].column() for role, place in self.roles.items()}
        columns["date"] = self.days.column()
        if self.layout.headings:
            columns["product"] = self.headings.column()
        table = Table(
            np.frombuffer(self.lines, dtype=np.int32),
            columns,
            [self.coders[place].column() for place in self.layout.variants],
            {place: self.coders[place].column() for place in self.layout.statuses},
            np.frombuffer(self.orders, dtype=np.int64) if self.orders else None,
            np.frombuffer(self.moments, dtype=np.int64) if self.moments else None,
            self.set_aside,
            self.totals,
        )
        if self.layout.series:
            table = _a_figure_a_row(table, self.figures.column(), self.layout)
        rows = len(table.line)
        table.columns.setdefault("product", Column.of_one("" if "sku" in self.roles else ONLY_PRODUCT, rows))
        table.columns.setdefault("quantity", Column.of_one("1", rows))
        return table


def _a_figure_a_row(table: Table, figures: Column, layout: Layout) -> Table:
    """A table with a column for each product or week, as if it had a row for each sale."""
    filled = figures.where(str.strip)
    rows, places = np.divmod(np.flatnonzero(filled).astype(np.int32), len(layout.series))
    empty = table.line[~filled.reshape(-1, len(layout.series)).any(axis=1)]
    table.set_aside["no figures"] = empty.tolist()
    headers = [layout.headers[place] for place in layout.series]
    if layout.kind == "a column for each product" and "date" not in layout.roles:
        table.columns["date"] = Column([""] * len(table.line), np.arange(len(table.line), dtype=np.int32))
    long = table.take(rows)
    long.columns["quantity"] = replace(figures, codes=figures.codes[filled])
    if layout.kind == "weeks across the top":
        long.columns["date"] = Column([day_of(header) for header in headers], places)
    elif len(headers) > 1 or not headers[0].startswith("Column "):
        long.columns["product"] = Column(headers, places)
    return long
