"""Adding, changing and removing the owner's events, and finding what they name that the shop lacks."""

from typing import NamedTuple

from ..basics import InputError
from ..shop import Event, Figures, Shop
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
    return shop.replace(events=[other for other in shop.events if other != event])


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
