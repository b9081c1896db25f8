"""The rolling horizon of Algorithm 1: each week, solve a window of K weeks and place its first order.

A window is held to its share of the assigned service level, (39):

    window's service = assigned ** (mean demand in the window / mean demand in all weeks)

Each replication draws one sample for all its windows, and follows its own share of the fresh paths. A sample can
be unlucky enough to ruin every path that follows it, so the figures are means over many (replicated.py).
"""

import time
from dataclasses import dataclass, field
from statistics import fmean, median_low
from typing import Annotated

import numpy as np
from pydantic import Field

from ..basics import Floats, Ints, Share
from ..limits import MAX_SAMPLES, MAX_WEEKS
from ..model import Problem, Progress, part_of, silent
from ..solvers import COMPARING, FITTING, every_combination, play, sample_paths, summarise
from .replicated import Replicated, effective_paths
from .solving import Effort, Solving, decide

Count = Annotated[int, Field(ge=1, le=MAX_SAMPLES)]


class Rolling(Solving):
    window: Annotated[int, Field(ge=1, le=MAX_WEEKS)] = 1
    size: Count = 10
    """Draws for each week."""
    tree: bool = True
    """Whether a window takes its weeks' draws in every combination. If not, they make `size` paths."""
    assigned_service: Share | None = None
    paths: Count = 1000
    """Fresh demand paths on which the method is judged."""
    replications: Count | None = None
    """The samples among which those paths are shared. Left out, each path has its own."""
    seed: Annotated[int, Field(ge=0)] = 0


@dataclass(frozen=True)
class Rolled:
    outcome: Replicated
    in_sample: float | None
    """The first window's optimum, as a mean over the samples that have one."""
    first_seconds: float
    """The mean time that it took."""
    effort: Effort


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


def fresh_paths(problem: Problem, options: Rolling) -> Ints:
    """Those on which every method is judged."""
    return sample_paths(problem.demand, options.paths, options.seed, COMPARING)


def roll(problem: Problem, options: Rolling, progress: Progress = silent) -> Rolled:
    demand = fresh_paths(problem, options)
    replications = min(options.replications or options.paths, options.paths)
    sample_of = np.arange(options.paths) % replications
    roller = _Roller(problem, options, [window_of(problem, options, week) for week in range(problem.weeks)])
    orders = np.zeros_like(demand)
    for replication in range(replications):
        own = slice(replication, None, replications)
        orders[own] = roller.follow(replication, demand[own], part_of(progress, replication, replications))

    weeks = list(play(problem, lambda week, cash, stock: orders[:, week], demand.T))
    first_orders = orders[:replications, 0].tolist()
    outcome = Replicated(
        **vars(summarise(problem, weeks)) | {"order": median_low(first_orders)},
        mean_order=fmean(first_orders),
        replications=replications,
        survival_paths=effective_paths(weeks[-1].solvent, sample_of),
        service_paths=effective_paths(weeks[-1].served, sample_of),
    )
    in_sample = fmean(roller.optima) if roller.optima else None
    return Rolled(outcome, in_sample, roller.first_seconds / replications, roller.effort)


@dataclass
class _Roller:
    problem: Problem
    options: Rolling
    windows: list[Problem]
    effort: Effort = field(default_factory=Effort)
    optima: list[float] = field(default_factory=list)
    first_seconds: float = 0
    """These two are of the first windows."""

    def follow(self, replication: int, demand: Ints, progress: Progress) -> Ints:
        """One sample's orders, for each path and week of `demand`."""
        options, weeks = self.options, self.problem.weeks
        draws = sample_paths(self.problem.demand, options.size, options.seed, FITTING, replication)
        solvent = np.ones(len(demand), dtype=bool)

        def rule(week: int, cash: Floats, stock: Ints) -> Ints:
            orders = np.zeros(len(cash), dtype=np.int64)
            ahead = draws[:, week : week + options.window]
            sample = every_combination(ahead) if options.tree else ahead
            states = list(zip(cash[solvent].tolist(), stock[solvent].tolist(), strict=True))
            distinct = dict.fromkeys(states)  # paths in the same state share a solve
            chosen = {}
            for done, state in enumerate(distinct):
                progress((week + done / len(distinct)) / weeks)
                chosen[state] = self._order(week, *state, sample)
            orders[solvent] = [chosen[state] for state in states]
            return orders

        placed = []
        for played in play(self.problem, rule, demand.T):
            solvent = played.solvent
            placed.append(played.order)
        return np.column_stack(placed)

    def _order(self, week: int, cash: float, stock: int, sample: Ints) -> int:
        window = self.windows[week].model_copy(update={"cash": cash, "stock": stock})
        started = time.perf_counter()
        decision = decide(window, sample, self.options, self.effort)
        if week == 0:
            self.first_seconds += time.perf_counter() - started
            if decision.survival is not None:
                self.optima.append(decision.survival)
        return decision.order
