"""Where a statement's table starts, and what each column holds: by its header, or else by its values."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...basics import Ambiguous
from ..tables.dates import is_date
from ..tables.numbers import is_number
from ..tables.sheet import NONE
from ..tables.words import plain, spaced
from .bank_figures import unmarked
from .bank_words import CURRENCY, HEADERS, IN_WORDS, OUT_WORDS
from .statement import StatementReading

Rows = Sequence[list[str]]

MONEY_ROLES = ("amount", "in", "out", "fee", "balance")

_MOST_COLUMNS = 60
_MOST_FIGURE_COLUMNS = 5
_MOST_CELLS = 0.8
_PENCE = re.compile(r"[.,]\d\d?(?!\d)")


@dataclass(frozen=True)
class Columns:
    headers: list[str]
    first_row: int
    """From 0."""
    roles: dict[str, int]
    figures: list[int]
    """Where no header names the amounts: the columns that may hold them, or the balance."""

    def named(self, header: str, field: str) -> int:
        for place, known in enumerate(self.headers):
            if plain(known) == plain(header):
                return place
        choices = {known: known for known in self.headers[:_MOST_COLUMNS] if known}
        raise Ambiguous(field, f"no column is called {header!r}", choices)


def columns_of(sample: Rows) -> Columns | None:
    """None where the first rows hold no table of dates and amounts."""
    for place, row in enumerate(sample):
        roles = _by_header(row)
        if "date" in roles and _has_amounts(roles):
            return _completed(row, place + 1, roles, sample)
    for place, row in enumerate(sample):
        cells = row[:_MOST_COLUMNS]
        if any(map(is_date, cells)) and any(_is_money(cell) for cell in cells):
            headers = _headers_above(sample, place)
            return _completed(headers, place, _by_header(headers), sample)
    return None


def as_answered(columns: Columns, reading: StatementReading) -> Columns:
    roles = dict(columns.roles)
    if reading.amount_column:
        roles = {role: place for role, place in roles.items() if role not in ("in", "out")}
        roles["amount"] = columns.named(reading.amount_column, "amount_column")
    if reading.balance_column == NONE:
        roles.pop("balance", None)
    elif reading.balance_column:
        roles["balance"] = columns.named(reading.balance_column, "balance_column")
    figures = [] if reading.amount_column else columns.figures
    return Columns(columns.headers, columns.first_row, roles, figures)


def _by_header(row: list[str]) -> dict[str, int]:
    headers = [CURRENCY.sub("", plain(spaced(cell))) for cell in row[:_MOST_COLUMNS]]
    roles = {}
    for role, names in HEADERS.items():
        known = [name for name in names if name in headers]
        if known:
            roles[role] = headers.index(known[0])
    return roles


def _has_amounts(roles: dict[str, int]) -> bool:
    return "amount" in roles or ("in" in roles and "out" in roles)


def _headers_above(sample: Rows, first_row: int) -> list[str]:
    width = len(sample[first_row])
    above = next((row for row in reversed(sample[:first_row]) if any(row)), [])
    if sum(map(bool, above)) > width / 2:
        return above
    return [f"Column {place + 1}" for place in range(width)]


def _completed(headers: list[str], first_row: int, roles: dict[str, int], sample: Rows) -> Columns | None:
    body = [row for row in sample[first_row:] if row != headers]
    places = range(min(len(headers), _MOST_COLUMNS))
    cells = {at: [row[at].strip() for row in body if at < len(row) and row[at].strip()] for at in places}
    dated = [at for at in places if _mostly(is_date, cells[at])]
    if "date" not in roles and not dated:
        return None
    roles = {"date": dated[0], **roles} if dated else dict(roles)
    if "direction" in roles and not _mostly(_is_direction, cells[roles["direction"]]):
        del roles["direction"]
    free = [at for at in places if at not in roles.values() and at not in dated]
    figures = [at for at in free if _mostly(_is_figure, cells[at]) and any(map(_is_money, cells[at]))]
    wordy = [at for at in free if not _mostly(_is_figure, cells[at])]
    if wordy and "payee" not in roles and "text" not in roles:
        roles["text"] = max(wordy, key=lambda at: sum(map(len, set(cells[at]))))
    if _has_amounts(roles):
        figures = []
    else:
        figures += [roles.pop(role) for role in ("in", "out") if role in roles]
        if not figures:
            return None
    return Columns([header.strip() for header in headers], first_row, roles, figures[:_MOST_FIGURE_COLUMNS])


def _mostly(test: Callable[[str], bool], cells: list[str]) -> bool:
    return bool(cells) and sum(map(test, cells)) >= _MOST_CELLS * len(cells)


def _is_direction(cell: str) -> bool:
    return plain(cell) in (*IN_WORDS, *OUT_WORDS)


def _is_figure(cell: str) -> bool:
    return is_number(unmarked(cell))


def _is_money(cell: str) -> bool:
    """An account's number is a figure too, but has neither pence nor a sign."""
    return _is_figure(cell) and bool(_PENCE.search(cell) or cell.startswith("-"))
