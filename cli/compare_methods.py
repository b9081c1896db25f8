"""`tideover methods`: the paper's bounds and rolling horizon on a problem of one's own."""

from typing import Annotated

import typer

from cli.flags import first_from
from cli.output import AsJson, print_json, print_table, progress_bar
from cli.print_answer import outcome_json
from cli.problem_flags import Stated, read_problem
from core import InputError, Problem
from core.advice import as_solved
from core.model import MAX_SECONDS, Solver
from core.paper import METHODS, Bench, Rolling, WhenInfeasible
from core.report import finding_row

_NAMES = dict(zip(("exact", "upper", "lower", "statistical", "saa", "scenario"), METHODS, strict=True))


@first_from(read_problem)
def methods(
    stated: Stated,
    only: Annotated[str, typer.Option(help="Which methods, with commas between.")] = ",".join(_NAMES),
    window: Annotated[int, typer.Option(help="Periods in each rolling solve.")] = 2,
    size: Annotated[int, typer.Option(help="Draws for each period of a window.")] = 7,
    assigned_service: Annotated[float | None, typer.Option(help="The sampled models' own target.")] = None,
    runs: Annotated[int, typer.Option(min=1, max=100_000, help="Out-of-sample paths.")] = 200,
    when_infeasible: Annotated[
        WhenInfeasible, typer.Option(help="What an infeasible window does.")
    ] = "relax",
    replications: Annotated[int, typer.Option(min=1, max=1000, help="For the statistical bound.")] = 10,
    confidence: Annotated[float, typer.Option(min=0.5, max=0.9999, help="For the statistical bound.")] = 0.95,
    solver: Annotated[Solver, typer.Option(help="The OR-Tools solver.")] = "cpsat",
    seed: Annotated[int, typer.Option(help="Seeds every sample.")] = 0,
    budget: Annotated[float, typer.Option(min=1, max=MAX_SECONDS, help="Seconds for the whole run.")] = 120,
    as_json: AsJson = False,
) -> None:
    """The paper's bounds and rolling horizons, beside the exact optimum."""
    problem = as_solved(stated.asked(papers_model=True).problem)
    chosen = [name.strip() for name in only.split(",")]
    for name in chosen:
        if name not in _NAMES:
            raise InputError("--only", f"{name!r} is not among {', '.join(_NAMES)}")
    if not isinstance(problem, Problem):
        terms = " or ".join(problem.beyond_one_product_models())
        raise InputError(
            "file", f"these methods cannot honour {terms}; the Methods page can take one product alone"
        )
    options = Rolling(
        window=window,
        size=size,
        assigned_service=assigned_service,
        paths=runs,
        when_infeasible=when_infeasible,
        solver=solver,
        seed=seed,
    )
    bench = Bench(problem, options, replications, confidence, budget)
    with progress_bar("Running the methods") as progress:
        findings = bench.run([_NAMES[name] for name in chosen], progress)
    if as_json:
        answer = {}
        for name, found in zip(chosen, findings, strict=True):
            result = outcome_json(found.result) if found.result else None
            answer[name] = vars(found) | {"result": result}
        print_json(answer)
        return
    rows = [finding_row(found) for found in findings]
    print_table(list(rows[0]), (list(row.values()) for row in rows))
    print("\nSurvival and service are exact, or simulated with a 95% interval.")
    print(*(f"{found.method}. {found.note}" for found in findings), sep="\n")
