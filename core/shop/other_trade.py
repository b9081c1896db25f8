"""Takings from products that are not planned.

They are worked out afresh from the products that the shop does not plan, so one that gets planned, by any
route, leaves other trade at once. Their stock is taken to be bought again as it sells: the margin is what stays.
"""

import math
from collections.abc import Iterable, Mapping
from datetime import date
from typing import NamedTuple

import numpy as np

from ..forecast import LEAST_WEEKS
from ..model import InputError
from ..readers import Sales
from .document import WEEK, Figures, History, Product, Shop, Unplanned
from .tax import PENNY_DECIMALS, net_of_tax, net_price, tax_on

_WEEKS_KEPT = 26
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
    margin = net_of_tax(shop, takings, shop.tax.rate) * other_margin(shop)
    tax = tax_on(shop, takings, shop.tax.rate)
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
    planned = Planned(shop)
    return [other for other in shop.other_trade.products if not planned.name_of(other.name, other.sku)]


class Planned:
    """Finds the shop's product for a till's: by its SKU, or else by its name."""

    def __init__(self, shop: Figures) -> None:
        self._by_name = {name.casefold(): each.name for each in shop.products for name in each.also_called}
        self._by_name |= {product.name.casefold(): product.name for product in shop.products}
        self._by_sku = {product.sku.casefold(): product.name for product in shop.products if product.sku}

    def name_of(self, name: str, sku: str) -> str | None:
        return self._by_sku.get(sku.casefold()) or self._by_name.get(name.casefold())


def usual_units(product: Unplanned) -> float:
    known = [units for units in product.history.units if units is not None][-_WEEKS_AVERAGED:]
    return sum(known) / len(known) if known else 0


def with_other_trade(shop: Shop, sales: Sales) -> Shop:
    """Whatever the export sells that the shop does not plan becomes other trade. Call it after any import.

    The export replaces the weeks that it covers in full. A product that it lacks sold nothing in them.
    """
    units = sales.history()
    weeks = sales.weeks or [shop.start + week * WEEK for week in range(-units.shape[1], 0)]
    covered = np.flatnonzero(~np.isnan(units).all(axis=0))[-_WEEKS_KEPT:].tolist()
    if not covered:
        return shop
    days = [weeks[column] for column in covered]
    planned = Planned(shop)
    absent = {product.name.casefold(): product for product in unplanned(shop)}
    products = []
    for name, row in zip(sales.names, units[:, covered].tolist(), strict=True):
        sku = sales.skus.get(name, "")
        if planned.name_of(name, sku):
            continue
        old = absent.pop(name.casefold(), None)
        price = sales.prices.get(name, old.price if old else None)
        history = _recent(old.history if old else None, dict(zip(days, row, strict=True)))
        try:
            products.append(Unplanned.of(name=name, sku=sku, price=price, history=history))
        except InputError as error:
            raise error.within(name) from None
    nothing = dict.fromkeys(days, 0.0)
    for old in absent.values():
        history = _recent(old.history, nothing)
        if any(history.units):
            products.append(old.replace(history=history))
    return shop.replace(other_trade=shop.other_trade.replace(products=products))


def _recent(old: History | None, sold: Mapping[date, float]) -> History:
    anchor = max(sold)
    known = dict(zip(old.days, old.units, strict=True)) if old else {}
    known |= {day: None if math.isnan(units) else max(units, 0) for day, units in sold.items()}
    by_week = {round((day - anchor) / WEEK): units for day, units in known.items()}
    last = max(by_week)
    first = max(min(by_week), last - _WEEKS_KEPT + 1)
    return History(first=anchor + first * WEEK, units=tuple(map(by_week.get, range(first, last + 1))))


def as_planned(other: Unplanned, fields: Mapping[str, object]) -> Product:
    """`fields` holds its cost, and anything else that a product has."""
    known_weeks = sum(units is not None for units in other.history.units)
    own = {
        "name": other.name,
        "sku": other.sku,
        "price": other.price,
        "demand": round(usual_units(other), PENNY_DECIMALS),
        "history": other.history if known_weeks >= LEAST_WEEKS else None,
    }
    try:
        return Product.of(**{**own, **fields})
    except InputError as error:
        raise error.within(other.name) from None


def unplanned_named(shop: Figures, names: Iterable[str]) -> list[Unplanned]:
    known = {other.name: other for other in unplanned(shop)}
    for name in names:
        if name not in known:
            raise InputError("product", f"{name!r} is not part of other trade; choose one that is")
    return [known[name] for name in names]
