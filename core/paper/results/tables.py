"""Tables 3 to 6: the printed value, ours by the paper's method, and the exact optimum."""

from dataclasses import replace
from itertools import product
from statistics import fmean

from ...model import Outcome, Problem, Progress, interval
from ..bounds import lower_bound, statistical_bound, upper_bound
from ..cases import FIVE_PERIODS, FOUR_PERIODS, THREE_PERIODS, TWELVE_PERIODS, case
from ..replicated import Replicated
from ..solving import Model
from . import printed as paper
from .study import Row, Study, at_equal_weights, chances, columns, in_parallel, printed, references

_CHANCES = ("survival", "service")
_ASSIGNED = 0.95
_TIME_LIMIT = 90  # seconds for one solve
_BY_PERIODS = {3: THREE_PERIODS, 4: FOUR_PERIODS}
_TABLE_4_SIZE = 9
_TABLE_6_SIZE = 300

# Each pair is for a quick study and a full one.
_TABLE_3_TREE_PATHS = {False: 700, True: 10_000}
_TABLE_4_TREE_PATHS = {False: 100, True: 1000}
"""The largest trees that the scenario model is given. Past that, Table 3 skips the cell, and Table 4 cuts its size."""
_TABLE_4_CUT_SIZE = 4
_TABLE_5_PATHS = {False: 40, True: 200}
_TABLE_6_PATHS = {False: 10, True: 100}
"""For each case. In these two tables every path has a sample of its own."""


def table3(study: Study, progress: Progress) -> list[Row]:
    return in_parallel(table3_row, ((study, *cell) for cell in paper.TABLE_3), progress)


def table3_row(study: Study, periods: int, size: int, model: Model) -> Row:
    problem = _BY_PERIODS[periods]
    cell = paper.TABLE_3[periods, size, model]
    seconds, per_cent = (cell[0], cell[1:]) if cell else (None, None)
    row: Row = {"periods": periods, "size": size, "model": model, "printed_seconds": seconds}
    row |= printed(("in_sample", *_CHANCES), per_cent)
    if model == "saa" or size**periods <= _TABLE_3_TREE_PATHS[study.full]:
        rolled = study.rolled_in_groups(
            problem,
            model,
            window=periods,
            size=size,
            assigned_service=_ASSIGNED,
            time_limit=_TIME_LIMIT,
        )
        row |= {
            "ours_seconds": rolled.first_seconds,
            "ours_in_sample": rolled.in_sample,
            "ours_time_outs": rolled.effort.cut_short,
        }
        row |= chances("ours", rolled.outcome)
    return row | _bound_columns(study, problem, size) | references(problem)


def _bound_columns(study: Study, problem: Problem, size: int) -> Row:
    periods = problem.weeks
    baseline = upper_bound(problem)
    ours = {
        "statistical_bound": statistical_bound(problem, paths=size**periods, seed=study.seed).survival,
        "upper_bound": baseline.survival,
        "lower_bound": lower_bound(problem).outcome.survival,
        "baseline_service": baseline.service,
    }
    row = printed(ours, (paper.STATISTICAL_BOUNDS[periods, size], *paper.BOUNDS[periods]))
    return row | {f"ours_{name}": value for name, value in ours.items()}


def table4(study: Study, progress: Progress) -> list[Row]:
    levels = range(len(paper.TABLE_4_LEVELS))
    jobs = ((study, model, window, column) for model, window in paper.TABLE_4 for column in levels)
    return in_parallel(table4_row, jobs, progress)


def table4_row(study: Study, model: Model, window: int, column: int) -> Row:
    level = paper.TABLE_4_LEVELS[column]
    fits = model == "saa" or _TABLE_4_SIZE**window <= _TABLE_4_TREE_PATHS[study.full]
    size = _TABLE_4_SIZE if fits else _TABLE_4_CUT_SIZE
    ours = study.rolled_in_groups(
        FOUR_PERIODS,
        model,
        window=window,
        size=size,
        assigned_service=level,
        time_limit=_TIME_LIMIT,
    )
    row: Row = {"model": model, "window": window, "assigned_service": level, "size": size}
    row |= printed(_CHANCES, paper.TABLE_4[model, window][column])
    return row | chances("ours", ours.outcome) | references(FOUR_PERIODS)


def table5(study: Study, progress: Progress) -> list[Row]:
    patterns = in_parallel(_table5_rows, ((study, name) for name in paper.TABLE_5), progress)
    return [row for rows in patterns for row in rows]


def _table5_rows(study: Study, pattern: str) -> list[Row]:
    held_against = references(case(TWELVE_PERIODS[pattern]))
    return [table5_row(study, pattern, *cell) | held_against for cell in paper.TABLE_5_CELLS]


def table5_row(study: Study, pattern: str, window: int, size: int) -> Row:
    cell = paper.TABLE_5[pattern][paper.TABLE_5_CELLS.index((window, size))]
    ours = study.rolled(
        case(TWELVE_PERIODS[pattern]), window=window, size=size, paths=_TABLE_5_PATHS[study.full]
    )
    row: Row = {"pattern": pattern, "window": window, "size": size}
    return row | printed(_CHANCES, cell) | chances("ours", ours.outcome)


def table6(study: Study, progress: Progress) -> list[Row]:
    factors = {"cash": (80, 100, 120), "price": (4, 5, 6), "overhead": (60, 80, 100), "pattern": FIVE_PERIODS}
    grid = list(product(*factors.values()))
    results = in_parallel(three_ways, ((study, *point) for point in grid), progress)
    cases = [dict(zip(factors, point, strict=True)) for point in grid]
    rows = []
    for (factor, level), cell in paper.TABLE_6.items():
        baseline_survival, baseline_service, baseline_order, survival, service, order = cell
        # The overall row names no factor of the grid, and so takes every case.
        group = [
            result
            for levels, result in zip(cases, results, strict=True)
            if factor not in levels or levels[factor] == level
        ]
        row: Row = {"factor": factor, "level": level, "cases": len(group)}
        row |= printed(("baseline_survival", "baseline_service"), (baseline_survival, baseline_service))
        row |= printed(_CHANCES, (survival, service))
        row |= {"printed_baseline_order": baseline_order, "printed_order": order}
        rows.append(row | averaged(group))
    return rows


def three_ways(study: Study, cash: float, price: float, overhead: float, pattern: str) -> dict[str, Outcome]:
    """One case of Section 7.4: survival alone, the paper's rolling SAA, and the exact rule at equal weights."""
    problem = case(FIVE_PERIODS[pattern], cash=cash, price=price, overhead=overhead)
    # Each case gets its own sample, or the luck of one sample would run through every average.
    case_number = int(cash * 10**6 + overhead * 1000 + price * 10) + list(FIVE_PERIODS).index(pattern)
    own = replace(study, seed=study.seed * 10**9 + case_number)
    rolled = own.rolled(problem, window=1, size=_TABLE_6_SIZE, paths=_TABLE_6_PATHS[study.full]).outcome
    return {"baseline": upper_bound(problem), "ours": rolled, "exact": at_equal_weights(problem)}


def averaged(results: list[dict[str, Outcome]]) -> Row:
    """Each way's mean survival, service and first order over the cases."""
    row: Row = {}
    for source in results[0]:
        outcomes = [result[source] for result in results]
        paths = outcomes[0].paths if outcomes[0].basis == "simulated" else None
        row |= _mean_chance(f"{source}_survival", [outcome.survival for outcome in outcomes], paths)
        row |= _mean_chance(f"{source}_service", [outcome.service for outcome in outcomes], paths)
        row[f"{source}_order"] = fmean(_mean_order(outcome) for outcome in outcomes)
    return row


def _mean_order(outcome: Outcome) -> float:
    return outcome.mean_order if isinstance(outcome, Replicated) else outcome.order


def _mean_chance(name: str, shares: list[float], paths: int | None) -> Row:
    """If each share was simulated on `paths` paths, with Wilson's interval on them all, which errs wide."""
    mean = fmean(shares)
    return columns(name, mean, None if paths is None else interval(mean, len(shares) * paths))
