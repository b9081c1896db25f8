"""A file of sales as units for each product and week, with an account of how it was read."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from itertools import islice
from operator import itemgetter
from statistics import median
from typing import Any

import numpy as np

from ..model import (
    MAX_PRODUCT_WEEKS,
    MAX_SALES_WEEKS,
    MAX_UNITS,
    Ambiguous,
    Flags,
    Floats,
    InputError,
    Ints,
    first_few,
)
from .dates import read_column, week_number
from .layout import Head, Layout, Reading, find_layout
from .numbers import DASHES, Decimal, decimal_mark, number
from .records import Records
from .sheet import Sheet, open_sheets
from .words import tidy

_HEAD_ROWS, _CHUNK = 300, 250_000


@dataclass(frozen=True, eq=False)
class Sales:
    weeks: list[date] | None
    """The day on which each starts, or None for a file without dates."""
    names: list[str]
    units: Floats
    """(products, weeks)"""
    partial: list[int]
    closed: list[int]
    """Weeks in which the whole shop has no rows."""
    prices: dict[str, float]
    costs: dict[str, float]
    layout: Layout
    skipped: dict[str, Sequence[int]]
    """For each reason, the rows of the file."""
    notes: list[str]

    def history(self, keep_partial: bool = False, keep_closed: bool = False) -> Floats:
        """`units`, with NaN in the weeks that a forecast should leave out."""
        units = self.units.copy()
        units[:, [*self.partial * (not keep_partial), *self.closed * (not keep_closed)]] = np.nan
        return units

    def index(self, name: str) -> int:
        folded = [known.casefold() for known in self.names]
        if (wanted := tidy(name).casefold()) not in folded:
            raise InputError(
                "product", f"{name!r} is not in the file, which has {', '.join(self.names[:12])}"
            )
        return folded.index(wanted)

    def totals(self) -> list[dict[str, Any]]:
        """A row for each product, the best seller first."""
        rows = [
            {"Product": name, "Units": round(sum(units), 2), "A week": round(sum(units) / len(units), 1)}
            for name, units in zip(self.names, self.units.tolist(), strict=True)
        ]
        return sorted(rows, key=itemgetter("Units"), reverse=True)

    def week_name(self, week: int) -> str:
        return str(self.weeks[week]) if self.weeks else f"week {week + 1}"


def read_typed(text: str, reading: Reading) -> Sales:
    """Figures typed with spaces or commas between them, or cells pasted from a spreadsheet."""
    if re.fullmatch(r"[\d\s.,;]+", text) and not re.search(r"\d\.\d\d?\.\d|[\t;].*\n.*\d", text):
        cells = re.split(r"\s*;\s*|,?\s+", text.strip().strip(",;"))
        text = cells[0] if len(cells) == 1 else ";".join(cells)
    return read_sales(text.encode(errors="replace"), reading)


def read_sales(data: bytes, reading: Reading) -> Sales:
    sheet, head, layout = _sales_sheet(data, reading)
    records, cells = Records(sheet, layout), {cell for row in head for cell in row}
    days, date_notes = _days(records, reading, cells)
    mark, number_notes = (
        (reading.decimal, []) if reading.decimal else decimal_mark(records.amounts, cells, sheet.delimiter)
    )
    amounts = np.array([_amount(text, mark) for text in records.amounts])
    used, traded = _used_days(records, days, amounts)
    first = int(used[0] - (used[0] - 1 - reading.week_start * layout.dated) % 7)
    count = int(used[-1] - first) // 7 + 1
    _check_span(used, count, len(records.names), layout.dated)
    units, sold = _totals(records, (days - first) // 7, days > 0, amounts, count)
    closed = sorted(set(range(count)) - set(((used - first) // 7).tolist()))
    weekly = bool((np.diff(used) % 7 == 0).all())
    partial = [] if weekly else _partial(used - first, traded - first, count)
    weeks = [date.fromordinal(first + 7 * week) for week in range(count)] if layout.dated else None
    prices, costs = _unit_money(records, mark, reading, cells)
    names = [name for name, seen in zip(records.names, sold, strict=True) if seen]
    skipped: dict[str, Sequence[int]] = {
        why: sorted(set(rows)) for why, rows in records.skipped.items() if rows
    }
    sales = Sales(weeks, names, units[sold], partial, closed, prices, costs, layout, skipped, [])
    sales.notes.extend([*sheet.notes, *date_notes, *number_notes, *_notes(sales, weekly)])
    return sales


def _sales_sheet(data: bytes, reading: Reading) -> tuple[Sheet, Head, Layout]:
    sheets = open_sheets(data, reading.encoding)
    if reading.sheet and reading.sheet not in sheets:
        raise InputError("sheet", f"{reading.sheet!r} is not among {', '.join(sheets)}")

    def opened(name: str) -> tuple[Sheet, Head, Layout]:
        sheet = sheets[name]
        head = list(islice(sheet.rows(), _HEAD_ROWS))
        return sheet, head, find_layout(head, reading)

    def has_sales(name: str) -> bool:
        try:
            return bool(opened(name))
        except InputError as error:
            return isinstance(error, Ambiguous)

    names = [reading.sheet] if reading.sheet else list(sheets)
    if len(names) > 1 and len(names := list(filter(has_sales, names)) or names[:1]) > 1:
        raise Ambiguous("sheet", "more than one sheet looks like sales", {name: name for name in names})
    return opened(names[0])


def _days(records: Records, reading: Reading, cells: set[str]) -> tuple[Ints, list[str]]:
    """Each date's ordinal, or 0 if it is none. Weeks without dates are given Mondays."""
    if records.layout.dated:
        dates, notes = read_column(list(records.days), reading.dates, cells, records.layout.till.dates)
        return np.array([day.toordinal() if day else 0 for day in dates], dtype=np.int64), notes
    numbers = [
        int(text) if text.isdecimal() and len(text) < 8 else week_number(text) for text in records.days
    ]
    known = [n for n in numbers if n is not None]
    if known and max(known) - min(known) > max(2 * len(known), 26):
        raise InputError("file", "has week numbers that seem to cross a new year; add a column called Year")
    return np.array([0 if n is None else 8 + 7 * n for n in numbers], dtype=np.int64), []


def _amount(text: str, mark: Decimal) -> float:
    value = 0 if text in DASHES else number(text, mark)
    return np.nan if value is None or abs(value) > MAX_UNITS else value


def _used_days(records: Records, days: Ints, amounts: Floats) -> tuple[Ints, Ints]:
    """The days that have a sound row, and those on which something sold. The other rows are skipped."""
    day, amount, row = (
        np.frombuffer(codes, dtype=np.int32) for codes in (records.day, records.amount, records.row)
    )
    no_date, no_number = (days == 0)[day], np.isnan(amounts)[amount]
    records.skipped["a date that cannot be read"].extend(row[no_date].tolist())
    records.skipped["a quantity that is empty or not a number"].extend(row[no_number & ~no_date].tolist())
    sound = ~(no_date | no_number)
    if not sound.any():
        reasons = "; ".join(f"row {rows[0]}: {why}" for why, rows in records.skipped.items() if rows)
        raise InputError(
            "file", f"has no sales that can be read{reasons and f' ({reasons})'}; check its columns"
        )
    return np.unique(days[np.unique(day[sound])]), np.unique(
        days[np.unique(day[sound & (amounts != 0)[amount]])]
    )


def _check_span(used: Ints, weeks: int, products: int, dated: bool) -> None:
    days = [date.fromordinal(day) for day in used.tolist()] if dated else []
    if weeks > MAX_SALES_WEEKS or weeks * products > MAX_PRODUCT_WEEKS:
        span = f"from {days[0]} to {days[-1]}" if days else f"for {weeks:,} weeks"
        raise InputError(
            "file",
            f"runs {span} with {products:,} products, past the limit of {MAX_SALES_WEEKS:,} weeks or "
            f"{MAX_PRODUCT_WEEKS:,} weekly totals; look for a mistyped year, or export less",
        )
    if len(days) > 2 and set(np.diff(used).tolist()) <= {28, 29, 30, 31} and (np.diff(used) != 28).any():
        raise InputError(
            "file", "has one date a month, and monthly totals cannot be split; export days or weeks"
        )


def _totals(
    records: Records, week_of: Ints, dated: Flags, amounts: Floats, weeks: int
) -> tuple[Floats, Flags]:
    """Units by product and week, and which products have a sound row."""
    totals, seen = np.zeros((len(records.names), weeks)), np.zeros(len(records.names), dtype=bool)
    returned = np.zeros(len(records.row), dtype=bool)
    returned[list(records.returned)] = True
    for start in range(0, len(returned), _CHUNK):
        part = slice(start, start + _CHUNK)
        day, product, code = (
            np.asarray(codes[part]) for codes in (records.day, records.product, records.amount)
        )
        amount = np.where(returned[part], -np.abs(amounts[code]), amounts[code])
        sound = dated[day] & ~np.isnan(amount)
        np.add.at(totals, (product[sound], week_of[day[sound]]), amount[sound])
        seen[product[sound]] = True
    return np.maximum(totals, 0).round(6), seen


def _partial(days: Ints, traded: Ints, weeks: int) -> list[int]:
    """The first or last week, if the file misses days of it on which the shop usually trades."""
    covered = np.bincount(np.arange(days[0], days[-1] + 1) % 7, minlength=7)
    usual = np.flatnonzero(np.bincount(traded % 7, minlength=7) > covered / 2)
    ends = [(0, (usual < days[0]).any()), (weeks - 1, (usual > days[-1] % 7).any())]
    return sorted({week for week, cut in ends if cut})


def _unit_money(records: Records, mark: Decimal, reading: Reading, cells: set[str]) -> list[dict[str, float]]:
    """The usual price and cost of a unit, where the file has them."""
    found: list[dict[str, float]] = [{}, {}]
    with suppress(Ambiguous):
        figures = (cell for rows in records.money.values() for row in rows for cell in row.values())
        style = reading.decimal or decimal_mark(figures, cells, records.sheet.delimiter, alike=False)[0]
        for usual, (each, in_all) in zip(found, (("price", "takings"), ("cost", "goods cost")), strict=True):
            for product, rows in records.money.items():
                values = [
                    number(row.get(each, ""), style)
                    or (number(row.get(in_all, ""), style) or 0)
                    / (number(row.get("quantity", "1"), mark) or np.inf)
                    for row in rows
                ]
                if positive := [value for value in values if value > 0]:
                    usual[records.names[product]] = round(median(positive), 2)
    return found


def _notes(sales: Sales, weekly: bool) -> list[str]:
    layout = sales.layout
    columns = [
        f"{role} from “{layout.headers[c]}”"
        for role, c in layout.roles.items()
        if role in ("date", "product", "quantity")
    ]
    source = f"an export from {layout.till.name}, with " if layout.till.name else ""
    notes = [f"Read as {source}{layout.kind}" + (f" ({'; '.join(columns)})." if columns else ".")]
    if not sales.weeks:
        notes.append("There are no dates, so the figures are taken as weeks in a row, the oldest first.")
    elif weekly and len(sales.weeks) > 1:
        notes.append(
            "The dates are whole weeks apart, so each figure is the total of the week that holds its date."
        )
    for flagged, why in ((sales.partial, "Only partly covered"), (sales.closed, "No rows at all")):
        if flagged:
            names = first_few([sales.week_name(week) for week in flagged], 6)
            notes.append(f"{why}, and so left out of a forecast unless you keep them: {names}.")
    for why, rows in sales.skipped.items():
        notes.append(f"Skipped ({why}): row{'s' * (len(rows) > 1)} {first_few(rows, 8)}.")
    return notes
