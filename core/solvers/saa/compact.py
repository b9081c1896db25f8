"""The SAA with its recourse worked out in advance.

`tally` splits the first orders into runs, within which every path fares the same. For run r it counts the
paths that can survive, those that can be served, and those that are torn: they can do either, but not both.
What is left for the solver is a run, x[r] = 1, and how many torn paths give up survival so as to be served:

    maximise    sum of x[r] survive[r]  -  given_up                          (27)
    such that   sum of x[r] (servable[r] - torn[r])  +  given_up >= served   (28)
                given_up <= sum of x[r] torn[r]
                sum of x[r] = 1                                              (29)
"""

import numpy as np

from ...basics import Ints
from ...model import Solver
from .. import mip
from .tally import Tally


def solve_compact(counts: Tally, served: int, solver: Solver, seconds: float) -> tuple[mip.Ended, int]:
    """How the solve ended, and the first order if it has one."""
    saa = _CompactModel(counts)
    saa.choose_one_run()
    saa.order_within_that_run()
    saa.give_up_only_torn_paths()
    saa.serve_at_least(served)
    ended = mip.maximise(saa.model, saa.survivors(), solver, seconds)
    return ended, saa.first_order(ended) if ended.has_plan else 0


class _CompactModel:
    def __init__(self, counts: Tally) -> None:
        self.counts = counts
        self.runs = _contenders(counts)
        self.model = mip.new_model(len(self.runs) + 2)
        self.chosen = [self.model.new_bool_var(None) for _ in self.runs]
        self.order = self.model.new_int_var(0, int(counts.last[-1]), "order")
        self.given_up = self.model.new_int_var(0, counts.paths, "given up")

    def choose_one_run(self) -> None:
        """(29): one first order for all paths."""
        self.model.add(mip.total(self.chosen, np.ones(len(self.runs))) == 1)

    def order_within_that_run(self) -> None:
        self.model.add(self.order == self._of_chosen_run(self.counts.first))

    def give_up_only_torn_paths(self) -> None:
        self.model.add(self.given_up <= self._of_chosen_run(self.counts.torn))

    def serve_at_least(self, served: int) -> None:
        """(28)."""
        served_anyway = self._of_chosen_run(self.counts.servable - self.counts.torn)
        self.model.add(served_anyway + self.given_up >= served)

    def survivors(self) -> mip.Expression:
        """(27)."""
        return self._of_chosen_run(self.counts.survive) - self.given_up

    def first_order(self, ended: mip.Ended) -> int:
        """Read from the run's flag, since a solver's tolerance can blur a large order by a unit."""
        run = next(run for run, flag in zip(self.runs, self.chosen, strict=True) if ended.read(flag))
        return int(self.counts.first[run])

    def _of_chosen_run(self, for_each_run: Ints) -> mip.Expression:
        return mip.total(self.chosen, for_each_run[self.runs])


def _contenders(counts: Tally) -> Ints:
    """The runs that no neighbour matches on every count. At high volume this drops thousands."""
    merits = np.stack([counts.survive, counts.servable, counts.survive + counts.servable - counts.torn])
    steps = np.diff(merits)
    next_is_no_worse = (steps >= 0).all(axis=0)
    next_is_worse = (steps <= 0).all(axis=0) & ~next_is_no_worse
    matched_by_next = np.r_[next_is_no_worse, False]
    beaten_by_previous = np.r_[False, next_is_worse]
    return np.flatnonzero(~(matched_by_next | beaten_by_previous))
