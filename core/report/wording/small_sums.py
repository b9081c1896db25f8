"""The size under which no owner would act. Every notice about an amount is held to it."""

from ...model import Item, Problem, Question

_WORTH_SAYING = 0.05
"""Of a usual week's purchases."""
_SMALL_CHANGE = 10
"""However small the shop."""


def least_worth_saying(problem: Question) -> float:
    return max(_WORTH_SAYING * weekly_purchases(problem), _SMALL_CHANGE)


def weekly_purchases(problem: Question) -> float:
    """What a usual week's sales cost to replace."""
    return sum(product.cost * weekly_units(product) for product in problem.products)


def weekly_units(product: Item | Problem) -> float:
    return sum(week.mean for week in product.demand) / len(product.demand)
