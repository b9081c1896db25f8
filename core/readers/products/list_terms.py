"""The cells of a product list that hold no plain figure: deposits, dates, price breaks, and yes or no.

Each reader gives the cell's value, or raises `BadCell` with the cure.
"""

import re
from collections.abc import Callable

from ..tables.dates import readings
from ..tables.typed_money import read_percent
from ..tables.words import NO_WORDS, YES_WORDS, plain

Breaks = tuple[dict[str, float], ...]
"""Each has a `from` and a `cost`, as in a saved shop."""

_BETWEEN_BREAKS = re.compile(r"[;|/]|, ")
_BREAK = re.compile(
    r"(?:from )?(?P<units>\d[\d.,]*) ?(?:\+ ?[:=@]?|[:=@]|at ) ?(?P<cost>.+?)(?: each)?", re.I
)
_A_TIME = re.compile(r"\d\d:\d\d[.,]\d|\d+:\d\d:\d\d.*")
"""What a spreadsheet can make of a lone "24: 1.65", with its pence rounded."""
_PER_CENT = re.compile(r"%|per ?cent", re.I)
_BARE_FIGURE = re.compile(r"\d*[.,]?\d+")


class BadCell(ValueError):
    """Its message follows the column's name."""


def yes_or_no(text: str) -> bool:
    word = plain(text)
    # "1 0" and "0 0" are what `plain` makes of 1.0 and 0.0.
    if word in (*YES_WORDS, "1 0"):
        return True
    if word in (*NO_WORDS, "0 0"):
        return False
    raise BadCell(f"must be yes or no, not {text!r}")


def share_in(text: str, header: str) -> float:
    """30%, 30 and 0.3 are the same. A sum of money is no share."""
    figure = text.removesuffix("%").strip()
    share = read_percent(figure) if _BARE_FIGURE.fullmatch(figure) else None
    if not isinstance(share, float):
        raise BadCell(f"must be a share of the order from 0% to 100%, such as 30%, not {text!r}")
    bare = float(figure.replace(",", "."))
    if _PER_CENT.search(text + header) or bare > 1:
        return share
    return bare


def day_in(text: str) -> str:
    """As 2027-01-31. A list has too few dates to show whether the day or the month comes first."""
    days = {day for order, day in readings(text, serial=True).items() if order != "year-first"}
    if len(days) > 1:
        raise BadCell(f"could have the day or the month first in {text!r}; write it like 2027-01-31")
    if not days:
        raise BadCell(f"must be a date such as 2027-01-31, not {text!r}")
    return days.pop().isoformat()


def costs_in_breaks(text: str) -> list[str]:
    """As they are written, for what they show of the file's decimal mark."""
    return [step["cost"] for step in _steps(text) if step]


def breaks_in(text: str, number: Callable[[str], float | None]) -> Breaks:
    """The smallest quantity first."""
    if _A_TIME.fullmatch(text):
        raise BadCell(f"looks like a time, {text!r}; write it like '24 at 1.80'")
    breaks = []
    for step in _steps(text):
        units, cost = (number(step["units"]), number(step["cost"])) if step else (None, None)
        if units is None or cost is None or not units.is_integer():
            raise BadCell(f"must be quantities with their costs, such as '24: 1.80; 48: 1.65', not {text!r}")
        breaks.append({"from": int(units), "cost": cost})
    return tuple(sorted(breaks, key=lambda step: step["from"]))


def _steps(text: str) -> list[re.Match[str] | None]:
    parts = [part.strip() for part in _BETWEEN_BREAKS.split(text)]
    return [_BREAK.fullmatch(part) for part in parts if part]
