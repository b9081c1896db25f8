import pytest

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
        ("4.5,2,", "4.5,5,", "row 2, cost"),
        ("0.5,0,", "0.5,,", "row 3, stock"),
        ("0,1,1,30", "0,1,5,30", "row 2, lead_time"),
        ("yes,,", "maybe,,", "row 3, spoils"),
        ("yes,,", "yes,dairy,99", "row 3, supplier_minimum"),
        ("demand", "wanted", "demand: is empty"),
        ("yes,,\n", "yes,,\n" + "".join(f"P{n},2,1,0,1\n" for n in range(499)), "500"),
    ],
    ids=range(7),
)
def test_bad_files(plan, old, new, said):
    done = plan(CLEAN.replace(old, new))
    assert done.status == 2
    assert said in done.err
