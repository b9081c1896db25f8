"""The planner against the best that any rule can do."""

from functools import cache
from itertools import product

import numpy as np
import pytest

from core import Assortment, Demand, recommend
from core.paper import THREE_PERIODS
from core.paper.cases import FOUR_PERIODS
from tests.cases import CALAMARI
from tests.generated import stock_to_quantile, tight_shop


@pytest.mark.parametrize(
    "problem",
    [
        THREE_PERIODS,
        THREE_PERIODS.replace(service=0.95),
        FOUR_PERIODS.replace(service=0.9, pack=12),
        CALAMARI,
    ],
)
def test_one_product_comes_within_a_point_of_the_exact_optimum(problem):
    planned, exact = recommend(problem, method="simulated"), recommend(problem)
    assert (planned.basis, planned.target_met) == ("simulated", True)
    assert planned.survival > exact.survival - 0.01
    assert planned.survival_interval[0] <= exact.survival_bound


def tiny_shop(seed):
    draw = np.random.default_rng(seed)
    laws = [[0.2, 0.3, 0.3, 0.2], [0.1, 0.4, 0.4, 0.1], [0.3, 0.4, 0.3]]
    items = [
        {
            "name": name,
            "price": int(draw.integers(4, 7)),
            "cost": int(draw.integers(1, 4)),
            "lead_time": lead,
            "stock": 2 * lead,
            "demand": [Demand(probabilities=laws[draw.integers(3)])] * 3,
        }
        for name, lead in (("A", 0), ("B", seed % 2))
    ]
    margin = sum((item["price"] - item["cost"]) * item["demand"][0].mean for item in items)
    cash = int(sum(item["cost"] for item in items) * 3 + draw.integers(0, 4))
    return Assortment.of(
        cash=cash,
        overhead=round(margin * 0.8),
        service=0.6,
        products=items,
        trade="steady",
        footfall=0,
        drift=0,
    )


def brute_force(shop, weight):
    """The highest survival + weight * service, over every order in every state."""
    items = shop.products
    takings = np.array([item.price * item.demand[0].mean for item in items])
    weights, laws = (
        (takings / takings.sum()).tolist(),
        [list(enumerate(i.demand[0].probabilities)) for i in items],
    )

    @cache
    def value(week, cash, stock, served, alive):
        if week == shop.weeks:
            return alive + weight * sum(w * ok for w, ok in zip(weights, served, strict=True))
        options = product(
            *(
                range(4 if alive and (held < 3 or item.lead_time) else 1)
                for item, held in zip(items, stock, strict=True)
            )
        )
        return max(
            ordering(week, cash - spend, stock, served, alive, orders)
            for orders in options
            if (spend := sum(item.cost * n for item, n in zip(items, orders, strict=True))) <= max(cash, 0)
        )

    def ordering(week, cash, stock, served, alive, orders):
        total = 0
        for draws in product(*laws):
            end, left, still, chance = cash - shop.overhead[week], [], [], 1
            for item, held, order, ok, (demand, odds) in zip(
                items, stock, orders, served, draws, strict=True
            ):
                sold = min(held + order * (not item.lead_time), demand)
                end, chance = end + item.price * sold, chance * odds
                left.append(held + order - sold)
                still.append(ok and (sold == demand or week < item.lead_time))
            total += chance * value(week + 1, end, tuple(left), tuple(still), alive and end >= 0)
        return total

    return value(0, shop.cash, tuple(item.stock for item in items), (True, True), True)


def gap_to_brute_force(shop):
    """Its bound lets a rule toss coins, and give up on a product after its first stock-out."""
    advice = recommend(shop, max_sacrifice=1)
    service = min(advice.service, shop.service)
    bound = min(brute_force(shop, weight) - weight * service for weight in (0, 0.03, 0.1, 0.2, 0.4, 1))
    return bound - advice.survival


def test_two_products_are_near_brute_force_on_average_and_never_past_it():
    """The aim of 1.5 points for every shop is not met: `python tasks.py bench optimum` lists each of 40."""
    shops = [tiny_shop(seed) for seed in range(8)]
    gaps = [
        brute_force(shop, 0) - recommend(shop.replace(service="auto")).baseline.survival for shop in shops
    ]
    assert min(gaps) > -0.004
    assert np.mean(gaps) < 0.02


@pytest.mark.parametrize("seed", range(3))
def test_never_worse_than_stocking_to_a_quantile(seed):
    shop = tight_shop(seed, 5, weeks=8, minimums=False)
    advice = recommend(shop)
    plain = [stock_to_quantile(shop, score, advice.paths) for score in (1, 1.5, 2, 2.5, 3)]
    assert not any(
        run.service >= advice.service and run.survival > advice.survival_interval[1] for run in plain
    )
