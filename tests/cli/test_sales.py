from datetime import date

import pytest

from core.readers import sample_export


@pytest.fixture
def export(tmp_path):
    (file := tmp_path / "till.csv").write_bytes(sample_export(date(2027, 3, 1)))
    return file


def test_sales(tideover, export):
    got = tideover("sales --json", export).json
    assert (got["weeks"][-1], got["partial_weeks"]) == ("2027-02-22", [])
    assert sum(got["products"]["Filter papers"]) == export.read_text().count("Filter papers")
    assert "Breakfast tea" in tideover("sales", export).out


def test_forecast_and_backtest(tideover, export):
    got = tideover("forecast --weeks 3 --json", export, "--product", "breakfast TEA").json
    assert got["mean"] == pytest.approx([14] * 3, rel=0.25)
    assert len(got["sd"]) == 3
    assert tideover("backtest --json", export).json["weeks_tested"] == 3 * 32
    assert "--product" in tideover("forecast", export).err


def test_an_open_question_names_its_flag(tideover, tmp_path):
    (file := tmp_path / "either.csv").write_text("date,qty\n03/01/2027,1\n03/08/2027,2")
    done = tideover("sales", file)
    assert done.status == 2
    assert "--dates month-first" in done.err
    assert tideover("sales --dates month-first --json", file).json["weeks"] == ["2027-03-01", "2027-03-08"]


def test_two_files_and_a_status_that_is_not_known(tideover, tmp_path):
    rows = "Date,Item,Qty,Total,Status\n2027-03-01,Tea,2,6,Paid\n2027-03-02,Tea,1,3,Layby\n"
    files = [tmp_path / "old.csv", tmp_path / "new.csv"]
    files[0].write_text(rows)
    files[1].write_text(rows + "2027-03-03,Tea,4,12,Paid")
    asked = tideover("sales", *files)
    assert asked.status == 2
    assert "old.csv starts:" in asked.err
    assert "--statuses layby=sale" in asked.err
    account = tideover("sales --json --statuses layby=sale", *files).json["account"]
    assert (account["rows"], account["units"], account["takings"]) == (5, 7, 21)
    assert account["left_out"] == {"also in another file": 2}
