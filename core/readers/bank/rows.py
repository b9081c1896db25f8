"""A table's rows, sorted into the account's own lines and whatever the bank prints around them."""

import re
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from ...basics import Ambiguous, InputError, checkpoint
from ..tables.dates import Order, day_of, is_date, read_column
from ..tables.numbers import is_number
from ..tables.sheet import Sheet
from ..tables.words import TOTAL, TOTAL_ALONE, plain
from .bank_columns import MONEY_ROLES, Columns
from .bank_figures import is_blank, unmarked
from .bank_words import CLOSING_LABEL, NOT_BOOKED, OPENING_LABEL
from .statement import MOST_ACCOUNTS, check_count, shown, which_account

_LONGEST_CELL = 200
_LABEL_CELLS = 12
_ROWS_BETWEEN_CHECKS = 5_000
_DATE_IN_LABEL = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{2,4}")


class Line(NamedTuple):
    row: int
    """From 1, as a spreadsheet shows it."""
    cells: dict[int, str]


class Stated(NamedTuple):
    """A closing balance that has a label of its own, above or below the table."""

    row: int
    amount: str
    day: str


@dataclass
class Gathered:
    lines: list[Line] = field(default_factory=list)
    stated: list[Stated] = field(default_factory=list)
    not_booked: int = 0


def gathered(sheet: Sheet, columns: Columns, account: str | None) -> Gathered:
    found = Gathered()
    for place, row in enumerate(sheet.rows()):
        if place % _ROWS_BETWEEN_CHECKS == 0:
            checkpoint()
        check_count(place - columns.first_row + 1)
        if place < columns.first_row:
            found.stated += _stated(place + 1, row)
        elif any(row):
            _take(found, place + 1, row, columns)
    if not found.lines:
        raise InputError("file", "has no payments in it; export a longer period")
    found.lines = _of_one_account(found.lines, columns, account)
    return found


def _take(found: Gathered, number: int, row: list[str], columns: Columns) -> None:
    roles = columns.roles
    cells = _cells(number, row, columns)
    money = [*columns.figures, *(roles[role] for role in MONEY_ROLES if role in roles)]
    day = cells[roles["date"]]
    if day == columns.headers[roles["date"]]:  # the header again, on a new page
        return
    if "status" in roles and plain(cells[roles["status"]]) in NOT_BOOKED:
        found.not_booked += 1
        return
    has_money = not all(is_blank(cells[place]) for place in money)
    labels = [plain(cell) for cell in cells.values() if cell[:1].isalpha()]
    is_balance = any(CLOSING_LABEL.match(label) or OPENING_LABEL.match(label) for label in labels)
    is_total = any(TOTAL_ALONE.fullmatch(label) for label in labels)
    if is_total and not ("balance" in roles and cells[roles["balance"]]):
        return
    if any(map(str.isdecimal, day)) and not day.startswith(tuple(_label_cells(row))):
        if not is_balance and has_money:
            found.lines.append(Line(number, cells))
        elif is_balance:
            found.stated += _stated(number, row)
        return
    found.stated += _stated(number, row)
    if has_money and not _label_cells(row):
        raise InputError(f"row {number}", "has an amount but no date; give it one, or remove the row")


def _label_cells(row: list[str]) -> list[str]:
    """Those that call the row a total or a balance."""
    patterns = (TOTAL, CLOSING_LABEL, OPENING_LABEL)
    words = [cell.strip() for cell in row[:_LABEL_CELLS] if cell.strip()[:1].isalpha()]
    return [cell[:_LONGEST_CELL] for cell in words if any(each.match(plain(cell)) for each in patterns)]


def _cells(number: int, row: list[str], columns: Columns) -> dict[int, str]:
    width = len(columns.headers)
    # Some banks do not quote a comma in the description, which does no harm in the last column.
    if "".join(row[width:]).strip() and columns.roles.get("text") != width - 1:
        raise InputError(f"row {number}", "has more cells than the header; quote the text that has a comma")
    places = (*columns.roles.values(), *columns.figures)
    return {place: row[place].strip()[:_LONGEST_CELL] if place < len(row) else "" for place in places}


def _stated(number: int, row: list[str]) -> list[Stated]:
    cells = [cell.strip()[:_LONGEST_CELL] for cell in row[:_LABEL_CELLS]]
    if not any(CLOSING_LABEL.match(plain(cell)) for cell in cells):
        return []
    amounts = [cell for cell in cells if is_number(unmarked(cell)) and not is_date(cell)]
    days = [*filter(is_date, cells), *_DATE_IN_LABEL.findall(" ".join(cells)), ""]
    return [Stated(number, amounts[-1], days[0])] if amounts else []


def _of_one_account(lines: list[Line], columns: Columns, chosen: str | None) -> list[Line]:
    place = columns.roles.get("account")
    if place is None:
        return lines
    accounts = dict.fromkeys(line.cells[place] for line in lines)
    if len(accounts) > MOST_ACCOUNTS or "" in accounts:  # they are the other party's
        return lines
    account = which_account(accounts, chosen)
    return [line for line in lines if line.cells[place] == account]


def days_of(cells: list[tuple[int, str]], lines: int, chosen: Order | None) -> tuple[list[date], list[str]]:
    """The date in each row's cell. The first so many `lines` are the account's own, which a bank keeps in order."""
    texts = [day_of(cell) for _, cell in cells]
    try:
        days, notes = _read(texts, chosen)
    except Ambiguous:
        orders: tuple[Order, ...] = ("day-first", "month-first")
        fitting = [order for order in orders if _in_order(_read(texts, order)[0][:lines])]
        if len(fitting) != 1:
            raise
        days, _ = _read(texts, fitting[0])
        notes = [f"Dates were read {fitting[0]}, which alone keeps the rows in order."]
    for (row, cell), day in zip(cells, days, strict=True):
        if day is None:
            raise InputError(f"row {row}", f"{shown(cell)} is not a date; write it like 2027-03-31")
    return [day for day in days if day], notes


def _read(texts: list[str], order: Order | None) -> tuple[list[date | None], list[str]]:
    distinct = list(dict.fromkeys(texts))
    days, notes = read_column(distinct, order, (), None)
    by_text = dict(zip(distinct, days, strict=True))
    return [by_text[text] for text in texts], notes


def _in_order(days: list[date | None]) -> bool:
    known = [day for day in days if day]
    return len(known) == len(days) and sorted(known) in (known, known[::-1])
