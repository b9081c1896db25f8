"""When suppliers next take an order, and how far ahead an order must look."""

from collections.abc import Sequence
from datetime import date

from ..limits import MAX_WEEKS
from ..model import WEEKS_TO_CLEAR, Supplied, Supplier, terms_of
from ..shop import Figures


def weeks_to_next_round(supplier: Supplier, start: date) -> int:
    """To the first round after the week that begins on `start`."""
    return supplier.weeks_to_order(start) or supplier.order_every


def weeks_to_sell(product: Supplied, suppliers: Sequence[Supplier]) -> int:
    """From an order until the delivery after its own."""
    return product.lead_time + terms_of(product, suppliers).order_every


def looking_ahead(shop: Figures) -> Figures:
    """With as many weeks as it takes to see the plan's last order sell, and its leftovers go."""
    if shop.trade == "steady":
        return shop
    longest_round = max((supplier.order_every for supplier in shop.suppliers), default=1)
    longest_lead = max(product.lead_time for product in shop.products)
    return shop.replace(weeks=min(shop.weeks + longest_lead + longest_round + WEEKS_TO_CLEAR, MAX_WEEKS))
