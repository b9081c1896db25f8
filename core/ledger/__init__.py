"""In: a shop, and what happened: orders placed and received, payments, a week's sales.
Out: the shop a step later, with its balance, its cash calendar and its log.
"""

from .balance import caught_up, interest_on, weeks_behind, with_balance
from .balance_ahead import BalanceRange, balances_ahead
from .cash_calendar import CalendarWeek, CashCalendar, Tightest, calendar_of, large_bill
from .log import a_week_on, with_closed_week, with_corrected_week
from .monday import Answers, Closing, PartWeek, WeeksMissing, closed_from_export, with_bank_balance
from .orders import (
    Consignment,
    consignments,
    placed_orders,
    with_all_placed,
    with_delivery_late,
    with_received,
    without_order,
)
from .past_replayed import Replayed, replay
from .payments import Payable, payables, with_paid, with_payment_late
from .ranges import RANGE_CHANCE, Judged, Measure, judged, with_ranges
from .week_arithmetic import as_typed, blank_entry, filled_entry, reckoned

__all__ = [
    "RANGE_CHANCE",
    "Answers",
    "BalanceRange",
    "CalendarWeek",
    "CashCalendar",
    "Closing",
    "Consignment",
    "Judged",
    "Measure",
    "PartWeek",
    "Payable",
    "Replayed",
    "Tightest",
    "WeeksMissing",
    "a_week_on",
    "as_typed",
    "balances_ahead",
    "blank_entry",
    "calendar_of",
    "caught_up",
    "closed_from_export",
    "consignments",
    "filled_entry",
    "interest_on",
    "judged",
    "large_bill",
    "payables",
    "placed_orders",
    "reckoned",
    "replay",
    "weeks_behind",
    "with_all_placed",
    "with_balance",
    "with_bank_balance",
    "with_closed_week",
    "with_corrected_week",
    "with_delivery_late",
    "with_paid",
    "with_payment_late",
    "with_ranges",
    "with_received",
    "without_order",
]
