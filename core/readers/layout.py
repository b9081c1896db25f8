"""Finds the header and what each column holds, from a sheet's first rows."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Annotated, Literal

from pydantic import Field

from ..model import Ambiguous, Checked, InputError
from .dates import Order, is_date, week_number
from .numbers import DASHES, Decimal, is_number
from .tills import Till, till_of
from .words import MONEY, NOT_A_COUNT, ROLES, TOTAL, TOTAL_ALONE, VAGUE_PRODUCT, column_called, plain

Kind = Literal[
    "a row for each sale", "a row for each unit", "a column for each product", "weeks across the top"
]
Head = list[list[str]]

NONE = "none"
"""As a column's name: the file has no such column."""
ONLY_PRODUCT = "Sales"

_HEADER_WITHIN = 60


class Reading(Checked):
    """What the owner has settled about a file. Whatever is None is found from the file."""

    dates: Order | None = None
    decimal: Decimal | None = None
    encoding: str | None = None
    sheet: str | None = None
    date_column: str | None = None
    product_column: str | None = None
    quantity_column: str | None = None
    week_start: Annotated[int, Field(ge=0, le=6)] = 0
    """From Monday."""


@dataclass(frozen=True)
class Layout:
    kind: Kind
    first_row: int
    """From 0, the first row under the header."""
    headers: list[str]
    roles: dict[str, int]
    series: list[int] = field(default_factory=list)
    """The columns of products, or of weeks."""
    dated: bool = True
    till: Till = field(default_factory=Till)
    headings: bool = False
    width: int = 0
    """The cells in the header as it was written, if there is one."""


def find_layout(head: Head, reading: Reading) -> Layout:
    width = max(map(len, head), default=0)
    rows = [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in head]
    if not any(map(any, rows)):
        raise InputError("file", "is empty; choose one with figures in it")
    if (place := _header_row(rows, reading)) is not None:
        row, body = rows[place], rows[place + 1 :]
        if (date := _named_date_column(row, body, reading)) is not None:
            return replace(_down_the_page(place + 1, row, body, date, reading), width=len(head[place]))
        return _across(place + 1, row, body, _week_columns(row, body), reading)
    if reading.date_column:
        raise InputError(
            "date_column", f"no column called {reading.date_column!r} holds dates; check the name"
        )
    return _unlabelled(rows, reading)


def _header_row(rows: Head, reading: Reading) -> int | None:
    """A title can look like a header, so the fullest candidate above the first sale wins, and then the lowest."""
    scores: dict[int, int] = {}
    date = None
    for place, row in enumerate(rows[:_HEADER_WITHIN]):
        if date is not None and is_date(row[date], serial=True):
            break
        body, names = rows[place + 1 :], [plain(cell) for cell in row]
        named = _named_date_column(row, body, reading) if sum(map(bool, row)) > 1 else None
        if named is not None or (not reading.date_column and _week_columns(row, body)):
            date = named
            scores[place] = sum(map(bool, row)) + sum(
                column_called(names, known) is not None for known in ROLES.values()
            )
    return max(reversed(scores), key=scores.__getitem__, default=None)


def _cells(body: Head, column: int) -> list[str]:
    return [row[column] for row in body if row[column]]


def _mostly_numbers(cells: list[str]) -> bool:
    return sum(cell in DASHES or is_number(cell) for cell in cells[:200]) > len(cells[:200]) / 2


def _is_week(cell: str) -> bool:
    return week_number(cell) is not None or (cell.isdecimal() and len(cell) < 4)


def _named_date_column(row: list[str], body: Head, reading: Reading) -> int | None:
    if any(map(is_date, row)):
        return None
    names = [plain(cell) for cell in row]
    wanted = (plain(reading.date_column),) if reading.date_column else ROLES["date"]
    named = [column for name in wanted if (column := column_called(names, (name,))) is not None]
    for column in named:
        if any(is_date(cell, serial=True) for cell in _cells(body, column)[:20]):
            return column
    weekly = (c for c in named if reading.date_column or names[c].startswith(("w", "sem", "period")))
    if any(is_date(cell) for other in body[:5] for cell in other):
        return None
    return next((column for column in weekly if any(map(_is_week, _cells(body, column)[:3]))), None)


def _week_columns(row: list[str], body: Head) -> list[int]:
    weeks = [c for c, cell in enumerate(row) if cell and (week_number(cell) is not None or is_date(cell))]
    counted = [c for c, cell in enumerate(row) if cell.isdecimal() and len(cell) < 6]
    if len(counted) > 2 and not weeks and plain(row[0]) in ("", *ROLES["product"]):
        steps = {int(row[b]) - int(row[a]) for a, b in pairwise(counted)}
        weeks = counted if steps in ({1}, {7}) else []
    below = [cell for column in weeks[:10] for cell in _cells(body[:10], column)]
    dated_rows = sum(is_date(other[0]) for other in body[:10]) > 1
    return weeks if len(weeks) > 1 and _mostly_numbers(below) and not dated_rows else []


def _across(first_row: int, row: list[str], body: Head, weeks: list[int], reading: Reading) -> Layout:
    headers = _headers(row)
    product = _chosen(headers, reading, "product")
    if product is None and not reading.product_column:
        labels = [
            c
            for c in range(weeks[0])
            if _cells(body, c) and not NOT_A_COUNT.fullmatch(plain(row[c]) or "product")
        ]
        product = (
            _only(labels, headers, "product", "names the product", "All rows are one product")
            if labels
            else None
        )
    roles = {} if product is None else {"product": product}
    return Layout(
        "weeks across the top", first_row, headers, roles, weeks, is_date(row[weeks[0]], serial=True)
    )


def _down_the_page(first_row: int, row: list[str], body: Head, date: int | None, reading: Reading) -> Layout:
    headers, names = _headers(row), [plain(cell) for cell in row]
    till = till_of(names)
    dated = date is not None and any(is_date(cell, serial=True) for cell in _cells(body, date)[:20])
    roles = {
        role: column for role in ROLES if (column := _chosen(headers, reading, role)) not in (None, date)
    }
    roles = {role: column for role, column in (roles | {"date": date}).items() if column is not None}
    headings = (
        till.headings
        and not reading.product_column
        and ("product" not in roles or names[roles["product"]] in VAGUE_PRODUCT)
    )
    if not dated and date is not None and "year" in names:
        roles["year"] = names.index("year")
    if headings:
        roles.pop("product", None)
    if till.order in names and till.order:
        roles = {role: c for role, c in roles.items() if names[c] != till.order} | {
            "order": names.index(till.order)
        }

    sales = [
        other for other in body if date is None or is_date(other[date], serial=True) or _is_week(other[date])
    ]
    spare = [
        c for c, name in enumerate(names)
        if c not in roles.values() and _cells(sales, c) and not TOTAL_ALONE.fullmatch(name)
        and not (NOT_A_COUNT.fullmatch(name) and (name or (c == 0 and any(row)) or ":" in _cells(sales, c)[0]))
    ]  # fmt: skip
    counts = [c for c in spare if _mostly_numbers(_cells(sales, c))]
    texts = [c for c in spare if c not in counts and not is_date(_cells(sales, c)[0])]
    if "product" not in roles and not headings and not reading.product_column:
        days = [] if date is None else _cells(sales, date)
        if texts and (len(counts) < 2 or "quantity" in roles or len(set(days)) < len(days)):
            roles["product"] = _only(
                texts, headers, "product", "names the product", "All rows are one product"
            )
    if (
        "product" not in roles
        and not headings
        and counts
        and not reading.quantity_column
        and "quantity" not in roles
    ):
        # A product that came in later has nothing in the first rows.
        later = [c for c, name in enumerate(names) if not _cells(body, c) and not NOT_A_COUNT.fullmatch(name)]
        when: dict[str, int] = {role: roles[role] for role in ("date", "year") if role in roles}
        return Layout(
            "a column for each product",
            first_row,
            headers,
            when,
            sorted(counts + later),
            dated or "year" in when,
        )
    if "quantity" not in roles and not reading.quantity_column:
        if counts:
            # "Amount" or "Sales" beside a product may be money.
            doubtful = bool(MONEY.search(names[counts[0]])) or all(
                re.search(r"[$€£]|[.,]\d\d$", cell) for cell in _cells(sales, counts[0])
            )
            roles["quantity"] = _only(
                counts, headers, "quantity", "holds the units sold", "Each row is one unit", doubtful
            )
        elif "product" not in roles and not headings:
            raise InputError(
                "file", "has dates, but no column of products or of units sold; export item sales"
            )
    kind: Kind = "a row for each sale" if "quantity" in roles else "a row for each unit"
    return Layout(kind, first_row, headers, roles, [], dated or "year" in roles, till, headings)


def _unlabelled(rows: Head, reading: Reading) -> Layout:
    """No heading that is known to mean a date: another language, no header, or bare figures."""
    filled = [place for place, row in enumerate(rows) if any(row)]
    for place in filled[:_HEADER_WITHIN]:
        for column, cell in enumerate(rows[place]):
            below = _cells(rows[place:], column)[:10]
            if (
                is_date(cell)
                and sum(map(bool, rows[place])) > 1
                and sum(map(is_date, below)) > len(below) / 2
            ):
                above = [rows[p] for p in filled if p < place and sum(map(bool, rows[p])) > 1][-1:]
                header = above[0] if above and not any(map(is_date, above[0])) else [""] * len(rows[place])
                return _down_the_page(place, header, rows[place:], column, reading)
    if len(filled) == 1 and not any(map(is_number, rows[filled[0]])):
        raise InputError("file", "has a header but no rows of sales; export a period in which something sold")
    figures = [place for place in filled if all(is_number(cell) for cell in rows[place] if cell)]
    words = [
        place for place in filled if place not in figures and not TOTAL.match(plain("".join(rows[place])))
    ]
    if figures and all(place < figures[0] for place in words):
        columns = [column for column, cell in enumerate(rows[figures[0]]) if cell]
        if len(figures) == 1 and not words:
            return Layout(
                "weeks across the top", figures[0], _headers([""] * len(rows[0])), {}, columns, dated=False
            )
        if words or len(columns) == 1:
            header = rows[words[-1]] if words else [""] * len(rows[0])
            return _down_the_page(figures[0], header, rows[figures[0] :], None, reading)
    raise InputError(
        "file",
        "has no column of dates, so its sales cannot be put into weeks; export a report with a date on each row",
    )


def _headers(row: list[str]) -> list[str]:
    return [cell or f"Column {place}" for place, cell in enumerate(row, start=1)]


def _chosen(headers: list[str], reading: Reading, role: str) -> int | None:
    names, wanted = [plain(header) for header in headers], getattr(reading, f"{role}_column", None)
    if not wanted:
        return column_called(names, ROLES[role])
    if wanted == NONE:
        return None
    if (
        column := headers.index(wanted) if wanted in headers else column_called(names, (plain(wanted),))
    ) is None:
        raise InputError(f"{role}_column", f"{wanted!r} is not among {', '.join(headers[:30])}")
    return column


def _only(
    columns: list[int], headers: list[str], role: str, does: str, without: str, doubtful: bool = False
) -> int:
    if len(columns) > 1 or doubtful:
        choices = {headers[column]: headers[column] for column in columns[:30]} | {NONE: without}
        raise Ambiguous(f"{role}_column", f"it is not clear which column {does}", choices)
    return columns[0]
