"""Tideover's library. The names below are its public API; every other module may change.

>>> advice = recommend(Problem(cash=130, price=5, cost=1, salvage=0.5, overhead=80, demand=[10, 20, 10]))
>>> advice.order, round(advice.survival, 4), round(advice.service, 4)
(23, 0.9771, 0.9233)
"""

from .advice import Advice, Frontier, frontier, recommend, simulate, what_would_it_take
from .basics import InputError, SolveError
from .dues import with_bills
from .model import Assortment, Demand, Item, Outcome, PriceBreak, Problem, Supplier
from .shop import Bill

__all__ = [
    "Advice",
    "Assortment",
    "Bill",
    "Demand",
    "Frontier",
    "InputError",
    "Item",
    "Outcome",
    "PriceBreak",
    "Problem",
    "SolveError",
    "Supplier",
    "frontier",
    "recommend",
    "simulate",
    "what_would_it_take",
    "with_bills",
]
