"""Amounts as banks write them, which may have DR or CR in place of a sign."""

import re

from ..tables.numbers import Decimal, number
from ..tables.words import NO_VALUE
from .statement import checked_amount

_MARK = re.compile(r"(?i)(?<=[\d ])(dr|od|d|s|cr|c|h)$")
_MINUS_MARKS = ("dr", "od", "d", "s")


def unmarked(cell: str) -> str:
    return _MARK.sub("", cell.strip()).strip()


def is_blank(cell: str) -> bool:
    return cell.strip().casefold() in NO_VALUE


def figure(cell: str, decimal: Decimal, place: str) -> float | None:
    """None for an empty cell."""
    if is_blank(cell):
        return None
    amount = checked_amount(number(unmarked(cell), decimal), cell, place)
    mark = _MARK.search(cell.strip())
    return -abs(amount) if mark and mark[1].casefold() in _MINUS_MARKS else amount
