"""Which column of a product list holds what, judged from its header and its cells."""

import re
from collections import defaultdict
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ...basics import Ambiguous, Checked, InputError
from ..sales.column_names import NAMES, key_of
from ..sales.columns.evidence import mostly_codes
from ..tables.numbers import Decimal, is_number, number
from ..tables.sheet import NONE, Head
from ..tables.words import plain, spaced, tidy
from .list_limits import settle_limits
from .list_words import (
    ASIDES,
    AVAILABLE,
    FIGURE_COLUMNS,
    LIST_TILLS,
    NO_FIGURE,
    OPTIONS,
    SOLD,
    SPANS,
    TEXT_COLUMNS,
    WITH_TAX,
    WITHOUT_TAX,
    ListTill,
)

_HEADER_WITHIN = 60
_MOST_CHOICES = 12
_EXAMPLES = 3
_ROWS_SHOWN = 6
_LONGEST_EXAMPLE = 40
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_PLACE = re.compile(r"\[[^\[\]]*\]\s*$")
_MAIN_FIGURES = ("price", "cost", "stock", "demand")
_TIMED = (
    "lead_time",
    "keeps_weeks",
    "due_in",
    "credit_weeks",
    "credit_to_month_end",
    "order_every",
    "demand",
)
_MEANINGS = {
    name.replace(" ", ""): (role, rank)
    for role, names in (TEXT_COLUMNS | FIGURE_COLUMNS).items()
    for rank, name in enumerate(names)
}

Span = Literal["days", "weeks"]


class ListReading(Checked):
    """What the owner has settled about a product list. Whatever is None is found from the file."""

    decimal: Decimal | None = None
    encoding: str | None = None
    name_column: str | None = None
    price_column: str | None = None
    cost_column: str | None = None
    stock_column: str | None = None
    lead_time_in: Span | None = None

    @property
    def named(self) -> dict[str, str]:
        columns = {
            "product": self.name_column,
            "price": self.price_column,
            "cost": self.cost_column,
            "stock": self.stock_column,
        }
        return {role: header for role, header in columns.items() if header}


@dataclass(frozen=True)
class ListLayout:
    header_row: int
    """From 0."""
    headers: list[str]
    roles: dict[str, int]
    stock_places: list[int]
    """Every column of stock, where the till keeps one for each place."""
    till: ListTill
    notes: list[str]


class _Claim(NamedTuple):
    """A column's claim to a role. The least is the best."""

    is_empty: bool
    is_only_codes: bool
    has_tax: bool
    rank: int
    is_inexact: bool
    column: int


def span_in(text: str) -> float | None:
    """The days in the unit of time that a header or a cell names."""
    return next((days for days, words in SPANS.items() if _has_any(plain(spaced(text)), words)), None)


def includes_tax(header: str) -> bool:
    return _has_any(plain(spaced(header)), WITH_TAX)


def known_columns(head: Head) -> int:
    """How much a sheet looks like a product list."""
    return max(map(_roles_named, head[:_HEADER_WITHIN]), default=0)


def find_list_layout(head: Head, reading: ListReading) -> ListLayout:
    place = _header_row(head)
    headers = [tidy(cell) or f"Column {column + 1}" for column, cell in enumerate(head[place])]
    body = [row for row in head[place + 1 :] if row != head[place]]
    cells = [_filled(body, column) for column in range(len(headers))]
    names = {plain(header) for header in headers}
    till = next((till for till in LIST_TILLS if names.issuperset(till.known_by)), ListTill())

    roles = _roles(headers, cells)
    for column, header in enumerate(headers):
        roles |= {role: column for role, known in till.columns.items() if plain(header) in known}
    places = _stock_places(headers, till)
    if places:
        roles["stock"] = places[0]
    for role, header in reading.named.items():
        roles = _with_named(roles, role, header, headers)
    if roles.get("stock") not in places or reading.stock_column:
        places = []
    notes = settle_limits(roles, headers, cells)
    _check_enough(roles, headers, cells, reading)
    return ListLayout(place, headers, roles, places, till, notes)


def first_rows(head: Head) -> Head:
    """The header and a few rows, to show beside a question."""
    rows = [row for row in head[_header_row(head) :] if any(map(str.strip, row))]
    return [[tidy(cell)[:_LONGEST_EXAMPLE] for cell in row] for row in rows[:_ROWS_SHOWN]]


def _has_any(words: str, wanted: tuple[str, ...]) -> bool:
    return any(f" {word} " in f" {words} " for word in wanted)


def _without(words: str, unwanted: tuple[str, ...]) -> str:
    for word in unwanted:
        words = f" {words} ".replace(f" {word} ", " ").strip()
    return words


def _spellings(header: str) -> list[str]:
    """The header, and then what is left as brackets, tax, time and asides are taken off it."""
    bare = plain(spaced(_BRACKETED.sub(" ", header[:200])))
    core = _without(bare, WITH_TAX + WITHOUT_TAX)
    for words in SPANS.values():
        core = _without(core, words)
    spellings = [plain(header), bare, core]
    left = core.split()
    while len(left) > 1 and (left[-1] in ASIDES or left[0] in ASIDES):
        left.pop(-1 if left[-1] in ASIDES else 0)
        spellings.append(" ".join(left))
    return spellings


def _meaning(header: str) -> tuple[str, int, bool] | None:
    """The role, the rank of its name, and whether the header says more than that name."""
    is_timed = span_in(header) is not None
    for step, spelling in enumerate(_spellings(header)):
        if is_timed and spelling in SOLD:
            return "demand", len(FIGURE_COLUMNS["demand"]), True
        if spelling.replace(" ", "") not in _MEANINGS:
            continue
        role, rank = _MEANINGS[spelling.replace(" ", "")]
        # "In stock?" or "Item available" is a yes or a no, and "Stock (days)" is no count of units.
        is_flag = role in FIGURE_COLUMNS and header.rstrip().endswith("?")
        is_flag |= role in TEXT_COLUMNS and _has_any(plain(spaced(header)), AVAILABLE)
        is_about_tax = role == "status" and step > 1
        if is_flag or is_about_tax or (is_timed and role not in _TIMED):
            return None
        return role, rank, step > 0
    for role in ("product", "sku"):  # as a file of sales would call them
        if key_of(header) in NAMES[role]:
            return role, len(TEXT_COLUMNS[role]), True
    return None


def _roles_named(row: list[str]) -> int:
    meanings = (_meaning(cell) for cell in set(row) if cell and not is_number(cell))
    return len({meaning[0] for meaning in meanings if meaning})


def _header_row(head: Head) -> int:
    """The first of the rows with the most known columns, or else the first full row of words."""
    rows = head[:_HEADER_WITHIN]
    scores = [_roles_named(row) for row in rows]
    if max(scores, default=0) > 1:
        return scores.index(max(scores))
    widths = [sum(1 for cell in row if cell.strip()) for row in rows]
    for place, row in enumerate(rows):
        if any(map(is_number, row)) and widths[place] > 1:
            break
        if widths[place] > max(1, max(widths) / 2):
            return place
    raise InputError(
        "file", "has no header; name its columns in a first row, such as product, price, cost, stock"
    )


def _filled(body: Head, column: int) -> list[str]:
    return [row[column] for row in body if column < len(row) and row[column].strip()]


def _holds_figures(cells: list[str]) -> bool:
    """One figure is enough, since a bad cell must cost no more than its own row."""
    has_figure = any(re.search(r"\d", cell) for cell in cells)
    return has_figure or all(plain(cell) in NO_FIGURE for cell in cells)


def _roles(headers: list[str], cells: list[list[str]]) -> dict[str, int]:
    claims: dict[str, list[_Claim]] = defaultdict(list)
    for column, header in enumerate(headers):
        meaning = _meaning(header)
        if meaning is None:
            continue
        role, rank, is_inexact = meaning
        is_empty = not cells[column] or (role in FIGURE_COLUMNS and not _holds_figures(cells[column]))
        if role == "cost":  # tills write 0 for a cost that was never entered
            is_empty = is_empty or all(number(cell, "dot") == 0 for cell in cells[column])
        is_only_codes = role == "product" and all(map(is_number, cells[column]))
        claims[role].append(_Claim(is_empty, is_only_codes, includes_tax(header), rank, is_inexact, column))
    roles = {role: min(rivals).column for role, rivals in claims.items()}
    _settle_options(roles, cells)
    if "parent" not in roles:  # these only tie a variation to its parent
        roles.pop("id", None)
    if "product" not in roles and "sku" in roles and not _unclaimed(roles, cells, figures=False):
        roles["product"] = roles["sku"]
    return roles


def _settle_options(roles: dict[str, int], cells: list[list[str]]) -> None:
    """A colour only describes a product, unless names repeat. Options keep the file's order, as in its sales."""
    colour = roles.pop("colour", None)
    names = cells[roles["product"]] if "product" in roles else []
    if colour is not None and len(set(names)) < len(names):
        roles.setdefault("option 2", colour)
    options = [role for role in OPTIONS if role in roles]
    roles.update(zip(options, sorted(roles[role] for role in options), strict=True))


def _stock_places(headers: list[str], till: ListTill) -> list[int]:
    def is_a_place(header: str) -> bool:
        if till.stock_at and plain(header).startswith(till.stock_at):
            return True
        meaning = _meaning(header) if _PLACE.search(header) else None
        return meaning is not None and meaning[0] == "stock"

    if till.places_after:
        return list(range([plain(header) for header in headers].index(till.places_after) + 1, len(headers)))
    return [column for column, header in enumerate(headers) if is_a_place(header)]


def _with_named(roles: dict[str, int], role: str, header: str, headers: list[str]) -> dict[str, int]:
    others = {other: column for other, column in roles.items() if other != role}
    if header == NONE and role != "product":
        return others
    folded = [known.casefold() for known in headers]
    if tidy(header).casefold() not in folded:
        field = "name_column" if role == "product" else f"{role}_column"
        raise InputError(
            field, f"no column is called {header!r}; choose from {', '.join(headers[:_MOST_CHOICES])}"
        )
    column = folded.index(tidy(header).casefold())
    return {other: taken for other, taken in others.items() if taken != column or other == "sku"} | {
        role: column
    }


def _unclaimed(roles: dict[str, int], cells: list[list[str]], figures: bool) -> list[int]:
    return [
        column
        for column, filled in enumerate(cells)
        if filled
        and column not in roles.values()
        and (sum(map(is_number, filled)) > len(filled) / 2) == figures
    ]


def _check_enough(
    roles: dict[str, int], headers: list[str], cells: list[list[str]], reading: ListReading
) -> None:
    """A list needs names and some figure. Where its headers tell little, the owner is asked for each figure."""

    def choices(columns: list[int]) -> dict[str, str]:
        return {
            headers[column]: _with_examples(headers[column], cells[column])
            for column in columns[:_MOST_CHOICES]
        }

    if "product" not in roles:
        words = _unclaimed(roles, cells, figures=False) + ([roles["sku"]] if "sku" in roles else [])
        if not words:
            raise InputError("file", "has no column of products' names; add one, headed product")
        likely = max(words[:_MOST_CHOICES], key=lambda column: _like_names(cells[column]))
        raise Ambiguous(
            "name_column", "which column holds the products' names?", choices(words), headers[likely]
        )
    figures = _unclaimed(roles, cells, figures=True)
    if any(role in roles and role not in reading.named for role in _MAIN_FIGURES):
        return
    for role, meaning in (("price", "selling price"), ("cost", "cost to you"), ("stock", "stock")):
        if figures and role not in reading.named:
            offered = choices(figures) | {NONE: "The file does not say"}
            raise Ambiguous(f"{role}_column", f"which column holds the {meaning}?", offered)
    if not any(role in roles for role in _MAIN_FIGURES):
        raise InputError(
            "file", "has no column of prices, costs or stock; export the list of products with them"
        )


def _like_names(cells: list[str]) -> tuple[int, bool]:
    """Each row has its own, and it is no code. A description is as good, but comes later."""
    return len(set(cells)), not mostly_codes(cells)


def _with_examples(header: str, cells: list[str]) -> str:
    examples = [tidy(cell)[:_LONGEST_EXAMPLE] for cell in cells[:_EXAMPLES]]
    return f"{header}: {'; '.join(examples)}"
