"""In: the bytes of a file, or a typed figure.
Out: weekly sales, a list of products, a bank statement or paths of demand, or else one question.
"""

from .bank.formats import read_statement
from .bank.payees import payee_words
from .bank.repeating import Repeating, repeating_in
from .bank.statement import Positive, Statement, StatementReading
from .demand_paths import read_paths
from .products.list_columns import ListReading, Span
from .products.product_list import ProductList, ProductRow, read_product_list
from .sales.example_till import sample_export
from .sales.layout import Period, Reading
from .sales.preview import Preview
from .sales.weekly import Sales, read_sales_files, read_typed
from .sales.weeks.lineage import Item, items_in, with_items_apart
from .sales.weeks.spellings import could_be_repriced, price_in, sku_key, spelling, stem
from .tables.dates import Order
from .tables.numbers import Decimal
from .tables.sheet import NONE, read_bytes, within_limit
from .tables.typed_money import (
    TypedFigure,
    Unreadable,
    read_count,
    read_money,
    read_percent,
    write_count,
    write_money,
    write_percent,
)
from .tables.words import plain

__all__ = [
    "NONE",
    "Decimal",
    "Item",
    "ListReading",
    "Order",
    "Period",
    "Positive",
    "Preview",
    "ProductList",
    "ProductRow",
    "Reading",
    "Repeating",
    "Sales",
    "Span",
    "Statement",
    "StatementReading",
    "TypedFigure",
    "Unreadable",
    "could_be_repriced",
    "items_in",
    "payee_words",
    "plain",
    "price_in",
    "read_bytes",
    "read_count",
    "read_money",
    "read_paths",
    "read_percent",
    "read_product_list",
    "read_sales_files",
    "read_statement",
    "read_typed",
    "repeating_in",
    "sample_export",
    "sku_key",
    "spelling",
    "stem",
    "with_items_apart",
    "within_limit",
    "write_count",
    "write_money",
    "write_percent",
]
