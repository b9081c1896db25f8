"""The recommendation and the curve for one product."""

import math
import statistics
from datetime import date
from functools import partial
from itertools import pairwise

from benchmarks.measure import timed
from core import Advice, Demand, Frontier, Problem, frontier, recommend, simulate, what_would_it_take
from core.advice import Remedy
from core.advice.what_if.remedies import remedied
from core.editing import coffee_shop
from core.model import Question
from core.paper import THREE_PERIODS
from core.paper.cases import FOUR_PERIODS, TWELVE_PERIODS, case
from core.planning import problem_of
from core.solvers import sample_tree, solve_saa

VOLUMES = ((30, 7), (220, 34), (3_000, 450), (300_000, 45_000))
TOLERANCE = 0.005  # on a probability
FEWEST_CURVE_POINTS = 5
SURVIVAL_GOAL = 0.95


def tight(mean: float, sd: float, weeks: int = 13) -> Problem:
    """A shop that breaks even, with cash for one full shelf and a moderately bad run."""
    cash = round(5.4 * (mean + 2 * sd) + 7.1 * 1.7 * sd * math.sqrt(weeks))
    return Problem.of(
        cash=cash,
        price=12.5,
        cost=5.4,
        overhead=round(7.1 * mean),
        service=0.8,
        demand=[Demand(mean=mean, sd=sd)] * weeks,
    )


def holds(problem: Problem, advice: Advice) -> bool:
    """On demand that the solver never saw."""
    if advice.rule is None:
        return False
    run = simulate(problem, advice.rule, seed=99)
    return abs(run.survival - advice.survival) < TOLERANCE and abs(run.service - advice.service) < TOLERANCE


def falls(curve: Frontier) -> bool:
    ordered = all(
        a.service < b.service and a.survival >= b.survival - TOLERANCE for a, b in pairwise(curve.points)
    )
    return (
        ordered
        and len(curve.points) >= FEWEST_CURVE_POINTS
        and curve.points[0].survival <= curve.baseline.survival + TOLERANCE
    )


def advice_row(name: str, target: float | None, problem: Problem, samples: int | None = None) -> float:
    return timed(name, target, partial(recommend, problem, samples=samples), partial(holds, problem))[1]


def _enough(problem: Question, remedies: tuple[Remedy, ...]) -> bool:
    assert isinstance(problem, Problem)
    after = [recommend(remedied(problem, found.change, found.amount or 0)) for found in remedies]
    return all(advice.target_met and advice.survival >= SURVIVAL_GOAL for advice in after)


def speed() -> None:
    recommend(THREE_PERIODS)  # imports are not solving
    advice_row("the paper, 3 periods", 0.3, THREE_PERIODS)
    advice_row("the paper, 4 periods", 0.3, FOUR_PERIODS)
    times = [advice_row(f"12 periods, {name}", 2, case(means)) for name, means in TWELVE_PERIODS.items()]
    print(f"  median of the ten: {statistics.median(times):.2f} s (target 1 s)")
    for mean, sd in VOLUMES:
        advice_row(f"13 weeks, mean {mean:,}", 1.5, tight(mean, sd))
        timed("  its whole curve", 4, partial(frontier, tight(mean, sd)), falls)
    example = problem_of(coffee_shop(date.today())).replace(cash=440)
    timed(
        "what would it take, for the example with less cash",
        5,
        partial(what_would_it_take, example),
        partial(_enough, example),
    )
    for mean, sd in VOLUMES[::2]:
        advice_row(f"52 weeks, mean {mean:,}", 10, tight(mean, sd, 52))


def peer() -> None:
    problem, paths = THREE_PERIODS.replace(service=0.95), sample_tree(THREE_PERIODS.demand, 7, 0)
    recommend(problem)
    published = partial(solve_saa, problem, paths, solver="scip", formulation="published", seconds=600)
    slow, before = timed(
        "big-M SAA on SCIP, 3 periods, size 7", None, published, lambda s: s.status == "optimal"
    )
    compact = partial(solve_saa, problem, paths)
    _, after = timed(
        "compact SAA on CP-SAT, same paths", None, compact, lambda s: s.survival == slow.survival
    )
    print(f"  {before / after:,.0f} times faster (target 200)")


def growth() -> None:
    recommend(THREE_PERIODS)
    advice_row("5 weeks, mean 3,000, 2,000 paths", None, tight(3_000, 450, 5))
    advice_row("  ten times the volume", None, tight(30_000, 4_500, 5))
    advice_row("  ten times the sample", None, tight(3_000, 450, 5), 20_000)
    advice_row("  ten times the horizon", None, tight(3_000, 450, 50))
    advice_row("every limit: 52 weeks, mean 1,000,000, 100,000 paths", None, tight(1e6, 150_000, 52), 100_000)
