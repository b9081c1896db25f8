"""`tideover frontier`: the trade-off curve, and the same for other amounts of cash."""

from typing import Annotated

import typer

from cli.commands.recommend import Seed, SolverFlag
from cli.flags import first_from
from cli.output import AsJson, print_json, print_table, progress_bar
from cli.print_answer import outcome_json
from cli.problem_flags import Stated, read_problem
from core import Frontier, InputError, Outcome
from core.advice import Settings, cash_family, curve_for
from core.basics import as_money, percent, roughly
from core.model import trade_of
from core.report.answer import ASSUMED, BASELINE_MEANS
from core.report.wording import brief

_HOW_TO_READ = (
    "Served is the share of demand served, and Never sold out is the chance of no empty shelf in any week.\n"
    "A range is a simulation's 95% interval. Profit and the share served are simulated."
)
_AS_USUAL_MEANS = "As usual is ordering for profit, with no heed to the bills that are coming."


@first_from(read_problem)
def frontier(
    stated: Stated,
    solver: SolverFlag = "cpsat",
    seed: Seed = 0,
    cash_levels: Annotated[
        str | None,
        typer.Option(help="Also the curves for these multiples of the cash: 0.8,1,1.2.", metavar="X,X"),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """The best survival at each share of demand served, with its profit."""
    asked = stated.asked()
    problem, settings = asked.problem, Settings(solver=solver, seed=seed)
    trade = trade_of(problem)
    with progress_bar("Tracing the curve") as progress:
        # The family comes first, so that a bad level is refused before any work.
        family = cash_family(
            problem, asked.before_bills.cash, _levels(cash_levels), settings, progress=progress
        )
        curve = curve_for(problem, settings, progress=progress)
    if as_json:
        answer = _curve_json(curve) | {"lot": curve.lot, "trade": trade}
        if family:
            answer["family"] = [
                {"level": each.level, "cash": each.cash, **_curve_json(each.curve)} for each in family
            ]
        print_json(answer)
        return

    _print_curve(curve, asked.currency)
    for each in family:
        print(f"\nWith cash of {as_money(each.cash, asked.currency)} (level {each.level:g})")
        if each.extra:
            _print_curve(each.curve, asked.currency)
        else:
            print("This is the first table.")
    print(f"\n{_HOW_TO_READ}")
    if curve.as_usual:
        print(_AS_USUAL_MEANS)
    print(BASELINE_MEANS, ASSUMED[trade], sep="\n")


def _levels(typed: str | None) -> list[float]:
    if typed is None:
        return []
    try:
        return [float(part) for part in typed.split(",")]
    except ValueError:
        raise InputError(
            "cash_levels", f"must be multiples of the cash, as in 0.8,1,1.2; not {typed!r}"
        ) from None


def _curve_json(curve: Frontier) -> dict[str, object]:
    return {
        "curve": [outcome_json(point) for point in curve.curve],
        "as_usual": curve.as_usual and outcome_json(curve.as_usual),
        "points": [outcome_json(point) for point in curve.points],
        "beaten": [outcome_json(point) for point in curve.beaten],
        "baseline": outcome_json(curve.baseline),
    }


def _print_curve(curve: Frontier, currency: str) -> None:
    def row(mark: str, point: Outcome) -> list[str]:
        chances = [brief(point, "service"), brief(point, "survival")]
        profit = roughly(point.profit or 0, currency)
        return [mark, percent(point.share_served or 0), *chances, profit, f"{point.order:,}"]

    marks = dict.fromkeys(curve.curve, "") | {curve.baseline: "baseline"}
    if curve.as_usual:
        marks[curve.as_usual] = "baseline, as usual" if curve.as_usual == curve.baseline else "as usual"
    rows = [
        row(marks[point], point) for point in sorted(marks, key=lambda point: point.level("share_served"))
    ]
    print_table(["", "Served", "Never sold out", "Survival", "Profit", "Order"], rows)
