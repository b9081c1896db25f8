"""Numbers as people write them. What a dot or a comma means is decided once for a whole file."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Literal

from ...basics import Ambiguous

Decimal = Literal["dot", "comma"]

DASHES = ("-", "--", "–", "—")
"""How a spreadsheet shows nothing."""

_LONGEST_NUMBER = 40
_LARGE_COUNT = 100
"""Among counts that are all at least this, 1.200 is not just over one."""
_LARGE_PRICE = 1_000

_MONEY = (
    r"(?:[$€£¥₹₩₽₺₪₱₦฿₫₴円元]|[A-Z]{1,2}\$|USD|EUR|GBP|CHF|CAD|AUD|SEK|NOK|DKK|PLN|NZD|BRL|MXN|INR|ZAR"
    r"|Rs\.?|Rp\.?|[kK]r\.?|zł|Kč|Fr\.|AED|IDR|JPY|KES|MYR|PHP|SGD|THB|TRY|KSh|\bTL\b|\blei\b"
    r"|^RM?(?= ?[\d ,.]+[.,]\d\d$))"
)
_DRESSING = re.compile(
    rf"{_MONEY}|(?<=\d)[ '’_](?=\d{{3}}(?!\d))|^'|^=|\"|(?<=\d) ?(?:x|×|pcs|ea|kg|lbs?|units?|Stk\.?|/-)$"
)
_PLAIN_DECIMAL = re.compile(r"-?\d+\.\d+")
_SHAPES = {
    "dot": re.compile(r"(?:[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|\d+|(?=\.\d))(?:\.\d*)?(?:[eE][-+]?\d{1,2})?"),
    "comma": re.compile(r"(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+|(?=,\d))(?:,\d*)?(?:[eE][-+]?\d{1,2})?"),
}


def number(text: str, decimal: Decimal) -> float | None:
    """None for text that is no number in this convention."""
    if len(text) > _LONGEST_NUMBER:
        return None
    if text.isdecimal() or (decimal == "dot" and _PLAIN_DECIMAL.fullmatch(text)):
        return float(text)
    text = _DRESSING.sub("", unicodedata.normalize("NFKC", text).strip()).strip().replace("−", "-")
    digits = text.strip("()+- ")
    if not _SHAPES[decimal].fullmatch(digits) or text.count("-") - digits.count("-") > 1:
        return None
    plain = digits.replace(",", "") if decimal == "dot" else digits.replace(".", "").replace(",", ".")
    is_negative = text[0] in "(-" or text[-1] == "-"
    value = -float(plain) if is_negative else float(plain)
    return value if math.isfinite(value) else None


def is_number(text: str) -> bool:
    return number(text, "dot") is not None or number(text, "comma") is not None


def decimal_mark(
    cells: Iterable[str], others: Iterable[str], delimiter: str, alike: bool = True
) -> tuple[Decimal, list[str]]:
    """The convention of `cells`, and a note if it was inferred. `others` are the file's other cells.

    Where `cells` are `alike`, all counts of one kind, smaller figures are evidence by their size.
    """
    settled, doubtful, plain = _evidence(cells)
    usual = "comma" if delimiter == ";" else "dot"
    if len(settled) > 1:
        raise Ambiguous(
            "decimal",
            f"{settled['dot']!r} has a decimal dot and {settled['comma']!r} a decimal comma",
            {"dot": "The dot is the decimal mark", "comma": "The comma is the decimal mark"},
            likely=usual,
        )
    if settled or not doubtful:
        return next(iter(settled), "dot"), []
    mark: Decimal
    elsewhere, _, _ = _evidence(others)
    if len(elsewhere) == 1:
        return next(iter(elsewhere)), []
    if delimiter == ",":
        mark = "dot"
    elif plain and min(plain) >= (_LARGE_COUNT if alike else _LARGE_PRICE):
        mark = "comma" if "." in doubtful else "dot"
    else:
        readings = {mark: f"{doubtful} means {number(doubtful, mark):.10g}" for mark in ("dot", "comma")}
        raise Ambiguous(
            "decimal", f"the mark in {doubtful!r} may be for decimals or for thousands", readings, usual
        )
    return mark, [f"{doubtful} was read as {number(doubtful, mark):.10g}, with a decimal {mark}."]


def _evidence(cells: Iterable[str]) -> tuple[dict[Decimal, str], str, list[float]]:
    """A cell that fits only each convention; one that differs between them; and those that do not."""
    settled: dict[Decimal, str] = {}
    doubtful, plain = "", []
    for cell in cells:
        dot, comma = number(cell, "dot"), number(cell, "comma")
        if dot is None and comma is None:
            continue
        if dot is None or comma is None:
            settled.setdefault("comma" if dot is None else "dot", cell)
        elif dot != comma:
            doubtful = doubtful or cell.strip()
        elif dot:
            plain.append(abs(dot))
    return settled, doubtful, plain
