"""`tideover sweep`, `tornado` and `compare`."""

from pathlib import Path
from typing import Annotated

import typer

from cli.commands.recommend import Guard, Seed, SolverFlag, settings_for
from cli.flags import first_from
from cli.output import AsJson, print_json, print_rows, print_table, progress_bar
from cli.print_answer import advice_json, answer_json
from cli.problem_flags import TRADE_HELP, Stated, read_problem
from core import InputError
from core.advice import LEVERS, Ranked, Settings, Trial, moved
from core.advice import compare as compare_scenarios
from core.advice import sweep as sweep_lever
from core.advice import tornado as rank_levers
from core.model import Trade, trade_of
from core.planning import Asked, problem_of, shop_and_scenarios
from core.readers import read_bytes
from core.report.analysis import (
    caveats_of,
    comparison_numbers,
    comparison_table,
    how_compared,
    left_out,
    scenario_finding,
    sweep_finding,
    sweep_table,
    target_missed,
    tornado_finding,
    tornado_table,
)
from core.report.answer import ASSUMED, BASELINE_MEANS, answer_to
from core.report.wording import VERSION
from core.storage import from_json

_TABLE_NOTE = "A range is a simulation's 95% interval. Profit is simulated. Baseline is its survival."
_MOST_SIDE_BY_SIDE = 2
"""Scenarios beside the first, in one table."""


@first_from(read_problem)
def sweep(
    stated: Stated,
    vary: Annotated[
        str, typer.Option(help=f"As in cash=100,150,200. One of: {', '.join(LEVERS)}.", metavar="INPUT=X,X")
    ],
    solver: SolverFlag = "cpsat",
    max_sacrifice: Guard = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """The advice at several values of one input. A figure for many weeks or products moves by its average."""
    lever, values = _varied(vary)
    if (
        lever in ("cash", "overhead", "price", "cost") and not stated.shop
    ):  # so that it need not be given twice
        stated = stated._replace(given={lever: values[0]} | stated.given)
    asked = stated.asked()
    settings = settings_for(asked, solver, max_sacrifice, seed)
    with progress_bar("Sweeping") as progress:
        trials = sweep_lever(asked.problem, lever, values, settings, progress=progress)
    if not any(trial.advice for trial in trials):
        raise InputError("--vary", f"has no value that can be planned. {trials[0].refusal}")
    if as_json:
        points = [_point_json(asked, settings, trial) for trial in trials]
        print_json({"input": lever, "points": points, **_provenance(seed)})
        return
    print_rows(sweep_table(trials, asked.currency))
    print()
    print(f"{sweep_finding(trials, 'survival', asked.currency)}.")
    print(f"{sweep_finding(trials, 'profit', asked.currency)}.")
    for line in target_missed(trials, asked.currency):
        print(line)
    _print_notes(asked, trials)


@first_from(read_problem)
def tornado(
    stated: Stated,
    measure: Annotated[Ranked, typer.Option(help="What ranks the inputs.")] = "survival",
    solver: SolverFlag = "cpsat",
    max_sacrifice: Guard = None,
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """What matters most: the advice with each input a tenth lower and a tenth higher."""
    asked = stated.asked()
    settings = settings_for(asked, solver, max_sacrifice, seed)
    with progress_bar("Moving each input") as progress:
        found = rank_levers(asked.problem, settings, progress=progress)
    if as_json:
        inputs = [
            {
                "input": lower.lever,
                "span": found.span((lower, higher), measure),
                "lower": _trial_json(lower),
                "higher": _trial_json(higher),
            }
            for lower, higher in found.ranked(measure)
        ]
        print_json({"measure": measure, "now": advice_json(found.now), "inputs": inputs, **_provenance(seed)})
        return
    print_rows(tornado_table(found, measure, asked.currency))
    print(f"\n{tornado_finding(found, measure, asked.currency)}.")
    _print_notes(asked, [trial for pair in found.pairs for trial in pair])


def compare(
    file: Annotated[Path, typer.Argument(help="A saved shop with scenarios.")],
    trade: Annotated[Trade | None, typer.Option(help=TRADE_HELP + " Default: each one's own.")] = None,
    solver: SolverFlag = "cpsat",
    seed: Seed = 0,
    as_json: AsJson = False,
) -> None:
    """A shop's scenarios beside it on common paths, with an interval for each difference."""
    saved = from_json(read_bytes(file))
    if not saved.scenarios:
        raise InputError("file", "has no scenarios; add one on the dashboard's Compare page")
    shops = shop_and_scenarios(saved, trade)
    problems = {name: problem_of(shop) for name, shop in shops.items()}
    settings = {
        name: Settings(solver=solver, seed=seed, max_sacrifice=shop.max_sacrifice)
        for name, shop in shops.items()
    }
    with progress_bar("Comparing") as progress:
        compared = compare_scenarios(problems, settings, progress=progress)
    notes = [how_compared(compared), *caveats_of(compared)]
    if as_json:
        print_json({"scenarios": comparison_numbers(compared), "notes": notes, **_provenance(seed)})
        return
    first, *names = shops
    table = comparison_table(compared, saved.currency)
    for start in range(0, len(names), _MOST_SIDE_BY_SIDE):
        part = slice(start, start + _MOST_SIDE_BY_SIDE)
        print_table(["", first, *names[part]], ([label, own, *cells[part]] for label, (own, *cells) in table))
        print()
    print(f"{scenario_finding(compared, 'survival', saved.currency)}.")
    print(f"{scenario_finding(compared, 'profit', saved.currency)}.")
    trades = dict.fromkeys(ASSUMED[shop.trade] for shop in shops.values())
    print("", *notes, BASELINE_MEANS, *(trades if len(trades) == 1 else ()), sep="\n")


def _varied(vary: str) -> tuple[str, list[float]]:
    lever, _, listed = vary.partition("=")
    try:
        return lever.strip().replace("-", "_"), [float(value) for value in listed.split(",")]
    except ValueError:
        raise InputError("--vary", f"must read INPUT=X,X, as in cash=100,150,200, not {vary!r}") from None


def _point_json(asked: Asked, settings: Settings, trial: Trial) -> dict[str, object]:
    """With all of `recommend`'s keys. The bills are in the swept problem already."""
    if trial.advice is None:
        return _trial_json(trial)
    swept = asked._replace(before_bills=moved(asked.problem, trial.lever, trial.value), bills=())
    return {"value": trial.value, **answer_json(answer_to(swept, settings))}


def _trial_json(trial: Trial) -> dict[str, object]:
    return {
        "value": trial.value,
        **(advice_json(trial.advice) if trial.advice else {"refusal": trial.refusal}),
    }


def _provenance(seed: int) -> dict[str, object]:
    return {"seed": seed, "version": VERSION}


def _print_notes(asked: Asked, trials: list[Trial]) -> None:
    refusals = left_out(trials, asked.currency)
    print("", *refusals, _TABLE_NOTE, BASELINE_MEANS, ASSUMED[trade_of(asked.problem)], sep="\n")
