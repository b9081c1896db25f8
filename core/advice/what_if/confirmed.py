"""What would it take to be safe? Each remedy is confirmed by the advice that would follow it."""

from ...basics import InputError
from ...model import Problem, Progress, Question, as_assortment, silent
from ...solvers import remembered
from ..recommendation import advise, as_solved
from ..settings import Settings
from .exact_remedies import exact_remedies
from .planned_remedies import planned_remedies
from .remedies import Remedy, ranges_of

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
    settings = Settings(max_sacrifice=max_sacrifice)
    if as_assortment(problem).served is None:
        return _remedies(as_solved(problem), goal, settings, progress=progress)
    # The exact solver's search cannot aim at a share served, so the planner's is used even for one product.
    advice = advise(problem, settings, progress=progress)
    if advice.target_met and advice.survival >= goal:
        return tuple(Remedy(change, 0, advice.plain()) for change in ranges_of(problem))
    return _remedies(problem, goal, settings, progress=progress)


@remembered
def _remedies(
    problem: Question, goal: float, settings: Settings, *, progress: Progress
) -> tuple[Remedy, ...]:
    if isinstance(problem, Problem):
        return exact_remedies(problem, goal, settings, progress)
    return planned_remedies(problem, goal, settings, progress)
