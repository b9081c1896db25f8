"""From a shop to a finished answer: figures, sentences and tables, the same for both front ends."""

from .answer import Answer, answer_to
from .chances import both, brief, odds, stated
from .closed_weeks import (
    balance_doubt,
    closing_notes,
    closing_summary,
    differences,
    export_doubts,
    log_table,
    oversold,
    track_record,
    weeks_in_words,
)
from .findings import finding_row, planner_rows
from .forecast_notes import caveats, record_in_words, set_aside, staleness
from .imported import import_done, import_notes, import_summary, twins_in_words, what_becomes_of
from .money import (
    MISSING,
    CalendarReport,
    cash_calendar,
    delivery_in_words,
    other_trade_in_words,
    overdue,
    payment_in_words,
    still_missing,
    tax_in_words,
)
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
    "MISSING",
    "NO_SUPPLIER",
    "SOLVER_NAMES",
    "Answer",
    "CalendarReport",
    "Notice",
    "OrderLine",
    "TradeOff",
    "answer_to",
    "balance_doubt",
    "both",
    "brief",
    "by_supplier",
    "cash_calendar",
    "caveats",
    "closing_notes",
    "closing_summary",
    "delivery_in_words",
    "differences",
    "export_doubts",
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
    "other_trade_in_words",
    "overdue",
    "oversold",
    "payment_in_words",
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
    "still_missing",
    "survival_finding",
    "tax_in_words",
    "to_csv",
    "track_record",
    "twins_in_words",
    "weeks_in_words",
    "what_becomes_of",
]
