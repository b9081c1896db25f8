import json
import shlex
import tomllib
from pathlib import Path

import pytest

from core import recommend
from core.advice import Settings, compare
from core.planning import problem_of, with_scenario
from core.report.analysis import comparison_numbers
from core.report.wording import VERSION, Source, to_archive
from core.storage import to_json
from tests.archives import files_in, numbers_in
from tests.cases import MONDAY, PAPER
from tests.catalogue import catalogue

FLAGS = "--price 5 --cost 1 --salvage 0.5 --overhead 80 --demand 10,20,10"


def test_each_point_of_a_sweep_is_what_recommend_gives(tideover):
    swept = tideover(f"sweep {FLAGS} --vary cash=150,100 --json").json
    assert swept["input"] == "cash"
    for cash, point in zip((100, 150), swept["points"], strict=True):
        alone = tideover(f"recommend {FLAGS} --cash {cash} --json").json
        assert point | {"seconds": 0} == alone | {"value": cash, "seconds": 0}


def test_a_sweep_says_where_the_target_is_missed(tideover):
    assert "The target is not met at 60. " in tideover(f"sweep {FLAGS} --vary cash=60,150").out


def test_a_value_that_cannot_be_planned_is_named(tideover):
    done = tideover(f"sweep {FLAGS} --cash 130 --vary cost=1,6")
    assert "Cost to you of 6 is left out (cost: 6 must be below the price, 5)." in done.out


@pytest.mark.parametrize(
    ("vary", "reason"),
    [
        ("cash", "must read INPUT=X,X"),
        ("cash=1,x", "must read INPUT=X,X"),
        ("rent=1,2", "'rent' is not an input"),
        ("stock=nan", "must be numbers"),
        ("cost=7,8", "no value that can be planned"),
        ("cash=" + ",".join("1" * 51), "from 1 to 50"),
    ],
)
def test_a_bad_sweep_is_refused(tideover, vary, reason):
    done = tideover(f"sweep {FLAGS} --cash 130 --vary {vary}")
    assert done.status == 2
    assert reason in done.err


def test_the_tornado_moves_each_input_by_a_tenth(tideover):
    found = tideover(f"tornado {FLAGS} --cash 130 --json").json
    first = found["inputs"][0]
    ends = [recommend(PAPER.replace(overhead=overhead)).survival for overhead in (72, 88)]
    assert (first["input"], first["lower"]["survival"], first["higher"]["survival"]) == ("overhead", *ends)
    assert first["span"] == pytest.approx(ends[0] - ends[1])


def test_tables_fit_100_columns(tideover, tmp_path):
    shop = catalogue(1, 3).replace(weeks=2)
    for number in range(3):
        shop = with_scenario(
            shop, shop.replace(cash=number), f"A scenario with a very long name indeed, {number}"
        )
    (file := tmp_path / "shop.json").write_text(to_json(shop), encoding="utf-8")
    for command in ("compare", "frontier", "sweep --vary cash=0,5"):
        done = tideover(command, file)
        table = [line for line in done.out.splitlines() if "  " in line]
        assert len(table) > 2
        assert max(map(len, table)) <= 100


def test_a_download_is_reproduced_by_its_own_command(tideover, tmp_path, monkeypatch):
    shop = catalogue(1, 3, start=MONDAY).replace(weeks=2)  # its forecast comes from sales
    shops = {"Your shop now": shop, "Loan": shop.replace(name="Loan", cash=shop.cash + 50)}
    settings = Settings(seed=7)
    rows = comparison_numbers(compare({name: problem_of(each) for name, each in shops.items()}, settings))
    download = to_archive(rows, "scenarios", Source(list(shops.values()), settings, "compare"))

    files = files_in(download)
    (tmp_path / "inputs.json").write_bytes(files["inputs.json"])
    monkeypatch.chdir(tmp_path)
    _, *command = shlex.split(json.loads(files["about.json"])["command"])
    again = tideover("", *command, "--json").json
    assert again["scenarios"] == rows
    saved = numbers_in(download)[1]
    assert (float(saved["profit"]), saved["seed"], saved["version"]) == (rows[1]["profit"], "7", VERSION)


def test_the_version_is_the_packages():
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text(encoding="utf-8"))
    assert project["project"]["version"] == VERSION
