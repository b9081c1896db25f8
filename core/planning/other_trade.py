"""Takings from products that are not planned.

They are worked out afresh from the products that the shop does not plan, so one that gets planned, by any
route, leaves other trade at once. Their stock is taken to be bought again as it sells: the margin is what stays.
"""

from datetime import date
from typing import NamedTuple

from ..basics import PENNY_DECIMALS
from ..dues import net_of_tax, net_price, tax_set_aside
from ..shop import Figures, Unplanned, labels_of
from .events import events_until

_WEEKS_AVERAGED = 8


class OtherWeek(NamedTuple):
    takings: float
    """As the owner writes prices."""
    margin: float
    """In money."""
    tax: float


def other_week(shop: Figures, takings: float | None = None) -> OtherWeek:
    """A usual week of other trade, or one with these `takings`."""
    if takings is None:
        listed = sum((product.price or 0) * usual_units(product) for product in unplanned(shop))
        takings = shop.other_trade.takings + listed
    if not takings:
        return OtherWeek(0, 0, 0)
    net = net_of_tax(shop, takings, shop.tax.rate)
    margin = net * other_margin(shop)
    tax = tax_set_aside(shop, takings, net - margin, shop.tax.rate)
    return OtherWeek(*(round(amount, PENNY_DECIMALS) for amount in (takings, margin, tax)))


def other_week_until(shop: Figures, end: date) -> OtherWeek:
    """A whole week of other trade, at the pace and prices that events give it from the balance's date to `end`."""
    usual = other_week(shop)
    if not shop.events:
        return usual
    events = events_until(shop, end)
    trade, given_away = float(events.trade[-1, 0]), float(events.given_away[-1, 0])
    net = net_of_tax(shop, usual.takings, shop.tax.rate)
    takings = usual.takings * (trade - given_away)
    margin = max(usual.margin * trade - net * given_away, 0)
    tax = tax_set_aside(shop, takings, (net - usual.margin) * trade, shop.tax.rate)
    return OtherWeek(*(round(amount, PENNY_DECIMALS) for amount in (takings, margin, tax)))


def other_margin(shop: Figures) -> float:
    """The owner's figure, or else the planned products' margin, weighted by their usual takings."""
    if shop.other_trade.margin is not None:
        return shop.other_trade.margin
    takings = sum(net_price(shop, product) * product.demand for product in shop.products)
    costs = sum(product.cost * product.demand for product in shop.products)
    return 1 - costs / takings if takings else 0


def unplanned(shop: Figures) -> list[Unplanned]:
    if not shop.other_trade.products:
        return []
    labels = [label for product in shop.products for label in labels_of(product)]
    names, skus = {name.casefold() for name, _ in labels}, {sku.casefold() for _, sku in labels if sku}
    return [
        other
        for other in shop.other_trade.products
        if other.name.casefold() not in names and other.sku.casefold() not in skus
    ]


def unpriced(shop: Figures) -> list[str]:
    """The products whose takings are not counted: they have no price, and no total was given for them."""
    if shop.other_trade.takings:
        return []
    return [other.name for other in unplanned(shop) if not other.price]


def usual_units(product: Unplanned) -> float:
    known = [units for units in product.history.units if units is not None][-_WEEKS_AVERAGED:]
    return sum(known) / len(known) if known else 0
