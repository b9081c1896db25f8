"""CSV that a spreadsheet opens as it was written."""

import csv
import io
from collections.abc import Mapping, Sequence

_FORMULA_SIGNS = ("=", "+", "-", "@")
_CONTROL_CHARACTERS = ("\t", "\r")


def to_csv(rows: Sequence[Mapping[str, object]]) -> bytes:
    """The byte-order mark makes Excel read accents rightly."""
    text = io.StringIO()
    writer = csv.writer(text)
    names = list(dict.fromkeys(name for row in rows for name in row))
    writer.writerow(map(_inert, names))
    writer.writerows([_inert(row.get(name)) for name in names] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _inert(cell: object) -> object:
    """A leading apostrophe keeps text from being run as a formula."""
    if not isinstance(cell, str):
        return cell
    if cell.lstrip().startswith(_FORMULA_SIGNS) or cell.startswith(_CONTROL_CHARACTERS):
        return f"'{cell}"
    return cell
