"""The program that `workbook.py` starts: a workbook on standard input, its text on standard output.

The output is a zip archive. It has a part for each sheet, named by its place from 0, with a row of JSON on
each line, and a part that lists the sheets' names. Nothing of Tideover is imported, so that it starts at once.
"""

import ctypes
import io
import json
import os
import re
import sys
import threading
import time
import zipfile
from collections.abc import Iterator
from datetime import date, datetime
from typing import TYPE_CHECKING

if sys.platform != "win32":
    import resource
if TYPE_CHECKING:
    from python_calamine import CalamineSheet

# Exit statuses that neither Python nor a crash gives. With REFUSED, the output is a field and a reason.
REFUSED = 20
OUT_OF_MEMORY = 21

SHEET_NAMES = "names"
MEGABYTE = 2**20
DAMAGED = "is damaged, locked with a password or not a workbook; export it again, as CSV if you can"

_SECONDS_BETWEEN_LOOKS = 0.002
_THREE_DECIMALS = re.compile(r"\.\d{3}$")


class _Refusal(Exception):
    """Its arguments are the field and the reason of an InputError."""


def main() -> None:
    most_memory, most_cells, most_bytes = map(int, sys.argv[1:])
    _limit_memory(most_memory)
    try:
        output = _convert(sys.stdin.buffer.read(), most_cells, most_bytes)
    except _Refusal as refusal:
        print(json.dumps(refusal.args))
        sys.exit(REFUSED)
    except MemoryError:
        os._exit(OUT_OF_MEMORY)
    sys.stdout.buffer.write(output)


def _convert(data: bytes, most_cells: int, most_bytes: int) -> bytes:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    too_large = _Refusal("file", f"unpacks to over {most_bytes // MEGABYTE} MB, the limit; save it as CSV")
    if _unpacked_size(data) > most_bytes:
        raise too_large
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if not names:
        raise _Refusal("file", DAMAGED)

    output = io.BytesIO()
    written = 0
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(SHEET_NAMES, json.dumps(names))
        for place, name in enumerate(names):
            with archive.open(str(place), "w") as part:
                for row in _rows(book.get_sheet_by_name(name), most_cells):
                    line = json.dumps(row, ensure_ascii=False, separators=(",", ":"))
                    written += part.write(f"{line}\n".encode())
                    # A text that is stored once can be shown in any number of cells.
                    if written > most_bytes:
                        raise too_large
    return output.getvalue()


def _unpacked_size(data: bytes) -> int:
    if not data.startswith(b"PK"):
        return len(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return sum(part.file_size for part in archive.infolist())


def _rows(sheet: "CalamineSheet", most_cells: int) -> Iterator[list[str]]:
    if sheet.end is None:
        return
    last_row, last_column = sheet.end
    if (last_row + 1) * (last_column + 1) > most_cells:
        raise _Refusal(
            "file",
            f"spans over {most_cells:,} cells, the limit; delete any stray cell far from the table, "
            "or save it as CSV",
        )
    rows = sheet.iter_rows()
    for line in range(1, last_row + 2):
        try:
            cells = next(rows)
        except MemoryError:
            raise
        except BaseException:  # noqa: BLE001 (a panic in Rust is no Exception, and has no class to import)
            raise _Refusal(
                f"sheet {sheet.name!r}, row {line}",
                "has a number that is formatted as a date or a time, but cannot be one; "
                "format its column as a number or as text",
            ) from None
        yield [_text(cell) for cell in cells]


def _text(cell: object) -> str:
    if isinstance(cell, float):
        text = f"{cell:.15g}"
        # A workbook's 1.234 is never a thousand, so it must not be spelt as if it might be.
        return f"{text}0" if _THREE_DECIMALS.search(text) else text
    if isinstance(cell, datetime):
        return cell.date().isoformat()
    if isinstance(cell, date):
        return cell.isoformat()
    return str(cell)


def _limit_memory(most: int) -> None:
    """Linux refuses memory past a limit. Other systems do not, so there a thread keeps watch."""
    if sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a crash must not write the sales to disk
        _, allowed = resource.getrlimit(resource.RLIMIT_DATA)
        ceiling = most if allowed == resource.RLIM_INFINITY else min(most, allowed)
        resource.setrlimit(resource.RLIMIT_DATA, (ceiling, ceiling))
    else:
        threading.Thread(target=_watch_memory, args=(most,), daemon=True).start()


def _watch_memory(most: int) -> None:
    while _peak_memory() <= most:
        time.sleep(_SECONDS_BETWEEN_LOOKS)
    os._exit(OUT_OF_MEMORY)


class _WindowsMemory(ctypes.Structure):
    """PROCESS_MEMORY_COUNTERS"""

    _fields_ = (
        ("size", ctypes.c_uint32),
        ("page_faults", ctypes.c_uint32),
        ("peak_working_set", ctypes.c_size_t),
        ("others", ctypes.c_size_t * 7),
    )


def _peak_memory() -> int:
    """In bytes, on Windows and macOS."""
    if sys.platform == "win32":
        counters = _WindowsMemory()
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.K32GetProcessMemoryInfo(
            this_process, ctypes.byref(counters), ctypes.sizeof(counters)
        )
        return int(counters.peak_working_set)
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


if __name__ == "__main__":
    main()
