"""The trade-off curve with less and with more cash, on the same demand paths, and what being short of it costs."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..basics import PENNY_DECIMALS, InputError
from ..limits import MONEY_DECIMALS
from ..model import Progress, Question, as_assortment, part_of, silent
from ..solvers import AS_USUAL, remembered
from .curve import Frontier, curve_for
from .from_planner import planner_for
from .settings import Settings
from .what_if.remedies import ranges_of, remedied

MOST_LEVELS = 9
HIGHEST_LEVEL = 100
_NEVER_SHORT = 0.95
"""The share of the paths on which the cash must cover every order and bill, for a shop to count as not short."""


class CashCurve(NamedTuple):
    level: float
    extra: float
    """The cash that was added. It is negative for a level under 1."""
    cash: float
    curve: Frontier


class ShortOfCash(NamedTuple):
    profit_lost: float
    """Over the plan: what ordering for profit with cash to spare makes, less what "auto" does. Never under 0."""
    cash_needed: float
    """The extra with which the shop could order for profit, and pay every bill, 19 times in 20."""


@remembered
def short_of_cash(problem: Question, settings: Settings, *, progress: Progress = silent) -> ShortOfCash:
    """Both figures are simulated. The target plays no part."""
    shop = as_assortment(problem)
    plenty = float(np.ceil(ranges_of(shop)["cash"].most))
    ample = planner_for(remedied(shop, "cash", plenty), settings, progress)
    scores, books = ample.on_the_sample(AS_USUAL), ample.outlook.terms.books
    # Suppliers are paid before the week's takings are in.
    before_takings = scores.cash - scores.money_in + np.array(books.overhead)[:, None]
    lowest = books.money(np.minimum(scores.cash, before_takings).min(axis=0))
    needed = float(np.quantile(plenty - lowest, _NEVER_SHORT))
    lost = ample.as_usual().outcome.profit - planner_for(shop, settings, progress).auto().outcome.profit
    return ShortOfCash(max(lost, 0), max(needed, 0))


def cash_family(
    problem: Question,
    balance: float,
    levels: Sequence[float],
    settings: Settings,
    *,
    progress: Progress = silent,
) -> list[CashCurve]:
    """A curve for each multiple of `balance`, which is the cash before any bill is set aside from it."""
    _check(levels)
    family = []
    for done, level in enumerate(levels):
        extra = extra_cash(problem, balance, level)
        changed = problem.replace(cash=round(problem.cash + extra, MONEY_DECIMALS))
        curve = curve_for(changed, settings, progress=part_of(progress, done, len(levels)))
        family.append(CashCurve(level, extra, round(balance + extra, MONEY_DECIMALS), curve))
    return family


def extra_cash(problem: Question, balance: float, level: float) -> float:
    """A level over 1 always means more cash, which a multiple of an empty or overdrawn account would not.

    So there it scales what is left of the overdraft or, with none left, a usual week's takings.
    """
    if balance > 0:
        scaled = balance
    elif balance > problem.floor:
        scaled = balance - problem.floor
    else:
        takings = sum(product.price * week.mean for product in problem.products for week in product.demand)
        scaled = takings / problem.weeks
    return round((level - 1) * scaled, PENNY_DECIMALS)


def _check(levels: Sequence[float]) -> None:
    if len(levels) > MOST_LEVELS:
        raise InputError("cash_levels", f"has {len(levels)} levels, and the limit is {MOST_LEVELS}")
    for level in levels:
        if not 0 < level <= HIGHEST_LEVEL:
            raise InputError(
                "cash_levels",
                f"must be multiples of the cash, over 0 and up to {HIGHEST_LEVEL}, as in 0.8,1,1.2; not {level:g}",
            )
