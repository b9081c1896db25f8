"""The SAA as the paper prints it: big-M constraints for every path and week. It is the reference.

Corrections: (19) uses last week's alpha, so a shop may order in the week in which it fails. M1 covers the
opening stock and a smallest order. M2 and M3 follow the running extremes of the net overhead.
"""

from itertools import accumulate
from typing import Any

import numpy as np

from ...model import Books, Ints, Solver
from .. import mip


def solve_published(
    books: Books[int], paths: Ints, served: int, solver: Solver, seconds: float
) -> tuple[mip.Ended, Ints]:
    """How the solve ended, and the orders for each path and week if it has a plan."""
    count, weeks = paths.shape
    model = mip.new_model(count * (4 * weeks + 2))
    paid_out = list(accumulate(books.overhead))
    most_units = int(paths.sum(axis=1).max()) + books.stock + books.smallest_order  # M1, (24)
    most_cash = max(0, books.cash - min(0, *paid_out)) + books.price * most_units + 1  # M2, (25)
    most_debt = max(0, max(0, *paid_out) - books.cash) + books.cost * most_units + 1  # M3, (26)

    first = mip.order_variable(model, books, int(books.allowed(most_units, books.cash)))  # (29)
    orders, survives, runs_out = [], [], []
    for path in paths.tolist():
        stock, cash = books.stock, books.cash
        solvent: list[Any] = []
        survives.append(model.new_bool_var(None))  # z
        runs_out.append(model.new_bool_var(None))  # beta
        for week, demand in enumerate(path):
            order = model.new_int_var(0, most_units, None) if week else first
            if week:
                model.add(books.cost * order <= cash + most_debt * (1 - solvent[-1]))  # (18)
            for earlier in solvent:
                model.add(order <= most_units * earlier)  # (19)
            left, short = model.new_int_var(0, most_units, None), model.new_bool_var(None)  # I, delta
            surplus = stock + order - demand
            model.add(left <= surplus + most_units * short)  # (10)
            model.add(left >= surplus)  # (11)
            model.add(surplus <= most_units * (1 - short))  # (12)
            model.add(left <= most_units * (1 - short))  # (13)
            cash = cash + books.price * (stock + order - left) - books.cost * order - books.overhead[week]
            if week == weeks - 1:
                cash = cash + books.salvage * left  # (14)
            solvent.append(model.new_bool_var(None))  # alpha
            model.add(cash + 1 <= most_cash * solvent[-1])  # (15)
            model.add(cash >= -most_debt * (1 - solvent[-1]))  # (16)
            model.add(survives[-1] <= solvent[-1])  # (17)
            model.add(short <= runs_out[-1])  # (20)
            stock = left
            orders.append(order)
    model.add(mip.total(runs_out, np.ones(count)) <= count - served)  # (28)
    ended = mip.maximise(model, mip.total(survives, np.ones(count)), solver, seconds, big_m=True)  # (27)
    plan = [ended.read(order) for order in orders] if ended.has_plan else []
    return ended, np.array(plan, dtype=np.int64).reshape(-1, weeks)
