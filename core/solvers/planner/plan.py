"""Advice for a whole shop as one small value, and the paths on which it is tried."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...forecast import DemandModel, Paths
from ...model import Assortment, InputError
from ..cache import remembered
from ..sampling import CHECKING, JUDGING
from .outlook import Outlook
from .rule import Dials, Follower, Ladder
from .scoring import Scores, ShopSimulation, joined, score, summarise_shop
from .terms import terms_of_shop
from .trading import checked, trade_weeks

_BATCH_CELLS = 400_000
_PATH_COST = 4
"""The work that a path takes each week whatever its products, in products."""
_FITTING_WORK = 150_000
_FITTING_PATHS = (300, 8_000)
_JUDGING_WORK = 450_000
_JUDGING_PATHS = (1_500, 40_000)
"""The fewest and the most. Fixed amounts of work, and not a clock, keep answers repeatable."""


@dataclass(frozen=True)
class ShopPlan:
    """This week's orders, and the rule for later weeks with the forecast that it believes."""

    model: DemandModel
    dials: Dials
    orders: tuple[int, ...]

    def starting_with(self, orders: tuple[int, ...]) -> "ShopPlan":
        return replace(self, orders=orders)


def simulate_shop(
    shop: Assortment, plan: ShopPlan, paths: int | None = None, seed: int = 0
) -> ShopSimulation:
    """`shop` may sell more or less than the plan expects, as in a slump."""
    model = DemandModel.of(shop)
    if model.mean.shape != plan.model.mean.shape:
        raise InputError("rule", "is for other products or weeks; give the `rule` of this shop's advice")
    ladder = Ladder(Outlook(terms_of_shop(shop), plan.model), plan.dials)
    demand = batches(model, paths or judging_paths(model), seed, JUDGING)
    return summarise_shop(ladder.outlook.terms, follow(ladder, demand, plan.orders))


def in_slower_trade(shop: Assortment, plan: ShopPlan, shortfall: float) -> ShopSimulation:
    """The plan, when each sampled week sells `shortfall` less than it would have."""
    ladder = Ladder(Outlook(terms_of_shop(shop), plan.model), plan.dials)
    rounding = np.random.default_rng(0)
    usual = batches(plan.model, fitting_paths(plan.model), 0, CHECKING)
    left = 1 - shortfall
    slower = (
        Paths(np.floor(left * demand + rounding.random(demand.shape, np.float32)), left * trade)
        for demand, trade in usual
    )
    return summarise_shop(ladder.outlook.terms, follow(ladder, slower, plan.orders))


def follow(ladder: Ladder, demand: Iterable[Paths], first_orders: tuple[int, ...] | None = None) -> Scores:
    """With `first_orders` the run is one to report or to choose an order by, so the rule's orders are checked."""
    outlook, parts = ladder.outlook, []
    for batch in demand:
        if first_orders is None:
            weeks = trade_weeks(outlook.terms, Follower(ladder), batch)
        else:
            weeks = trade_weeks(
                outlook.terms, checked(Follower(ladder, np.array(first_orders, dtype=float))), batch
            )
        parts.append(score(outlook.terms, outlook.importance, weeks))
    return joined(parts)


def paths_for(model: DemandModel, work: int, limits: tuple[int, int]) -> int:
    weeks, products, _ = model.mean.shape
    return int(np.clip(work // (weeks * (products + _PATH_COST)), *limits))


def fitting_paths(model: DemandModel) -> int:
    return paths_for(model, _FITTING_WORK, _FITTING_PATHS)


def judging_paths(model: DemandModel) -> int:
    return paths_for(model, _JUDGING_WORK, _JUDGING_PATHS)


def batches(model: DemandModel, paths: int, seed: int, stream: int) -> Iterator[Paths]:
    """Demand in equal parts, so that memory does not grow with the number of paths."""
    parts = min(-(-paths * model.mean.size // _BATCH_CELLS), paths)
    for part in range(parts):
        yield sample(model, (paths + part) // parts, (seed, stream, part))


@remembered
def sample(model: DemandModel, paths: int, seed: tuple[int, ...]) -> Paths:
    return model.sample(paths, np.random.default_rng(seed))
