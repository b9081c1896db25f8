"""The trade-off curve around one answer: what it shows, and what to ask for to get any point of it."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ...advice import CashCurve, Frontier, target_for
from ...basics import as_percent, cached_property, roughly
from ...model import Outcome, Target
from ...solvers import CARRYING
from ..answer import Answer
from ..wording import odds
from .curve_findings import cash_finding, earns_more, profit_finding, profit_of, survival_finding
from .service_measures import NEVER_OUT, SERVED, ServiceMeasure

_SAME = 1e-4
"""Chances this close are one dot on any chart."""
_NEAR = 0.03
"""The planner's points have the rule's first order and its advice has the SAA's, which moves a chance this far."""
_PER_CENT = 100


class Aim(NamedTuple):
    service: Target
    max_sacrifice: float


@dataclass(frozen=True)
class TradeOff:
    answer: Answer
    curve: Frontier
    family: tuple[CashCurve, ...] = ()
    """The curves for other amounts of cash."""

    @property
    def advised(self) -> Outcome:
        return self.answer.advice.plain()

    @cached_property
    def points(self) -> list[Outcome]:
        """By rising service. The advice stands in for the point that it came from, or else joins them."""
        points, advised, advice = list(self.curve.points), self.advised, self.answer.advice
        if advised.basis == "in-sample" or advice.method == "baseline":
            return points
        nearest = min(points, key=lambda point: _distance(point, advised))
        if _distance(nearest, advised) < (_NEAR if advice.planned else _SAME):
            points[points.index(nearest)] = advised
        elif advice.target_met or advice.planned:
            points.append(advised)
        return sorted(points, key=lambda point: point.service)

    @property
    def dots(self) -> list[Outcome]:
        """Every way of ordering that is drawn for the shop's own cash."""
        return [*self.curve.beaten, *self.points]

    def survival_title(self, measure: ServiceMeasure) -> str:
        trade = self.answer.advice.trade
        if self.family:
            return cash_finding(self.points, self.family, trade, self.answer.asked.currency)
        return survival_finding(self.dots, trade, measure)

    def profit_title(self, measure: ServiceMeasure) -> str:
        finding = profit_finding(self.dots, self.answer.asked.currency, measure)
        return f"With your own cash, {finding[0].lower()}{finding[1:]}" if self.family else finding

    @property
    def caption(self) -> str:
        """Two sentences at most. The rest is in `workings`."""
        said = "Each blue dot is a way of ordering: click one to follow it."
        if self.curve.beaten:
            return f"{said} Grey ones are too bare or too full: a blue one is as safe, and sells out no more often."
        return f"{said} Archibald's baseline orders for survival alone."

    @property
    def table(self) -> list[dict[str, str]]:
        """The dots in words, from the barest shelves to the fullest."""
        trade, currency = self.answer.advice.trade, self.answer.asked.currency
        kinds = dict.fromkeys(self.curve.beaten, "Beaten") | dict.fromkeys(self.points, "A choice")
        if self.advised in kinds:
            kinds[self.advised] = "Advised"
        return [
            {
                "Way of ordering": kinds[dot],
                "Order (units)": f"{dot.order:,}",
                SERVED.label: SERVED.shown(dot),
                NEVER_OUT.label: odds(dot.service, trade),
                "Cash lasts": odds(dot.survival, trade),
                "Profit": roughly(profit_of(dot), currency),
            }
            for dot in sorted(kinds, key=SERVED.of)
        ]

    @property
    def workings(self) -> list[str]:
        lines = [self._off_the_curve, self._why_not_fuller]
        if self.guard:
            lines.append("The advice stays above your safety limit, unless you click a dot under it.")
        if self.family:
            lines.append("Each amount of cash meets the same demand, and its diamond is its own baseline.")
        return list(filter(None, lines))

    @property
    def guard(self) -> float:
        """The advice never goes under this survival."""
        return max(0.0, self.answer.advice.baseline.survival - self.answer.settings.max_sacrifice)

    def aim_at(self, point: Outcome) -> Aim:
        """The guard is lowered, to the next whole per cent, only if it would hold the advice back from `point`."""
        advice, guard = self.answer.advice, self.answer.settings.max_sacrifice
        if advice.planned and point == self.advised:  # its own service may be the next point's target
            return Aim(self.answer.problem.service, guard)
        sacrifice = advice.baseline.survival - point.survival
        if sacrifice > guard:
            guard = math.ceil(_PER_CENT * sacrifice) / _PER_CENT
        if advice.at_auto and _distance(point, advice.at_auto) < _SAME:
            return Aim("auto", guard)
        return Aim(target_for(point.service), guard)

    @property
    def _off_the_curve(self) -> str:
        """Why the advice is none of the dots, if it is not."""
        advised, currency = self.advised, self.answer.asked.currency
        if advised in self.points or self.answer.advice.method == "baseline":
            return ""
        if advised.basis == "in-sample":
            return "The sampled model's own estimate is none of the dots, and has no share served or profit."
        said = "Your target is not met, so the advice keeps the shelf as full as is safe, and is none of the dots."
        nearest = min(self.points, key=lambda point: abs(point.service - advised.service))
        if earns_more(advised, nearest):
            more = profit_of(advised) - profit_of(nearest)
            said += f" It earns about {roughly(more, currency)} more than the nearest."
        return said

    @property
    def _why_not_fuller(self) -> str:
        """Said where a fuller point states more profit than "auto"."""
        advice = self.answer.advice
        auto = advice.at_auto or advice
        fuller = [point for point in self.points if point.service > auto.service]
        if not advice.planned or not any(profit_of(point) > profit_of(auto) for point in fuller):
            return ""
        return (
            "A fuller shelf shows more profit than auto, which keeps to the safest ways of ordering and also counts "
            f"{as_percent(CARRYING)} of the stock's cost a week for holding it, which the profit here leaves out."
        )


def _distance(one: Outcome, other: Outcome) -> float:
    return max(abs(one.service - other.service), abs(one.survival - other.survival))
