"""The planner: its speed, and its rule against a plain one and against brute force."""

from functools import partial
from statistics import fmean

import numpy as np

from benchmarks.measure import timed, wrong
from core import Advice, Assortment, recommend, simulate
from core.paper.cases import THREE_PERIODS
from core.solvers.planner.plan import simulate_shop
from tests.generated import stock_to_quantile, tight_shop
from tests.solvers.test_planner_optimum import gap_to_brute_force, tiny_shop


def _holds(shop: Assortment, advice: Advice) -> bool:
    run = simulate(shop, advice.rule, seed=99)
    return abs(run.survival - advice.survival) < 0.03 and abs(run.service - advice.service) < 0.03


def shops() -> None:
    recommend(THREE_PERIODS)
    for products, target, seeds in ((20, 3, 4), (100, 10, 2), (500, 60, 1)):
        for seed in range(seeds):
            shop = tight_shop(seed, products)
            timed(
                f"{products} products, 13 weeks, shop {seed}",
                target,
                partial(recommend, shop),
                partial(_holds, shop),
            )


def quality() -> None:
    """The planner is asked for the highest service, up to 60%, that the plain rule can give."""
    gains = []
    for seed in range(24):
        shop = tight_shop(seed, (3, 5, 10, 20)[seed % 4], minimums=False)
        plain = [simulate_shop(shop, stock_to_quantile(shop, score)) for score in np.arange(0.5, 3.6, 0.1)]
        service = min(0.6, max(run.service for run in plain))
        best = max(run.survival for run in plain if run.service >= service)
        advice = recommend(shop.replace(service=service), max_sacrifice=1)
        gains.append(100 * (advice.survival - best))
        print(
            f"  shop {seed:2}: service {service:.3f}, survival {advice.survival:.3f} against {best:.3f}",
            flush=True,
        )
        if not advice.target_met or (advice.survival_interval or (0, 0))[1] < best:
            wrong.append(f"shop {seed}")
    print(
        f"Gain in survival: {fmean(gains):.1f} points on average, from {min(gains):.1f} to {max(gains):.1f}."
    )
    print(f"Worse than the plain rule: {', '.join(wrong) or 'none'}.")
    gaps = sorted(100 * gap_to_brute_force(tiny_shop(seed)) for seed in range(40))
    within = sum(gap <= 1.5 for gap in gaps)
    print(
        f"Under brute force on 40 tiny shops: {fmean(gaps):.1f} points on average, {gaps[-1]:.1f} at most; "
        f"{within} within 1.5."
    )
