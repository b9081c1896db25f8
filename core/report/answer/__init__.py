"""In: a shop.
Out: one `Answer`: the order, its chances, its warnings and how it was worked out.
"""

from .finished import Answer, KeyFigure, answer_to, key_figures, why_both_are_true
from .notices import Chore, Notice
from .order_line import OrderLine, order_total
from .order_terms import delivery_fee, order_instalments, terms_of_orders, when_to_pay
from .purchase_order import (
    NO_SUPPLIER,
    by_supplier,
    headline,
    order_as_csv,
    order_as_page,
    order_as_text,
    supplier_names,
)
from .sentences import balance_dated, goals_in_words, postponed_in_words, remedy, riskier
from .term_notices import whose_round
from .workings import ASSUMED, BASELINE_MEANS, SOLVER_NAMES

__all__ = [
    "ASSUMED",
    "BASELINE_MEANS",
    "NO_SUPPLIER",
    "SOLVER_NAMES",
    "Answer",
    "Chore",
    "KeyFigure",
    "Notice",
    "OrderLine",
    "answer_to",
    "balance_dated",
    "by_supplier",
    "delivery_fee",
    "goals_in_words",
    "headline",
    "key_figures",
    "order_as_csv",
    "order_as_page",
    "order_as_text",
    "order_instalments",
    "order_total",
    "postponed_in_words",
    "remedy",
    "riskier",
    "supplier_names",
    "terms_of_orders",
    "when_to_pay",
    "whose_round",
    "why_both_are_true",
]
