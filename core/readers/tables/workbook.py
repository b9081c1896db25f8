"""Excel and OpenDocument workbooks as rows of text.

Calamine holds a sheet as a full rectangle and believes the sizes that a file claims, so a few kilobytes can
ask for gigabytes, and a request that fails ends the process. It therefore runs in a process of its own,
`workbook_process.py`, which has a ceiling on its memory. That one guard holds for every format.
"""

import io
import json
import os
import re
import subprocess
import sys
import zipfile
from collections.abc import Callable, Iterator
from functools import partial

from ...basics import InputError
from ...limits import MAX_UNPACKED_BYTES, MAX_WORKBOOK_CELLS
from . import workbook_process
from .workbook_process import DAMAGED, MEGABYTE, OUT_OF_MEMORY, REFUSED, SHEET_NAMES

Rows = Callable[[], Iterator[list[str]]]

MOST_MEMORY = 250 * MEGABYTE
"""Half of what the whole server may take."""
MOST_SECONDS = 60
_TOO_LARGE = re.compile(rb"memory allocation of|Cell limit exceeded")
"""What Rust and calamine say as they give up."""


def workbook_rows(data: bytes) -> dict[str, Rows]:
    """Each sheet's rows, by the sheet's name."""
    archive = zipfile.ZipFile(io.BytesIO(_converted(data)))
    names = json.loads(archive.read(SHEET_NAMES))
    return {name: partial(_rows, archive, place) for place, name in enumerate(names)}


def _rows(archive: zipfile.ZipFile, place: int) -> Iterator[list[str]]:
    with io.TextIOWrapper(archive.open(str(place)), "utf-8") as lines:
        yield from map(json.loads, lines)


def _converted(data: bytes) -> bytes:
    limits = (MOST_MEMORY, MAX_WORKBOOK_CELLS, MAX_UNPACKED_BYTES)
    # Without -P, this folder's numbers.py would hide Python's own.
    command = [sys.executable, "-P", workbook_process.__file__, *map(str, limits)]
    # A backtrace needs memory, just when there may be none.
    environment = os.environ | {"RUST_BACKTRACE": "0"}
    try:
        process = subprocess.run(
            command, input=data, capture_output=True, timeout=MOST_SECONDS, env=environment, check=False
        )
    except subprocess.TimeoutExpired:
        raise InputError("file", f"takes over {MOST_SECONDS} s to open, the limit; save it as CSV") from None
    except OSError as error:
        raise InputError("file", f"could not be opened ({error.strerror}); save it as CSV") from None

    if process.returncode == 0:
        return process.stdout
    if process.returncode == REFUSED:
        field, reason = json.loads(process.stdout)
        raise InputError(field, reason)
    if process.returncode == OUT_OF_MEMORY or _TOO_LARGE.search(process.stderr):
        raise InputError(
            "file",
            f"is past the limit of {MAX_WORKBOOK_CELLS:,} cells or {MOST_MEMORY // MEGABYTE} MB of memory; "
            "delete any stray cell far from the table, or save it as CSV",
        )
    raise InputError("file", DAMAGED)
