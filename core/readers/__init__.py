"""Files as shops keep them: bytes, then a table, then weekly sales or a list of products."""

from .dates import Order
from .demand_paths import read_paths
from .example_till import sample_export
from .layout import NONE, Reading
from .numbers import DASHES, Decimal, decimal_mark, number, typed_number
from .sheet import first_sheet, read_bytes, within_limit
from .tills import NO_WORDS, ROLES, TOTAL_ALONE, column_called, plain, tidy
from .weekly import Sales, read_sales, read_typed

__all__ = [
    "DASHES",
    "NONE",
    "NO_WORDS",
    "ROLES",
    "TOTAL_ALONE",
    "Decimal",
    "Order",
    "Reading",
    "Sales",
    "column_called",
    "decimal_mark",
    "first_sheet",
    "number",
    "plain",
    "read_bytes",
    "read_paths",
    "read_sales",
    "read_typed",
    "sample_export",
    "tidy",
    "typed_number",
    "within_limit",
]
