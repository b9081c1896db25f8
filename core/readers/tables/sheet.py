"""The one place where bytes become rows of text, whatever saved them."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from pathlib import Path

from ...basics import InputError, checkpoint
from ...limits import MAX_COLUMNS, MAX_FILE_BYTES
from .encoding import LONGEST_LINE, encoding_of
from .workbook import Rows, workbook_rows

Head = list[list[str]]
"""A sheet's first rows, from which its layout is judged."""
NONE = "none"
"""As a column's name: the sheet has no such column."""

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NOT_TABLES = {b"%PDF": "a PDF", b"\x89PNG": "a picture", b"\xff\xd8\xff": "a picture", b"\x1f\x8b": "packed"}
_CURE = "export it as CSV or Excel"

_SAMPLE_LINES = 200
_CONTROL_CHARACTER = re.compile(r"[\x01-\x08\x0e-\x1f]")
_LETTERS_FOR_EACH_CONTROL = 50
"""Text has at least so many characters for each control character."""
_DELIMITERS = ",;\t|"
_COMMA_WEIGHT = 0.9
"""A comma may be a decimal mark, so it loses a close contest."""
_CLOSE_CONTEST = 0.7
_FIGURE = re.compile(r"[^\w;|\t]{0,3}\d[\d.:/ -]{0,30}(?:, ?[\d:]+)?[^\w;|\t]{0,3}")
_STRAYS = "\0\ufeff\x1a"
_LETTERS_AT_ONCE = 100_000
_END_MARK = "\uffff"


@dataclass(frozen=True)
class Sheet:
    rows: Rows
    """Starts afresh at each call, so that a large file is never held as cells."""
    delimiter: str = ""
    notes: tuple[str, ...] = ()


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return within_limit(file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise InputError("file", f"cannot read {path} ({error.strerror}); check the path") from None


def within_limit(data: bytes) -> bytes:
    if len(data) > MAX_FILE_BYTES:
        raise InputError(
            "file", f"is over the limit of {MAX_FILE_BYTES // 2**20} MB; export a shorter period"
        )
    return data


def open_sheets(data: bytes, encoding: str | None = None) -> dict[str, Sheet]:
    """A workbook's sheets by name. A text file is one sheet with no name."""
    within_limit(data)
    for start, kind in _NOT_TABLES.items():
        if data.startswith(start):
            raise InputError("file", f"is {kind}, not a table; {_CURE}")
    if data.startswith(_WORKBOOK_STARTS):
        return {name: Sheet(rows) for name, rows in workbook_rows(data).items()}
    return {"": _text_sheet(data, encoding)}


def first_sheet(data: bytes) -> Sheet:
    return next(iter(open_sheets(data).values()))


def rows_in_batches(rows: Iterator[list[str]], size: int) -> Iterator[list[list[str]]]:
    """Between two batches, whoever runs the reading may pause or stop it."""
    while batch := list(islice(rows, size)):
        checkpoint()
        yield batch


def _text_sheet(data: bytes, encoding: str | None) -> Sheet:
    codec, notes = (encoding, ()) if encoding else encoding_of(data)
    try:
        sample = [line[:LONGEST_LINE] for line in islice(_lines(data, codec), _SAMPLE_LINES)]
    except (UnicodeError, LookupError):
        raise InputError("encoding", f"the file cannot be read as {codec}; save it as UTF-8") from None
    _check_is_table("".join(sample))
    delimiter = _delimiter(sample)
    return Sheet(partial(_text_rows, data, codec, delimiter), delimiter, notes)


def _lines(data: bytes, codec: str) -> Iterator[str]:
    # One stray byte must not cost the whole file. It shows in a name as a replacement mark.
    text = io.TextIOWrapper(io.BytesIO(data), codec, errors="replace", newline="")
    return chain.from_iterable(map(_without_strays, iter(partial(text.readlines, _LETTERS_AT_ONCE), [])))


def _without_strays(lines: list[str]) -> list[str]:
    text = "".join(lines)
    for stray in _STRAYS:
        if stray in text:
            lines = [line.replace(stray, "") for line in lines]
    return lines


def _text_rows(data: bytes, codec: str, delimiter: str) -> Iterator[list[str]]:
    # Unless a quote is left open, the last thing read is the end mark, on a row of its own.
    lines = chain(_lines(data, codec), [_END_MARK])
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    rows_read = 0
    with suppress(csv.Error):  # an open quote has made a cell longer than the csv module allows
        row = next(reader)
        rows_read = 1
        for following in reader:
            if len(row) > MAX_COLUMNS:
                raise InputError(f"row {rows_read}", f"has over {MAX_COLUMNS:,} columns, the limit")
            yield row
            row = following
            rows_read += 1
        if row == [_END_MARK]:
            return
        rows_read -= 1
    raise InputError(f"row {rows_read + 1}", "has a quote that is never closed; close or remove it")


def _check_is_table(text: str) -> None:
    if not text.strip():
        raise InputError("file", "is empty; choose one with figures in it")
    is_binary = len(_CONTROL_CHARACTER.findall(text)) > len(text) / _LETTERS_FOR_EACH_CONTROL
    is_markup = text.lstrip().startswith(("<", "{"))
    if is_binary or is_markup:
        raise InputError("file", f"is not a table; {_CURE}")


def _delimiter(lines: list[str]) -> str:
    """The one that splits the most lines into the same number of cells."""
    declared = re.match(r'"?sep=(.)', lines[0])
    if declared:
        return declared[1]
    agreement = {delimiter: _agreement(lines, delimiter) for delimiter in _DELIMITERS}
    close = [mark for mark in _DELIMITERS if agreement[mark] >= _CLOSE_CONTEST * max(agreement.values())]
    return max(
        close, key=lambda mark: (_whole_figures(lines, mark) if agreement[mark] else 0, agreement[mark])
    )


def _whole_figures(lines: list[str], delimiter: str) -> int:
    """A mark that is only part of every name splits lines evenly too, but sets no dates or numbers apart."""
    rows = csv.reader(lines, delimiter=delimiter)
    return sum(1 for row in rows if len(row) > 1 for cell in row if _FIGURE.fullmatch(cell))


def _agreement(lines: list[str], delimiter: str) -> float:
    try:
        widths = Counter(len(row) for row in csv.reader(lines, delimiter=delimiter) if len(row) > 1)
    except csv.Error:
        return 0
    score = max(widths.values(), default=0) + widths.total()
    return score * _COMMA_WEIGHT if delimiter == "," else score
