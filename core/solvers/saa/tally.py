"""What each first order does on each sampled path, worked out without a solver.

With the path known, buying just each week's shortfall gives the highest cash in every week. One other
plan can matter: buy all remaining demand while solvent, fail, and serve from stock. So a path is a few
intervals of first orders, and counting paths for every order is a sweep over the intervals' ends. Packs
and minimums bind the first order alone.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...basics import Flags, Ints
from ...limits import MAX_UNITS
from ...model import Books

_ENDLESS = 2**60
_ROUNDING = 1e-9


class _Interval(NamedTuple):
    """For each path, the lowest and the highest level that the first order may bring the stock to."""

    low: Ints
    high: Ints


class _Ends(NamedTuple):
    """The first orders at which paths come into an interval, and those at which they drop out. Both rise."""

    opens: Ints
    shuts: Ints

    def paths_within(self, orders: Ints) -> Ints:
        return np.searchsorted(self.opens, orders, "right") - np.searchsorted(self.shuts, orders, "right")


@dataclass(frozen=True)
class Tally:
    """Runs of first orders, from `first` to `last`, within which every path fares the same."""

    books: Books[int]
    paths: int
    first: Ints
    last: Ints
    survive: Ints
    servable: Ints
    torn: Ints
    """Paths that can survive or be served, but not both."""

    def survivors(self, served: int) -> Ints:
        """For each run, the most paths that survive when `served` are served; -1 if they cannot be."""
        given_up = np.maximum(0, served - (self.servable - self.torn))
        return np.where(self.servable >= served, self.survive - given_up, -1)

    def nearest(self, runs: Flags, level: int) -> tuple[int, int]:
        """Of `runs`, the one with the order nearest to stocking up to `level`, and that order."""
        wanted, pack = level - self.books.stock, self.books.pack
        orders = np.clip((wanted + pack // 2) // pack * pack, self.first, self.last)
        run = int(np.argmin(np.where(runs, np.abs(orders - wanted), _ENDLESS)))
        return run, int(orders[run])


def paths_to_serve(paths: int, service: float) -> int:
    """Constraint (28)."""
    return paths - math.floor(paths * (1 - service) + _ROUNDING)


def tally(books: Books[int], paths: Ints) -> Tally:
    """`paths` is (paths, weeks)."""
    asked = np.cumsum(paths.T, axis=0)  # (weeks, paths): the demand up to each week's end
    survive = _survives(books, paths, asked)
    by_ordering, pays_its_way = _served_by_ordering(books, asked)
    from_stock = _Interval(asked[-1], np.full(len(paths), _ENDLESS))
    torn = _Interval(
        low=np.maximum(survive.low, by_ordering.low),
        high=np.where(pays_its_way, -1, np.minimum(survive.high, by_ordering.high)),
    )
    ends = [_sorted_ends(interval, books.stock) for interval in (survive, by_ordering, from_stock, torn)]
    first, last = _runs(books, ends)
    surviving, served_by_ordering, served_from_stock, torn_paths = (end.paths_within(first) for end in ends)
    return Tally(
        books, len(paths), first, last, surviving, served_by_ordering + served_from_stock, torn_paths
    )


def _runs(books: Books[int], ends: list[_Ends]) -> tuple[Ints, Ints]:
    """Each run's first and last order. A run starts wherever a path's fate turns; ordering nothing is one."""
    most = int(books.allowed(MAX_UNITS, books.cash))
    turns = np.concatenate([*(side for pair in ends for side in pair), [0, 1]])
    in_whole_packs = -(-turns // books.pack) * books.pack
    starts = np.where(turns > 0, np.maximum(in_whole_packs, books.smallest_order), 0)
    first = np.unique(starts[starts <= most])
    last = np.append(first[1:] - books.pack, most)
    last[0] = 0
    return first, last


def _survives(books: Books[int], paths: Ints, asked: Ints) -> _Interval:
    """Too little starves the sales that pay later bills. Too much leaves the cash on the shelf."""
    weeks = len(asked)
    # From the last week back: the least that must be sold by the end of each week, and so in the first.
    must_sell = np.full(len(paths), books.sold_to_reach(weeks, 0, 0))
    for week in range(weeks - 1, 0, -1):
        to_afford = books.sold_to_reach(week, 0, 0)
        # The cash from those sales must also buy the rest of what is to be sold. Rounded up.
        to_restock = -((books.cash_after(week, 0, 0) - books.cost * must_sell) // books.price)
        must_sell = np.maximum(np.maximum(must_sell - paths[:, week], to_restock), to_afford)

    # Each unit that is still unsold when a week ends has taken its cost from that week's cash.
    highest = np.where(must_sell <= paths[:, 0], _ENDLESS, -1)
    for week, sold in enumerate(asked, start=1):
        lost_on_each = books.cost - (books.salvage if week == weeks else 0)
        if lost_on_each:
            spare_units = np.maximum(0, books.cash_after(week, sold, 0) // lost_on_each)
            highest = np.minimum(highest, sold + spare_units)
    return _Interval(must_sell, highest)


def _served_by_ordering(books: Books[int], asked: Ints) -> tuple[_Interval, Flags]:
    """Levels that stay solvent until all remaining demand can be bought; and whether no rush is needed."""
    highest = asked[-1] - 1
    bought_out = np.zeros(asked.shape[1], dtype=bool)
    pays_its_way = ~bought_out
    for week in range(1, len(asked)):
        # The most units, sold and in stock together, that the cash pays for as this week starts.
        affordable = asked[week - 1] + books.cash_after(week, asked[week - 1], 0) // books.cost
        pays_its_way &= affordable >= asked[week]
        bought_out |= pays_its_way & (affordable >= asked[-1])
        highest = np.where(bought_out, highest, np.minimum(highest, affordable))
    return _Interval(asked[0], np.where(bought_out, highest, -1)), pays_its_way


def _sorted_ends(interval: _Interval, stock: int) -> _Ends:
    low, high = interval
    real = low <= high
    return _Ends(np.sort(low[real] - stock), np.sort(high[real] - stock + 1))
