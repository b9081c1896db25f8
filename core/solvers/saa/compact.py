"""The SAA with its recourse worked out in advance. What is left for the solver is the first order, and
how many paths give up survival so as to be served."""

import numpy as np

from ...model import Ints, Solver
from .. import mip
from .tally import Tally


def solve_compact(counts: Tally, served: int, solver: Solver, seconds: float) -> tuple[mip.Ended, int]:
    """How the solve ended, and the first order if it has one."""
    runs = _contenders(counts)
    model = mip.new_model(len(runs) + 2)
    within = [model.new_bool_var(None) for _ in runs]
    order = model.new_int_var(0, int(counts.last[-1]), "order")
    given_up = model.new_int_var(0, counts.paths, "given up")

    model.add(mip.total(within, np.ones(len(runs))) == 1)
    model.add(order == mip.total(within, counts.first[runs]))
    model.add(given_up <= mip.total(within, counts.torn[runs]))
    model.add(mip.total(within, (counts.servable - counts.torn)[runs]) + given_up >= served)  # (28)
    ended = mip.maximise(model, mip.total(within, counts.survive[runs]) - given_up, solver, seconds)  # (27)
    if not ended.has_plan:
        return ended, 0
    return ended, next(
        int(counts.first[run]) for run, flag in zip(runs, within, strict=True) if ended.read(flag)
    )


def _contenders(counts: Tally) -> Ints:
    """The runs that no neighbour matches on every count. At high volume this drops thousands."""
    merits = np.stack([counts.survive, counts.servable, counts.survive + counts.servable - counts.torn])
    steps = np.diff(merits)
    no_worse, no_better = (steps >= 0).all(axis=0), (steps <= 0).all(axis=0)
    return np.flatnonzero(~(np.r_[no_worse, False] | np.r_[False, no_better & ~no_worse]))
