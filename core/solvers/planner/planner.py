"""Tunes the ordering rule on one set of paths, and judges it on another. It answers as `Search` does."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from itertools import pairwise, product

import numpy as np

from ...model import Assortment, Floats, Progress, silent
from .ladder import Ranking
from .rule import Dials, ShopPlan
from .simulation import ShopSimulation
from .terms import Terms
from .workshop import workshop_for

_PRICES = (1e-5, 3e-4, 0.005, 0.03, 0.15, 0.6, 3.0, 100.0)
_TURNS = (("reserve", 0.5), ("gloom", 0.7), ("early", 2.0), ("closing", 1.0), ("doubt", 0.4))


class Planner:
    lot = 1

    def __init__(self, shop: Assortment, *, seed: int = 0, progress: Progress = silent) -> None:
        self.work, self.progress, self.asked = workshop_for(shop.replace(service=0), seed), progress, 0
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

        def merit(run: ShopSimulation) -> float:
            return run.survival + 0.3 * run.service

        start = max(
            (Dials(price=price) for price in _PRICES[2:6]), key=lambda dials: merit(self.tried(dials))
        )
        return self._polished(start, merit, rounds=1, first=False)

    def corner(self, price: float) -> Dials:
        return self.shape._replace(price=price)

    def baseline(self) -> Dials:
        best = max(
            map(self.corner, (0, *_PRICES[2:4])), key=lambda dials: round(self.tried(dials).survival, 3)
        )
        return self._polished(best, lambda run: run.survival, rounds=2) if self.small else best

    def fullest(self) -> Dials:
        """Not always the highest price: waste and failure today cost service later."""
        heedless = (
            Dials(_PRICES[-1], Ranking(margin=0.1), reserve=-9, gloom=-9, ceiling=top)
            for top in (0.965, 0.985, 0.995)
        )
        best = max((*map(self.corner, _PRICES[2:]), *heedless), key=lambda dials: self.tried(dials).service)
        few = (
            len(self.terms.lead) <= 10
        )  # with more, the dials that suit a middling price serve about as well
        return self._polished(best, lambda run: run.service, rounds=2, first=self.small) if few else best

    def at_target(self, target: float) -> tuple[Dials, float] | None:
        """Tuning aims a little high, and higher again if the fresh paths fall short."""
        aim = target + math.sqrt(target * (1 - target) / self.work.tuning_paths) / 2
        for _ in range(3):
            if (dials := self._tuned(aim)) is None:
                break
            if self.meets(dials, target):
                return dials, dials.price
            aim = max(aim, self.tried(dials).service) + 1.3 * (target - self.judge(dials).service) + 5e-4
        return (fullest, fullest.price) if self.meets(fullest := self.fullest(), target) else None

    def bound(self, target: float, price: float) -> None:
        """Simulation proves none."""

    def glance(self, target: float, goal: float, max_sacrifice: float) -> bool:
        """On the tuning paths alone."""
        dials = self._priced(self.shape, target, steps=2)
        return dials is not None and self.tried(dials).survival >= goal

    def fallback(self, target: float, least_survival: float) -> Dials:
        safest = self.baseline()
        luck = self.tried(safest).survival - self.judge(safest).survival
        # The share served keeps the shelves full even where a stock-out is sure, and service is nothing.
        ways = [*map(self.corner, _PRICES[2:7]), self.fullest()]
        for dials in sorted(
            ways, key=lambda way: -self.tried(way).service - self.tried(way).share_served / 2
        ):
            if (
                self.tried(dials).survival - luck >= least_survival
                and self.judge(dials).survival >= least_survival
            ):
                return dials
        return safest

    def within(self, sacrifice: float) -> Dials:
        least = self.tried(self.baseline()).survival - sacrifice
        cheap = [dials for dials in self.curve(9) if self.tried(dials).survival >= least]
        return max(cheap, key=lambda dials: self.tried(dials).service, default=self.baseline())

    def curve(self, points: int = 13, progress: Progress = silent) -> list[Dials]:
        """Prices are added where the curve has its widest gaps."""
        corners = [self.corner(price) for price in _PRICES]

        def gap(pair: tuple[Dials, Dials]) -> float:
            low, high = map(self.tried, pair)
            return math.hypot(high.service - low.service, 3 * (high.survival - low.survival)) * (
                pair[1].price > 1.2 * pair[0].price
            )

        while len(corners) < points:
            progress(len(corners) / points)
            low, high = max(pairwise(corners), key=gap)
            corners.insert(corners.index(high), self.corner(math.sqrt(low.price * high.price)))
        return [*corners, self.fullest()]

    def _tuned(self, aim: float) -> Dials | None:
        best = self._priced(self.shape, aim) or self._priced(self.fullest(), aim)
        while (
            best
            and 0.5 < best.ceiling < 1
            and self.tried(lower := best._replace(ceiling=1.1 * best.ceiling - 0.1)).service >= aim
        ):
            best = lower
        if best is None or not self.small:
            return best
        for slope in (0.3, 0.05, 1.5):  # what a point of service is worth here is not known, so three guesses

            def merit(run: ShopSimulation, slope: float = slope) -> float:
                return run.survival + slope * min(run.service - aim, 0.02)

            other = self._priced(self._polished(best, merit, rounds=2), aim)
            if other and self.tried(other).survival > self.tried(best).survival:
                best = other
        return self._polished(best, lambda run: run.survival - 1e3 * max(0, aim - run.service), rounds=2)

    def _priced(self, dials: Dials, aim: float, steps: int = 4) -> Dials | None:
        """The lowest price at which these dials reach `aim`."""

        def reaches(price: float) -> bool:
            return self.tried(dials._replace(price=price)).service >= aim - 1e-12

        prices = sorted({*_PRICES, dials.price} - {0})
        first = next((place for place, price in enumerate(prices) if place > 1 and reaches(price)), None)
        if first is None:
            return None
        low, high = prices[first - 1] if first > 2 else prices[0], prices[first]
        for _ in range(steps + 2 * self.small):
            middle = math.sqrt(low * high)
            low, high = (low, middle) if reaches(middle) else (middle, high)
        return dials._replace(price=high)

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
        if not books.keeps.all():
            yield from (ranked(freshness=1), ranked(freshness=-1), ranked(freshness=0))
        if self.terms.member.size:
            yield from (lambda dials: dials._replace(eager=0.05), lambda dials: dials._replace(eager=0.8))
        yield from (
            by(name, side * step) for name, step in _TURNS[: None if self.small else 3] for side in (1, -1)
        )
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
