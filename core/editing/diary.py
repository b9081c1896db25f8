"""Adding, changing and removing the owner's events, and finding what they name that the shop lacks."""

from typing import NamedTuple

from ..basics import WEEK, InputError
from ..planning import moves
from ..shop import Event, Figures, Product, Shop
from .edit import Row, changed


class Stray(NamedTuple):
    """What an event names, and the shop does not have."""

    event: Event
    products: list[str]
    category: str


def with_event(shop: Shop, row: Row, in_place_of: Event | None = None) -> Shop:
    """With no last day it lasts one day, and with no price cut prices stay."""
    cut = row.get("price_cut") or 0
    if isinstance(cut, int | float) and not 0 <= cut < 1:
        raise InputError("price_cut", "must be from 0% to under 100%, such as 20")
    event = Event.of(**{**row, "last": row.get("last") or row.get("first"), "price_cut": cut})
    others = without_event(shop, in_place_of).events if in_place_of else shop.events
    if event in others:  # the two would multiply
        raise InputError("name", "this event is listed already; change that one instead")
    return changed(shop, {("events",): sorted([*others, event], key=lambda each: each.first)})


def without_event(shop: Shop, event: Event) -> Shop:
    """A clearance takes its guess of the sales with it."""
    products = shop.products
    if event.clears and event in shop.events:
        products = tuple(_without_guess(each, event) if moves(event, each) else each for each in products)
    return shop.replace(events=[other for other in shop.events if other != event], products=products)


def _without_guess(product: Product, clearance: Event) -> Product:
    first, last = clearance.first - WEEK, clearance.last
    return product.replace(
        overrides={day: own for day, own in product.overrides.items() if not first < day <= last}
    )


def clearance_of(shop: Figures, product: Product) -> Event | None:
    """One that is running, or still to come."""
    ahead = (event for event in shop.events if event.clears and event.last >= shop.as_of)
    return next((event for event in ahead if moves(event, product)), None)


def strays(shop: Figures) -> list[Stray]:
    if not shop.events:
        return []
    names = {product.name.casefold() for product in shop.products}
    categories = {product.category.casefold() for product in shop.products}
    found = []
    for event in shop.events:
        products = [name for name in event.products if name.casefold() not in names]
        category = "" if event.category.casefold() in categories else event.category
        if products or category:
            found.append(Stray(event, products, category))
    return found
