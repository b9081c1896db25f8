"""Tables 3 to 6: the printed value, ours by the paper's method, and the exact optimum."""

import math
from itertools import product
from statistics import fmean

from core.paper import printed as paper

from ..model import Outcome, Progress
from .bounds import lower_bound, statistical_bound, upper_bound
from .cases import FIVE_PERIODS, FOUR_PERIODS, THREE_PERIODS, TWELVE_PERIODS, case
from .rolling import Model
from .study import Row, Study, at_price_one, chances, exact_optimum, in_parallel, printed, solve_on_tree

_CHANCES = ("survival", "service")
_ASSIGNED = 0.95


def table3(study: Study, progress: Progress) -> list[Row]:
    return in_parallel(_table3_row, ((study, *cell) for cell in paper.TABLE_3), progress)


def _table3_row(study: Study, periods: int, size: int, model: Model) -> Row:
    problem = THREE_PERIODS if periods == 3 else FOUR_PERIODS
    cell = paper.TABLE_3[periods, size, model]
    row: Row = {"periods": periods, "size": size, "model": model, "printed_seconds": cell and cell[0]}
    row |= printed(("in_sample", *_CHANCES), cell and cell[1:])
    if study.full or model == "saa" or size**periods < 1000:
        seeds = range(study.seed, study.seed + (10 if study.full or model == "saa" else 3))
        runs = [
            solve_on_tree(problem.replace(service=_ASSIGNED), model, size, seed, seconds=90) for seed in seeds
        ]
        found = [solved.survival for solved, _ in runs if solved.survival is not None]
        row |= {
            "ours_seconds": fmean(seconds for _, seconds in runs),
            "ours_in_sample": fmean(found) if found else None,
            "ours_time_outs": sum(solved.status in ("feasible", "timeout") for solved, _ in runs),
        }
        options = {"model": model, "window": periods, "size": size, "assigned_service": _ASSIGNED}
        row |= chances("ours", study.rolled(problem, paths=1000, time_limit=90, **options))
    baseline, lower = upper_bound(problem), lower_bound(problem).outcome
    bounds = {
        "statistical_bound": statistical_bound(problem, paths=size**periods, seed=study.seed).survival,
        "upper_bound": baseline.survival,
        "lower_bound": lower.survival,
        "baseline_service": baseline.service,
    }
    row |= printed(bounds, (paper.STATISTICAL_BOUNDS[periods, size], *paper.BOUNDS[periods]))
    return (
        row
        | {f"ours_{name}": value for name, value in bounds.items()}
        | chances("exact", exact_optimum(problem))
    )


def table4(study: Study, progress: Progress) -> list[Row]:
    return in_parallel(_table4_row, ((study, *cell, i) for cell in paper.TABLE_4 for i in range(3)), progress)


def _table4_row(study: Study, model: Model, window: int, column: int) -> Row:
    level = paper.TABLE_4_LEVELS[column]
    size = 9 if study.full or model == "saa" or window < 3 else 5
    ours = study.rolled(
        FOUR_PERIODS, model=model, window=window, size=size, assigned_service=level,
        paths=1000 if study.full else 200, time_limit=90,
    )  # fmt: skip
    row = {"model": model, "window": window, "assigned_service": level, "size": size}
    row |= printed(_CHANCES, paper.TABLE_4[model, window][column])
    return row | chances("ours", ours) | chances("exact", exact_optimum(FOUR_PERIODS))


def table5(study: Study, progress: Progress) -> list[Row]:
    patterns = in_parallel(_table5_rows, ((study, name) for name in paper.TABLE_5), progress)
    return [row for rows in patterns for row in rows]


def _table5_rows(study: Study, pattern: str) -> list[Row]:
    problem, rows = case(TWELVE_PERIODS[pattern]), []
    exact = chances("exact", exact_optimum(problem))
    for (window, size), cell in zip(paper.TABLE_5_CELLS, paper.TABLE_5[pattern], strict=True):
        ours = study.rolled(problem, window=window, size=size, paths=1000 if study.full else 40)
        row = {"pattern": pattern, "window": window, "size": size}
        rows.append(row | printed(_CHANCES, cell) | chances("ours", ours) | exact)
    return rows


def table6(study: Study, progress: Progress) -> list[Row]:
    factors = {"cash": (80, 100, 120), "price": (4, 5, 6), "overhead": (60, 80, 100), "pattern": FIVE_PERIODS}
    grid = list(product(*factors.values()))
    results = in_parallel(three_ways, ((study, *point) for point in grid), progress)
    rows = []
    for (factor, level), cell in paper.TABLE_6.items():
        group = [
            result for point, result in zip(grid, results, strict=True) if _has(factors, point, factor, level)
        ]
        row: Row = {"factor": factor, "level": level, "cases": len(group)}
        row |= printed(("baseline_survival", "baseline_service", *_CHANCES), (*cell[:2], *cell[3:5]))
        rows.append(row | {"printed_baseline_order": cell[2], "printed_order": cell[5]} | averaged(group))
    return rows


def _has(factors: Row, point: tuple[object, ...], factor: str, level: object) -> bool:
    return dict(zip(factors, point, strict=True)).get(factor, level) == level


def three_ways(study: Study, cash: float, price: float, overhead: float, pattern: str) -> dict[str, Outcome]:
    """One case of Section 7.4: survival alone, the paper's rolling SAA, and the exact rule at price 1."""
    problem = case(FIVE_PERIODS[pattern], cash=cash, price=price, overhead=overhead)
    # Each case gets its own sample, or the luck of one sample would run through every average.
    seed = (
        study.seed * 10**9
        + int(cash * 10**6 + overhead * 1000 + price * 10)
        + list(FIVE_PERIODS).index(pattern)
    )
    own = Study(study.full, study.when_infeasible, seed)
    rolled = own.rolled(problem, window=1, size=300, paths=1000 if study.full else 50)
    return {"baseline": upper_bound(problem), "ours": rolled, "exact": at_price_one(problem)}


def averaged(results: list[dict[str, Outcome]]) -> Row:
    row: Row = {}
    for source in results[0]:
        outcomes = [result[source] for result in results]
        for name in (*_CHANCES, "order"):
            values = [getattr(outcome, name) for outcome in outcomes]
            row[f"{source}_{name}"] = mean = fmean(values)
            if outcomes[0].basis == "simulated" and name != "order":
                half = 1.96 * math.sqrt(
                    fmean(x * (1 - x) for x in values) / (len(values) * outcomes[0].paths)
                )
                row |= {
                    f"{source}_{name}_low": max(0, mean - half),
                    f"{source}_{name}_high": min(1, mean + half),
                }
    return row
