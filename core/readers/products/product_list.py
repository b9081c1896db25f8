"""A till's list of products, or an owner's own sheet, as plain rows with an account of how it was read.

1. list_columns: the first rows show where the table starts, and what each column holds.
2. list_rows: each row is a product, or is left out with its reason.
3. list_figures and list_terms: cells become figures. A bad cell is noted, and costs no other row.
"""

from collections import Counter
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from ...basics import Ambiguous, InputError, counted, first_few
from ..tables.sheet import Head, Sheet, open_sheets
from ..tables.words import category_in, plain
from .list_columns import ListLayout, ListReading, find_list_layout, first_rows, includes_tax, known_columns
from .list_figures import Figures
from .list_rows import LeftOut, Listed, listed_products
from .list_terms import Breaks
from .list_words import NOT_REORDERED, ON_SALE

_HEAD_ROWS = 300
_MOST_NAMED = 8
_SHOWN_ROLES = ("product", "sku", "price", "cost", "stock", "category")


@dataclass(frozen=True)
class ProductRow:
    """None stands for what the file does not say. Times are in weeks."""

    line: int
    name: str
    sku: str | None = None
    price: float | None = None
    cost: float | None = None
    stock: float | None = None
    demand: float | None = None
    sd: float | None = None
    salvage: float | None = None
    pack: float | None = None
    pack_name: str | None = None
    min_order: float | None = None
    spoils: bool | None = None
    keeps_weeks: float | None = None
    unit: str | None = None
    lead_time: float | None = None
    on_order: float | None = None
    due_in: float | None = None
    supplier: str | None = None
    supplier_minimum: float | None = None
    credit_weeks: float | None = None
    category: str | None = None
    credit_to_month_end: bool | None = None
    order_every: float | None = None
    next_order: str | None = None
    """As 2027-01-31."""
    deposit: float | None = None
    delivery_fee: float | None = None
    free_over: float | None = None
    breaks: Breaks | None = None
    reorder: bool | None = None
    last_sale: str | None = None
    min_stock: float | None = None
    max_stock: float | None = None
    like: str | None = None
    faults: dict[str, str] = field(default_factory=dict)
    """For each field whose cell could not be read, what is wrong with it."""


@dataclass(frozen=True)
class ProductList:
    rows: list[ProductRow]
    left_out: LeftOut
    headers: list[str]
    notes: list[str]
    off_sale: tuple[ProductRow, ...] = ()
    """The names and SKUs of the rows that were left out as not on sale."""


def read_product_list(data: bytes, reading: ListReading | None = None) -> ProductList:
    reading = reading or ListReading()
    sheet, sheet_notes = _list_sheet(open_sheets(data, reading.encoding))
    try:
        return _read_sheet(sheet, reading, sheet_notes)
    except Ambiguous as question:
        question.rows = first_rows(_head(sheet))
        raise


def _read_sheet(sheet: Sheet, reading: ListReading, sheet_notes: list[str]) -> ProductList:
    layout = find_list_layout(_head(sheet), reading)
    listed, left_out, off_sale = listed_products(sheet, layout)
    if not listed:
        why = "; ".join(_left_out_in_words(left_out)) or "add a row for each under the header"
        raise InputError("file", f"has no products. {why[:1].upper()}{why[1:]}")
    figures = Figures(listed, layout, reading, sheet.delimiter)
    rows = [_product_row(row, figures) for row in listed]
    notes = [
        _read_as(layout, len(rows), left_out),
        *_left_out_in_words(left_out),
        *(f"{done}: {first_few(names, _MOST_NAMED)}." for done, names in figures.remarks.items()),
        *_doubts(rows, listed),
        *layout.notes,
        *_about_columns(layout),
        *figures.notes,
        *sheet_notes,
    ]
    named = tuple(ProductRow(row.line, row.name, row.sku or None) for row in off_sale)
    return ProductList(rows, left_out, layout.headers, notes, named)


def _head(sheet: Sheet) -> Head:
    return list(islice(sheet.rows(), _HEAD_ROWS))


def _list_sheet(sheets: dict[str, Sheet]) -> tuple[Sheet, list[str]]:
    """Of a workbook's sheets, the first that looks most like a product list."""
    if len(sheets) == 1:
        (sheet,) = sheets.values()
        return sheet, list(sheet.notes)
    name = max(sheets, key=lambda name: known_columns(_head(sheets[name])))
    others = [other for other in sheets if other != name]
    return sheets[name], [f"The sheet “{name}” was read, and not {first_few(others, _MOST_NAMED)}."]


def _product_row(row: Listed, reader: Figures) -> ProductRow:
    figures, faults = reader.of(row)
    terms, bad_terms = reader.terms_of(row)
    values: dict[str, Any] = figures | terms
    return ProductRow(
        line=row.line,
        name=row.name,
        sku=row.sku or None,
        pack_name=row.cells.get("pack_name"),
        like=row.cells.get("like"),
        unit=row.cells.get("unit"),
        supplier=row.cells.get("supplier"),
        category=category_in(row.cells.get("category", "")) or None,
        faults=faults | bad_terms,
        **values,
    )


def _read_as(layout: ListLayout, products: int, left_out: LeftOut) -> str:
    rows = products + sum(map(len, left_out.values()))
    source = f" of a list from {layout.till.name}" if layout.till.name else ""
    columns = [
        f"{role} from “{layout.headers[layout.roles[role]]}”" for role in _SHOWN_ROLES if role in layout.roles
    ]
    return f"Read {counted(products, 'products')} in {counted(rows, 'rows')}{source} ({'; '.join(columns)})."


def _left_out_in_words(left_out: LeftOut) -> list[str]:
    return [
        f"Left out {counted(len(lines), 'rows')} ({why}): {'rows' if len(lines) > 1 else 'row'} "
        f"{first_few(lines, _MOST_NAMED)}."
        for why, lines in left_out.items()
    ]


def _doubts(rows: list[ProductRow], listed: list[Listed]) -> list[str]:
    faults = [
        f"row {row.line}, {row.name}: {role} {fault}" for row in rows for role, fault in row.faults.items()
    ]
    skus = Counter(row.sku for row in rows if row.sku)
    statuses = dict.fromkeys(row.cells.get("status", "") for row in listed)
    doubts = {
        "These cells could not be read": faults,
        "These SKUs are each on several products": [sku for sku, count in skus.items() if count > 1],
        "These statuses are not known, and their products were kept": [
            status for status in statuses if plain(status) not in (*ON_SALE, *NOT_REORDERED)
        ],
    }
    return [f"{doubt}: {first_few(found, _MOST_NAMED)}." for doubt, found in doubts.items() if found]


def _about_columns(layout: ListLayout) -> list[str]:
    notes = []
    headers, roles = layout.headers, layout.roles
    if len(layout.stock_places) > 1:
        places = [f"“{headers[column]}”" for column in layout.stock_places]
        notes.append(f"Stock is the sum of {first_few(places, _MOST_NAMED)}.")
    for role in ("price", "cost"):
        if role in roles and includes_tax(headers[roles[role]]):
            notes.append(f"“{headers[roles[role]]}” includes tax, which was not taken off.")
    missing = [role for role in ("price", "cost", "stock") if role not in roles]
    if missing:
        notes.append(f"No column was found for {' or '.join(missing)}.")
    used = {*roles.values(), *layout.stock_places}
    unused = [header for at, header in enumerate(headers) if at not in used and header != f"Column {at + 1}"]
    if unused and not layout.till.name:  # a till's list has dozens, and none of them matters
        notes.append(f"These columns were not used: {first_few(unused, _MOST_NAMED)}.")
    return notes
