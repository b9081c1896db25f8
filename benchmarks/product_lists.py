"""Reading a till's list of products, and joining it to two years of sales."""

from dataclasses import replace
from datetime import date
from functools import partial

import numpy as np

from benchmarks.measure import timed
from core.basics import WEEK
from core.editing import empty_shop
from core.importing import Import, import_of
from core.readers import ProductList, Reading, Sales, read_product_list
from core.readers.sales.weekly import read_sales

_ROWS = 10_000
_WEEKS = 104
_MONDAY = date(2027, 3, 1)
_SIZES = ("S", "M", "L", "XL")
_UNUSED_COLUMNS = 45
_DESCRIPTION = '"<p>' + "Soft, warm and generated. " * 20 + '</p>\n<p>Wash cold.</p>"'


def shopify_list(rows: int) -> bytes:
    """Four sizes of each shirt. Row n has n units in stock."""
    header = "Handle,Title,Body (HTML),Vendor,Option1 Value,Variant SKU,Variant Inventory Qty,Variant Price"
    lines = [header + ",Cost per item" + "".join(f",Metafield {n}" for n in range(_UNUSED_COLUMNS))]
    for row in range(rows):
        shirt, size = divmod(row, len(_SIZES))
        first = ",," if size else f"Shirt {shirt},{_DESCRIPTION},Mill {shirt % 9}"
        figures = f"{row},{20 + row / 100:.2f},{8 + row / 200:.2f}"
        lines.append(f"shirt-{shirt},{first},{_SIZES[size]},S{row},{figures}" + "," * _UNUSED_COLUMNS)
    return "\n".join(lines).encode()


def sales_of(listed: ProductList) -> Sales:
    """Under other names, so that only the SKUs join them."""
    days = "".join(f"{_MONDAY - week * WEEK},1\n" for week in range(_WEEKS, 0, -1))
    skus = {f"Sold {row.sku}": str(row.sku) for row in listed.rows}
    units = np.random.default_rng(0).poisson(3, (len(skus), _WEEKS)).astype(float)
    return replace(
        read_sales(f"date,qty\n{days}".encode(), Reading()), names=list(skus), skus=skus, units=units
    )


def _has_all_the_stock(listed: ProductList) -> bool:
    return [row.stock for row in listed.rows] == list(range(_ROWS))


def _all_joined(found: Import) -> bool:
    return [offer.joined.sold for offer in found.offers] == [[row] for row in range(_ROWS)]


def lists() -> None:
    read = partial(read_product_list, shopify_list(_ROWS))
    listed, _ = timed("a Shopify list of 10,000 rows", 2, read, _has_all_the_stock)
    join = partial(import_of, empty_shop(_MONDAY), listed, sales_of(listed))
    timed("joining it to two years of their sales", None, join, _all_joined)
