"""Takings from products that are not planned.

They are worked out afresh from the products that the shop does not plan, so one that gets planned, by any
route, leaves other trade at once. Their stock is taken to be bought again as it sells: the margin is what stays.
"""

import math
from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

import numpy as np

from ..model import InputError
from ..readers import Sales
from .document import WEEK, Figures, History, Shop, Unplanned
from .events import events_until
from .joining import joined_products, labels_of
from .tax import PENNY_DECIMALS, export_prices, net_of_tax, net_price, tax_set_aside
from .weeks_sold import WeekSold, history_of, merged_weeks, weeks_of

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


def planned_rows(shop: Shop, sales: Sales) -> dict[str, list[int]]:
    """The export's rows for each planned product that it has."""
    joined = joined_products(shop.products, unplanned(shop), (), sales, shop.kept_apart)
    return {product.name: product.sold for product in joined if product.saved and product.sold}


def usual_units(product: Unplanned) -> float:
    known = [units for units in product.history.units if units is not None][-_WEEKS_AVERAGED:]
    return sum(known) / len(known) if known else 0


def with_other_trade(shop: Shop, sales: Sales, prices: Mapping[str, float] | None = None) -> Shop:
    """Whatever the export sells that the shop does not plan becomes other trade. Call it after any import.

    The export replaces the weeks that it covers in full. A product that it lacks sold nothing in them.
    `prices` go before the export's own.
    """
    units = sales.history()
    weeks = sales.weeks or [shop.start + week * WEEK for week in range(-units.shape[1], 0)]
    covered = np.flatnonzero(~np.isnan(units).all(axis=0))[-_WEEKS_KEPT:].tolist()
    if not covered:
        return shop
    days = [weeks[column] for column in covered]
    joined = joined_products(shop.products, unplanned(shop), (), sales, shop.kept_apart)
    product_of = {sales.names[row]: product for product in joined for row in product.sold}
    spread = {weeks[column]: period_days for column, period_days in sales.spread.items()}
    absent = {product.name.casefold(): product for product in unplanned(shop)}
    prices = {**export_prices(shop, sales), **(prices or {})}
    products = []
    for name, row in zip(sales.names, units[:, covered].tolist(), strict=True):
        sku = sales.skus.get(name, "")
        if product_of[name].saved:
            continue
        earlier = product_of[name].other  # which may have had another code or price
        old = absent.pop(earlier.name.casefold(), None) if earlier else None
        price = prices.get(name, old.price if old else None)
        history = _recent(old.history if old else None, dict(zip(days, row, strict=True)), spread)
        category = sales.categories.get(name, old.category if old else "")
        try:
            own_name = product_of[name].name  # with its SKU, where a planned product is its namesake
            products.append(
                Unplanned.of(name=own_name, sku=sku, category=category, price=price, history=history)
            )
        except InputError as error:
            raise error.within(name) from None
    nothing = dict.fromkeys(days, 0.0)
    for old in absent.values():
        history = _recent(old.history, nothing, spread)
        if any(history.units):
            products.append(old.replace(history=history))
    return shop.replace(other_trade=shop.other_trade.replace(products=products))


def _recent(old: History | None, sold: Mapping[date, float], spread: Mapping[date, int]) -> History:
    anchor = max(sold)
    new = {
        round((day - anchor) / WEEK): WeekSold(
            None if math.isnan(units) else max(units, 0), spread.get(day, 0)
        )
        for day, units in sold.items()
    }
    weeks = merged_weeks(weeks_of(old, anchor), new)
    first = max(weeks) - _WEEKS_KEPT + 1
    return history_of({week: each for week, each in weeks.items() if week >= first}, anchor)
