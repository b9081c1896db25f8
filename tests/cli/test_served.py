from datetime import date

import pytest

from core.editing import coffee_shop
from core.storage import to_json

FLAGS = "--price 5 --cost 1 --salvage 0.5 --overhead 80 --demand 10,20,10 --cash 130"
HALF_AT_MOST = "--price 5 --cost 1 --overhead 0 --demand 10 --sd 0 --cash 5"
"""The cash buys five of the ten units that are wanted."""


@pytest.mark.parametrize("trade", ["steady", "real"])
def test_a_share_served_is_the_target(tideover, trade):
    got = tideover(f"recommend {FLAGS} --served 0.97 --max-sacrifice 1 --trade {trade} --json").json
    assert (got["target"], got["target_measure"], got["target_met"]) == (0.97, "share_served", True)
    assert got["share_served"] >= 0.97


def test_the_exact_solver_does_not_meet_a_share_that_is_out_of_reach(tideover):
    got = tideover(f"recommend {HALF_AT_MOST} --served 0.9 --json").json
    assert (got["target_met"], got["situation"], got["best_service"]) == (False, "unreachable", 0.5)
    assert any("Your target of 90% of demand served is out of reach" in note for note in got["notes"])


def test_a_remedy_reaches_the_share(tideover):
    got = tideover(f"what-if {HALF_AT_MOST} --served 0.9 --json").json
    assert got["cash"]["amount"] >= 4  # nine units cost 9


def test_both_targets_at_once_are_refused(tideover, tmp_path):
    (listed := tmp_path / "list.csv").write_text("name,price,cost,demand\nJam,5,1,10\nTea,4,2,8\n")
    plan = f"plan {listed.as_posix()} --cash 200 --overhead 10 --weeks 2"
    for command in (f"recommend {FLAGS}", plan):
        done = tideover(f"{command} --served 0.9 --service 0.9")
        assert (done.status, "cannot be used with --service" in done.err) == (2, True)
    assert tideover(f"{plan} --served 0.9 --json").json["target_measure"] == "share_served"


def test_a_flag_or_a_sweep_takes_the_place_of_the_files_target(tideover, tmp_path):
    file = tmp_path / "shop.json"
    file.write_text(to_json(coffee_shop(date.today()).replace(weeks=2, served=0.8)), encoding="utf-8")

    def target(got):
        return got["target_measure"], got["target"]

    assert target(tideover(f"recommend {file.as_posix()} --json").json) == ("share_served", 0.8)
    assert target(tideover(f"recommend {file.as_posix()} --service 0.6 --json").json) == ("service", 0.6)
    for lever, measure in (("service", "service"), ("served", "share_served")):
        (swept,) = tideover(f"sweep {file.as_posix()} --vary {lever}=0.7 --json").json["points"]
        assert target(swept) == (measure, 0.7)
