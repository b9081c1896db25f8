"""The trade-off curve: what each level of service costs in survival and in profit."""

import math
from dataclasses import dataclass

import numpy as np

from ..model import Assortment, Outcome, Problem, Progress, Question, books_of, silent, without_target
from ..solvers import NOISE, Search, remembered, tally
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
    """Every setting is judged on the same paths. That of "auto" is a point even if another beats it."""
    planner = planner_for(shop, settings, progress)
    auto, baseline = planner.auto().outcome.plain(), planner.baseline().outcome.plain()
    outcomes = dict.fromkeys(planned.outcome.plain() for planned in planner.whole_range())
    chain = [planner.point(trial.dials).outcome.plain() for trial in planner.chain()]
    # A fuller setting that no target leads to is there only to show that it is beaten.
    shown = (
        point
        for point in outcomes
        if point in chain
        or point.service < auto.service
        or any(other.service >= point.service and _beats(other, point) for other in chain)
    )
    everything = sorted(shown, key=lambda point: (point.service, point.share_served, point.survival))
    points: list[Outcome] = []
    beaten: list[Outcome] = []
    for place, point in enumerate(everything):
        is_beaten = point != auto and any(_beats(fuller, point) for fuller in everything[place + 1 :])
        (beaten if is_beaten else points).append(point)

    safest = max(point.survival for point in everything)
    if baseline.survival < safest - 2 * NOISE:  # the curve has tried settings that one answer has no time for
        baseline = next(point for point in everything if point.survival >= safest - NOISE)
    return Frontier(tuple(points), baseline, lot=1, beaten=tuple(beaten))


def _beats(fuller: Outcome, leaner: Outcome) -> bool:
    """By being safer too, or as safe within noise and more profitable."""
    lead = fuller.survival - leaner.survival
    return lead > NOISE or (lead >= -NOISE and (fuller.profit or 0) >= (leaner.profit or 0))


@remembered
def _exact_curve(problem: Problem, *, progress: Progress) -> Frontier:
    done = 0.0

    def traced(share: float) -> None:
        nonlocal done
        done = share
        progress(share)

    search = Search(problem, progress=lambda _: progress(done))
    points = [
        with_profit(problem, search.judge(corner, _LOT_PATHS), search.plan(corner))
        for corner in search.curve(progress=traced)
    ]
    baseline = search.baseline()
    return Frontier(
        _undominated(points), with_profit(problem, search.judge(baseline), search.plan(baseline)), search.lot
    )


def _undominated(points: list[Outcome]) -> tuple[Outcome, ...]:
    """By rising service, without any point that a later one beats on survival too, beyond a simulation's noise."""

    def rounded_service(point: Outcome) -> float:
        return round(point.service, _SERVICE_DECIMALS)

    kept: list[Outcome] = []
    safest = 0.0
    for point in sorted(points, key=lambda point: (-rounded_service(point), -point.survival)):
        _, at_best = point.survival_interval or (0, point.survival)
        if not kept or (at_best > safest - _ROUNDING and rounded_service(point) < rounded_service(kept[-1])):
            kept.append(point)
            safest = max(safest, point.survival)
    return tuple(kept[::-1])
