"""From a setting to a plan and its figures. Each step has paths of its own:

1. tuning paths rank the rule's settings;
2. fitting paths are the SAA's sample;
3. checking paths hold the SAA's order against the rule's;
4. judging paths give the figures that are reported.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np

from ...basics import Floats, Recent
from ...forecast import DemandModel, Paths
from ...limits import DEFAULT_SECONDS
from ...model import Assortment, OrderSource, Outcome, Progress, SampledSolve, Solver, Target, silent
from ..sampling import CHECKING, FITTING, JUDGING, TUNING
from .first_order.checking import holds_up
from .first_order.menus import menus_for
from .first_order.two_stage import Aim, solve_first_order
from .holding_back import held_back
from .market.hindsight import lasts_with_hindsight
from .market.laying_out import terms_of_shop
from .market.scoring import Scores, ShopSimulation
from .market.trading import check_orders, opening_shelves
from .miniature import Miniature, miniature_of, sketch_of
from .plan import ShopPlan, batches, fitting_paths, follow, judge, judging_paths, tuning_paths
from .rule.ladder import Dials
from .rule.outlook import Outlook
from .rule.shop_rule import ShopsRule
from .tuning import AUTO_SACRIFICE, NOISE, Tuned, Tuning, between

_STAYING_OPEN = (4.0, 32.0)
"""The least and the most that the SAA takes it to be worth, in weeks of margin. The least is above most
cautions, since the SAA weighs lasting the whole plan, and the rule only lasting one tight week."""
_SPARE_USED = 0.9
"""Of the service over a target. The rest allows for the noise in the sample."""
_CURVE_POINTS = 13
_FALL_IN_A_GAP = 0.3
"""What a gap in survival counts for, against one in the share served, in choosing where the curve needs a point."""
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
    saving_for: int | None


@dataclass(frozen=True)
class _Workshop:
    """What all questions about one shop share."""

    shop: Miniature
    sketch: Miniature
    trials: dict[Dials, Tuned] = field(default_factory=dict)
    outcomes: dict[tuple[Dials, tuple[int, ...]], ShopSimulation] = field(default_factory=dict)
    plans: dict[tuple[Dials, Aim | None, Solver, float], Planned] = field(default_factory=dict)


_workshops: Recent[_Workshop] = Recent(most=16)


def workshop_for(shop: Assortment, seed: int) -> _Workshop:
    def opened() -> _Workshop:
        miniature = miniature_of(Outlook(terms_of_shop(shop), DemandModel.of(shop)))
        return _Workshop(miniature, sketch_of(miniature))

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
        self.tuning_paths = tuning_paths(self._work.sketch.outlook.model)
        self._tuning = Tuning(self.outlook.terms, self.tried)
        self._progress = progress
        self._steps = 0

    @property
    def demand_is_bounded(self) -> bool:
        return all(law.bounded for product in self.shop.whole.model.laws for law in product)

    def auto(self) -> Planned:
        """The most profitable setting whose stated survival is within a point of the safest's."""
        choices = self._tuning.for_auto()
        for trial in choices[:-1]:
            planned = self.advised(trial.dials)
            if planned.outcome.survival >= 1 - AUTO_SACRIFICE:
                return planned
            if (
                planned.outcome.survival
                >= self.by_the_rule(choices[-1].dials).outcome.survival - AUTO_SACRIFICE
            ):
                return planned
        return self.advised(choices[-1].dials)

    def baseline(self) -> Planned:
        """The barest of the safest settings, if the judging paths agree that it is as safe as `auto`."""
        auto = self.auto()
        for trial in (self._tuning.barest_safe(), self._tuning.safest):
            planned = self.by_the_rule(trial.dials)
            if planned.outcome.survival >= auto.outcome.survival - NOISE:
                return planned
        return auto

    def chain(self) -> list[Tuned]:
        """The settings that a numbered target may get, by rising service."""
        auto = self.auto()
        as_advised = self.tried(auto.plan.dials)._replace(service=auto.outcome.service)
        return self._tuning.chain(as_advised)

    def point(self, dials: Dials) -> Planned:
        """A setting as the curve shows it. Only `auto` has been worth a solve."""
        auto = self.auto()
        return auto if dials == auto.plan.dials else self.by_the_rule(dials)

    def whole_range(self) -> list[Planned]:
        """The chain, the baseline, and barer and fuller shelves, and more settings where the barer ones have gaps."""
        chain = self.chain()
        fuller = self._tuning.past_the_chain(max(trial.share_served for trial in chain))
        trials = (*self._tuning.towards_bare_shelves(), *chain, *fuller)
        settings = dict.fromkeys([self.baseline().plan.dials, *(trial.dials for trial in trials)])
        points = [self.point(dials) for dials in settings]
        advised = self.auto().outcome.share_served
        while len(points) < _CURVE_POINTS:
            points.sort(key=lambda point: point.outcome.share_served)
            gaps = {
                between(low.plan.dials, high.plan.dials): _gap(low.outcome, high.outcome)
                for low, high in pairwise(points)
                if high.outcome.share_served <= advised
            }
            untried = {dials: gap for dials, gap in gaps.items() if gap and dials not in settings}
            if not untried:
                break
            middle = max(untried, key=untried.__getitem__)
            settings[middle] = None
            points.append(self.point(middle))
        return points

    def advised(self, dials: Dials, target: float | None = None) -> Planned:
        """With a `target`, which the setting meets, the SAA may give what service is over it for survival."""
        weekly_margin = self.shop.whole.weekly_margin
        if target is None:
            return self._planned(
                dials, Aim(weekly_margin, float(np.clip(dials.caution, *_STAYING_OPEN)), None)
            )
        spare = _SPARE_USED * max(self.point(dials).outcome.service - target, 0)
        return self._planned(dials, Aim(weekly_margin, max(_STAYING_OPEN), spare))

    def by_the_rule(self, dials: Dials) -> Planned:
        return self._planned(dials, None)

    def other_orders(self) -> list[tuple[int, ...]]:
        """First orders from bare shelves to full ones, each within the cash and the suppliers' terms."""
        return [
            ShopsRule(self.shop.whole, Dials(goodwill, goodwill, _HEEDLESS)).first_orders()
            for goodwill in _OTHER_GOODWILL
        ]

    def leanest_for(self, target: Target) -> Dials | None:
        """A setting that seems to meet `target`, by a few runs in place of the whole curve."""
        if target == "auto":
            return self._tuning.for_auto()[0].dials
        if target == 1 and not self.demand_is_bounded:
            return None
        settings = (Dials(goodwill, goodwill) for goodwill in _GLANCED_GOODWILL)
        return next((dials for dials in settings if self.tried(dials).service >= target), None)

    def cash_and_takings(self, dials: Dials) -> tuple[Floats, Floats]:
        """In money: (weeks, paths) the cash above the floor, and (paths,) the takings of an average week."""
        terms = self.outlook.terms
        scores = follow(ShopsRule(self.outlook, dials), self._paths(self.fitting_paths, FITTING))
        return terms.books.money(scores.cash), terms.books.money(scores.takings / terms.weeks)

    def bound(self) -> float:
        demand = self._paths(judging_paths(self.outlook.model), JUDGING)
        return float(
            np.concatenate([lasts_with_hindsight(self.outlook.terms, batch) for batch in demand]).mean()
        )

    def tried(self, dials: Dials) -> Tuned:
        if dials not in self._work.trials:
            outlook = self._work.sketch.outlook
            scores = follow(ShopsRule(outlook, dials), self._paths(self.tuning_paths, TUNING, outlook.model))
            self._work.trials[dials] = Tuned(
                dials,
                survival=float(scores.lasted.mean()),
                service=float(scores.served[-1].mean()),
                share_served=float(scores.takings.sum() / max(scores.asked.sum(), 1)),
                earned=float(scores.earned.mean()),
            )
        return self._work.trials[dials]

    def _planned(self, dials: Dials, aim: Aim | None) -> Planned:
        key = (dials, aim, self.solver, self.seconds)
        if key not in self._work.plans:
            rule = ShopsRule(self.shop.whole, dials)
            source: OrderSource = "rule"
            orders, saa = rule.first_orders(), None
            if aim:
                orders, saa, source = self._first_orders(rule, aim)
            check_orders(opening_shelves(self.shop.whole.terms, 1), np.array(orders, dtype=float)[:, None])
            outcome = self.judged(dials, orders)
            plan = ShopPlan(self.shop.whole.model, dials, orders)
            self._work.plans[key] = Planned(plan, outcome, saa, source, *held_back(rule, outcome))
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

    def _first_orders(self, rule: ShopsRule, aim: Aim) -> tuple[tuple[int, ...], SampledSolve, OrderSource]:
        """`ladder` is the whole shop's."""
        whole, dials, rules_order = rule.outlook, rule.dials, rule.first_orders()
        parts = list(self._paths(self.fitting_paths, FITTING))
        demand = Paths(*(np.concatenate(figures, axis=-1) for figures in zip(*parts, strict=True)))
        menus = menus_for(self.shop, ShopsRule(self.outlook, dials), rule, demand)
        solved = solve_first_order(whole.terms, menus, aim, self.solver, self.seconds)
        if solved.orders is None:
            return rules_order, solved.report, "rule after a time-out"
        orders = tuple(int(units) for units in solved.orders)
        if orders != rules_order:
            own, rules = self._checked(dials, orders), self._checked(dials, rules_order)
            if not holds_up(own, rules, aim):
                return rules_order, solved.report, "rule after a check"
        return orders, solved.report, "saa"

    def _checked(self, dials: Dials, orders: tuple[int, ...]) -> Scores:
        demand = self._paths(self.fitting_paths, CHECKING)
        return follow(ShopsRule(self.outlook, dials), demand, self.shop.of_all(orders))

    def _paths(self, count: int, stream: int, model: DemandModel | None = None) -> Iterator[Paths]:
        self._progress(1 - _STILL_TO_DO**self._steps)  # how many runs an answer takes is not known in advance
        self._steps += 1
        return batches(model or self.outlook.model, count, self.seed, stream)


def _gap(low: ShopSimulation, high: ShopSimulation) -> float:
    return math.hypot(high.share_served - low.share_served, _FALL_IN_A_GAP * (high.survival - low.survival))


def _moved(outcome: Outcome, before: Outcome, after: Outcome) -> Outcome:
    return replace(
        outcome,
        order=after.order,
        survival=float(np.clip(outcome.survival + after.survival - before.survival, 0, 1)),
        service=float(np.clip(outcome.service + after.service - before.service, 0, 1)),
        profit=(outcome.profit or 0) + (after.profit or 0) - (before.profit or 0),
        waste=max((outcome.waste or 0) + (after.waste or 0) - (before.waste or 0), 0),
    )
