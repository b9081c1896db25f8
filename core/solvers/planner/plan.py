"""Advice for a whole shop as one small value, and the paths on which it is tried."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ...basics import InputError, checkpoint, compact
from ...forecast import QUARTER, DemandModel, Paths
from ...limits import MAX_WEEKS
from ...model import Assortment, Outcome
from ..cache import remembered
from ..sampling import JUDGING
from .market.laying_out import terms_of_shop
from .market.scoring import Scores, ShopSimulation, joined, score, summarise_shop
from .market.trading import ShopRule, checked, trade_weeks
from .miniature import Miniature, chance_of_running_out_meanwhile, miniature_of
from .rule.dials import Dials
from .rule.outlook import Outlook
from .rule.shop_rule import Follower, ShopsRule

BLOCK_CELLS = 4_000_000
_BATCH_CELLS = 1_000_000
"""Demand is drawn in blocks and traded in batches, of this many weeks times products times paths."""
_PATH_COST = 4
"""The work that a path takes each week whatever its products, in products."""
_FITTING_WORK = 260_000
_FITTING_PATHS = (400, 4_000)
_JUDGING_WORK = 450_000
_JUDGING_PATHS = (1_200, 40_000)
"""The fewest and the most. Fixed amounts of work, and not a clock, keep answers repeatable."""
_MOST_IN_FOCUS = 200


@dataclass(frozen=True)
class ShopPlan:
    """This week's orders, and the rule for later weeks with the forecast that it believes."""

    shop: Assortment
    dials: Dials
    orders: tuple[int, ...]

    def starting_with(self, orders: tuple[int, ...]) -> "ShopPlan":
        return replace(self, orders=orders)


def simulate_shop(
    shop: Assortment, plan: ShopPlan, paths: int | None = None, seed: int = 0
) -> ShopSimulation:
    """`shop` may sell more or less than the plan expects."""
    model = DemandModel.of(shop)
    if (shop.weeks, len(shop.products)) != (plan.shop.weeks, len(plan.shop.products)):
        raise InputError("rule", "is for other products or weeks; give the `rule` of this shop's advice")
    miniature = miniature_of(Outlook(terms_of_shop(shop), DemandModel.of(plan.shop)))
    model = model.part(miniature.products, miniature.weights)
    demand = batches(model, paths or judging_paths(model), seed, JUDGING)
    return judge(miniature, plan.dials, plan.orders, demand)


def with_other_orders(plan: ShopPlan, outcome: Outcome, orders: tuple[int, ...], seed: int) -> Outcome:
    """The plan's `outcome`, moved by the difference that other first orders make on the same paths.

    A large shop is simulated on a miniature in which the products that differ stand for themselves.
    """
    changed = np.flatnonzero(np.array(orders) != plan.orders)
    if not changed.size:
        return outcome
    shop = miniature_of(outlook_of(plan.shop), in_focus=changed if len(changed) <= _MOST_IN_FOCUS else None)
    model = shop.outlook.model
    paths = judging_paths(model) if shop.is_whole else fitting_paths(model)
    before, after = (
        judge(shop, plan.dials, each, batches(model, paths, seed, JUDGING)) for each in (plan.orders, orders)
    )
    return replace(
        outcome,
        order=after.order,
        survival=float(np.clip(outcome.survival + after.survival - before.survival, 0, 1)),
        service=float(np.clip(outcome.service + after.service - before.service, 0, 1)),
        share_served=float(
            np.clip((outcome.share_served or 0) + after.share_served - before.share_served, 0, 1)
        ),
        profit=(outcome.profit or 0) + after.profit - before.profit,
        waste=max((outcome.waste or 0) + after.waste - before.waste, 0),
    )


def outlook_of(shop: Assortment) -> Outlook:
    return Outlook(terms_of_shop(shop), DemandModel.of(shop))


def judge(shop: Miniature, dials: Dials, orders: tuple[int, ...], demand: Iterable[Paths]) -> ShopSimulation:
    """The figures to report for the whole shop's `orders`, with the rule in later weeks."""
    scores = follow(ShopsRule(shop.outlook, dials.among(shop.products)), demand, shop.of_all(orders))
    outcome = summarise_shop(shop.outlook.terms, scores)
    if shop.is_whole:
        return outcome
    too_late = chance_of_running_out_meanwhile(shop.whole)
    too_late[shop.products] = outcome.too_late
    return replace(outcome, order=sum(orders), orders=orders, too_late=tuple(too_late.tolist()))


def follow(rule: ShopsRule, demand: Iterable[Paths], first_orders: ArrayLike | None = None) -> Scores:
    """With `first_orders` the run is one to report or to choose an order by, so the rule's orders are checked."""
    outlook, parts = rule.outlook, []
    for batch in demand:
        owner: ShopRule = Follower(rule)
        if first_orders is not None:
            owner = checked(Follower(rule, np.array(first_orders, dtype=float)))
        parts.append(score(outlook.terms, outlook.importance, trade_weeks(outlook.terms, owner, batch)))
    return joined(parts)


def paths_for(model: DemandModel, work: int, limits: tuple[int, int], most_weeks: int = MAX_WEEKS) -> int:
    weeks, products, _ = model.mean.shape
    return int(np.clip(work // (min(weeks, most_weeks) * (products + _PATH_COST)), *limits))


def fitting_paths(model: DemandModel) -> int:
    """As many for a longer plan as for a quarter, so that its length alone changes no order."""
    return paths_for(model, _FITTING_WORK, _FITTING_PATHS, QUARTER)


def judging_paths(model: DemandModel) -> int:
    return paths_for(model, _JUDGING_WORK, _JUDGING_PATHS)


def batches(model: DemandModel, paths: int, seed: int, stream: int) -> Iterator[Paths]:
    """Demand in parts, so that memory does not grow with the number of paths."""
    blocks = min(
        math.ceil(paths * (model.onward if model.season_ends.any() else model).mean.size / BLOCK_CELLS), paths
    )
    for block in range(blocks):
        count = (paths + block) // blocks
        yield from in_batches(_sample(model.unpriced, count, (seed, stream, block)))


def in_batches(block: Paths) -> Iterator[Paths]:
    demand, trade = block
    count = demand.shape[-1]
    parts = min(math.ceil(demand.size / _BATCH_CELLS), count)
    for first, last in pairwise(np.linspace(0, count, parts + 1).astype(int)):
        checkpoint()
        yield Paths(compact(demand[..., first:last]), trade[:, first:last])


def in_few_bytes(block: Paths) -> Paths:
    demand, trade = block
    return Paths(demand.astype(np.min_scalar_type(int(demand.max()))), trade)


@remembered
def _sample(model: DemandModel, paths: int, seed: tuple[int, ...]) -> Paths:
    """Kept for every question about the same demand to share."""
    return in_few_bytes(model.sample(paths, seed))
