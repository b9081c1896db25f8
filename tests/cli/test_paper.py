import csv
import re

import pytest

from core.paper import CASES, PARTS, Study
from core.paper.results import figures, tables
from core.paper.results.study import references


@pytest.fixture
def in_one_process(monkeypatch):
    """A pool takes seconds to start."""
    for module in (tables, figures):
        monkeypatch.setattr(module, "in_parallel", lambda work, jobs, progress: [work(*job) for job in jobs])


def widest(text):
    return max(len(line.rstrip()) for line in text.splitlines())


def test_table_6(tideover, tmp_path):
    done = tideover("paper table6 --out", tmp_path)
    assert done.status == 0
    assert widest(done.out.partition("Wrote")[0]) <= 100
    with (tmp_path / "table6.csv").open(encoding="utf-8-sig") as file:
        overall = list(csv.DictReader(file))[-1]
    assert (overall["cases"], overall["printed_survival"]) == ("270", "0.7646")
    assert float(overall["baseline_survival"]) == pytest.approx(0.9220, abs=1e-4)
    assert float(overall["exact_survival"]) == pytest.approx(0.920, abs=0.002)
    assert float(overall["exact_service"]) == pytest.approx(0.845, abs=0.003)
    assert float(overall["ours_survival"]) == pytest.approx(0.7646, abs=0.03)
    assert float(overall["ours_service"]) == pytest.approx(0.7289, abs=0.03)


@pytest.mark.usefixtures("in_one_process")
def test_figure_1_and_its_chart_with_no_network(tideover, tmp_path):
    rows = {row["cash"]: row for row in tideover("paper fig1 --json --out", tmp_path).json["rows"]}
    assert rows[130]["baseline_survival"] == pytest.approx(0.98066, abs=1e-5)
    assert rows[0]["baseline_order"] == 0
    page = (tmp_path / "fig1.html").read_text(encoding="utf-8")
    assert not re.search(r"<(script|link)[^>]*(src|href)=", page)
    assert "Archibald's baseline" in page


@pytest.mark.parametrize(
    ("part", "row"),
    [
        ("table3", lambda: tables.table3_row(Study(), 3, 5, "saa")),
        ("table4", lambda: tables.table4_row(Study(), "scenario", 1, 0)),
        ("table5", lambda: tables.table5_row(Study(), "STA", 1, 10) | references(CASES["3 periods"])),
        ("fig2", lambda: figures.fig2_row("scenario", 3, 0.7, 0)),
        ("fig3", lambda: figures.fig3_row(Study(), "saa", 3, 0.7)),
    ],
)
def test_each_table_fits_100_columns_and_each_chart_names_the_baseline(
    tideover, tmp_path, monkeypatch, part, row
):
    monkeypatch.setitem(PARTS, part, lambda study, progress: [row()])
    printed = tideover(f"paper {part} --out", tmp_path).out.partition("Wrote")[0]
    assert 40 < widest(printed) <= 100
    assert "Archibald's baseline" in (tmp_path / f"{part}.html").read_text(encoding="utf-8")
    if part == "table5":  # 40 paths of 40 survive, and Wilson's interval then starts at 40 / (40 + 1.96^2)
        assert "all (over 91.2%)" in printed


def test_a_folder_that_cannot_be_written(tideover, tmp_path):
    (tmp_path / "file").touch()
    done = tideover("paper fig1 --out", tmp_path / "file")
    assert done.status == 2
    assert "--out" in done.err


def test_the_methods_run_on_ones_own_problem(tideover):
    line = "methods --cash 130 --price 5 --cost 1 --salvage 0.5 --overhead 80 --demand 10,20,10 --service 0.7"
    line += " --runs 10"
    got = tideover(f"{line} --replications 2 --json").json
    assert (got["upper"]["bound"], got["lower"]["result"]["survival"]) == pytest.approx(
        (0.98066, 0.97149), abs=1e-5
    )
    assert "too few" in got["statistical"]["note"]
    assert got["scenario"]["in_sample"] <= got["saa"]["in_sample"]
    assert got["whole"]["claim"]["basis"] == "in-sample"
    assert (got["saa"]["claim"], got["saa"]["effort"]["solver"]) == (None, None)
    printed = tideover(f"{line} --solver scip --form compact").out
    assert re.search(r"Rolling SAA +30 on SCIP", printed)
    assert widest(printed) <= 100
    assert tideover(f"{line} --only best").status == 2
