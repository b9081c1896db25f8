"""The paper's question in one picture: what survival each method keeps as more service is asked of it."""

from typing import NamedTuple

from ..advice import frontier
from ..model import Outcome, Problem, Progress, part_of, silent
from ..solvers import remembered
from .bounds import lower_bound, statistical_bound
from .rolling import Rolling, roll
from .workbench import usual_rolling

TARGETS = (0.7, 0.85, 0.95)
"""The ends are those of the paper's experiments."""

PICTURED_WEEKS = 4
"""The most that a picture is quick for. A quarter takes half a minute."""

_REPLICATIONS = 15
_PATHS, _PATHS_IN_ONE_WINDOW = 450, 3000
"""Where one window covers all the weeks, paths share most of their solves."""


class AtTarget(NamedTuple):
    target: float
    saa: Outcome
    """Algorithm 1, on fresh paths."""
    lower: Outcome | None
    """None where the Bonferroni rule misses the target."""
    upper: float | None
    """The statistical bound, where there is one."""


class Picture(NamedTuple):
    exact: tuple[Outcome, ...]
    """By rising service."""
    baseline: Outcome
    targets: tuple[AtTarget, ...]
    rolling: Rolling


@remembered
def picture_of(problem: Problem, *, progress: Progress = silent) -> Picture:
    """The problem's own target plays no part."""
    steps = len(TARGETS) + 1
    curve = frontier(problem, progress=part_of(progress, 0, steps))
    usual = usual_rolling(problem)
    paths = _PATHS_IN_ONE_WINDOW if usual.window >= problem.weeks else _PATHS
    rolling = usual.replace(model="saa", paths=paths, replications=_REPLICATIONS)
    targets = tuple(
        _at_target(problem.replace(service=target), rolling, part_of(progress, done, steps))
        for done, target in enumerate(TARGETS, start=1)
    )
    return Picture(curve.points, curve.baseline, targets, rolling)


def _at_target(problem: Problem, rolling: Rolling, progress: Progress) -> AtTarget:
    saa = roll(problem, rolling, progress).outcome
    lower = lower_bound(problem)
    upper = statistical_bound(problem).survival
    return AtTarget(problem.service, saa, lower.outcome if lower.feasible else None, upper)
