"""The SAA from paths to a result: either formulation, on either solver, with one rule for ties."""

from dataclasses import replace

from ...model import DEFAULT_SECONDS, Formulation, Ints, Problem, SampledSolve, SolveError, Solver, books_of
from ..plan_check import check_plan
from .compact import solve_compact
from .published import solve_published
from .tally import Tally, paths_to_serve, tally


def solve_saa(
    problem: Problem,
    paths: Ints,
    *,
    solver: Solver = "cpsat",
    formulation: Formulation = "compact",
    seconds: float = DEFAULT_SECONDS,
    relax: bool = False,
) -> SampledSolve:
    """With `relax`, a sample that cannot meet the target gives the plan for the highest service it can."""
    counts = tally(books_of(problem), paths)

    def attempt(served: int) -> SampledSolve:
        if formulation == "compact":
            ended, order = solve_compact(counts, served, solver, seconds)
        else:
            ended, plan = solve_published(counts.books, paths, served, solver, seconds)
            if ended.has_plan:
                survived, met = check_plan(problem, paths, plan, later_packs=False)
                if survived < ended.value or met < served:
                    raise SolveError(f"{solver}'s plan does not hold when replayed; try the other solver")
                order = int(plan[0, 0])
        result = SampledSolve(status=ended.status, solver=solver, samples=len(paths))
        if not ended.has_plan:
            return result
        gap = max(0, min(ended.bound, len(paths)) - ended.value) / len(paths)
        result = replace(result, survival=ended.value / len(paths), gap=gap)
        if ended.status == "feasible":
            return replace(result, order=order, service=served / len(paths))
        return _with_ties_broken(result, counts, served, ended.value, tie_level(problem))

    result = attempt(paths_to_serve(len(paths), problem.service))
    if relax and result.status == "infeasible":
        return replace(attempt(int(counts.servable.max())), status="infeasible")
    return result


def tie_level(problem: Problem) -> int:
    """Among equally good first orders, the one nearest to stocking up to this level is taken."""
    return problem.demand[0].quantile(1 - (1 - problem.service) / problem.weeks)


def _with_ties_broken(
    result: SampledSolve, counts: Tally, served: int, value: int, level: int
) -> SampledSolve:
    best = counts.survivors(served) == value
    if not best.any():
        raise SolveError(f"{result.solver}'s optimum does not hold when replayed; try the other solver")
    run, order = counts.nearest(best, level)
    return replace(
        result,
        order=order,
        order_min=int(counts.first[best][0]),
        order_max=int(counts.last[best][-1]),
        service=max(served, int(counts.servable[run] - counts.torn[run])) / counts.paths,
    )
