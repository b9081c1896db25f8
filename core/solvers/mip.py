"""The one door to OR-Tools. A model is written once, and runs on CP-SAT or on SCIP."""

from dataclasses import dataclass
from typing import Any

from ..model import MAX_MODEL_VARIABLES, Books, InputError, SolveError, Solver, Status

_ENGINES = {
    # One worker searches the same way on every run, and the bounds are raised for large tick counts.
    "cpsat": (
        "sat",
        "mip_max_bound:1e15 mip_max_activity_exponent:62 num_workers:1 linearization_level:{lp}",
    ),
    "scip": ("scip", "limits/gap = 0\nlimits/memory = 150"),
}


@dataclass(frozen=True)
class Ended:
    """How a solve ended. Without a plan, its figures mean nothing."""

    status: Status
    value: int = 0
    bound: float = 0
    engine: Any = None

    @property
    def has_plan(self) -> bool:
        return self.status in ("optimal", "feasible")

    def read(self, expression: Any) -> int:
        return round(float(self.engine.value(expression)))


def load_ortools() -> Any:
    from ortools.linear_solver.python import model_builder  # most of a second, so only when needed

    return model_builder


def new_model(variables: int, field: str = "samples") -> Any:
    """An empty model, once it is known that the full one will not be too big."""
    if variables > MAX_MODEL_VARIABLES:
        raise InputError(
            field,
            f"the model would have {variables:,} variables, and the limit is {MAX_MODEL_VARIABLES:,}; "
            f"use fewer {field} or fewer weeks",
        )
    return load_ortools().Model()


def total(variables: Any, weights: Any) -> Any:
    return load_ortools().LinearExpr.weighted_sum(list(variables), [float(weight) for weight in weights])


def maximise(
    model: Any, objective: Any, solver: Solver, seconds: float, *, big_m: bool = False, near: bool = False
) -> Ended:
    """Solves for a whole-number objective. A `big_m` model's relaxation is so weak that CP-SAT skips it.

    With `near`, CP-SAT takes a plan within a thousandth of the best as optimal.
    """
    name, parameters = _ENGINES[solver]
    model.maximize(objective)
    engine = load_ortools().Solver(name)
    engine.set_time_limit_in_seconds(max(seconds, 1e-3))
    engine.set_solver_specific_parameters(
        parameters.format(lp=0 if big_m else 1) + " relative_gap_limit:0.001" * near
    )
    status = engine.solve(model).name
    if status in ("OPTIMAL", "FEASIBLE"):
        ended: Status = "optimal" if status == "OPTIMAL" else "feasible"
        return Ended(ended, round(engine.objective_value), float(engine.best_objective_bound), engine)
    if status == "INFEASIBLE":
        return Ended("infeasible")
    if status in ("NOT_SOLVED", "UNKNOWN_STATUS"):
        return Ended("timeout")
    raise SolveError(f"{solver} failed ({status}); try the other solver")


def order_variable(model: Any, books: Books[int], most: int) -> Any:
    """An order of up to `most` units: nothing, or whole packs from the minimum up."""
    packs = model.new_int_var(0, most // books.pack, None)
    if books.smallest_order > books.pack:
        placed = model.new_bool_var(None)
        model.add(packs >= books.smallest_order // books.pack * placed)
        model.add(packs <= most // books.pack * placed)
    return books.pack * packs
