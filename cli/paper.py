"""`tideover paper`: the paper's tables and figures, worked out again."""

from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from cli.output import AsJson, print_json, print_table, progress_bar
from core import InputError
from core.model import percent
from core.paper import PARTS, Row, Study, WhenInfeasible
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

    files = [out / f"{part}.csv", out / f"{part}.html"]
    try:  # before the work, so that none is lost
        out.mkdir(parents=True, exist_ok=True)
        for file in files:
            file.touch()
    except OSError as error:
        raise InputError(
            "--out", f"cannot write in {out} ({error.strerror}); choose another folder"
        ) from None
    with progress_bar(part) as progress:
        rows = PARTS[part](Study(full, when_infeasible, seed), progress)
    files[0].write_bytes(to_csv(rows))
    chart_of(part, rows).save(files[1])
    if as_json:
        print_json({"rows": rows, "files": files})
        return
    names = list(dict.fromkeys(name for row in rows for name in row if not name.endswith(("_low", "_high"))))
    print_table(
        [name.replace("_", "\n") for name in names], ([_cell(row, name) for name in names] for row in rows)
    )
    print("\nA figure with ± is simulated, with half its 95% interval. Exact and baseline figures are exact.")
    print("A dash was not run" + ("." if full else ", in the paper or at this size; see --full."))
    print(f"Wrote {files[0]} and {files[1]}.")


def _cell(row: Row, name: str) -> Any:
    value = row.get(name)
    if value is None:
        return "–"
    if name.endswith(_CHANCES) and name != "assigned_service":
        spread = f"±{50 * (row[f'{name}_high'] - row[f'{name}_low']):.1f}" if f"{name}_low" in row else ""
        text = f"{100 * value:g}%" if name.startswith("printed") else percent(value, 2)
        return text.replace("over ", ">").replace("under ", "<") + spread
    return f"{value:.2f}" if isinstance(value, float) else value
