"""What the tables and figures share: their size, their rows, and a pool of workers."""

import multiprocessing
import os
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import dataclass
from typing import Any, TypeVar

from ..model import DEFAULT_SECONDS, Outcome, Problem, Progress, SampledSolve, Solver, silent
from ..solvers import Search, load_ortools, sample_tree, solve_saa, solve_scenario
from .rolling import Model, Rolling, WhenInfeasible, roll

Row = dict[str, Any]
R = TypeVar("R")


@dataclass(frozen=True)
class Study:
    full: bool = False
    when_infeasible: WhenInfeasible = "order-nothing"
    seed: int = 0

    def rolled(self, problem: Problem, **options: Any) -> Outcome:
        rolling = Rolling.of(when_infeasible=self.when_infeasible, seed=self.seed, **options)
        return roll(problem, rolling).outcome


def in_parallel(
    work: Callable[..., R], jobs: Iterable[tuple[Any, ...]], progress: Progress = silent
) -> list[R]:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # the workers already fill the cores
    workers = min(os.cpu_count() or 1, 8)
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
    problem: Problem, model: Model, size: int, seed: int, solver: Solver = "cpsat",
    seconds: float = DEFAULT_SECONDS,
) -> tuple[SampledSolve, float]:  # fmt: skip
    """One replication of a sampled model, and the seconds that it took."""
    load_ortools()
    paths, started = sample_tree(problem.demand, size, seed), time.perf_counter()
    solve = solve_saa if model == "saa" else solve_scenario
    return solve(problem, paths, solver=solver, seconds=seconds, relax=True), time.perf_counter() - started


def at_price_one(problem: Problem) -> Outcome:
    """The exact rule that values a point of service and a point of survival alike."""
    search = Search(problem)
    return search.judge(search.corner(1))


def exact_optimum(problem: Problem) -> Outcome:
    """At the problem's target, or at price 1 where that is out of reach."""
    search = Search(problem)
    found = search.at_target(problem.service)
    return search.judge(found[0]) if found else at_price_one(problem)


def chances(source: str, outcome: Outcome) -> Row:
    """Columns for both chances, with their 95% intervals where they were simulated."""
    row: Row = {}
    for name in ("survival", "service"):
        row[f"{source}_{name}"] = getattr(outcome, name)
        if ends := getattr(outcome, f"{name}_interval"):
            row |= {f"{source}_{name}_low": ends[0], f"{source}_{name}_high": ends[1]}
    return row


def printed(names: Iterable[str], per_cent: Iterable[float] | None) -> Row:
    names = [f"printed_{name}" for name in names]
    return (
        dict(zip(names, (round(x / 100, 4) for x in per_cent), strict=True))
        if per_cent
        else dict.fromkeys(names)
    )
