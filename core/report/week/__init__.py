"""In: an answer, with the owner's own changes and the orders placed.
Out: what This week and the week log show: the order's lines, the cash ahead, and closed weeks.
"""

from .balance_line import Moment
from .buying_plan import BuyingPlan, buying_plan_of
from .cash_chart import CashPicture, LargeBill, Way, against_usual, cash_picture
from .closed_weeks import (
    ClosedWeek,
    balance_doubt,
    balance_gap,
    closed_in_words,
    closing_summary,
    differences,
    export_doubts,
    log_table,
    overlap_note,
    oversold,
    track_record,
    weeks_in_brief,
)
from .money import (
    CalendarReport,
    balance_to_expect,
    delivery_in_words,
    due_that_day,
    other_trade_in_words,
    overdue_in_words,
    payment_in_words,
    still_missing,
    tax_in_words,
)
from .order_lines import (
    NOT_SELLING,
    VIEWS,
    Listing,
    idle_stock,
    in_full,
    listing,
    rules_in_words,
    stopped_in_words,
    why,
)
from .ordering import ThisWeek, calendar_for, is_an_order, this_week, with_orders_placed
from .spending import Sum, held_back_in_words, spending_in_words

__all__ = [
    "NOT_SELLING",
    "VIEWS",
    "BuyingPlan",
    "CalendarReport",
    "CashPicture",
    "ClosedWeek",
    "LargeBill",
    "Listing",
    "Moment",
    "Sum",
    "ThisWeek",
    "Way",
    "against_usual",
    "balance_doubt",
    "balance_gap",
    "balance_to_expect",
    "buying_plan_of",
    "calendar_for",
    "cash_picture",
    "closed_in_words",
    "closing_summary",
    "delivery_in_words",
    "differences",
    "due_that_day",
    "export_doubts",
    "held_back_in_words",
    "idle_stock",
    "in_full",
    "is_an_order",
    "listing",
    "log_table",
    "other_trade_in_words",
    "overdue_in_words",
    "overlap_note",
    "oversold",
    "payment_in_words",
    "rules_in_words",
    "spending_in_words",
    "still_missing",
    "stopped_in_words",
    "tax_in_words",
    "this_week",
    "track_record",
    "weeks_in_brief",
    "why",
    "with_orders_placed",
]
