import pytest

PAPER = "--cash 130 --price 5 --cost 1 --salvage 0.5 --overhead 80 --demand 10,20,10 --service 0.9"


def test_recommend_gives_the_fixed_keys(tideover):
    got = tideover(f"recommend {PAPER} --json").json
    assert got.keys() >= {
        "order",
        "survival",
        "service",
        "target_met",
        "survival_bound",
        "best_service",
        "seconds",
    }
    assert got["saa"].keys() >= {"status", "solver", "survival", "order_min", "order_max"}
    assert got["baseline"]["survival"] == pytest.approx(0.98066, abs=1e-5)
    assert got["saa"]["order_min"] <= got["order"] <= got["saa"]["order_max"]


def test_people_get_a_sentence_first(tideover):
    done = tideover("recommend --cash 90 --price 5 --cost 2 --overhead 0 --demand 30 --sd 0")
    assert done.out.startswith("Order 30 units this week. That costs 60.\n")
    assert "over 99.9% (exact)" in done.out


def test_frontier_rises_in_service(tideover):
    services = [point["service"] for point in tideover(f"frontier {PAPER} --json").json["points"]]
    assert services == sorted(services)
    assert "baseline" in tideover(f"frontier {PAPER}").out


@pytest.mark.parametrize("text", ["10,20,10\n0,0,0\n", "\ufeff10;20,0;10\r\n\r\n0;0;0;\r\n"])
def test_own_paths(tideover, tmp_path, text):
    (tmp_path / "paths.csv").write_text(text, encoding="utf-8")
    got = tideover(
        f"recommend {PAPER} --method saa --solver scip --json --paths", tmp_path / "paths.csv"
    ).json
    assert (got["survival"], got["service"], got["basis"], got["saa"]["solver"]) == (
        0.5,
        1,
        "in-sample",
        "scip",
    )


@pytest.mark.parametrize(
    ("text", "said"), [("1,2,3\n1,x,3", "row 2"), ("1,2,3\n1,2", "row 2"), ("1,2", "3 figures")]
)
def test_bad_paths(tideover, tmp_path, text, said):
    (tmp_path / "paths.csv").write_text(text)
    done = tideover(f"recommend {PAPER} --paths", tmp_path / "paths.csv")
    assert done.status == 2
    assert said in done.err


@pytest.mark.parametrize(
    ("flags", "field"),
    [
        ("--cost 7", "cost"),
        ("--stock -1", "stock"),
        ("--cash nan", "cash"),
        ("--demand 10,,10", "demand, week 2"),
        ("--demand 10,x,10", "demand, week 2"),
        ("--sd 1,2", "sd"),
        ("--max-sacrifice 5", "max_sacrifice"),
        ("--samples 0", "samples"),
        ("--method best", "--method"),
        ("--paths nowhere.csv", "nowhere.csv"),
    ],
)
def test_bad_input_exits_with_2(tideover, flags, field):
    done = tideover(f"recommend {PAPER} {flags} --json")
    assert (done.status, done.out) == (2, "")
    assert field in done.err


def test_no_order_found_exits_with_1(tideover):
    done = tideover(
        f"recommend {PAPER} --method saa --formulation published --samples 500 --time-limit 0.001"
    )
    assert (done.status, done.out) == (1, "")


def test_bills_equal_the_same_overhead_by_week(tideover):
    dated = "--start 2027-01-04 --bill Rent,30,2027-01-15 --income Lodger,5,2027-01-04,weekly"
    one, other = (
        tideover(f"recommend {PAPER} {flags} --json").json for flags in (dated, "--overhead 75,105,75")
    )
    assert (one["order"], one["survival"]) == (other["order"], other["survival"])
    assert one["slump"]["survival"] < one["survival"]


@pytest.mark.parametrize(
    "flags", ["--bill Rent,30", "--bill Rent,x,2027-01-15", "--bill Rent,3,15/1/27", "--start 5"]
)
def test_bad_bills(tideover, flags):
    done = tideover(f"recommend {PAPER} {flags}")
    assert done.status == 2
    assert flags.split()[0] in done.err


def test_what_if(tideover):
    line = f"what-if {PAPER} --goal 0.99 --start 2027-01-04 --bill Rent,10,2027-01-08"
    got = tideover(f"{line} --json").json
    assert got["cash"]["survival"] >= 0.99 > got["postponed"]["survival"]
    assert "more cash" in tideover(line).out


def test_the_example_file_is_read_back(tideover, tmp_path):
    printed = tideover("example")
    assert printed.json["format_version"] == 4
    (file := tmp_path / "shop.json").write_text(printed.out, encoding="utf-16")  # as PowerShell would
    assert "bags" in tideover("recommend", file).out
    richer, plain = (tideover(f"recommend --json {flags}", file).json for flags in ("--cash 900", ""))
    assert richer["survival"] > plain["survival"]
