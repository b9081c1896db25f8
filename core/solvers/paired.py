"""Different shops, or ways of running one, on the same luck, so that they can be compared path for path.

Path n has the same shop-wide shock in week w in every shop, and the same shock for every product of one name.
Each shop reads its own demand from those, so the pairing holds whatever the means, spreads, weeks and range.

Large shops with the same range are simulated on the same products, so that a difference between them is not
one between two miniatures. Where few products differ, those stand for themselves.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..basics import Floats, Numbers
from ..forecast import Paths
from ..model import Assortment, Problem, Progress, Question, Rule, as_assortment, books_of, silent
from .planner.market.hindsight import lasts_with_hindsight
from .planner.market.scoring import Scores, ShopSimulation, joined, score, summarise_shop
from .planner.market.trading import checked, opening_shelves, trade_weeks
from .planner.miniature import miniature_of, size_for
from .planner.plan import BLOCK_CELLS, ShopPlan, follow, in_batches, in_few_bytes, outlook_of
from .planner.rule.shop_rule import ShopsRule
from .quantile_rule import QuantileRule
from .sampling import COMPARING
from .simulation import Totals, play

_WORK = 2_000_000
_PATHS = (1_500, 20_000)
"""The fewest and the most. Between them, the largest shop's weeks times products times paths come to `_WORK`."""
_MOST_IN_FOCUS = 100


class PathFigures(NamedTuple):
    """An entry for each path, whose mean is the figure. Money counts up to the week in which a path fails."""

    survival: Floats
    service: Floats
    profit: Floats
    share_served: Floats
    lowest_cash: Floats


class Run(NamedTuple):
    outcome: ShopSimulation
    figures: PathFigures


@dataclass(frozen=True)
class Pairing:
    """What all the shops of one comparison share."""

    seed: int
    paths: int
    blocks: int
    """Demand is drawn in this many parts, so that memory stays small."""
    first: Assortment | None
    """It picks the products of a miniature, if it has one."""
    in_focus: tuple[int, ...]

    @classmethod
    def of(cls, questions: Sequence[Question], seed: int) -> "Pairing":
        shops = [as_assortment(question) for question in questions]
        cells = max(shop.weeks * min(len(shop.products), size_for(len(shop.products))) for shop in shops)
        paths = int(np.clip(_WORK // cells, *_PATHS))
        blocks = math.ceil(paths * cells / BLOCK_CELLS)
        first = shops[0]
        if not in_miniature(first):
            return cls(seed, paths, blocks, None, ())
        return cls(seed, paths, blocks, first, _few_that_differ(first, shops[1:]))


class Paired:
    """One shop of a comparison."""

    def __init__(self, question: Question, pairing: Pairing) -> None:
        self._question = question
        self._pairing = pairing
        shop = as_assortment(question)
        first = pairing.first
        if first and same_range(first, shop):
            self._shop = miniature_of(
                outlook_of(shop), np.array(pairing.in_focus, dtype=int), outlook_of(first)
            )
        else:
            self._shop = miniature_of(outlook_of(shop))
        self._demand = list(self._drawn())

    def following(self, rule: Rule | ShopPlan) -> PathFigures:
        if isinstance(rule, ShopPlan):
            return self.of_plan(rule).figures
        if not isinstance(self._question, Problem):
            raise TypeError("a whole shop follows a ShopPlan")
        return self._of_rule(self._question, rule)

    def of_plan(self, plan: ShopPlan, progress: Progress = silent) -> Run:
        rule = ShopsRule(self._shop.outlook, plan.dials.among(self._shop.products))
        return self._run(follow(rule, self._batches(progress), self._shop.of_all(plan.orders)), plan.orders)

    def of_quantile(self, quantile: float, progress: Progress = silent) -> Run:
        outlook, whole, parts = self._shop.outlook, self._shop.whole, []
        for batch in self._batches(progress):
            weeks = trade_weeks(outlook.terms, checked(QuantileRule(outlook, quantile)), batch)
            parts.append(score(outlook.terms, outlook.importance, weeks))
        first_orders = QuantileRule(whole, quantile)(opening_shelves(whole.terms, 1))
        return self._run(joined(parts), tuple(int(units) for units in first_orders[:, 0]))

    def with_hindsight(self, progress: Progress = silent) -> float:
        lasted = [lasts_with_hindsight(self._shop.outlook.terms, batch) for batch in self._batches(progress)]
        return float(np.concatenate(lasted).mean())

    def _run(self, scores: Scores, orders: tuple[int, ...]) -> Run:
        """`orders` are the whole shop's, though a large one is simulated in miniature."""
        terms = self._shop.outlook.terms
        books = terms.books
        figures = PathFigures(
            survival=scores.lasted.astype(float),
            service=np.minimum(scores.served[-1].round(12), 1),
            profit=books.money(scores.profit) - terms.set_aside,
            share_served=_as_mean(scores.takings, scores.asked),
            lowest_cash=books.balance(_lowest(scores.cash)),
        )
        return Run(replace(summarise_shop(terms, scores), order=sum(orders), orders=orders), figures)

    def _of_rule(self, problem: Problem, rule: Rule) -> PathFigures:
        demand = np.concatenate([block.demand[:, 0] for block in self._demand], axis=-1).astype(np.int64)
        totals, cash = Totals(problem), []
        for week in play(problem, rule, demand):
            totals.add(week)
            cash.append(week.cash)
        return PathFigures(
            survival=week.solvent.astype(float),
            service=week.served.astype(float),
            profit=totals.profit,
            share_served=_as_mean(totals.sold, totals.asked),
            lowest_cash=books_of(problem).balance(_lowest(np.array(cash))),
        )

    def _drawn(self) -> Iterator[Paths]:
        pairing = self._pairing
        for block in range(pairing.blocks):
            count = (pairing.paths + block) // pairing.blocks
            yield in_few_bytes(
                self._shop.outlook.model.sample(count, (pairing.seed, COMPARING, block), independent=True)
            )

    def _batches(self, progress: Progress) -> Iterator[Paths]:
        for done, block in enumerate(self._demand):
            progress(done / len(self._demand))
            yield from in_batches(block)


def in_miniature(question: Question) -> bool:
    return len(question.products) > size_for(len(question.products))


def same_range(one: Assortment, other: Assortment) -> bool:
    return [product.name for product in one.products] == [product.name for product in other.products]


def _few_that_differ(first: Assortment, others: Sequence[Assortment]) -> tuple[int, ...]:
    places: set[int] = set()
    for shop in others:
        if same_range(first, shop):
            pairs = enumerate(zip(first.products, shop.products, strict=True))
            differing = {place for place, (one, other) in pairs if one != other}
            if len(differing) <= _MOST_IN_FOCUS:
                places |= differing
    return tuple(sorted(places))


def _lowest(cash: Numbers) -> Numbers:
    """`cash` is (weeks, paths), above the floor. A path that fails stops there."""
    failed = cash < 0
    on_failing = cash[failed.argmax(axis=0), np.arange(cash.shape[1])]
    return np.asarray(np.where(failed.any(axis=0), on_failing, cash.min(axis=0)))


def _as_mean(served: Floats, asked: Floats) -> Floats:
    """A ratio of two sums, as figures for each path that have its mean and its noise (the delta method)."""
    if not asked.any():
        return np.ones(len(asked))
    share = served.sum() / asked.sum()
    return np.asarray(share + (served - share * asked) / asked.mean())
