"""Advice from the planner: "auto", or the safest plan that meets a target."""

from ..model import Assortment, Progress, trade_of
from ..solvers import Planned, Planner, first_to_meet, fullest_within
from .advice import Advice, Situation, situation_of
from .settings import Settings


def planner_for(shop: Assortment, settings: Settings, progress: Progress) -> Planner:
    return Planner(
        shop, seed=settings.seed, solver=settings.solver, seconds=settings.time_limit, progress=progress
    )


def planned_advice(shop: Assortment, settings: Settings, progress: Progress) -> Advice:
    planner = planner_for(shop, settings, progress)
    baseline = planner.baseline()
    auto = planner.auto()

    measure, target = shop.target or ("service", auto.outcome.service)

    at_target: Planned | None
    situation: Situation
    if shop.target is None:
        at_target, situation = auto, "met"
    else:
        at_target = first_to_meet(planner, measure, target)
        reached = at_target.outcome if at_target else None
        situation = situation_of(baseline.outcome, reached, settings.max_sacrifice)

    if settings.method == "baseline":
        chosen = baseline
    elif at_target and situation != "guarded":
        chosen = at_target
    else:
        chosen = fullest_within(planner, measure, settings.max_sacrifice)

    outcome = chosen.outcome
    if shop.target is None:
        target = outcome.service
    target_met = at_target is not None and outcome.level(measure) >= target
    best_service = None
    if not target_met:
        best_service = max(fullest_within(planner, measure, 1).outcome.level(measure), outcome.level(measure))
    held_back, saving_for = planner.held_back(chosen)
    return Advice(
        **vars(outcome.plain()),
        orders=outcome.orders,
        method=settings.method,
        trade=trade_of(shop),
        planned=True,
        source=chosen.source,
        measure=measure,
        target=target,
        target_met=target_met,
        situation=situation,
        baseline=baseline.outcome.plain(),
        at_target=at_target.outcome.plain() if at_target else None,
        at_auto=auto.outcome.plain() if shop.target else None,
        survival_bound=planner.bound(),
        best_service=best_service,
        saa=chosen.saa or auto.saa,
        lot=1,
        too_late=outcome.too_late,
        held_back=held_back,
        saving_for=saving_for,
        rule=chosen.plan,
    )
