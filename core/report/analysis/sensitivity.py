"""Sweeps and tornados: what they show, their tables and their numbers. A change within the noise is called none."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ...advice import Advice, Ranked, Tornado, Trial
from ...basics import as_money, as_percent, as_points, percent, roughly
from ...model import Outcome
from ..wording import brief, outcome_numbers

LEVER_NAMES = {
    "cash": "Cash",
    "overhead": "Costs and bills",
    "price": "Selling price",
    "cost": "Cost to you",
    "demand": "Sales",
    "sd": "Give or take",
    "stock": "Stock",
    "salvage": "Value if left over",
    "served": "Demand-served target",
    "service": "Never-sold-out target",
    "overdraft": "Overdraft",
    "pack": "Case pack",
    "min_order": "Minimum order",
}
MONEY_LEVERS = ("cash", "overhead", "price", "cost", "salvage", "overdraft")
TARGET_LEVERS = ("served", "service")

Swept = Literal["survival", "profit", "service", "order"]

_LEAST_SHOWN = 0.001
"""Chances are written to a tenth of a point."""


class _Point(NamedTuple):
    at: str
    figure: float
    noise: float
    shown: str

    def is_above(self, other: "_Point") -> bool:
        return self.figure - other.figure > max(self.noise, other.noise) and self.shown != other.shown


def lever_value(lever: str, value: float, currency: str) -> str:
    if lever in MONEY_LEVERS:
        return as_money(value, currency)
    return as_percent(value) if lever in TARGET_LEVERS else f"{round(value, 2):,.10g}"


def sweep_finding(trials: Sequence[Trial], measure: Swept, currency: str) -> str:
    """`trials` are by rising value, and at least one has advice."""
    points = [
        _point(trial.advice, measure, lever_value(trial.lever, trial.value, currency), currency)
        for trial in trials
        if trial.advice
    ]
    name = "The order" if measure == "order" else measure.capitalize()
    first, last = points[0], points[-1]
    if len(points) == 1:
        return f"{name} is {first.shown} at {first.at}"
    span = f"from {first.at} to {last.at}"
    lowest = min(points, key=lambda point: point.figure)
    highest = max(points, key=lambda point: point.figure)
    if lowest.shown == highest.shown:
        return f"{name} stays at {first.shown} {span}"
    if not highest.is_above(lowest):
        return f"{name} shows no clear change {span}: it stays between {lowest.shown} and {highest.shown}"

    pairs = [(early, late) for place, early in enumerate(points) for late in points[place + 1 :]]
    rises = any(late.is_above(early) for early, late in pairs)
    falls = any(early.is_above(late) for early, late in pairs)
    ends = f"from {first.shown} at {first.at} to {last.shown} at {last.at}"
    if last.is_above(first) and not first.is_above(lowest) and not highest.is_above(last):
        return f"{name} rises {ends}" + (", with a dip on the way" if falls else "")
    if first.is_above(last) and not last.is_above(lowest) and not highest.is_above(first):
        return f"{name} falls {ends}" + (", with a rise on the way" if rises else "")
    extremes = f"lowest at {lowest.at} ({lowest.shown}) and highest at {highest.at} ({highest.shown})"
    return f"{name} goes up and down: it is {extremes}" if rises and falls else f"{name} is {extremes}"


def tornado_finding(found: Tornado, measure: Ranked, currency: str) -> str:
    now = _point(found.now, measure, "", currency)
    spans = {LEVER_NAMES[pair[0].lever]: found.span(pair, measure) for pair in found.ranked(measure)}
    widest = max(spans.values(), default=0)
    if widest <= now.noise:
        return f"No input clearly moves {measure} when it changes by 10%"
    size = as_points(widest) if measure == "survival" else roughly(widest, currency)
    first, *others = (name for name, span in spans.items() if widest - span <= now.noise)
    if not others:
        return f"What matters most for {measure} is {first.lower()}: its bars span {size}"
    names = ", ".join([first, *others[:-1]]) + f" and {others[-1]}"
    return f"What matters most for {measure} is {names.lower()}, about equally: their bars span up to {size}"


def left_out(trials: Sequence[Trial], currency: str) -> list[str]:
    return [
        f"{LEVER_NAMES[trial.lever]} of {lever_value(trial.lever, trial.value, currency)} is left out "
        f"({trial.refusal})."
        for trial in trials
        if trial.refusal
    ]


def target_missed(trials: Sequence[Trial], currency: str) -> list[str]:
    """Where the target comes within reach the advice changes its aim, which can show as a step."""
    missed = [
        lever_value(trial.lever, trial.value, currency)
        for trial in trials
        if trial.advice and not trial.advice.target_met
    ]
    if not missed:
        return []
    return [f"The target is not met at {'; '.join(missed)}. There the shelf is kept as full as is safe."]


def trial_numbers(trial: Trial) -> dict[str, object]:
    row: dict[str, object] = {"input": trial.lever, "value": trial.value}
    advice = trial.advice
    if advice is None:
        return row | {"refusal": trial.refusal}
    baseline = outcome_numbers(advice.baseline)
    row |= outcome_numbers(advice) | {"trade": advice.trade, "target_met": advice.target_met}
    return row | {
        f"baseline_{name}": baseline[name] for name in ("survival", "survival_low", "survival_high")
    }


def sweep_table(trials: Sequence[Trial], currency: str) -> list[dict[str, str]]:
    return [
        {LEVER_NAMES[trial.lever]: lever_value(trial.lever, trial.value, currency)}
        | _cells(trial.advice, currency)
        for trial in trials
        if trial.advice
    ]


def tornado_table(found: Tornado, measure: Ranked, currency: str) -> list[dict[str, str]]:
    rows = [{"Input": "As it is"} | _cells(found.now, currency)]
    for pair in found.ranked(measure):
        for side, trial in zip(("−10%", "+10%"), pair, strict=True):
            if trial.advice:
                rows.append({"Input": f"{LEVER_NAMES[trial.lever]} {side}"} | _cells(trial.advice, currency))
    return rows


def _cells(advice: Advice, currency: str) -> dict[str, str]:
    return {
        "Order": f"{advice.order:,}",
        "Survival": brief(advice, "survival"),
        "Baseline": percent(advice.baseline.survival),
        "Served": "" if advice.share_served is None else percent(advice.share_served),
        "Never sold out": brief(advice, "service"),
        "Profit": "" if advice.profit is None else roughly(advice.profit, currency),
    }


def _point(outcome: Outcome, measure: Swept, at: str, currency: str) -> _Point:
    if measure == "order":
        return _Point(at, outcome.order, 0, f"{outcome.order:,}")
    if measure == "profit":
        profit = outcome.profit or 0
        return _Point(at, profit, outcome.profit_noise, roughly(profit, currency))
    chance, ends = outcome.survival, outcome.survival_interval
    if measure == "service":
        chance, ends = outcome.service, outcome.service_interval
    low, high = ends or (chance, chance)
    return _Point(at, chance, max((high - low) / 2, _LEAST_SHOWN), percent(chance))
