"""The usual price and cost of a unit, where a file of sales has them."""

import math
from statistics import median

from ..model import Ambiguous
from .numbers import Decimal, decimal_mark, number
from .records import Records


def money_mark(records: Records, other_cells: set[str], delimiter: str) -> Decimal | None:
    """None if it is in doubt. Prices are only an offer to the owner, and not worth a question."""
    figures = (cell for rows in records.money.values() for row in rows for cell in row.values())
    try:
        mark, _ = decimal_mark(figures, other_cells, delimiter, alike=False)
    except Ambiguous:
        return None
    return mark


def usual_per_unit(
    records: Records, unit_role: str, line_role: str, mark: Decimal | None, quantity_mark: Decimal
) -> dict[str, float]:
    """Each product's median, from the column for one unit, or else from the column for the whole line."""
    if mark is None:
        return {}

    def per_unit(row: dict[str, str]) -> float:
        for_one = number(row.get(unit_role, ""), mark)
        for_line = number(row.get(line_role, ""), mark) or 0
        quantity = number(row.get("quantity", "1"), quantity_mark) or math.inf
        return for_one or for_line / quantity

    usual = {}
    for product, rows in records.money.items():
        positive = [value for value in map(per_unit, rows) if value > 0]
        if positive:
            usual[records.products.names[product]] = round(median(positive), 2)
    return usual
