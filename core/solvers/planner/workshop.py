"""One shop's tables, paths and trials, which all searches on that shop share."""

import math
import threading
from collections.abc import Callable, Hashable, Iterator
from functools import lru_cache
from typing import Any, TypeVar, cast

import numpy as np

from ...model import Assortment
from ..cache import remembered
from ..sampling import FITTING, JUDGING
from .fitting import fit_order
from .ladder import Tables
from .rule import Dials, ShopPlan
from .simulation import ShopRule, ShopSimulation, run
from .terms import Terms, terms_of_shop
from .trade import Paths, Trade

R = TypeVar("R")

# In weeks times products times paths. Fixed amounts of work, and not a clock, keep answers repeatable.
_TUNING_CELLS, _JUDGING_CELLS, _BATCH_CELLS = 200_000, 1_300_000, 1_300_000
_KEPT = {"ladder": 2, "later": 3, "tried": 1000, "judged": 50, "fixed": 50}
_PRICE_OF_USUAL_WASTE = 0.12


class Workshop:
    def __init__(self, shop: Assortment, seed: int) -> None:
        self.terms, self.trade, self.seed = terms_of_shop(shop), Trade.of(shop), seed
        self.tables, self.cells = Tables(self.terms, self.trade), self.terms.mean.size
        self.tuning_paths = int(np.clip(_TUNING_CELLS // self.cells, 400, 8_000))
        self._kept: dict[str, dict[Hashable, Any]] = {kind: {} for kind in _KEPT}
        self._lock = threading.Lock()

    def plan(self, dials: Dials) -> ShopPlan:
        # The dearer service is, the more waste it is worth. Steps of a tenth let nearby prices share a ladder.
        freshness = dials.ranking.freshness + math.log(max(dials.price, 1e-9) / _PRICE_OF_USUAL_WASTE)
        ranking = dials.ranking._replace(
            freshness=0 if self.terms.books.keeps.all() else max(-3, round(freshness, 1))
        )
        tables, outlook = self.tables, (dials.gloom, dials.doubt)
        ladder = self._once(
            "ladder", ranking, lambda: [tables.rungs(week, ranking) for week in range(self.terms.weeks)]
        )
        later = self._once(
            "later",
            (ranking, outlook),
            lambda: [tables.later(*week, *outlook) for week in enumerate(ladder[:-1])],
        )
        return ShopPlan(tables, ladder, later, dials)

    def tried(self, dials: Dials) -> ShopSimulation:
        paths = _batches(self.trade, self.tuning_paths, self.seed, FITTING)
        return self._once("tried", dials, lambda: run(self.terms, self.plan(dials), paths, checked=False))

    def judged(self, dials: Dials) -> ShopSimulation:
        paths = _batches(self.trade, _judging_paths(self.terms), self.seed, JUDGING)
        return self._once("judged", dials, lambda: run(self.terms, self.plan(self.fixed(dials)), paths))

    def fixed(self, dials: Dials) -> Dials:
        """With this week's order fitted by CP-SAT."""

        def fit() -> Dials:
            plan = self.plan(dials)
            return dials._replace(
                first=fit_order(plan, np.array(dials.first, dtype=float) if dials.first else plan.wanted())
            )

        return self._once("fixed", dials, fit)

    def _once(self, kind: str, key: Hashable, work: Callable[[], R]) -> R:
        kept = self._kept[kind]
        if (found := kept.get(key)) is None:
            found = work()
            with self._lock:
                kept[key] = found
                if len(kept) > _KEPT[kind]:
                    del kept[next(iter(kept))]
        return cast(R, found)


workshop_for = lru_cache(2)(Workshop)


def simulate_shop(
    shop: Assortment, rule: ShopRule, paths: int | None = None, seed: int = 0
) -> ShopSimulation:
    terms = terms_of_shop(shop)
    return run(terms, rule, _batches(Trade.of(shop), paths or _judging_paths(terms), seed, JUDGING))


def _judging_paths(terms: Terms) -> int:
    return int(np.clip(_JUDGING_CELLS // terms.mean.size, 2_000, 100_000))


def _batches(trade: Trade, paths: int, seed: int, stream: int) -> Iterator[Paths]:
    """In parts, so that memory does not grow with the number of paths."""
    size = min(max(50, _BATCH_CELLS // (len(trade.laws) * len(trade.laws[0]))), 10_000)
    for start in range(0, paths, size):
        yield _sample(trade, min(size, paths - start), (seed, stream, start))


@remembered
def _sample(trade: Trade, paths: int, seed: tuple[int, ...]) -> Paths:
    return trade.sample(paths, np.random.default_rng(seed))
