from datetime import date, timedelta
from itertools import pairwise

import pytest

from core import recommend
from core.advice import Settings, heedless_outlook
from core.demo import demo
from core.editing import changed, owned
from core.ledger import caught_up, judged
from core.planning import problem_of
from core.storage import from_json, to_json

MONDAY = date(2027, 4, 5)


def test_all_visitors_in_a_week_get_one_labelled_shop_that_can_be_saved():
    shop = demo(MONDAY)
    assert demo(MONDAY + timedelta(6)) is shop
    assert shop.example
    assert (len(shop.products), len(shop.log), len(shop.scenarios)) == (60, 8, 3)
    assert from_json(to_json(shop)) == shop


def test_its_log_adds_up_by_hand_and_leads_to_today():
    shop = demo(MONDAY)
    for week in shop.log:
        takings = sum(line.sold * line.price for line in week.lines)
        bought = sum(line.ordered * line.cost for line in week.lines if not line.credit_weeks)
        assert week.cash == pytest.approx(week.opening_cash + takings - bought - week.outgoings)
        assert week.opening_cash > 0
    assert all(week.cash == later.opening_cash for week, later in pairwise(shop.log))
    assert shop.log[-1].cash == pytest.approx(shop.cash)
    assert [line.stock for line in shop.log[-1].lines] == [product.stock for product in shop.products]
    assert len(judged(shop.log, "cash")) == len(judged(shop.log, "sales")) == 8


def test_setting_up_keeps_what_was_typed_and_nothing_made_up():
    weeks_later = caught_up(demo(MONDAY), MONDAY + timedelta(weeks=2))
    own = owned(changed(weeks_later, {("weekly_costs",): 123}))
    assert (own.weekly_costs, own.cash, own.bills, own.log, own.scenarios) == (123, 0, (), (), ())
    assert own.name == "My shop"


ALL_YEAR = [MONDAY + timedelta(weeks=week) for week in range(0, 52, 4)]


@pytest.mark.parametrize("today", ALL_YEAR, ids=str)
def test_the_rent_makes_the_advice_matter_and_the_shop_earns_something(today):
    problem = problem_of(demo(today))
    advice, as_usual = recommend(problem), heedless_outlook(problem, Settings())
    assert as_usual.survival < 0.9 < advice.survival
    assert advice.baseline.share_served < advice.share_served < as_usual.share_served
    assert advice.profit > 0
    assert any(advice.held_back)
