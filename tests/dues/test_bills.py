from datetime import date

import pytest

from core import Bill, Problem, recommend, with_bills
from core.advice import Settings
from core.dues import schedule, with_largest_postponed
from core.editing import empty_shop
from core.planning import Asked
from core.report.answer import answer_to
from core.report.answer.purchase_order import one_product_headline
from tests.cases import known

MONDAY = date(2027, 1, 4)
SHOP = Problem(cash=500, price=5, cost=2, overhead=10, demand=known(30, 30, 30, 30))


def notices(problem, *bills):
    answer = answer_to(Asked(problem, bills, MONDAY, empty_shop(MONDAY)), Settings())
    return [notice.text for notice in answer.notices]


def rent(day, repeats="once", amount=100, **more):
    return Bill(name="Rent", amount=amount, first=day, repeats=repeats, **more)


@pytest.mark.parametrize(
    ("first", "repeats", "days"),
    [
        ("2026-12-31", "monthly", ["2027-01-31", "2027-02-28", "2027-03-31"]),
        ("2026-11-30", "quarterly", ["2027-02-28"]),
        ("2024-02-29", "yearly", ["2027-02-28"]),
        ("2026-12-07", "every four weeks", ["2027-01-04", "2027-02-01", "2027-03-01", "2027-03-29"]),
        ("2027-03-22", "weekly", ["2027-03-22", "2027-03-29"]),
        ("2027-01-03", "once", []),
        ("2027-04-05", "once", []),
    ],
)
def test_dates_in_thirteen_weeks(first, repeats, days):
    assert [str(due.day) for due in schedule([rent(first, repeats)], MONDAY, 13)] == days


@pytest.mark.parametrize(
    ("bill", "cash", "overhead"),
    [
        (rent("2027-01-06"), 400, (10, 10, 10, 10)),
        (rent("2027-01-07"), 500, (110, 10, 10, 10)),
        (rent("2027-01-20"), 500, (10, 110, 10, 10)),
        (rent("2027-01-04", income=True), 500, (-90, 10, 10, 10)),
    ],
)
def test_an_early_bill_is_paid_before_the_order(bill, cash, overhead):
    charged = with_bills(SHOP, [bill], MONDAY)
    assert (charged.cash, charged.overhead) == (cash, overhead)


def test_a_postponed_bill_is_still_paid():
    bills = [rent("2027-01-08", amount=5), rent("2027-01-04"), rent("2027-01-29", amount=200)]
    assert with_largest_postponed(SHOP, bills, MONDAY)[1] == with_bills(SHOP, bills, MONDAY)
    later = with_largest_postponed(SHOP, bills[:2], MONDAY)[1]
    assert (later.cash, later.overhead) == (500, (15, 110, 10, 10))


@pytest.mark.parametrize(
    ("bill", "said"),
    [
        (rent("2027-01-08", amount=450), "leaves £440 in the bank"),
        (rent("2027-01-08", amount=440), ""),
        (rent("2027-01-05"), "Set aside"),
        (rent("2027-02-02"), "ends just before Rent (£100, 2 Feb 2027)"),
        (rent("2027-02-02", amount=20), ""),
    ],
)
def test_warnings(bill, said):
    text = " ".join(notices(SHOP, bill))
    assert said in text if said else not text


def test_thirty_units_in_twelves():
    problem = Problem(cash=100, price=5, cost=2, overhead=0, demand=known(30), pack=12)
    assert (
        one_product_headline(recommend(problem), 12) == "Order 3 cases (36 units) this week. That costs 72."
    )
    short = problem.replace(cash=60)
    assert recommend(short).order == 24
    assert "stock-out this week is certain" in " ".join(notices(short))


@pytest.mark.parametrize(
    ("change", "floor"), [({"cushion": 600}, "£440"), ({"cash": -60, "overdraft": 50}, "−£120")]
)
def test_an_owner_under_the_floor_is_shown_what_going_deeper_allows(change, floor):
    problem = SHOP.replace(**change)
    assert recommend(problem).order == 0
    said = " ".join(notices(problem))
    assert f"go down to {floor}, the advice would be to order 30 units" in said
