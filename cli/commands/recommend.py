"""`tideover recommend` and `what-if`."""

from pathlib import Path
from typing import Annotated

import typer

import core
from cli.flags import first_from
from cli.output import AsJson, print_json, progress_bar
from cli.print_answer import outcome_json, print_answer
from cli.problem_flags import Stated, read_problem
from core.advice import USUAL_GOAL, Method, Settings
from core.dues import with_largest_postponed
from core.limits import DEFAULT_SECONDS
from core.model import Formulation, Solver, trade_of
from core.planning import Asked
from core.readers import read_bytes, read_paths
from core.report.answer import ASSUMED, answer_to, goals_in_words, postponed_in_words, remedy

SolverFlag = Annotated[Solver, typer.Option(help="The OR-Tools solver.")]
Guard = Annotated[float | None, typer.Option(help="Most survival given up: 0.05. 1 lifts the guard.")]
Seed = Annotated[int, typer.Option(help="Seeds the sample.")]


def settings_for(asked: Asked, solver: Solver, max_sacrifice: float | None, seed: int) -> Settings:
    return Settings(
        solver=solver, max_sacrifice=_guard(asked) if max_sacrifice is None else max_sacrifice, seed=seed
    )


@first_from(read_problem)
def recommend(
    stated: Stated,
    method: Annotated[
        Method, typer.Option(help="auto is the advice; the others are one model alone.")
    ] = "auto",
    solver: SolverFlag = "cpsat",
    max_sacrifice: Guard = None,
    paths: Annotated[Path | None, typer.Option(help="CSV of demand paths: a row each, no header.")] = None,
    samples: Annotated[int | None, typer.Option(help="Paths to sample; on a tree, draws a week.")] = None,
    tree: Annotated[bool, typer.Option("--tree", help="Sample the paper's full tree.")] = False,
    formulation: Annotated[Formulation, typer.Option(help="The SAA's form.")] = "compact",
    assigned_service: Annotated[float | None, typer.Option(help="The sampled model's own target.")] = None,
    seed: Seed = 0,
    time_limit: Annotated[float, typer.Option(help="Seconds for OR-Tools.")] = DEFAULT_SECONDS,
    slump: Annotated[float | None, typer.Option(help="How far demand falls in a slump. Default 0.1.")] = None,
    as_json: AsJson = False,
) -> None:
    """This week's order, with the profit and the chances of survival and of no stock-out."""
    asked = stated.asked(papers_model=method in ("saa", "scenario") or paths is not None)
    settings = settings_for(asked, solver, max_sacrifice, seed).replace(
        method=method,
        samples=samples,
        tree=tree,
        formulation=formulation,
        assigned_service=assigned_service,
        time_limit=time_limit,
    )
    own_paths = read_paths(read_bytes(paths)) if paths else None
    with progress_bar("Solving") as progress:
        answer = answer_to(asked, settings, shortfall=slump, paths=own_paths, progress=progress)
    print_answer(answer, as_json)


@first_from(read_problem)
def what_if(
    stated: Stated,
    goal: Annotated[float | None, typer.Option(help="The survival to reach. Default 0.95.")] = None,
    as_json: AsJson = False,
) -> None:
    """The least extra cash, cut in costs or price rise that reaches a survival goal and the target."""
    asked = stated.asked()
    if goal is None:
        goal = asked.shop.goal if asked.shop else USUAL_GOAL
    problem, guard = asked.problem, _guard(asked)
    trade = trade_of(problem)
    with progress_bar("Solving") as progress:
        remedies = core.what_would_it_take(problem, goal, max_sacrifice=guard, progress=progress)
    answer: dict[str, object] = {"trade": trade}
    lines = []
    for found in remedies:
        answer[found.change] = {
            "amount": found.amount,
            **(outcome_json(found.outcome) if found.outcome else {}),
        }
        if found.amount != 0:
            lines.append(remedy(found, trade, asked.currency))
    lines = lines or ["Nothing more."]

    moved = with_largest_postponed(asked.before_bills, asked.bills, asked.start)
    if moved:
        bill, postponing = moved
        later = core.recommend(postponing, max_sacrifice=guard)
        answer["postponed"] = {"bill": bill.name, **outcome_json(later)}
        lines.append(postponed_in_words(bill.name, later, trade))
    if as_json:
        print_json(answer)
        return
    print(f"For {goals_in_words(goal, problem)}:", *lines, sep="\n- ")
    print(f"\n{ASSUMED[trade]} --json says how each chance was obtained.")


def _guard(asked: Asked) -> float:
    return (asked.shop or Settings()).max_sacrifice
