"""The SAA for one product: over N sampled paths of demand, choose the orders to

    maximise    the number of paths that survive                     (27)
    such that   the number that run out is at most (1 - target) N    (28)
                the first order is the same on every path            (29)

published.py states that model as the paper prints it. compact.py reaches the same optimum from the counts of
tally.py. This module runs either of them, on either solver, with one rule for ties.
"""

from dataclasses import replace

from ...basics import Ints, SolveError
from ...limits import DEFAULT_SECONDS
from ...model import Formulation, Problem, SampledSolve, Solver, books_of
from ..mip import Ended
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
    level: int | None = None,
) -> SampledSolve:
    """With `relax`, a sample that cannot meet the target gives the plan for the highest service it can.

    Among equally good first orders, the one nearest to stocking up to `level` is taken: by default, `tie_level`.
    """
    wanted_level = tie_level(problem) if level is None else level
    counts = tally(books_of(problem), paths)

    def attempt(served: int) -> SampledSolve:
        if formulation == "compact":
            ended, order = solve_compact(counts, served, solver, seconds)
        else:
            ended, order = _published_and_replayed(problem, paths, served, solver, seconds)
        result = ended.report(solver, len(paths))
        if not ended.has_plan:
            return result
        most_survivors = min(ended.bound, len(paths))
        gap = max(0, most_survivors - ended.value) / len(paths)
        result = replace(result, survival=ended.value / len(paths), gap=gap)
        if ended.status == "feasible":  # stopped by the time limit, so there is no optimum to tie with
            return replace(result, order=order, service=served / len(paths))
        return _with_ties_broken(result, counts, served, ended.value, wanted_level)

    result = attempt(paths_to_serve(len(paths), problem.service))
    if relax and result.status == "infeasible":
        most_servable = int(counts.servable.max())
        return replace(attempt(most_servable), status="infeasible")
    return result


def _published_and_replayed(
    problem: Problem, paths: Ints, served: int, solver: Solver, seconds: float
) -> tuple[Ended, int]:
    """A solver's tolerance can bend a big-M constraint, so the plan is held to the cash and stock rule."""
    ended, plan = solve_published(books_of(problem), paths, served, solver, seconds)
    if not ended.has_plan:
        return ended, 0
    survived, met = check_plan(problem, paths, plan, later_packs=False)
    if survived < ended.value or met < served:
        raise SolveError(f"{solver}'s plan does not hold when replayed; try the other solver")
    return ended, int(plan[0, 0])


def tie_level(problem: Problem) -> int:
    """The first week's stock that would meet the target if every week ran the same risk."""
    return problem.demand[0].quantile(1 - (1 - problem.service) / problem.weeks)


def _with_ties_broken(
    result: SampledSolve, counts: Tally, served: int, value: int, level: int
) -> SampledSolve:
    """`value` is the optimum in surviving paths. Every run of first orders that reaches it is as good."""
    best = counts.survivors(served) == value
    if not best.any():
        raise SolveError(f"{result.solver}'s optimum does not hold when replayed; try the other solver")
    run, order = counts.nearest(best, level)
    served_anyway = int(counts.servable[run] - counts.torn[run])
    return replace(
        result,
        order=order,
        order_min=int(counts.first[best][0]),
        order_max=int(counts.last[best][-1]),
        service=max(served, served_anyway) / counts.paths,
    )
