import csv
import json
from datetime import date, timedelta

import numpy as np
from playwright.sync_api import expect

from core.basics import WEEK
from core.shop import monday_of

BAKES = {"Loaf": 12, "Bun": 20, "Scone": 6, "Pie": 3, "Wedding cake": 0.05}
COUNT_THE_WORK = """() => {
    window.work = {clicks: 0, typed: new Set()};
    document.addEventListener("pointerdown", () => work.clicks++, true);
    document.addEventListener("input", ({target}) => {
        if (target.type !== "file") work.typed.add(target.getAttribute("aria-label"));
    }, true);
}"""


def bakerys_till():
    """A row for each item sold, with no prices or costs."""
    draw, rows = np.random.default_rng(0), ["Date,Time,Transaction,Item"]
    for days in range(12 * 7):
        day = monday_of(date.today()) - 12 * WEEK + timedelta(days)
        sold = [name for name, daily in BAKES.items() for _ in range(draw.poisson(daily))]
        rows += [f"{day},10:{n % 60:02}:00,{100 * days + n // 2},{name}" for n, name in enumerate(sold)]
    return "\n".join(rows)


def test_an_export_becomes_a_purchase_order_in_ten_clicks_and_four_figures(visitor, tmp_path):
    (file := tmp_path / "till.csv").write_text(bakerys_till())
    page = visitor.page
    page.set_viewport_size({"width": 390, "height": 664})
    visitor.open()
    page.evaluate(COUNT_THE_WORK)
    visitor.click("Set up my shop")
    with page.expect_file_chooser() as chooser:
        page.get_by_test_id("stFileUploaderDropzone").locator("button").click()
    chooser.value.set_files(file)
    visitor.sees("5 products over 12 weeks")
    visitor.click("Next")
    visitor.type("Margin for all", 60)
    visitor.field("Usual price").fill("3")  # no Enter: the click on Next sends it
    visitor.click("Next")
    visitor.click("A week or less")
    visitor.field("Cash in the bank").fill("900")
    visitor.click("Next")
    visitor.field("Running costs").fill("350")
    visitor.click("See my order")
    assert visitor.answer().startswith("Spend")
    expect(page.locator(".st-key-answer h2")).to_be_in_viewport(ratio=1)
    visitor.click("Purchase order")
    rows = csv.DictReader(visitor.download("A CSV file").decode("utf-8-sig").splitlines())
    clicks, typed = page.evaluate("[work.clicks, work.typed.size]")
    assert 0 < clicks <= 10
    assert 0 < typed <= 4

    lines = {row["Product"]: row for row in rows}
    days_left = 7 - date.today().weekday()
    assert float(lines["Bun"]["Unit cost"]) == 1.2
    assert 0.7 < int(lines["Bun"]["Units"]) / (20 * days_left) < 1.5
    expect(page.get_by_test_id("stAlert")).to_have_count(0)
    shop = json.loads(page.evaluate("localStorage['tideover.shop']"))
    assert {product["name"] for product in shop["products"]} == set(BAKES)
    assert (shop["cash"], shop["weekly_costs"], shop.get("bills", [])) == (900, 350, [])


def test_what_was_skipped_is_still_said_after_a_reload(visitor):
    visitor.open("set_up")
    for label in ("Try a generated sample", "Next", "Next", "They do not spoil", "Skip", "Skip"):
        visitor.click(label)
    visitor.open()
    visitor.sees("does not yet know your bank balance and your running costs")
    visitor.click("Finish setting up")
    visitor.sees("What is in the bank?")
