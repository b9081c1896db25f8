"""Refunds that name only the sale, and not what came back."""

from typing import NamedTuple

_HALF_A_CENT = 0.005
_NEARLY_WHOLE = 0.01


class SaleLine(NamedTuple):
    row: int
    units: float
    paid: float


def came_back(sale: list[SaleLine], paid: float) -> dict[int, float]:
    """The share of each row that came back. The amount says which lines, or how many units of the only one."""
    if not paid or abs(sum(line.paid for line in sale) - paid) <= _HALF_A_CENT:
        return {line.row: 1 for line in sale}
    if len(sale) == 1 and sale[0].paid > paid:
        units = sale[0].units * paid / sale[0].paid
        return (
            {sale[0].row: round(units) / sale[0].units} if abs(units - round(units)) < _NEARLY_WHOLE else {}
        )
    matching = [line for line in sale if abs(line.paid - paid) < _HALF_A_CENT]
    return {line.row: 1 for line in matching[:1]}
