"""Large shops: the time and memory of an answer, of the what-ifs, and how true the miniature is."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.measure import timed
from core import Advice, Assortment, recommend, what_would_it_take
from core.advice import Remedy, Settings
from core.advice.what_if.remedies import remedied
from core.forecast import Paths
from core.model import as_assortment
from core.planning import asked_by, problem_of
from core.report.answer import answer_to
from core.shop import Shop
from core.solvers import ShopPlan
from core.solvers.planner.miniature import Miniature, miniature_of
from core.solvers.planner.plan import judge, outlook_of
from tests.catalogue import catalogue

_SECONDS_FOR_PRODUCTS = {500: 3, 5_000: 6, 10_000: 12}
_WHAT_IF_PRODUCTS = (2, 20, 500)
_ANSWERS_FOR_WHAT_IFS = 3
_GOAL = 0.95
_SHOPS_OF_EACH_SIZE = 3
_PATHS_FOR_PRODUCTS = {500: 1_500, 5_000: 400}
_KINDS = ((0.6, 0.3), (0.7, 0.3), (0.8, 0.5), (0.8, 1.0), (0.9, 1.0))
"""The share of the margin that costs take, and the cash in weeks of purchases."""
_PRODUCT_PATHS_AT_ONCE = 40_000


def large() -> None:
    _answer(catalogue(0, 2))  # loads the libraries
    for products, target in _SECONDS_FOR_PRODUCTS.items():
        shop = catalogue(0, products)
        name = f"{products:,} products, from a year of sales to the answer"
        timed(name, target, partial(_answer, shop), partial(_within_the_cash, shop))


def _answer(shop: Shop) -> Advice:
    return answer_to(asked_by(shop), Settings()).advice


def _within_the_cash(shop: Shop, advice: Advice) -> bool:
    return len(advice.orders) == len(shop.products) and advice.paid_now <= shop.cash


def remedies() -> None:
    _answer(catalogue(0, 2))
    for products in _WHAT_IF_PRODUCTS:
        for seed in range(_SHOPS_OF_EACH_SIZE):
            shop = catalogue(seed, products, costs=0.95)
            problem = as_assortment(problem_of(shop))
            _, seconds = timed(
                f"{products} products, shop {seed}",
                None,
                partial(_answer, shop),
                partial(_within_the_cash, shop),
            )
            _, more = timed(
                "  all its what-ifs",
                round(_ANSWERS_FOR_WHAT_IFS * seconds, 2),
                partial(what_would_it_take, problem, _GOAL),
                partial(_reach_the_goal, problem),
                cold=False,
            )
            print(f"    which is {more / seconds:.1f} answers' time")


def _reach_the_goal(problem: Assortment, found: tuple[Remedy, ...]) -> bool:
    followed = (remedied(problem, each.change, each.amount) for each in found if each.amount)
    return all(recommend(shop).survival >= _GOAL for shop in followed)


def miniature() -> None:
    """The advice, followed by the whole shop and by its miniature on the same demand."""
    print("products  survival  off by   service  off by     profit   off by  of the margin")
    for products, paths in _PATHS_FOR_PRODUCTS.items():
        for seed, (costs, cash) in enumerate(_KINDS):
            shop = as_assortment(problem_of(catalogue(seed, products, costs=costs, weeks_of_cash=cash)))
            plan, small = recommend(shop).rule, miniature_of(outlook_of(shop))
            assert isinstance(plan, ShopPlan)
            whole = Miniature(small.whole, np.arange(products), np.ones(products))
            demand = whole.outlook.model.sample(paths, (seed,))
            true, seen = (
                judge(each, plan.dials, plan.orders, _batches(demand, each)) for each in (whole, small)
            )
            assert true.profit is not None and seen.profit is not None
            margin = shop.weeks * whole.outlook.terms.books.money(whole.outlook.weekly_margin)
            gap = seen.profit - true.profit
            print(
                f"{products:8,} {true.survival:9.1%} {100 * (seen.survival - true.survival):+7.1f} "
                f"{true.service:9.1%} {100 * (seen.service - true.service):+7.1f} "
                f"{true.profit:10,.0f} {gap / abs(true.profit):+8.1%} {gap / margin:+14.2%}",
                flush=True,
            )


def _batches(paths: Paths, shop: Miniature) -> Iterator[Paths]:
    step = _PRODUCT_PATHS_AT_ONCE // len(shop.products)
    for first in range(0, paths.trade.shape[1], step):
        some = slice(first, first + step)
        yield Paths(paths.demand[..., some][:, shop.products], paths.trade[:, some])
