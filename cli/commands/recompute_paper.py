"""`tideover paper`: the paper's tables and figures, worked out again."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from cli.output import AsJson, print_json, print_table, progress_bar
from core import InputError
from core.basics import percent
from core.paper import PARTS, Estimate, Row, Study, Ties, WhenInfeasible, number_in
from core.report.analysis import estimated
from core.report.wording import to_csv

Part = Literal["table3", "table4", "table5", "table6", "fig1", "fig2", "fig3", "fig5"]

_CHANCES = ("_survival", "_service", "in_sample", "_bound")
_SOURCES = ("printed", "ours", "exact", "baseline")
_WIDTH = 100
_GUTTER = 2


def paper(
    part: Annotated[Part, typer.Argument(help="The table or figure.")],
    out: Annotated[Path, typer.Option(help="Folder for the CSV and the chart.")] = Path("paper-results"),
    full: Annotated[bool, typer.Option("--full", help="The paper's sizes, which take minutes.")] = False,
    when_infeasible: Annotated[
        WhenInfeasible, typer.Option(help="What a rolling window does when it cannot meet its service level.")
    ] = "order-nothing",
    seed: Annotated[int, typer.Option(min=0, max=10**6)] = 0,
    ties: Annotated[Ties, typer.Option(help="Which of equally good orders a window takes.")] = "smallest",
    as_json: AsJson = False,
) -> None:
    """Recomputes a table or figure of Chen and Archibald (2024), as a CSV file and a chart."""
    from cli.paper_charts import chart_of

    csv_file = out / f"{part}.csv"
    chart_file = out / f"{part}.html"
    try:  # before the work, so that none is lost
        out.mkdir(parents=True, exist_ok=True)
        csv_file.touch()
        chart_file.touch()
    except OSError as error:
        raise InputError(
            "--out", f"cannot write in {out} ({error.strerror}); choose another folder"
        ) from None
    with progress_bar(part) as progress:
        rows = PARTS[part](Study(full, when_infeasible, seed, ties), progress)
    csv_file.write_bytes(to_csv(rows))
    chart_of(part, rows).save(
        chart_file, inline=True
    )  # with its drawing library, so that it needs no network
    if as_json:
        print_json({"rows": rows, "files": [csv_file, chart_file]})
        return
    _print_rows(rows)
    print("A figure with a range is simulated, and that is its 95% interval. The baseline is Archibald's.")
    print("A dash was not run" + ("." if full else ", in the paper or at this size; see --full."))
    print(f"Wrote {csv_file} and {chart_file}.")


def _print_rows(rows: list[Row]) -> None:
    """As many tables as it takes to fit the width. Each repeats the columns that say which case a row is."""
    every_column = dict.fromkeys(column for row in rows for column in row)
    columns = [column for column in every_column if not column.endswith(("_low", "_high"))]
    cases = [column for column in columns if not column.startswith(_SOURCES)]
    by_measure: dict[str, list[str]] = {}
    for column in columns:
        if column not in cases:
            by_measure.setdefault(column.partition("_")[2], []).append(column)

    def width(shown: list[str]) -> int:
        texts = ([*column.split("_"), *(_cell(row, column) for row in rows)] for column in shown)
        return sum(max(map(len, cells)) + _GUTTER for cells in texts)

    tables = [cases]
    for measure in by_measure.values():
        if width(tables[-1] + measure) > _WIDTH:
            tables.append(cases)
        tables[-1] = tables[-1] + measure
    for shown in tables:
        header = [column.replace("_", "\n") for column in shown]
        print_table(header, ([_cell(row, column) for column in shown] for row in rows))
        print()


def _cell(row: Row, column: str) -> str:
    value = row.get(column)
    if value is None:
        return "–"
    if column.endswith(_CHANCES) and column != "assigned_service":
        return _chance(row, column)
    return f"{value:.2f}" if isinstance(value, float) else str(value)


def _chance(row: Row, column: str) -> str:
    chance = number_in(row, column)
    if f"{column}_low" in row:
        return estimated(Estimate(chance, number_in(row, f"{column}_low"), number_in(row, f"{column}_high")))
    if column.startswith("printed"):
        return f"{100 * chance:g}%"
    return percent(chance, 2).replace("over ", ">").replace("under ", "<")
