"""The trade-off curve around one answer: what it shows, and what to ask for to get any point of it."""

import math
from dataclasses import dataclass

from ...advice import CashCurve, Frontier, Settings, short_of_cash, target_for
from ...basics import as_percent, cached_property, counted, roughly
from ...model import Outcome, Progress, Question, silent, without_target
from ...shop import Aims, Figures
from ...solvers import CARRYING
from ..answer import Answer
from ..wording import least_worth_saying, odds, target_in_words
from .curve_findings import (
    cash_finding,
    free_stretch,
    free_stretch_finding,
    noise_in,
    price_of_service,
    profit_of,
)
from .service_measures import NEVER_OUT, SERVED, ServiceMeasure

ADVISED, AS_USUAL, BASELINE = "Advised", "As usual", "Archibald's baseline"

_AS_SAFE = 0.002
"""A fuller point within this of the baseline's survival may be advised in its place."""
_PER_CENT = 100


@dataclass(frozen=True)
class TradeOff:
    answer: Answer
    curve: Frontier
    measure: ServiceMeasure = SERVED
    """Everything here is ranked by it."""
    family: tuple[CashCurve, ...] = ()
    """The curves for other amounts of cash."""

    @property
    def advised(self) -> Outcome:
        return self.answer.advice.plain()

    @property
    def line(self) -> tuple[Outcome, ...]:
        return self.measure.line(self.curve)

    @cached_property
    def landmarks(self) -> dict[str, Outcome]:
        """By name. A sampled model's own estimate has no share served, and so no place on that axis."""
        named = {ADVISED: self.advised, BASELINE: self.curve.baseline, AS_USUAL: self.curve.as_usual}
        return {
            name: point
            for name, point in named.items()
            if point and (self.measure == NEVER_OUT or point.share_served is not None)
        }

    @cached_property
    def choices(self) -> list[Outcome]:
        """By rising service, with the advice among them. Of points that read alike to an owner, one is offered."""
        baseline, auto = self.curve.baseline, self.answer.advice.at_auto
        points = list(self.line)
        if points[0] == baseline != auto and any(
            fuller.survival >= baseline.survival - _AS_SAFE for fuller in points[1:]
        ):
            del points[0]
        if self.advised.basis != "in-sample":
            points.append(self.advised)
        points.sort(
            key=lambda each: (
                each == self.advised,
                each == auto,
                each == self.curve.as_usual,
                profit_of(each),
            )
        )
        last_of_each = {(self.measure.shown(each), self._lasts(each)): each for each in points}
        offered: list[Outcome] = []
        for point in sorted(last_of_each.values(), key=self.measure.of):
            if self.name_of(point) or not (offered and self._adds_nothing(point, offered[-1])):
                offered.append(point)
        return offered

    @property
    def is_about_profit(self) -> bool:
        """Where no fullness costs any safety, profit is all that is left to choose by."""
        is_flat = len(free_stretch(self.line)) == len(self.line) > 1
        return is_flat and not self.family and self.advised.profit is not None

    @property
    def title(self) -> str:
        trade, currency = self.answer.advice.trade, self.answer.asked.currency
        if self.family:
            return cash_finding(self.line, self.family, trade, currency)
        if self.is_about_profit:
            return free_stretch_finding(self.line, currency, self.measure)
        return price_of_service(self.line, trade, self.measure)

    @property
    def caption(self) -> str:
        said = [f"{BASELINE} orders for survival alone."]
        if self.curve.as_usual:
            said.append(f"“{AS_USUAL}” orders for profit, with no heed to the bills that are coming.")
        free = free_stretch(self.line)
        if self.is_about_profit:
            said.insert(
                0, f"The chance that the cash lasts is {self._lasts(free[-1])} with the fullest shelves."
            )
        elif self.measure.shown(free[0]) != self.measure.shown(free[-1]):
            said.insert(0, f"{free_stretch_finding(free, self.answer.asked.currency, self.measure)}.")
        return " ".join(said)

    def name_of(self, point: Outcome) -> str:
        """Empty for most points."""
        names = [name for name, each in self.landmarks.items() if each == point]
        return ", ".join(names + ["Auto"] * (point == self.answer.advice.at_auto))

    def in_brief(self, choice: Outcome) -> str:
        """No two choices have the same."""
        return f"{self.measure.shown(choice)} {self.measure.brief}, cash lasts {self._lasts(choice)}"

    @property
    def table(self) -> list[dict[str, str]]:
        return [
            {
                self.measure.label: self.measure.shown(choice),
                "Cash lasts": self._lasts(choice),
                "Profit": roughly(profit_of(choice), self.answer.asked.currency),
                "Note": self.name_of(choice)
                or ("Under your safety limit" if choice.survival < self.guard else ""),
            }
            for choice in self.choices
        ]

    @property
    def workings(self) -> list[str]:
        lines = []
        if self.advised.basis == "in-sample":
            lines.append(
                "The sampled model's own estimate is not on the curve, and has no share served or profit."
            )
        if self.answer.advice.planned:
            lines.append(
                f"Auto keeps to the safest ways of ordering, and counts {as_percent(CARRYING)} of the stock's cost a "
                "week for holding it. The profit here leaves that out, so a fuller shelf may show more."
            )
        if self.family:
            lines.append("Each amount of cash meets the same demand, and its diamond is its own baseline.")
        return [
            *lines,
            "What being short of cash costs is simulated against the same shop with cash to spare.",
        ]

    @property
    def guard(self) -> float:
        """The owner's own safety limit. The advice goes under it only while a pick there stands."""
        shop = self.answer.asked.shop
        limit = (shop.own_aims if shop else self.answer.settings).max_sacrifice
        return max(0.0, self.answer.advice.baseline.survival - limit)

    def aim_at(self, point: Outcome) -> Aims:
        """The target that gives `point`, and the least limit, in whole per cents, that allows it."""
        if point == self.answer.advice.at_auto:
            return Aims(max_sacrifice=0)
        sacrifice = max(self.answer.advice.baseline.survival - point.survival, 0)
        field = "served" if self.measure == SERVED else "service"
        limit = math.ceil(_PER_CENT * sacrifice) / _PER_CENT
        return Aims.of(**{field: target_for(self.measure.of(point))}, max_sacrifice=limit)

    def _adds_nothing(self, point: Outcome, leaner: Outcome) -> bool:
        reads_as_full = self.measure.shown(point) == self.measure.shown(leaner)
        return reads_as_full and abs(leaner.survival - point.survival) <= noise_in(leaner)

    def _lasts(self, point: Outcome) -> str:
        return odds(point.survival, self.answer.advice.trade)


def loosened_limit(shop: Figures) -> str:
    """Empty unless a pick has loosened it."""
    if shop.max_sacrifice <= shop.own_aims.max_sacrifice:
        return ""
    return (
        f"This choice is under your safety limit: it takes up to {as_percent(shop.max_sacrifice)} off the chance that "
        f"the cash lasts, where you allow {as_percent(shop.own_aims.max_sacrifice)}. Your limit is back as soon as you "
        "choose something safer or set a target."
    )


def way_back(own: Aims) -> str:
    return f"Go back to {target_in_words(own.service, own.served)}"


def cost_of_being_short(
    problem: Question, settings: Settings, currency: str, progress: Progress = silent
) -> str:
    # Neither the target nor the limit plays a part, so every pick shares one result.
    unlimited = settings.replace(max_sacrifice=1)
    lost, needed = short_of_cash(without_target(problem), unlimited, progress=progress)
    least = least_worth_saying(problem)
    if needed < least:
        return "You are not short of cash: there is enough to order for profit and pay every bill, 19 times in 20."
    more = f"About {roughly(needed, currency)} more in the bank"
    enough = "you could order for profit and pay every bill, 19 times in 20."
    if lost < least:
        return f"Being short of cash costs you next to no profit. {more} would mean that {enough}"
    return (
        f"Being short of cash costs you about {roughly(lost, currency)} of profit in "
        f"{counted(problem.weeks, 'weeks')}. {more} would end that: {enough}"
    )
