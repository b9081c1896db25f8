"""What a forecast is made from."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from enum import IntEnum
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ..basics import WEEK, Flags, Floats, Ints

Kinds = NDArray[np.int8]
PeriodDays = NDArray[np.int32]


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
    FEAST = 5
    """Moved by a feast, whose part is taken out."""
    EVENT = 6
    """Moved by something in the owner's diary, such as a fair or a closure."""
    OFF_SEASON = 7
    """The line sells only in a season, and this was outside it. Only the owner says so."""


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
    period_days: PeriodDays
    """For a week that is a share of a report's total, the days that the report covers. 0 for one that was observed."""
    categories: Ints
    """(products): a number for each."""
    days: tuple[date, ...] = ()
    """The first day of each week by its own date, and then of the first to come. Empty if the sales have no dates."""
    country: str = ""

    @classmethod
    def of(
        cls,
        sales: Floats,
        sold_out: Flags | None = None,
        days: Sequence[date] | None = None,
        categories: Sequence[str] | None = None,
        country: str = "",
        spread: Mapping[int, int] | None = None,
    ) -> Self:
        """`days` may leave out the first week to come, if that follows the last. `spread` is that of `Sales`."""
        if sold_out is None:
            sold_out = np.zeros(sales.shape, dtype=bool)
        dated = tuple(days or ())
        if len(dated) == sales.shape[1] and dated:
            dated += (dated[-1] + WEEK,)
        names = [name.casefold() for name in categories or [""] * len(sales)]
        _, numbers = np.unique(names, return_inverse=True)
        period_days = np.zeros(sales.shape, dtype=np.int32)
        for week, days_covered in (spread or {}).items():
            period_days[:, week] = days_covered
        ruled = np.zeros(sales.shape, dtype=np.int8)
        return cls(sales, sold_out, ruled, period_days, numbers, dated, country)

    @property
    def is_share(self) -> Flags:
        return self.period_days > 0

    def part(self, rows: slice) -> "Observed":
        own = (self.sales[rows], self.sold_out[rows], self.ruled[rows], self.period_days[rows])
        return Observed(*own, self.categories[rows], self.days, self.country)

    def stretches(self, first: int, last: int) -> Iterator[tuple[int, date, int]]:
        """The runs of weeks from `first` to before `last` whose dates follow on: the first, its day, and the end."""
        breaks = [week for week in range(1, len(self.days)) if self.days[week] - self.days[week - 1] != WEEK]
        for start, end in pairwise([first, *breaks, last]):
            known = max(start, 0)
            yield start, self.days[known] + (start - known) * WEEK, end
