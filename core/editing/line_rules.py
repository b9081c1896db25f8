"""The owner's word on a line: stopping it, its last sale, its least and most, what it is like, and clearing it."""

import math
from collections.abc import Collection
from datetime import date, timedelta
from typing import Annotated

from pydantic import Field

from ..basics import WEEK, Checked, Day, InputError, as_day
from ..limits import MAX_MEAN, MAX_WEEKS
from ..shop import Event, Override, Product, Shop
from .diary import clearance_of, with_event, without_event
from .edit import Row, changed

NO_RULES: dict[str, object] = {
    field: Product.model_fields[field].default
    for field in ("reorder", "last_sale", "min_stock", "max_stock", "like")
}

_IF_EMPTIED = NO_RULES | {"salvage": 0}
_ROOM_FOR_A_NAME = 180
_GUESS_SPREAD = 0.5
"""Of a week's sales in a clearance, for which there is no record to go by."""
_CLEARANCE_TRADE = 2
"""The guess takes its place in the weeks ahead. Once they are past, it keeps them from passing for usual trade."""


class _Clearance(Checked):
    clearance_starts: Day
    clearance_weeks: Annotated[int, Field(ge=1, le=MAX_WEEKS)]
    clears: Annotated[int, Field(ge=1, le=MAX_MEAN)]


def has_rules(product: Product) -> bool:
    return any(getattr(product, field) != usual for field, usual in NO_RULES.items())


def ruled(product: Product, rules: Row) -> Product:
    """None lifts a rule. Stopping a product lifts its least stock, which could no longer be kept."""
    fields = {field: _IF_EMPTIED.get(field) if value is None else value for field, value in rules.items()}
    if fields.get("reorder") is False:
        fields.setdefault("min_stock", 0)
    return product.replace(**fields)


def with_rules(shop: Shop, names: Collection[str], rules: Row) -> Shop:
    """The same `rules` for each of these products. One that is stopped leaves the owner's own order too."""
    named, products = set(names), []
    _check_known(shop, named)
    for product in shop.products:
        try:
            products.append(ruled(product, rules) if product.name in named else product)
        except InputError as error:
            raise error.within(product.name) from None
    stopped = named if rules.get("reorder") is False else set()
    own_order = {name: units for name, units in shop.own_order.items() if name not in stopped}
    return changed(shop, {("products",): products, ("own_order",): own_order})


def with_clearance(shop: Shop, name: str, row: Row) -> Shop:
    """Stops the product, cuts its price for whole weeks, and shares the owner's guess of what will go among them.

    `row` has `clearance_starts`, `clearance_weeks`, `price_cut` and `clears`. It replaces a clearance that is planned.
    """
    _check_known(shop, {name})
    asked = _Clearance.of(**{field: row.get(field) for field in _Clearance.model_fields})
    if not row.get("price_cut"):
        raise InputError("price_cut", "is empty; enter how much comes off the price, such as 40")
    if asked.clearance_starts < shop.start:
        raise InputError("clearance_starts", f"has passed; choose {as_day(shop.as_of)} or later")
    place = [product.name for product in shop.products].index(name)
    earlier = clearance_of(shop, shop.products[place])
    if earlier:
        shop = without_event(shop, earlier)
    product = shop.products[place]

    monday = shop.start + (asked.clearance_starts - shop.start) // WEEK * WEEK
    weeks = [monday + week * WEEK for week in range(asked.clearance_weeks)]
    first, last = max(monday, shop.as_of), weeks[-1] + WEEK - timedelta(days=1)
    _check_possible(shop, product, asked.clears, weeks)
    weekly = asked.clears * WEEK.days / ((last - first).days + 1)
    guess = Override.of(mean=round(weekly, 2), sd=round(math.sqrt(weekly + (_GUESS_SPREAD * weekly) ** 2), 2))
    overrides = product.overrides | dict.fromkeys(weeks, guess)
    event = Event(
        name=f"Clearance of {name[:_ROOM_FOR_A_NAME]}",
        first=first,
        last=last,
        trade=_CLEARANCE_TRADE,
        products=(name,),
        clears=asked.clears,
    )
    shop = with_rules(shop, [name], {"reorder": False, "overrides": overrides})
    return with_event(shop, dict(event, price_cut=row["price_cut"]))


def weeks_of(shop: Shop, clearance: Event) -> int:
    """Those that are still to run."""
    return (clearance.last - max(clearance.first, shop.start)) // WEEK + 1


def _check_known(shop: Shop, names: set[str]) -> None:
    """Another tab may have renamed or removed one."""
    for name in names - {product.name for product in shop.products}:
        raise InputError(name, "is no longer among your products; choose it afresh")


def _check_possible(shop: Shop, product: Product, units: int, weeks: list[date]) -> None:
    in_hand = product.stock + sum(coming.units for coming in product.on_order)
    if units > in_hand:
        raise InputError(
            "clears", f"{units:,} is more than the {in_hand:,} that you have or have ordered; lower it"
        )
    if product.last_sale and product.last_sale < weeks[-1]:
        raise InputError(
            "clearance_weeks",
            f"runs past the last day of sale, {as_day(product.last_sale)}; shorten it, or move that day",
        )
    own = [day for day in weeks if day in shop.by_week(product.overrides)]
    if own:
        raise InputError(
            "clearance_starts",
            f"you have typed your own sales for the week of {as_day(own[0])}; choose other weeks, or clear "
            "those under Other figures, Sales forecast",
        )
