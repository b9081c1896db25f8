"""Tideover's library. The names below are its public API; every other module may change.

>>> advice = recommend(Problem(cash=130, price=5, cost=1, salvage=0.5, overhead=80, demand=[10, 20, 10]))
>>> advice.order, round(advice.survival, 4), round(advice.service, 4)
(23, 0.9771, 0.9233)
"""

from .advice.answer import Advice
from .advice.frontier import Frontier, frontier
from .advice.recommend import recommend
from .advice.what_if import what_would_it_take
from .model.demand import Demand
from .model.errors import InputError, SolveError
from .model.problem import Problem
from .model.results import Outcome
from .shop.bills import with_bills
from .shop.document import Bill
from .solvers.simulation import simulate

__all__ = [
    "Advice",
    "Bill",
    "Demand",
    "Frontier",
    "InputError",
    "Outcome",
    "Problem",
    "SolveError",
    "frontier",
    "recommend",
    "simulate",
    "what_would_it_take",
    "with_bills",
]
