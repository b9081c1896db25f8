import pytest

from core import Frontier, Outcome
from core.advice.cash_levels import extra_cash
from tests.cases import PAPER

FLAGS = "--price 5 --cost 1 --salvage 0.5 --overhead 80 --demand 10,20,10"


def test_a_cash_level_gives_the_curve_of_a_shop_with_that_cash(tideover):
    got = tideover(f"frontier {FLAGS} --cash 130 --cash-levels 0.8,1 --json").json
    less, same = got["family"]
    assert (less["cash"], same["cash"]) == (104, 130)
    alone = tideover(f"frontier {FLAGS} --cash 104 --json").json
    for key in ("curve", "as_usual", "points", "beaten", "baseline"):
        assert (less[key], same[key]) == (alone[key], got[key])
    assert (alone["beaten"], "family" in alone) == ([], False)


@pytest.mark.parametrize(
    ("cash", "overdraft", "extra"),
    [(100, 500, 30), (0, 500, 150), (-200, 500, 90), (0, 0, 20), (-600, 500, 20)],
)
def test_a_level_over_one_is_always_more_cash(cash, overdraft, extra):
    # A usual week takes 5 * 40 / 3.
    problem = PAPER.replace(cash=cash, overdraft=overdraft)
    assert (extra_cash(problem, cash, 1.3), extra_cash(problem, cash, 0.7)) == (extra, -extra)


@pytest.mark.parametrize("levels", ["lots", "1,,2", "0", "-1", "nan", "inf", "101", ",".join("1" * 10)])
def test_bad_levels_are_refused_by_name(tideover, levels):
    done = tideover(f"frontier {FLAGS} --cash 130 --cash-levels={levels}")
    assert (done.status, done.out) == (2, "")
    assert "cash_levels" in done.err


def test_the_table_is_by_share_served_and_the_json_keeps_both_rankings(tideover, monkeypatch):
    bare = Outcome(order=3, survival=0.6, service=0.1, share_served=0.75, profit=5, basis="exact")
    full = Outcome(order=9, survival=0.9, service=0.8, share_served=0.98, profit=50, basis="exact")
    usual = Outcome(order=12, survival=0.5, service=0.7, share_served=0.99, profit=60, basis="exact")
    curve = Frontier((full,), full, 1, (bare, usual), curve=(full, usual), as_usual=usual)
    monkeypatch.setattr("cli.commands.trace_frontier.curve_for", lambda *_, **__: curve)
    rows = [line.split()[:2] for line in tideover(f"frontier {FLAGS} --cash 130").out.splitlines()[1:4]]
    assert rows == [["baseline", "98.0%"], ["as", "usual"], []]
    got = tideover(f"frontier {FLAGS} --cash 130 --json").json
    assert ([each["order"] for each in got["beaten"]], len(got["points"])) == ([3, 12], 1)
    assert ([each["order"] for each in got["curve"]], got["as_usual"]["order"]) == ([9, 12], 12)


def test_the_balance_has_each_bill_in_the_week_of_its_date(tideover):
    known = "--cash 100 --stock 20 --price 5 --cost 1 --overhead 10 --demand 10,10 --sd 0 --start 2027-01-04"
    assert tideover(f"recommend {known} --bill Rent,30,2027-01-11,once --json").json["balance"] == [
        {"week": 1, "median": 140, "low": 140, "high": 140},
        {"week": 2, "median": 150, "low": 150, "high": 150},
    ]
