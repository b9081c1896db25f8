"""What each column of a table of sales holds: first by its header, then by its values, or else by asking."""

import re

from ..model import Ambiguous, InputError
from .dates import is_date, is_week
from .layout import NONE, Head, Kind, Layout, Reading
from .numbers import DASHES, is_number
from .tills import Till, till_of
from .words import MONEY, NOT_A_COUNT, ROLES, TOTAL_ALONE, VAGUE_PRODUCT, column_called, plain

_DATE_SAMPLE = 20
_NUMBER_SAMPLE = 200
_MOST_CHOICES = 30
_LOOKS_LIKE_MONEY = re.compile(r"[$€£]|[.,]\d\d$")


def filled_cells(body: Head, column: int) -> list[str]:
    return [row[column] for row in body if row[column]]


def has_dates(body: Head, column: int) -> bool:
    return any(is_date(cell, serial=True) for cell in filled_cells(body, column)[:_DATE_SAMPLE])


def mostly_numbers(cells: list[str]) -> bool:
    sample = cells[:_NUMBER_SAMPLE]
    return sum(cell in DASHES or is_number(cell) for cell in sample) > len(sample) / 2


def headers_of(header: list[str]) -> list[str]:
    return [cell or f"Column {place}" for place, cell in enumerate(header, start=1)]


def across_the_page(
    first_row: int, header: list[str], body: Head, weeks: list[int], reading: Reading
) -> Layout:
    """A table with a column for each of its `weeks`."""
    headers = headers_of(header)
    product = _column_for("product", headers, reading)
    if product is None and not reading.product_column:
        labels = [
            column
            for column in range(weeks[0])
            if filled_cells(body, column) and not NOT_A_COUNT.fullmatch(plain(header[column]) or "product")
        ]
        if labels:
            product = _product_column(labels, headers)
    roles = {} if product is None else {"product": product}
    dated = is_date(header[weeks[0]], serial=True)
    return Layout("weeks across the top", first_row, headers, roles, weeks, dated)


def down_the_page(
    first_row: int, header: list[str], body: Head, date_column: int | None, reading: Reading
) -> Layout:
    """A table whose rows each belong to one day or week."""
    headers = headers_of(header)
    names = [plain(cell) for cell in header]
    till = till_of(names)

    roles = _roles_by_header(headers, date_column, reading)
    dated = date_column is not None and has_dates(body, date_column)
    if date_column is not None and not dated and "year" in names:
        roles["year"] = names.index("year")
        dated = True
    roles, headings = _as_the_till_has_it(till, roles, names, reading)

    sales = _dated_rows(body, date_column)
    counts, texts = _spare_columns(header, sales, roles)
    product_is_open = "product" not in roles and not headings and not reading.product_column
    if product_is_open and texts and _rows_name_products(sales, roles, counts):
        roles["product"] = _product_column(texts, headers)

    has_product = "product" in roles or headings
    if "quantity" not in roles and not reading.quantity_column:
        if counts and has_product:
            roles["quantity"] = _quantity_column(counts, headers, sales)
        elif counts:
            when: dict[str, int] = {role: roles[role] for role in ("date", "year") if role in roles}
            products = sorted(counts + _later_products(names, body))
            return Layout("a column for each product", first_row, headers, when, products, dated)
        elif not has_product:
            raise InputError(
                "file", "has dates, but no column of products or of units sold; export item sales"
            )
    kind: Kind = "a row for each sale" if "quantity" in roles else "a row for each unit"
    return Layout(kind, first_row, headers, roles, dated=dated, till=till, headings=headings)


def _roles_by_header(headers: list[str], date_column: int | None, reading: Reading) -> dict[str, int]:
    roles = {}
    for role in ROLES:
        column = _column_for(role, headers, reading)
        if column is not None and column != date_column:
            roles[role] = column
    if date_column is not None:
        roles["date"] = date_column
    return roles


def _column_for(role: str, headers: list[str], reading: Reading) -> int | None:
    """The column that the owner chose, or else the one whose header is known."""
    names = [plain(header) for header in headers]
    settled = {
        "date": reading.date_column,
        "product": reading.product_column,
        "quantity": reading.quantity_column,
    }
    wanted = settled.get(role)
    if not wanted:
        return column_called(names, ROLES[role])
    if wanted == NONE:
        return None
    if wanted in headers:
        return headers.index(wanted)
    column = column_called(names, (plain(wanted),))
    if column is None:
        raise InputError(f"{role}_column", f"{wanted!r} is not among {', '.join(headers[:_MOST_CHOICES])}")
    return column


def _as_the_till_has_it(
    till: Till, roles: dict[str, int], names: list[str], reading: Reading
) -> tuple[dict[str, int], bool]:
    """The roles once the till's own facts are applied, and whether the products are headings."""
    no_sure_product = "product" not in roles or names[roles["product"]] in VAGUE_PRODUCT
    headings = till.headings and no_sure_product and not reading.product_column
    if headings:
        roles = {role: column for role, column in roles.items() if role != "product"}
    if till.order and till.order in names:
        roles = {role: column for role, column in roles.items() if names[column] != till.order}
        roles["order"] = names.index(till.order)
    return roles, headings


def _dated_rows(body: Head, date_column: int | None) -> Head:
    if date_column is None:
        return body
    return [row for row in body if is_date(row[date_column], serial=True) or is_week(row[date_column])]


def _spare_columns(header: list[str], sales: Head, roles: dict[str, int]) -> tuple[list[int], list[int]]:
    """The columns without a role that hold counts, and those that hold text."""
    counts, texts = [], []
    for column in range(len(header)):
        cells = filled_cells(sales, column)
        if column in roles.values() or not cells or _is_beside_the_point(header, column, cells[0]):
            continue
        if mostly_numbers(cells):
            counts.append(column)
        elif not is_date(cells[0]):
            texts.append(column)
    return counts, texts


def _is_beside_the_point(header: list[str], column: int, first_cell: str) -> bool:
    name = plain(header[column])
    if name:
        return bool(TOTAL_ALONE.fullmatch(name) or NOT_A_COUNT.fullmatch(name))
    is_row_number = column == 0 and any(header)
    is_time = ":" in first_cell
    return is_row_number or is_time


def _rows_name_products(sales: Head, roles: dict[str, int], counts: list[int]) -> bool:
    """Text beside several columns of counts, with each date once, is a remark and not a product."""
    days = filled_cells(sales, roles["date"]) if "date" in roles else []
    days_repeat = len(set(days)) < len(days)
    return len(counts) <= 1 or "quantity" in roles or days_repeat


def _later_products(names: list[str], body: Head) -> list[int]:
    """A product that came in later has nothing in the first rows."""
    return [
        column
        for column, name in enumerate(names)
        if not filled_cells(body, column) and not NOT_A_COUNT.fullmatch(name)
    ]


def _product_column(candidates: list[int], headers: list[str]) -> int:
    if len(candidates) > 1:
        choices = _choices(candidates, headers, "All rows are one product")
        raise Ambiguous("product_column", "it is not clear which column names the product", choices)
    return candidates[0]


def _quantity_column(candidates: list[int], headers: list[str], sales: Head) -> int:
    first = candidates[0]
    # "Amount" or "Sales" beside a product may be money.
    called_money = MONEY.search(plain(headers[first]))
    spelt_as_money = all(_LOOKS_LIKE_MONEY.search(cell) for cell in filled_cells(sales, first))
    if len(candidates) > 1 or called_money or spelt_as_money:
        choices = _choices(candidates, headers, "Each row is one unit")
        raise Ambiguous("quantity_column", "it is not clear which column holds the units sold", choices)
    return first


def _choices(candidates: list[int], headers: list[str], with_none: str) -> dict[str, str]:
    return {headers[column]: headers[column] for column in candidates[:_MOST_CHOICES]} | {NONE: with_none}
