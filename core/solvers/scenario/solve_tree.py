"""The scenario model from paths to a result."""

import math
import time
from dataclasses import replace

from ...model import DEFAULT_SECONDS, Books, Ints, Problem, SampledSolve, SolveError, Solver, books_of
from .. import mip
from ..plan_check import check_plan
from ..saa.solve import tie_level
from ..saa.tally import paths_to_serve
from .tree_model import TreeModel


def solve_scenario(
    problem: Problem,
    paths: Ints,
    *,
    solver: Solver = "cpsat",
    seconds: float = DEFAULT_SECONDS,
    relax: bool = False,
) -> SampledSolve:
    """With `relax`, a tree that cannot meet the target gives the plan for the highest service it can."""
    served = paths_to_serve(len(paths), problem.service)
    result, plan = best_plan(books_of(problem), paths, served, tie_level(problem), solver, seconds, relax)
    if plan is None:
        return result
    survived, met = check_plan(problem, paths, plan)
    if survived / len(paths) < (result.survival or 0) or (met < served and result.status != "infeasible"):
        raise SolveError(f"{solver}'s plan does not hold when replayed; try the other solver")
    return replace(result, survival=survived / len(paths), service=met / len(paths))


def best_plan(
    books: Books[int], paths: Ints, served: int, level: int, solver: Solver, seconds: float, relax: bool
) -> tuple[SampledSolve, Ints | None]:
    """Among the best plans, the one whose first order comes nearest to stocking up to `level`."""
    deadline = time.monotonic() + seconds
    tree = TreeModel(books, paths)
    first, wanted, scale = tree.orders[tree.root], level - books.stock, tree.useful + level + 1
    distance = tree.model.new_int_var(0, scale - 1, None)
    tree.model.add(distance >= first - wanted)
    tree.model.add(distance >= wanted - first)
    count = tree.model.new_int_var(served, len(paths), None)
    tree.model.add(count <= tree.served)

    def maximise(objective: object) -> mip.Ended:
        return mip.maximise(tree.model, objective, solver, deadline - time.monotonic(), big_m=True)

    ended = maximise(scale * tree.survivors - distance)
    result = SampledSolve(status=ended.status, solver=solver, samples=len(paths))
    if relax and ended.status == "infeasible":
        count.lower_bound = 0
        if (ended := maximise(count)).has_plan:
            count.lower_bound = ended.value
            ended = maximise(scale * tree.survivors - distance)
    if not ended.has_plan:
        return result, None
    survivors = ended.read(tree.survivors)
    most = min(math.ceil(min(ended.bound, scale * len(paths)) / scale - 1e-9), len(paths))
    plan, gap = tree.plan(ended), max(0, most - survivors) / len(paths)
    return replace(result, order=int(plan[0, 0]), survival=survivors / len(paths), gap=gap), plan
