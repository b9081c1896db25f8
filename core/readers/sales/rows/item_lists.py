"""Cells that list a whole receipt's items, such as "2 x Latte, Bagel"."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from ....basics import Ambiguous, Floats
from ...tables.coded_column import Codes, Column, Whole
from ..layout import Layout, Reading
from .labelled_items import Item, labelled_items

_COUNT = r"(-?\d{1,6}(?:[.,]\d{1,3})?)"
_COUNT_FIRST = re.compile(
    rf"{_COUNT}\s?[x×*](?:\s+|(?<=×))(?!\d+\s?(?:[cm]?l|k?g|[cm]m|oz|in)?\b)(\S.*)", re.I | re.S
)
_ANY_COUNT_FIRST = re.compile(rf"{_COUNT} [x×] (\S.*)", re.S)
"""Where every item has a count, "2 x 7 Up" is no size."""
_PROSE = re.compile(r"\s*[^A-ZÀ-Þ\s]|.*\.(?:\s|$)", re.S)
_NOTE_MARK = " - "
_COUNT_LAST = re.compile(
    rf"(.*[^\d\s]|.*\d(?=\s+\())\s+(?:[x×]\s?{_COUNT}|\([x×]?{_COUNT}[x×]?\))", re.I | re.S
)
_SEPARATORS = ("\n", ";", "|", ",", " + ")
_NO_VARIANT = re.compile(r" \(Regular\)(?: - .*)?|(?<=\)) - .*", re.S)
"""Square writes this for a product without variants, and a cashier's note after a dash."""
_LONGEST_LIST = 5000
_NEARLY_ALL = 0.9
_SOME = 0.2
_SAMPLE = 200


@dataclass(frozen=True)
class Items:
    """An entry for each item of each row."""

    rows: Whole
    names: Column
    units: Floats


def listed_items(cells: Column, quantities: Floats | None, layout: Layout, reading: Reading) -> Items | None:
    """None where each cell is one product's name.

    `quantities` are the rows' own, if the file has them.
    """
    if reading.item_lists == "whole":
        return None
    is_known = layout.till.lists_items
    lists = _lists(cells.texts, "," if is_known else _separator(cells.texts))
    if _are_labelled(cells.texts):
        lists = [labelled_items(text) or items for text, items in zip(cells.texts, lists, strict=True)]
    elif not (reading.item_lists or is_known) and not _are_lists(cells, lists, quantities):
        return None
    sizes = np.array([len(items) for items in lists])
    layout.check_size(int(sizes[cells.codes].sum()))
    names = Codes()
    codes = np.array(
        [names[_NO_VARIANT.sub("", name)] for items in lists for name, _ in items], dtype=np.int32
    )
    counts = np.array([1 if count is None else count for items in lists for _, count in items], dtype=float)
    rows = np.repeat(np.arange(len(cells.codes)), sizes[cells.codes])
    within_row = np.arange(len(rows)) - np.searchsorted(rows, rows)
    places = (np.cumsum(sizes) - sizes)[cells.codes[rows]] + within_row
    units = np.abs(counts[places]) if quantities is not None else counts[places]
    if quantities is not None:  # a row of one item has its own quantity, and a return its sign
        units = np.where(
            sizes[cells.codes[rows]] == 1, quantities[rows], np.copysign(units, quantities[rows])
        )
    return Items(rows, Column(list(names), codes[places]), units)


def _are_labelled(texts: list[str]) -> bool:
    sample = texts[:_SAMPLE]
    return sum(bool(labelled_items(text)) for text in sample) > len(sample) / 2


def _lists(texts: list[str], separator: str) -> list[list[Item]]:
    lists = [_items(text, separator) for text in texts]
    if any(count == 1 for items in lists for _, count in items):
        counted = [list(map(_with_any_count, items)) for items in lists]
        if _every_item_has_a_count(counted):
            return [_rejoined(items, separator) for items in counted]
    firsts = {items[0][0] for items in lists}
    return [_without_remarks(items, firsts) for items in lists]


def _with_any_count(item: Item) -> Item:
    name, count = item
    first = _ANY_COUNT_FIRST.fullmatch(name) if count is None else None
    return (first[2], float(first[1].replace(",", "."))) if first else item


def _without_remarks(items: list[Item], firsts: set[str]) -> list[Item]:
    """A note after a dash may have commas of its own. What follows them reads as prose, and starts no list."""
    kept = items[:1]
    for name, count in items[1:]:
        is_an_item = count is not None or name in firsts or _NOTE_MARK in name or name.endswith(")")
        if is_an_item or _NOTE_MARK not in kept[-1][0] or not _PROSE.match(name):
            kept.append((name, count))
    return kept


def _separator(texts: list[str]) -> str:
    uses = {mark: sum(mark in text for text in texts) for mark in _SEPARATORS}
    return next(mark for mark in _SEPARATORS if uses[mark] >= max(uses.values()) / 2)


def _items(text: str, separator: str) -> list[Item]:
    if separator not in text or len(text) > _LONGEST_LIST:
        return [_item(text[:_LONGEST_LIST])]
    parts: list[str] = []
    for piece in text.split(separator):
        in_brackets = parts and parts[-1].count("(") > parts[-1].count(")")
        in_a_number = parts and separator == "," and parts[-1][-1:].isdecimal() and piece[:1].isdecimal()
        if in_brackets or (in_a_number and parts[-1].strip().isdecimal()):
            parts[-1] += separator + piece
        elif piece.strip():
            parts.append(piece)
    return [_item(part) for part in parts] or [("", None)]


def _item(text: str) -> Item:
    text = text.strip().strip("[]'\"")
    first = _COUNT_FIRST.fullmatch(text)
    if first:
        return first[2], float(first[1].replace(",", "."))
    last = _COUNT_LAST.fullmatch(text)
    if last:
        return last[1], float((last[2] or last[3]).replace(",", "."))
    return text, None


def _every_item_has_a_count(lists: list[list[Item]]) -> bool:
    """Some tills write "1 x" too. Then no name that has a count in one cell stands bare in another."""
    with_counts = {name for items in lists for name, count in items if count is not None}
    bare = {name for items in lists for name, count in items if count is None}
    counted = sum(items[0][1] is not None or items[-1][1] is not None or not items[0][0] for items in lists)
    return counted >= _NEARLY_ALL * len(lists) and len(bare & with_counts) <= _SOME * len(bare)


def _rejoined(items: list[Item], separator: str) -> list[Item]:
    """Where every item has a count, a part without one is the rest of a name."""
    counts_lead = items[0][1] is not None
    joined: list[Item] = []
    for name, count in items if counts_lead else items[::-1]:
        if joined and count is None:
            pieces = (joined[-1][0], name) if counts_lead else (name, joined[-1][0])
            joined[-1] = f"{separator} ".join(pieces), joined[-1][1]
        else:
            joined.append((name, count))
    return joined


def _are_lists(cells: Column, lists: list[list[Item]], quantities: Floats | None) -> bool:
    """A name may hold a comma or "6 x" too, but its parts do not turn up again in other company."""
    several = [items for items in lists if len(items) > 1]
    counted = [items for items in lists if any(count is not None for _, count in items)]
    if not several and not counted:
        return False
    if quantities is not None:
        sums = np.array([sum(1 if count is None else count for _, count in items) for items in lists])[
            cells.codes
        ]
        sums = np.abs(sums)
        telling = sums > 1
        return bool(telling.any() and (sums == np.abs(quantities))[telling].mean() >= _NEARLY_ALL and counted)
    cells_with = Counter(name for items in lists for name in {name for name, _ in items})
    counts_vary = any(cells_with[name] > 1 for items in counted for name, count in items if count is not None)
    several_counted = any(sum(count is not None for _, count in items) > 1 for items in several)
    if (counts_vary and (several or len(counted) > _SOME * len(lists))) or several_counted:
        return True
    recurring = sum(all(cells_with[name] > 1 for name, _ in items) for items in several)
    if recurring > _SOME * len(lists) or counts_vary or len(counted) > _SOME * len(lists):
        example = cells.texts[lists.index((counted or several)[0])]
        choices = {"split": "It lists items and how many", "whole": "It is one product's name"}
        raise Ambiguous(
            "item_lists", f"“{example[:80]}” may be a receipt's items, or one name", choices, "split"
        )
    return False


def has_counts(cells: list[str]) -> bool:
    """Whether some of these cells list items with their counts."""
    if _are_labelled(cells):
        return True
    separator = _separator(cells)
    return any(count is not None for cell in cells for _, count in _items(cell, separator))
