"""What would it take to be safe? Each remedy is confirmed by the advice that would follow it."""

from ...basics import InputError
from ...model import Problem, Progress, Question, silent
from ...solvers import remembered
from ..recommendation import as_solved
from ..settings import Settings
from .exact_remedies import exact_remedies
from .planned_remedies import planned_remedies
from .remedies import Remedy

USUAL_GOAL = 0.95


def what_would_it_take(
    problem: Question, goal: float = USUAL_GOAL, *, max_sacrifice: float = 0.05, progress: Progress = silent
) -> tuple[Remedy, ...]:
    """The least of each change at which the advice meets the target and survives `goal`.

    An amount is the least to within 2% where the exact solver advises, and otherwise to within the noise of the
    simulation. Costs are cut at most to nothing, and prices at most tripled, with demand unchanged.
    """
    if not 0 <= goal < 1:
        raise InputError("goal", f"must be from 0 to just under 1 (100%), not {goal}")
    return _remedies(as_solved(problem), goal, Settings(max_sacrifice=max_sacrifice), progress=progress)


@remembered
def _remedies(
    problem: Question, goal: float, settings: Settings, *, progress: Progress
) -> tuple[Remedy, ...]:
    if isinstance(problem, Problem):
        return exact_remedies(problem, goal, settings, progress)
    return planned_remedies(problem, goal, settings, progress)
