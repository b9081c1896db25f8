"""From a shop to a finished answer: figures, sentences and tables, the same for both front ends."""

from .chances import basis, both, brief, stated
from .closed_weeks import differences, log_table, oversold
from .findings import finding_row
from .forecast_notes import staleness
from .notices import Notice, bill_notices, notices
from .purchase_order import (
    NO_SUPPLIER,
    OrderLine,
    by_supplier,
    headline,
    held_back_lines,
    one_product_headline,
    order_as_csv,
    order_as_page,
    order_total,
)
from .sentences import against_baseline, postponed, remedy, service_means, slump
from .spreadsheet import to_csv
from .workings import SOLVER_NAMES, workings

__all__ = [
    "NO_SUPPLIER",
    "SOLVER_NAMES",
    "Notice",
    "OrderLine",
    "against_baseline",
    "basis",
    "bill_notices",
    "both",
    "brief",
    "by_supplier",
    "differences",
    "finding_row",
    "headline",
    "held_back_lines",
    "log_table",
    "notices",
    "one_product_headline",
    "order_as_csv",
    "order_as_page",
    "order_total",
    "oversold",
    "postponed",
    "remedy",
    "service_means",
    "slump",
    "staleness",
    "stated",
    "to_csv",
    "workings",
]
