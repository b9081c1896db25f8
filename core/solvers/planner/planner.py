"""From a setting to a plan and its figures. Each step has paths of its own:

1. fitting paths tune the rule, and are the SAA's sample;
2. checking paths hold the SAA's order against the rule's;
3. judging paths give the figures that are reported.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from ...forecast import DemandModel, Paths
from ...model import (
    DEFAULT_SECONDS,
    Assortment,
    Floats,
    OrderSource,
    Outcome,
    Progress,
    Recent,
    SampledSolve,
    Solver,
    Target,
    silent,
)
from ..sampling import CHECKING, FITTING, JUDGING
from .first_order import Aim, solve_first_order
from .hindsight import lasts_with_hindsight
from .menus import menus_for
from .miniature import Miniature, miniature_of
from .outlook import Outlook
from .plan import ShopPlan, batches, fitting_paths, follow, judge, judging_paths
from .rule import Dials, Ladder
from .scoring import Scores, ShopSimulation
from .terms import terms_of_shop
from .trading import check_orders, opening_shelves
from .tuning import Tuned, candidates_for, chain, most_profitable, safest

_STAYING_OPEN = (4.0, 32.0)
"""The least and the most that the SAA takes it to be worth, in weeks of margin. The least is above most
cautions, since the SAA weighs lasting the whole plan, and the rule only lasting the week."""
_CLEARLY_SAFER = 0.002
"""A lead in survival that is more than noise between two plans on the same paths."""
_PROVEN = 2
"""In standard errors."""
_OTHER_GOODWILL = (0.01, 0.03, 0.1, 0.3, 1, 5, 100)
_GLANCED_GOODWILL = (1, 2.5, 8, 30, 200, 3000)
_HEEDLESS = 1e-3
"""A caution so low that the order is the goodwill's alone."""
_MOST_IN_FOCUS = 200
_STILL_TO_DO = 0.93
"""The share of the progress bar's remainder that each simulation leaves."""


@dataclass(frozen=True)
class Planned:
    plan: ShopPlan
    outcome: ShopSimulation
    saa: SampledSolve | None
    source: OrderSource
    held_back: tuple[int, ...]


@dataclass(frozen=True)
class _Workshop:
    """What all questions about one shop share."""

    shop: Miniature
    trials: dict[Dials, Tuned] = field(default_factory=dict)
    outcomes: dict[tuple[Dials, tuple[int, ...]], ShopSimulation] = field(default_factory=dict)
    plans: dict[tuple[Dials, Solver | None, float], Planned] = field(default_factory=dict)


_workshops: Recent[_Workshop] = Recent(most=16)


def workshop_for(shop: Assortment, seed: int) -> _Workshop:
    def opened() -> _Workshop:
        return _Workshop(miniature_of(Outlook(terms_of_shop(shop), DemandModel.of(shop))))

    return _workshops.get((seed, shop), len(shop.products), opened)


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
        self._work = workshop_for(shop.replace(service="auto"), seed)  # so that all targets share it
        self.shop = self._work.shop
        self.outlook = self.shop.outlook
        self.seed = seed
        self.solver = solver
        self.seconds = seconds
        self.fitting_paths = fitting_paths(self.outlook.model)
        self._candidates = candidates_for(self.outlook.terms)
        self._progress = progress
        self._steps = 0

    @property
    def demand_is_bounded(self) -> bool:
        return all(law.bounded for product in self.shop.whole.model.laws for law in product)

    def auto(self) -> Tuned:
        return most_profitable(self.tried, self._candidates)

    def baseline(self) -> Planned:
        """The safest setting's own orders, unless the SAA has found a first order that is clearly safer."""
        rule_alone = self.by_the_rule(safest(self.tried, self._candidates).dials)
        auto = self.advised(self.auto().dials)
        if auto.outcome.survival > rule_alone.outcome.survival + _CLEARLY_SAFER:
            return auto
        return rule_alone

    def curve(self) -> list[Tuned]:
        return chain(self.tried, self._candidates)

    def advised(self, dials: Dials) -> Planned:
        return self._planned(dials, self.solver)

    def by_the_rule(self, dials: Dials) -> Planned:
        return self._planned(dials, None)

    def other_orders(self) -> list[tuple[int, ...]]:
        """First orders from bare shelves to full ones, each within the cash and the suppliers' terms."""
        return [
            Ladder(self.shop.whole, Dials(goodwill, goodwill, _HEEDLESS)).first_orders()
            for goodwill in _OTHER_GOODWILL
        ]

    def leanest_for(self, target: Target) -> Dials | None:
        """A setting that seems to meet `target`, by a few runs in place of the whole curve."""
        if target == "auto":
            return self.auto().dials
        if target == 1 and not self.demand_is_bounded:
            return None
        settings = (Dials(goodwill, goodwill) for goodwill in _GLANCED_GOODWILL)
        return next((dials for dials in settings if self.tried(dials).service >= target), None)

    def cash_and_takings(self, dials: Dials) -> tuple[Floats, Floats]:
        """In money: (weeks, paths) the cash above the floor, and (paths,) the takings of an average week."""
        terms = self.outlook.terms
        scores = follow(Ladder(self.outlook, dials), self._paths(self.fitting_paths, FITTING))
        return terms.books.money(scores.cash), terms.books.money(scores.takings / terms.weeks)

    def bound(self) -> float:
        demand = self._paths(judging_paths(self.outlook.model), JUDGING)
        return float(
            np.concatenate([lasts_with_hindsight(self.outlook.terms, batch) for batch in demand]).mean()
        )

    def tried(self, dials: Dials) -> Tuned:
        if dials not in self._work.trials:
            scores = follow(Ladder(self.outlook, dials), self._paths(self.fitting_paths, FITTING))
            figures = (scores.lasted, scores.served[-1], scores.earned)
            self._work.trials[dials] = Tuned(dials, *(float(figure.mean()) for figure in figures))
        return self._work.trials[dials]

    def _planned(self, dials: Dials, solver: Solver | None) -> Planned:
        key = (dials, solver, self.seconds)
        if key not in self._work.plans:
            ladder = Ladder(self.shop.whole, dials)
            source: OrderSource = "rule"
            orders, saa = ladder.first_orders(), None
            if solver:
                orders, saa, source = self._first_orders(ladder, solver)
            check_orders(opening_shelves(self.shop.whole.terms, 1), np.array(orders, dtype=float)[:, None])
            outcome = self.judged(dials, orders)
            plan = ShopPlan(self.shop.whole.model, dials, orders)
            self._work.plans[key] = Planned(plan, outcome, saa, source, ladder.held_back(orders))
        return self._work.plans[key]

    def judged(self, dials: Dials, orders: tuple[int, ...]) -> ShopSimulation:
        key = (dials, orders)
        if key not in self._work.outcomes:
            demand = self._paths(judging_paths(self.outlook.model), JUDGING)
            self._work.outcomes[key] = judge(self.shop, dials, orders, demand)
        return self._work.outcomes[key]

    def instead_of(self, plan: ShopPlan, orders: tuple[int, ...]) -> Outcome:
        """Other first orders. A miniature may lack the products that differ, so another is made that has them.

        The plan's own figures are then moved by the difference that the orders make there.
        """
        changed = np.flatnonzero(np.array(orders) != plan.orders)
        if self.shop.is_whole or not 0 < len(changed) <= _MOST_IN_FOCUS:
            return self.judged(plan.dials, orders).plain()
        shop = miniature_of(self.shop.whole, in_focus=changed)
        model = shop.outlook.model
        advised, own = (
            judge(shop, plan.dials, each, self._paths(fitting_paths(model), CHECKING, model))
            for each in (plan.orders, orders)
        )
        return _moved(self.judged(plan.dials, plan.orders).plain(), advised, own)

    def _first_orders(
        self, ladder: Ladder, solver: Solver
    ) -> tuple[tuple[int, ...], SampledSolve, OrderSource]:
        """`ladder` is the whole shop's."""
        whole, dials, rules_order = ladder.outlook, ladder.dials, ladder.first_orders()
        parts = list(self._paths(self.fitting_paths, FITTING))
        demand = Paths(*(np.concatenate(figures, axis=-1) for figures in zip(*parts, strict=True)))
        aim = Aim(whole.weekly_margin, float(np.clip(dials.caution, *_STAYING_OPEN)), dials.goodwill > 1)
        menus = menus_for(self.shop, dials, rules_order, demand)
        solved = solve_first_order(whole.terms, menus, aim, solver, self.seconds)
        if solved.orders is None:
            return rules_order, solved.report, "rule after a time-out"
        orders = tuple(int(units) for units in solved.orders)
        if orders != rules_order:
            own, rules = self._checked(dials, orders), self._checked(dials, rules_order)
            if _clearly_worse(own, rules, aim):
                return rules_order, solved.report, "rule after a check"
        return orders, solved.report, "saa"

    def _checked(self, dials: Dials, orders: tuple[int, ...]) -> Scores:
        demand = self._paths(self.fitting_paths, CHECKING)
        return follow(Ladder(self.outlook, dials), demand, self.shop.of_all(orders))

    def _paths(self, count: int, stream: int, model: DemandModel | None = None) -> Iterator[Paths]:
        self._progress(1 - _STILL_TO_DO**self._steps)  # how many runs an answer takes is not known in advance
        self._steps += 1
        return batches(model or self.outlook.model, count, self.seed, stream)


def _moved(outcome: Outcome, before: Outcome, after: Outcome) -> Outcome:
    return replace(
        outcome,
        order=after.order,
        survival=float(np.clip(outcome.survival + after.survival - before.survival, 0, 1)),
        service=float(np.clip(outcome.service + after.service - before.service, 0, 1)),
        profit=(outcome.profit or 0) + (after.profit or 0) - (before.profit or 0),
        waste=max((outcome.waste or 0) + (after.waste or 0) - (before.waste or 0), 0),
    )


def _clearly_worse(own: Scores, rules: Scores, aim: Aim) -> bool:
    """By more than a standard error, path for path: in the aim, in survival, or in a service that it must hold.

    The SAA saves a few of its own paths even by luck. So earnings may be given up only for a proven gain in survival.
    """
    lasted = own.lasted.astype(float) - rules.lasted
    earned = (own.earned - rules.earned) / aim.weekly_margin
    gains = [lasted, earned + aim.staying_open * lasted]
    if aim.holds_service:
        gains.append(own.served[-1] - rules.served[-1])
    if lasted.mean() <= _PROVEN * _standard_error(lasted):
        gains.append(earned)
    return any(gain.mean() + _standard_error(gain) < 0 for gain in gains)


def _standard_error(gains: Floats) -> float:
    return float(gains.std() / math.sqrt(len(gains)))
