import json
from datetime import date

from core.shop import Product, Shop, monday_of
from core.storage import to_json
from ui.saving.packing import unpacked


def test_a_larger_rent_changes_the_answer_and_has_a_remedy(visitor):
    visitor.open()
    before = visitor.answer()
    assert "cases" in before
    visitor.go("Shop")
    visitor.click("Bills", "tab")
    visitor.edit_cell(0, 1, 450)
    visitor.go("This week")
    assert visitor.answer() != before
    visitor.press("What would make it safer?")
    visitor.sees("more cash")
    visitor.sees("Pay Rent two weeks later")


def test_edits_in_a_filtered_table_reach_their_own_rows_and_drop_no_others(visitor):
    def stocks():
        saved = json.loads(unpacked(visitor.page.evaluate("localStorage['tideover.shop']")))
        return {product["name"]: product["stock"] for product in saved["products"]}

    products = [
        Product(name=f"Tin {n}", supplier=f"Firm {n % 3}", price=3, cost=1, demand=2, stock=n)
        for n in range(40)
    ]
    shop = Shop(start=monday_of(date.today()), cash=100, products=products)
    visitor.page.goto(f"{visitor.server.url}/_stcore/health")
    visitor.page.evaluate("text => localStorage.setItem('tideover.shop', text)", to_json(shop))
    visitor.open("shop")
    expected = stocks()
    visitor.field("Supplier").click()
    visitor.click("Firm 1", "option")
    visitor.sees("Showing 13 of 40")
    visitor.edit_cell(2, 3, 500)
    visitor.edit_cell(0, 0, "Jar")
    visitor.type("Search", "tin 3")
    visitor.sees("Showing 4 of 40")
    visitor.edit_cell(1, 2, 9)
    visitor.sees("Tin 31, Cost to you: 9 must be below the price")
    visitor.type("Search", "31")
    visitor.edit_cell(0, 2, 2)
    visitor.edit_cell(0, 3, 600)
    expected |= {"Tin 7": 500, "Jar": expected.pop("Tin 1"), "Tin 31": 600}
    assert stocks() == expected

    visitor.type("Search", "37")
    grid = visitor.page.get_by_test_id("data-grid-canvas").first.bounding_box()
    visitor.page.mouse.click(grid["x"] + 16, grid["y"] + 52)
    visitor.click("Delete row")
    del expected["Tin 37"]
    assert stocks() == expected


def test_two_products_are_merged_and_split_again(visitor):
    def stocks_after(button):
        before = visitor.page.evaluate("localStorage['tideover.shop']")
        visitor.click(button)
        visitor.page.wait_for_function("before => localStorage['tideover.shop'] !== before", arg=before)
        saved = json.loads(unpacked(visitor.page.evaluate("localStorage['tideover.shop']")))
        return {product["name"]: product["stock"] for product in saved["products"]}

    def pick(label, option):
        """Without the driver's Escape, which empties a box that may be empty."""
        visitor.field(label).scroll_into_view_if_needed()
        visitor.settle()
        visitor.field(label).click()
        visitor.click(option, "option")

    products = [Product(name=name, price=3, cost=1, demand=2, stock=4) for name in ("Bap", "*Roll* $1 $2")]
    shop = Shop(start=monday_of(date.today()), cash=100, products=products)
    visitor.page.goto(f"{visitor.server.url}/_stcore/health")
    visitor.page.evaluate("text => localStorage.setItem('tideover.shop', text)", to_json(shop))
    visitor.open("shop")
    visitor.press("Merge or split products")
    pick("Merge this product", "Roll")
    pick("Into this one", "Bap")
    visitor.sees("Its stock becomes 8 units, with the 4 of “*Roll* $1 $2”")
    assert stocks_after("Merge them") == {"Bap": 8}
    pick("Split off", "Roll")
    visitor.type("Its share", 9)
    visitor.click("Split them")
    visitor.sees("is more than the 8")
    visitor.type("Its share", 3)
    assert stocks_after("Split them") == {"Bap": 5, "*Roll* $1 $2": 3}
    assert stocks_after("Undo") == {"Bap": 8}
