"""The Bellman step, and the loop that runs it from the last week to the first.

With S units sold so far and I in stock, cash is known, so (S, I) is an exact state. For a shop with no
stock-out yet, ordering up to level Y is worth

    W(S, Y) = sum over d <= Y of P(d) V'(S + d, Y - d)  +  P(d > Y) U'(S + Y)
    V(S, I) = the best W(S, Y) among the levels Y >= I that the cash and the supplier allow

where V' is next week's value and U' its value after a stock-out. The value is
survival + service_weight * service. A week that closes below zero has no survival ahead of it, and is
served only if its stock covers all later demand.

Tables have the shape (layer, stock or level, sold). The first layer is the value. The other two are the
survival and service of following the chosen levels in every week, after a stock-out too.

`solve` is the loop, `_bellman_step` is V, and `_worth_of_levels` is W. grid.py lays out each week's states:
one for every unit, or in a large problem one for every lot of several units.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...basics import Floats, Ints, Numbers
from ...model import Problem
from ..cache import remembered
from .best_level import TIE, best_levels
from .grid import Axis, Grid, Week, diagonals, grid_of

_LAYERS = 3
VALUE, SURVIVAL, SERVICE = range(_LAYERS)

_STOCK_AXIS, _SOLD_AXIS = -2, -1

_ANYWHERE = Axis(0, 1, 1)
_UNDER_FLOOR = 2.0  # the cost of a unit, which is more than survival can repay
_FIRST_ORDERS_A_LOT = 4


@dataclass(frozen=True)
class Aim:
    """What to maximise beside survival. With every weight at zero, this is Archibald's baseline."""

    service_weight: float = 0.0
    """On the chance of no stock-out in any week."""
    lean: float = 0.0
    """On each unit sold, and against each unit carried over."""
    weekly_weight: float = 0.0
    """On each solvent week's own chance of no stock-out, counted up to `weekly_goal`."""
    weekly_goal: float = 1.0
    floors: tuple[int, ...] = ()
    """For each week, a level to stock up to at least, as far as the cash allows: (32) and (33)."""

    def reward(self, week: Week) -> Floats:
        """(levels,): what a level earns in its own week."""
        return self.lean * week.leanness + self.weekly_weight * np.minimum(week.enough, self.weekly_goal)

    def shortfall(self, week: int, levels: Ints) -> Floats:
        """What each level is charged for lying under the week's floor."""
        return _UNDER_FLOOR * np.maximum(0, self.floors[week] - levels)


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
    """(layer, stock, sold): V'."""
    stock: Axis
    sold: Axis
    empty_shelf: Floats
    """(sold,): the value with no stock."""
    after_stockout: Floats
    """(layer, sold): U'."""


@remembered
def solve(problem: Problem, aim: Aim, force_lots: bool = False) -> Solve:
    """The best level in every state of every week, and the worth of each first order."""
    grid = grid_of(problem, force_lots)
    # After a stock-out service no longer counts, so one solve with no weight on it serves every weight.
    unweighted = solve(problem, Aim(lean=aim.lean), force_lots) if aim.service_weight else None

    ahead = _after_the_last_week(aim)
    choices: list[Numbers] = []
    empty_shelf = [ahead.empty_shelf]
    for week in reversed(grid.weeks[1:]):
        values, choice = _bellman_step(grid, week, ahead, aim)
        ahead = _seen_from_the_week_before(week, values, unweighted)
        choices.insert(0, choice)
        empty_shelf.insert(0, ahead.empty_shelf)

    orders = _first_orders(grid)
    figures = _worth_of_first_orders(grid, orders, ahead, aim)
    return Solve(aim, orders, figures, tuple(choices), tuple(empty_shelf))


def _bellman_step(grid: Grid, week: Week, ahead: _Ahead, aim: Aim) -> tuple[Floats, Numbers]:
    """V from V': value every level, then give each state the best one that it can reach."""
    worth = _worth_of_levels(grid, week, ahead, aim)
    if not grid.exact:
        _offer_all_the_cash(grid, week, ahead, worth)

    merit = worth[VALUE]
    if aim.floors:
        merit = merit - aim.shortfall(week.index, week.levels.units)[:, None]
    choice = best_levels(grid, week, merit)

    # values[layer, stock, sold] = worth[layer, choice[stock, sold], sold]
    chosen_cells = choice * np.intp(week.sold.size) + np.arange(week.sold.size)
    values = worth.reshape(_LAYERS, -1).take(chosen_cells, axis=1)
    return values, choice.astype(np.min_scalar_type(week.levels.size))


def _worth_of_levels(grid: Grid, week: Week, ahead: _Ahead, aim: Aim) -> Floats:
    """(layer, levels, sold): W, which is demand met, plus demand not met, plus the week's own reward."""
    demand_met = _worth_if_demand_is_met(grid, week, ahead, aim)
    sold_out = _worth_if_sold_out(grid, week, ahead, week.supplied.units)
    chance_of_stockout = 1 - week.enough[:, None]

    # Selling out brings the units sold to S + Y, so each level reads the same row, shifted along by one.
    worth = sliding_window_view(sold_out, week.sold.size, _SOLD_AXIS) * chance_of_stockout
    worth += demand_met
    worth[VALUE] += aim.reward(week)[:, None]
    return np.ascontiguousarray(worth)


def _worth_if_demand_is_met(grid: Grid, week: Week, ahead: _Ahead, aim: Aim) -> Floats:
    """(layer, levels, sold): the sum over d <= Y of P(d) V'(S + d, Y - d)."""
    left, sold = week.left.units, week.sold_after.units
    # A failed shop does not survive, and is served only if what is left covers all later demand.
    if_failed = np.outer([aim.service_weight, 0, 1], week.coasts)[..., None]
    # V' where the week closes solvent, and `if_failed` elsewhere. The large table is changed in place.
    gain_if_solvent = ahead.sold.read(ahead.stock.read(ahead.values, left, _STOCK_AXIS), sold, _SOLD_AXIS)
    gain_if_solvent -= if_failed
    gain_if_solvent *= grid.solvent(week, left, sold)

    # Indexed by sold + stock, which demand does not change, the expectation is one matrix product.
    shift = week.sold_after.first + week.left.first - week.supplied.first
    padding = max(0, -shift)
    width = padding + max(week.supplied.size, shift + week.left.size + week.sold_after.size)
    by_supply = np.zeros((_LAYERS, week.left.size, width))
    np.add(gain_if_solvent, if_failed, out=diagonals(by_supply, padding + shift, week.sold_after.size))
    expected = week.leaves @ by_supply[..., padding : padding + week.supplied.size]
    return diagonals(expected, 0, week.sold.size)


def _worth_if_sold_out(grid: Grid, week: Week, ahead: _Ahead, sold: Ints) -> Floats:
    """(layer, sold): U', or nothing where the week closes below zero."""
    no_stock = np.zeros(1, dtype=np.int64)
    solvent = grid.solvent(week, no_stock, sold)
    return np.asarray(ahead.sold.read(ahead.after_stockout, sold, _SOLD_AXIS) * solvent)


def _after_the_last_week(aim: Aim) -> _Ahead:
    """A shop that gets here solvent has survived, whatever its stock and sales."""
    served = np.array([1.0 + aim.service_weight, 1, 1]).reshape(_LAYERS, 1, 1)
    not_served = np.array([1.0, 1, 0]).reshape(_LAYERS, 1)
    return _Ahead(served, _ANYWHERE, _ANYWHERE, empty_shelf=np.ones(1), after_stockout=not_served)


def _seen_from_the_week_before(week: Week, values: Floats, unweighted: Solve | None) -> _Ahead:
    """A stock-out leaves an empty shelf, and no service to be had."""
    empty_shelf = values[VALUE, 0].copy()
    value = unweighted.empty_shelf[week.index - 1] if unweighted else empty_shelf
    after_stockout = np.stack([value, values[SURVIVAL, 0], np.zeros_like(value)])
    return _Ahead(values, week.stock, week.sold, empty_shelf, after_stockout)


def _offer_all_the_cash(grid: Grid, week: Week, ahead: _Ahead, worth: Floats) -> None:
    """In lots the cash runs out between two levels. The upper one then stands for spending it all."""
    rows = np.arange(week.sold.size)
    upper = week.top_level.astype(np.intp)
    affordable = np.maximum(week.limit, week.stock.units[0])
    too_dear = week.levels.units[upper] > affordable
    all_spent = _worth_between(grid, week, ahead, worth, affordable, rows)
    worth[:, upper[too_dear], rows[too_dear]] = all_spent[:, too_dear]


def _worth_between(grid: Grid, week: Week, ahead: _Ahead, worth: Floats, level: Ints, row: Ints) -> Floats:
    """(layer, n): `worth` at levels in single units. Below its lowest, a stock-out is sure."""
    place = week.levels.place(level)
    lower = worth[:, np.floor(place).astype(np.intp), row]
    upper = worth[:, np.ceil(place).astype(np.intp), row]
    between = lower + (upper - lower) * (place % 1)
    sold_out = _worth_if_sold_out(grid, week, ahead, week.sold.units[row] + level)
    return np.where(level < week.levels.units[0], sold_out, between)


def _first_orders(grid: Grid) -> Ints:
    books, week = grid.books, grid.weeks[0]
    most = int(books.allowed(week.limit[0] - books.stock, books.cash))
    step = books.pack * math.ceil(week.lot / books.pack / _FIRST_ORDERS_A_LOT)
    least = max(0, int(week.levels.units[0]) - books.stock)
    return np.unique(books.allowed(np.r_[np.arange(least, most, step), most], books.cash))


def _worth_of_first_orders(grid: Grid, orders: Ints, ahead: _Ahead, aim: Aim) -> Floats:
    """(layer, orders). The first week has one state, so every order's figures are kept."""
    week, levels = grid.weeks[0], grid.books.stock + orders
    worth = _worth_of_levels(grid, week, ahead, aim)
    figures = _worth_between(grid, week, ahead, worth, levels, row=np.zeros_like(orders))
    figures[SURVIVAL:] = np.clip(figures[SURVIVAL:], 0, 1)
    if aim.floors:
        figures[VALUE] -= aim.shortfall(0, levels)
    return figures
