"""Runs an ordering rule on demand that it has not seen."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..basics import Flags, Floats, InputError, Ints, Numbers, checkpoint
from ..limits import MAX_UNITS
from ..model import Problem, Rule, Simulation, books_of, noise_in_mean
from .sampling import JUDGING, weekly_draws
from .weekly_money import weekly_money

DEFAULT_PATHS = 200_000
_BAND_PATHS = 10_000  # plenty for a chart, and sorting is the slowest step


class Played(NamedTuple):
    """Every path at the end of one week. Cash is in ticks."""

    order: Numbers
    demand: Ints
    sold: Numbers
    stock: Numbers
    cash: Numbers
    solvent: Flags
    served: Flags


class Totals:
    """Each path's sums over the weeks that are added, up to and including the week in which it fails."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._books = books_of(problem)
        self._weeks = 0
        self._was_open: Flags = np.ones(1, dtype=bool)
        self._worth: Floats = np.zeros(1)
        self.sold: Floats = np.zeros(1)
        self.asked: Floats = np.zeros(1)

    def add(self, week: Played) -> None:
        self._weeks += 1
        self.sold = self.sold + week.sold * self._was_open
        self.asked = self.asked + week.demand * self._was_open
        worth = week.cash
        if self._weeks < self._problem.weeks:  # after the last week, the stock is sold off and in the cash
            worth = worth + self._books.cost * week.stock
        self._worth = np.where(self._was_open, worth, self._worth)
        self._was_open = week.solvent

    @property
    def profit(self) -> Floats:
        """In money: the change in cash and stock."""
        books = self._books
        opening_worth = books.cash + books.cost * books.stock
        return np.asarray(books.money(self._worth - opening_worth) - self._problem.set_aside)


def play(problem: Problem, rule: Rule, weekly_demand: Iterable[Ints]) -> Iterator[Played]:
    """Follows `rule` week by week. Its orders are cut to what the cash and the supplier allow."""
    books = books_of(problem)
    for week, demand in enumerate(weekly_demand):
        checkpoint()
        if week == 0:
            cash, stock = np.full(len(demand), books.cash), np.full(len(demand), books.stock)
            solvent = served = np.ones(len(demand), dtype=bool)
        wanted = _whole(rule(week, books.balance(cash), stock))
        order = books.allowed(wanted, cash) * solvent
        cash, stock, sold, _ = books.trade(week, cash, stock, order, order * books.cost, demand)
        solvent = solvent & (cash >= 0)
        served = served & (sold == demand)
        yield Played(order, demand, sold, stock, cash, solvent, served)


def simulate_product(
    problem: Problem, rule: Rule, *, paths: int = DEFAULT_PATHS, seed: int = 0
) -> Simulation:
    return summarise(problem, play(problem, rule, weekly_draws(problem.demand, paths, seed, JUDGING)))


def summarise(problem: Problem, weeks: Iterable[Played]) -> Simulation:
    books = books_of(problem)
    orders, solvent, cash, money_in = [], [], [], []
    served = [1.0]
    totals = Totals(problem)
    for week in weeks:
        orders.append(int(week.order[0]))
        solvent.append(np.count_nonzero(week.solvent) / len(week.cash))
        served.append(np.count_nonzero(week.served) / len(week.cash))
        cash.append(week.cash[:_BAND_PATHS].copy())  # a view would keep every path in memory
        money_in.append(books.price * week.sold[:_BAND_PATHS])
        totals.add(week)
    money_in[-1] = money_in[-1] + books.salvage * week.stock[:_BAND_PATHS]
    money = weekly_money(books, np.array(cash), np.array(money_in))
    asked = totals.asked.sum()
    return Simulation(
        order=orders[0],
        survival=float(solvent[-1]),
        service=float(served[-1]),
        basis="simulated",
        paths=len(week.cash),
        failed_by=tuple(float(1 - share) for share in solvent),
        first_stockout=tuple((-np.diff(served)).tolist()),
        cash_bands=money.cash_bands,
        takings_by_week=money.takings,
        paid_by_week=money.paid,
        closing_cash=float(books.balance(week.cash.mean())),
        profit=float(totals.profit.mean()),
        profit_noise=noise_in_mean(totals.profit),
        waste=0.0,
        share_served=float(totals.sold.sum() / asked) if asked else 1.0,
    )


def _whole(orders: Numbers) -> Numbers:
    orders = np.asarray(orders)
    if orders.dtype.kind == "i":
        return orders
    if np.isnan(orders).any():
        raise InputError("rule", "gave an order that is not a number (NaN)")
    return np.asarray(np.clip(orders, 0, MAX_UNITS), dtype=np.int64)
