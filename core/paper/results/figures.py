"""The data of Figures 1, 2, 3 and 5. The paper does not state the cases behind 1 and 5: they are assumed."""

from itertools import product

from ...model import Progress
from ...solvers import sample_tree
from ..bounds import upper_bound
from ..cases import FIVE_PERIODS, THREE_PERIODS
from ..solving import Effort, Model, Solving, decide
from .study import PAPER_REPLICATIONS, Row, Study, chances, exact_optimum, in_parallel, references
from .tables import averaged, three_ways

_MODELS: tuple[Model, ...] = ("scenario", "saa")
_SIZES = (3, 5, 7, 9, 11)
_QUICK_REPLICATIONS = 5
_FIG5_CASH, _FIG5_PRICE = 100, 5


def fig1(study: Study, progress: Progress) -> list[Row]:
    amounts = range(0, 201, 1 if study.full else 5)
    return in_parallel(_fig1_row, ((cash,) for cash in amounts), progress)


def _fig1_row(cash: int) -> Row:
    problem = THREE_PERIODS.replace(cash=cash)
    outcomes = {"baseline": upper_bound(problem), "exact": exact_optimum(problem)}
    return {"cash": cash} | averaged([outcomes])


def fig2(study: Study, progress: Progress) -> list[Row]:
    replications = PAPER_REPLICATIONS if study.full else _QUICK_REPLICATIONS
    seeds = range(study.seed, study.seed + replications)
    return in_parallel(fig2_row, ((*cell, seed) for cell in _cells(study) for seed in seeds), progress)


def fig2_row(model: Model, size: int, assigned: float, seed: int) -> Row:
    effort = Effort()
    sample = sample_tree(THREE_PERIODS.demand, size, seed)
    decision = decide(THREE_PERIODS.replace(service=assigned), sample, Solving(model=model), effort)
    status = "feasible" if effort.cut_short else "optimal"
    row: Row = {"model": model, "size": size, "assigned_service": assigned, "seed": seed}
    row |= {"status": "infeasible" if effort.infeasible else status, "in_sample": decision.survival}
    return row | {"baseline_survival": upper_bound(THREE_PERIODS).survival}


def fig3(study: Study, progress: Progress) -> list[Row]:
    return in_parallel(fig3_row, ((study, *cell) for cell in _cells(study)), progress)


def fig3_row(study: Study, model: Model, size: int, assigned: float) -> Row:
    row: Row = {"model": model, "size": size, "assigned_service": assigned}
    ours = study.rolled_in_groups(THREE_PERIODS, model, window=3, size=size, assigned_service=assigned)
    return row | chances("ours", ours.outcome) | references(THREE_PERIODS)


def _cells(study: Study) -> list[tuple[Model, int, float]]:
    levels = (0.7, 0.8, 0.9, 0.95) if study.full else (0.7, 0.95)
    return list(product(_MODELS, _SIZES, levels))


def fig5(study: Study, progress: Progress) -> list[Row]:
    overheads = range(0, 101, 5 if study.full else 10)
    count = len(FIVE_PERIODS)
    jobs = (
        (study, _FIG5_CASH, _FIG5_PRICE, overhead, pattern)
        for overhead in overheads
        for pattern in FIVE_PERIODS
    )
    results = in_parallel(three_ways, jobs, progress)
    return [
        {"overhead": overhead} | averaged(results[place * count : (place + 1) * count])
        for place, overhead in enumerate(overheads)
    ]
