"""Advice for one product in steady trade. The exact solver picks the order, and the SAA's range stands beside it.

With the method "saa" or "scenario", that model's own order and figures take the exact solver's place.
"""

from dataclasses import replace

from ..basics import Ints, SolveError
from ..model import Outcome, Problem, Progress, Rule, SampledSolve
from ..solvers import Choice, Search, sample_paths, sample_tree, simulate_product, solve_saa, solve_scenario
from .advice import NOTABLE_SACRIFICE, Advice, Situation, situation_of
from .settings import DEFAULT_SAMPLES, DEFAULT_TREE_SIZE, Settings

PROFIT_PATHS = 10_000
_NOISE = 1e-9
_CLEARLY_LESS_SERVED = 0.02


def exact_advice(problem: Problem, settings: Settings, paths: Ints | None, progress: Progress) -> Advice:
    progress(0)
    if paths is None:
        paths = sample_for(problem, settings)
    saa, scenario = _sampled_models(problem, settings, paths)
    advice = replace(_from_exact_solver(problem, settings, progress), saa=saa, scenario=scenario)
    if scenario:
        return replace(_from_sample(advice, scenario), source="scenario model")
    if settings.method == "saa":
        return replace(_from_sample(advice, saa), source="saa")
    return advice


def choose(search: Search, target: float, max_sacrifice: float) -> tuple[Choice, Situation]:
    """The rule that meets the target, unless that is out of reach or would harm the shop."""
    baseline = search.judge(search.baseline())
    found = search.at_target(target)
    situation: Situation = "unreachable"
    if found:
        meeting, _ = found
        situation = situation_of(baseline, search.judge(meeting), max_sacrifice)
        if situation != "guarded":
            return meeting, situation
    return _short_of(target, search, baseline.survival - max_sacrifice), situation


def _short_of(target: float, search: Search, least_survival: float) -> Choice:
    """Each week's shelf as full as the guard allows, unless the curve has a rule as full and notably safer.

    The curve's rules stop caring for customers after the first stock-out, and so earn less. That is not worth
    under a point of survival, nor serving clearly less of the demand.
    """
    full_shelves = search.fallback(target, least_survival)
    reached = search.judge(full_shelves)
    on_curve = search.beating(reached.service, reached.survival + NOTABLE_SACRIFICE)
    if on_curve is None:
        return full_shelves

    def share_served(choice: Choice) -> float:
        return simulate_product(search.problem, search.plan(choice), paths=PROFIT_PATHS).share_served

    serves_less = share_served(on_curve) < share_served(full_shelves) - _CLEARLY_LESS_SERVED
    return full_shelves if serves_less else on_curve


def sample_for(problem: Problem, settings: Settings) -> Ints:
    if settings.tree or settings.method == "scenario":
        return sample_tree(problem.demand, settings.samples or DEFAULT_TREE_SIZE, settings.seed)
    return sample_paths(problem.demand, settings.samples or DEFAULT_SAMPLES, settings.seed)


def with_profit(problem: Problem, outcome: Outcome, rule: Rule) -> Outcome:
    """The exact solver counts chances alone, so the money comes from simulating its rule."""
    run = simulate_product(problem, rule, paths=PROFIT_PATHS)
    return replace(
        outcome.plain(),
        profit=run.profit,
        profit_noise=run.profit_noise,
        waste=run.waste,
        share_served=run.share_served,
    )


def _sampled_models(
    problem: Problem, settings: Settings, paths: Ints
) -> tuple[SampledSolve, SampledSolve | None]:
    if settings.assigned_service is not None:
        problem = problem.replace(service=settings.assigned_service)
    scenario = None
    if settings.method == "scenario":
        scenario = solve_scenario(
            problem, paths, solver=settings.solver, seconds=settings.time_limit, relax=True
        )
    saa = solve_saa(
        problem,
        paths,
        solver=settings.solver,
        formulation=settings.formulation,
        seconds=settings.time_limit,
        relax=settings.method == "saa",
    )
    return saa, scenario


def _from_exact_solver(problem: Problem, settings: Settings, progress: Progress) -> Advice:
    search = Search(problem, progress=progress)
    target = problem.service
    choice, situation = choose(search, target, settings.max_sacrifice)
    if settings.method == "baseline":
        choice = search.baseline()
    rule = search.plan(choice)
    outcome = with_profit(problem, search.judge(choice), rule)

    at_target = bound = best_service = None
    found = search.at_target(target)
    if found:
        meeting, service_weight = found
        at_target = search.judge(meeting).plain()
        bound = max(search.bound(target, service_weight), at_target.survival)
    target_met = search.meets(choice, target)
    if not target_met:
        best_service = max(search.judge(search.fullest()).service, outcome.service)
    return Advice(
        **vars(outcome),
        orders=(outcome.order,),
        method=settings.method,
        target=target,
        target_met=target_met,
        situation=situation,
        baseline=search.judge(search.baseline()).plain(),
        at_target=at_target,
        survival_bound=bound,
        best_service=best_service,
        saa=None,
        lot=search.lot,
        rule=rule,
    )


def _from_sample(advice: Advice, solved: SampledSolve) -> Advice:
    """A sampled model's own order and figures. It has no rule for later weeks, and so no profit."""
    if solved.order is None or solved.survival is None or solved.service is None:
        raise SolveError(
            f"{solved.solver} found no order within the time limit; allow more time or use fewer samples"
        )
    target_met = solved.service >= advice.target - _NOISE
    return replace(
        advice,
        order=solved.order,
        orders=(solved.order,),
        survival=solved.survival,
        service=solved.service,
        basis="in-sample",
        paths=solved.samples,
        profit=None,
        profit_noise=0.0,
        waste=None,
        share_served=None,
        target_met=target_met,
        best_service=None if target_met else solved.service,
        rule=None,
    )
