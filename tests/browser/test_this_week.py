import pytest
from playwright.sync_api import expect

from tests.browser.driver import ROOT, Server, Visitor


def test_an_input_changes_the_answer_and_survives_a_page_switch(visitor):
    visitor.open()
    visitor.sees("made-up figures")
    before = visitor.answer()
    visitor.type("Cash in the bank", "£2000,50")
    after = visitor.answer()
    assert after != before
    visitor.go("Trade-off")
    visitor.go("This week")
    expect(visitor.field("Cash in the bank")).to_have_value("2000.50")
    assert visitor.answer() == after


def test_bad_input_is_named_and_stays(visitor):
    visitor.open()
    visitor.press("Other figures")
    visitor.type("Cost to you", 20)
    visitor.sees("Cost to you: 20 must be below the price")
    expect(visitor.page.locator(".st-key-answer")).to_have_count(0)
    expect(visitor.field("Cost to you")).to_have_value("20.00")
    visitor.type("Cash in the bank", 640)
    assert '"cash":640.0' in visitor.page.evaluate("localStorage['tideover.shop']")
    visitor.type("Selling price", 35)
    assert "Order" in visitor.answer()


def test_edits_to_the_forecast_all_count(visitor):
    visitor.open()
    visitor.press("Other figures")
    visitor.press("Advanced")
    visitor.type("Never-sold-out target", 90)
    visitor.press("Advanced")
    visitor.press("Sales forecast")
    visitor.edit_cell(1, 1, 20)
    visitor.edit_cell(2, 1, 200)
    visitor.sees("week 3 is the main obstacle")
    visitor.edit_cell(3, 1, "")
    visitor.sees("Week 4, Expected sales: is empty")
    visitor.click("Undo what I typed")
    visitor.sees("week 3 is the main obstacle")


def test_the_order_is_on_a_phones_first_screen(visitor):
    visitor.page.set_viewport_size({"width": 390, "height": 664})
    visitor.open()
    expect(visitor.page.locator(".st-key-answer h2")).to_be_in_viewport(ratio=1)


def test_the_balance_starts_on_the_first_screen_and_names_the_rent(visitor):
    visitor.page.set_viewport_size({"width": 1280, "height": 800})
    visitor.open()
    chart = visitor.page.get_by_test_id("stVegaLiteChart").first
    expect(chart).to_be_in_viewport(ratio=0.9)
    for words in ("Rent £390", "Tightest", "Out of cash", "As usual"):
        expect(chart).to_contain_text(words)


def test_a_click_on_the_riskiest_dot_gives_that_dot(visitor):
    def drawn(curve):
        rows = visitor.download_numbers("Download the data")
        return [row | {"curve": ""} for row in rows if row["curve"] == curve]

    visitor.open()
    visitor.press("Other figures")
    visitor.press("Advanced")
    visitor.type("Most survival to give up", 1)
    visitor.go("Trade-off")
    before, riskiest = drawn("Advised"), visitor.page.get_by_test_id("stTable").locator("tbody tr").last
    expect(riskiest).not_to_contain_text("Advised")
    chart = visitor.page.get_by_test_id("stVegaLiteChart").first
    chart.locator(".mark-symbol.role-mark").last.locator("path").last.dblclick(force=True)
    visitor.sees("under your safety limit")
    visitor.settle()
    expect(riskiest).to_contain_text("Advised")
    visitor.open("trade_off")  # the way back outlasts a reload
    visitor.click("Go back to auto")
    assert drawn("Advised") == before

    visitor.field("Choose here").focus()
    for key in ("ArrowDown", "End", "Enter"):
        visitor.page.keyboard.press(key, delay=200)
    expect(riskiest).to_contain_text("Advised")
    visitor.settle()
    expect(visitor.field("Choose here")).to_be_focused()
    visitor.press("±20%")
    visitor.sees("less cash and")


@pytest.mark.parametrize("address", sorted(page.stem for page in (ROOT / "pages").glob("*.py")))
def test_each_address_opens_first_on_a_cold_server(chromium, address):
    with Server() as cold, chromium.new_context() as context:
        visitor = Visitor(context.new_page(), cold)
        visitor.open(address)
        assert visitor.main.locator("h1").inner_text().lower().replace("-", " ") == address.replace("_", " ")
        expect(visitor.page.get_by_test_id("stSidebarNav")).to_contain_text("Run the shop")
        expect(visitor.page.get_by_text("Page not found")).to_have_count(0)


def test_a_line_is_changed_and_its_order_placed_and_cancelled(visitor):
    visitor.open()
    visitor.press("Other figures")
    visitor.click("load an example")
    visitor.click("Grocer with 20 products")
    visitor.click("Replace")
    visitor.sees("Village grocer")
    visitor.type("Search", "sourdough")
    visitor.edit_cell(0, 1, 11)
    visitor.sees("You changed 1 line. The chance that the cash lasts")
    visitor.open()
    visitor.sees("You changed 1 line.")
    expect(visitor.page.get_by_test_id("stVegaLiteChart").first).to_contain_text("My own way")
    visitor.click("Purchase order")
    visitor.field("Order for").click()
    visitor.click("Bakery", "option")
    expect(visitor.page.get_by_test_id("stCode")).to_contain_text("- Sourdough loaf: 11 units")
    visitor.click("Mark as placed")
    visitor.sees("Placed this week: 1 order")
    visitor.open()
    assert "more this week" in visitor.answer()
    visitor.main.get_by_text("Placed this week").click()
    assert b"Sourdough loaf,,11," in visitor.download("A CSV file")
    visitor.click("Cancel this order")
    visitor.sees("Tell the supplier")
    assert "more this week" not in visitor.answer()
