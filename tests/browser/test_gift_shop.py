"""A gift shop's September, as the owner's guide tells it. The dates move with today's."""

import json
import re
from datetime import date, timedelta

from core.basics import WEEK
from core.shop import Event, Product, Shop, monday_of
from core.storage import to_json
from ui.saving.packing import unpacked

START = monday_of(date.today())
CHRISTMAS_EVE = START + 15 * WEEK + timedelta(days=4)
SHOP = Shop(
    name="Gift shop",
    start=START,
    cash=20_000,
    weekly_costs=300,
    events=[
        Event(name="Christmas", first=START + 11 * WEEK, last=CHRISTMAS_EVE, trade=30, products=["Hamper"])
    ],
    products=[
        Product(name="Hamper", supplier="Importer", lead_time=8, price=40, cost=20, demand=2, stock=25),
        Product(name="Candle", supplier="Wick & Co", price=12, cost=5, demand=40, stock=10),
        Product(name="Fig candle", supplier="Wick & Co", price=14, cost=6, demand=0),
        Product(name="Mug", supplier="Pottery", price=9, cost=4, demand=15, stock=3),
        Product(name="Sun hat", supplier="Pottery", price=18, cost=9, demand=0, stock=60),
    ],
)


def opened(visitor):
    visitor.page.goto(f"{visitor.server.url}/_stcore/health")
    visitor.page.evaluate("text => localStorage.setItem('tideover.shop', text)", to_json(SHOP))
    visitor.open()


def saved(visitor):
    shop = json.loads(unpacked(visitor.page.evaluate("localStorage['tideover.shop']")))
    return {product["name"]: product for product in shop["products"]}


def test_a_gift_shops_september(visitor):
    opened(visitor)
    visitor.choose("Why this much of", "Mug")
    visitor.click("Stop ordering this")
    visitor.sees("None is advised, since you have stopped ordering it.")

    visitor.choose(re.compile(r"Show$"), "All products")
    visitor.choose("Why this much of", "Hamper")
    visitor.press("Last sale, least and most")
    visitor.type_day("Last day of sale", CHRISTMAS_EVE)
    visitor.type("Value if left", 8)
    visitor.click("Save")
    visitor.sees("any left fetch £8 each")

    visitor.choose("Why this much of", "Fig candle")
    visitor.press("Last sale, least and most")
    visitor.field("Sells like").click()
    visitor.page.get_by_role("option", name="Candle", exact=True).click()
    visitor.click("Save")
    visitor.sees("Its forecast follows Candle")

    visitor.click("See what is not selling")
    visitor.choose("Stop or clear", "Sun hat")
    visitor.press("Plan a clearance")
    visitor.type("Price cut", 50)
    visitor.type("How many will go", 40)
    visitor.click("Plan the clearance")
    visitor.sees("You expect to clear 40")

    visitor.press("Show the buying plan for the weeks ahead")
    visitor.sees("from Importer")
    visitor.sees("Hamper: order by")
    assert b"Importer" in visitor.download("Download it by supplier")
    products = saved(visitor)
    assert [name for name, each in products.items() if not each.get("reorder", True)] == ["Mug", "Sun hat"]
    assert products["Hamper"]["last_sale"] == str(CHRISTMAS_EVE)
