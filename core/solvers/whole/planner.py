"""Tunes the ordering rule on one set of paths, and judges it on another. It answers as `Search` does."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache, partial
from itertools import pairwise, product

import numpy as np

from ...model.arrays import Floats
from ...model.assortment import Assortment
from ...model.results import Progress, silent
from ..cache import remembered
from ..sampling import FITTING, JUDGING
from .fitting import fit_order
from .ladder import Ranking, Risk, Rungs, Tables
from .rule import Dials, ShopPlan
from .simulation import ShopRule, ShopSimulation, run
from .terms import Terms, terms_of_shop
from .trade import Paths, Trade

_LEAST_PRICE, _TOP_PRICE = 1e-5, 300.0
_TUNING_CELLS, _JUDGING_CELLS, _BATCH_CELLS = 260_000, 1_300_000, 1_300_000
_TURNS = {"reserve": 0.5, "gloom": 0.7, "early": 2.0, "closing": 1.0, "doubt": 0.4}


class _Workshop:
    """What all searches on one shop share. Each entry depends on its key alone."""

    def __init__(self, shop: Assortment, seed: int) -> None:
        self.terms, self.trade, self.seed = terms_of_shop(shop), Trade.of(shop), seed
        self.tables, self.cells = Tables(self.terms, self.trade), self.terms.mean.size
        self.tuning_paths = int(np.clip(_TUNING_CELLS // self.cells, 400, 8_000))
        self.judging_paths = _judging_paths(self.terms)
        self.ladder, self.later = lru_cache(3)(self._ladder), lru_cache(4)(self._later)
        self.tried, self.judged, self.fixed = (
            lru_cache(999)(self._try),
            lru_cache(99)(self._judge),
            lru_cache(99)(self._fix),
        )

    def plan(self, dials: Dials) -> ShopPlan:
        return ShopPlan(
            self.tables,
            self.ladder(dials.ranking),
            self.later(dials.ranking, dials.gloom, dials.doubt),
            dials,
        )

    def _later(self, ranking: Ranking, gloom: float, doubt: float) -> list[Risk]:
        return [
            self.tables.later(week, rungs, gloom, doubt)
            for week, rungs in enumerate(self.ladder(ranking)[:-1])
        ]

    def _ladder(self, ranking: Ranking) -> list[Rungs]:
        return [self.tables.rungs(week, ranking) for week in range(self.terms.weeks)]

    def _try(self, dials: Dials) -> ShopSimulation:
        return run(
            self.terms,
            self.plan(dials),
            batches(self.trade, self.tuning_paths, self.seed, FITTING),
            checked=False,
        )

    def _judge(self, dials: Dials) -> ShopSimulation:
        return run(
            self.terms,
            self.plan(self.fixed(dials)),
            batches(self.trade, self.judging_paths, self.seed, JUDGING),
        )

    def _fix(self, dials: Dials) -> Dials:
        plan = self.plan(dials)
        return dials._replace(
            first=fit_order(plan, np.array(dials.first, dtype=float) if dials.first else plan.wanted())
        )


def batches(trade: Trade, paths: int, seed: int, stream: int) -> Iterator[Paths]:
    """In parts, so that memory does not grow with the number of paths."""
    size = min(max(50, _BATCH_CELLS // (len(trade.laws) * len(trade.laws[0]))), 10_000)
    for start in range(0, paths, size):
        yield _sample(trade, min(size, paths - start), (seed, stream, start))


@remembered
def _sample(trade: Trade, paths: int, seed: tuple[int, ...]) -> Paths:
    return trade.sample(paths, np.random.default_rng(seed))


def simulate_shop(
    shop: Assortment, rule: ShopRule, paths: int | None = None, seed: int = 0
) -> ShopSimulation:
    terms = terms_of_shop(shop)
    return run(terms, rule, batches(Trade.of(shop), paths or _judging_paths(terms), seed, JUDGING))


def _judging_paths(terms: Terms) -> int:
    return int(np.clip(_JUDGING_CELLS // terms.mean.size, 2_000, 100_000))


_workshop = lru_cache(2)(_Workshop)


class Planner:
    lot = 1

    def __init__(self, shop: Assortment, *, seed: int = 0, progress: Progress = silent) -> None:
        self.work, self.progress, self.asked = _workshop(shop.replace(service=0), seed), progress, 0
        self.terms: Terms = self.work.terms
        self.small = len(shop.products) <= 3 and self.work.cells <= 14
        self.certain = all(week.bounded for product in shop.products for week in product.demand)

    def tried(self, dials: Dials) -> ShopSimulation:
        self.progress(1 - 0.97**self.asked)
        self.asked += 1
        return self.work.tried(dials)

    def judge(self, dials: Dials, paths: int = 0) -> ShopSimulation:
        self.progress(1 - 0.97**self.asked)
        return self.work.judged(dials)

    def plan(self, dials: Dials) -> ShopPlan:
        return self.work.plan(self.work.fixed(dials))

    def meets(self, dials: Dials, target: float) -> bool:
        return self.judge(dials).service >= target - 1e-12 and (target < 1 or self.certain)

    @cached_property
    def shape(self) -> Dials:
        """The dials that suit this shop at a middling price. Every search starts from them."""
        return self._polished(
            Dials(price=0.2), lambda run: run.survival + 0.1 * run.service, rounds=1, first=False
        )

    def corner(self, price: float) -> Dials:
        return self.shape._replace(price=price)

    def baseline(self) -> Dials:
        best = max(map(self.corner, (0, 0.01, 0.2)), key=lambda dials: round(self.tried(dials).survival, 3))
        return self._polished(best, lambda run: run.survival, rounds=2) if self.small else best

    def fullest(self) -> Dials:
        best = max(map(self.corner, (3, _TOP_PRICE)), key=lambda dials: self.tried(dials).service)
        return self._polished(best, lambda run: run.service, rounds=2) if self.small else best

    def at_target(self, target: float) -> tuple[Dials, float] | None:
        """Tuning aims a little high, and higher again if the fresh paths fall short."""
        if self.tried(fullest := self.fullest()).service < target - 0.02:
            return None
        aim = target + math.sqrt(target * (1 - target) / self.work.tuning_paths) / 2
        for _ in range(3):
            dials = self._tuned(aim) or fullest
            if self.meets(dials, target):
                return dials, dials.price
            aim = max(aim, self.tried(dials).service) + 1.3 * (target - self.judge(dials).service) + 5e-4
        return (fullest, fullest.price) if self.meets(fullest, target) else None

    def bound(self, target: float, price: float) -> None:
        """Simulation proves none."""

    def glance(self, target: float, goal: float, max_sacrifice: float) -> bool:
        """On the tuning paths alone, with the dials as they come."""
        dials = self._priced(Dials(), target, steps=5)
        return dials is not None and self.tried(dials).survival >= goal

    def fallback(self, target: float, least_survival: float) -> Dials:
        safest = self.baseline()
        luck = self.tried(safest).survival - self.judge(safest).survival
        for dials in map(self.corner, 0.25 ** np.arange(7)):
            if (
                self.tried(dials).survival - luck >= least_survival
                and self.judge(dials).survival >= least_survival
            ):
                return dials
        return safest

    def within(self, sacrifice: float) -> Dials:
        least = self.tried(self.baseline()).survival - sacrifice
        cheap = [dials for dials in self.curve(9) if self.tried(dials).survival >= least]
        return cheap[-1] if cheap else self.baseline()

    def curve(self, points: int = 13, progress: Progress = silent) -> list[Dials]:
        """Prices are added where the curve has its widest gaps."""
        corners = [self.corner(price) for price in (_LEAST_PRICE, 0.01, 0.3, _TOP_PRICE)]

        def gap(pair: tuple[Dials, Dials]) -> float:
            low, high = map(self.tried, pair)
            return math.hypot(high.service - low.service, 3 * (high.survival - low.survival)) * (
                pair[1].price > 1.2 * pair[0].price
            )

        while len(corners) < points:
            progress(len(corners) / points)
            low, high = max(pairwise(corners), key=gap)
            corners.insert(corners.index(high), self.corner(math.sqrt(low.price * high.price)))
        return corners

    def _tuned(self, aim: float) -> Dials | None:
        best = self._priced(self.shape, aim) or (self._priced(self.fullest(), aim) if self.small else None)
        if best is None or not self.small:
            return best
        for slope in (0.3, 0.05, 1.5):  # what a point of service is worth here is not known, so three guesses

            def merit(run: ShopSimulation, slope: float = slope) -> float:
                return run.survival + slope * min(run.service - aim, 0.02)

            other = self._priced(self._polished(best, merit, rounds=2), aim)
            if other and self.tried(other).survival > self.tried(best).survival:
                best = other
        return self._polished(best, lambda run: run.survival - 1e3 * max(0, aim - run.service), rounds=2)

    def _priced(self, dials: Dials, aim: float, steps: int = 8) -> Dials | None:
        """The lowest price at which these dials reach `aim`."""
        low, high, found = _LEAST_PRICE / 10, _TOP_PRICE * 10, None
        for _ in range(steps):
            middle = dials._replace(price=math.sqrt(low * high))
            if self.tried(middle).service >= aim - 1e-12:
                high, found = middle.price, middle
            else:
                low = middle.price
        return found

    def _polished(
        self, dials: Dials, merit: Callable[[ShopSimulation], float], rounds: int, first: bool = True
    ) -> Dials:
        """Turns each dial in turn, and keeps a turn that gains more than a few paths' luck would."""
        luck = 3 / self.work.tuning_paths
        for _ in range(rounds):
            before = dials
            for turn in self._turns(first):
                for _ in range(4 if self.small else 1):
                    if merit(self.tried(turned := turn(dials))) <= merit(self.tried(dials)) + luck:
                        break
                    dials = turned
            if dials == before:
                break
        return dials

    def _turns(self, first: bool) -> Iterator[Callable[[Dials], Dials]]:
        def by(name: str, step: float) -> Callable[[Dials], Dials]:
            return lambda dials: dials._replace(
                **{name: max(getattr(dials, name) + step, 0.2 if name == "doubt" else -9)}
            )

        def ranked(**change: float) -> Callable[[Dials], Dials]:
            return lambda dials: dials._replace(ranking=dials.ranking._replace(**change))

        books = self.terms.books
        if len(books.cost) > 1:
            yield from (ranked(margin=0.3), ranked(steadiness=0.25), ranked(steadiness=-0.2))
        if np.ptp(books.keeps):
            yield from (ranked(spoiling=0.45), ranked(spoiling=1))
        if self.terms.member.size:
            yield from (lambda dials: dials._replace(eager=0.2), lambda dials: dials._replace(eager=0.75))
        yield from (by(name, side * step) for name, step in _TURNS.items() for side in (1, -1))
        if first:
            yield from (
                lambda dials: dials._replace(price=dials.price * 1.6),
                lambda dials: dials._replace(price=dials.price / 1.6),
            )
            steps = np.diag(books.pack * np.ceil(self.work.tables.spread[0] / 4 / books.pack + 1e-9))
            swaps = [
                one - other for one in steps for other in steps if one is not other and (one != other).any()
            ]
            yield from (partial(self._nudged, step) for step in (*steps, *-steps, *swaps))
            if len(books.cost) > 1:  # one ladder is coarse for a few slow sellers
                sizes = [*np.diag(steps), 0.4]
                moves = product(range(1, self.terms.weeks), range(len(sizes)), (1, -1))
                yield from (
                    partial(self._shifted, week, place, side * sizes[place]) for week, place, side in moves
                )

    def _shifted(self, week: int, place: int, step: float, dials: Dials) -> Dials:
        shifts = np.reshape(
            dials.shifts or np.zeros(self.work.cells + self.terms.weeks), (self.terms.weeks, -1)
        )
        shifts[week, place] += step
        return dials._replace(shifts=tuple(shifts.ravel().tolist()))

    def _nudged(self, step: Floats, dials: Dials) -> Dials:
        """With this week's order moved by `step`, if that is allowed."""
        plan, books = self.work.plan(dials), self.terms.books
        orders = np.array(self.tried(dials).orders) + step
        orders = np.where(orders >= books.smallest_order, orders, books.smallest_order * (step > 0))
        affordable = orders @ self.terms.cost_now <= max(plan.opening().cash[0], 0)
        allowed = affordable and not (self.terms.under_minimum(orders[None]) & (orders > 0)).any()
        return dials._replace(first=tuple(map(int, orders))) if allowed else dials
