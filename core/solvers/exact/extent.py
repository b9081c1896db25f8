"""Which states each week needs, and whether there are few enough to count single units."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...basics import Floats, Ints
from ...model import Books, Problem, books_of
from ..sampling import SIZING, sample_paths
from ..simulation import play

EXACT_CELLS = 3_000_000
"""The most states, over all weeks, that are counted in single units."""

_CAP_TAIL = 1e-9  # the chance that a week's demand passes the cap on stock
_DROPPED_TAIL = 1e-13  # the chance left out at an end of a range, in single units
_LOT_TAIL = 1e-6  # the same, in lots

# What sets the size of a lot: the most levels, states and rows of units sold in a week's table.
_LEVELS = 140
_FIRST_LEVELS = 320
_WEEK_CELLS = 36_000
_SOLD_ROWS = 2000
_LARGE_MINIMUM = 0.25  # of the range of levels
_SKEWED = 0.7  # demand's spread, over its mean

# Two pilot rules, one lean and one full, show which states are reached.
_PILOT_PATHS = 2_000
_LEAN_QUANTILE = 0.3
_PADDING = 0.12  # of a pilot's range


class Span(NamedTuple):
    low: float
    high: float

    @property
    def width(self) -> float:
        return self.high - self.low


@dataclass(frozen=True)
class Extent:
    """One week's ranges, in units."""

    lot: float
    sold: Span
    stock: Span
    levels: Span
    demand: Span
    cap: int
    """No order may take the stock above this."""
    later_demand: tuple[Floats, Floats]
    """Units, and the chance that they cover all demand after this week."""

    @property
    def cells(self) -> float:
        """The size of the week's table by level and by sold + level, in single units."""
        return (self.sold.width + self.levels.width + 1) * (self.levels.width + 1)


def stock_cap(problem: Problem) -> int:
    """The highest weekly demand and one smallest order. More never helps a shop to survive."""
    return max(week.quantile(1 - _CAP_TAIL) for week in problem.demand) + problem.smallest_order - 1


def in_units(problem: Problem) -> list[Extent] | None:
    """Every state with a chance above 1e-13 under any rule, or None where those are too many."""
    books, cap = books_of(problem), stock_cap(problem)
    demand = [Span(week.quantile(0), week.quantile(1 - _DROPPED_TAIL)) for week in problem.demand]
    widest = max(cap if problem.stock < cap else 0, *(span.high for span in demand))
    if problem.weeks * widest**2 > EXACT_CELLS:
        return None
    chances = [
        np.diff(week.cdf(np.arange(-1, span.high + 1)))
        for week, span in zip(problem.demand, demand, strict=True)
    ]
    so_far = _running_totals(chances)
    later = _running_totals(chances[::-1])[::-1]
    extents, most_sold, most_stock = [], 0, problem.stock
    for week in range(problem.weeks):
        least_asked = int(np.searchsorted(so_far[week], _DROPPED_TAIL))
        most_asked = min(int(np.searchsorted(so_far[week], 1 - _DROPPED_TAIL)), len(so_far[week]) - 1)
        most_stock = min(most_stock, max(cap, problem.stock - least_asked))
        stock = Span(max(0, problem.stock - most_asked), most_stock)
        most_sold = min(most_sold, most_asked)
        # The richest row may be the shared one, so what it affords is taken before rows are merged.
        top = max(most_stock, min(cap, books.cash_after(week, most_sold, 0) // books.cost))
        sold = _worth_telling_apart(books, week, Span(0, most_sold), max(cap, problem.stock))
        covered = np.arange(-1.0, len(later[week + 1])), np.r_[0, later[week + 1]]
        extents.append(Extent(1, sold, stock, Span(stock.low, top), demand[week], cap, covered))
        most_sold += top
        most_stock = max(0, top - int(demand[week].low))
    cells = sum(extent.cells for extent in extents)
    return extents if cells <= EXACT_CELLS else None


def in_lots(problem: Problem) -> list[Extent]:
    """The states that sensible rules reach, with a lot for each week that keeps its table small.

    Levels start near the units that are sure to sell. Demand of 300,000 give or take 550 is then told
    apart as finely as demand of 30 give or take 7.
    """
    books = books_of(problem)
    paths = sample_paths(problem.demand, _PILOT_PATHS, 0, SIZING)
    demand = [Span(week.quantile(_LOT_TAIL), week.quantile(1 - _LOT_TAIL)) for week in problem.demand]
    caps = [int(span.high) + problem.smallest_order - 1 for span in demand]
    lean = [week.quantile(_LEAN_QUANTILE) for week in problem.demand]
    reached = zip(_pilot(problem, paths, lean), _pilot(problem, paths, caps), strict=True)
    extents = []
    for week, ((lean_sold, lean_stock), (full_sold, full_stock)) in enumerate(reached):
        sold = _worth_telling_apart(books, week, _padded(lean_sold, full_sold), max(*caps, problem.stock))
        stock = _padded(lean_stock, full_stock)
        minimum_binds = stock.high + problem.smallest_order > demand[week].low
        slack = (problem.smallest_order if minimum_binds else problem.pack) - 1
        cap = int(demand[week].high) + slack
        levels = Span(max(stock.low, demand[week].low - slack), max(stock.high, cap))
        later, counts = np.unique(paths[:, week + 1 :].sum(axis=1), return_counts=True)
        covered = np.r_[later[0] - 1.0, later], np.r_[0, np.cumsum(counts) / len(paths)]
        width = max(levels.width, stock.width, demand[week].width) + 1
        lot = _lot(problem, week, width, sold.width)
        extents.append(Extent(lot, sold, stock, levels, demand[week], cap, covered))
    return extents


def _lot(problem: Problem, week: int, width: float, sold_width: float) -> float:
    levels = _LEVELS if week else _FIRST_LEVELS
    demand = problem.demand[week]
    coarsest = max(width / levels, math.sqrt(width * sold_width / _WEEK_CELLS), sold_width / _SOLD_ROWS)
    # A large minimum makes cliffs, where a little less cash allows no order at all, and a skewed law spends
    # most of its levels on a thin tail. Both need a finer grid.
    large_minimum = problem.min_order > max(problem.pack, _LARGE_MINIMUM * width)
    skewed = demand.spread > _SKEWED * demand.mean
    lot = math.ceil(coarsest / 2 if large_minimum or skewed else coarsest)
    # A pack, or else the minimum, must be a whole number of lots, or the levels that it reaches would drift.
    step = problem.pack if problem.pack > lot else problem.smallest_order
    return step / round(step / lot) if step > lot else lot


def _worth_telling_apart(books: Books[int], week: int, sold: Span, most_stock: int) -> Span:
    """Below this span the shop has failed. At its top it can neither fail nor lack the cash to order."""
    if week == 0:
        return sold
    solvent = books.sold_to_reach(week, 0, 0)
    rich = max(books.sold_to_reach(later, 0, most_stock) for later in range(week, len(books.overhead) + 1))
    low = min(max(sold.low, solvent), sold.high)
    return Span(low, max(low, min(sold.high, rich)))


def _running_totals(chances: list[Floats]) -> list[Floats]:
    """The distribution function of demand over the first 0, 1, 2, ... weeks."""
    totals = [np.ones(1)]
    for week in chances:
        totals.append(np.convolve(totals[-1], week))
    return [np.minimum(np.cumsum(total), 1) for total in totals]


def _pilot(problem: Problem, paths: Ints, levels: list[int]) -> list[tuple[Ints, Ints]]:
    """Units sold and in stock on each path as each week starts, when stocking up to `levels`."""
    sold = np.zeros(len(paths), dtype=np.int64)
    starts = [(sold, sold + problem.stock)]
    for week in play(problem, lambda week, cash, stock: levels[week] - stock, paths.T[:-1]):
        sold = sold + week.sold
        kept = week.solvent if week.solvent.any() else slice(None)
        starts.append((sold[kept], week.stock[kept]))
    return starts


def _padded(first: Ints, second: Ints) -> Span:
    """A little past both pilots, since they hold only a few thousand paths."""
    low, high = int(min(first.min(), second.min())), int(max(first.max(), second.max()))
    pad = math.ceil(_PADDING * max(np.ptp(first), np.ptp(second)))
    return Span(max(0, low - pad), high + pad)
