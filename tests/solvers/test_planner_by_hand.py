"""Shops whose demand is known, so that every week can be worked by hand. A unit costs 2 and sells for 5."""

from datetime import date

import pytest

from core import Bill, Supplier, recommend, simulate, with_bills
from tests.cases import MONDAY, item, shop

MEDIAN = 2


def balances(whole, first_orders=None):
    """At the end of each week, under the advice."""
    rule = recommend(whole, method="simulated").rule
    run = simulate(whole, rule.starting_with(first_orders or rule.orders), paths=2)
    return [bands[MEDIAN] for bands in run.cash_bands]


def test_goods_on_order_are_counted():
    # 10 are left after this week and 30 are coming, so next week lacks 10.
    advice = recommend(shop(item(demand=(50, 50, 50), stock=60, lead_time=1, on_order=(0, 30))))
    assert (advice.orders, advice.service, advice.too_late) == ((10,), 1, (0,))


def test_an_order_is_paid_for_now_and_sold_after_its_lead_time():
    whole = shop(item(demand=(10, 10, 10, 10), lead_time=2))
    advice = recommend(whole)
    assert balances(whole) == [980, 960, 990, 1020]
    assert (advice.profit, advice.share_served) == (60, 0.5)


def test_a_stock_out_that_no_order_can_prevent_is_reported_apart():
    advice = recommend(shop(item(lead_time=1, stock=3), item("Jam")))
    assert (advice.orders, advice.service, advice.too_late) == ((10, 10), 1, (1, 0))
    assert advice.share_served == pytest.approx(53 / 60)


@pytest.mark.parametrize(("trade", "order", "balance"), [("real", 10, 1030), ("steady", 0, 1050)])
def test_a_real_shop_orders_for_the_week_after_the_last(trade, order, balance):
    whole = shop(item(demand=(10,), stock=10, lead_time=1), trade=trade)
    advice = recommend(whole)
    assert (advice.order, advice.trade, advice.profit, balances(whole)) == (order, trade, 30, [balance])


@pytest.mark.parametrize(("trade", "balance", "profit"), [("real", 1050, 30), ("steady", 1070, 10)])
def test_stock_is_sold_off_only_in_steady_trade(trade, balance, profit):
    # The 20 that are left fetch 1 each, and cost 2.
    whole = shop(item(demand=(10,), stock=30, salvage=1), trade=trade)
    assert (balances(whole), recommend(whole, method="simulated").profit) == ([balance], profit)


@pytest.mark.parametrize(("trade", "last"), [("real", 88), ("steady", 68)])
def test_an_order_on_credit_is_paid_for_later(trade, last):
    # 50 - 5; then 50 - 5 - 20 - an old debt of 7; then 50 - 5 - 20. A shop that closes pays the last 20 too.
    mill = Supplier(name="mill", credit_weeks=1)
    whole = shop(item(supplier="Mill"), cash=0, overhead=5, owed=(0, 7), suppliers=[mill], trade=trade)
    advice = recommend(whole)
    assert (advice.orders, advice.spend, advice.paid_now, advice.survival) == ((10,), 20, 0, 1)
    assert (balances(whole), advice.profit) == ([45, 63, last], 75)


def test_a_debt_that_is_due_this_week_comes_before_the_order():
    assert recommend(shop(item(), cash=20, owed=(8,))).order == 6


def test_an_overdraft_buys_the_stock_that_saves_the_shop():
    whole = shop(item(), cash=0, overhead=30, overdraft=20)
    assert (recommend(whole).order, recommend(whole).survival, balances(whole)) == (10, 1, [0, 0, 0])
    # With 1 less it buys 9, then 8, then 5, and each earns 3.
    short = whole.replace(overdraft=19)
    assert (recommend(short).survival, balances(short)) == (0, [-3, -9, -24])


def test_a_cushion_is_never_spent():
    assert recommend(shop(item(), cash=100, cushion=88)).order == 6


def test_bills_fall_in_their_weeks_and_come_off_the_profit():
    tax = Bill(name="Tax", amount=7, first=MONDAY)
    rent = Bill(name="Rent", amount=100, first=date(2027, 1, 15))
    grant = Bill(name="Grant", amount=40, first=date(2027, 1, 22), income=True)
    whole = with_bills(shop(item(), cash=100), [tax, rent, grant], MONDAY)
    assert (balances(whole), recommend(whole).profit) == ([123, 53, 123], 23)


@pytest.mark.parametrize(("cash", "survival"), [(40, 1), (39.99, 0)])
def test_a_penny_decides_whether_the_rent_is_paid(cash, survival):
    advice = recommend(shop(item(demand=(10, 10)), cash=cash, overhead=(0, 100)))
    assert (advice.survival, advice.survival_bound) == (survival, survival)


@pytest.mark.parametrize(
    ("terms", "wasted", "bought"),
    [
        ({"spoils": True}, 25, 30),
        ({"keeps_weeks": 1}, 25, 30),
        ({"keeps_weeks": 2}, 15, 20),
        ({"keeps_weeks": 3}, 5, 10),
        ({}, 0, 5),
    ],
)
def test_goods_are_thrown_away_after_their_weeks(terms, wasted, bought):
    whole = shop(item(demand=(10, 10, 10, 10), stock=35, **terms))
    advice = recommend(whole)
    assert (advice.waste, advice.profit, advice.share_served) == (2 * wasted, 120 - 2 * wasted, 1)
    assert balances(whole)[-1] == 1000 + 200 - 2 * bought


def test_the_oldest_is_sold_first():
    # Week 2 has 5 old and 10 new. Selling the new ones first would waste the old, and leave none for week 3.
    whole = shop(item(demand=(10, 10, 5), stock=15, on_order=(0, 10), keeps_weeks=2))
    assert (recommend(whole).waste, balances(whole)) == (0, [1050, 1100, 1125])


def test_goods_start_to_age_when_they_arrive():
    # Of 25 that arrive in week 2, 10 sell then and 10 in week 3.
    whole = shop(item(stock=10, lead_time=1, on_order=(0, 25), keeps_weeks=2))
    assert (recommend(whole).order, recommend(whole).waste, recommend(whole).share_served) == (0, 10, 1)


def test_a_pack_of_goods_that_spoil_is_bought_only_if_it_pays():
    # A second dozen costs 24. It sells 2 more buns for 10, and 8 more rolls for 40.
    buns = item("Buns", demand=(14, 14), pack=12, spoils=True)
    rolls = item("Rolls", demand=(20, 20), pack=12, spoils=True)
    advice = recommend(shop(buns, rolls))
    assert (advice.orders, advice.waste, advice.profit) == ((12, 24), 16, 2 * (160 - 72))
    assert (advice.share_served, advice.service) == pytest.approx((32 / 34, 20 / 34))


def test_scarce_cash_goes_to_the_better_margin():
    advice = recommend(shop(item("Thin", price=2.5), item("Fat", price=9), cash=20, overhead=50))
    assert (advice.orders, advice.held_back, advice.survival) == ((0, 10), (10, 0), 1)


def test_service_and_the_share_served_are_weighed_by_takings():
    whole = shop(item(demand=(10,), price=9, stock=10), item("Jam", demand=(10,), price=3, stock=4), cash=0)
    advice = recommend(whole)
    assert (advice.service, advice.share_served) == pytest.approx((90 / 120, 102 / 120))


def test_a_failed_shop_earns_and_loses_no_more():
    advice = recommend(shop(item(), cash=20, overhead=(0, 500, 500)))
    assert (advice.survival, advice.profit) == (0, 30 + 30 - 500)


@pytest.mark.parametrize("solver", ["cpsat", "scip"])
@pytest.mark.parametrize("gin_sells", [0, 0.01])
def test_a_minimum_is_filled_with_what_sells(solver, gin_sells):
    # Tea alone must fill it: 100 buys five weeks' worth. One gin would fit the gap of 80 exactly.
    tea = item(demand=[10] * 8, supplier="Mill")
    gin = item("Gin", price=400, cost=80, stock=2, supplier="Mill").replace(demand=[gin_sells] * 8)
    whole = shop(tea, gin, suppliers=[Supplier(name="Mill", minimum=100)])
    assert recommend(whole, solver=solver).orders == (50, 0)


def test_a_minimum_that_the_cash_cannot_reach_gives_no_order():
    whole = shop(item(supplier="Mill"), item("Jam"), cash=99, suppliers=[Supplier(name="Mill", minimum=100)])
    assert recommend(whole).orders == (0, 10)


def test_a_shop_with_no_demand_orders_nothing():
    advice = recommend(shop(item(demand=(0, 0)), item("Jam", demand=(0, 0), stock=5), overhead=10))
    assert (advice.orders, advice.survival, advice.service) == ((0, 0), 1, 1)
    assert (advice.profit, advice.waste, advice.share_served) == (-20, 0, 1)


@pytest.mark.parametrize(("stock", "survival"), [(10, 1), (0, 0)])
def test_a_shop_below_zero_orders_nothing_and_lives_on_its_stock(stock, survival):
    advice = recommend(shop(item(stock=stock), item("Jam"), cash=-30))
    assert (advice.orders, advice.survival) == ((0, 0), survival)


@pytest.mark.parametrize("weeks", [1, 52])
def test_the_shortest_and_the_longest_plan(weeks):
    advice = recommend(shop(item(demand=[10] * weeks), item("Jam", demand=[4] * weeks), overhead=40))
    assert (advice.orders, advice.survival, advice.profit) == ((10, 4), 1, 2 * weeks)


def test_a_million_a_week_is_counted_to_the_unit():
    rice = item("Rice", demand=[1_000_000] * 3, price=5.01, stock=1)
    advice = recommend(shop(rice, item(), cash=3_000_000))
    assert (advice.orders, advice.share_served) == ((999_999, 10), 1)
    assert advice.profit == pytest.approx(3 * (3_010_000 + 30), abs=0.005)


def test_other_trade_adds_its_margin_to_the_cash_and_the_profit():
    whole = shop(item(), other_trade=(100, 0, 40), footfall=0, drift=0)
    advice = recommend(whole)
    assert balances(whole) == [1130, 1160, 1230]
    assert (advice.order, advice.profit, advice.share_served) == (10, 230, 1)


def test_other_trade_swings_with_the_shop():
    # It alone must cover 900 of 1,000: a log-normal with a mean of 1 and a spread of 0.2 does so 66.5% of the time.
    whole = shop(item(demand=(0,)), cash=0, overhead=900, other_trade=(1000,), footfall=0.2, drift=0)
    assert recommend(whole).survival == pytest.approx(0.665, abs=0.002)


def test_what_is_ordered_already_is_not_advised_again_until_next_week():
    whole = shop(item(stock=4, ordered_already=True), item("Jam"))
    advice = recommend(whole)
    assert advice.orders == (0, 10)
    assert advice.share_served == pytest.approx(54 / 60)


def test_an_owners_own_order_is_tried_even_if_it_is_not_in_whole_packs():
    assert balances(shop(item(pack=10)), first_orders=(13,))[0] == 1024
