"""The rolling horizon of Algorithm 1: each week, solve a window of K weeks and place its first order.

A window is held to its share of the assigned service level, (39):

    window's service = assigned ** (mean demand in the window / mean demand in all weeks)
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from ..model import (
    DEFAULT_SECONDS,
    MAX_SAMPLES,
    MAX_SECONDS,
    MAX_WEEKS,
    Books,
    Checked,
    Floats,
    Ints,
    Problem,
    Progress,
    Share,
    Simulation,
    SolveError,
    Solver,
    books_of,
    silent,
)
from ..solvers import (
    JUDGING,
    Played,
    best_plan,
    paths_to_serve,
    play,
    sample_tree,
    summarise,
    tally,
    tie_level,
    weekly_draws,
)

Model = Literal["saa", "scenario"]
WhenInfeasible = Literal["relax", "order-nothing"]


class Rolling(Checked):
    model: Model = "saa"
    window: Annotated[int, Field(ge=1, le=MAX_WEEKS)] = 1
    size: Annotated[int, Field(ge=1, le=MAX_SAMPLES)] = 10
    """Draws for each week of the window, taken in every combination."""
    assigned_service: Share | None = None
    paths: Annotated[int, Field(ge=1, le=MAX_SAMPLES)] = 1000
    """Fresh demand paths on which the method is judged."""
    when_infeasible: WhenInfeasible = "relax"
    solver: Solver = "cpsat"
    time_limit: Annotated[float, Field(gt=0, le=MAX_SECONDS)] = DEFAULT_SECONDS
    seed: Annotated[int, Field(ge=0)] = 0


@dataclass(frozen=True)
class Rolled:
    outcome: Simulation
    solves: int
    infeasible: int
    cut_short: int
    """Solves that gave their best plan at the time limit."""


def window_service(problem: Problem, assigned: float, week: int, window: int) -> float:
    """(39): a window's share of the service level follows its share of the mean demand."""
    means = [week.mean for week in problem.demand]
    if not any(means):
        return assigned
    share = sum(means[week : week + window]) / sum(means)
    return float(assigned**share)


def window_of(problem: Problem, options: Rolling, week: int) -> Problem:
    """The weeks that one solve looks at. Stock is only sold off where the horizon really ends."""
    ahead = slice(week, week + options.window)
    assigned = problem.service if options.assigned_service is None else options.assigned_service
    return problem.replace(
        demand=problem.demand[ahead],
        overhead=problem.overhead[ahead],
        service=window_service(problem, assigned, week, options.window),
        salvage=problem.salvage if ahead.stop >= problem.weeks else 0,
    )


def roll(problem: Problem, options: Rolling, progress: Progress = silent) -> Rolled:
    roller = _Roller(problem, options, progress)
    outcome = summarise(problem, roller.weeks())
    statuses = roller.statuses
    return Rolled(
        outcome,
        solves=len(statuses),
        infeasible=statuses.count("infeasible"),
        cut_short=statuses.count("feasible"),
    )


class _Roller:
    def __init__(self, problem: Problem, options: Rolling, progress: Progress) -> None:
        self.problem, self.options, self.progress = problem, options, progress
        self.books = books_of(problem)
        self.solvent = np.ones(options.paths, dtype=bool)
        self.statuses: list[str] = []

    def weeks(self) -> Iterator[Played]:
        demand = weekly_draws(self.problem.demand, self.options.paths, self.options.seed, JUDGING)
        for played in play(self.problem, self._orders, demand):
            self.solvent = played.solvent
            yield played

    def _orders(self, week: int, cash: Floats, stock: Ints) -> Ints:
        """One sample serves the whole week, so paths in the same state share a solve."""
        problem, options = self.problem, self.options
        window = window_of(problem, options, week)
        books = replace(self.books, overhead=self.books.overhead[week : week + window.weeks])
        if not window.salvage:
            books = replace(books, salvage=0)
        sample = sample_tree(window.demand, options.size, options.seed * MAX_WEEKS + week)
        pairs = np.column_stack([self.books.from_balance(cash), stock])[self.solvent]
        states, which = np.unique(pairs, axis=0, return_inverse=True)
        chosen = np.zeros(len(states), dtype=np.int64)
        served = paths_to_serve(len(sample), window.service)
        level = tie_level(window)
        for done, (ticks, held) in enumerate(states.tolist()):
            self.progress((week + done / len(states)) / problem.weeks)
            chosen[done] = self._order(replace(books, cash=ticks, stock=held), sample, served, level)
        orders = np.zeros(len(cash), dtype=np.int64)
        orders[self.solvent] = chosen[which]
        return orders

    def _order(self, books: Books[int], sample: Ints, served: int, level: int) -> int:
        options, relax = self.options, self.options.when_infeasible == "relax"
        if options.model == "scenario" and sample.shape[1] > 1:  # over one week the two models are the same
            solved, _ = best_plan(books, sample, served, level, options.solver, options.time_limit, relax)
            self.statuses.append(solved.status)
            if solved.order is None and (relax or solved.status != "infeasible"):
                raise SolveError("a window found no order within the time limit; use fewer draws or weeks")
            return solved.order or 0
        counts = tally(books, sample)
        most = int(counts.servable.max())
        self.statuses.append("optimal" if most >= served else "infeasible")
        if most < served and not relax:
            return 0
        survivors = counts.survivors(min(served, most))
        _, order = counts.nearest(survivors == survivors.max(), level)
        return order
