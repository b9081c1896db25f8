"""Ways of running one shop, tried on the same demand. None of them has been fitted to it, or chosen by it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..forecast import DemandModel, Paths
from ..model import Assortment, Floats, Progress, silent
from .planner.hindsight import lasts_with_hindsight
from .planner.laying_out import terms_of_shop
from .planner.miniature import miniature_of
from .planner.outlook import Outlook
from .planner.plan import ShopPlan, batches, follow, judging_paths
from .planner.rule import ShopsRule
from .planner.scoring import Scores, ShopSimulation, joined, score, summarise_shop
from .planner.trading import checked, opening_shelves, trade_weeks
from .quantile_rule import QuantileRule
from .sampling import COMPARING


class Run(NamedTuple):
    outcome: ShopSimulation
    lasted: Floats
    profit: Floats
    """These two have an entry for each path, so that two runs can be compared path for path."""


class CommonPaths:
    def __init__(self, shop: Assortment, seed: int) -> None:
        self.shop = miniature_of(Outlook(terms_of_shop(shop), DemandModel.of(shop)))
        self.outlook = self.shop.outlook
        self.seed = seed
        self.paths = judging_paths(self.outlook.model)

    def of_plan(self, plan: ShopPlan, progress: Progress = silent) -> Run:
        rule = ShopsRule(self.outlook, plan.dials)
        return self._run(follow(rule, self._demand(progress), self.shop.of_all(plan.orders)), plan.orders)

    def rule_alone(self, plan: ShopPlan) -> ShopPlan:
        """`plan`, with its rule's own first order."""
        return plan.starting_with(ShopsRule(self.shop.whole, plan.dials).first_orders())

    def of_quantile(self, quantile: float, progress: Progress = silent) -> Run:
        outlook, parts = self.outlook, []
        for batch in self._demand(progress):
            weeks = trade_weeks(outlook.terms, checked(QuantileRule(outlook, quantile)), batch)
            parts.append(score(outlook.terms, outlook.importance, weeks))
        whole = self.shop.whole
        first_orders = QuantileRule(whole, quantile)(opening_shelves(whole.terms, 1))
        return self._run(joined(parts), tuple(int(units) for units in first_orders[:, 0]))

    def with_hindsight(self, progress: Progress = silent) -> float:
        lasted = [lasts_with_hindsight(self.outlook.terms, batch) for batch in self._demand(progress)]
        return float(np.concatenate(lasted).mean())

    def _demand(self, progress: Progress) -> Iterator[Paths]:
        done = 0
        for batch in batches(self.outlook.model, self.paths, self.seed, COMPARING):
            progress(done / self.paths)
            done += batch.demand.shape[-1]
            yield batch

    def _run(self, scores: Scores, orders: tuple[int, ...]) -> Run:
        """`orders` are the whole shop's, though a large one is simulated in miniature."""
        terms = self.outlook.terms
        outcome = replace(summarise_shop(terms, scores), order=sum(orders), orders=orders)
        return Run(outcome, scores.lasted.astype(float), terms.books.money(scores.profit))
