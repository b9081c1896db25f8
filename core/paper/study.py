"""What the tables and figures share: their size, their rows, and a pool of workers."""

import multiprocessing
import os
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from typing import TypeVar

from ..model import DEFAULT_SECONDS, Outcome, Problem, Progress, SampledSolve, Solver, silent
from ..solvers import Search, load_ortools, sample_tree, solve_saa, solve_scenario
from .rolling import Model, Rolling, WhenInfeasible, roll

Row = dict[str, str | float | None]
"""One line of a table, by column. None is an empty cell."""
R = TypeVar("R")

PAPER_PATHS = 1000
"""The paper simulates each method on this many paths."""
PAPER_REPLICATIONS = 10

_MOST_WORKERS = 8


@dataclass(frozen=True)
class Study:
    full: bool = False
    when_infeasible: WhenInfeasible = "order-nothing"
    seed: int = 0

    def rolled(self, problem: Problem, **options: str | float | None) -> Outcome:
        rolling = Rolling.of(when_infeasible=self.when_infeasible, seed=self.seed, **options)
        return roll(problem, rolling).outcome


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


def solve_on_tree(
    problem: Problem,
    model: Model,
    size: int,
    seed: int,
    solver: Solver = "cpsat",
    seconds: float = DEFAULT_SECONDS,
) -> tuple[SampledSolve, float]:
    """One replication of a sampled model, and the seconds that it took."""
    load_ortools()
    paths = sample_tree(problem.demand, size, seed)
    solve = solve_saa if model == "saa" else solve_scenario
    started = time.perf_counter()
    solved = solve(problem, paths, solver=solver, seconds=seconds, relax=True)
    return solved, time.perf_counter() - started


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
