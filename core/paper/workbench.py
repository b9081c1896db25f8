"""Any of the paper's methods on one problem, side by side and within a time budget."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..model import (
    MAX_WEEKS,
    InputError,
    Outcome,
    OutOfTime,
    Problem,
    Progress,
    SolveError,
    as_percent,
    as_points,
    counted,
    part_of,
)
from ..solvers import Search
from .bounds import lower_bound, statistical_bound, upper_bound
from .rolling import Model, Rolling, roll, window_of
from .study import Row, solve_on_tree

MODELS: dict[Model, str] = {"saa": "SAA", "scenario": "Scenario model"}

_LEAST_SECONDS = 0.01


@dataclass(frozen=True)
class Finding:
    method: str = ""
    order: int | None = None
    in_sample: float | None = None
    result: Outcome | None = None
    """What following the method really gives."""
    bound: float | None = None
    note: str = ""
    seconds: float = 0


@dataclass(frozen=True)
class Bench:
    problem: Problem
    options: Rolling
    replications: int = 10
    confidence: float = 0.95
    budget: float = 60

    def run(self, methods: Sequence[str], progress: Progress) -> list[Finding]:
        """A method that is refused or runs out of time says so, and the others stand."""
        deadline = time.monotonic() + self.budget
        findings = []
        for done, method in enumerate(methods):
            started = time.monotonic()
            watched = _until(deadline, part_of(progress, done, len(methods)))
            try:
                watched(0)
                finding = METHODS[method](self._limited(deadline), watched)
            except (InputError, SolveError) as error:
                finding = Finding(note=f"No result: {error}.")
            findings.append(replace(finding, method=method, seconds=time.monotonic() - started))
        return findings

    def spread(
        self, models: Sequence[Model], sizes: Sequence[int], progress: Progress
    ) -> tuple[list[Row], str]:
        """Each replication's in-sample survival, as in Figure 2, and why any are missing."""
        deadline = time.monotonic() + self.budget
        watched = _until(deadline, progress)
        rows: list[Row] = []
        missing = ""
        runs = [
            (size, model, seed)
            for size in sorted(sizes)
            for model in models
            for seed in range(self.replications)
        ]
        for done, (size, model, seed) in enumerate(runs):
            try:
                watched(done / len(runs))
                options = self._limited(deadline).options
                solved, _ = solve_on_tree(
                    self._window(), model, size, options.seed + seed, options.solver, options.time_limit
                )
            except (InputError, SolveError) as error:
                missing = f"Some runs are missing: {error}."
            else:
                rows.append(
                    {
                        "model": MODELS[model],
                        "size": size,
                        "status": solved.status,
                        "in_sample": solved.survival,
                    }
                )
        return rows, missing

    def exact(self, progress: Progress) -> Finding:
        search, target = Search(self.problem, progress=progress), self.problem.service
        found = search.at_target(target)
        if found is None:
            return Finding(note="The target is out of reach.")
        choice, service_weight = found
        result = search.judge(choice)
        bound = search.bound(target, service_weight)
        note = (
            "The bound is proven." if search.grid.exact else "Counted in lots, so the bound is an estimate."
        )
        return Finding(order=result.order, result=result, bound=bound, note=note)

    def upper(self, progress: Progress) -> Finding:
        result = upper_bound(self.problem)
        return Finding(
            order=result.order, result=result, bound=result.survival, note="Survival alone: (34)-(35)."
        )

    def lower(self, progress: Progress) -> Finding:
        found = lower_bound(self.problem, progress)
        note = f"Weekly risk {found.weekly_risk:.3g}."
        if not found.feasible:
            note = "No weekly risk meets the target, so this rule bounds nothing."
        return Finding(order=found.outcome.order, result=found.outcome, note=note)

    def statistical(self, progress: Progress) -> Finding:
        found = statistical_bound(
            self.problem,
            replications=self.replications,
            confidence=self.confidence,
            seed=self.options.seed,
            progress=progress,
        )
        note = f"Rank {found.rank} of {found.replications}, at {as_percent(found.confidence)} confidence."
        if not found.rank:
            note = f"{found.replications} replications are too few for a bound at this confidence; add more."
        elif found.survival is None:
            note += " That sample cannot meet the target, which suggests that nothing can."
        return Finding(bound=found.survival, note=note)

    def sampled(self, model: Model, progress: Progress) -> Finding:
        options, window = self.options.replace(model=model), self._window()
        first, _ = solve_on_tree(
            window, model, options.size, options.seed * MAX_WEEKS, options.solver, options.time_limit
        )
        note = f"First {counted(window.weeks, 'periods')}: {first.status}"
        note += f", gap {as_points(first.gap)}." if first.gap else "."
        try:
            rolled = roll(self.problem, options, progress)
        except SolveError as error:
            return Finding(order=first.order, in_sample=first.survival, note=f"{note} Not rolled: {error}.")
        note += f" {rolled.solves:,} solves, {rolled.infeasible:,} infeasible"
        note += f", {rolled.cut_short:,} cut short." if rolled.cut_short else "."
        return Finding(order=rolled.outcome.order, in_sample=first.survival, result=rolled.outcome, note=note)

    def _window(self) -> Problem:
        return window_of(self.problem, self.options, 0)

    def _limited(self, deadline: float) -> "Bench":
        seconds = max(_LEAST_SECONDS, min(self.options.time_limit, deadline - time.monotonic()))
        return replace(self, options=self.options.replace(time_limit=seconds))


METHODS: dict[str, Callable[[Bench, Progress], Finding]] = {
    "Exact optimum": Bench.exact,
    "Upper bound (baseline)": Bench.upper,
    "Bonferroni lower bound": Bench.lower,
    "Statistical upper bound": Bench.statistical,
    "Rolling SAA": lambda bench, progress: bench.sampled("saa", progress),
    "Rolling scenario model": lambda bench, progress: bench.sampled("scenario", progress),
}


def _until(deadline: float, progress: Progress) -> Progress:
    def watched(share: float) -> None:
        if time.monotonic() > deadline:
            raise OutOfTime("the time budget ran out")
        progress(share)

    return watched
