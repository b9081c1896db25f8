"""A list of products as plain rows, read as forgivingly as a file of sales. No figure's range is judged here."""

from dataclasses import dataclass
from itertools import islice

from ..model import MAX_PRODUCTS, InputError
from .numbers import DASHES, Decimal, decimal_mark, number
from .sheet import first_sheet
from .words import NO_WORDS, PRODUCT_LIST_COLUMNS, TOTAL_ALONE, YES_WORDS, column_called, plain, tidy

_NEEDED = ("product", "price", "cost", "stock", "demand")
_NOT_FIGURES = ("product", "supplier", "spoils", "unit")
_MOST_ROWS = 20 * MAX_PRODUCTS
_HEADER_WITHIN = 60
_MOST_NAMED = 20

_NumberedRow = tuple[int, list[str]]
_Texts = dict[str, str]
"""A row's filled cells, by what their columns hold."""


@dataclass(frozen=True)
class ProductRow:
    """None stands for what the file does not say."""

    line: int
    name: str
    price: float | None = None
    cost: float | None = None
    stock: float | None = None
    demand: float | None = None
    sd: float | None = None
    salvage: float | None = None
    pack: float | None = None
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


@dataclass(frozen=True)
class ProductList:
    rows: list[ProductRow]
    notes: list[str]


def read_product_list(
    data: bytes, decimal: Decimal | None = None, encoding: str | None = None
) -> ProductList:
    sheet = first_sheet(data, encoding)
    filled = ((line, row) for line, row in enumerate(sheet.rows(), start=1) if "".join(row).strip())
    header, body = _split_at_header(list(islice(filled, _MOST_ROWS)))
    columns = _columns(header)
    texts, skipped = _product_texts(header, body, columns)

    notes = list(sheet.notes)
    if decimal is None:
        figures = [text for row in texts.values() for name, text in row.items() if name not in _NOT_FIGURES]
        decimal, decimal_notes = decimal_mark(figures, (), sheet.delimiter, alike=False)
        notes += decimal_notes
    if skipped:
        notes.append(f"Rows skipped as headings or totals: {', '.join(map(str, skipped[:_MOST_NAMED]))}.")
    unused = [cell for column, cell in enumerate(header) if cell.strip() and column not in columns.values()]
    if unused:
        notes.append(f"These columns were not used: {', '.join(unused[:_MOST_NAMED])}.")
    return ProductList([_product_row(line, row, decimal) for line, row in texts.items()], notes)


def _split_at_header(rows: list[_NumberedRow]) -> tuple[list[str], list[_NumberedRow]]:
    """The header is the first of the rows with the most known columns."""
    candidates = [row for _, row in rows[:_HEADER_WITHIN]]
    header = max(candidates, key=lambda row: len(_columns(row)), default=[])
    missing = [name for name in _NEEDED if name not in _columns(header)]
    if missing:
        raise InputError(
            "file", f"has no column called {' or '.join(missing)}; it needs {', '.join(_NEEDED)}"
        )
    return header, rows[candidates.index(header) + 1 :]


def _columns(header: list[str]) -> dict[str, int]:
    names = [plain(cell) for cell in header]
    found = {name: column_called(names, known) for name, known in PRODUCT_LIST_COLUMNS.items()}
    return {name: column for name, column in found.items() if column is not None}


def _product_texts(
    header: list[str], body: list[_NumberedRow], columns: dict[str, int]
) -> tuple[dict[int, _Texts], list[int]]:
    """The products by their lines, and the lines that are headings or totals."""
    products: dict[int, _Texts] = {}
    skipped = []
    for line, row in body:
        if "".join(row[len(header) :]).strip():
            raise InputError(
                f"row {line}", "has more cells than the header; look for a comma in a figure or a name"
            )
        is_heading = sum(1 for cell in row if cell.strip()) == 1
        if row == header or is_heading or _is_total(row, columns["product"]):
            skipped.append(line)
            continue
        texts = {name: tidy(row[column]) for name, column in columns.items() if column < len(row)}
        products[line] = {name: text for name, text in texts.items() if text and text not in DASHES}
    if not 1 <= len(products) <= MAX_PRODUCTS:
        raise InputError("file", f"has {len(products):,} products; give from 1 to {MAX_PRODUCTS} (the limit)")
    return products, skipped


def _is_total(row: list[str], product_column: int) -> bool:
    labels = [row[column] for column in (0, product_column) if column < len(row)]
    return any(TOTAL_ALONE.fullmatch(plain(label)) for label in labels)


def _product_row(line: int, texts: _Texts, decimal: Decimal) -> ProductRow:
    if "product" not in texts:
        raise InputError(f"row {line}, product", "is empty; enter a value")
    figures = {
        name: _figure(text, decimal, f"row {line}, {name}")
        for name, text in texts.items()
        if name not in _NOT_FIGURES
    }
    return ProductRow(
        line=line,
        name=texts["product"],
        spoils=_yes_or_no(texts.get("spoils"), f"row {line}, spoils"),
        unit=texts.get("unit"),
        supplier=texts.get("supplier"),
        **figures,
    )


def _figure(text: str, decimal: Decimal, place: str) -> float:
    value = number(text, decimal)
    if value is None:
        raise InputError(place, f"must be a number, not {text!r}")
    return value


def _yes_or_no(text: str | None, place: str) -> bool | None:
    if text is None:
        return None
    word = plain(text)
    # "1 0" and "0 0" are what `plain` makes of 1.0 and 0.0.
    if word in (*YES_WORDS, "1 0"):
        return True
    if word in (*NO_WORDS, "0 0"):
        return False
    raise InputError(place, f"must be yes or no, not {text!r}")
