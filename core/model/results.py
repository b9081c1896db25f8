"""What solvers and the simulator hand back: plain frozen objects."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from itertools import pairwise
from typing import Literal

from ..basics import Floats, Ints, Numbers

Basis = Literal["exact", "simulated", "in-sample"]
Status = Literal["optimal", "feasible", "infeasible", "timeout"]
Solver = Literal["cpsat", "scip"]
Formulation = Literal["compact", "published"]
OrderSource = Literal[
    "exact solver", "saa", "scenario model", "rule", "rule after a check", "rule after a time-out"
]
"""What chose the plan. For a whole shop, "rule" is a setting that owes nothing to the SAA. One stands in for the
SAA's choice if that did worse when it was simulated, or came too late."""

ServiceField = Literal["share_served", "service"]
"""The two measures of service, as the fields of an `Outcome`."""

Rule = Callable[[int, Floats, Ints], Numbers]
"""(week from 0, bank balances, stocks) -> orders, with one entry for each demand path."""

Progress = Callable[[float], None]
"""Hears the share of a long job that is done. It may raise, to stop the job."""

CASH_BANDS = (0.05, 0.25, 0.5, 0.75, 0.95)

_Z_95 = 1.959964
"""95% of a normal curve lies within this many standard deviations of its mean."""
_NEGLIGIBLE_FAILURE = 1e-4


def silent(share: float) -> None:
    """The `Progress` for when nobody is watching."""


def part_of(progress: Progress, done: int, parts: int) -> Progress:
    """The `Progress` for one of a job's equal parts."""
    return lambda share: progress((done + share) / parts)


def interval(share: float, paths: int) -> tuple[float, float]:
    """Wilson's 95% interval, which stays honest near 0 and 1."""
    z = _Z_95
    shrink = 1 + z * z / paths
    centre = (share + z * z / (2 * paths)) / shrink
    half_width = z * math.sqrt(share * (1 - share) / paths + (z / (2 * paths)) ** 2) / shrink
    low = max(0.0, centre - half_width)
    high = min(1.0, centre + half_width)
    return min(share, low), max(share, high)  # rounding must not leave the share outside


def noise_in_mean(figures: Floats, unseen: float = 0.0) -> float:
    """Half the width of the 95% interval of a mean over paths. `unseen` is added to their sum of squares."""
    paths = len(figures)
    return _Z_95 * math.sqrt(float(figures.var()) * paths + unseen) / paths


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """This week's order, both chances under the rule that it starts, and how they were obtained."""

    order: int
    survival: float
    service: float
    basis: Basis
    paths: int = 0
    profit: float | None = None
    """The mean over all weeks. This and the next two are simulated, and count a path up to the week it fails."""
    waste: float | None = None
    """At cost."""
    share_served: float | None = None
    """Takings over the takings asked for."""
    profit_noise: float = 0.0
    """Half the width of the profit's 95% interval."""

    def level(self, measure: ServiceField) -> float:
        return self.service if measure == "service" else self.share_served or 0.0

    def plain(self) -> "Outcome":
        """Without the detail that a simulation or an advice adds."""
        return Outcome(**{own.name: vars(self)[own.name] for own in fields(Outcome)})

    @property
    def survival_interval(self) -> tuple[float, float] | None:
        return interval(self.survival, self.paths) if self.basis == "simulated" else None

    @property
    def service_interval(self) -> tuple[float, float] | None:
        return interval(self.service, self.paths) if self.basis == "simulated" else None


@dataclass(frozen=True, kw_only=True)
class Simulation(Outcome):
    """A rule run on fresh demand. Each tuple has an entry for every week."""

    failed_by: tuple[float, ...]
    first_stockout: tuple[float, ...]
    cash_bands: tuple[tuple[float, ...], ...]
    """The closing balance at each of `CASH_BANDS`. A path that has failed stays at the balance with which it did."""
    takings_by_week: tuple[float, ...]
    """With other trade's margin and any stock sold off. This and the next are means over the paths still trading."""
    paid_by_week: tuple[float, ...]
    """To suppliers."""
    closing_cash: float
    profit: float
    waste: float
    share_served: float

    @property
    def riskiest_week(self) -> int:
        """The week, from 0, in which most shops fail; or, if none do, in which cash gets lowest."""
        failing = [after - before for before, after in pairwise((0, *self.failed_by))]
        if max(failing) > _NEGLIGIBLE_FAILURE:
            return failing.index(max(failing))
        return min(range(len(failing)), key=lambda week: self.cash_bands[week][0])


@dataclass(frozen=True, kw_only=True)
class SampledSolve:
    """How a sampled model ended. Its figures hold on its own sample, and are None without a plan."""

    status: Status
    solver: Solver
    samples: int
    order: int | None = None
    order_min: int | None = None
    order_max: int | None = None
    survival: float | None = None
    service: float | None = None
    gap: float | None = None
    """How much more survival a longer search might have found."""
    variables: int = 0
    constraints: int = 0
    """These two are the size of the model that the solver was given."""
    seconds: float = field(default=0, compare=False)
    """In the solver, without building the model."""
