from datetime import date

import pytest

from core.basics import WEEK
from core.shop import monday_of

FLAGS = "plan --cash 500 --overhead 20 --weeks 3 --service 0.9"
CLEAN = (
    "product,price,cost,stock,demand,sd,pack,lead_time,on_order,spoils,supplier,supplier_minimum\n"
    "Crème,4.5,2,60,50,0,1,1,30,no,Dairy,10\nBuns,1.5,0.5,0,30,0,12,0,0,yes,,\n"
)
MESSY = (
    "My products\r\n\r\nItem;Unit Price;COST;On hand;Demand;SD;Pack;Lead time;On order;Spoils;Supplier;Notes\r\n"
    "Crème;€4,50;2,00;60;50;0;1;1;30;FALSE;Dairy;x\r\n Buns ;1,50;0,50;0;30;0;12;;;Yes;;\r\nTotal;;;60\r\n"
)


@pytest.fixture
def plan(tideover, tmp_path):
    def run(text, flags="--json", encoding="utf-8"):
        (tmp_path / "products.csv").write_bytes(text.encode(encoding))
        return tideover(f"{FLAGS} {flags}", tmp_path / "products.csv")

    return run


@pytest.mark.parametrize(("text", "encoding"), [(CLEAN, "utf-8"), (MESSY, "cp1252"), (MESSY, "utf-16")])
def test_orders(plan, text, encoding):
    got = plan(text, encoding=encoding).json
    assert (got["orders"], got["spend"], got["target_met"]) == ({"Crème": 10, "Buns": 36}, 38, True)
    assert got["survival_interval"][0] < got["survival"] == 1
    assert "3 cases (36 units)" in plan(text, "", encoding).out


def test_one_product_is_exact_unless_simulation_is_asked_for(plan):
    one = "product,price,cost,stock,demand\nTea,5,2,0,10"
    assert [plan(one, f"--json --method {method}").json["basis"] for method in ("auto", "simulated")] == [
        "exact",
        "simulated",
    ]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("1.5,0.5,", "1.5,5,", "row 3, cost"),
        ("Buns,1.5,", "Buns,,", "price"),
        ("0,12,0,0", "0,12,27,0", "row 3, lead_time"),
        ("yes,,", "maybe,,", "row 3, spoils"),
        ("yes,,", "yes,dairy,99", "row 3, minimum"),
    ],
)
def test_a_bad_row_stops_a_plan_file_but_not_a_tills_list(plan, old, new, said):
    refused = plan(CLEAN.replace(old, new))
    assert (refused.status, said in refused.err) == (2, True)
    got = plan(CLEAN.replace(old, new), "--json --margin 0.4").json
    assert list(got["orders"]) == ["Crème"]
    assert said in " ".join(got["notes"])


def test_a_product_that_is_listed_twice_is_planned_once_and_named(plan):
    got = plan(CLEAN.replace("Buns", "CRÈME")).json
    assert list(got["orders"]) == ["Crème"]
    assert "the same product as an earlier row" in " ".join(got["notes"])


@pytest.mark.parametrize(
    ("text", "flags", "said"),
    [
        (CLEAN.replace("demand", "wanted"), "", "no column called demand"),
        ("product,price,cost,demand\nTea,2,5,9", "", "row 2, cost"),
        ("product,price,demand\nTea,2,9", "", "margin: is needed"),
        (CLEAN, "--margin 40", "such as 0.4"),
    ],
)
def test_what_leaves_nothing_to_plan_is_refused(plan, text, flags, said):
    done = plan(text, flags)
    assert (done.status, said in done.err) == (2, True)


def test_two_exports_and_a_margin_become_an_order(plan, tmp_path):
    mondays = [monday_of(date.today()) - week * WEEK for week in range(8, 0, -1)]
    rows = [f"{day},Tea,20\n{day},Teas,10\n{day},Tips,1\n" for day in mondays]
    (early := tmp_path / "early.csv").write_text("".join(["date,item,qty\n", *rows[:6]]))
    (late := tmp_path / "late.csv").write_text("".join(["date,item,qty\n", *rows[3:]]))
    listed = "product,price,cost,stock\nTea,6,,0\nGin,30,20,4"
    got = plan(
        listed, f"--json --sales {early} --sales {late} --margin 0.4 --tax-rate 0.2 --merge-twins"
    ).json
    assert (got["orders"]["Gin"], got["trade"]) == (0, "real")
    assert 30 <= got["orders"]["Tea"] <= 75
    assert got["spend"] == 3 * got["orders"]["Tea"]
    for said in (
        "248 units",
        "gave the cost of 1 product: Tea",
        "(not in the product list): Tips",
        "“Teas” into “Tea”",
    ):
        assert said in " ".join(got["notes"])


def test_a_question_about_the_sales_names_their_own_flag(plan, tmp_path):
    (file := tmp_path / "sales.csv").write_text("date,item,qty\n01/03/2025,Buns,5\n08/03/2025,Buns,5")
    assert "--sales-dates day-first" in plan(CLEAN, f"--sales {file}").err


def test_one_product_over_the_limit_is_refused(plan):
    done = plan("product,price,cost,demand\n" + "".join(f"Tin {n},5,2,10\n" for n in range(10_001)))
    assert done.status == 2
    assert "limit of 10,000 products" in done.err
