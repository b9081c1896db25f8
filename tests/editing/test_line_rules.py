"""The owner's word on a line, from a form, a category and a list, and what This week then says."""

from datetime import date, timedelta

import pytest

from core import InputError
from core.advice import Settings
from core.basics import WEEK
from core.editing import categories_of, with_category_rows, with_clearance, with_rules, without_event
from core.importing import as_product_list, import_of, with_import
from core.model import Supplier
from core.planning import asked_by, forecast_of
from core.readers import read_product_list
from core.report.answer import answer_to
from core.report.sales import import_notes
from core.report.week import buying_plan_of, listing, this_week, why
from core.report.wording import to_csv
from core.shop import Product, Shop

MONDAY = date(2027, 9, 6)
SHOP = Shop(
    start=MONDAY,
    weeks=4,
    cash=5000,
    drift=0,
    footfall=0,
    products=(
        Product(name="Milk", category="Cold", supplier="Farm", price=2, cost=1, demand=10, sd=0, min_stock=5),
        Product(name="Cream", category="Cold", supplier="Van", price=5, cost=3, demand=4, sd=0),
        Product(name="Vase", price=20, cost=10, demand=0, stock=30),
    ),
)
CLEARANCE = {"clearance_starts": MONDAY + WEEK, "clearance_weeks": 2, "price_cut": 0.4, "clears": 24}


def week_of(shop):
    return this_week(shop, answer_to(asked_by(shop), Settings(), today=MONDAY))


def read(text):
    return read_product_list(text.encode())


def test_stopping_lifts_the_least_and_the_owners_own_line():
    shop = with_rules(SHOP.replace(own_order={"Milk": 7, "Cream": 2}), ["Milk"], {"reorder": False})
    assert (shop.products[0].reorder, shop.products[0].min_stock, shop.own_order) == (False, 0, {"Cream": 2})
    with pytest.raises(InputError, match="Milk, min_stock: 5 is over the most"):
        with_rules(SHOP, ["Milk"], {"max_stock": 3})


def test_a_category_takes_limits_and_may_be_like_one_of_its_own():
    row = {"category": "Cold", "reorder": "no", "last_sale": "2027-12-24", "max_stock": 40, "like": "Milk"}
    shop = with_category_rows(SHOP, [row])
    assert [(each.reorder, each.last_sale, each.max_stock, each.like) for each in shop.products] == [
        (False, date(2027, 12, 24), 40, ""),
        (False, date(2027, 12, 24), 40, "Milk"),
        (True, None, None, ""),
    ]
    assert categories_of(shop)[0].like == "Milk"
    emptied = with_category_rows(shop, [dict.fromkeys(row) | {"category": "Cold"}])
    assert emptied.products[1] == SHOP.products[1]


def test_a_clearance_sells_the_guess_and_is_called_off_whole():
    shop = with_clearance(SHOP, "Vase", CLEARANCE)
    assert [week.mean for week in forecast_of(shop).demand[2]][:4] == [0, 12, 12, 0]
    assert with_clearance(shop, "Vase", CLEARANCE) == shop
    assert without_event(shop, shop.events[0]) == with_rules(SHOP, ["Vase"], {"reorder": False})


@pytest.mark.parametrize(
    ("field", "value"),
    [("clears", 31), ("clears", None), ("price_cut", 1), ("clearance_starts", MONDAY - WEEK)],
)
def test_a_clearance_that_cannot_be_names_its_box(field, value):
    with pytest.raises(InputError) as refused:
        with_clearance(SHOP, "Vase", CLEARANCE | {field: value})
    assert refused.value.field == field


@pytest.mark.parametrize(
    ("header", "cell", "taken", "said"),
    [
        ("Discontinued", "yes", {"reorder": False}, "stops the ordering"),
        ("Status", "Discontinued", {"reorder": False}, "stops the ordering"),
        ("Active", "no", {"reorder": False}, "stops the ordering"),
        ("Status", "active", {"reorder": None}, ""),
        ("Reorder", "24", {"reorder": None}, "holds quantities"),
        ("Par level", "12", {"min_stock": 12}, "read as the least"),
        ("Min,Max", "3,9", {"min_stock": 3, "max_stock": 9}, "read as the most"),
        ("Min", "3", {"min_stock": None, "min_order": None}, "a smallest order"),
        ("Max", "0", {"max_stock": None}, "no limit"),
        ("Reorder point", "3", {"min_stock": None}, "works out when to order"),
        ("Last sale", "2020-01-31", {"last_sale": None}, "when each last sold"),
        ("Last sale", "24/12/2099", {"last_sale": "2099-12-24"}, ""),
        ("Sell until", "2020-01-31", {"last_sale": "2020-01-31"}, ""),
    ],
)
def test_a_lists_column_is_taken_for_what_it_means(header, cell, taken, said):
    found = read(f"Product,Price,{header}\nJam,4,{cell}")
    assert {field: getattr(found.rows[0], field) for field in taken} == taken
    assert said in " ".join(found.notes)


def test_downloaded_products_come_back_unchanged():
    shop = with_rules(SHOP, ["Cream"], {"like": "Milk", "max_stock": 9, "last_sale": date(2020, 3, 4)})
    shop = with_rules(shop, ["Vase"], {"reorder": False, "max_stock": 0})
    listed = read_product_list(to_csv(as_product_list(shop)))
    assert with_import(SHOP, import_of(SHOP, listed)).products == shop.products


def test_a_list_starts_nothing_again_and_names_what_it_cannot_take():
    shop = with_rules(SHOP, ["Vase"], {"reorder": False})
    found = import_of(
        shop, read("Product,Price,Status,Like\nVase,20,active,\nMilk,2,archived,\nCream,5,,Tea")
    )
    assert with_import(shop, found).products == shop.products
    said = " ".join(import_notes(found))
    assert all(
        words in said for words in ("stands: Vase", "stop them: Milk", "not taken, for 1 product: Cream")
    )


def test_each_line_names_the_word_that_decided():
    shop = with_rules(SHOP, ["Milk"], {"min_stock": 60})
    shop = with_clearance(with_rules(shop, ["Cream"], {"max_stock": 3}), "Vase", CLEARANCE)
    week = week_of(shop)
    milk, cream, vase = (why(shop, line, week.answer) for line in week.lines)
    assert week.orders == (60, 3, 0)
    assert "your least on the shelf, 60" in milk
    assert "your most on the shelf, 3" in cream
    assert "you have stopped ordering it" in vase


def test_idle_stock_has_its_weeks_of_cover():
    shop = with_rules(SHOP, ["Cream"], {"stock": 38})
    found = listing(week_of(shop).lines, "Not selling", "£")
    assert [line.lasts for line in found.lines] == ["won't sell", "10 weeks"]
    assert found.amounts == [300, 66]  # 30 at £10, and 38 less 16 at £3


def test_the_buying_plan_follows_known_demand_and_a_suppliers_rounds():
    van = Supplier(name="Van", order_every=2, next_order=MONDAY + WEEK + timedelta(days=2))
    shop = with_rules(SHOP.replace(suppliers=[van]), ["Cream"], {"last_sale": MONDAY + 6 * WEEK})
    plan = buying_plan_of(week_of(shop))
    assert plan.costs["Farm"].tolist() == pytest.approx([10, 10, 10, 10], abs=1)
    assert plan.costs["Van"].tolist() == pytest.approx([0, 24, 0, 24], abs=3)  # two weeks of 4, at £3
    assert "Cream: order by 11 Oct 2027 at the latest" in plan.deadlines[0]
    assert plan.by_product()[2]["stock_at_end"] == 30
