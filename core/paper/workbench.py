"""Any of the paper's methods on one problem: each one's own claim, and its result on common fresh paths."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ..basics import InputError, SolveError, as_percent, counted, percent
from ..model import Outcome, Problem, Progress, Rule, part_of
from ..solvers import Search, load_ortools, play, summarise
from .bounds import lower_bound, statistical_bound
from .budget import Budget
from .finding import BASELINE, Claim, Finding, on_fresh_paths
from .rolling import Rolling, fresh_paths, roll
from .solving import Model

_WHOLE_TREE_WEEKS = 3
_SHORT_WEEKS = 4
_USUAL_WINDOW = 2
_SHORT_SIZE, _LONG_SIZE = 5, 4
_SHORT_PATHS, _SHORT_REPLICATIONS = 1000, 30
_USUAL_SOLVES = 1600


def usual_rolling(problem: Problem) -> Rolling:
    """Settings at which every method finishes in seconds. The scenario model's solves take nearly all the time.

    Over a few weeks, paths that follow one sample share many solves. Over more they share few, so each has its own.
    """
    window = problem.weeks if problem.weeks <= _WHOLE_TREE_WEEKS else _USUAL_WINDOW
    if problem.weeks <= _SHORT_WEEKS:
        return Rolling(window=window, size=_SHORT_SIZE, paths=_SHORT_PATHS, replications=_SHORT_REPLICATIONS)
    return Rolling(window=window, size=_LONG_SIZE, paths=round(_USUAL_SOLVES // problem.weeks, -1))


@dataclass(frozen=True)
class Bench:
    problem: Problem
    options: Rolling
    replications: int = 10
    """Of the statistical bound."""
    confidence: float = 0.95
    budget: float = 60
    samples: int = 500
    """Paths in each sample of the SAA over the whole horizon, and of the statistical bound."""

    def run(self, methods: Sequence[str], progress: Progress) -> list[Finding]:
        """A method that is refused or runs out of time says so, and the others stand."""
        load_ortools()  # before any clock starts
        budget = Budget(self.budget)
        findings = []
        for done, method in enumerate(methods):
            started = time.monotonic()
            watched = budget.watching(part_of(progress, done, len(methods)))
            try:
                watched(0)
                finding = METHODS[method](replace(self, options=budget.limiting(self.options)), watched)
            except (InputError, SolveError) as error:
                finding = Finding(note=f"No result: {error}.")
            findings.append(replace(finding, method=method, seconds=time.monotonic() - started))
        return findings

    def baseline(self, progress: Progress) -> Finding:
        search = Search(self.problem, progress=progress)
        choice = search.baseline()
        result = search.judge(choice)
        note = "Survival alone, (34) and (35), and so an upper bound for any service target."
        return replace(self._followed(search.plan(choice), result), bound=result.survival, note=note)

    def exact(self, progress: Progress) -> Finding:
        search, target = Search(self.problem, progress=progress), self.problem.service
        found = search.at_target(target)
        if found is None:
            best_service = search.judge(search.fullest()).service
            return Finding(note=f"The target is out of reach. The best service is {percent(best_service)}.")
        choice, service_weight = found
        bound = search.bound(target, service_weight)
        how_sure = "That is proven." if search.grid.exact else "Counted in lots, that is an estimate."
        note = f"No rule that meets the target survives more than {percent(bound, 2)}. {how_sure}"
        return replace(self._followed(search.plan(choice), search.judge(choice)), bound=bound, note=note)

    def lower(self, progress: Progress) -> Finding:
        found = lower_bound(self.problem, progress)
        note = f"Stocks up to each week's quantile or more, (31) to (38), at a weekly risk of {found.weekly_risk:.3g}."
        if not found.feasible:
            note = "No weekly risk meets the target, so this rule bounds nothing."
        return replace(self._followed(found.rule, found.outcome), note=note)

    def statistical(self, progress: Progress) -> Finding:
        found = statistical_bound(
            self.problem,
            paths=self.samples,
            replications=self.replications,
            confidence=self.confidence,
            seed=self.options.seed,
            how=self.options,
            progress=progress,
        )
        note = f"Rank {found.rank} of {found.replications}, at {as_percent(found.confidence)} confidence."
        if not found.rank:
            note = f"{found.replications} replications are too few for a bound at this confidence; add more."
        elif found.survival is None:
            note += " That sample cannot meet the target, which suggests that nothing can."
        else:
            note += " It gives no rule to follow."
        claim = None if found.survival is None else Claim(found.survival, "upper bound")
        return Finding(claim=claim, bound=found.survival, effort=found.effort, note=note)

    def whole_horizon(self, progress: Progress) -> Finding:
        options = self.options.replace(model="saa", window=self.problem.weeks, size=self.samples, tree=False)
        note = f"(27) to (29) on {counted(self.samples, 'paths')} to the last period, solved again in each period."
        return self._rolled(options, note, progress)

    def on_trees(self, model: Model, progress: Progress) -> Finding:
        options, weeks = self.options.replace(model=model), self.problem.weeks
        window = min(options.window, weeks)
        note = f"Algorithm 1, on trees of {counted(options.size**window, 'paths')}."
        if window < weeks:
            note += f" A window sees {window} of the {weeks} periods, so it makes no claim for them all."
        return self._rolled(options, note, progress)

    def _followed(self, rule: Rule, own: Outcome) -> Finding:
        weeks = play(self.problem, rule, fresh_paths(self.problem, self.options).T)
        claim = Claim(own.survival, own.basis, own.paths)
        return replace(on_fresh_paths(summarise(self.problem, weeks)), claim=claim, result=own)

    def _rolled(self, options: Rolling, note: str, progress: Progress) -> Finding:
        rolled = roll(self.problem, options, progress)
        claim = None
        if options.window >= self.problem.weeks and rolled.in_sample is not None:
            claim = Claim(rolled.in_sample, "in-sample", options.size * rolled.outcome.replications)
        effort = rolled.effort
        if effort.infeasible:
            note += (
                f" {effort.infeasible:,} of its {effort.sweeps + effort.solves:,} windows were infeasible."
            )
        if effort.cut_short:
            note += f" The time limit cut {counted(effort.cut_short, 'solves')} short."
        fresh = on_fresh_paths(rolled.outcome)
        return replace(fresh, claim=claim, in_sample=rolled.in_sample, effort=effort, note=note)


METHODS: dict[str, Callable[[Bench, Progress], Finding]] = {
    BASELINE: Bench.baseline,
    "Exact optimum": Bench.exact,
    "Bonferroni lower bound": Bench.lower,
    "Statistical upper bound": Bench.statistical,
    "SAA, whole horizon": Bench.whole_horizon,
    "Rolling SAA": lambda bench, progress: bench.on_trees("saa", progress),
    "Rolling scenario model": lambda bench, progress: bench.on_trees("scenario", progress),
}
