"""The trade-off curve with less and with more cash, on the same demand paths."""

from collections.abc import Sequence
from typing import NamedTuple

from ..basics import PENNY_DECIMALS, InputError
from ..limits import MONEY_DECIMALS
from ..model import Progress, Question, part_of, silent
from .curve import Frontier, curve_for
from .settings import Settings

MOST_LEVELS = 9
HIGHEST_LEVEL = 100


class CashCurve(NamedTuple):
    level: float
    extra: float
    """The cash that was added. It is negative for a level under 1."""
    cash: float
    curve: Frontier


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
