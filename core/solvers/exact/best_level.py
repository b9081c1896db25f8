"""The maximum in the Bellman step: the best level to stock up to, in every state at once.

A shop with I in stock may wait, or order up to I + m, I + m + pack, ... as far as its cash goes, where m is
the smallest order. With B(Y) the best worth among Y, Y + pack, ... that the cash covers,

    B(Y) = max(W(Y), B(Y + pack))        V(I) = max(W(I), B(I + m))

so one running maximum from the top down serves every stock.
"""

import numpy as np

from ...basics import Floats, Numbers
from .grid import Grid, Week

TIE = 1e-12
"""Values closer than this are equal, and the smaller order wins."""


def best_levels(grid: Grid, week: Week, worth: Floats) -> Numbers:
    """(stock, sold): the index of the best level, given `worth` by (levels, sold). All counts are in lots."""
    books, levels = grid.books, week.levels
    pack = min(max(1, round(books.pack / week.lot)), levels.size)
    smallest_order = max(1, round(books.smallest_order / week.lot))
    offers = _affordable(grid, week, worth, pack)
    best_worth, best_level = _running_maximum(offers, pack)

    stock = np.arange(week.stock.first, week.stock.last + 1) - levels.first
    least = stock + smallest_order
    least = np.where(least < 0, least % pack, np.minimum(least, len(offers) - 1))
    unchanged = np.clip(stock, 0, levels.size - 1)
    waits = worth[unchanged] >= best_worth[least] - TIE
    if not grid.exact and books.smallest_order > week.lot:  # the top lot may promise a little too much
        waits |= week.limit < week.stock.units[:, None] + books.smallest_order
    return np.where(waits, unchanged.astype(np.int16)[:, None], best_level[least])


def _affordable(grid: Grid, week: Week, worth: Floats, pack: int) -> Floats:
    """`worth`, with minus infinity at the levels that the cash does not cover."""
    levels = week.levels
    rows = (levels.size // pack + 2) * pack  # whole packs, and spare rows that stand for "none"
    lowest = levels.units[0] if grid.exact else 0
    top_level = np.where(week.limit < lowest, -1, week.top_level)
    offers = np.full((rows, week.sold.size), -np.inf)
    np.copyto(offers[: levels.size], worth, where=np.arange(levels.size)[:, None] <= top_level)
    return offers


def _running_maximum(offers: Floats, pack: int) -> tuple[Floats, Numbers]:
    """B for each level, and the lowest level that gives it."""
    rows, columns = offers.shape
    from_the_top = offers.reshape(-1, pack, columns)[::-1]
    level = np.arange(rows, dtype=np.int16).reshape(-1, pack, 1)[::-1]
    best_worth = np.maximum.accumulate(from_the_top)
    is_best = from_the_top >= best_worth - TIE
    best_level = np.minimum.accumulate(np.where(is_best, level, np.int16(rows)))
    return best_worth[::-1].reshape(rows, -1), best_level[::-1].reshape(rows, -1)
