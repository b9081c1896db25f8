"""Monday on a phone, with generated exports."""

import json
import random
from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from core import Bill
from core.basics import WEEK
from core.ledger.orders import with_order_placed
from core.shop import History, Product, Shop, monday_of
from core.storage import to_json
from tests.browser.driver import Visitor
from ui.saving.packing import unpacked

LAST_WEEK = monday_of(date.today()) - WEEK
DAILY = {f"Line {number:02}": 1 + number % 4 for number in range(1, 21)}
COUNT_WHAT_IS_DONE = """
    window.done = {clicks: 0, typed: new Set()};
    addEventListener("pointerdown", () => done.clicks++, true);
    addEventListener("input", event => event.target.type === "text" && done.typed.add(event.target), true);
"""


def shop_of_20():
    draw = random.Random(1)
    products = [
        Product(
            name=name,
            supplier="Farm",
            price=5,
            cost=3,
            stock=7 * units + 5,
            demand=7 * units,
            history=History(
                first=LAST_WEEK - 8 * WEEK, units=[7 * units + draw.randint(-2, 2) for _ in range(8)]
            ),
        )
        for name, units in DAILY.items()
    ]
    rent = Bill(name="Rent", amount=600, first=LAST_WEEK + timedelta(days=4))
    shop = Shop(start=LAST_WEEK, weeks=6, cash=3000, weekly_costs=400, bills=[rent], products=products)
    return with_order_placed(shop, "Farm", {"Line 01": 12, "Line 02": 24})


def export(folder):
    """It overlaps the week before, and has a product that is not planned."""
    days = [LAST_WEEK + timedelta(days) for days in range(-7, 7)]
    rows = [f"{day},{name},{units},5.00\n" for day in days for name, units in (DAILY | {"Cards": 2}).items()]
    file = folder / "till.csv"
    file.write_text("Date,Item,Quantity,Price\n" + "".join(rows), encoding="utf-8")
    return file


@pytest.fixture
def owner(chromium, server):
    with chromium.new_context(viewport={"width": 390, "height": 844}) as context:
        visitor = Visitor(context.new_page(), server)
        visitor.page.goto(f"{server.url}/_stcore/health")
        visitor.page.evaluate("text => localStorage.setItem('tideover.shop', text)", to_json(shop_of_20()))
        yield visitor


def saved(visitor):
    return json.loads(unpacked(visitor.page.evaluate("localStorage.getItem('tideover.shop')")))


def test_a_week_of_20_products_is_closed_in_4_clicks_and_1_figure(owner, tmp_path):
    page = owner.page
    owner.open()
    page.evaluate(COUNT_WHAT_IS_DONE)
    owner.click("Close the week")
    with page.expect_file_chooser() as chooser:
        page.get_by_test_id("stFileUploaderDropzone").locator("button").click()
    chooser.value.set_files(export(tmp_path))
    owner.sees("New in the export: Cards")
    owner.settle()
    owner.field("Bank balance").click()
    page.keyboard.type("3700")
    page.keyboard.press("Enter")
    owner.settle()
    owner.click("Close the week")
    owner.sees("is closed")
    expect(owner.main.locator("h1")).to_have_text("This week")
    owner.settle()
    assert page.evaluate("[done.clicks, done.typed.size]") == [4, 1]

    shop = saved(owner)
    assert (shop["start"], shop["cash"]) == (str(LAST_WEEK + WEEK), 3700)
    assert [line["sold"] for line in shop["log"][0]["lines"]] == [7 * units for units in DAILY.values()]
    owner.sees("Safari erases")
    assert json.loads(owner.download("Download a backup")) == shop
    owner.open("week_log")
    owner.sees("in 1 of 1 week")


def test_a_late_bill_stays_in_view_and_a_short_delivery_is_refunded(owner):
    owner.open("week_log")
    owner.press("Deliveries and bills")
    owner.edit_cell(1, 2, 20)
    owner.click("Save")
    assert [product["on_order"][0]["units"] for product in saved(owner)["products"][:2]] == [12, 20]
    assert sum(debt["amount"] for debt in saved(owner)["debts"]) == 3 * 32

    owner.field("Delivery or bill").click()
    owner.page.get_by_role("option", name="Rent").first.click()
    owner.settle()
    owner.press("It is not paid yet")
    owner.click("Save")
    owner.open("week_log")
    expect(owner.page.get_by_test_id("stAlert")).to_contain_text("overdue since")


def test_tax_is_set_aside_and_then_paid(owner):
    owner.open("shop")
    owner.click("Tax", "tab")
    owner.type("Tax rate", 20)
    owner.type("Tax collected and not yet paid", 250)
    owner.sees("250 of your balance is tax")
    owner.click("I have paid the tax")
    owner.click("Save")
    assert [payment["cleared"] for payment in saved(owner)["tax"]["payments"]] == [250]
    owner.click("Bank and calendar", "tab")
    owner.type("New balance", "2.500,50")
    owner.click("Save the balance")
    owner.sees("Your balance was £2,500.50")
    assert saved(owner)["cash"] == 2500.5
