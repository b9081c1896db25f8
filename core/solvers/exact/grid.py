"""Each week's states and chances, laid out for the Bellman step."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import as_strided

from ...basics import Floats, Ints, Numbers
from ...model import Books, Demand, Problem, books_of
from ..cache import remembered
from .extent import Extent, Span, in_lots, in_units

_ROUNDING = 1e-9


class Axis(NamedTuple):
    """Evenly spaced amounts: `size` of them, from `first` lots upwards."""

    first: int
    size: int
    lot: float

    @classmethod
    def over(cls, span: Span, lot: float) -> "Axis":
        first = math.floor(span.low / lot)
        return cls(first, math.ceil(span.high / lot) - first + 1, lot)

    @property
    def last(self) -> int:
        return self.first + self.size - 1

    @property
    def units(self) -> Ints:
        return np.asarray(np.rint(np.arange(self.first, self.last + 1) * self.lot), dtype=np.int64)

    def place(self, units: Numbers) -> Floats:
        """Where `units` fall, as a fractional index. Amounts off either end take that end."""
        return np.asarray(np.clip(units / self.lot - self.first, 0, self.size - 1), dtype=float)

    def read(self, table: Floats, units: Ints, axis: int) -> Floats:
        """`table`, which is laid out on this axis, at `units`."""
        place = self.place(units)
        below = place.astype(np.intp)
        found = table.take(below, axis)
        part = place - below
        if part.any():
            above = table.take(np.minimum(below + 1, self.size - 1), axis)
            above -= found
            above *= part if axis == -1 else part[:, None]
            found += above
        return found


@dataclass(frozen=True)
class Week:
    """A week opens on (stock, sold), chooses a level, and closes on (left, sold_after)."""

    index: int
    stock: Axis
    sold: Axis
    levels: Axis
    left: Axis
    sold_after: Axis
    limit: Ints
    """(sold,): the highest level that the cash and the cap allow."""
    leaves: Floats
    """(levels, left): the chance that a level meets all demand and leaves so many."""
    enough: Floats
    """(levels,): the chance of no stock-out."""
    leanness: Floats
    """(levels,): expected units sold less units carried over."""
    coasts: Floats
    """(left,): the chance that the stock alone serves all later weeks."""
    typical_demand: int

    @property
    def lot(self) -> float:
        return self.levels.lot

    @property
    def top_level(self) -> Floats:
        """(sold,): the index of the first level at or above `limit`."""
        return np.ceil(self.levels.place(self.limit) - _ROUNDING)

    @property
    def supplied(self) -> Axis:
        """Sold plus level. Demand leaves this sum unchanged."""
        return Axis(self.sold.first + self.levels.first, self.sold.size + self.levels.size - 1, self.lot)


@dataclass(frozen=True)
class Grid:
    books: Books[int]
    weeks: tuple[Week, ...]
    exact: bool

    @property
    def lot(self) -> int:
        return math.ceil(max(week.lot for week in self.weeks))

    def solvent(self, week: Week, stock: Ints, sold: Ints) -> Numbers:
        """(stock, sold): whether the week closes with cash. In lots, the share of the lot that does."""
        per_sale = self.books.price - self.books.cost
        if week.lot == 1:
            return np.asarray(sold >= self.books.sold_to_reach(week.index + 1, 0, stock)[:, None])
        # The share rises from 0 to 1 over one lot's takings, and is a half where the cash is zero.
        lot_takings = self.books.price * week.lot
        with_no_sales = self.books.cash_after(week.index + 1, 0, stock) / lot_takings + 0.5
        return np.asarray(np.clip(with_no_sales[:, None] + sold * (per_sale / lot_takings), 0, 1))


@remembered
def grid_of(problem: Problem, force_lots: bool = False) -> Grid:
    books = books_of(problem)
    units = None if force_lots else in_units(problem)
    extents = units or in_lots(problem)
    weeks = (_week(books, index, extent, problem.demand[index]) for index, extent in enumerate(extents))
    return Grid(books, tuple(weeks), exact=units is not None)


def diagonals(table: Floats, start: int, size: int) -> Floats:
    """A view in which `view[..., i, k]` is `table[..., i, start + i + k]`."""
    if start < 0 or start + table.shape[-2] - 1 + size > table.shape[-1]:
        raise IndexError("the diagonals run off the table")
    *outer, down, across = table.strides
    return as_strided(table[..., start:], (*table.shape[:-1], size), (*outer, down + across, across))


def _week(books: Books[int], index: int, extent: Extent, demand: Demand) -> Week:
    lot = extent.lot
    sold, levels = Axis.over(extent.sold, lot), Axis.over(extent.levels, lot)
    asked = Axis.over(extent.demand, lot)
    asked = Axis(asked.first, max(1, min(asked.last, levels.last) - asked.first + 1), lot)
    least_left = max(0, levels.first - asked.last)
    left = Axis(least_left, max(0, levels.last - asked.first) - least_left + 1, lot)

    # Demand is rounded to the nearest lot, but whether a level suffices comes from the true law.
    up_to = np.r_[0, demand.cdf((np.arange(asked.first, asked.last) + 0.5) * lot - 0.5), 1]
    lots_sold = np.arange(levels.first, levels.last + 1)[:, None] - np.arange(left.first, left.last + 2)
    leaves_at_least = up_to.take(lots_sold - asked.first + 1, mode="clip")
    leaves_at_least = np.minimum(leaves_at_least, demand.cdf(levels.units)[:, None])
    leaves = -np.diff(leaves_at_least)
    return Week(
        index=index,
        stock=Axis.over(extent.stock, lot),
        sold=sold,
        levels=levels,
        left=left,
        sold_after=Axis(sold.first + asked.first, sold.size + asked.size - 1, lot),
        limit=np.minimum(books.cash_after(index, sold.units, 0) // books.cost, extent.cap),
        leaves=leaves,
        enough=leaves_at_least[:, 0].copy(),
        leanness=levels.units - levels.units[0] - 2 * (leaves @ left.units),
        coasts=np.interp(left.units, *extent.later_demand),
        typical_demand=demand.quantile(0.5),
    )
