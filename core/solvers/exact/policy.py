"""A solve's choices as a rule that can be followed, unit by unit."""

from dataclasses import dataclass, replace

import numpy as np

from ...basics import Floats, Ints, Numbers
from ...model import Books
from .bellman import Solve
from .grid import Axis, Grid, diagonals


@dataclass(frozen=True)
class _Table:
    stock: Axis
    sold: Axis
    levels: Axis
    choice: Numbers
    typical_demand: int


@dataclass(frozen=True, eq=False)
class Plan:
    """A `Rule`: call it with the week (from 0), the bank balance and the stock to get the order."""

    books: Books[int]
    first_order: int
    tables: tuple[_Table, ...]

    @classmethod
    def of(cls, grid: Grid, solved: Solve, first_order: int) -> "Plan":
        tables = (
            _Table(week.stock, week.sold, week.levels, choice, week.typical_demand)
            for week, choice in zip(grid.weeks[1:], solved.choices, strict=True)
        )
        return cls(grid.books, first_order, tuple(tables))

    def starting_with(self, order: int) -> "Plan":
        return replace(self, first_order=order)

    def __call__(self, week: int, cash: Floats, stock: Ints) -> Numbers:
        books = self.books
        ticks = books.from_balance(cash)
        if week == 0:
            return books.allowed(self.first_order, ticks)
        table = self.tables[week - 1]
        # Between two rows the richer one is read, and the true cash then cuts its order.
        sold = books.sold_to_reach(week, ticks, stock)
        held = np.rint(table.stock.place(stock)).astype(np.intp)
        if books.smallest_order > table.levels.lot > 1:
            # Rounding the stock up must not put the supplier's minimum out of the row's reach.
            enough = books.sold_to_reach(week, books.cost * books.smallest_order, table.stock.units)
            sold = np.maximum(sold, enough[held])
        row = np.ceil(table.sold.place(sold)).astype(np.intp)
        levels = table.levels.units[table.choice]
        waits = levels == table.stock.units[:, None]
        # "Order nothing" must not become an order for a shop that holds a little less than its row.
        levels[waits] = np.minimum(levels[waits], table.typical_demand)
        wanted = levels.take(held * table.sold.size + row) - stock
        if books.smallest_order > 1:
            nearest = np.maximum(wanted + books.pack // 2, books.smallest_order)
            wanted = np.where(2 * wanted >= books.smallest_order, nearest, 0)
        return books.allowed(wanted, ticks)


def failed_by_week(grid: Grid, plan: Plan) -> tuple[float, ...]:
    """The exact chance of having failed by the end of each week, from one forward pass in single units."""
    failed = []
    chance: Numbers = np.ones((1, 1))
    for week in grid.weeks:
        rows = week.sold.size
        first = np.array([[plan.first_order]])
        choice = plan.tables[week.index - 1].choice if week.index else first
        cells = choice.astype(np.intp) * rows + np.arange(rows)
        by_supply = np.zeros((week.levels.size, week.supplied.size))
        stocked = np.bincount(cells.ravel(), chance.ravel(), week.levels.size * rows)
        diagonals(by_supply, 0, rows)[...] = stocked.reshape(-1, rows)

        left = np.r_[0, week.left.units][:, None]
        closing = np.vstack([1 - week.enough, week.leaves.T]) @ by_supply
        sold = week.supplied.units - left
        closing *= grid.books.cash_after(week.index + 1, sold, left) >= 0
        failed.append(float(np.clip(1 - closing.sum(), 0, 1)))
        if week.index + 1 < len(grid.weeks):
            ahead = grid.weeks[week.index + 1]
            cells = (ahead.stock.place(left) * ahead.sold.size + ahead.sold.place(sold)).astype(np.intp)
            chance = np.bincount(cells.ravel(), closing.ravel(), ahead.stock.size * ahead.sold.size)
    return tuple(failed)
