"""One input moved at a time: sweeps, and which input matters most."""

from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from ..model import Demand, InputError, Item, Problem, Progress, Question, part_of
from .advice import Advice
from .recommendation import advise
from .settings import Settings

_SWUNG = ("cash", "overhead", "price", "cost", "demand", "sd", "stock", "salvage")
LEVERS = (*_SWUNG, "service", "overdraft", "pack", "min_order")
SWING = 0.1

_OF_THE_ACCOUNT = ("cash", "service", "overdraft")
_DECIMALS = 4
_WHOLE = ("stock", "pack", "min_order")


@dataclass(frozen=True)
class Trial:
    lever: str
    value: float
    advice: Advice | None
    refusal: str = ""
    """Why there is no advice, such as a cost that has passed the price."""


def value_of(problem: Question, lever: str) -> float:
    """A figure that differs between weeks or products is given as its average."""
    if lever in _OF_THE_ACCOUNT:
        return float(dict(problem)[lever])
    if lever == "overhead":
        return fmean(problem.overhead)
    if lever in ("demand", "sd"):
        weeks = [week for product in problem.products for week in product.demand]
        return fmean(week.mean if lever == "demand" else week.spread for week in weeks)
    return fmean(dict(product)[lever] for product in problem.products)


def moved(problem: Question, lever: str, value: float) -> Question:
    """Overhead moves by the same amount in each week. Other averages keep their proportions."""
    if lever in _OF_THE_ACCOUNT:
        return problem.replace(**{lever: round(value, 6)})
    now = value_of(problem, lever)
    if lever == "overhead":
        return problem.replace(overhead=[round(paid + value - now, _DECIMALS) for paid in problem.overhead])

    def scaled(figure: float) -> float:
        return figure * value / now if now else value

    def week(demand: Demand) -> Demand:
        if lever == "sd":
            return Demand(mean=demand.mean, sd=scaled(demand.spread) if demand.mean else None)
        return demand.scaled(value / now) if now else Demand(mean=value)

    def change(product: Problem | Item) -> dict[str, object]:
        if lever in ("demand", "sd"):
            return {"demand": [week(demand) for demand in product.demand]}
        figure = scaled(dict(product)[lever])
        return {lever: round(figure) if lever in _WHOLE else round(figure, _DECIMALS)}

    return problem.with_products(change)


def usual_range(problem: Question, lever: str) -> tuple[float, float]:
    if lever == "service":
        return 0.5, 0.99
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
    settings: Settings,
    lever: str,
    low: float,
    high: float,
    progress: Progress,
    steps: int = 11,
) -> list[Trial]:
    if not low < high:
        raise InputError("To", "must be above From")
    values = np.unique(np.linspace(low, high, steps).round(0 if lever in _WHOLE else _DECIMALS)).tolist()
    return _trials(problem, settings, [(lever, value) for value in values], progress)


def tornado(problem: Question, settings: Settings, progress: Progress) -> list[tuple[Trial, Trial]]:
    """Each input a tenth down and a tenth up, the one that moves survival most first."""
    values = {lever: value_of(problem, lever) for lever in _SWUNG}
    moves = [
        (lever, value + side * SWING * abs(value))
        for lever, value in values.items()
        if value
        for side in (-1, 1)
    ]
    trials = _trials(problem, settings, moves, progress)
    now = advise(problem, settings).survival
    pairs = zip(trials[::2], trials[1::2], strict=True)
    return sorted(pairs, key=lambda pair: -sum(abs(t.advice.survival - now) for t in pair if t.advice))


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
