"""One input moved at a time: sweeps, and which input matters most."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Literal

import numpy as np

from ..basics import InputError
from ..forecast import DemandModel
from ..limits import MAX_MONEY
from ..model import (
    Assortment,
    Demand,
    Item,
    Problem,
    Progress,
    Question,
    as_assortment,
    part_of,
    silent,
    trade_of,
)
from .advice import Advice
from .recommendation import advise
from .settings import Settings

_SWUNG = ("cash", "overhead", "price", "cost", "demand", "sd", "stock", "salvage")
LEVERS = (*_SWUNG, "served", "service", "overdraft", "pack", "min_order")
SWING = 0.1
MOST_VALUES = 50

Ranked = Literal["survival", "profit"]
"""What a tornado measures."""

_OF_THE_ACCOUNT = ("cash", "served", "service", "overdraft")
_STEPS = 11
_DECIMALS = 4
_WHOLE = ("stock", "pack", "min_order")


@dataclass(frozen=True)
class Trial:
    lever: str
    value: float
    advice: Advice | None
    refusal: str = ""
    """Why there is no advice, such as a cost that has passed the price."""


@dataclass(frozen=True)
class Tornado:
    now: Advice
    pairs: tuple[tuple[Trial, Trial], ...]
    """For each input, a tenth lower and a tenth higher."""

    def ranked(self, measure: Ranked) -> list[tuple[Trial, Trial]]:
        """The input that moves `measure` most comes first."""
        return sorted(self.pairs, key=lambda pair: -self.span(pair, measure))

    def span(self, pair: tuple[Trial, Trial], measure: Ranked) -> float:
        """The length of an input's bars, from end to end."""
        ends = [self.now, *(trial.advice for trial in pair if trial.advice)]
        figures = [end.survival if measure == "survival" else end.profit or 0 for end in ends]
        return max(figures) - min(figures)


def value_of(problem: Question, lever: str) -> float:
    """A figure that differs between weeks or products is given as its average."""
    if lever in _OF_THE_ACCOUNT:
        return float(dict(problem)[lever])
    if lever == "overhead":
        return fmean(problem.overhead)
    if lever in ("demand", "sd"):
        weeks = [week for product in _laws(problem) for week in product]
        return fmean(week.mean if lever == "demand" else week.spread for week in weeks)
    return fmean(dict(product)[lever] for product in problem.products)


def moved(problem: Question, lever: str, value: float) -> Question:
    """Overhead moves by the same amount in each week. Other averages keep their proportions."""
    if lever in _OF_THE_ACCOUNT:
        return _with_account(problem, lever, round(value, 6))
    now = value_of(problem, lever)
    if lever == "overhead":
        return problem.replace(overhead=[round(paid + value - now, _DECIMALS) for paid in problem.overhead])

    def scaled(figure: float) -> float:
        return figure * value / now if now else value

    def week(demand: Demand) -> Demand:
        if lever == "sd":
            return Demand(mean=demand.mean, sd=scaled(demand.spread) if demand.mean else None)
        return demand.scaled(value / now) if now else Demand(mean=value)

    laws: dict[Problem | Item, Sequence[Demand]] = {}
    if lever == "sd" and isinstance(problem, Assortment):
        laws = dict(zip(problem.products, DemandModel.of(problem).onward.laws, strict=True))

    def change(product: Problem | Item) -> dict[str, object]:
        if lever in ("demand", "sd"):
            weeks = [week(demand) for demand in laws.get(product, _weeks_known(product))]
            later = {"later_demand": weeks[problem.weeks :]} if isinstance(product, Item) else {}
            return {"demand": weeks[: problem.weeks], **later}
        figure = scaled(dict(product)[lever])
        return {lever: round(figure) if lever in _WHOLE else round(figure, _DECIMALS)}

    changed = problem.with_products(change)
    if lever == "demand" and now and isinstance(changed, Assortment):
        return changed.replace(
            other_trade=[round(scaled(margin), _DECIMALS) for margin in changed.other_trade]
        )
    return changed


def _weeks_known(product: Problem | Item) -> Sequence[Demand]:
    return product.demand + product.later_demand if isinstance(product, Item) else product.demand


def _with_account(problem: Question, lever: str, value: float) -> Question:
    """A target takes the place of the problem's own, in either measure."""
    if lever == "served":
        problem = as_assortment(problem)
    elif lever == "service" and isinstance(problem, Assortment):
        problem = problem.replace(served=None)
    return problem.replace(**{lever: value})


def _laws(problem: Question) -> Sequence[Sequence[Demand]]:
    """Each product's weeks, with the spread that the planner gives a figure which came without one."""
    return [problem.demand] if isinstance(problem, Problem) else DemandModel.of(problem).laws


def steps_between(lever: str, low: float, high: float) -> list[float]:
    if not low < high:
        raise InputError("To", "must be above From")
    values = np.linspace(low, high, _STEPS).round(0 if lever in _WHOLE else _DECIMALS)
    return [float(value) for value in np.unique(values)]


def usual_range(problem: Question, lever: str) -> tuple[float, float]:
    if lever == "service":
        return 0.5, 0.99
    if lever == "served":
        return 0.8, 0.99
    now = value_of(problem, lever)
    if lever in ("price", "cost", "demand", "overhead") and now:
        low, high = sorted((0.8 * now, 1.2 * now))
    elif now and lever != "pack":
        low, high = sorted((0.5 * now, 1.5 * now))
    else:
        like = {"salvage": "cost", "cash": "overhead", "overdraft": "overhead"}.get(lever, "demand")
        low, high = float(lever == "pack"), max(value_of(problem, like), 2 * now, 1)
    return round(low, 2), round(high, 2)


def sweep(
    problem: Question,
    lever: str,
    values: Sequence[float],
    settings: Settings | None = None,
    *,
    progress: Progress = silent,
) -> list[Trial]:
    """The advice at each of `values`, rising. One seed gives them all the same luck."""
    if lever not in LEVERS:
        raise InputError("vary", f"{lever!r} is not an input; use one of {', '.join(LEVERS)}")
    if not 1 <= len(values) <= MOST_VALUES:
        raise InputError("vary", f"has {len(values)} values; give from 1 to {MOST_VALUES} (the limit)")
    if not all(abs(value) <= MAX_MONEY for value in values):
        raise InputError("vary", f"must be numbers of at most {MAX_MONEY:,.0f} (the limit)")
    moves = [(lever, value) for value in sorted(set(values))]
    return _trials(problem, settings or Settings(), moves, progress)


def tornado(problem: Question, settings: Settings | None = None, *, progress: Progress = silent) -> Tornado:
    """Each input a tenth down and a tenth up. One that is 0, or that plays no part, is left out."""
    settings = settings or Settings()
    levers = [lever for lever in _SWUNG if lever != "salvage" or trade_of(problem) == "steady"]
    values = {lever: value_of(problem, lever) for lever in levers}
    moves = [
        (lever, value + side * SWING * abs(value))
        for lever, value in values.items()
        if value
        for side in (-1, 1)
    ]
    trials = _trials(problem, settings, moves, progress)
    now = replace(advise(problem, settings), rule=None)
    return Tornado(now, tuple(zip(trials[::2], trials[1::2], strict=True)))


def _trials(
    problem: Question, settings: Settings, moves: list[tuple[str, float]], progress: Progress
) -> list[Trial]:
    trials = []
    for done, (lever, value) in enumerate(moves):
        try:
            advice = advise(
                moved(problem, lever, value), settings, progress=part_of(progress, done, len(moves))
            )
            trials.append(Trial(lever, value, replace(advice, rule=None)))
        except InputError as error:
            trials.append(Trial(lever, value, None, str(error)))
    return trials
