"""One recommendation from two solvers: the SAA proposes, and the exact solver decides."""

import time
from collections.abc import Sequence
from dataclasses import replace

from numpy.typing import ArrayLike

from ..model import (
    DEFAULT_SECONDS,
    MONEY_DECIMALS,
    Formulation,
    InputError,
    Ints,
    Outcome,
    Problem,
    Progress,
    Question,
    SampledSolve,
    SolveError,
    Solver,
    as_assortment,
    silent,
    simplest,
    terms_of,
)
from ..solvers import (
    checked_paths,
    load_ortools,
    remembered,
    sample_paths,
    sample_tree,
    solve_saa,
    solve_scenario,
)
from .advice import NOTABLE_SACRIFICE, Advice, Situation
from .searching import Searcher, Way, searcher
from .settings import DEFAULT_SAMPLES, DEFAULT_TREE_SIZE, Method, Settings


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
    """This week's order, and both chances. The same inputs give the same answer.

    - `method`: "auto" is the advice. "saa" and "scenario" are the paper's models alone, with their
      in-sample figures. "baseline" is survival alone. "simulated" uses the planner even where the
      exact solver would do.
    - `max_sacrifice`: the most survival that "auto" gives up against the baseline. 1 lifts the guard.
    - `paths`, or `samples` and `seed`: the sampled model's demand. With `tree`, `samples` draws for each
      week are taken in every combination, as in the paper. The scenario model always samples a tree.
    - `assigned_service`: the sampled model's service level, where it differs from the target.
    - `solver`, `formulation` and `time_limit` (seconds): how OR-Tools solves it.

    Raises `InputError` for bad input, and `SolveError` where a sampled model alone finds no order.
    """
    settings = Settings(
        method=method, solver=solver, max_sacrifice=max_sacrifice, samples=samples, tree=tree,
        formulation=formulation, assigned_service=assigned_service, seed=seed, time_limit=time_limit,
    )  # fmt: skip
    problem = as_solved(problem, method)
    if paths is None:
        return advise(problem, settings, progress=progress)
    return _advise(problem, settings, checked_paths(paths, problem.weeks), progress)


@remembered
def advise(problem: Question, settings: Settings, *, progress: Progress = silent) -> Advice:
    return _advise(problem, settings, None, progress)


def as_solved(problem: Question, method: Method) -> Question:
    """A `Problem` goes to the exact solver, and an `Assortment` to the planner."""
    if method == "simulated":
        return as_assortment(problem)
    return simplest(problem)


def sample_for(problem: Problem, settings: Settings) -> Ints:
    if settings.tree or settings.method == "scenario":
        return sample_tree(problem.demand, settings.samples or DEFAULT_TREE_SIZE, settings.seed)
    return sample_paths(problem.demand, settings.samples or DEFAULT_SAMPLES, settings.seed)


def choose(search: Searcher, target: float, max_sacrifice: float) -> tuple[Way, Situation]:
    """The rule that meets the target, unless that is out of reach or would harm the shop."""
    safest = search.judge(search.baseline()).survival
    if (found := search.at_target(target)) is None:
        return search.fallback(target, safest - max_sacrifice), "unreachable"
    sacrifice = safest - search.judge(found[0]).survival
    if sacrifice > max_sacrifice + 1e-12:
        return search.fallback(target, safest - max_sacrifice), "guarded"
    return found[0], "costly" if sacrifice > NOTABLE_SACRIFICE else "met"


def _advise(problem: Question, settings: Settings, paths: Ints | None, progress: Progress) -> Advice:
    _load_libraries()
    started = time.perf_counter()
    if isinstance(problem, Problem):
        advice = _with_sampled_models(problem, settings, paths, progress)
    elif settings.method in ("saa", "scenario") or paths is not None:
        terms = " or ".join(problem.beyond_one_product_models() or ["the planner"])
        raise InputError("method", f"the paper's models and own paths cannot be used with {terms}; use auto")
    else:
        advice = _searched(problem, settings, progress)
    spend, paid_now = cost_of(problem, advice.orders)
    return replace(advice, spend=spend, paid_now=paid_now, seconds=time.perf_counter() - started)


def cost_of(problem: Question, orders: Sequence[int]) -> tuple[float, float]:
    """In all, and leaving out what is on credit."""
    costs = [units * product.cost for units, product in zip(orders, problem.products, strict=True)]
    later = (
        []
        if isinstance(problem, Problem)
        else [terms_of(p, problem.suppliers).credit_weeks for p in problem.products]
    )
    on_credit = sum(cost for cost, weeks in zip(costs, later, strict=False) if weeks)
    return round(sum(costs), MONEY_DECIMALS), round(sum(costs) - on_credit, MONEY_DECIMALS)


def _with_sampled_models(
    problem: Problem, settings: Settings, paths: Ints | None, progress: Progress
) -> Advice:
    progress(0)
    paths = sample_for(problem, settings) if paths is None else paths
    assigned = problem.service if settings.assigned_service is None else settings.assigned_service
    sampled, solver, seconds = problem.replace(service=assigned), settings.solver, settings.time_limit
    tree = None
    if settings.method == "scenario":
        tree = solve_scenario(sampled, paths, solver=solver, seconds=seconds, relax=True)
    saa = solve_saa(
        sampled, paths, solver=solver, formulation=settings.formulation, seconds=seconds,
        relax=settings.method == "saa",
    )  # fmt: skip
    advice = replace(_searched(problem, settings, progress), saa=saa, scenario=tree)
    return _from_sample(advice, tree or saa) if settings.method in ("saa", "scenario") else advice


def _load_libraries() -> None:
    """Before the clock starts, since `seconds` is solving alone."""
    import scipy.special  # noqa: F401

    load_ortools()


def _searched(problem: Question, settings: Settings, progress: Progress) -> Advice:
    search, target = searcher(problem, progress, settings.seed), problem.service
    choice, situation = choose(search, target, settings.max_sacrifice)
    if settings.method == "baseline":
        choice = search.baseline()
    outcome, met = search.judge(choice), search.meets(choice, target)
    at_target = bound = best_service = None
    if found := search.at_target(target):
        at_target = search.judge(found[0])
        if (bound := search.bound(target, found[1])) is not None:
            bound = max(bound, at_target.survival)
    baseline = search.judge(search.baseline())
    if not isinstance(
        problem, Problem
    ):  # tuning for survival alone can miss a rule that tuning for the target finds
        baseline = max(baseline, outcome, key=lambda judged: round(judged.survival, 3))
    if not met:
        best_service = max(search.judge(search.fullest()).service, outcome.service)
    return Advice(
        order=outcome.order, survival=outcome.survival, service=outcome.service, basis=outcome.basis,
        paths=outcome.paths, spend=0, paid_now=0, orders=getattr(outcome, "orders", (outcome.order,)),
        method=settings.method, target=target, target_met=met, situation=situation,
        baseline=_plain(baseline), at_target=at_target and _plain(at_target),
        survival_bound=bound, best_service=best_service, saa=None, lot=search.lot,
        too_late=getattr(outcome, "too_late", ()), rule=search.plan(choice), seconds=0,
    )  # fmt: skip


def _plain(judged: Outcome) -> Outcome:
    """Without the detail that a simulation carries."""
    return Outcome(
        order=judged.order,
        survival=judged.survival,
        service=judged.service,
        basis=judged.basis,
        paths=judged.paths,
    )


def _from_sample(advice: Advice, solved: SampledSolve) -> Advice:
    if solved.order is None or solved.survival is None or solved.service is None:
        raise SolveError(
            f"{solved.solver} found no order within the time limit; allow more time or use fewer samples"
        )
    met = solved.service >= advice.target - 1e-9
    return replace(
        advice, order=solved.order, orders=(solved.order,), survival=solved.survival, service=solved.service,
        basis="in-sample", paths=solved.samples, target_met=met,
        best_service=None if met else solved.service, rule=None,
    )  # fmt: skip
