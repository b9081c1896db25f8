"""The trade-off curve: the SAA with its floor on the share served swept, from the baseline to the fullest shelves.

Each choice starts from its neighbour. Settings halfway between two points fill the widest gaps, so the points gather
at the bend. All are judged on the same paths, and none depends on the target.
"""

import math
from collections.abc import Iterable
from itertools import pairwise

from ...model import ServiceField
from .planner import NOISE, Planned, Planner
from .rule.dials import AS_USUAL
from .saa.rounds import Found

_FLOORS = 2
"""How many times the floor is raised from "auto"."""
_FULLEST = AS_USUAL.moved(fuller=9)
_POINTS, _MOST_PLANS = 9, 18
_WIDEST_FALL = 0.25
_WORTH_SHOWING = 0.2
"""Past "As usual", the curve ends once survival has fallen by this much."""
_FALL_IN_A_GAP = 0.15
"""What a gap in survival counts for, against one in the share served."""
_ON_TARGET = 0.02
"""Of the service still to be gained. A plan that passes its target by more is worth trimming."""
_ROUNDS_FOR_A_TARGET, _TRIMS = 2, 3


def traced(planner: Planner) -> list[Planned]:
    """Every plan that the curve was drawn from, beaten or not."""
    plans = [planner.baseline(), planner.auto()]
    for _ in range(_FLOORS):
        plans.append(planner.fuller(plans[-1], "share_served", math.inf))
    plans += [planner.as_usual(), planner.judged(Found(_FULLEST))]
    halved: set[tuple[Found, Found]] = set()
    while len(plans) < _MOST_PLANS:
        curve = shown(planner, plans)
        gaps = [(low, high) for low, high in pairwise(curve) if (low.found, high.found) not in halved]
        steep = [
            (low, high) for low, high in gaps if low.outcome.survival - high.outcome.survival > _WIDEST_FALL
        ]
        if not steep and (len(curve) >= _POINTS or not gaps):
            break
        low, high = max(steep or gaps, key=lambda pair: _gap(*pair))
        halved.add((low.found, high.found))
        plans.append(planner.between(low, high, 0.5))
    return plans


def shown(planner: Planner, plans: list[Planned]) -> list[Planned]:
    """The curve, by rising share served. It starts at the baseline, even if a fuller plan is as safe and earns more."""
    baseline = baseline_among(planner, plans)
    curve = [baseline]
    for plan in unbeaten(plans, "share_served", kept=planner.auto()):
        if plan.outcome.share_served > curve[-1].outcome.share_served:
            curve.append(plan)
        is_past_usual = plan.outcome.share_served >= planner.as_usual().outcome.share_served
        if is_past_usual and plan.outcome.survival < baseline.outcome.survival - _WORTH_SHOWING:
            break
    return curve


def baseline_among(planner: Planner, plans: list[Planned]) -> Planned:
    """The curve tries more plans than one answer has time for, and one may be clearly safer."""
    baseline, safest = planner.baseline(), max(plans, key=lambda plan: plan.outcome.survival)
    return baseline if baseline.outcome.survival >= safest.outcome.survival - 2 * NOISE else safest


def unbeaten(plans: Iterable[Planned], measure: ServiceField, kept: Planned | None = None) -> list[Planned]:
    """By rising service. A plan is beaten by a fuller one that is safer, or as safe and earns as much.

    The `kept` plan gives way only to one that is clearly safer.
    """

    def beats(fuller: Planned, leaner: Planned) -> bool:
        lead = fuller.outcome.survival - leaner.outcome.survival
        if fuller.outcome.level(measure) == leaner.outcome.level(measure) or lead > 2 * NOISE:
            return True
        if kept and leaner.found == kept.found:
            return False
        return lead > NOISE or (lead >= -NOISE and fuller.outcome.earned >= leaner.outcome.earned)

    def rank(plan: Planned) -> tuple[float, float, float]:
        return plan.outcome.level(measure), plan.outcome.survival, plan.outcome.earned

    points: list[Planned] = []
    for plan in sorted(plans, key=rank, reverse=True):
        if not any(beats(fuller, plan) for fuller in points):
            points.append(plan)
    return points[::-1]


def first_to_meet(planner: Planner, measure: ServiceField, target: float) -> Planned | None:
    """The safest plan found whose service on fresh paths meets `target`.

    Where that is not a point of the curve, the SAA is solved with the target as its floor, and what it misses or
    passes the target by is trimmed along the line to its neighbour.
    """
    if target == 1 and not planner.demand_is_bounded:
        return None  # no number of paths shows that a stock-out is impossible
    plans, leeway = traced(planner), _ON_TARGET * (1 - target)
    for attempt in range(_ROUNDS_FOR_A_TARGET + _TRIMS + 1):
        points = unbeaten(plans, measure, kept=planner.auto())
        under = [plan for plan in points if plan.outcome.level(measure) < target]
        if len(under) == len(points):
            return None
        over = points[len(under)]
        passed_by = over.outcome.level(measure) - target
        if not under or passed_by <= leeway or attempt == _ROUNDS_FOR_A_TARGET + _TRIMS:
            break
        missing = target + leeway / 2 - under[-1].outcome.level(measure)
        if attempt < _ROUNDS_FOR_A_TARGET:
            plans.append(planner.fuller(under[-1], measure, missing))
        else:
            plans.append(planner.between(under[-1], over, missing / (missing + passed_by - leeway / 2)))
    return over


def fullest_within(planner: Planner, measure: ServiceField, sacrifice: float) -> Planned:
    """The point of the curve with the highest service that gives up at most `sacrifice` of survival."""
    baseline = planner.baseline()
    points = unbeaten(traced(planner), measure, kept=planner.auto())
    safe = [plan for plan in points if plan.outcome.survival >= baseline.outcome.survival - sacrifice]
    return safe[-1] if safe else baseline


def _gap(low: Planned, high: Planned) -> float:
    fuller = high.outcome.share_served - low.outcome.share_served
    return math.hypot(fuller, _FALL_IN_A_GAP * (low.outcome.survival - high.outcome.survival))
