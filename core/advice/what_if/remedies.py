"""The three changes that may make a shop safe, and how far each can go."""

import math
from dataclasses import dataclass
from statistics import fmean
from typing import Literal, NamedTuple, TypeVar

from ...limits import MONEY_DECIMALS
from ...model import Assortment, Outcome, Problem, Question

Change = Literal["cash", "costs", "price"]
Shop = TypeVar("Shop", Problem, Assortment)

_PENNY = 0.01
_AMOUNT_DECIMALS = 4
_USUAL_PRICE_RISE, _MOST_PRICE_RISE = 0.02, 2.0
_PLENTY_OF_SPREADS = 40


@dataclass(frozen=True)
class Remedy:
    change: Change
    amount: float | None
    """Extra cash, the cut in each week's costs, or the share by which prices rise. None if none is enough."""
    outcome: Outcome | None
    """The advice after the change."""


class Range(NamedTuple):
    guess: float
    most: float
    grain: float
    """The smallest step."""

    def in_grains(self, amount: float) -> float:
        """Rounded up."""
        grains = math.ceil(round(amount / self.grain, MONEY_DECIMALS))
        return round(grains * self.grain, _AMOUNT_DECIMALS)

    def tidy(self, amount: float) -> float:
        """To three significant figures, as an owner would say it, and within the range."""
        return min(self.in_grains(float(f"{amount:.3g}")), self.most)


def remedied(problem: Shop, change: Change, amount: float) -> Shop:
    if change == "cash":
        return problem.replace(cash=round(problem.cash + amount, MONEY_DECIMALS))
    if change == "costs":
        return problem.replace(overhead=[round(paid - amount, MONEY_DECIMALS) for paid in problem.overhead])
    return problem.with_products(
        lambda product: {"price": round(product.price * (1 + amount), _AMOUNT_DECIMALS)}
    )


def ranges_of(problem: Question) -> dict[Change, Range]:
    weeks = [(product, week) for product in problem.products for week in product.demand]
    takings = sum(product.price * week.mean for product, week in weeks) / problem.weeks
    swing = sum(product.price * week.spread for product, week in weeks) / problem.weeks or takings / 10
    purchases = sum(
        product.cost * (week.mean + _PLENTY_OF_SPREADS * week.spread + product.smallest_order)
        for product, week in weeks
    )
    plenty = purchases + sum(map(abs, problem.overhead)) + abs(problem.cash) + problem.cushion
    if isinstance(problem, Assortment):
        plenty += sum(problem.owed) + sum(supplier.minimum for supplier in problem.suppliers)
    return {
        "cash": Range(swing, plenty, _PENNY),
        "costs": Range(swing / 10, max(0, fmean(problem.overhead)), _PENNY),
        "price": Range(_USUAL_PRICE_RISE, _MOST_PRICE_RISE, _PENNY / 100),
    }
