"""The Bellman step, and the loop that runs it from the last week to the first.

With S units sold so far and I in stock, cash is known, so (S, I) is an exact state. For a shop with no
stock-out yet, ordering up to level Y is worth

    W(S, Y) = sum over d <= Y of P(d) V'(S + d, Y - d)  +  P(d > Y) U'(S + Y)

where V' is next week's value and U' its value after a stock-out. V(S, I) is the best W among the levels
that the cash and the supplier allow. The value is survival + price * service.

Tables have the shape (layer, stock or level, sold). The first layer is the value. The other two are the
survival and service of following the chosen levels in every week, after a stock-out too.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...model import Floats, Ints, Numbers, Problem
from ..cache import remembered
from .grid import Axis, Grid, Week, diagonals, grid_of

VALUE, SURVIVAL, SERVICE = range(3)
TIE = 1e-12
"""Values closer than this are equal, and the smaller order wins."""

_ANYWHERE = Axis(0, 1, 1)


@dataclass(frozen=True)
class Aim:
    """What to maximise beside survival. With every weight at zero, this is Archibald's baseline."""

    price: float = 0.0
    """On the chance of no stock-out in any week."""
    lean: float = 0.0
    """On each unit sold, and against each unit carried over."""
    weekly_price: float = 0.0
    """On each solvent week's own chance of no stock-out, counted up to `weekly_goal`."""
    weekly_goal: float = 1.0
    floors: tuple[int, ...] = ()
    """For each week, a level to stock up to at least, as far as the cash allows: (32) and (33)."""

    def shortfall(self, week: int, levels: Ints) -> Floats:
        """A unit under the floor costs more than survival can repay."""
        return 2.0 * np.maximum(0, self.floors[week] - levels)


@dataclass(frozen=True)
class Solve:
    aim: Aim
    orders: Ints
    """The first orders that were weighed, rising."""
    figures: Floats
    """(layer, orders): each first order, followed by the best levels in later weeks."""
    choices: tuple[Numbers, ...]
    """For each week after the first, (stock, sold): the index of the best level."""
    empty_shelf: tuple[Floats, ...]
    """For each week, (sold,): the value of closing it solvent and with no stock."""

    @property
    def best(self) -> int:
        values = self.figures[VALUE]
        return int(np.argmax(values >= values.max() - TIE))


@dataclass(frozen=True)
class _Ahead:
    """What it is worth to close a week solvent."""

    values: Floats
    stock: Axis
    sold: Axis
    after_stockout: Floats


@remembered
def solve(problem: Problem, aim: Aim, force_lots: bool = False) -> Solve:
    grid = grid_of(problem, force_lots)
    # After a stock-out the price no longer counts, so one solve at no price serves every price.
    unpriced = solve(problem, Aim(lean=aim.lean), force_lots).empty_shelf if aim.price else None
    values, stock, sold = np.array([1.0 + aim.price, 1, 1]).reshape(3, 1, 1), _ANYWHERE, _ANYWHERE
    choices, empty_shelf = [], []
    for week in reversed(grid.weeks):
        empty_shelf.append(values[VALUE, 0].copy() if week.index + 1 < len(grid.weeks) else np.ones(1))
        lost = unpriced[week.index] if unpriced else empty_shelf[-1]
        ahead = _Ahead(values, stock, sold, np.stack([lost, values[SURVIVAL, 0], np.zeros_like(lost)]))
        worth = _worth_of_levels(grid, week, ahead, aim)
        if week.index > 0:
            if not grid.exact:
                _offer_all_the_cash(grid, week, ahead, worth)
            merit = worth[VALUE]
            if aim.floors:
                merit = merit - aim.shortfall(week.index, week.levels.units)[:, None]
            choice = _best_levels(grid, week, merit)
            cells = choice * np.intp(week.sold.size) + np.arange(week.sold.size)
            values, stock, sold = worth.reshape(3, -1).take(cells, axis=1), week.stock, week.sold
            choices.append(choice.astype(np.min_scalar_type(week.levels.size)))
    orders = _first_orders(grid)
    figures = _worth_between(grid, week, ahead, worth, problem.stock + orders, np.zeros_like(orders))
    figures[SURVIVAL:] = np.clip(figures[SURVIVAL:], 0, 1)
    if aim.floors:
        figures[VALUE] -= aim.shortfall(0, problem.stock + orders)
    return Solve(aim, orders, figures, tuple(choices[::-1]), tuple(empty_shelf[::-1]))


def _worth_of_levels(grid: Grid, week: Week, ahead: _Ahead, aim: Aim) -> Floats:
    """(layer, levels, sold): W above."""
    left, sold = week.left.units, week.sold_after.units
    failed = np.outer([aim.price, 0, 1], week.coasts)[..., None]
    closing = ahead.sold.read(ahead.stock.read(ahead.values, left, -2), sold, -1)
    closing -= failed
    closing *= grid.solvent(week, left, sold)

    # Indexed by sold + stock, which demand does not change, the expectation is one matrix product.
    shift = week.sold_after.first + week.left.first - week.supplied.first
    before = max(0, -shift)
    width = before + max(week.supplied.size, shift + week.left.size + week.sold_after.size)
    by_supply = np.zeros((3, week.left.size, width))
    np.add(closing, failed, out=diagonals(by_supply, before + shift, week.sold_after.size))
    expected = week.leaves @ by_supply[..., before : before + week.supplied.size]

    sold_out = _sold_out(grid, week, ahead, week.supplied.units)
    worth = np.lib.stride_tricks.sliding_window_view(sold_out, week.sold.size, -1) * (
        1 - week.enough[:, None]
    )
    worth += diagonals(expected, 0, week.sold.size)
    reward = aim.lean * week.leanness + aim.weekly_price * np.minimum(week.enough, aim.weekly_goal)
    worth[VALUE] += reward[:, None]
    return np.ascontiguousarray(worth)


def _sold_out(grid: Grid, week: Week, ahead: _Ahead, sold: Ints) -> Floats:
    """(layer, sold): U' above."""
    solvent = grid.solvent(week, np.zeros(1, dtype=np.int64), sold)
    return np.asarray(ahead.sold.read(ahead.after_stockout, sold, -1) * solvent)


def _best_levels(grid: Grid, week: Week, worth: Floats) -> Numbers:
    """(stock, sold): the best level, by a running maximum from the top down in steps of a pack."""
    books, levels = grid.books, week.levels
    step = min(max(1, round(books.pack / week.lot)), levels.size)
    size = (levels.size // step + 2) * step  # whole packs, and spare rows that stand for "none"
    offers = np.full((size, week.sold.size), -np.inf)
    reach = np.ceil(levels.place(week.limit) - 1e-9)
    reach[week.limit < (levels.units[0] if grid.exact else 0)] = -1
    np.copyto(offers[: levels.size], worth, where=np.arange(levels.size)[:, None] <= reach)
    falling = offers.reshape(-1, step, week.sold.size)[::-1]
    best = np.maximum.accumulate(falling)
    index = np.arange(size, dtype=np.int16).reshape(-1, step, 1)[::-1]
    where = np.minimum.accumulate(np.where(falling >= best - TIE, index, np.int16(size)))
    best, where = best[::-1].reshape(size, -1), where[::-1].reshape(size, -1)

    stock = np.arange(week.stock.first, week.stock.last + 1) - levels.first
    least = stock + max(1, round(books.smallest_order / week.lot))
    least = np.where(least < 0, least % step, np.minimum(least, size - 1))
    unchanged = np.clip(stock, 0, levels.size - 1)
    waits = worth[unchanged] >= best[least] - TIE
    if not grid.exact and books.smallest_order > week.lot:  # the top lot may promise a little too much
        waits |= week.limit < week.stock.units[:, None] + books.smallest_order
    return np.where(waits, unchanged.astype(np.int16)[:, None], where[least])


def _offer_all_the_cash(grid: Grid, week: Week, ahead: _Ahead, worth: Floats) -> None:
    """In lots the cash runs out between two levels. The upper one then stands for spending it all."""
    rows = np.arange(week.sold.size)
    upper = np.ceil(week.levels.place(week.limit) - 1e-9).astype(np.intp)
    held = np.maximum(week.limit, week.stock.units[0])
    short = week.levels.units[upper] > held
    worth[:, upper[short], rows[short]] = _worth_between(grid, week, ahead, worth, held, rows)[:, short]


def _worth_between(grid: Grid, week: Week, ahead: _Ahead, worth: Floats, level: Ints, row: Ints) -> Floats:
    """(layer, n): `worth` at levels in single units. Below its lowest, a stock-out is sure."""
    place = week.levels.place(level)
    lower, upper = (
        worth[:, np.floor(place).astype(np.intp), row],
        worth[:, np.ceil(place).astype(np.intp), row],
    )
    sold_out = _sold_out(grid, week, ahead, week.sold.units[row] + level)
    return np.where(level < week.levels.units[0], sold_out, lower + (upper - lower) * (place % 1))


def _first_orders(grid: Grid) -> Ints:
    books, week = grid.books, grid.weeks[0]
    most = int(books.allowed(week.limit[0] - books.stock, books.cash))
    step = books.pack * math.ceil(week.lot / books.pack / 4)
    least = max(0, int(week.levels.units[0]) - books.stock)
    return np.unique(books.allowed(np.r_[np.arange(least, most, step), most], books.cash))
