"""What a forecast is made from."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from enum import IntEnum
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..model import Flags, Floats

_FESTIVE_FROM = (11, 20)
"""Weeks that start from this month and day to the year's end hold Black Friday, Christmas and New Year."""

Kinds = NDArray[np.int8]


class WeekKind(IntEnum):
    """How a week's sales are taken."""

    UNMARKED = 0
    ORDINARY = 1
    """Counted in full, however unusual. Only the owner says so."""
    ONE_OFF = 2
    YEARLY = 3
    """Left out of the level, and expected again in the same week of each year."""
    EMPTY = 4
    """Nothing sold where something always does: the shop was shut, or the product was off sale."""


COUNTED = (WeekKind.UNMARKED, WeekKind.ORDINARY)
"""The kinds of week that make the level. The others are set aside."""


@dataclass(frozen=True, eq=False)
class Observed:
    """Arrays are (products, weeks)."""

    sales: Floats
    """NaN is a week that is not known."""
    sold_out: Flags
    ruled: Kinds
    """What the owner says of a week."""
    festive: Flags
    """(weeks)"""

    @classmethod
    def of(cls, sales: Floats, sold_out: Flags | None = None, days: Sequence[date] | None = None) -> Self:
        """`days` has the first day of each week, where the sales are dated."""
        if sold_out is None:
            sold_out = np.zeros(sales.shape, dtype=bool)
        festive = np.zeros(sales.shape[1], dtype=bool)
        if days:
            festive[:] = [(day.month, day.day) >= _FESTIVE_FROM for day in days]
        return cls(sales, sold_out, np.zeros(sales.shape, dtype=np.int8), festive)

    def part(self, rows: slice = slice(None), weeks: slice = slice(None)) -> "Observed":
        return Observed(
            self.sales[rows, weeks], self.sold_out[rows, weeks], self.ruled[rows, weeks], self.festive[weeks]
        )
