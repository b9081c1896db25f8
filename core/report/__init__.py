"""From a shop to a finished answer: figures, sentences and tables, the same for both front ends."""

from .answer import Answer, answer_to
from .chances import both, brief, odds, stated
from .closed_weeks import differences, log_table, oversold
from .findings import finding_row, planner_rows
from .forecast_notes import caveats, record_in_words, set_aside, staleness
from .imported import import_done, import_notes, import_summary, twins_in_words, what_becomes_of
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
from .sentences import goals, postponed, remedy, riskier
from .spreadsheet import to_csv
from .trade_off import TradeOff, noise_in, profit_finding, safest_finding, survival_finding
from .workings import ASSUMED, BASELINE_MEANS, SOLVER_NAMES

__all__ = [
    "ASSUMED",
    "BASELINE_MEANS",
    "NO_SUPPLIER",
    "SOLVER_NAMES",
    "Answer",
    "Notice",
    "OrderLine",
    "TradeOff",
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
    "import_done",
    "import_notes",
    "import_summary",
    "log_table",
    "noise_in",
    "odds",
    "order_as_csv",
    "order_as_page",
    "order_total",
    "oversold",
    "planner_rows",
    "postponed",
    "profit_finding",
    "record_in_words",
    "remedy",
    "riskier",
    "safest_finding",
    "set_aside",
    "staleness",
    "stated",
    "survival_finding",
    "to_csv",
    "twins_in_words",
    "what_becomes_of",
]
