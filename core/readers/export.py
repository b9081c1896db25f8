"""Opens each export, and shows its first rows beside any question."""

from collections.abc import Sequence
from itertools import islice

from ..model import MAX_FILE_BYTES, Ambiguous, InputError
from .column_names import key_of
from .dates import is_date
from .entries import read_ledger
from .evidence import headers_of
from .header import find_layout, likely_header
from .layout import EACH_COLUMN, NONE, Head, Reading
from .ledger import Ledger
from .sheet import Sheet, open_sheets

_HEAD_ROWS = 300
_ROWS_SHOWN, _COLUMNS_SHOWN, _LETTERS_SHOWN = 6, 40, 60
_COLUMN_ANSWERS = ("date_column", "product_column", "quantity_column", "price_column")


def read_exports(files: Sequence[tuple[str, bytes]], reading: Reading) -> list[Ledger]:
    if not files:
        raise InputError("file", "none was given; choose an export of sales")
    several = len(files) > 1
    if several and sum(len(data) for _, data in files) > MAX_FILE_BYTES:
        raise InputError("files", f"are over the limit of {MAX_FILE_BYTES // 2**20} MB together; give fewer")
    ledgers = []
    for name, data in files:
        head: Head = []
        try:
            sheet = _sales_sheet(open_sheets(data, reading.encoding), reading, several)
            head = _head(sheet)
            own = _for_these_columns(reading, head) if several else reading
            ledger = read_ledger(name, sheet, head, find_layout(head, own), own)
        except Ambiguous as question:
            question.rows, question.file = _first_rows(head), name if several else ""
            raise
        except InputError as error:
            raise (error.within(name) if several else error) from None
        ledgers.append(ledger)
        if sum(len(each.line) / each.layout.most_sales for each in ledgers) > 1:
            raise InputError("files", "together have more sales than the limit for one file; give fewer")
    return ledgers


def _for_these_columns(reading: Reading, head: Head) -> Reading:
    """Among several files, an answer that names a column is for those that have it."""
    names = {key_of(cell) for cell in head[likely_header(head)]} | {NONE, EACH_COLUMN} if head else set()
    given = reading.model_dump(include=set(_COLUMN_ANSWERS), exclude_none=True)
    absent = [
        field for field, name in given.items() if key_of(name) not in names and not name.startswith("Column ")
    ]
    return reading.replace(**dict.fromkeys(absent))


def _first_rows(head: Head) -> Head:
    rows = [row for row in head[likely_header(head) :] if any(row)][:_ROWS_SHOWN] if head else []
    if rows and any(map(is_date, rows[0])) and any(map(is_date, rows[-1])):
        rows = [headers_of([""] * len(rows[0])), *rows]
    return [[" ".join(cell.split())[:_LETTERS_SHOWN] for cell in row[:_COLUMNS_SHOWN]] for row in rows]


def _head(sheet: Sheet) -> Head:
    return list(islice(sheet.rows(), _HEAD_ROWS))


def _sales_sheet(sheets: dict[str, Sheet], reading: Reading, several: bool) -> Sheet:
    if reading.sheet and (reading.sheet in sheets or not several):
        if reading.sheet not in sheets:
            raise InputError("sheet", f"{reading.sheet!r} is not among {', '.join(sheets)}")
        return sheets[reading.sheet]
    names = list(sheets)
    if len(names) > 1:
        # If none has sales, reading the first one says why.
        names = [name for name in names if _has_sales(sheets[name], reading)] or names[:1]
    if len(names) > 1:
        raise Ambiguous(
            "sheet", "more than one sheet looks like sales", {name: name for name in names}, names[0]
        )
    return sheets[names[0]]


def _has_sales(sheet: Sheet, reading: Reading) -> bool:
    try:
        find_layout(_head(sheet), reading)
    except InputError as error:
        return isinstance(error, Ambiguous)
    return True
