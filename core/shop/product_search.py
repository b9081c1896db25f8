"""Finding products among many."""

from typing import NamedTuple


class Search(NamedTuple):
    words: str = ""
    """Each must be in the name or the SKU."""
    supplier: str | None = None
    """None for any, and empty for the products that have none."""

    def fits(self, name: str, sku: str, supplier: str) -> bool:
        if self.supplier is not None and supplier.casefold() != self.supplier.casefold():
            return False
        known_as = f"{name} {sku}".casefold()
        return all(word in known_as for word in self.words.casefold().split())
