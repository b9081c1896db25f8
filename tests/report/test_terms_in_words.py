"""What the owner is told of suppliers' terms, with known demand."""

from datetime import date

import pytest

from core.advice import Settings
from core.basics import WEEK
from core.model import Supplier
from core.planning import asked_by
from core.report.answer import answer_to, order_as_csv, order_as_page, order_as_text
from core.report.week import calendar_for, spending_in_words, this_week, with_orders_placed
from core.shop import Product, Shop

MONDAY = date(2027, 3, 1)
VASE = Product(
    name="Vase", supplier="Kiln", price=20, cost=10, stock=20, demand=10, sd=0, lead_time=2,
    breaks=[{"from": 11, "cost": 8}],
)  # fmt: skip
KILN = Supplier(name="Kiln", deposit=0.25, delivery_fee=6, free_over=100)
SHOP = Shop(name="Gifts", start=MONDAY, weeks=6, cash=1000, products=[VASE], suppliers=[KILN])


def week_of(shop, **own):
    return this_week(shop, answer_to(asked_by(shop), Settings()), own)


def said(week):
    return " ".join(notice.text for notice in week.notices)


def test_a_purchase_order_has_the_break_the_fee_and_the_deposit():
    assert order_as_text(SHOP, [11]).splitlines()[2:] == [
        "Delivery (£12 more makes delivery free): £6.00",
        "Total before tax: £94.00",
        "To pay: £28 with the order, then £66 on 15 Mar 2027.",
    ]
    assert "<td>£8.00</td><td>£88.00</td>" in order_as_page(SHOP, [11])
    assert "To pay on 2027-03-15" in order_as_csv(SHOP, [11]).decode()
    assert "Delivery: £6.00" in order_as_text(SHOP, [2])
    assert "Delivery" not in order_as_text(SHOP, [13])


def test_the_money_goes_on_the_deposit_and_the_fee_now_and_the_rest_later():
    week = week_of(SHOP, Vase=11)
    assert week.headline == "Order 11 units this week. That costs £88. Delivery adds £6."
    assert spending_in_words(week).sums == [("Kiln", 28, "Stock"), ("Kiln, the rest", 66, "On credit")]


def test_an_own_order_is_held_to_the_minimum_and_the_cash_at_its_real_cost():
    shop = SHOP.replace(cash=27, suppliers=[KILN.replace(minimum=100)])
    faults = " ".join(fault.text for fault in week_of(shop, Vase=11).faults)
    assert "needs £28 now" in faults
    assert "£88 is under the minimum order of £100" in faults


def test_rounds_are_named_and_an_order_between_them_is_doubted():
    this_week = SHOP.replace(suppliers=[Supplier(name="Kiln", order_every=3)])
    assert "Kiln (not again until the week of 22 Mar 2027)" in said(week_of(this_week))
    next_week = SHOP.replace(suppliers=[Supplier(name="Kiln", order_every=3, next_order=MONDAY + WEEK)])
    week = week_of(next_week, Vase=5)
    assert "Next to take orders: Kiln (week of 8 Mar 2027)" in said(week)
    assert "takes no order until the week of 8 Mar 2027" in week.faults[0].text


def test_an_order_that_outlasts_the_plan_says_what_the_chance_is_through_to_then():
    shop = SHOP.replace(suppliers=[Supplier(name="Kiln", order_every=5)])
    assert "Through to 18 Apr 2027" in said(week_of(shop))
    assert "Through to" not in said(week_of(shop.replace(weeks=7)))


def test_a_shop_without_terms_hears_nothing_of_them():
    shop = SHOP.replace(suppliers=[], products=[VASE.replace(breaks=())])
    week = week_of(shop)
    everything = f"{week.headline} {said(week)} {order_as_text(shop, [5])}".casefold()
    assert [word for word in ("delivery", "to pay", "round", "taking", "short") if word in everything] == []


def test_the_calendar_has_late_takings_and_interest_in_their_places():
    vase = VASE.replace(stock=900, breaks=())
    shop = SHOP.replace(products=[vase], cash=-1000, overdraft=2000, overdraft_interest=0.52, late_share=0.5)
    week = week_of(shop)
    first, second, *_ = calendar_for(week).calendar.weeks
    assert "About £100 of earlier takings" in said(week)
    assert (first.takings, first.stock, first.running_costs) == pytest.approx((200, 0, 10), abs=0.01)
    assert (first.closing, second.closing) == pytest.approx((-810, -618.1), abs=0.01)


@pytest.mark.parametrize(
    "terms", [{"free_over": None}, {"deposit": None, "credit_to_month_end": True}, {"order_every": 2}]
)
def test_placing_the_advised_order_changes_no_balance_and_no_profit(terms):
    shop = SHOP.replace(weeks=10, suppliers=[KILN.replace(**terms)])
    before = week_of(shop)
    after = week_of(with_orders_placed(shop, before, ["Kiln"]))
    balances = [[each.closing for each in calendar_for(week).calendar.weeks] for week in (before, after)]
    assert after.orders == (0,)
    assert balances[1] == pytest.approx(balances[0], abs=1)
    assert after.answer.advice.profit == pytest.approx(before.answer.advice.profit, abs=1)


def test_a_placed_orders_fee_still_counts_against_the_profit():
    vase = VASE.replace(breaks=(), keeps_weeks=1, stock=10, lead_time=1)
    shop = SHOP.replace(weeks=3, products=[vase], suppliers=[KILN.replace(free_over=None)])
    before = week_of(shop)
    after = week_of(with_orders_placed(shop, before, ["Kiln"]))
    assert before.orders == (10,)
    assert after.answer.advice.profit == pytest.approx(before.answer.advice.profit, abs=1)
