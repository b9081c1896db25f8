"""What the tables and figures share: their size, their rows, and a pool of workers."""

import multiprocessing
import os
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from typing import TypeVar

from ...model import Outcome, Problem, Progress, silent
from ...solvers import Search, load_ortools
from ..bounds import upper_bound
from ..rolling import Rolled, Rolling, roll
from ..solving import Model, Ties, WhenInfeasible

Row = dict[str, str | float | None]
"""One line of a table, by column. None is an empty cell."""
R = TypeVar("R")

PAPER_PATHS = 1000
"""The paper simulates each method on this many paths."""
PAPER_REPLICATIONS = 10

_MOST_WORKERS = 8
_SAA_REPLICATIONS = 100
_QUICK_SCENARIO = (200, 5)
"""Paths and replications, since the scenario model takes far longer."""


@dataclass(frozen=True)
class Study:
    full: bool = False
    when_infeasible: WhenInfeasible = "order-nothing"
    seed: int = 0
    ties: Ties = "smallest"
    """The paper states no rule. With this one a method knows nothing but its sample."""

    def rolled(self, problem: Problem, **options: str | float | None) -> Rolled:
        return roll(
            problem,
            Rolling.of(when_infeasible=self.when_infeasible, ties=self.ties, seed=self.seed, **options),
        )

    def rolled_in_groups(self, problem: Problem, model: Model, **options: str | float | None) -> Rolled:
        """For the short cases, in which paths that follow one sample share most of their solves."""
        paths, replications = PAPER_PATHS, _SAA_REPLICATIONS
        if model == "scenario":
            load_ortools()  # or the first solve would be timed with it
            paths, replications = (PAPER_PATHS, PAPER_REPLICATIONS) if self.full else _QUICK_SCENARIO
        return self.rolled(problem, model=model, paths=paths, replications=replications, **options)


def in_parallel(
    work: Callable[..., R], jobs: Iterable[tuple[object, ...]], progress: Progress = silent
) -> list[R]:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the workers already fill the cores
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    with ProcessPoolExecutor(workers, mp_context=multiprocessing.get_context("spawn")) as pool:
        futures = [pool.submit(work, *job) for job in jobs]
        try:
            for done, future in enumerate(as_completed(futures), start=1):
                future.result()
                progress(done / len(futures))
        finally:
            pool.shutdown(cancel_futures=True)
    return [future.result() for future in futures]


def at_equal_weights(problem: Problem) -> Outcome:
    """The exact rule that values a point of service and a point of survival alike."""
    search = Search(problem)
    return search.judge(search.corner(1))


def exact_optimum(problem: Problem) -> Outcome:
    """At the problem's target, or at a service weight of 1 where that is out of reach."""
    search = Search(problem)
    found = search.at_target(problem.service)
    if found is None:
        return at_equal_weights(problem)
    choice, _ = found
    return search.judge(choice)


def references(problem: Problem) -> Row:
    """Columns for what every method is held against: the exact optimum, and the baseline."""
    return chances("exact", exact_optimum(problem)) | chances("baseline", upper_bound(problem))


def chances(source: str, outcome: Outcome) -> Row:
    """Columns for both chances, with their 95% intervals where they were simulated."""
    survival = columns(f"{source}_survival", outcome.survival, outcome.survival_interval)
    service = columns(f"{source}_service", outcome.service, outcome.service_interval)
    return survival | service


def columns(name: str, chance: float, interval: tuple[float, float] | None) -> Row:
    if interval is None:
        return {name: chance}
    low, high = interval
    return {name: chance, f"{name}_low": low, f"{name}_high": high}


def number_in(row: Row, column: str) -> float:
    """A cell that is known to hold a figure."""
    cell = row[column]
    if cell is None or isinstance(cell, str):
        raise TypeError(f"the column {column} holds {cell!r}, which is not a number")
    return cell


def printed(names: Iterable[str], per_cent: Iterable[float] | None) -> Row:
    """Columns for the paper's own figures, as shares. They are empty where it has none."""
    headings = [f"printed_{name}" for name in names]
    if per_cent is None:
        return dict.fromkeys(headings)
    return {heading: round(figure / 100, 4) for heading, figure in zip(headings, per_cent, strict=True)}
