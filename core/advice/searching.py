"""The exact solver where the shop fits it, and the planner otherwise. Both answer the same questions."""

from typing import Any, Protocol

from ..model import (
    MAX_SIMULATED_PATHS,
    InputError,
    Outcome,
    Problem,
    Progress,
    Question,
    Simulation,
    as_assortment,
    silent,
    simplest,
)
from ..solvers import DEFAULT_PATHS, Planner, Search, ShopPlan, check_count, simulate_product, simulate_shop

Way = Any
"""A way of ordering, in whatever form its own searcher keeps it."""


class Searcher(Protocol):
    @property
    def lot(self) -> int: ...
    def baseline(self) -> Way: ...
    def fullest(self) -> Way: ...
    def at_target(self, target: float) -> tuple[Way, float] | None: ...
    def fallback(self, target: float, least_survival: float) -> Way: ...
    def within(self, sacrifice: float) -> Way: ...
    def curve(self, *, progress: Progress) -> list[Way]: ...
    def bound(self, target: float, price: float) -> float | None: ...
    def glance(self, target: float, goal: float, max_sacrifice: float) -> bool | None: ...
    def judge(self, way: Way, /, paths: int = ...) -> Outcome: ...
    def meets(self, way: Way, /, target: float) -> bool: ...
    def plan(self, way: Way, /) -> Any: ...


def searcher(problem: Question, progress: Progress = silent, seed: int = 0) -> Searcher:
    if isinstance(problem, Problem):
        return Search(problem, progress=progress)
    return Planner(problem, seed=seed, progress=progress)


def simulate(problem: Question, rule: Any, *, paths: int | None = None, seed: int = 0) -> Simulation:
    """Survival and service under `rule`, with 95% intervals. The same seed gives the same demand.

    For a `Problem`, a rule is any function of the week (from 0), the bank balances and the stocks that gives
    the orders. For an `Assortment` it is an advice's `rule`.
    """
    if paths is not None:
        check_count("paths", paths, MAX_SIMULATED_PATHS)
    if isinstance(rule, ShopPlan):
        return simulate_shop(as_assortment(problem), rule, paths, seed)
    if not isinstance(problem := simplest(problem), Problem):
        raise InputError("rule", "for a whole shop, give the `rule` of its advice")
    return simulate_product(problem, rule, paths=paths or DEFAULT_PATHS, seed=seed)
