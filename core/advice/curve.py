"""The trade-off curve: what each level of service costs in survival and in profit."""

import math
from dataclasses import dataclass

import numpy as np

from ..model import (
    Assortment,
    Outcome,
    Problem,
    Progress,
    Question,
    ServiceField,
    books_of,
    silent,
    without_target,
)
from ..solvers import Search, baseline_among, remembered, shown, tally, traced, unbeaten
from .advice import NOTABLE_SACRIFICE
from .from_exact import sample_for, with_profit
from .from_planner import planner_for
from .settings import Settings

_LOT_PATHS = 50_000
_SAMPLED_POINTS = 81
_SERVICE_DECIMALS = 9
_ROUNDING = 1e-12
_FINEST_TARGET = 10**6


@dataclass(frozen=True)
class Frontier:
    points: tuple[Outcome, ...]
    """By rising service. Each is a rule that can be followed."""
    baseline: Outcome
    lot: int
    beaten: tuple[Outcome, ...] = ()
    """The planner's other settings, by rising service. For each, one of `points` serves more and is as safe."""
    curve: tuple[Outcome, ...] = ()
    """By rising share served, from the baseline on. No plan that was found serves more than one and is safer."""
    as_usual: Outcome | None = None
    """From the planner: ordering for profit, with no heed to the bills that are coming."""


def frontier(problem: Question, *, progress: Progress = silent) -> Frontier:
    """The best survival at each service. The problem's own target and the guard play no part."""
    return curve_for(problem, Settings(), progress=progress)


def curve_for(problem: Question, settings: Settings, *, progress: Progress = silent) -> Frontier:
    """`settings` give the planner its seed and its solver."""
    untargeted = without_target(problem)
    if isinstance(untargeted, Problem):
        return _exact_curve(untargeted, progress=progress)
    return _planned_curve(untargeted, settings, progress=progress)


def most_profitable_target(problem: Problem) -> float:
    """What "auto" comes to for the exact solver."""
    points = frontier(problem).points
    safest = max(point.survival for point in points)
    safe = [point for point in points if point.survival >= safest - NOTABLE_SACRIFICE]
    return target_for(max(safe, key=lambda point: point.profit or 0).service)


def target_serving(problem: Problem, served: float) -> float:
    """What a target for the share served comes to for the exact solver. Out of reach, it is the fullest point's."""
    curve = frontier(problem).curve
    return target_for(
        next((point for point in curve if point.level("share_served") >= served), curve[-1]).service
    )


def target_for(service: float) -> float:
    """A target that a point of the curve meets, and the point before it does not."""
    return min(math.floor(_FINEST_TARGET * service), _FINEST_TARGET - 1) / _FINEST_TARGET


@remembered
def sampled_frontier(problem: Question) -> tuple[Outcome, ...]:
    """The paper's SAA's own curve, on the sample that the recommendation uses. The planner has none."""
    problem = without_target(problem)
    if not isinstance(problem, Problem):
        return ()
    counts = tally(books_of(problem), sample_for(problem, Settings()))
    points = []
    for served in np.unique(np.linspace(0, counts.servable.max(), _SAMPLED_POINTS).astype(int)).tolist():
        survivors = counts.survivors(served)
        point = Outcome(
            order=int(counts.first[survivors.argmax()]),
            survival=int(survivors.max()) / counts.paths,
            service=served / counts.paths,
            basis="in-sample",
            paths=counts.paths,
        )
        points.append(point)
    return tuple(points)


@remembered
def _planned_curve(shop: Assortment, settings: Settings, *, progress: Progress) -> Frontier:
    planner = planner_for(shop, settings, progress)
    plans = traced(planner)
    points = [plan.outcome.plain() for plan in unbeaten(plans, "service", kept=planner.auto())]
    others = dict.fromkeys(plan.outcome.plain() for plan in plans)
    return Frontier(
        points=tuple(points),
        baseline=baseline_among(planner, plans).outcome.plain(),
        lot=1,
        beaten=tuple(sorted((each for each in others if each not in points), key=lambda each: each.service)),
        curve=tuple(plan.outcome.plain() for plan in shown(planner, plans)),
        as_usual=planner.as_usual().outcome.plain(),
    )


@remembered
def _exact_curve(problem: Problem, *, progress: Progress) -> Frontier:
    done = 0.0

    def heard(share: float) -> None:
        nonlocal done
        done = share
        progress(share)

    search = Search(problem, progress=lambda _: progress(done))
    points = [
        with_profit(problem, search.judge(corner, _LOT_PATHS), search.plan(corner))
        for corner in search.curve(progress=heard)
    ]
    baseline = with_profit(problem, search.judge(search.baseline()), search.plan(search.baseline()))
    points = list(_undominated(points, "service"))
    fuller = [point for point in points if point.level("share_served") > baseline.level("share_served")]
    curve = (baseline, *_undominated(fuller, "share_served"))
    return Frontier(tuple(points), baseline, search.lot, curve=curve)


def _undominated(points: list[Outcome], measure: ServiceField) -> tuple[Outcome, ...]:
    """By rising service, without any point that a later one beats on survival too, beyond a simulation's noise."""

    def rounded_service(point: Outcome) -> float:
        return round(point.level(measure), _SERVICE_DECIMALS)

    kept: list[Outcome] = []
    safest = 0.0
    for point in sorted(points, key=lambda point: (-rounded_service(point), -point.survival)):
        _, at_best = point.survival_interval or (0, point.survival)
        if not kept or (at_best > safest - _ROUNDING and rounded_service(point) < rounded_service(kept[-1])):
            kept.append(point)
            safest = max(safest, point.survival)
    return tuple(kept[::-1])
