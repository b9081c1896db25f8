"""Tideover's library. The names below are its public API; every other module may change.

>>> advice = recommend(Problem(cash=130, price=5, cost=1, salvage=0.5, overhead=80, demand=[10, 20, 10]))
>>> advice.order, round(advice.survival, 4), round(advice.service, 4)
(23, 0.9771, 0.9233)
"""

from .advice.answer import Advice
from .advice.frontier import Frontier, frontier
from .advice.recommend import recommend
from .advice.searching import simulate
from .advice.what_if import what_would_it_take
from .model.assortment import Assortment, Item, Supplier
from .model.demand import Demand
from .model.errors import InputError, SolveError
from .model.problem import Problem
from .model.results import Outcome
from .shop.bills import with_bills
from .shop.document import Bill

__all__ = [
    "Advice",
    "Assortment",
    "Bill",
    "Demand",
    "Frontier",
    "InputError",
    "Item",
    "Outcome",
    "Problem",
    "SolveError",
    "Supplier",
    "frontier",
    "recommend",
    "simulate",
    "what_would_it_take",
    "with_bills",
]
