"""The advice against the tuned plain rule, in generated shops. Both meet the same fresh paths, in the whole shop.

Profit is in weeks of margin. Hindsight is the bound that the advice states, on its own paths.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from benchmarks.measure import wrong
from benchmarks.planner.estimates import Estimate
from benchmarks.planner.plain_rule import Stocking, follow_plain_rule, tuned
from benchmarks.planner.varied_shops import REPORTED_SEEDS, description, varied_shop
from core import Assortment, recommend
from core.forecast import DemandModel, Paths
from core.solvers import COMPARING, Planner, ShopPlan, terms_of_shop
from core.solvers.planner.miniature import Miniature
from core.solvers.planner.plan import batches, judge
from core.solvers.planner.rule.shop_rule import ShopsRule

PATHS = 4_000
"""If two rules part on one path in twenty, the gap between them has a standard error of 0.35 points."""
_FRESH_SEED = 9_001
_MOST_POINTS_BEHIND = 1.5


class Figures(NamedTuple):
    survival: float
    profit: float
    """In weeks of margin."""


def fresh_paths(shop: Assortment, paths: int = PATHS) -> Iterator[Paths]:
    return batches(DemandModel.of(shop), paths, _FRESH_SEED, COMPARING)


def plain_figures(shop: Assortment, paths: int = PATHS) -> Figures:
    stocking = Stocking(terms_of_shop(shop), DemandModel.of(shop))
    scores = follow_plain_rule(stocking, tuned(stocking), fresh_paths(shop, paths))
    profit = float(stocking.terms.books.money(scores.profit.mean())) - shop.set_aside
    return Figures(float(scores.lasted.mean()), profit / _weekly_margin(shop))


def advised_figures(shop: Assortment, plan: ShopPlan, paths: int = PATHS) -> Figures:
    products = len(shop.products)
    whole = Miniature(Planner(shop).shop.whole, np.arange(products), np.ones(products))
    outcome = judge(whole, plan.dials, plan.orders, fresh_paths(shop, paths))
    assert outcome.profit is not None
    return Figures(outcome.survival, outcome.profit / _weekly_margin(shop))


def _weekly_margin(shop: Assortment) -> float:
    planned = sum((item.price - item.cost) * week.mean for item in shop.products for week in item.demand)
    return (planned + sum(shop.other_trade)) / shop.weeks


def ahead(seeds: Sequence[int] = REPORTED_SEEDS) -> None:
    print("                 survival                 profit")
    print("shop   advice    rule hindsight   advice    rule")
    points, profits = [], []
    first_orders: Counter[str] = Counter()
    for seed in seeds:
        shop = varied_shop(seed)
        advice = recommend(shop)
        assert isinstance(advice.rule, ShopPlan)
        advised, plain = advised_figures(shop, advice.rule), plain_figures(shop)
        points.append(round(100 * (advised.survival - plain.survival), 6))
        profits.append(advised.profit - plain.profit)
        rules_order = ShopsRule(Planner(shop).shop.whole, advice.rule.dials).first_orders()
        first_orders[advice.source if advice.orders == rules_order else "saa, with another order"] += 1
        behind = points[-1] < -_MOST_POINTS_BEHIND
        print(
            f"{seed:4} {advised.survival:8.1%} {plain.survival:7.1%} {advice.survival_bound:9.1%} "
            f"{advised.profit:8.2f} {plain.profit:7.2f}  {description(seed)}{'  BEHIND' if behind else ''}",
            flush=True,
        )
        if behind:
            wrong.append(f"shop {seed}")
    survival, profit = Estimate.of(points), Estimate.of(profits)
    print(f"Gain over the plain rule: survival {survival} points, and {min(points):+.2f} at worst.")
    print(f"Profit {profit} weeks of margin.")
    print(
        "This week's order:", "; ".join(f"{source} {count}" for source, count in first_orders.most_common())
    )
    if survival.mean <= 0 or profit.mean <= 0:
        print("The advice is NOT AHEAD on average in both.")
        wrong.append("the average shop")
