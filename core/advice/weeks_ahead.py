"""What stands behind a recommendation: the weeks ahead, other orders, a slump, and what blocks the target."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..basics import InputError
from ..model import (
    Assortment,
    Outcome,
    Problem,
    Progress,
    Question,
    Rule,
    Simulation,
    as_assortment,
    books_of,
    silent,
)
from ..solvers import (
    SERVICE,
    SURVIVAL,
    Plan,
    Search,
    ShopPlan,
    failed_by_week,
    fullest_within,
    play,
    remembered,
    with_other_orders,
)
from .advice import NOTABLE_SACRIFICE
from .curve import frontier
from .from_exact import choose
from .from_planner import planner_for
from .recommendation import advise, as_asked, as_solved
from .settings import Settings
from .simulating import simulate

CHART_PATHS = 20_000
_OTHER_ORDERS = 14
_SALES_TO_SHOW = (0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98)
_FULL_SHELF = 0.95


class NextWeek(NamedTuple):
    sold: int
    cash: float
    stock: int
    order: int | None
    """None where the shop would have failed."""

    @property
    def level(self) -> int:
        return self.stock + (self.order or 0)


@remembered
def outlook(problem: Question, settings: Settings, *, progress: Progress = silent) -> Simulation:
    """The weeks ahead under the advice. The planner has already simulated them."""
    problem = as_solved(problem, settings.method)
    if isinstance(problem, Assortment):
        plan = _plan_of(problem, settings, progress)
        return planner_for(problem, settings, progress).by_the_rule(plan.dials).outcome
    rule = _exact_rule(problem, settings)
    ahead = simulate(problem, rule, paths=CHART_PATHS)
    if advise(problem, settings).basis == "exact":
        return replace(ahead, failed_by=failed_by_week(Search(problem).grid, rule))
    return ahead


@remembered
def other_orders(
    problem: Question, settings: Settings, *, progress: Progress = silent
) -> tuple[Outcome, ...]:
    """Both chances for a range of first orders, with the advised rule in later weeks."""
    problem = as_solved(problem, settings.method)
    if isinstance(problem, Problem):
        return _other_exact_orders(problem, settings)
    planner, plan = planner_for(problem, settings, progress), _plan_of(problem, settings, progress)
    orders = {sum(each): each for each in (*planner.other_orders(), plan.orders)}
    return tuple(ordering_instead(problem, settings, orders[units]) for units in sorted(orders))


@remembered
def ordering_instead(
    problem: Question, settings: Settings, orders: tuple[int, ...], *, progress: Progress = silent
) -> Outcome:
    """The owner's own `orders` this week, and the advised rule afterwards.

    Hold it against this function's result for the advised orders, which is on the same paths.
    """
    problem = as_solved(problem, settings.method)
    if isinstance(problem, Problem):
        own = _exact_rule(problem, settings).starting_with(orders[0])
        return simulate(problem, own, paths=CHART_PATHS).plain()
    advised = advise(problem, settings, progress=progress).plain()
    return with_other_orders(_plan_of(problem, settings, progress), advised, orders, settings.seed)


@remembered
def heedless_outlook(problem: Question, settings: Settings, *, progress: Progress = silent) -> Simulation:
    """The weeks ahead for an owner who orders for profit, and is stopped only by an empty bank."""
    return (
        planner_for(as_assortment(as_solved(problem, settings.method)), settings, progress).as_usual().outcome
    )


def _plan_of(shop: Assortment, settings: Settings, progress: Progress) -> ShopPlan:
    plan = advise(shop, settings, progress=progress).rule
    assert isinstance(plan, ShopPlan)
    return plan


@remembered
def cheaper_target(problem: Question, settings: Settings) -> float | None:
    """The highest whole-percent target that costs at most a point of survival, if there is one."""
    solved = as_solved(problem, settings.method)
    advice = as_asked(problem, advise(solved, settings))
    fullest: Outcome
    if isinstance(solved, Assortment):
        planner = planner_for(solved, settings, silent)
        fullest = fullest_within(planner, advice.measure, NOTABLE_SACRIFICE).outcome
    elif advice.measure == "service":
        search = Search(solved)
        fullest = search.judge(search.within(NOTABLE_SACRIFICE))
    else:
        curve = frontier(solved).curve
        fullest = [point for point in curve if point.survival >= curve[0].survival - NOTABLE_SACRIFICE][-1]
    target = math.floor(100 * fullest.level(advice.measure)) / 100
    return target if 0 < target < advice.target else None


@remembered
def obstacle_week(problem: Question, settings: Settings) -> int:
    """The week, from 0, in which even the best-stocked rule most often first runs out."""
    problem = as_solved(problem, settings.method)
    if isinstance(problem, Problem):
        search = Search(problem)
        fullest = simulate(problem, search.plan(search.fullest()), paths=CHART_PATHS)
    else:
        fullest = fullest_within(planner_for(problem, settings, silent), "service", 1).outcome
    return int(np.argmax(fullest.first_stockout))


def stockout_is_certain(problem: Question, order: int) -> bool:
    """Whether this week's demand is known to exceed the shelf, not merely very likely to."""
    if not isinstance(problem, Problem):
        return False
    week = problem.demand[0]
    return week.bounded and week.quantile(0) > problem.stock + order


@remembered
def in_a_slump(problem: Question, rule: Rule | ShopPlan, shortfall: float) -> Outcome:
    """`rule`, when demand stays `shortfall` under the forecast in every week."""
    if not 0 <= shortfall <= 1:
        raise InputError("slump", f"must be from 0 to 1, not {shortfall}")
    if isinstance(rule, ShopPlan):
        return planner_for(as_assortment(problem), Settings(), silent).in_slower_trade(rule, shortfall)
    slower = problem.with_products(
        lambda product: {"demand": [week.scaled(1 - shortfall) for week in product.demand]}
    )
    return simulate(slower, rule, paths=CHART_PATHS).plain()


@remembered
def through_a_longer_plan(longer: Assortment, plan: ShopPlan, settings: Settings) -> Outcome:
    """The same order and dials, in the same shop with more weeks."""
    return simulate(longer, replace(plan, shop=longer), seed=settings.seed).plain()


def next_week(problem: Problem, settings: Settings) -> list[NextWeek]:
    """The rule's order next week, after each of a range of sales this week."""
    if problem.weeks == 1:
        return []
    demand = np.unique(problem.demand[0].quantiles(_SALES_TO_SHOW))
    first, second = play(problem, _exact_rule(problem, settings), [demand, demand])
    balances = books_of(problem).balance(first.cash)
    rows = zip(first.sold, balances, first.stock, second.order, first.solvent, strict=True)
    steps = (
        NextWeek(int(sold), float(cash), int(stock), int(order) if solvent else None)
        for sold, cash, stock, order, solvent in rows
    )
    return list(dict.fromkeys(steps))


def going_deeper(problem: Question) -> Question:
    """For a shop already under its floor: one low enough to fill this week's shelf."""
    needed = sum(
        product.cost * product.order_covering(product.demand[0].quantile(_FULL_SHELF) - product.stock)
        for product in problem.products
    )
    floor = math.floor(problem.cash - needed)
    if problem.cash > 0:  # spending a cushion is the owner's own choice, and borrowing is not
        floor = max(floor, 0)
    return problem.replace(cushion=max(floor, 0), overdraft=max(-floor, 0))


def _exact_rule(problem: Problem, settings: Settings) -> Plan:
    """The advised rule. A sampled model has none, so its order is followed by the exact solver's weeks."""
    advice = advise(problem, settings)
    if isinstance(advice.rule, Plan):
        return advice.rule
    search = Search(problem)
    choice, _ = choose(search, problem.service, settings.max_sacrifice)
    return search.plan(choice).starting_with(advice.order)


def _other_exact_orders(problem: Problem, settings: Settings) -> tuple[Outcome, ...]:
    search = Search(problem)
    choice, _ = choose(search, problem.service, settings.max_sacrifice)
    orders, figures = choice.solved.orders, choice.solved.figures
    if search.grid.exact:
        return tuple(
            Outcome(order=int(order), survival=float(survival), service=float(service), basis="exact")
            for order, survival, service in zip(orders, figures[SURVIVAL], figures[SERVICE], strict=True)
        )
    places = np.linspace(0, len(orders) - 1, _OTHER_ORDERS).astype(int)
    plan = search.plan(choice)
    return tuple(
        simulate(problem, plan.starting_with(int(order)), paths=CHART_PATHS // 2)
        for order in np.unique([*orders[places], choice.order])
    )
