"""Real and steady trade, "auto", and the money in each answer."""

import json

import pytest

PAPER = "--cash 130 --price 5 --cost 1 --salvage 0.5 --overhead 80 --demand 10,20,10"
KNOWN = "--cash 100 --price 5 --cost 2 --overhead 20 --demand 10,10 --sd 0 --stock 30"
HEADINGS = "product,price,cost,stock,demand,sd,pack,keeps_weeks\n"
TEA = "Tea,5,2,0,10,0,1,\n"
BUNS = "Buns,5,2,0,14,0,12,1\nRolls,5,2,0,20,0,12,1\n"


@pytest.fixture
def plan(tideover, tmp_path):
    def run(rows, flags=""):
        (tmp_path / "products.csv").write_text(HEADINGS + rows)
        return tideover(f"plan --cash 500 --overhead 20 --weeks 2 {flags}", tmp_path / "products.csv")

    return run


@pytest.fixture
def saved(tmp_path):
    def write(version=2, **more):
        tea = {"name": "Tea", "price": 5, "cost": 2, "demand": 10}
        shop = {"format_version": version, "start": "2027-01-04", "weeks": 2, "cash": 100, "products": [tea]}
        (tmp_path / "shop.json").write_text(json.dumps(shop | more))
        return tmp_path / "shop.json"

    return write


@pytest.mark.parametrize("flag", ["", "--trade steady"])
def test_flags_alone_keep_the_papers_answer(tideover, flag):
    got = tideover(f"recommend {PAPER} {flag} --json").json
    assert (got["trade"], got["basis"], got["order"], got["target"]) == ("steady", "exact", 23, 0.9)


@pytest.mark.parametrize(("trade", "profit"), [("real", 20), ("steady", 0)])
def test_stock_that_is_left_keeps_its_value_only_in_real_trade(tideover, trade, profit):
    # 20 are sold for a margin of 60, the overhead is 40, and the 10 that are left cost 20.
    got = tideover(f"recommend {KNOWN} --trade {trade} --json").json
    assert (got["trade"], got["profit"], got["waste"], got["share_served"]) == (trade, profit, 0, 1)
    assert f"{trade} trade" in tideover(f"recommend {KNOWN} --trade {trade}").out.lower()


@pytest.mark.parametrize("command", ["recommend", "frontier", "what-if"])
def test_a_saved_shop_is_in_real_trade_unless_told_otherwise(tideover, saved, command):
    assert tideover(f"{command} --json", saved()).json["trade"] == "real"
    assert tideover(f"{command} --json --trade steady", saved()).json["trade"] == "steady"
    assert tideover(f"{command} --json", saved(trade="steady")).json["trade"] == "steady"


@pytest.mark.parametrize("method", ["saa", "scenario"])
def test_the_papers_models_take_a_saved_shop_in_steady_trade(tideover, saved, method):
    got = tideover(f"recommend --json --method {method} --samples 5", saved()).json
    assert (got["trade"], got["basis"]) == ("steady", "in-sample")


@pytest.mark.parametrize("trade", ["real", "steady"])
def test_with_auto_the_target_is_the_service_reached(tideover, trade):
    got = tideover(f"recommend {PAPER} --trade {trade} --service auto --json").json
    assert got["target"] == pytest.approx(got["service"], abs=1e-5)
    assert got["target_met"]
    assert got["survival"] >= got["baseline"]["survival"] - 0.015


def test_a_shop_from_the_first_release_keeps_its_number(tideover, saved):
    old = tideover("recommend --json", saved(version=1)).json
    auto = tideover("recommend --json --service auto", saved(version=1)).json
    assert (old["target"], old["at_auto"]["profit"]) == (0.9, auto["profit"])
    assert (auto["target"], auto["at_auto"]) == (auto["service"], None)


@pytest.mark.parametrize("solver", ["cpsat", "scip"])
def test_a_plan_by_hand(plan, solver):
    # Each week 36 are bought for 72, and 32 of the 34 that are asked for are sold for 160.
    got = plan(BUNS, f"--solver {solver} --json").json
    assert (got["trade"], got["orders"]) == ("real", {"Buns": 12, "Rolls": 24})
    assert (got["profit"], got["waste"], got["survival_bound"]) == (136, 16, 1)
    assert got["share_served"] == pytest.approx(32 / 34)
    assert (got["saa"]["solver"], got["saa"]["status"], got["saa"]["order"]) == (solver, "optimal", 36)


def test_a_plan_of_one_product_is_steady_unless_told_otherwise(plan):
    assert [plan(TEA, f"--json {flag}").json["trade"] for flag in ("", "--trade real")] == ["steady", "real"]
    assert plan(BUNS, "--json --trade steady").json["trade"] == "steady"


@pytest.mark.parametrize(("trade", "profit"), [("real", 20), ("steady", 0)])
def test_each_point_of_the_curve_has_its_money(tideover, trade, profit):
    points = tideover(f"frontier {KNOWN} --trade {trade} --json").json["points"]
    assert {(point["profit"], point["share_served"]) for point in points} == {(profit, 1)}


@pytest.mark.parametrize(
    ("flag", "cure"),
    [("--trade calm", "steady"), ("--service best", "auto"), ("--service 90", "from 0 to 1")],
)
def test_a_bad_choice_names_the_cure(tideover, plan, flag, cure):
    for done in (tideover(f"recommend {PAPER} {flag}"), plan(BUNS, flag)):
        assert (done.status, done.out) == (2, "")
        assert cure in done.err


def test_goods_must_keep_for_at_least_a_week(plan):
    done = plan(BUNS.replace("12,1", "12,0", 1))
    assert done.status == 2
    assert "row 2, keeps_weeks" in done.err
