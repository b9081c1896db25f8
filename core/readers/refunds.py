"""Refunds that name only the sale, and not what came back."""

from typing import NamedTuple

_HALF_A_CENT = 0.005
_NEARLY_WHOLE = 0.01


class SaleLine(NamedTuple):
    product: int
    amount: str
    takings: float


class Refund(NamedTuple):
    line: int
    day: str
    order: str
    paid: float


def came_back(sale: list[SaleLine], paid: float) -> list[SaleLine]:
    """The amount paid back says which of the sale's lines came back, or how many units of its only one."""
    if not paid or abs(sum(line.takings for line in sale) - paid) <= _HALF_A_CENT:
        return sale
    if len(sale) == 1 and sale[0].amount.isdecimal() and sale[0].takings > paid:
        units = int(sale[0].amount) * paid / sale[0].takings
        if abs(units - round(units)) < _NEARLY_WHOLE:
            return [SaleLine(sale[0].product, str(round(units)), paid)]
        return []
    return [line for line in sale if abs(line.takings - paid) < _HALF_A_CENT][:1]
