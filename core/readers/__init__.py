"""Files as shops keep them: bytes, then a table, then weekly sales or a list of products."""

from .account import Account
from .bank import Positive, Repeating, Statement, StatementReading, payee_words, read_statement, repeating_in
from .daily import Daily, Sold
from .dates import Order
from .demand_paths import read_paths
from .example_till import sample_export
from .layout import Period, Reading
from .list_columns import ListReading, Span
from .numbers import Decimal
from .preview import Preview
from .product_list import ProductList, ProductRow, read_product_list
from .sheet import NONE, read_bytes, within_limit
from .typed_money import (
    TypedFigure,
    Unreadable,
    read_count,
    read_money,
    read_percent,
    write_count,
    write_money,
    write_percent,
)
from .weekly import Sales, read_sales, read_sales_files, read_typed
from .words import plain

__all__ = [
    "NONE",
    "Account",
    "Daily",
    "Decimal",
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
    "Sold",
    "Span",
    "Statement",
    "StatementReading",
    "TypedFigure",
    "Unreadable",
    "payee_words",
    "plain",
    "read_bytes",
    "read_count",
    "read_money",
    "read_paths",
    "read_percent",
    "read_product_list",
    "read_sales",
    "read_sales_files",
    "read_statement",
    "read_typed",
    "repeating_in",
    "sample_export",
    "within_limit",
    "write_count",
    "write_money",
    "write_percent",
]
