import csv
import io
from datetime import date

import pytest

from core.advice import Settings
from core.basics import WEEK
from core.editing import coffee_shop
from core.ledger import consignments, placed_orders, with_delivery_late, without_order
from core.ledger.orders import with_order_placed
from core.model import Supplier
from core.planning import asked_by
from core.report.answer import answer_to, by_supplier, order_as_csv, order_as_page, order_as_text
from core.report.week import (
    calendar_for,
    idle_stock,
    listing,
    spending_in_words,
    this_week,
    why,
    with_orders_placed,
)
from core.shop import Bill, Product, Shop

MONDAY = date(2027, 1, 4)
SHOP = Shop(
    name="Deli",
    start=MONDAY,
    weeks=4,
    cash=500,
    weekly_costs=60,
    suppliers=(Supplier(name="Farm", minimum=30), Supplier(name="Mill", credit_weeks=2)),
    products=(
        Product(
            name="Eggs", sku="E-1", supplier="Farm", price=3, cost=2, demand=40, pack=12, pack_name="tray"
        ),
        Product(name="Milk", supplier="farm", price=2, cost=1, demand=20, keeps_weeks=1),
        Product(name="Flour", supplier="Mill", price=5, cost=3, demand=10, stock=4, lead_time=1, min_order=5),
        Product(name="Caviar", sku="C-9", price=50, cost=30, demand=1, stock=24),
    ),
)


def week_of(shop, **own):
    return this_week(shop, answer_to(asked_by(shop), Settings(), today=MONDAY), own)


def names(week, view, **filters):
    return [line.product.name for line in listing(week.lines, view, "£", **filters).lines]


def test_an_own_order_is_costed_and_sent_with_skus_and_packs():
    week = week_of(SHOP, Eggs=36, Milk=10, Flour=7)
    assert week.headline == "Spend £103 this week, on 3 products."
    farm = week.orders_from(["Farm"])
    assert order_as_text(SHOP, farm).splitlines() == [
        "Order for Farm from Deli, week of 4 Jan 2027",
        "- Eggs (SKU E-1): 3 × tray (36 units)",
        "- Milk: 10 units",
        "Total before tax: £82.00",
    ]
    rows = csv.DictReader(io.StringIO(order_as_csv(SHOP, farm).decode("utf-8-sig")))
    assert [row["SKU"] for row in rows] == ["E-1", "", ""]
    assert "Eggs (SKU E-1)" in order_as_page(SHOP, farm)


def test_the_advised_figure_typed_again_changes_nothing():
    advised = week_of(SHOP)
    again = week_of(SHOP, Eggs=advised.orders[0])
    assert (again.effect, again.figures) == ("", advised.figures)


def test_milk_that_cannot_sell_costs_its_price():
    """Some 20 sell, so nearly all that is added to the advice is thrown away, at £1 each."""
    week = week_of(SHOP, Milk=week_of(SHOP).orders[1] + 100)
    lost = float(week.effect.split("falls by about £")[1].rstrip("."))
    assert 90 <= lost <= 100


def test_ordering_nothing_lowers_the_chance_that_the_cash_lasts():
    shop = coffee_shop(MONDAY)
    advised, own = week_of(shop), week_of(shop, **{shop.products[0].name: 0})
    before, after = advised.figures[0].value, own.figures[0].value
    assert int(after.rstrip("%")) < int(before.rstrip("%"))
    assert f"goes from {before} to {after}" in own.effect


@pytest.mark.parametrize(
    ("own", "told"),
    [
        ({"Eggs": 30}, "Eggs comes in 12s (order 24 or 36)"),
        ({"Flour": 3}, "Flour has a minimum of 5"),
        ({"Eggs": 12, "Milk": 1}, "Farm: £25 is under the minimum order of £30"),
        ({"Eggs": 240, "Milk": 21}, "needs £501 now, and you have £500"),
        ({"Eggs": -1}, "Eggs: the order must be a whole number"),
        ({"Eggs": 1.5}, "Eggs: the order must be a whole number"),
        ({"Eggs": "many"}, "Eggs: the order must be a whole number"),
    ],
)
def test_an_order_that_breaks_a_term_is_the_warning(own, told):
    assert told in week_of(SHOP, **own).warning.text


def test_only_what_is_paid_now_is_held_against_the_cash():
    assert week_of(SHOP, Eggs=240, Milk=20, Flour=100).figures
    too_dear = week_of(SHOP, Eggs=240, Milk=21)
    assert (too_dear.figures, calendar_for(too_dear)) == ([], None)


def test_the_calendar_pays_for_the_owners_order():
    calendar = calendar_for(week_of(SHOP, Eggs=36, Milk=10, Flour=7))
    assert calendar.rows[0]["stock"] == 82  # the flour is on credit


def test_a_placed_order_is_not_advised_again_until_it_is_cancelled():
    advised = week_of(SHOP)
    shop = with_orders_placed(SHOP, week_of(SHOP, Eggs=36, Milk=10), ["Farm"])
    (order,) = placed_orders(shop)
    assert order.units == {"Eggs": 36, "Milk": 10}
    assert order.advised == {"Eggs": advised.orders[0], "Milk": advised.orders[1]}
    week = week_of(shop)
    assert (list(week.placed), list(week.to_place)) == (["Farm"], ["Mill"])
    assert "is placed" in week_of(shop, Eggs=48).warning.text
    assert week_of(with_orders_placed(shop, week, ["Mill"])).headline == "This week's order is placed."
    assert week_of(without_order(shop, "Farm")).orders == advised.orders


def test_the_lines_that_matter_come_first():
    week = week_of(SHOP)
    assert names(week, "Largest spend")[0] == "Eggs"
    assert names(week, "About to run out") == ["Eggs", "Flour"]  # 40 at £3, and 16 at £5
    assert "£200" in listing(week.lines, "About to run out", "£").note
    assert names(week, "Not selling") == names(week, "Largest spend", search="c-9") == ["Caviar"]
    assert "£600" in idle_stock(SHOP, week.lines, week.answer)  # 20 spare tins at £30
    assert names(week, "All products", supplier="Farm") == ["Eggs", "Milk"]
    assert names(week, "All products", supplier="") == ["Caviar"]
    assert names(week, "Held back for cash") == []
    assert "Eggs" in names(week_of(SHOP.replace(cash=60)), "Held back for cash")


def test_a_few_pounds_of_idle_stock_go_unmentioned():
    """The shop buys some £130 a week, so the least worth saying is £10."""

    def said_of(spare):
        matches = Product(name="Matches", price=2, cost=1, demand=1, stock=4 + spare)
        week = week_of(SHOP.replace(products=[*SHOP.products[:3], matches]))
        return idle_stock(week.shop, week.lines, week.answer)

    assert said_of(9) == ""
    assert "£11 of your cash" in said_of(11)


def test_a_purchase_order_goes_by_category_and_then_by_name():
    in_order = [
        ("Bakery", "Éclair"),
        ("Bakery", "Rye"),
        ("Dairy", "Eggs 6"),
        ("dairy", "eggs 12"),
        ("", "Bags"),
    ]
    products = [Product(name=name, category=kind, price=2, cost=1, demand=1) for kind, name in in_order]
    shop = SHOP.replace(products=products[::-1])
    (lines,) = by_supplier(shop, [1] * 5).values()
    assert [line.product for line in lines] == products
    assert order_as_page(shop, [1] * 5).casefold().count("<th>dairy</th>") == 1


def test_the_weeks_money_is_counted_once():
    rent = Bill(name="Rent", amount=100, first=MONDAY + WEEK / 7)
    shop = with_order_placed(SHOP.replace(bills=[rent]), "Mill", {"Flour": 7})
    title, sums = spending_in_words(week_of(shop, Eggs=36, Milk=10))
    assert [each[:2] for each in sums] == [("Farm", 82), ("Mill", 21), ("Running costs", 60), ("Rent", 100)]
    assert title == "About £242 leaves the bank this week, and £21 of stock is on credit"


def test_each_line_says_why():
    week = week_of(SHOP)
    eggs, _, flour, caviar = (why(SHOP, line, week.answer) for line in week.lines)
    assert eggs.startswith("You have none in stock, and should sell about 40 this week.")
    assert flour.startswith("You have 4 in stock, and should sell about 20 before next week's order")
    assert caviar.endswith("That is enough for now.")


def test_what_is_missing_or_overdue_is_never_folded_away():
    shop = with_order_placed(SHOP, "Mill", {"Flour": 10}, due=MONDAY + WEEK / 7)
    shop = with_delivery_late(shop, consignments(shop)[0]).replace(missing=["bills"], weekly_costs=900)
    week = week_of(shop)
    assert week.warning.level == "error"
    assert [notice.chore for notice in week.chores] == ["set up", "settle"]
    assert "10 Flour, overdue" in week.chores[1].text


def test_a_shop_with_no_balance_is_asked_for_it_and_not_called_hopeless():
    week = week_of(SHOP.replace(cash=0, weekly_costs=900, missing=["balance"]))
    assert week.answer.hopeless
    assert week.warns_first
    assert "your bank balance" in week.warning.text


@pytest.mark.parametrize(
    ("repeats", "weeks_on", "level"), [("every four weeks", 0, "info"), ("yearly", 4, "warning")]
)
def test_only_a_rare_bill_just_past_the_plans_end_is_a_warning(repeats, weeks_on, level):
    bill = Bill(name="Rent", amount=200, first=MONDAY + weeks_on * WEEK, repeats=repeats)
    week = week_of(SHOP.replace(bills=[bill]))
    assert [notice.level for notice in week.notices if "ends just before" in notice.text] == [level]
