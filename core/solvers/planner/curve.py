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
from .saa.choosing import Aim
from .saa.rounds import Found

_FLOORS = 2
"""How many times the floor is raised from "auto"."""
_FULLEST = AS_USUAL.moved(fuller=9)
_POINTS, _MOST_PLANS = 9, 20
_STEEPEST_FALL, _HOPELESS = 0.28, 0.45
_WORTH_SHOWING = 0.2
"""Past "As usual", the curve ends once survival has fallen by this much."""
_SERVED_IN_A_GAP = 0.1
"""What a gap in the share served counts for, against one in the square root of the risk."""
_TRIES = 6
"""To close one steep gap."""
_WIDE = 0.1
"""As from a survival of 99% to one of 96%."""
_FLOORS_FOR_A_TARGET = 5
_ON_TARGET = 0.02
"""Of the service still to be gained. A plan that passes its target by more is worth trimming."""
_ROUNDS_FOR_A_TARGET, _TRIMS = 2, 3
_SHORT_OF_THE_LINE = 0.9


def traced(planner: Planner) -> list[Planned]:
    """Every plan that the curve was drawn from, beaten or not."""
    route = [planner.baseline(), planner.auto()]
    for _ in range(_FLOORS):
        route.append(planner.onwards(route[-1], Aim(measure="share_served")))
    as_usual = planner.as_usual()
    if as_usual.outcome.share_served > route[-1].outcome.share_served:
        route.append(as_usual)
    route.append(planner.judged(Found(_FULLEST)))
    while len(route) < _MOST_PLANS:
        leg = _leg_to_halve(route, shown(planner, [*route, as_usual]))
        if leg is None:
            break
        route.insert(leg + 1, planner.between(route[leg], route[leg + 1], 0.5))
    return route if any(plan is as_usual for plan in route) else [*route, as_usual]


def _leg_to_halve(route: list[Planned], curve: list[Planned]) -> int | None:
    """The longest leg in the curve's widest gap. Plans that are beaten lie in a gap, and show that it may not close."""
    place_of = {plan.found: place for place, plan in enumerate(route)}
    on_the_curve = {plan.found for plan in curve}
    ends = sorted(place for found, place in place_of.items() if found in on_the_curve)
    if len(curve) < _POINTS and ends[-1] < len(route) - 1:
        ends.append(len(route) - 1)
    gaps = [range(first, last) for first, last in pairwise(ends)] or [range(len(route) - 1)]

    def width(gap: range) -> float:
        return _width(route[gap.start], route[gap.stop]) / len(gap) ** 2

    steep = [
        gap
        for gap in gaps
        if len(gap) <= _TRIES
        and _is_steep(route[gap.start], route[gap.stop])
        and route[gap.stop].found in on_the_curve
    ]
    widest = max(steep or gaps, key=width)
    if len(curve) >= _POINTS and not steep and width(widest) < _WIDE:
        return None
    return max(widest, key=lambda leg: _width(route[leg], route[leg + 1]))


def shown(planner: Planner, plans: list[Planned]) -> list[Planned]:
    """The curve, by rising share served. It starts at the baseline, even if a fuller plan is as safe and earns more."""
    baseline = baseline_among(planner, plans)
    curve, worth_showing = [baseline], baseline.outcome.survival - _WORTH_SHOWING
    for plan in unbeaten(plans, "share_served", kept=planner.auto()):
        last = curve[-1]
        is_past_usual = last.outcome.share_served >= planner.as_usual().outcome.share_served
        if is_past_usual and (last.outcome.survival < worth_showing or _is_steep(last, plan)):
            break
        if plan.outcome.share_served > last.outcome.share_served:
            curve.append(plan)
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
    plans, leeway = _reaching(planner, measure, target), _ON_TARGET * (1 - target)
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
            plans.append(planner.onwards(under[-1], Aim(measure=measure, floor=missing)))
        else:
            plans.append(planner.between(under[-1], over, missing / (missing + passed_by - leeway / 2)))
    return over


def fullest_within(planner: Planner, measure: ServiceField, sacrifice: float) -> Planned:
    """The plan found with the highest service that gives up at most `sacrifice` of survival."""
    plans, least = _reaching(planner, measure, 1), planner.baseline().outcome.survival - sacrifice
    for _ in range(_TRIMS):
        points = unbeaten(plans, measure, kept=planner.auto())
        safe = [place for place, plan in enumerate(points) if plan.outcome.survival >= least]
        if not safe:
            return planner.baseline()
        fullest = points[safe[-1]]
        if fullest is points[-1]:
            break
        risky = points[safe[-1] + 1]
        to_spare = (fullest.outcome.survival - least) / (fullest.outcome.survival - risky.outcome.survival)
        plans.append(planner.between(fullest, risky, to_spare * _SHORT_OF_THE_LINE))
    return fullest


def _reaching(planner: Planner, measure: ServiceField, target: float) -> list[Planned]:
    """The curve's plans. If none meets the target, the floor is raised further for as long as that helps."""
    plans = traced(planner)
    safe = planner.baseline().outcome.survival - _WORTH_SHOWING
    top = max(
        (plan for plan in plans if plan.outcome.survival >= safe),
        key=lambda plan: plan.outcome.level(measure),
    )
    for _ in range(_FLOORS_FOR_A_TARGET):
        if any(plan.outcome.level(measure) >= target for plan in plans):
            break
        plans.append(planner.onwards(top, Aim(measure=measure)))
        if plans[-1].outcome.level(measure) < top.outcome.level(measure) + _ON_TARGET * (
            1 - top.outcome.level(measure)
        ):
            break
        top = plans[-1]
    return plans


def _is_steep(low: Planned, high: Planned) -> bool:
    safer, riskier = low.outcome.survival, high.outcome.survival
    return safer > _HOPELESS and safer - riskier > _STEEPEST_FALL


def _width(low: Planned, high: Planned) -> float:
    """The first points of survival to go count most, and so do plans that are safe enough to be chosen."""
    fuller = high.outcome.share_served - low.outcome.share_served
    riskier = math.sqrt(1 - high.outcome.survival) - math.sqrt(1 - low.outcome.survival)
    return (
        math.hypot(_SERVED_IN_A_GAP * fuller, riskier) * max(low.outcome.survival, high.outcome.survival) ** 2
    )
