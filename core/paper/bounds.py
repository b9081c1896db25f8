"""The bounds of Section 5, on the best survival that meets the service target.

- Statistical, (30): solve the SAA on M independent samples of N paths. With B the binomial distribution
  function, theta = B(paths that may run out; 1 - target, N) is the least chance that one such optimum is
  no lower than the true one. The L-th largest is then an upper bound, where B(L - 1; theta, M) <= tau.
- Upper, (34) and (35): drop the service constraint.
- Lower, (31) to (38): stock up to at least each week's quantile 1 - risk. Any rule that meets the target
  is a lower bound.
"""

from dataclasses import dataclass

import numpy as np

from ..limits import MAX_SAMPLES
from ..model import Outcome, Problem, Progress, Rule, silent
from ..solvers import FITTING, Aim, Search, check_count, generator, paths_to_serve
from .solving import Effort, Solving, decide

_MOST_REPLICATIONS = 1000
_RISK_STEP = 0.7
_LEAST_RISK = 1e-5
_BY_SWEEP = Solving()


@dataclass(frozen=True)
class StatisticalBound:
    survival: float | None
    """None where there is no rank, or where the sample at that rank cannot meet the target."""
    rank: int
    """L of (30), or 0 where there are too few replications for this confidence."""
    replications: int
    confidence: float
    effort: Effort


@dataclass(frozen=True)
class LowerBound:
    outcome: Outcome
    rule: Rule
    weekly_risk: float
    feasible: bool
    """Whether the rule meets the target. If not, it bounds nothing."""


def rank(paths: int, service: float, replications: int, confidence: float) -> int:
    """The largest L with B(L - 1; theta, M) <= tau: (30)."""
    from scipy.special import bdtr

    theta = bdtr(paths - paths_to_serve(paths, service), paths, 1 - service)
    return int(np.count_nonzero(bdtr(np.arange(replications), replications, theta) <= 1 - confidence))


def statistical_bound(
    problem: Problem,
    *,
    paths: int = 500,
    replications: int = 10,
    confidence: float = 0.95,
    seed: int = 0,
    how: Solving = _BY_SWEEP,
    progress: Progress = silent,
) -> StatisticalBound:
    """(30) assumes independent paths, so these samples are not Latin hypercubes."""
    check_count("samples", paths, MAX_SAMPLES)
    check_count("replications", replications, _MOST_REPLICATIONS)
    random = generator(seed, FITTING)
    how = how.replace(model="saa", when_infeasible="order-nothing")
    effort = Effort()
    optima = []
    for done in range(replications):
        progress(done / replications)
        sample = np.column_stack([week.quantiles(random.random(paths)) for week in problem.demand])
        decision = decide(problem, sample, how, effort)
        if decision.survival is not None:
            optima.append(
                decision.survival + decision.gap
            )  # a solve that was cut short might have found more
    place = rank(paths, problem.service, replications, confidence)
    survival = sorted(optima, reverse=True)[place - 1] if 0 < place <= len(optima) else None
    return StatisticalBound(survival, place, replications, confidence, effort)


def upper_bound(problem: Problem) -> Outcome:
    """(34) and (35) with no service constraint, which is the baseline."""
    search = Search(problem)
    return search.judge(search.baseline())


def lower_bound(problem: Problem, progress: Progress = silent) -> LowerBound:
    """(31) to (38): the weekly risk starts at Bonferroni's, and falls until the rule meets the target."""
    search = Search(problem, progress=progress)
    risk = max((1 - problem.service) / problem.weeks, _LEAST_RISK)
    while True:
        rule = search.best(Aim(floors=tuple(week.quantile(1 - risk) for week in problem.demand)))
        feasible = search.meets(rule, problem.service)
        if feasible or risk * _RISK_STEP < _LEAST_RISK:
            return LowerBound(search.judge(rule), search.plan(rule), risk, feasible)
        risk *= _RISK_STEP
