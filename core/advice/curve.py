"""The trade-off curve: what each level of service costs in survival."""

import math
from dataclasses import dataclass

import numpy as np

from ..model import Outcome, Problem, Progress, Question, books_of, silent, simplest
from ..solvers import remembered, tally
from .recommendation import sample_for
from .searching import searcher
from .settings import Settings

_LOT_PATHS = 50_000


@dataclass(frozen=True)
class Frontier:
    points: tuple[Outcome, ...]
    """By rising service. Each is a rule that can be followed."""
    baseline: Outcome
    lot: int


def frontier(problem: Question, *, progress: Progress = silent) -> Frontier:
    """The best survival at each service. The problem's own target and the guard play no part."""
    return _frontier(simplest(problem).replace(service=0), progress=progress)


@remembered
def _frontier(problem: Question, *, progress: Progress) -> Frontier:
    done = 0.0

    def traced(share: float) -> None:
        nonlocal done
        progress(done := share)

    search = searcher(problem, lambda _: progress(done))
    points = [search.judge(corner, _LOT_PATHS) for corner in search.curve(progress=traced)]
    return Frontier(undominated(points), search.judge(search.baseline()), search.lot)


@remembered
def sampled_frontier(problem: Question) -> tuple[Outcome, ...]:
    """The SAA's own curve, on the sample that the recommendation uses. A whole shop has none."""
    if not isinstance(problem, Problem):
        return ()
    counts = tally(books_of(problem), sample_for(problem, Settings()))
    points = []
    for served in np.unique(np.linspace(0, counts.servable.max(), 81).astype(int)).tolist():
        survivors = counts.survivors(served)
        points.append(
            Outcome(
                order=int(counts.first[survivors.argmax()]), survival=int(survivors.max()) / counts.paths,
                service=served / counts.paths, basis="in-sample", paths=counts.paths,
            )
        )  # fmt: skip
    return tuple(points)


def undominated(points: list[Outcome]) -> tuple[Outcome, ...]:
    """By rising service, without any point that a later one beats on survival too, beyond a simulation's noise."""
    kept: list[Outcome] = []
    safest = 0.0
    for point in sorted(points, key=lambda point: (-round(point.service, 9), -point.survival)):
        at_best = (point.survival_interval or (0, point.survival))[1]
        if not kept or (at_best > safest - 1e-12 and point.service < kept[-1].service - 1e-9):
            kept.append(point)
            safest = max(safest, point.survival)
    return tuple(kept[::-1])


def target_for(service: float) -> float:
    """A round target that a point of the curve meets."""
    return min(math.floor(1000 * service + 1e-9) / 1000, 0.999)
