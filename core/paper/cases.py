"""Problems for the paper's methods. In its own, demand is Poisson with the means of Tables A.1 and A.2."""

import math
from collections.abc import Sequence
from statistics import fmean

from ..advice import as_solved
from ..basics import PENNY_DECIMALS
from ..model import Assortment, Problem

_SPARE_SDS = 2

TWELVE_PERIODS = {
    "STA": (30,) * 12,
    "LCY1": (46, 49, 50, 50, 49, 46, 42, 38, 33, 28, 23, 18),
    "LCY2": (11, 14, 18, 23, 28, 33, 38, 42, 46, 49, 50, 49),
    "SIN1": (47, 30, 13, 6, 13, 30, 47, 54, 47, 30, 13, 6),
    "SIN2": (36, 30, 24, 21, 24, 30, 36, 39, 36, 30, 24, 21),
    "RAND": (63, 27, 10, 24, 1, 23, 33, 35, 67, 7, 14, 41),
    "EMP1": (5, 15, 46, 140, 80, 147, 134, 74, 84, 109, 47, 88),
    "EMP2": (14, 24, 71, 118, 49, 86, 152, 117, 226, 208, 78, 59),
    "EMP3": (13, 35, 79, 43, 44, 59, 22, 55, 61, 34, 50, 95),
    "EMP4": (15, 56, 19, 84, 136, 67, 67, 155, 87, 164, 19, 67),
}
FIVE_PERIODS = {
    "STA": (30,) * 5,
    "LCY1": (50, 46, 38, 28, 14),
    "LCY2": (14, 23, 33, 46, 50),
    "SIN1": (47, 30, 6, 30, 54),
    "SIN2": (9, 30, 44, 30, 8),
    "RAND": (63, 27, 10, 24, 1),
    "EMP1": (25, 46, 140, 80, 147),
    "EMP2": (14, 24, 71, 118, 49),
    "EMP3": (13, 35, 79, 43, 44),
    "EMP4": (15, 56, 19, 84, 136),
}


def case(means: Sequence[float], **changes: float) -> Problem:
    """The figures of Section 7.1, with this demand."""
    figures = {"cash": 130, "price": 5, "cost": 1, "salvage": 0.5, "overhead": 80, "service": 0.95}
    return Problem.of(demand=means, **{**figures, **changes})


THREE_PERIODS = case((10, 20, 10), service=0.7)
FOUR_PERIODS = case((10, 20, 20, 10), service=0.7)
CASES = {
    "3 periods": THREE_PERIODS,
    "4 periods": FOUR_PERIODS,
    **{f"12 periods, {name}": case(means) for name, means in TWELVE_PERIODS.items()},
}


def on_its_own(shop: Assortment, index: int) -> Problem:
    """One product as a case, with the shop's target. For "auto" or a share served, it is the service that this reaches.

    One of several products has no cash or bills of its own, so it gets a tight start: an overhead of its mean
    margin, and cash for a week's purchases and for two standard deviations of its margin over all the weeks.
    """
    problem = shop.alone(index)
    if len(shop.products) > 1:
        sales = fmean(week.mean for week in problem.demand)
        spread = math.hypot(*(week.spread for week in problem.demand))
        margin = problem.price - problem.cost
        problem = problem.replace(
            cash=round(sales * problem.cost + _SPARE_SDS * spread * margin, PENNY_DECIMALS),
            overhead=round(sales * margin, PENNY_DECIMALS),
            min_order=shop.products[index].min_order,  # a supplier's minimum is for all its goods together
            overdraft=0,
            cushion=0,
            set_aside=0,
        )
    if shop.served is None and shop.service != "auto":
        return problem
    reached = as_solved(Assortment.around(problem).replace(service="auto", served=shop.served)).service
    return problem.replace(service=math.floor(100 * float(reached)) / 100)
