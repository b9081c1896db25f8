"""The trade-off curve around one answer: what it shows, and what to ask for to get any point of it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..advice import CARRYING, Frontier, target_for
from ..model import Outcome, Target, Trade, as_percent, percent, roughly
from .answer import Answer
from .chances import odds

_TOO_SMALL_TO_CHOOSE_BY = 0.01
_SAME = 1e-4
"""Chances this close are one dot on any chart."""
_PER_CENT = 100


class Aim(NamedTuple):
    service: Target
    max_sacrifice: float


@dataclass(frozen=True)
class TradeOff:
    answer: Answer
    curve: Frontier

    @property
    def advised(self) -> Outcome:
        return self.answer.advice.plain()

    @property
    def points(self) -> list[Outcome]:
        """By rising service. The exact solver can advise a rule that the tracing passed over, and it joins them."""
        points, advised = list(self.curve.points), self.advised
        drawn = any(is_same(point, advised) for point in points)
        if not drawn and self.answer.advice.target_met and advised.basis != "in-sample":
            points.append(advised)
        return sorted(points, key=lambda point: point.service)

    @property
    def off_the_curve(self) -> str:
        """Why the advice is none of the dots, if it is not."""
        advised, currency = self.advised, self.answer.asked.currency
        if any(is_same(point, advised) for point in self.points):
            return ""
        if advised.basis == "in-sample":
            return "The ring is the sampled model's own estimate, and is none of these dots."
        said = "Your target is not met, so the advice keeps the shelf as full as is safe, and is none of these dots."
        nearest = min(self.points, key=lambda point: abs(point.service - advised.service))
        if _earns_more(advised, nearest):
            said += f" It earns about {roughly(_profit(advised) - _profit(nearest), currency)} more than the nearest."
        return said

    @property
    def why_not_fuller(self) -> str:
        """Said where a fuller point states more profit than "auto"."""
        advice = self.answer.advice
        auto = advice.at_auto or advice
        fuller = [point for point in self.points if point.service > auto.service]
        if not advice.planned or not any(_profit(point) > _profit(auto) for point in fuller):
            return ""
        return (
            "A fuller shelf shows more profit than auto, which keeps to the safest ways of ordering and also counts "
            f"{as_percent(CARRYING)} of the stock's cost a week for holding it, which the profit here leaves out."
        )

    @property
    def guard(self) -> float:
        """The advice never goes under this survival."""
        return max(0.0, self.answer.advice.baseline.survival - self.answer.settings.max_sacrifice)

    def aim_at(self, point: Outcome) -> Aim:
        """The guard is lowered, to the next whole per cent, only if it would hold the advice back from `point`."""
        advice, guard = self.answer.advice, self.answer.settings.max_sacrifice
        sacrifice = advice.baseline.survival - point.survival
        if sacrifice > guard:
            guard = math.ceil(_PER_CENT * sacrifice) / _PER_CENT
        at_auto = advice.at_auto or advice
        if advice.planned and is_same(point, at_auto):
            return Aim("auto", guard)
        return Aim(target_for(point.service), guard)


def is_same(one: Outcome, other: Outcome) -> bool:
    close = abs(one.service - other.service) < _SAME and abs(one.survival - other.survival) < _SAME
    return close and one.order == other.order


def noise_in(outcome: Outcome) -> float:
    """A smaller difference in survival is called none."""
    low, high = outcome.survival_interval or (0, 0)
    return max(_TOO_SMALL_TO_CHOOSE_BY, (high - low) / 2)


def survival_finding(points: Sequence[Outcome], trade: Trade) -> str:
    """`points` are by rising service."""
    if len(points) == 1:
        return f"One way of ordering is best, with a service of {_service(points[0])}"
    safest = max(point.survival for point in points)
    noise = max(noise_in(point) for point in points)
    safe = [point for point in points if point.survival >= safest - noise]
    if len(safe) == len(points):
        return (
            f"{_raising(points[0], points[-1])} makes no clear difference to the chance that the cash lasts"
        )
    riskiest = min(points, key=lambda point: point.survival)
    if riskiest.service > safe[-1].service:
        start, end, verb = safe[-1], riskiest, "cuts"
    else:
        start, end, verb = riskiest, safe[-1], "lifts"
    before, after = odds(start.survival, trade), odds(end.survival, trade)
    change = f"from {before} to {after}"
    if before == after:
        change = f"a little, and it stays {after}"
    return f"{_raising(start, end)} {verb} the chance that the cash lasts {change}"


def profit_finding(points: Sequence[Outcome], currency: str) -> str:
    best = max(points, key=_profit)
    about = roughly(_profit(best), currency)
    if len(points) == 1:
        return f"Profit is about {about}"
    alike = [point for point in points if not _earns_more(best, point)]
    if len(alike) == len(points):
        return f"Service makes no clear difference to profit, which is up to about {about}"
    peak = f"Profit is highest, at about {about}, with a service of {_service(best)}"
    lowest, highest = _service(alike[0]), _service(alike[-1])
    if lowest == highest:
        return peak
    return f"{peak}, and not clearly lower from {lowest} to {highest}"


def safest_finding(curves: Mapping[str, Frontier]) -> str:
    """Each curve is taken at its safest point, whatever its own target."""
    tops = {name: max(curve.points, key=lambda point: point.survival) for name, curve in curves.items()}
    first, second = sorted(tops, key=lambda name: -tops[name].survival)[:2]
    if tops[first].survival - tops[second].survival <= max(noise_in(tops[first]), noise_in(tops[second])):
        return (
            f"At their safest, whatever their targets, {first} and {second} do not clearly differ in survival"
        )
    return f"At their safest, whatever their targets, the highest survival is with {first}"


def _profit(point: Outcome) -> float:
    return point.profit or 0


def _earns_more(one: Outcome, other: Outcome) -> bool:
    return _profit(one) - _profit(other) > max(one.profit_noise, other.profit_noise)


def _raising(start: Outcome, end: Outcome) -> str:
    if _service(start) == _service(end):
        return f"Raising service a little, near {_service(end)},"
    return f"Raising service from {_service(start)} to {_service(end)}"


def _service(point: Outcome) -> str:
    return percent(point.service, 0)
