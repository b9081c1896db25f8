"""Excel and OpenDocument workbooks as rows of text, once it is known that they fit in memory."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from typing import Any

from ..model import MAX_UNPACKED_BYTES, MAX_WORKBOOK_CELLS, InputError

Rows = Callable[[], Iterator[list[str]]]

_UNREADABLE = "is damaged, locked with a password or not a workbook; export it again, as CSV if you can"


def workbook_rows(data: bytes) -> dict[str, Callable[[], Rows]]:
    from python_calamine import CalamineError, CalamineWorkbook

    def load(name: str) -> Rows:
        try:
            sheet = book.get_sheet_by_name(name)
        except CalamineError:
            raise InputError("file", _UNREADABLE) from None
        return lambda: ([_text(cell) for cell in row] for row in (sheet.iter_rows() if sheet.height else ()))

    try:
        if data.startswith(b"PK"):
            _check_size(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    except (CalamineError, zipfile.BadZipFile, zlib.error, RuntimeError, EOFError):
        raise InputError("file", _UNREADABLE) from None
    if not book.sheet_names:
        raise InputError("file", _UNREADABLE)
    return {name: partial(load, name) for name in book.sheet_names}


def _check_size(data: bytes) -> None:
    """A sheet is read as a full rectangle, so one far-off cell in a tiny file could fill the memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES // 2**20
            raise InputError("file", f"unpacks to over {limit} MB, the limit; save it as CSV")
        for name in archive.namelist():
            measure = _open_document_cells if name == "content.xml" else _excel_cells
            if name.endswith(".xml") and measure(archive.read(name)) > MAX_WORKBOOK_CELLS:
                raise InputError(
                    "file", f"spans over {MAX_WORKBOOK_CELLS:,} cells, the limit; save it as CSV"
                )


def _excel_cells(xml: bytes) -> int:
    last_row, columns = 0, {b"A"}
    for cell in re.finditer(rb'[<:]c [^>]*?r="([A-Z]{1,3})(\d{1,9})"[^>]*(?<!/)>', xml):
        columns.add(cell[1])
        last_row = max(last_row, int(cell[2]))
    return last_row * max(sum((c - 64) * 26**i for i, c in enumerate(name[::-1])) for name in columns)


def _open_document_cells(xml: bytes) -> int:
    row = column = rows = columns = 0
    for tag in re.finditer(rb"<table:table-(row|cell)\b([^>]*)>", xml):
        repeats = re.search(rb'-repeated="(\d{1,12})"', tag[2])
        count = int(repeats[1]) if repeats else 1
        row, column = (row + count, 0) if tag[1] == b"row" else (row, column + count)
        if b"value-type" in tag[2]:
            rows, columns = row, max(columns, column)
    return rows * columns


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        # A workbook's 1.234 is never a thousand, so it must not be spelt as if it might be.
        return re.sub(r"(\.\d{3})$", r"\g<1>0", f"{cell:.15g}")
    return cell.isoformat()[:10] if isinstance(cell, date) else str(cell)
