"""One product's part of an order, and what it costs."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...basics import quantity
from ...limits import MONEY_DECIMALS
from ...shop import Product


@dataclass(frozen=True)
class OrderLine:
    product: Product
    units: int

    @property
    def cases(self) -> int:
        return self.units // self.product.pack

    @property
    def quantity(self) -> str:
        product = self.product
        if product.pack_name and product.pack > 1 and self.units and self.units % product.pack == 0:
            singles = quantity(self.units, unit=product.unit)
            return f"{self.cases:,} × {product.pack_name} ({singles})"
        return quantity(self.units, product.pack if self.units else 1, product.unit)

    @property
    def unit_cost(self) -> float:
        return self.product.unit_cost(self.units)

    @property
    def total(self) -> float:
        return round(self.units * self.unit_cost, MONEY_DECIMALS)


def order_total(lines: Sequence[OrderLine]) -> float:
    """Of the goods alone."""
    return round(sum(line.total for line in lines), MONEY_DECIMALS)
