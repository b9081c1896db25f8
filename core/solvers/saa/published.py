"""The SAA as the paper prints it: big-M constraints for every path and week. It is the reference.

Over N sampled paths of demand, choose an order Q for each path and week, to

    maximise    the number of paths that survive                     (27)
    such that   the number that run out is at most (1 - target) N    (28)
                the first order is the same on every path            (29)
                every week of every path keeps `WEEKLY_RULES`        (10) to (20)

Only the first order is shared, so each later order knows its path's future.

Corrections: (19) uses last week's alpha, so a shop may order in the week in which it fails. M1 covers the
opening stock and a smallest order. M2 and M3 follow the running extremes of the net overhead.
"""

from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ...basics import Ints
from ...model import Books, Solver
from .. import mip

_VARIABLES_A_WEEK, _VARIABLES_A_PATH = 4, 2


class BigM(NamedTuple):
    """Amounts that no sensible plan passes."""

    units: int  # M1, (24)
    cash: int  # M2, (25)
    debt: int  # M3, (26)


@dataclass(frozen=True, eq=False)
class PathWeek:
    """The variables of one week on one path, with the paper's symbols. Money is in ticks."""

    opening_cash: mip.Amount
    solvent_before: tuple[mip.Variable, ...]  # alpha of each earlier week
    order: mip.Expression  # Q
    spent: mip.Expression
    surplus: mip.Expression  # opening stock + order - demand
    left: mip.Variable  # I
    short: mip.Variable  # delta
    closing_cash: mip.Expression  # C, (14)
    solvent: mip.Variable  # alpha
    path_survives: mip.Variable  # z
    path_runs_out: mip.Variable  # beta


def pay_from_cash_in_hand(model: mip.Model, week: PathWeek, most: BigM) -> None:
    """(18). The first order is bounded by the opening cash already."""
    if week.solvent_before:
        has_failed = 1 - week.solvent_before[-1]
        model.add(week.spent <= week.opening_cash + most.debt * has_failed)


def order_nothing_after_failing(model: mip.Model, week: PathWeek, most: BigM) -> None:
    """(19)."""
    for was_solvent in week.solvent_before:
        model.add(week.order <= most.units * was_solvent)


def lose_unmet_demand(model: mip.Model, week: PathWeek, most: BigM) -> None:
    """(10) to (13): left = max(surplus, 0)."""
    model.add(week.left <= week.surplus + most.units * week.short)
    model.add(week.left >= week.surplus)
    model.add(week.surplus <= most.units * (1 - week.short))
    model.add(week.left <= most.units * (1 - week.short))


def fail_below_zero(model: mip.Model, week: PathWeek, most: BigM) -> None:
    """(15) and (16): solvent exactly when the closing cash is zero or more."""
    model.add(week.closing_cash + 1 <= most.cash * week.solvent)
    model.add(week.closing_cash >= -most.debt * (1 - week.solvent))


def survive_only_if_always_solvent(model: mip.Model, week: PathWeek, most: BigM) -> None:
    """(17)."""
    model.add(week.path_survives <= week.solvent)


def run_out_if_ever_short(model: mip.Model, week: PathWeek, most: BigM) -> None:
    """(20)."""
    model.add(week.short <= week.path_runs_out)


WEEKLY_RULES = (
    pay_from_cash_in_hand,
    order_nothing_after_failing,
    lose_unmet_demand,
    fail_below_zero,
    survive_only_if_always_solvent,
    run_out_if_ever_short,
)


def solve_published(
    books: Books[int], paths: Ints, served: int, solver: Solver, seconds: float
) -> tuple[mip.Ended, Ints]:
    """How the solve ended, and the orders for each path and week if it has a plan."""
    count, weeks = paths.shape
    model = mip.new_model(count * (_VARIABLES_A_WEEK * weeks + _VARIABLES_A_PATH))
    most = _big_m(books, paths)
    first_order = mip.order_variable(model, books, int(books.allowed(most.units, books.cash)))  # (29)

    orders, survives, runs_out = [], [], []
    for demands in paths.tolist():
        path = _path_variables(model, books, demands, first_order, most)
        for week in path:
            for rule in WEEKLY_RULES:
                rule(model, week, most)
            orders.append(week.order)
        survives.append(path[0].path_survives)
        runs_out.append(path[0].path_runs_out)

    model.add(mip.total(runs_out, np.ones(count)) <= count - served)  # (28)
    survivors = mip.total(survives, np.ones(count))  # (27)
    # The relaxation is weak, but a few long paths are hard to complete without it.
    ended = mip.maximise(model, survivors, solver, seconds, big_m=count > weeks)
    plan = [ended.read(order) for order in orders] if ended.has_plan else []
    return ended, np.array(plan, dtype=np.int64).reshape(-1, weeks)


def _big_m(books: Books[int], paths: Ints) -> BigM:
    paid_out = [0, *accumulate(books.overhead)]
    units = int(paths.sum(axis=1).max()) + books.stock + books.smallest_order
    cash = max(0, books.cash - min(paid_out)) + books.price * units + 1
    debt = max(0, max(paid_out) - books.cash) + books.cost * units + 1
    return BigM(units, cash, debt)


def _path_variables(
    model: mip.Model, books: Books[int], demands: list[int], first_order: mip.Expression, most: BigM
) -> list[PathWeek]:
    survives, runs_out = model.new_bool_var(None), model.new_bool_var(None)
    stock: mip.Amount = books.stock
    cash: mip.Amount = books.cash
    path: list[PathWeek] = []
    for index, demand in enumerate(demands):
        order = first_order if index == 0 else model.new_int_var(0, most.units, None)
        left = model.new_int_var(0, most.units, None)
        shelf = stock + order
        spent = books.cost * order
        closing_cash = cash + books.price * (shelf - left) - spent - books.overhead[index]
        if index == len(demands) - 1:
            closing_cash = closing_cash + books.salvage * left
        week = PathWeek(
            opening_cash=cash,
            solvent_before=tuple(earlier.solvent for earlier in path),
            order=order,
            spent=spent,
            surplus=shelf - demand,
            left=left,
            short=model.new_bool_var(None),
            closing_cash=closing_cash,
            solvent=model.new_bool_var(None),
            path_survives=survives,
            path_runs_out=runs_out,
        )
        path.append(week)
        stock, cash = left, closing_cash
    return path
