"""From a shop to a finished answer: figures, sentences and tables, the same for both front ends."""

from .answer import Answer, answer_to
from .chances import both, brief, stated
from .closed_weeks import differences, log_table, oversold
from .findings import finding_row
from .forecast_notes import caveats, record_in_words, set_aside, staleness
from .notices import Notice
from .purchase_order import (
    NO_SUPPLIER,
    OrderLine,
    by_supplier,
    headline,
    held_back_lines,
    order_as_csv,
    order_as_page,
    order_total,
)
from .sentences import goals, postponed, remedy
from .spreadsheet import to_csv
from .workings import ASSUMED, BASELINE_MEANS, SOLVER_NAMES

__all__ = [
    "ASSUMED",
    "BASELINE_MEANS",
    "NO_SUPPLIER",
    "SOLVER_NAMES",
    "Answer",
    "Notice",
    "OrderLine",
    "answer_to",
    "both",
    "brief",
    "by_supplier",
    "caveats",
    "differences",
    "finding_row",
    "goals",
    "headline",
    "held_back_lines",
    "log_table",
    "order_as_csv",
    "order_as_page",
    "order_total",
    "oversold",
    "postponed",
    "record_in_words",
    "remedy",
    "set_aside",
    "staleness",
    "stated",
    "to_csv",
]
