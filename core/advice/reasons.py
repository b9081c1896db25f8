"""What stands behind a recommendation: the weeks ahead, other orders, and what blocks the target."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..model.books import books_of
from ..model.errors import InputError
from ..model.problem import Problem
from ..model.results import Outcome, Rule, Simulation
from ..solvers.cache import remembered
from ..solvers.exact.bellman import SERVICE, SURVIVAL
from ..solvers.exact.plan import Plan, failed_by_week
from ..solvers.exact.search import TOP_PRICE, Search
from ..solvers.simulation import play, simulate
from .answer import NOTABLE_SACRIFICE
from .recommend import advise, choose
from .settings import Settings

CHART_PATHS = 20_000


def followed_rule(problem: Problem, settings: Settings) -> Rule:
    """The advised rule. A sampled model has none, so its order is followed by the exact solver's weeks."""
    advice = advise(problem, settings)
    if advice.rule:
        return advice.rule
    search = Search(problem)
    return search.plan(choose(search, problem.service, settings.max_sacrifice)[0]).starting_with(advice.order)


@remembered
def outlook(problem: Problem, settings: Settings) -> Simulation:
    """The weeks ahead under the advice."""
    ahead = simulate(problem, followed_rule(problem, settings), paths=CHART_PATHS)
    advice = advise(problem, settings)
    if advice.basis == "exact" and isinstance(advice.rule, Plan):
        return replace(ahead, failed_by=failed_by_week(Search(problem).grid, advice.rule))
    return ahead


@remembered
def other_orders(problem: Problem, settings: Settings) -> tuple[Outcome, ...]:
    """Both chances for each first order, with the advised rule in later weeks."""
    search = Search(problem)
    choice, _ = choose(search, problem.service, settings.max_sacrifice)
    orders, figures = choice.solved.orders, choice.solved.figures
    if search.grid.exact:
        return tuple(
            Outcome(order=int(order), survival=float(survival), service=float(service), basis="exact")
            for order, survival, service in zip(orders, figures[SURVIVAL], figures[SERVICE], strict=True)
        )
    tried = np.unique([*orders[np.linspace(0, len(orders) - 1, 14).astype(int)], choice.order])
    plan = search.plan(choice)
    return tuple(simulate(problem, plan.starting_with(int(order)), paths=CHART_PATHS // 2) for order in tried)


@remembered
def cheaper_target(problem: Problem) -> float | None:
    """The highest whole-percent target that costs at most a point of survival, if there is one."""
    search = Search(problem)
    target = math.floor(100 * search.judge(search.within(NOTABLE_SACRIFICE)).service) / 100
    return target if 0 < target < problem.service else None


@remembered
def obstacle_week(problem: Problem) -> int:
    """The week, from 0, in which even the best-stocked rule most often first runs out."""
    search = Search(problem)
    fullest = simulate(problem, search.plan(search.corner(TOP_PRICE)), paths=CHART_PATHS)
    return int(np.argmax(fullest.first_stockout))


def stockout_is_certain(problem: Problem, order: int) -> bool:
    """Whether this week's demand is known to exceed the shelf, not merely very likely to."""
    week = problem.demand[0]
    return week.bounded and week.quantile(0) > problem.stock + order


def cost_of(problem: Problem, order: int) -> float:
    books = books_of(problem)
    return float(books.money(order * books.cost))


@remembered
def slump_outlook(problem: Problem, settings: Settings, shortfall: float) -> Outcome:
    return in_a_slump(problem, followed_rule(problem, settings), shortfall)


def in_a_slump(problem: Problem, rule: Rule, shortfall: float) -> Outcome:
    """`rule`, when demand stays `shortfall` under the forecast in every week."""
    if not 0 <= shortfall <= 1:
        raise InputError("slump", f"must be from 0 to 1, not {shortfall}")
    slower = problem.with_products(
        lambda product: {"demand": [w.scaled(1 - shortfall) for w in product.demand]}
    )
    return simulate(slower, rule, paths=CHART_PATHS)


class NextWeek(NamedTuple):
    sold: int
    cash: float
    stock: int
    order: int | None
    """None where the shop would have failed."""

    @property
    def level(self) -> int:
        return self.stock + (self.order or 0)


def next_week(problem: Problem, settings: Settings) -> list[NextWeek]:
    """The rule's order next week, after each of a range of sales this week."""
    demand = np.unique(problem.demand[0].quantiles([0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98]))
    first, *second = play(problem, followed_rule(problem, settings), [demand, demand][: problem.weeks])
    if not second:
        return []
    balances = books_of(problem).balance(first.cash)
    rows = zip(first.sold, balances, first.stock, second[0].order, first.solvent, strict=True)
    steps = (
        NextWeek(int(sold), float(cash), int(stock), int(order) if solvent else None)
        for sold, cash, stock, order, solvent in rows
    )
    return list(dict.fromkeys(steps))


def going_deeper(problem: Problem) -> Problem:
    """For a shop already under its floor: one low enough to fill this week's shelf."""
    shelves = ((p, p.demand[0].quantile(0.95) - p.stock) for p in problem.products)
    needed = sum(
        p.cost * max(-(-short // p.pack) * p.pack, p.smallest_order) for p, short in shelves if short > 0
    )
    floor = math.floor(problem.cash - needed)
    if problem.cash > 0:  # spending a cushion is the owner's own choice, and borrowing is not
        floor = max(floor, 0)
    return problem.replace(cushion=max(floor, 0), overdraft=max(-floor, 0))
