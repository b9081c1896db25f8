"""Cells that say which part is the count: "Latte (Qty: 2)", "Item: Latte, qty: 2", or a list in JSON."""

import json
import re

from ....limits import MAX_UNITS
from ...tables.words import plain
from ..column_names import NAMES, QUANTITY_WORDS, VARIANTS, columns_called
from ..status_words import MEANINGS, Meaning

Item = tuple[str, float | None]
"""A name, and its count if one is written."""

_LONGEST_LIST = 5000
_COUNT = re.compile(r"\b([^\W\d_]{3,10})\.?\s?[:=]\s?(\d{1,6}(?:[.,]\d{1,3})?)\)?")
_NAME_LABEL = re.compile(r"([^:]{1,30}):\s*(.+)", re.S)
_BETWEEN = " \t\r\n,;|-("
_NAMES = NAMES["product"] + NAMES["vague product"]


def labelled_items(cell: str) -> list[Item]:
    """Empty unless the whole cell is such a list."""
    if len(cell) > _LONGEST_LIST:
        return []
    return _from_json(cell) if cell.lstrip().startswith("[") else _from_words(cell)


def _from_words(cell: str) -> list[Item]:
    items: list[Item] = []
    start = 0
    for found in _COUNT.finditer(cell):
        if plain(found[1]) in QUANTITY_WORDS:
            items.append((_name(cell[start : found.start()]), float(found[2].replace(",", "."))))
            start = found.end()
    rest = plain(cell[start:])
    if rest in MEANINGS[Meaning.VOID]:
        return [(f"{name} (Voided)", count) for name, count in items]
    return [] if rest or not all(name for name, _ in items) else items


def _name(text: str) -> str:
    name = text.strip(_BETWEEN)
    labelled = _NAME_LABEL.fullmatch(name)
    return labelled[2] if labelled and columns_called([labelled[1]], _NAMES) else name


def _from_json(cell: str) -> list[Item]:
    try:
        return [_entry(entry) for entry in json.loads(cell)]
    except (ValueError, TypeError, LookupError, AttributeError, RecursionError, OverflowError):
        return []


def _entry(entry: dict[str, str]) -> Item:
    fields, values = list(entry.keys()), list(entry.values())
    name = values[columns_called(fields, _NAMES)[0]].strip()
    options = [str(values[place]) for place in sorted(columns_called(fields, VARIANTS)) if values[place]]
    count = float(values[columns_called(fields, NAMES["quantity"])[0]])
    if not abs(count) <= MAX_UNITS:
        raise ValueError(count)
    return (f"{name} ({' / '.join(options)})" if options else name), count
