"""A generated shop as its owner would hand it over: a list of products, and the till's export."""

import csv
import io
from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from core.basics import WEEK
from core.shop import Product, Shop

_MOST_ON_A_ROW = 3
_LIST = ("Product", "Price", "Cost", "Stock", "Supplier", "Pack", "Lead time (weeks)", "Keeps (weeks)")


def product_list(shop: Shop) -> bytes:
    rows = (
        (each.name, each.price, each.cost, each.stock, each.supplier, each.pack, each.lead_time, each.life)
        for each in shop.products
    )
    return _csv(_LIST, rows)


def sold(product: Product) -> list[int]:
    """In each week of its history."""
    return [int(units or 0) for units in product.history.units] if product.history else []


def till_export(shop: Shop, first: date, weeks: slice = slice(None)) -> bytes:
    """These `weeks` of each product's history, dated from `first` on and spread over the days."""
    rows = []
    for number, product in enumerate(shop.products):
        for week, units in enumerate(sold(product)[weeks]):
            for sale, before in enumerate(range(0, units, _MOST_ON_A_ROW)):
                day = first + week * WEEK + timedelta((number + sale) % WEEK.days)
                rows.append((day, product.name, min(_MOST_ON_A_ROW, units - before), product.price))
    return _csv(("Date", "Item", "Quantity", "Price"), sorted(rows))


def _csv(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    file = io.StringIO()
    csv.writer(file).writerows([header, *rows])
    return file.getvalue().encode()
