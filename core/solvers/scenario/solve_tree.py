"""The scenario model from paths to a result.

Ties are broken inside the one objective:

    maximise  scale * survivors - |first order - wanted order|

where `scale` is more than any such distance, so that one more survivor always comes first.
"""

import math
import time
from dataclasses import replace

from ...basics import Ints, SolveError
from ...limits import DEFAULT_SECONDS
from ...model import Books, Problem, SampledSolve, Solver, books_of
from .. import mip
from ..plan_check import check_plan
from ..saa.solve import tie_level
from ..saa.tally import paths_to_serve
from .tree_model import TreeModel

_ROUNDING = 1e-9


def solve_scenario(
    problem: Problem,
    paths: Ints,
    *,
    solver: Solver = "cpsat",
    seconds: float = DEFAULT_SECONDS,
    relax: bool = False,
    level: int | None = None,
) -> SampledSolve:
    """`relax` and `level` are as for the SAA."""
    wanted_level = tie_level(problem) if level is None else level
    served = paths_to_serve(len(paths), problem.service)
    result, plan = _best_plan(books_of(problem), paths, served, wanted_level, solver, seconds, relax)
    if plan is None:
        return result
    survived, met = check_plan(problem, paths, plan)
    survives_less = survived / len(paths) < (result.survival or 0)
    serves_less = met < served and result.status != "infeasible"
    if survives_less or serves_less:
        raise SolveError(f"{solver}'s plan does not hold when replayed; try the other solver")
    return replace(result, survival=survived / len(paths), service=met / len(paths))


def _best_plan(
    books: Books[int], paths: Ints, served: int, level: int, solver: Solver, seconds: float, relax: bool
) -> tuple[SampledSolve, Ints | None]:
    """Among the best plans, the one whose first order comes nearest to stocking up to `level`."""
    deadline = time.monotonic() + seconds
    tree = TreeModel(books, paths)
    first = tree.orders[tree.root]
    wanted = level - books.stock
    scale = tree.useful + level + 1
    distance = tree.model.new_int_var(0, scale - 1, None)
    tree.model.add(distance >= first - wanted)
    tree.model.add(distance >= wanted - first)
    count = tree.model.new_int_var(served, len(paths), None)
    tree.model.add(count <= tree.served)

    def maximise(objective: mip.Expression) -> mip.Ended:
        return mip.maximise(tree.model, objective, solver, deadline - time.monotonic(), big_m=True)

    ended = maximise(scale * tree.survivors - distance)
    result = ended.report(solver, len(paths))
    if relax and ended.status == "infeasible":
        count.lower_bound = 0
        fullest = ended = maximise(count)
        result = replace(result, seconds=result.seconds + fullest.seconds)
        if fullest.has_plan:
            count.lower_bound = fullest.value
            ended = maximise(scale * tree.survivors - distance)
            result = replace(result, seconds=result.seconds + ended.seconds)
    if not ended.has_plan:
        return result, None
    survivors = ended.read(tree.survivors)
    bound = min(ended.bound, scale * len(paths))
    most_survivors = min(math.ceil(bound / scale - _ROUNDING), len(paths))
    gap = max(0, most_survivors - survivors) / len(paths)
    plan = tree.plan(ended)
    return replace(result, order=int(plan[0, 0]), survival=survivors / len(paths), gap=gap), plan
