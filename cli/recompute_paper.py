"""`tideover paper`: the paper's tables and figures, worked out again."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from cli.output import AsJson, print_json, print_table, progress_bar
from core import InputError
from core.model import percent
from core.paper import PARTS, Row, Study, WhenInfeasible, number_in
from core.report import to_csv

Part = Literal["table3", "table4", "table5", "table6", "fig1", "fig2", "fig3", "fig5"]

_CHANCES = ("_survival", "_service", "in_sample", "_bound")


def paper(
    part: Annotated[Part, typer.Argument(help="The table or figure.")],
    out: Annotated[Path, typer.Option(help="Folder for the CSV and the chart.")] = Path("paper-results"),
    full: Annotated[bool, typer.Option("--full", help="The paper's sizes, which take minutes.")] = False,
    when_infeasible: Annotated[
        WhenInfeasible, typer.Option(help="What a rolling window does when it cannot meet its service level.")
    ] = "order-nothing",
    seed: Annotated[int, typer.Option(min=0, max=10**6)] = 0,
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
        rows = PARTS[part](Study(full, when_infeasible, seed), progress)
    csv_file.write_bytes(to_csv(rows))
    chart_of(part, rows).save(chart_file)
    if as_json:
        print_json({"rows": rows, "files": [csv_file, chart_file]})
        return
    _print_rows(rows)
    print("\nA figure with ± is simulated, with half its 95% interval. Exact and baseline figures are exact.")
    print("A dash was not run" + ("." if full else ", in the paper or at this size; see --full."))
    print(f"Wrote {csv_file} and {chart_file}.")


def _print_rows(rows: list[Row]) -> None:
    every_column = dict.fromkeys(column for row in rows for column in row)
    columns = [column for column in every_column if not column.endswith(("_low", "_high"))]
    header = [column.replace("_", "\n") for column in columns]
    print_table(header, ([_cell(row, column) for column in columns] for row in rows))


def _cell(row: Row, column: str) -> str:
    value = row.get(column)
    if value is None:
        return "–"
    if column.endswith(_CHANCES) and column != "assigned_service":
        return _chance(row, column)
    return f"{value:.2f}" if isinstance(value, float) else str(value)


def _chance(row: Row, column: str) -> str:
    chance = number_in(row, column)
    text = f"{100 * chance:g}%" if column.startswith("printed") else percent(chance, 2)
    text = text.replace("over ", ">").replace("under ", "<")
    if f"{column}_low" not in row:
        return text
    half_interval = (number_in(row, f"{column}_high") - number_in(row, f"{column}_low")) / 2
    return f"{text}±{100 * half_interval:.1f}"
