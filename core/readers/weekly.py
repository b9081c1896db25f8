"""A file of sales as units for each product and week, with an account of how it was read.

`read_sales` takes these steps, each in its own module:

1. sheet: bytes become rows of text.
2. header, columns: the first rows show where the table starts, and what each column holds.
3. rows, products: each row becomes a record of a sale, or is skipped with its reason.
4. dates, numbers: how they are spelt is decided, once for the whole file.
5. totals, unit_money: the records are added up into weeks, and give prices and costs.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import islice
from operator import itemgetter

import numpy as np

from ..model import Ambiguous, Floats, InputError, counted, first_few
from .account import Account
from .header import find_layout
from .layout import Head, Layout, Reading
from .numbers import decimal_mark
from .rows import read_rows
from .sheet import Sheet, open_sheets
from .totals import add_up, day_ordinals
from .unit_money import money_mark, usual_per_unit
from .words import tidy

_HEAD_ROWS = 300
_PRODUCTS_NAMED = 12
_WEEKS_NAMED = 6
_ROWS_NAMED = 8
_ONLY_FIGURES = re.compile(r"[\d\s.,;]+")
_DATE_OR_TABLE = re.compile(r"\d\.\d\d?\.\d|[\t;].*\n.*\d")


@dataclass(frozen=True, eq=False)
class Sales:
    weeks: list[date] | None
    """The day on which each starts, or None for a file without dates."""
    names: list[str]
    units: Floats
    """(products, weeks)"""
    partial: list[int]
    closed: list[int]
    """Weeks in which the whole shop has no rows, unless it sells so little that this is usual."""
    prices: dict[str, float]
    costs: dict[str, float]
    layout: Layout
    skipped: dict[str, Sequence[int]]
    """For each reason, the rows of the file."""
    notes: list[str]
    skus: dict[str, str] = field(default_factory=dict)
    """By name, for the products that have one."""
    takings: dict[str, float] = field(default_factory=dict)
    """By name, over the whole file: net of returns, and of tax where the file gives it."""
    account: Account = field(default_factory=Account)

    def history(self, keep_partial: bool = False, keep_closed: bool = False) -> Floats:
        """`units`, with NaN in the weeks that a forecast should leave out."""
        units = self.units.copy()
        if not keep_partial:
            units[:, self.partial] = np.nan
        if not keep_closed:
            units[:, self.closed] = np.nan
        return units

    def index(self, name: str) -> int:
        folded = [known.casefold() for known in self.names]
        wanted = tidy(name).casefold()
        if wanted not in folded:
            raise InputError(
                "product", f"{name!r} is not in the file, which has {', '.join(self.names[:_PRODUCTS_NAMED])}"
            )
        return folded.index(wanted)

    def totals(self) -> list[dict[str, str | float]]:
        """A row for each product, the best seller first."""
        rows: list[dict[str, str | float]] = [
            {"Product": name, "Units": round(sum(units), 2), "A week": round(sum(units) / len(units), 1)}
            for name, units in zip(self.names, self.units.tolist(), strict=True)
        ]
        return sorted(rows, key=itemgetter("Units"), reverse=True)

    def week_name(self, week: int) -> str:
        return str(self.weeks[week]) if self.weeks else f"week {week + 1}"


def read_typed(text: str, reading: Reading) -> Sales:
    """Figures typed with spaces or commas between them, or cells pasted from a spreadsheet."""
    if _ONLY_FIGURES.fullmatch(text) and not _DATE_OR_TABLE.search(text):
        cells = re.split(r"\s*;\s*|,?\s+", text.strip().strip(",;"))
        text = ";".join(cells)
    return read_sales(text.encode(errors="replace"), reading)


def read_sales_files(files: Sequence[tuple[str, bytes]], reading: Reading) -> Sales:
    """Several exports, each with its name, as one. Where they overlap, no sale counts twice."""
    if len(files) > 1:
        raise InputError("file", "give one file of sales")
    return read_sales(files[0][1], reading)


def read_sales(data: bytes, reading: Reading) -> Sales:
    sheet = _sales_sheet(open_sheets(data, reading.encoding), reading)
    head = _head(sheet)
    layout = find_layout(head, reading)
    records = read_rows(sheet, layout)

    head_cells = {cell for row in head for cell in row}
    days, date_notes = day_ordinals(records, layout, reading, head_cells)
    notes = [*sheet.notes, *date_notes]
    mark = reading.decimal
    if mark is None:
        mark, number_notes = decimal_mark(records.amounts, head_cells, sheet.delimiter)
        notes += number_notes

    totals = add_up(records, days, mark, layout.dated, reading.week_start)
    mark_in_money = reading.decimal or money_mark(records, head_cells, sheet.delimiter)
    sales = Sales(
        weeks=totals.weeks,
        names=totals.names,
        units=totals.units,
        partial=totals.partial,
        closed=totals.closed,
        prices=usual_per_unit(records, "price", "takings", mark_in_money, mark),
        costs=usual_per_unit(records, "cost", "goods cost", mark_in_money, mark),
        layout=layout,
        skipped={why: sorted(set(lines)) for why, lines in records.skipped.items() if lines},
        notes=notes,
    )
    sales.notes.extend(_account(sales, totals.whole_weeks_apart, len(totals.quiet)))
    return sales


def _head(sheet: Sheet) -> Head:
    return list(islice(sheet.rows(), _HEAD_ROWS))


def _sales_sheet(sheets: dict[str, Sheet], reading: Reading) -> Sheet:
    if reading.sheet:
        if reading.sheet not in sheets:
            raise InputError("sheet", f"{reading.sheet!r} is not among {', '.join(sheets)}")
        return sheets[reading.sheet]
    names = list(sheets)
    if len(names) > 1:
        # If none has sales, reading the first one says why.
        names = [name for name in names if _has_sales(sheets[name], reading)] or names[:1]
    if len(names) > 1:
        raise Ambiguous("sheet", "more than one sheet looks like sales", {name: name for name in names})
    return sheets[names[0]]


def _has_sales(sheet: Sheet, reading: Reading) -> bool:
    try:
        find_layout(_head(sheet), reading)
    except InputError as error:
        return isinstance(error, Ambiguous)
    return True


def _account(sales: Sales, whole_weeks_apart: bool, quiet_weeks: int) -> list[str]:
    notes = [_read_as(sales.layout)]
    if not sales.weeks:
        notes.append("There are no dates, so the figures are taken as weeks in a row, the oldest first.")
    elif whole_weeks_apart and len(sales.weeks) > 1:
        notes.append(
            "The dates are whole weeks apart, so each figure is the total of the week that holds its date."
        )
    for flagged, why in ((sales.partial, "Only partly covered"), (sales.closed, "No rows at all")):
        if flagged:
            names = first_few([sales.week_name(week) for week in flagged], _WEEKS_NAMED)
            notes.append(f"{why}, and so left out of a forecast unless you keep them: {names}.")
    if quiet_weeks:
        notes.append(
            f"Sales are few, so {counted(quiet_weeks, 'weeks')} with no rows counted as selling nothing."
        )
    for why, lines in sales.skipped.items():
        noun = "rows" if len(lines) > 1 else "row"
        notes.append(f"Skipped ({why}): {noun} {first_few(lines, _ROWS_NAMED)}.")
    return notes


def _read_as(layout: Layout) -> str:
    columns = [
        f"{role} from “{layout.headers[column]}”"
        for role, column in layout.roles.items()
        if role in ("date", "product", "quantity")
    ]
    source = f"an export from {layout.till.name}, with " if layout.till.name else ""
    detail = f" ({'; '.join(columns)})" if columns else ""
    return f"Read as {source}{layout.kind}{detail}."
