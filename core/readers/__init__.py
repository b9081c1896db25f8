"""Files as shops keep them: bytes, then a table, then weekly sales or a list of products."""

from .dates import Order
from .demand_paths import read_paths
from .example_till import sample_export
from .layout import NONE, Reading
from .numbers import Decimal, typed_number
from .product_list import ProductRow, read_product_list
from .sheet import read_bytes, within_limit
from .weekly import Sales, read_sales, read_typed

__all__ = [
    "NONE",
    "Decimal",
    "Order",
    "ProductRow",
    "Reading",
    "Sales",
    "read_bytes",
    "read_paths",
    "read_product_list",
    "read_sales",
    "read_typed",
    "sample_export",
    "typed_number",
    "within_limit",
]
