"""In: a shop's bills, its sales tax, and an order on its supplier's terms.
Out: the days on which each falls due, and the amounts.
"""

from .bills import (
    EARLY_DAYS,
    Due,
    bills_ahead,
    dates_due,
    listed_bills,
    next_first_of_a_month,
    schedule,
    with_bills,
    with_largest_postponed,
)
from .instalments import Instalment, Lot, fee_on, instalments_of, unrecorded_instalments
from .tax import (
    cost_at_margin,
    cut_price,
    export_prices,
    export_rates,
    net_of_tax,
    net_price,
    tax_held,
    tax_owed,
    tax_set_aside,
    unit_tax,
    with_tax_paid,
)

__all__ = [
    "EARLY_DAYS",
    "Due",
    "Instalment",
    "Lot",
    "bills_ahead",
    "cost_at_margin",
    "cut_price",
    "dates_due",
    "export_prices",
    "export_rates",
    "fee_on",
    "instalments_of",
    "listed_bills",
    "net_of_tax",
    "net_price",
    "next_first_of_a_month",
    "schedule",
    "tax_held",
    "tax_owed",
    "tax_set_aside",
    "unit_tax",
    "unrecorded_instalments",
    "with_bills",
    "with_largest_postponed",
    "with_tax_paid",
]
