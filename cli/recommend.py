"""`tideover recommend`, `what-if` and `frontier`."""

from pathlib import Path
from typing import Annotated, Any

import typer

import core
from cli.flags import first_from
from cli.output import AsJson, print_json, print_table, progress_bar
from cli.print_answer import outcome_json, print_answer
from cli.problem_flags import Asked, read_problem
from core import report
from core.advice import Method, Settings, as_solved
from core.model import DEFAULT_SECONDS, Formulation, Solver, as_percent
from core.readers import read_bytes, read_paths
from core.shop import with_largest_postponed


@first_from(read_problem)
def recommend(
    asked: Asked,
    method: Annotated[
        Method, typer.Option(help="auto is the advice; the others are one model alone.")
    ] = "auto",
    solver: Annotated[Solver, typer.Option(help="The OR-Tools solver.")] = "cpsat",
    max_sacrifice: Annotated[
        float | None, typer.Option(help="Most survival given up: 0.05. 1 lifts the guard.")
    ] = None,
    paths: Annotated[Path | None, typer.Option(help="CSV of demand paths: a row each, no header.")] = None,
    samples: Annotated[int | None, typer.Option(help="Paths to sample; on a tree, draws a week.")] = None,
    tree: Annotated[bool, typer.Option("--tree", help="Sample the paper's full tree.")] = False,
    formulation: Annotated[Formulation, typer.Option(help="The SAA's form.")] = "compact",
    assigned_service: Annotated[float | None, typer.Option(help="The sampled model's own target.")] = None,
    seed: Annotated[int, typer.Option(help="Seeds the sample.")] = 0,
    time_limit: Annotated[float, typer.Option(help="Seconds for OR-Tools.")] = DEFAULT_SECONDS,
    slump: Annotated[float | None, typer.Option(help="How far demand falls in a slump. Default 0.1.")] = None,
    as_json: AsJson = False,
) -> None:
    """This week's order, with the chances of survival and of no stock-out."""
    problem, shop = asked.problem, asked.shop
    if max_sacrifice is None:
        max_sacrifice = (shop or Settings()).max_sacrifice
    own_paths = read_paths(read_bytes(paths)) if paths else None
    with progress_bar("Solving") as progress:
        advice = core.recommend(
            problem, method=method, solver=solver, max_sacrifice=max_sacrifice,
            paths=own_paths, samples=samples, tree=tree, formulation=formulation,
            assigned_service=assigned_service, seed=seed, time_limit=time_limit, progress=progress,
        )  # fmt: skip
    print_answer(asked._replace(before_bills=as_solved(asked.before_bills, method)), advice, slump, as_json)


@first_from(read_problem)
def what_if(
    asked: Asked,
    goal: Annotated[float | None, typer.Option(help="The survival to reach. Default 0.95.")] = None,
    as_json: AsJson = False,
) -> None:
    """The least extra cash, cut in costs or price rise that reaches a survival goal and the target."""
    shop = asked.shop
    goal = goal if goal is not None else shop.goal if shop else 0.95
    guard = (shop or Settings()).max_sacrifice
    with progress_bar("Solving") as progress:
        remedies = core.what_would_it_take(asked.problem, goal, max_sacrifice=guard, progress=progress)
    answer: dict[str, Any] = {
        found.change: {"amount": found.amount, **(outcome_json(found.outcome) if found.outcome else {})}
        for found in remedies
    }
    lines = [report.remedy(found, asked.currency) for found in remedies if found.amount != 0] or [
        "Nothing more."
    ]
    if moved := with_largest_postponed(asked.before_bills, asked.bills, asked.start):
        later = core.recommend(moved[1], max_sacrifice=guard)
        answer["postponed"] = {"bill": moved[0].name, **outcome_json(later)}
        lines.append(report.postponed(moved[0].name, later))
    if as_json:
        print_json(answer)
    else:
        print(
            f"For {as_percent(goal)} survival at {as_percent(asked.problem.service)} service:",
            *lines,
            sep="\n- ",
        )


@first_from(read_problem)
def frontier(asked: Asked, as_json: AsJson = False) -> None:
    """The best survival at each level of service."""
    with progress_bar("Tracing the curve") as progress:
        curve = core.frontier(asked.problem, progress=progress)
    if as_json:
        points = [outcome_json(point) for point in curve.points]
        print_json({"points": points, "baseline": outcome_json(curve.baseline), "lot": curve.lot})
        return
    named = [("baseline", curve.baseline), *(("", point) for point in curve.points)]
    print_table(
        ["", "Service", "Survival", "Order"],
        (
            [name, report.stated(p, "service"), report.stated(p, "survival"), f"{p.order:,}"]
            for name, p in named
        ),
    )
