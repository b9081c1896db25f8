"""Every amount is counted once: the dated balance, tax, other trade, orders, bills and the calendar."""

from datetime import date, timedelta

import pytest

from core import Bill, Supplier, recommend
from core.advice import Settings
from core.basics import WEEK
from core.dues import tax_owed, with_tax_paid
from core.editing import (
    changed,
    coffee_shop,
    empty_shop,
    missing_steps,
    owned,
    with_product_rows,
    with_step_done,
)
from core.ledger import (
    blank_entry,
    consignments,
    filled_entry,
    payables,
    with_all_placed,
    with_balance,
    with_closed_week,
    with_delivery_late,
    with_paid,
    with_payment_late,
    with_received,
)
from core.ledger.orders import with_order_placed
from core.planning import asked_by, assortment_of, other_week, problem_of
from core.report.answer import answer_to
from core.report.week import other_trade_in_words, overdue_in_words, still_missing
from core.report.week.money import cash_calendar
from core.shop import History, Placed, Product, Shop, Unplanned
from core.shop.document import OtherTrade, Tax

MONDAY = date(2027, 3, 1)
WEDNESDAY = date(2027, 3, 3)
DAY = timedelta(days=1)
JAM = Product(name="Jam", price=5, cost=2, stock=70, demand=70, sd=0, lead_time=1, supplier="Farm")
TEA = Product(name="Tea", price=10, cost=6, stock=14, demand=14, sd=0, lead_time=1, supplier="Docks")
SHOP = Shop(
    start=MONDAY,
    weeks=6,
    cash=1000,
    weekly_costs=140,
    drift=0,
    footfall=0,
    bills=[
        Bill(name="Rent", amount=300, first=MONDAY, repeats="every four weeks"),
        Bill(name="Power", amount=50, first=MONDAY + 4 * DAY, repeats="once"),
    ],
    other_trade=OtherTrade(takings=70, margin=0.5),
    products=[JAM, TEA],
)


def calendar(shop):
    return cash_calendar(shop, answer_to(asked_by(shop), Settings()))


def cash_path(shop):
    return [week.closing for week in calendar(shop).calendar.weeks]


def close(shop, *sold):
    return with_closed_week(shop, filled_entry(blank_entry(shop, None), [{"sold": n} for n in sold], None))


def test_monday_and_wednesday_have_the_same_cash_path():
    # Two days sell 20 jam and 4 tea, bring 10 from other trade, and cost 40 and the rent.
    balance = 1000 + 20 * 5 + 4 * 10 + 10 - 40 - 300
    described = SHOP.replace(
        balance_day=WEDNESDAY, cash=balance, products=[JAM.replace(stock=50), TEA.replace(stock=10)]
    )
    path = cash_path(SHOP)
    assert path[0] == 1000 - 300 - 50 + (70 * 3 + 14 * 4) + 35 - 140
    assert cash_path(described) == path
    assert cash_path(with_balance(SHOP, balance, WEDNESDAY)) == path
    assert close(described, 70, 14).cash == close(SHOP, 70, 14).cash == 1000 + 490 + 35 - 140 - 350


@pytest.mark.parametrize("reclaimed", [False, True])
def test_prices_with_tax_and_the_same_shop_net_have_the_same_cash_path(reclaimed):
    gross = SHOP.replace(
        cash=1000 + 90,
        tax=Tax(rate=0.2, pot=90, reclaimed=reclaimed),
        other_trade=OtherTrade(takings=84, margin=0.5),
        products=[JAM.replace(price=6), TEA.replace(price=12)],
    )
    assert cash_path(gross) == cash_path(SHOP)
    later = close(gross, 70, 14)
    taxed = (70 * 3 + 14 * 4 + 35) if reclaimed else (490 + 70)
    assert tax_owed(later) == pytest.approx(90 + 0.2 * taxed)
    assert problem_of(later) == problem_of(close(SHOP, 70, 14))
    paid = with_tax_paid(later, later.start + DAY)
    assert (tax_owed(paid), problem_of(paid)) == (0, problem_of(later))


def test_tax_that_the_till_adds_leaves_prices_alone():
    later = close(SHOP.replace(tax=Tax(rate=0.1, included=False)), 70, 14)
    assert (tax_owed(later), later.cash) == (49 + 7, close(SHOP, 70, 14).cash + 49 + 7)


def test_a_placed_order_is_not_advised_again_and_is_paid_for_once():
    assert recommend(problem_of(SHOP)).orders == (70, 14)
    placed = with_order_placed(SHOP, "Farm", {"Jam": 70})
    assert recommend(problem_of(placed)).orders == (0, 14)
    assert cash_path(placed) == cash_path(SHOP)
    both = [*placed.placed, Placed(supplier="Docks", week=MONDAY, units={"Tea": 14})]
    assert problem_of(with_all_placed(placed, both)).cash == 1000 - 300 - 140 - 84
    assert recommend(problem_of(with_order_placed(SHOP, "Farm", {"Jam": 5}))).orders[0] == 0


@pytest.mark.parametrize(("days", "week"), [(0, 0), (2, 0), (3, 1), (6, 1), (7, 1), (9, 1), (10, 2)])
def test_the_plan_and_the_log_agree_on_when_a_delivery_can_be_sold(days, week):
    shop = SHOP.replace(products=[JAM.replace(stock=0, spoils=True)])
    shop = with_order_placed(shop, "Farm", {"Jam": 30}, due=MONDAY + days * DAY)
    assert assortment_of(shop).products[0].on_order.index(30) == week
    shelves = []
    for _ in range(4):
        shelves.append(blank_entry(shop, None).lines[0].shelf)
        shop = close(shop, 0)
    assert shelves == [30 * (each == week) for each in range(4)]


def test_the_log_throws_away_what_has_outlived_its_weeks():
    shop = SHOP.replace(products=[JAM.replace(stock=10, lead_time=0, keeps_weeks=2)])
    stocks = []
    for ordered, sold in ((0, 3), (8, 2), (5, 10), (0, 0)):
        entry = filled_entry(blank_entry(shop, None), [{"ordered": ordered, "sold": sold}], None)
        shop = with_closed_week(shop, entry)
        stocks.append(shop.products[0].stock)
    assert stocks == [7, 8, 3, 0]


def test_what_is_overdue_stays_in_view_until_it_is_settled():
    shop = with_order_placed(SHOP, "Farm", {"Jam": 70}, due=MONDAY)
    shop = with_delivery_late(shop, consignments(shop)[0])
    shop = with_payment_late(shop, next(due for due in payables(shop, MONDAY + WEEK) if due.name == "Rent"))
    shop = close(close(shop, 0, 0), 0, 0)
    assert overdue_in_words(shop) == [
        "From Farm: 70 Jam, overdue since 1 Mar 2027.",
        f"Rent: {shop.currency}300, overdue since 1 Mar 2027.",
    ]
    assert shop.cash == 1000 - 140 - 50 + 2 * (35 - 140)
    assert problem_of(shop).cash == shop.cash - 300
    assert assortment_of(shop).products[0].on_order[:2] == (0, 70)
    shop = with_received(shop, consignments(shop)[0], shop.start)
    shop = with_paid(shop, payables(shop, shop.start + WEEK)[0], shop.start, 310)
    assert (overdue_in_words(shop), problem_of(shop).cash) == ([], shop.cash - 310)


def test_a_bill_paid_early_does_not_come_round_again():
    next_rent = payables(SHOP, MONDAY + 5 * WEEK)[-1]
    shop = close(with_paid(SHOP, next_rent, MONDAY + 5 * DAY), 0, 0)
    assert shop.cash == 1000 - 2 * 300 - 50 + 35 - 140
    assert [due.day for due in payables(shop, MONDAY + 9 * WEEK)] == [MONDAY + 8 * WEEK]


def test_the_calendar_adds_up_and_names_the_rent():
    shop = SHOP.replace(weekly_costs=250, suppliers=[Supplier(name="Farm", credit_weeks=2)], weeks=5)
    report = calendar(shop)
    for week in report.calendar.weeks:
        out = week.stock + week.running_costs + week.bills
        assert week.closing == pytest.approx(week.opening + week.takings + week.income - out)
    assert [row["bills"] for row in report.rows] == [350, 0, 0, 0, 300]
    assert [row["stock"] for row in report.rows][:3] == [84, 84, 84 + 140]
    assert report.finding.startswith(f"The tightest week is that of 29 Mar 2027: Rent ({shop.currency}300)")


def test_the_calendar_blames_running_costs_where_there_is_no_bill():
    report = calendar(SHOP.replace(bills=(), weekly_costs=401))
    assert (report.calendar.tightest.week, report.calendar.tightest.cause) == (5, "running costs")


def test_a_shop_at_risk_is_warned_and_given_no_balance_for_after_it_has_failed():
    # It needs to sell 10 of a Poisson 10, which happens 54 times in 100.
    jam = Product(name="Jam", price=5, cost=2, stock=100, demand=10)
    shop = Shop(start=MONDAY, weeks=1, cash=0, weekly_costs=50, trade="steady", products=(jam,))
    assert "real risk" in answer_to(asked_by(shop), Settings()).warning.text
    report = calendar(shop)
    assert report.finding.endswith("in poor trade the cash runs out.")
    assert report.rows[0]["in_poor_trade"] is None


def test_the_calendar_of_the_papers_shop_adds_up_where_sales_are_certain():
    alone = Product(name="Jam", price=5, cost=2, demand=10, sd=0, pack=12, salvage=1)
    shop = Shop(
        start=MONDAY, weeks=3, cash=40, weekly_costs=20, trade="steady", service=0.8, products=[alone]
    )
    for week in calendar(shop).calendar.weeks:
        assert week.closing == pytest.approx(week.opening + week.takings - week.stock - 20)


def test_a_product_that_gets_planned_leaves_other_trade():
    buns = Unplanned(name="Bun", price=2, history=History(first=MONDAY - 4 * WEEK, units=(10, 20, 30, 40)))
    shop = SHOP.replace(
        other_trade=OtherTrade(margin=0.5, products=[buns, buns.replace(name="Pie", price=None)])
    )
    assert other_week(shop) == (50, 25, 0)
    assert "no price for Pie" in other_trade_in_words(shop)
    planned = shop.replace(products=[JAM.replace(also_called=["bun"])])
    assert other_week(planned).takings == 0


def test_nothing_of_the_example_is_left_but_what_was_typed_over_it():
    example = coffee_shop(MONDAY)
    assert owned(example).replace(currency="") == empty_shop(MONDAY).replace(currency="")
    own = owned(changed(example, {("cash",): 77}))
    assert (own.cash, own.bills, own.weekly_costs) == (77, (), 0)
    assert missing_steps(own) == ("sales", "costs", "keeps", "bills")


def test_an_example_that_is_made_ones_own_says_which_money_is_made_up():
    for shop in (changed(coffee_shop(MONDAY), {("name",): "Mine"}), close(coffee_shop(MONDAY), 3)):
        assert "your bank balance and your running costs and bills" in still_missing(shop)
        assert still_missing(with_step_done(with_balance(shop, 9, shop.start), "bills")) == ""


def test_the_table_of_products_keeps_what_it_does_not_show():
    shop = SHOP.replace(products=[JAM.replace(sku="J1", tax_rate=0, spoils=True)])
    row = {"name": "Jam", "price": 6, "cost": 2, "stock": 1, "demand": 3, "keeps_weeks": None}
    [jam] = with_product_rows(shop, [row]).products
    assert (jam.sku, jam.tax_rate, jam.price, jam.life) == ("J1", 0, 6, None)
