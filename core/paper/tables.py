"""Tables 3 to 6: the printed value, ours by the paper's method, and the exact optimum."""

import math
from dataclasses import replace
from itertools import product
from statistics import fmean

from ..model import Outcome, Problem, Progress
from . import printed as paper
from .bounds import lower_bound, statistical_bound, upper_bound
from .cases import FIVE_PERIODS, FOUR_PERIODS, THREE_PERIODS, TWELVE_PERIODS, case
from .rolling import Model
from .study import (
    PAPER_PATHS,
    PAPER_REPLICATIONS,
    Row,
    Study,
    at_equal_weights,
    chances,
    columns,
    exact_optimum,
    in_parallel,
    printed,
    solve_on_tree,
)

_CHANCES = ("survival", "service")
_ASSIGNED = 0.95
_TIME_LIMIT = 90  # seconds for one solve
_Z_95 = 1.96
_BY_PERIODS = {3: THREE_PERIODS, 4: FOUR_PERIODS}
_TABLE_4_SIZE = 9
_TABLE_6_SIZE = 300

# Short of a full study, the slow parts are cut down to these sizes.
_QUICK_TREE_PATHS = 1000
_QUICK_REPLICATIONS = 3
_QUICK_WINDOW = 2  # a scenario model that looks further gets the quick size
_QUICK_SIZE = 5
_QUICK_PATHS = {"table4": 200, "table5": 40, "table6": 50}


def table3(study: Study, progress: Progress) -> list[Row]:
    return in_parallel(_table3_row, ((study, *cell) for cell in paper.TABLE_3), progress)


def _table3_row(study: Study, periods: int, size: int, model: Model) -> Row:
    problem = _BY_PERIODS[periods]
    cell = paper.TABLE_3[periods, size, model]
    seconds, per_cent = (cell[0], cell[1:]) if cell else (None, None)
    row: Row = {"periods": periods, "size": size, "model": model, "printed_seconds": seconds}
    row |= printed(("in_sample", *_CHANCES), per_cent)
    if study.full or model == "saa" or size**periods < _QUICK_TREE_PATHS:
        row |= _in_sample_columns(study, problem, size, model)
        rolled = study.rolled(
            problem,
            model=model,
            window=periods,
            size=size,
            assigned_service=_ASSIGNED,
            paths=PAPER_PATHS,
            time_limit=_TIME_LIMIT,
        )
        row |= chances("ours", rolled)
    return row | _bound_columns(study, problem, size) | chances("exact", exact_optimum(problem))


def _in_sample_columns(study: Study, problem: Problem, size: int, model: Model) -> Row:
    replications = PAPER_REPLICATIONS if study.full or model == "saa" else _QUICK_REPLICATIONS
    seeds = range(study.seed, study.seed + replications)
    assigned = problem.replace(service=_ASSIGNED)
    runs = [solve_on_tree(assigned, model, size, seed, seconds=_TIME_LIMIT) for seed in seeds]
    found = [solved.survival for solved, _ in runs if solved.survival is not None]
    return {
        "ours_seconds": fmean(seconds for _, seconds in runs),
        "ours_in_sample": fmean(found) if found else None,
        "ours_time_outs": sum(solved.status in ("feasible", "timeout") for solved, _ in runs),
    }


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
    return in_parallel(_table4_row, jobs, progress)


def _table4_row(study: Study, model: Model, window: int, column: int) -> Row:
    level = paper.TABLE_4_LEVELS[column]
    size = _TABLE_4_SIZE if study.full or model == "saa" or window <= _QUICK_WINDOW else _QUICK_SIZE
    ours = study.rolled(
        FOUR_PERIODS,
        model=model,
        window=window,
        size=size,
        assigned_service=level,
        paths=_paths(study, "table4"),
        time_limit=_TIME_LIMIT,
    )
    row: Row = {"model": model, "window": window, "assigned_service": level, "size": size}
    row |= printed(_CHANCES, paper.TABLE_4[model, window][column])
    return row | chances("ours", ours) | chances("exact", exact_optimum(FOUR_PERIODS))


def table5(study: Study, progress: Progress) -> list[Row]:
    patterns = in_parallel(_table5_rows, ((study, name) for name in paper.TABLE_5), progress)
    return [row for rows in patterns for row in rows]


def _table5_rows(study: Study, pattern: str) -> list[Row]:
    problem = case(TWELVE_PERIODS[pattern])
    rows = []
    exact = chances("exact", exact_optimum(problem))
    for (window, size), cell in zip(paper.TABLE_5_CELLS, paper.TABLE_5[pattern], strict=True):
        ours = study.rolled(problem, window=window, size=size, paths=_paths(study, "table5"))
        row: Row = {"pattern": pattern, "window": window, "size": size}
        rows.append(row | printed(_CHANCES, cell) | chances("ours", ours) | exact)
    return rows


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
    rolled = own.rolled(problem, window=1, size=_TABLE_6_SIZE, paths=_paths(study, "table6"))
    return {"baseline": upper_bound(problem), "ours": rolled, "exact": at_equal_weights(problem)}


def averaged(results: list[dict[str, Outcome]]) -> Row:
    """Each way's mean survival, service and first order over the cases."""
    row: Row = {}
    for source in results[0]:
        outcomes = [result[source] for result in results]
        paths = outcomes[0].paths if outcomes[0].basis == "simulated" else None
        row |= _mean_chance(f"{source}_survival", [outcome.survival for outcome in outcomes], paths)
        row |= _mean_chance(f"{source}_service", [outcome.service for outcome in outcomes], paths)
        row[f"{source}_order"] = fmean(outcome.order for outcome in outcomes)
    return row


def _mean_chance(name: str, shares: list[float], paths: int | None) -> Row:
    """With its 95% interval, if each share was simulated on `paths` paths."""
    mean = fmean(shares)
    if paths is None:
        return columns(name, mean, None)
    variance = fmean(share * (1 - share) for share in shares) / (len(shares) * paths)
    half_width = _Z_95 * math.sqrt(variance)
    return columns(name, mean, (max(0, mean - half_width), min(1, mean + half_width)))


def _paths(study: Study, table: str) -> int:
    return PAPER_PATHS if study.full else _QUICK_PATHS[table]
