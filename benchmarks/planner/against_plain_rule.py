"""The advice against its rivals in generated shops. All meet the same fresh paths, in the whole shop.

- The plain rule is tuned for each shop, and shares no code with the planner's.
- "One for all" is the planner's rule with one setting for all products.
- Version 1.2 tuned one setting by a hill climb, and had an SAA for this week's order alone. What its own plans and rule
  came to on these paths is frozen in results_of_1_2.csv, and holds only while the paths stay as they are.

Profit and earnings are in weeks of margin. Hindsight is the bound that the advice states, on its own paths.
"""

import csv
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import wrong
from benchmarks.planner.estimates import Estimate
from benchmarks.planner.plain_rule import Stocking, follow_plain_rule, tuned
from benchmarks.planner.varied_shops import REPORTED_SEEDS, description, varied_shop
from core import Assortment, recommend
from core.forecast import DemandModel, Paths
from core.solvers import COMPARING, Planner, ShopPlan
from core.solvers.planner.market.scoring import Scores
from core.solvers.planner.plan import batches, follow, outlook_of
from core.solvers.planner.rule.shop_rule import ShopsRule

PATHS = 4_000
"""If two rules part on one path in twenty, the gap between them has a standard error of 0.35 points."""
_FRESH_SEED = 9_001
_MOST_POINTS_BEHIND = 1.5
_NOISE_IN_POINTS = 0.7
_OLD_RESULTS = Path(__file__).with_name("results_of_1_2.csv")


class Figures(NamedTuple):
    survival: float
    profit: float
    earned: float


def fresh_paths(shop: Assortment, paths: int = PATHS) -> Iterator[Paths]:
    return batches(DemandModel.of(shop), paths, _FRESH_SEED, COMPARING)


def plain_figures(shop: Assortment, paths: int = PATHS) -> Figures:
    outlook = outlook_of(shop)
    stocking = Stocking(outlook.terms, outlook.model)
    return _figures(shop, follow_plain_rule(stocking, tuned(stocking), fresh_paths(shop, paths)))


def advised_figures(shop: Assortment, plan: ShopPlan, paths: int = PATHS) -> Figures:
    rule = ShopsRule(outlook_of(shop), plan.dials)
    return _figures(shop, follow(rule, fresh_paths(shop, paths), plan.orders))


def _figures(shop: Assortment, scores: Scores) -> Figures:
    margin = outlook_of(shop).weekly_margin
    return Figures(float(scores.lasted.mean()), scores.profit.mean() / margin, scores.earned.mean() / margin)


def _old_figures(seed: int) -> Figures:
    with _OLD_RESULTS.open(newline="") as file:
        row = next(row for row in csv.DictReader(file) if int(row["seed"]) == seed)
    return Figures(*(float(row[name]) for name in Figures._fields))


def ahead(seeds: Sequence[int] = REPORTED_SEEDS) -> None:
    print("shop   advice   plain     1.2 for all hindsight")
    gains: dict[str, list[tuple[float, float, float]]] = {"the plain rule": [], "1.2": [], "one for all": []}
    sources: Counter[str] = Counter()
    for seed in seeds:
        shop = varied_shop(seed)
        advice = recommend(shop)
        assert isinstance(advice.rule, ShopPlan)
        sources[advice.source] += 1
        advised, plain = advised_figures(shop, advice.rule), plain_figures(shop)
        old, for_all = _old_figures(seed), advised_figures(shop, Planner(shop).one_for_all().plan)
        for own, rival in zip(gains.values(), (plain, old, for_all), strict=True):
            points = 100 * (advised.survival - rival.survival)
            own.append((points, advised.profit - rival.profit, advised.earned - rival.earned))
        behind = (
            100 * (plain.survival - advised.survival) > _MOST_POINTS_BEHIND
            or 100 * (old.survival - advised.survival) > _MOST_POINTS_BEHIND + _NOISE_IN_POINTS
        )
        survivals = "".join(f"{each.survival:8.1%}" for each in (advised, plain, old, for_all))
        print(
            f"{seed:4} {survivals} {advice.survival_bound:9.1%}  {description(seed)}{'  BEHIND' * behind}",
            flush=True,
        )
        if behind:
            wrong.append(f"shop {seed}")
    for name, own in gains.items():
        survival, profit, earned = map(Estimate.of, zip(*own, strict=True))
        print(
            f"Over {name}: survival {survival} points (worst {min(own)[0]:+.2f}), profit {profit}, earnings {earned}."
        )
        if min(survival.mean, earned.mean) < 0:
            wrong.append(f"the average shop, against {name}")
    print("The plan:", "; ".join(f"{source} {count}" for source, count in sources.most_common()))
