"""The one place where bytes become rows of text, whatever saved them."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

from ..model import MAX_COLUMNS, MAX_FILE_BYTES, Ambiguous, InputError
from .workbook import workbook_rows

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_NOT_TABLES = {b"%PDF": "a PDF", b"\x89PNG": "a picture", b"\xff\xd8\xff": "a picture", b"\x1f\x8b": "packed"}
_MARKS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
_CODE_PAGES = (
    "cp1252", "cp1250", "cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "big5",
    "mac_roman", "cp850",
)  # fmt: skip
_HIGH = re.compile(rb"[\x80-\xff]")
_UTF8 = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}")
_NOT_WESTERN = rb"[\x81\x8d\x8f\x90\x9d]|[a-z][\x82-\x8b\x8e\x9f\xb3\xb9\xbf][a-z]"
_END = "\uffff"
_CURE = "export it as CSV or Excel"


@dataclass(frozen=True)
class Sheet:
    rows: Callable[[], Iterator[list[str]]]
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


def open_sheets(data: bytes, encoding: str | None = None) -> dict[str, Callable[[], Sheet]]:
    """A workbook's sheets by name, each opened when called. A text file is one sheet with no name."""
    within_limit(data)
    for start, kind in _NOT_TABLES.items():
        if data.startswith(start):
            raise InputError("file", f"is {kind}, not a table; {_CURE}")
    if data.startswith(_WORKBOOKS):
        return {name: _opener(load) for name, load in workbook_rows(data).items()}
    return {"": lambda: _text_sheet(data, encoding)}


def first_sheet(data: bytes, encoding: str | None = None) -> Sheet:
    return next(iter(open_sheets(data, encoding).values()))()


def _opener(load: Callable[[], Callable[[], Iterator[list[str]]]]) -> Callable[[], Sheet]:
    return lambda: Sheet(load())


def _text_sheet(data: bytes, encoding: str | None) -> Sheet:
    codec, notes = (encoding, ()) if encoding else encoding_of(data)

    def lines() -> Iterator[str]:
        # One stray byte must not cost the whole file. It shows in a name as a replacement mark.
        for line in io.TextIOWrapper(io.BytesIO(data), codec, errors="replace", newline=""):
            yield line.replace("\0", "").replace("\ufeff", "").replace("\x1a", "")

    def rows() -> Iterator[list[str]]:
        # Unless a quote is left open, the last thing read is the end mark, on a row of its own.
        reader, count = csv.reader(chain(lines(), [_END]), delimiter=delimiter, skipinitialspace=True), 0
        try:
            for count, row in enumerate(reader):  # noqa: B007
                if row == [_END]:
                    return
                if row and row[-1].endswith(_END):
                    break
                if len(row) > MAX_COLUMNS:
                    raise InputError(f"row {reader.line_num}", f"has over {MAX_COLUMNS:,} columns, the limit")
                yield row
        except csv.Error:
            count += 1
        raise InputError(f"row {count + 1}", "has a quote that is never closed; close or remove it")

    try:
        head = [line[:20_000] for line in islice(lines(), 200)]
    except (UnicodeError, LookupError):
        raise InputError("encoding", f"the file cannot be read as {codec}; save it as UTF-8") from None
    text = "".join(head)
    if not text.strip():
        raise InputError("file", "is empty; choose one with figures in it")
    if len(re.findall(r"[\x01-\x08\x0e-\x1f]", text)) > len(text) / 50 or text.lstrip()[0] in "<{":
        raise InputError("file", f"is not a table; {_CURE}")
    delimiter = _delimiter(head)
    return Sheet(rows, delimiter, notes)


def encoding_of(data: bytes) -> tuple[str, tuple[str, ...]]:
    """The encoding, and a note where the file itself does not say."""
    for mark, codec in _MARKS.items():
        if data.startswith(mark):
            return codec, ()
    start = data[:4000]
    for codec, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > max(1, len(high_bytes) / 2):
            return codec, ()
    if data.isascii():
        return "utf-8", ()
    rest, sound = _UTF8.subn(b"", b"".join(line[:20_000] for line in _accented_lines(data)))
    strays = len(_HIGH.findall(rest))
    if not strays:
        return "utf-8", ()
    if sound >= strays or data.startswith(codecs.BOM_UTF8):
        return "utf-8", ("A few characters are damaged. Check the names.",)
    codec = _code_page(data)
    return codec, (f"The file does not name its encoding, and was read as {codec}. Check the names.",)


def _accented_lines(data: bytes) -> list[bytes]:
    return list(islice((line for line in io.BytesIO(data) if not line.isascii()), 2000))


def _code_page(data: bytes) -> str:
    # Detectors misjudge short Western text, whose accents stand alone. Other scripts come in runs.
    sample = b"".join(_accented_lines(data))[:200_000]
    runs = re.findall(rb"[\x80-\xff]+", sample)
    if sum(map(len, runs)) < 1.6 * len(runs) and not re.search(_NOT_WESTERN, sample):
        return "cp1252"
    from charset_normalizer import from_bytes

    found = list(from_bytes(sample, cp_isolation=list(_CODE_PAGES)))
    # A few words fit several code pages equally well, so the detector is believed only on a fair amount of text.
    if (
        len(set(runs)) >= 20
        and found
        and all(found[0].coherence > other.coherence + 0.1 for other in found[1:])
    ):
        return found[0].encoding
    word = max(re.split(rb"[,;\t\r\n]", sample[:2000]), key=lambda cell: len(_HIGH.findall(cell)))
    shown = {codec: word.decode(codec, "replace")[:40] for codec in _CODE_PAGES}
    choices = {codec: text for codec, text in shown.items() if "\ufffd" not in text}
    raise Ambiguous("encoding", "the file does not say how its letters are stored", choices)


def _delimiter(lines: list[str]) -> str:
    """The one that splits the most lines into the same number of cells. A comma may be a decimal mark."""
    if declared := re.match(r'"?sep=(.)', lines[0]):
        return declared[1]

    def agreeing(delimiter: str) -> float:
        try:
            widths = Counter(len(row) for row in csv.reader(lines, delimiter=delimiter) if len(row) > 1)
        except csv.Error:
            return 0
        return (max(widths.values(), default=0) + widths.total()) * (0.9 if delimiter == "," else 1)

    return max(",;\t|", key=agreeing)
