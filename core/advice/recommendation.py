"""One recommendation for any shop.

One product in steady trade is solved exactly (from_exact.py). Every other shop goes to the planner, whose SAA
chooses how each product is stocked (from_planner.py). Either way the advice meets the service target, unless that
is out of reach or would cost more survival than the guard (`max_sacrifice`) allows.

`recommend` checks the settings, `advise` remembers answers, and `advise_on` does the work.
"""

import time
from collections.abc import Sequence
from dataclasses import replace

from numpy.typing import ArrayLike

from ..basics import InputError
from ..limits import DEFAULT_SECONDS
from ..model import (
    Assortment,
    Formulation,
    Problem,
    Progress,
    Question,
    Solver,
    as_assortment,
    cost_of_order,
    silent,
    simplest,
    without_target,
)
from ..solvers import checked_paths, load_ortools, remembered
from .advice import Advice
from .curve import frontier, most_profitable_target, target_serving
from .from_exact import exact_advice
from .from_planner import planned_advice
from .settings import Method, Settings


def recommend(
    problem: Question,
    *,
    method: Method = "auto",
    solver: Solver = "cpsat",
    max_sacrifice: float = 0.05,
    paths: ArrayLike | None = None,
    samples: int | None = None,
    tree: bool = False,
    formulation: Formulation = "compact",
    assigned_service: float | None = None,
    seed: int = 0,
    time_limit: float = DEFAULT_SECONDS,
    progress: Progress = silent,
) -> Advice:
    """This week's order, the profit, and both chances. The same inputs give the same answer.

    - `method`: "auto" is the usual advice. For one product in steady trade, "saa" and "scenario" are the
      paper's models alone, with their in-sample figures. "baseline" is survival alone. "simulated" uses the
      planner even where the exact solver would do.
    - `max_sacrifice`: the most survival that "auto" gives up against the baseline. 1 lifts the guard.
    - `paths`, or `samples` and `seed`: the sampled model's demand. With `tree`, `samples` draws for each
      week are taken in every combination, as in the paper. The scenario model always samples a tree.
    - `assigned_service`: the sampled model's service level, where it differs from the target.
    - `solver`, `formulation` and `time_limit` (seconds): how OR-Tools solves it.

    Raises `InputError` for bad input, and `SolveError` where a sampled model alone finds no order.
    """
    settings = Settings(
        method=method,
        solver=solver,
        max_sacrifice=max_sacrifice,
        samples=samples,
        tree=tree,
        formulation=formulation,
        assigned_service=assigned_service,
        seed=seed,
        time_limit=time_limit,
    )
    if paths is None:
        return advise(problem, settings, progress=progress)
    return advise_on(problem, settings, paths, progress)


@remembered
def advise(problem: Question, settings: Settings, *, progress: Progress = silent) -> Advice:
    return advise_on(problem, settings, None, progress)


def advise_on(problem: Question, settings: Settings, paths: ArrayLike | None, progress: Progress) -> Advice:
    """`paths` are the analyst's own sample for the paper's models."""
    _load_libraries()
    started = time.perf_counter()
    asked, problem = problem, as_solved(problem, settings.method)
    if isinstance(problem, Problem):
        sample = None if paths is None else checked_paths(paths, problem.weeks)
        advice = as_asked(asked, exact_advice(problem, settings, sample, progress))
    elif settings.method == "scenario" or paths is not None:
        terms = " or ".join(problem.beyond_one_product_models() or ["the planner"])
        raise InputError("method", f"the scenario model and own paths cannot be used with {terms}; use auto")
    else:
        advice = planned_advice(problem, settings, progress)
    spend, paid_now = cost_of(problem, advice.orders)
    return replace(advice, spend=spend, paid_now=paid_now, seconds=time.perf_counter() - started)


def as_solved(problem: Question, method: Method = "auto") -> Question:
    """In the form that says who solves it: a `Problem` the exact solver, and an `Assortment` the planner.

    The exact solver needs a numbered target, so "auto" becomes the service of its most profitable safe rule, and a
    share to be served that of the first rule to serve it.
    """
    if method == "simulated":
        return as_assortment(problem)
    one_product = without_target(problem)
    if isinstance(problem, Assortment) and isinstance(one_product, Problem):
        if problem.served is not None:
            return one_product.replace(service=target_serving(one_product, problem.served))
        if problem.service == "auto":
            return one_product.replace(service=most_profitable_target(one_product))
    return simplest(problem)


def as_asked(asked: Question, advice: Advice) -> Advice:
    """Advice for `as_solved(asked)`, held against the share served where that is what was asked for."""
    served = as_assortment(asked).served
    if served is None or advice.measure == "share_served":
        return advice
    advice = replace(advice, measure="share_served", target=served)
    if advice.share_served is not None and advice.share_served >= served:
        situation = advice.situation if advice.target_met else "met"
        return replace(advice, target_met=True, situation=situation, best_service=None)
    best = max(each.level("share_served") for each in (*frontier(asked).curve, advice))
    if best < served:
        advice = replace(advice, situation="unreachable", at_target=None, survival_bound=None)
    return replace(advice, target_met=False, best_service=best)


def cost_of(problem: Question, orders: Sequence[int]) -> tuple[float, float]:
    """What the goods cost in all, and what leaves the bank with the order."""
    shop = as_assortment(problem)
    return cost_of_order(shop.products, shop.suppliers, orders)


def _load_libraries() -> None:
    """Before the clock starts, since `seconds` is solving alone."""
    import scipy.special  # noqa: F401

    load_ortools()
