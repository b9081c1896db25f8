"""`tideover methods`: the paper's bounds and rolling horizon on a problem of one's own."""

import textwrap
from collections.abc import Sequence
from typing import Annotated

import typer

from cli.flags import first_from
from cli.output import AsJson, print_json, print_table, progress_bar
from cli.print_answer import outcome_json
from cli.problem_flags import Stated, read_problem
from core import InputError, Problem
from core.advice import as_solved
from core.limits import MAX_SAMPLES, MAX_SECONDS
from core.model import Solver
from core.paper import METHODS, Bench, Finding, Form, Rolling, Ties, WhenInfeasible
from core.report.analysis import effort_rows, finding_row

_NAMES = dict(
    zip(("upper", "exact", "lower", "statistical", "whole", "saa", "scenario"), METHODS, strict=True)
)
_WIDTH = 100


@first_from(read_problem)
def methods(
    stated: Stated,
    only: Annotated[str, typer.Option(help="Which methods, with commas between.")] = ",".join(_NAMES),
    window: Annotated[int, typer.Option(help="Periods in each rolling solve.")] = 2,
    size: Annotated[int, typer.Option(help="Draws for each period of a window.")] = 7,
    assigned_service: Annotated[float | None, typer.Option(help="The sampled models' own target.")] = None,
    runs: Annotated[
        int, typer.Option(min=1, max=100_000, help="Fresh paths, which all methods share.")
    ] = 200,
    when_infeasible: Annotated[
        WhenInfeasible, typer.Option(help="What an infeasible window does.")
    ] = "relax",
    replications: Annotated[int, typer.Option(min=1, max=1000, help="For the statistical bound.")] = 10,
    confidence: Annotated[float, typer.Option(min=0.5, max=0.9999, help="For the statistical bound.")] = 0.95,
    samples: Annotated[
        int, typer.Option(min=1, max=MAX_SAMPLES, help="Paths in each sample of whole and statistical.")
    ] = Bench.samples,
    ties: Annotated[
        Ties, typer.Option(help="Which of equally good orders a sampled model takes.")
    ] = "quantile",
    form: Annotated[Form, typer.Option(help="The SAA's form. The sweep calls no solver.")] = "sweep",
    solver: Annotated[
        Solver, typer.Option(help="OR-Tools' solver, for the scenario model and any --form but sweep.")
    ] = "cpsat",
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
        ties=ties,
        form=form,
        solver=solver,
        seed=seed,
    )
    bench = Bench(problem, options, replications, confidence, budget, samples)
    with progress_bar("Running the methods") as progress:
        findings = bench.run([_NAMES[name] for name in chosen], progress)
    if as_json:
        print_json({name: _as_json(found) for name, found in zip(chosen, findings, strict=True)})
    else:
        _print_findings(findings, runs)


def _as_json(found: Finding) -> dict[str, object]:
    return vars(found) | {
        "result": found.result and outcome_json(found.result),
        "claim": found.claim and found.claim._asdict(),
        "survival": found.survival and found.survival._asdict(),
        "service": found.service and found.service._asdict(),
        "effort": found.effort and vars(found.effort),
    }


def _print_findings(findings: Sequence[Finding], paths: int) -> None:
    for rows in ([finding_row(found) for found in findings], effort_rows(findings)):
        if rows:
            print_table(list(rows[0]), (list(row.values()) for row in rows))
            print()
    print(
        f"Claims are for the whole horizon. Results are on the same {paths:,} fresh paths, with 95% intervals."
    )
    for found in findings:
        print(textwrap.fill(f"{found.method}. {found.note}", _WIDTH, subsequent_indent="  "))
