"""The sampled models on single samples of the whole horizon: what each form costs, and how much samples differ."""

import time
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple, get_args

from ..basics import InputError, Ints, SolveError
from ..model import Outcome, Problem, Progress, Solver
from ..solvers import FITTING, every_combination, load_ortools, sample_paths
from .bounds import upper_bound
from .budget import Budget
from .solving import Decision, Effort, Model, Solving, decide
from .workbench import Bench

MODELS: dict[Model, str] = {"saa": "SAA", "scenario": "Scenario model"}

_TREE_WEEKS = 4
"""The longest horizon whose whole tree the paper solves."""


class Sizes(NamedTuple):
    """What a sample's size counts, the sizes to offer, and those that are solved in seconds."""

    counts: str
    offered: tuple[int, ...]
    usual: tuple[int, ...]
    for_every_form: int


_SMALL_TREES = Sizes("Draws for each period", (3, 5, 7, 9, 11), (3, 5, 7), 4)
_LARGE_TREES = Sizes("Draws for each period", (3, 4, 5, 7, 9), (3, 4), 3)
_PATHS = Sizes("Paths in a sample", (20, 100, 500, 2000, 10_000), (20, 100, 500, 2000), 5)


@dataclass(frozen=True)
class Attempt:
    how: Solving
    paths: int
    decision: Decision | None
    effort: Effort
    seconds: float
    """With the building of the model."""
    fault: str = ""


class Replication(NamedTuple):
    model: Model
    size: int
    replication: int
    in_sample: float | None
    meets_target: bool


class Spread(NamedTuple):
    replications: list[Replication]
    baseline: Outcome
    missing: str
    """Why some replications are, if any."""


def sizes_for(problem: Problem) -> Sizes:
    if problem.weeks > _TREE_WEEKS:
        return _PATHS
    return _LARGE_TREES if problem.weeks == _TREE_WEEKS else _SMALL_TREES


def every_form(bench: Bench, size: int, progress: Progress) -> list[Attempt]:
    """One sample, in each model and form, on each solver. Each gets an equal share of the time that is left."""
    load_ortools()
    sample = _sample(bench, size, 0)
    usual = bench.options.replace(when_infeasible="relax")
    ways = [usual.replace(model="saa", form="sweep")]
    for form, solver in product(("compact", "published"), get_args(Solver)):
        ways.append(usual.replace(model="saa", form=form, solver=solver))
    if "scenario" in _models(bench.problem):
        ways += [usual.replace(model="scenario", solver=solver) for solver in get_args(Solver)]

    budget = Budget(bench.budget)
    attempts = []
    for done, how in enumerate(ways):
        progress(done / len(ways))
        attempts.append(_attempt(_assigned(bench), sample, budget.limiting(how, solves=len(ways) - done)))
    return attempts


def spread(bench: Bench, sizes: Sequence[int], progress: Progress) -> Spread:
    """Each replication's in-sample survival, as in Figure 2."""
    budget = Budget(bench.budget)
    watched = budget.watching(progress)
    baseline = upper_bound(bench.problem)
    runs = list(product(sorted(sizes), _models(bench.problem), range(bench.replications)))
    replications, missing = [], ""
    for done, (size, model, replication) in enumerate(runs):
        effort = Effort()
        try:
            watched(done / len(runs))
            how = budget.limiting(bench.options.replace(model=model, when_infeasible="relax"))
            decision = decide(_assigned(bench), _sample(bench, size, replication), how, effort)
        except (InputError, SolveError) as error:
            missing = f"Some runs are missing: {error}."
        else:
            replications.append(
                Replication(model, size, replication, decision.survival, not effort.infeasible)
            )
    return Spread(replications, baseline, missing)


def _attempt(problem: Problem, sample: Ints, how: Solving) -> Attempt:
    effort, started = Effort(), time.perf_counter()
    decision, fault = None, ""
    try:
        decision = decide(problem, sample, how, effort)
    except (InputError, SolveError) as error:
        fault = str(error)
    return Attempt(how, len(sample), decision, effort, time.perf_counter() - started, fault)


def _models(problem: Problem) -> list[Model]:
    """The scenario model needs a tree, and over one week it is the SAA."""
    return list(MODELS) if 1 < problem.weeks <= _TREE_WEEKS else ["saa"]


def _assigned(bench: Bench) -> Problem:
    assigned = bench.options.assigned_service
    return bench.problem if assigned is None else bench.problem.replace(service=assigned)


def _sample(bench: Bench, size: int, replication: int) -> Ints:
    draws = sample_paths(bench.problem.demand, size, bench.options.seed, FITTING, replication)
    return every_combination(draws) if bench.problem.weeks <= _TREE_WEEKS else draws
