"""Advice from the planner: the most profitable safe setting, or the first on the curve that meets a target."""

from dataclasses import replace

from ..model import Assortment, Progress, trade_of
from ..solvers import Dials, Planned, Planner
from .advice import Advice, Situation, situation_of
from .settings import Settings

_WORTH_JUDGING = 0.05
"""A setting that misses a goal by more than this on the tuning paths is not tried on fresh ones."""


def planner_for(shop: Assortment, settings: Settings, progress: Progress) -> Planner:
    return Planner(
        shop, seed=settings.seed, solver=settings.solver, seconds=settings.time_limit, progress=progress
    )


def planned_advice(shop: Assortment, settings: Settings, progress: Progress) -> Advice:
    planner = planner_for(shop, settings, progress)
    baseline = planner.baseline()
    auto = planner.auto()

    at_target: Planned | None
    situation: Situation
    if shop.service == "auto":
        at_target, situation = auto, "met"
    else:
        at_target = first_to_meet(planner, shop.service)
        reached = at_target.outcome if at_target else None
        situation = situation_of(baseline.outcome, reached, settings.max_sacrifice)

    if settings.method == "baseline":
        chosen = baseline
    elif at_target and situation != "guarded":
        chosen = at_target
    else:
        chosen = fullest_within(planner, settings.max_sacrifice)

    outcome = chosen.outcome
    target = outcome.service if shop.service == "auto" else shop.service
    target_met = at_target is not None and outcome.service >= target
    best_service = None
    if not target_met:
        fullest = planner.point(planner.chain()[-1].dials)
        best_service = max(fullest.outcome.service, outcome.service)
    return Advice(
        **vars(outcome.plain()),
        orders=outcome.orders,
        method=settings.method,
        trade=trade_of(shop),
        planned=True,
        source=chosen.source,
        target=target,
        target_met=target_met,
        situation=situation,
        baseline=baseline.outcome.plain(),
        at_target=at_target.outcome.plain() if at_target else None,
        at_auto=None if shop.service == "auto" else auto.outcome.plain(),
        survival_bound=planner.bound(),
        best_service=best_service,
        saa=chosen.saa or auto.saa,
        lot=1,
        too_late=outcome.too_late,
        held_back=chosen.held_back,
        saving_for=chosen.saving_for,
        rule=chosen.plan,
    )


def first_to_meet(planner: Planner, target: float) -> Planned | None:
    """The safest point of the curve whose service on fresh paths meets `target`."""
    if target == 1 and not planner.demand_is_bounded:
        return None  # no number of paths shows that a stock-out is impossible
    for trial in planner.chain():
        if trial.service >= target - _WORTH_JUDGING and planner.point(trial.dials).outcome.service >= target:
            return _solved(planner, trial.dials, target)
    return None


def fullest_within(planner: Planner, sacrifice: float) -> Planned:
    """The point of the curve with the highest service that gives up at most `sacrifice` of survival."""
    baseline = planner.baseline()
    chain = planner.chain()
    safest = max(trial.survival for trial in chain)
    for trial in reversed(chain):
        if trial.survival >= safest - sacrifice - _WORTH_JUDGING / 2:
            point = planner.point(trial.dials).outcome
            if point.survival >= baseline.outcome.survival - sacrifice:
                return _solved(planner, trial.dials, point.service)
    return baseline


def _solved(planner: Planner, dials: Dials, target: float) -> Planned:
    """A point of the curve, with the SAA's order if that still meets the target and is at least as safe."""
    point, solved = planner.point(dials), planner.advised(dials, target)
    if solved.outcome.service >= target and solved.outcome.survival >= point.outcome.survival:
        return solved
    return point if point.saa else replace(point, saa=solved.saa, source="rule after a check")
