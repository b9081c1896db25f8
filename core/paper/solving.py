"""Who solves a sampled model, and a count of the work.

The scenario model always goes to OR-Tools. The SAA has three forms, which reach the same optimum:

    sweep       counts what every first order does, and takes the best. No solver is called.
    compact     the same counts, with OR-Tools to pick among the few orders that no other beats
    published   the paper's big-M model, on OR-Tools
"""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from ..basics import Checked, Ints, SolveError
from ..limits import DEFAULT_SECONDS, MAX_SECONDS
from ..model import Problem, SampledSolve, Solver, books_of
from ..solvers import paths_to_serve, solve_saa, solve_scenario, tally, tie_level

Model = Literal["saa", "scenario"]
Form = Literal["sweep", "compact", "published"]
WhenInfeasible = Literal["relax", "order-nothing"]
Ties = Literal["quantile", "smallest"]
"""Which of the equally good first orders to take. The quantile is of the true law, which a sample does not know."""


class Solving(Checked):
    model: Model = "saa"
    form: Form = "sweep"
    solver: Solver = "cpsat"
    time_limit: Annotated[float, Field(gt=0, le=MAX_SECONDS)] = DEFAULT_SECONDS
    when_infeasible: WhenInfeasible = "relax"
    ties: Ties = "quantile"


class Decision(NamedTuple):
    order: int
    survival: float | None
    """On the sample. None where the target is out of its reach and nothing is ordered."""
    gap: float = 0


@dataclass
class Effort:
    """The work that a method took. The size is its largest model's, and the gap its widest."""

    sweeps: int = 0
    solves: int = 0
    solver: Solver | None = None
    variables: int = 0
    constraints: int = 0
    solver_seconds: float = 0
    gap: float = 0
    infeasible: int = 0
    cut_short: int = 0
    """Solves that gave their best plan at the time limit."""

    def count(self, solved: SampledSolve) -> None:
        self.solves += 1
        self.solver = solved.solver
        if solved.variables > self.variables:
            self.variables = solved.variables
            self.constraints = solved.constraints
        self.solver_seconds += solved.seconds
        self.gap = max(self.gap, solved.gap or 0)
        self.infeasible += solved.status == "infeasible"
        self.cut_short += solved.status == "feasible"


def decide(problem: Problem, sample: Ints, how: Solving, effort: Effort) -> Decision:
    """The first order that is best on `sample`. The work is added to `effort`."""
    level = tie_level(problem) if how.ties == "quantile" else 0
    relax = how.when_infeasible == "relax"
    if how.model == "scenario" and problem.weeks > 1:  # over one week the two models are the same
        solved = solve_scenario(
            problem, sample, solver=how.solver, seconds=how.time_limit, relax=relax, level=level
        )
    elif how.form == "sweep":
        return _swept(problem, sample, level, relax, effort)
    else:
        solved = solve_saa(
            problem,
            sample,
            solver=how.solver,
            formulation=how.form,
            seconds=how.time_limit,
            relax=relax,
            level=level,
        )
    effort.count(solved)
    if solved.order is not None:
        return Decision(solved.order, solved.survival, solved.gap or 0)
    if solved.status == "infeasible" and not relax:
        return Decision(0, None)
    raise SolveError("a solve found no order within the time limit; use a smaller sample or a longer budget")


def _swept(problem: Problem, sample: Ints, level: int, relax: bool, effort: Effort) -> Decision:
    counts = tally(books_of(problem), sample)
    served = paths_to_serve(len(sample), problem.service)
    most_servable = int(counts.servable.max())
    effort.sweeps += 1
    if most_servable < served:
        effort.infeasible += 1
        if not relax:
            return Decision(0, None)
    survivors = counts.survivors(min(served, most_servable))
    most_survivors = int(survivors.max())
    _, order = counts.nearest(survivors == most_survivors, level)
    return Decision(order, most_survivors / len(sample))
