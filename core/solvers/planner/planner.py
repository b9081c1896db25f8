"""From a shop to a plan and its figures. The SAA is fitted to one set of paths, and every figure comes from another.

- "auto" is the SAA's choice with no floor on service. It gives up at most a point of survival against the baseline.
- The baseline keeps Archibald's aim: the same model, with survival alone.

The products are planned in the order of their names, without those that can play no part. So neither the order of
the list nor a product that never sells changes anything.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ...basics import Ints, Numbers, Recent
from ...forecast import DemandModel, Paths
from ...limits import DEFAULT_SECONDS
from ...model import Assortment, Item, OrderSource, Outcome, Progress, SampledSolve, Solver, silent
from ..sampling import FITTING, JUDGING
from .holding_back import held_back
from .market.hindsight import lasts_with_hindsight
from .market.scoring import Scores, ShopSimulation
from .market.trading import check_orders, opening_shelves
from .miniature import Miniature, miniature_of, sketch_of
from .plan import ShopPlan, batches, fitting_paths, follow, judge, judging_paths, outlook_of
from .rule.dials import AS_USUAL, Dials
from .rule.shop_rule import ShopsRule
from .saa.choosing import WORTH_OF_LASTING, Aim
from .saa.columns import Sample
from .saa.rounds import Ends, Found, Rounds

AUTO_SACRIFICE = 0.01
NOISE = 0.002
"""In survival, between two settings on the same paths."""

_WARIER = Aim(worth_of_lasting=4 * WORTH_OF_LASTING)
_STEPS_TO_SAFETY = 3
_OTHER_FULLNESS = (-4, -3.2, -2.3, -1.2, 0, 1.6, 4.6)
_STILL_TO_DO = 0.8
"""The share of the progress bar's remainder that each step leaves."""


class Planned(NamedTuple):
    found: Found
    """For the products as they are planned. All else is for the shop's own list."""
    plan: ShopPlan
    outcome: ShopSimulation

    @property
    def source(self) -> OrderSource:
        return self.found.source

    @property
    def saa(self) -> SampledSolve | None:
        saa, units = self.found.saa, self.outcome.order
        if saa is None or saa.status != "optimal":
            return saa
        return replace(saa, order=units, order_min=units, order_max=units)


@dataclass(frozen=True)
class _Workshop:
    """What all questions about one shop share."""

    places: Ints
    """Of the products that are planned, in the shop's own list."""
    shop: Miniature
    sketch: Miniature
    outcomes: dict[Dials, ShopSimulation] = field(default_factory=dict)
    ends: dict[tuple[Solver, float], Ends] = field(default_factory=dict)
    onwards: dict[tuple[Found, Aim, Solver, float], Found] = field(default_factory=dict)


_workshops: Recent[_Workshop] = Recent(most=16)


def _workshop(shop: Assortment) -> _Workshop:
    products = shop.products
    by_name = sorted(range(len(products)), key=lambda place: products[place].name.casefold())
    places = [place for place in by_name if _plays_a_part(products[place], shop)] or by_name[:1]
    footfall, drift = shop.shared
    planned = shop.replace(
        products=[products[place] for place in places],
        trade="real" if shop.real else "steady",
        footfall=footfall,
        drift=drift,
    )
    miniature = miniature_of(outlook_of(planned))
    return _Workshop(np.array(places), miniature, sketch_of(miniature))


def _plays_a_part(product: Item, shop: Assortment) -> bool:
    is_held = product.stock or any(product.on_order)
    will_be_lost = is_held and (product.life or product.last_sale or not shop.real)
    sells = any(week.mean for week in (*product.demand, *product.later_demand))
    return bool(will_be_lost or sells or product.min_stock)


class Planner:
    def __init__(
        self,
        shop: Assortment,
        *,
        seed: int = 0,
        solver: Solver = "cpsat",
        seconds: float = DEFAULT_SECONDS,
        progress: Progress = silent,
    ) -> None:
        self._asked = shop.replace(service="auto", served=None)  # so that all targets share the work
        self._work = _workshops.get((seed, self._asked), len(shop.products), lambda: _workshop(self._asked))
        self.shop = self._work.shop
        self.outlook = self.shop.outlook
        self.seed = seed
        self._solving = (solver, seconds)
        self._progress = progress
        self._steps = 0

    @property
    def demand_is_bounded(self) -> bool:
        return all(law.bounded for product in self.shop.whole.model.laws for law in product)

    def auto(self) -> Planned:
        """Where it is over a point less safe than the baseline, it moves towards a warier choice until it is not."""
        auto, safest = self.judged(self._ends().auto), self.judged(self._ends().safest)
        least = safest.outcome.survival - AUTO_SACRIFICE
        if auto.outcome.survival >= least:
            return auto
        warier = self.onwards(auto, _WARIER)
        if warier.outcome.survival < least:
            auto, warier = max(auto, warier, key=lambda planned: planned.outcome.survival), safest
        for _ in range(_STEPS_TO_SAFETY):
            missing = least + NOISE / 2 - auto.outcome.survival
            within_reach = warier.outcome.survival - auto.outcome.survival
            auto = self.between(auto, warier, min(missing / within_reach, 1))
            if auto.outcome.survival >= least:
                return auto
        return warier

    def baseline(self) -> Planned:
        """The choice for survival alone. Where fresh paths find "auto" safer, it moves half or all the way there."""
        auto, safest = self.auto(), self.judged(self._ends().safest)
        least = auto.outcome.survival - NOISE
        if safest.outcome.survival < least:
            safest = self.between(auto, safest, 0.5)
        return safest if safest.outcome.survival >= least else auto

    def one_for_all(self) -> Planned:
        return self.judged(Found(self._ends().one_for_all))

    def as_usual(self) -> Planned:
        return self.judged(Found(AS_USUAL))

    def onwards(self, start: Planned, aim: Aim) -> Planned:
        """The SAA's choice for another aim, as far as one round from `start` reaches."""
        key = (start.found, aim, *self._solving)
        if key not in self._work.onwards:
            self._work.onwards[key] = self._rounds().onwards(start.found, aim)
        return self.judged(self._work.onwards[key])

    def between(self, one: Planned, other: Planned, share: float) -> Planned:
        """It is the SAA's only if both ends are."""
        dials = one.found.dials.towards(other.found.dials, share)
        ends = sorted((one.found, other.found), key=lambda found: found.source == "saa")
        return self.judged(ends[0]._replace(dials=dials))

    def by_the_rule(self, dials: Dials) -> Planned:
        """`dials` are for the shop's own list."""
        return self.judged(Found(dials.among(self._work.places)))

    def judged(self, found: Found) -> Planned:
        dials, whole = found.dials, self.shop.whole
        if dials not in self._work.outcomes:
            orders = ShopsRule(whole, dials).first_orders()
            check_orders(opening_shelves(whole.terms, 1), np.array(orders, dtype=float)[:, None])
            outcome = judge(self.shop, dials, orders, self._fresh_paths())
            self._work.outcomes[dials] = replace(
                outcome,
                orders=tuple(self._listed(orders).tolist()),
                too_late=tuple(self._listed(outcome.too_late).tolist()),
            )
        outcome = self._work.outcomes[dials]
        listed = replace(
            dials, fullness=self._listed(dials.fullness), short_orders=self._listed(dials.short_orders)
        )
        return Planned(found, ShopPlan(self._asked, listed, outcome.orders), outcome)

    def held_back(self, planned: Planned) -> tuple[tuple[int, ...], int | None]:
        """For each product, and the week for whose sake."""
        units, week = held_back(ShopsRule(self.shop.whole, planned.found.dials), planned.outcome)
        return tuple(self._listed(units).tolist()), week

    def other_orders(self) -> list[tuple[int, ...]]:
        """First orders from bare shelves to full ones, each within the cash and the suppliers' terms."""
        rules = (ShopsRule(self.shop.whole, AS_USUAL.moved(fullness)) for fullness in _OTHER_FULLNESS)
        return [tuple(self._listed(rule.first_orders()).tolist()) for rule in rules]

    def on_the_sample(self, dials: Dials) -> Scores:
        """Each path's result. `dials` are for the shop's own list."""
        rule = ShopsRule(self.outlook, dials.among(self._work.places[self.shop.products]))
        return follow(rule, self._paths(self.outlook.model, fitting_paths(self.outlook.model), FITTING))

    def in_slower_trade(self, plan: ShopPlan, shortfall: float) -> Outcome:
        """The plan, when each week of the first fresh paths sells `shortfall` less than it would have."""
        usual = Paths(*(each[..., : fitting_paths(self.outlook.model)] for each in next(self._fresh_paths())))
        left, rounding = 1 - shortfall, np.random.default_rng(0).random(usual.demand.shape, np.float32)
        slower = Paths(np.floor(left * usual.demand + rounding), left * usual.trade)
        places = self._work.places
        orders = tuple(plan.orders[each] for each in places)
        return judge(self.shop, plan.dials.among(places), orders, [slower]).plain()

    def bound(self) -> float:
        lasted = [lasts_with_hindsight(self.outlook.terms, batch) for batch in self._fresh_paths()]
        return float(np.concatenate(lasted).mean())

    def _ends(self) -> Ends:
        if self._solving not in self._work.ends:
            self._work.ends[self._solving] = self._rounds().auto_and_safest()
        return self._work.ends[self._solving]

    def _rounds(self) -> Rounds:
        sketch = self._work.sketch
        parts = list(self._paths(sketch.outlook.model, fitting_paths(sketch.outlook.model), FITTING))
        paths = Paths(*(np.concatenate(figures, axis=-1) for figures in zip(*parts, strict=True)))
        return Rounds(Sample(sketch, paths), *self._solving)

    def _listed(self, planned: Sequence[float] | Numbers) -> Numbers:
        """For the shop's own list, with nothing for the products that play no part."""
        listed = np.zeros(len(self._asked.products), dtype=np.asarray(planned).dtype)
        listed[self._work.places] = planned
        return listed

    def _fresh_paths(self) -> Iterator[Paths]:
        return self._paths(self.outlook.model, judging_paths(self.outlook.model), JUDGING)

    def _paths(self, model: DemandModel, count: int, stream: int) -> Iterator[Paths]:
        # How many steps an answer takes is not known in advance.
        self._progress(1 - _STILL_TO_DO**self._steps)
        self._steps += 1
        return batches(model, count, self.seed, stream)
