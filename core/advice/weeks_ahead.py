"""What stands behind a recommendation: the weeks ahead, other orders, and what blocks the target."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..model import InputError, Outcome, Problem, Question, Simulation, books_of
from ..solvers import (
    SERVICE,
    SURVIVAL,
    Search,
    failed_by_week,
    other_first_orders,
    play,
    remembered,
    unconstrained,
)
from .advice import NOTABLE_SACRIFICE, Advice
from .recommendation import advise, choose
from .searching import searcher, simulate
from .settings import Settings

CHART_PATHS = 20_000


def _charted(problem: Question, rule: Any) -> Simulation:
    return simulate(problem, rule, paths=CHART_PATHS if isinstance(problem, Problem) else None)


def followed_rule(problem: Question, settings: Settings) -> Any:
    """The advised rule. A sampled model has none, so its order is followed by the exact solver's weeks."""
    advice = advise(problem, settings)
    if advice.rule:
        return advice.rule
    search = searcher(problem)
    return search.plan(choose(search, problem.service, settings.max_sacrifice)[0]).starting_with(advice.order)


@remembered
def outlook(problem: Question, settings: Settings) -> Simulation:
    """The weeks ahead under the advice."""
    ahead = _charted(problem, followed_rule(problem, settings))
    advice = advise(problem, settings)
    if advice.basis == "exact" and isinstance(problem, Problem):
        return replace(ahead, failed_by=failed_by_week(Search(problem).grid, advice.rule))
    return ahead


@remembered
def other_orders(problem: Question, settings: Settings) -> tuple[Outcome, ...]:
    """Both chances for each first order, with the advised rule in later weeks."""
    if not isinstance(problem, Problem):
        plan = followed_rule(problem, settings)
        runs = (simulate(problem, plan.starting_with(orders)) for orders in other_first_orders(plan))
        return tuple(sorted({run.order: run for run in runs}.values(), key=lambda run: run.order))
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
def cheaper_target(problem: Question) -> float | None:
    """The highest whole-percent target that costs at most a point of survival, if there is one."""
    search = searcher(problem)
    target = math.floor(100 * search.judge(search.within(NOTABLE_SACRIFICE)).service) / 100
    return target if 0 < target < problem.service else None


@remembered
def obstacle_week(problem: Question) -> int:
    """The week, from 0, in which even the best-stocked rule most often first runs out."""
    search = searcher(problem)
    fullest = _charted(problem, search.plan(search.fullest()))
    return int(np.argmax(fullest.first_stockout))


def stockout_is_certain(problem: Question, order: int) -> bool:
    """Whether this week's demand is known to exceed the shelf, not merely very likely to."""
    if not isinstance(problem, Problem):
        return False
    week = problem.demand[0]
    return week.bounded and week.quantile(0) > problem.stock + order


def held_back(advice: Advice) -> tuple[int, ...]:
    """For each product, how many more units the target would call for if cash were no object."""
    full = unconstrained(advice.rule, advice.target, advice.target_met)
    return tuple(max(0, wanted - units) for wanted, units in zip(full, advice.orders, strict=True))


@remembered
def slump_outlook(problem: Question, settings: Settings, shortfall: float) -> Outcome:
    return in_a_slump(problem, followed_rule(problem, settings), shortfall)


def in_a_slump(problem: Question, rule: Any, shortfall: float) -> Outcome:
    """`rule`, when demand stays `shortfall` under the forecast in every week."""
    if not 0 <= shortfall <= 1:
        raise InputError("slump", f"must be from 0 to 1, not {shortfall}")
    slower = problem.with_products(
        lambda product: {"demand": [w.scaled(1 - shortfall) for w in product.demand]}
    )
    return _charted(slower, rule)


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


def going_deeper(problem: Question) -> Question:
    """For a shop already under its floor: one low enough to fill this week's shelf."""
    needed = sum(p.cost * p.order_covering(p.demand[0].quantile(0.95) - p.stock) for p in problem.products)
    floor = math.floor(problem.cash - needed)
    if problem.cash > 0:  # spending a cushion is the owner's own choice, and borrowing is not
        floor = max(floor, 0)
    return problem.replace(cushion=max(floor, 0), overdraft=max(-floor, 0))
