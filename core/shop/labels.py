"""The names and codes that a product goes by, at the till and in the shop."""

from collections.abc import Sequence
from typing import NamedTuple

from ..readers import Item, sku_key
from .document import Product, TillName, Unplanned


class Label(NamedTuple):
    name: str
    sku: str = ""

    @property
    def key(self) -> tuple[str, str]:
        """Its SKU tells it from all others, or else its name."""
        return ("sku", sku_key(self.sku)) if self.sku else ("name", self.name.casefold())

    @property
    def in_full(self) -> str:
        return f"{self.name} ({self.sku})" if self.sku and self.sku not in self.name else self.name

    @property
    def bare_name(self) -> str:
        """Without the SKU that was added to tell it from a namesake."""
        return self.name.removesuffix(f" ({self.sku})").removesuffix(f" [{self.sku}]")


Labels = Sequence[Label]
"""All that one row of a file goes by. The first is its own."""


def labels_of(product: Product) -> list[Label]:
    """Its own first, and then its other names and those of its parts."""
    own = [Label(product.name, product.sku), *map(Label, product.also_called)]
    return own + [label for part in product.parts for label in labels_of(part)]


def label_of(item: Item | Product | TillName | Unplanned) -> Label:
    return Label(item.name, item.sku)
