"""Checks a solver's plan against the cash and stock rule. It knows nothing of the model that made it."""

import numpy as np

from ..basics import Ints, SolveError
from ..model import Problem
from .simulation import play


def check_plan(problem: Problem, paths: Ints, orders: Ints, *, later_packs: bool = True) -> tuple[int, int]:
    """How many paths survive, and how many are served, under `orders` for each path and week."""
    if not later_packs:
        problem = problem.replace(pack=1, min_order=0)
    for week, played in enumerate(play(problem, lambda week, cash, stock: orders[:, week], paths.T)):
        if not np.array_equal(played.order, orders[:, week]):
            raise SolveError(
                f"the solver's plan breaks the cash rule in week {week + 1}; try the other solver"
            )
    return int(played.solvent.sum()), int(played.served.sum())
