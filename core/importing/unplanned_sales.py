"""What an export sold of the products that the shop does not plan, kept as its other trade."""

import math
from collections.abc import Mapping
from datetime import date

import numpy as np

from ..basics import WEEK, InputError
from ..dues import export_prices
from ..planning import unplanned
from ..readers import Sales
from ..shop import History, Shop, Unplanned, WeekSold, history_of, merged_weeks, weeks_of
from .matching import joined_products

_WEEKS_KEPT = 26


def planned_rows(shop: Shop, sales: Sales) -> dict[str, list[int]]:
    """The export's rows for each planned product that it has."""
    joined = joined_products(shop.products, unplanned(shop), (), sales, shop.kept_apart)
    return {product.name: product.sold for product in joined if product.saved and product.sold}


def week_starts(shop: Shop, sales: Sales) -> list[date]:
    """Figures without dates are taken for the weeks just before the shop's open one."""
    return sales.weeks or [shop.start + week * WEEK for week in range(-sales.units.shape[1], 0)]


def with_other_trade(shop: Shop, sales: Sales, prices: Mapping[str, float] | None = None) -> Shop:
    """Whatever the export sells that the shop does not plan becomes other trade. Call it after any import.

    The export replaces the weeks that it covers in full. A product that it lacks sold nothing in them.
    `prices` go before the export's own.
    """
    units = sales.history()
    weeks = week_starts(shop, sales)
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
