"""What stands behind a recommendation: the weeks ahead, other orders, and what blocks the target."""

import math
from dataclasses import replace

import numpy as np

from ..model.books import books_of
from ..model.problem import Problem
from ..model.results import Outcome, Rule, Simulation
from ..solvers.cache import remembered
from ..solvers.exact.bellman import SERVICE, SURVIVAL
from ..solvers.exact.plan import Plan, failed_by_week
from ..solvers.exact.search import TOP_PRICE, Search
from ..solvers.simulation import simulate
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
