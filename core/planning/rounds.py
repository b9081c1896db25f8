"""When suppliers next take an order, and how many weeks a plan needs to see one through."""

from collections.abc import Sequence
from datetime import date

from ..model import Supplied, Supplier, terms_of
from ..shop import Figures


def weeks_to_next_round(supplier: Supplier, start: date) -> int:
    """To the first round after the week that begins on `start`."""
    return supplier.weeks_to_order(start) or supplier.order_every


def weeks_to_sell(product: Supplied, suppliers: Sequence[Supplier]) -> int:
    """From an order until the delivery after its own."""
    return product.lead_time + terms_of(product, suppliers).order_every


def weeks_needed(shop: Figures) -> int:
    """The shortest plan that sees an order of any product arrive and sell."""
    return max(weeks_to_sell(product, shop.suppliers) for product in shop.products)
