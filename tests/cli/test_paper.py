import csv

import pytest


def test_table_6(tideover, tmp_path):
    assert tideover("paper table6 --out", tmp_path).status == 0
    with (tmp_path / "table6.csv").open(encoding="utf-8-sig") as file:
        overall = list(csv.DictReader(file))[-1]
    assert (overall["cases"], overall["printed_survival"]) == ("270", "0.7646")
    assert float(overall["baseline_survival"]) == pytest.approx(0.9220, abs=1e-4)
    assert float(overall["exact_survival"]) == pytest.approx(0.920, abs=0.002)
    assert float(overall["exact_service"]) == pytest.approx(0.845, abs=0.003)
    assert float(overall["ours_survival_high"]) < float(overall["exact_survival"])
    assert "Archibald's baseline" in (tmp_path / "table6.html").read_text(encoding="utf-8")


def test_figure_1(tideover, tmp_path):
    rows = {row["cash"]: row for row in tideover("paper fig1 --json --out", tmp_path).json["rows"]}
    assert rows[130]["baseline_survival"] == pytest.approx(0.98066, abs=1e-5)
    assert rows[0]["baseline_order"] == 0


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
    assert "Rolling SAA" in tideover(f"{line} --only saa").out
    assert tideover(f"{line} --only best").status == 2
