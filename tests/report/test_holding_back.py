"""What the advice says of itself, against advice made by hand."""

from dataclasses import replace
from datetime import date

import pytest

from core import Bill, recommend
from core.advice import Settings
from core.planning import Asked
from core.report.answer.lean_order import holding_back
from core.report.answer.notices import notices
from tests.cases import MONDAY, PAPER, item, shop

ADVICE = replace(recommend(PAPER), paid_now=0)
RENT = Bill(name="Rent", amount=900, first=date(2027, 1, 21), repeats="once")
# Every unit costs 2. A week's purchases are 412, and the average product sells 41 a week.
SHOP = shop(
    item("Tea", [100] * 4),
    item("Rum", [100] * 4, lead_time=3),
    item("Figs", [2] * 4),
    item("Nuts", [2] * 4),
    item("Oil", [2] * 4, lead_time=3),
)


def said(held_back, saving_for=2, bill=RENT, cash=1000):
    asked = Asked(SHOP.replace(cash=cash), (bill,), MONDAY, None)
    return holding_back(asked, asked.problem, replace(ADVICE, held_back=held_back, saving_for=saving_for))


@pytest.mark.parametrize(
    ("held_back", "what"),
    [
        ((10, 0, 20, 20, 0), "100, mostly of slow sellers"),
        ((20, 15, 0, 0, 15), "100, mostly of goods that would arrive after that"),
        ((30, 0, 20, 0, 0), "100, mostly of Tea"),
        ((0, 0, 50, 0, 0), "100 of Figs"),
        ((20, 20, 10, 0, 0), "100, across 3 products"),
    ],
)
def test_it_names_the_bill_and_what_most_of_the_money_is(held_back, what):
    assert said(held_back) == f"Orders are lean until the rent on 21 January. This holds back {what}."


@pytest.mark.parametrize(
    ("changes", "why"),
    [
        ({"bill": RENT.replace(name="HMRC")}, "Orders are lean until HMRC is paid on 21 January."),
        ({"bill": RENT.replace(first=date(2027, 1, 25))}, "Orders are lean until the rent on 25 January."),
        ({"bill": RENT.replace(amount=50)}, "Orders are lean to get through the week of 18 January."),
        ({"bill": RENT.replace(income=True)}, "Orders are lean to get through the week of 18 January."),
        ({"saving_for": 0}, "Orders are lean to get through this week."),
        ({"saving_for": None, "cash": 99}, "Today's cash does not cover a full order."),
        ({"saving_for": None, "cash": 100}, "Orders are lean, to spare your cash."),
    ],
)
def test_the_reason_is_true_of_the_shop(changes, why):
    assert said((50, 0, 0, 0, 0), **changes) == f"{why} This holds back 100 of Tea."


def test_nothing_is_said_of_under_a_twentieth_of_a_weeks_purchases():
    assert said((10, 0, 0, 0, 0)) == ""
    assert said((11, 0, 0, 0, 0)).endswith("22 of Tea.")


@pytest.mark.parametrize(
    ("planned", "basis", "bound", "is_beyond_saving"),
    [
        (True, "simulated", 0.9, False),
        (True, "simulated", 0.45, True),
        (False, "exact", None, True),
        (False, "simulated", 0.3, False),
    ],
)
def test_only_a_bound_says_that_no_order_can_save_the_shop(planned, basis, bound, is_beyond_saving):
    baseline = replace(ADVICE.baseline, survival=0.4, basis=basis, paths=1000)
    advice = replace(ADVICE, planned=planned, baseline=baseline, survival_bound=bound, situation="met")
    gravest, *_ = notices(Asked(PAPER, (), MONDAY, None), PAPER, Settings(), advice, None)
    assert gravest.level == "error"
    assert ("whatever it orders" in gravest.text or "no ordering" in gravest.text) == is_beyond_saving
