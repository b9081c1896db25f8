"""The one door to OR-Tools. A model is written once, and runs on CP-SAT or on SCIP."""

from __future__ import annotations

import time
from collections.abc import Iterable
from dataclasses import dataclass
from types import ModuleType
from typing import TYPE_CHECKING, SupportsFloat, TypeAlias

from ..basics import InputError, SolveError
from ..limits import MAX_MODEL_VARIABLES
from ..model import Books, SampledSolve, Solver, Status

if TYPE_CHECKING:
    from ortools.linear_solver.python import model_builder

Model: TypeAlias = "model_builder.Model"
Variable: TypeAlias = "model_builder.Variable"
Expression: TypeAlias = "model_builder.LinearExpr"
Amount: TypeAlias = "model_builder.LinearExpr | int"
"""An expression in the model's variables, or a number that is known already."""

_ENGINE_NAMES = {"cpsat": "sat", "scip": "scip"}
_LEAST_SECONDS = 1e-3

# Left to themselves, both solvers take Ctrl+C for a time-out, and CP-SAT then drops the program's own
# handler for good. So neither may touch it: the program hears of Ctrl+C when the solve ends.
_CPSAT_SETTINGS = (
    "catch_sigint_signal:false",
    "num_workers:1",  # one worker searches the same way on every run
    "mip_max_bound:1e15",  # this and the next make room for large tick counts
    "mip_max_activity_exponent:62",
)
_SCIP_SETTINGS = ("misc/catchctrlc = FALSE", "limits/gap = 0", "limits/memory = 150")


@dataclass(frozen=True)
class Ended:
    """How a solve ended. Without a plan, its figures mean nothing."""

    status: Status
    variables: int
    constraints: int
    seconds: float
    value: int = 0
    bound: float = 0
    engine: model_builder.Solver | None = None

    @property
    def has_plan(self) -> bool:
        return self.status in ("optimal", "feasible")

    def report(self, solver: Solver, samples: int) -> SampledSolve:
        """What is known of a sampled model before its plan is read."""
        return SampledSolve(
            status=self.status,
            solver=solver,
            samples=samples,
            variables=self.variables,
            constraints=self.constraints,
            seconds=self.seconds,
        )

    def read(self, expression: Amount) -> int:
        if self.engine is None:
            raise SolveError(f"the solve ended as {self.status}, so it has no plan to read")
        return round(float(self.engine.value(expression)))


def load_ortools() -> ModuleType:
    from ortools.linear_solver.python import model_builder  # most of a second, so only when needed

    return model_builder


def new_model(variables: int, field: str = "samples") -> Model:
    """An empty model, once it is known that the full one will not be too big."""
    if variables > MAX_MODEL_VARIABLES:
        raise InputError(
            field,
            f"the model would have {variables:,} variables, and the limit is {MAX_MODEL_VARIABLES:,}; "
            f"use fewer {field} or fewer weeks",
        )
    model: Model = load_ortools().Model()
    return model


def total(variables: Iterable[Amount], weights: Iterable[SupportsFloat]) -> Expression:
    coefficients = [float(weight) for weight in weights]
    weighted_sum: Expression = load_ortools().LinearExpr.weighted_sum(list(variables), coefficients)
    return weighted_sum


def maximise(
    model: Model,
    objective: Amount,
    solver: Solver,
    seconds: float,
    *,
    big_m: bool = False,
    gap: float = 0,
) -> Ended:
    """Solves for a whole-number objective. A `big_m` model's relaxation is so weak that CP-SAT skips it.

    A plan within `gap` of the best counts as optimal.
    """
    model.maximize(objective)
    engine: model_builder.Solver = load_ortools().Solver(_ENGINE_NAMES[solver])
    engine.set_time_limit_in_seconds(max(seconds, _LEAST_SECONDS))
    engine.set_solver_specific_parameters(_settings(solver, big_m, gap))
    started = time.perf_counter()
    status = engine.solve(model).name
    work = (model.num_variables, model.num_constraints, time.perf_counter() - started)
    if status in ("OPTIMAL", "FEASIBLE"):
        ended: Status = "optimal" if status == "OPTIMAL" else "feasible"
        return Ended(ended, *work, round(engine.objective_value), float(engine.best_objective_bound), engine)
    if status == "INFEASIBLE":
        return Ended("infeasible", *work)
    if status in ("NOT_SOLVED", "UNKNOWN_STATUS"):
        return Ended("timeout", *work)
    raise SolveError(f"{solver} failed ({status}); try the other solver")


def order_variable(model: Model, books: Books[int], most: int) -> Expression:
    """An order of up to `most` units: nothing, or whole packs from the minimum up."""
    least_packs = books.smallest_order // books.pack
    most_packs = most // books.pack
    packs = model.new_int_var(0, most_packs, None)
    if least_packs > 1:
        placed = model.new_bool_var(None)
        model.add(packs >= least_packs * placed)
        model.add(packs <= most_packs * placed)
    return books.pack * packs


def _settings(solver: Solver, big_m: bool, gap: float) -> str:
    if solver == "scip":
        return "\n".join([*_SCIP_SETTINGS, f"limits/absgap = {gap}"])
    if gap:  # the full relaxation gives the bound that closes it
        return " ".join([*_CPSAT_SETTINGS, "linearization_level:2", f"absolute_gap_limit:{gap}"])
    return " ".join([*_CPSAT_SETTINGS, "linearization_level:0" if big_m else "linearization_level:1"])
