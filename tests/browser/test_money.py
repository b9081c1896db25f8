import json

from playwright.sync_api import expect


def backup(visitor):
    visitor.click("Backup", "tab")
    return json.loads(visitor.download("Download a backup"))


def test_commas_count_in_boxes_and_in_cells(visitor):
    visitor.open("shop")
    visitor.click("Bills", "tab")
    visitor.edit_cell(0, 1, "1.200")
    visitor.sees("type 1.2 or 1200")
    expect(visitor.page.get_by_test_id("glide-cell-2-0").first).to_have_text("1.200")
    visitor.edit_cell(0, 1, "1,200")
    visitor.click("Products", "tab")
    visitor.go("Sales and forecast")
    visitor.type("Or type each week's sales", "31 28 35 30 41 33")
    for label, keys in (("Selling price", "4,50"), ("Cost to you", "£2")):
        visitor.field(label).clear()
        visitor.field(label).press_sequentially(keys)  # key by key, which is how a number box loses the comma
        visitor.field(label).blur()
        visitor.settle()
    visitor.click("Use this forecast")
    visitor.go("Shop")
    visitor.edit_cell(0, 2, "1,75")
    visitor.edit_cell(0, 10, 2)
    shop = backup(visitor)
    assert (shop["products"][0]["price"], shop["products"][0]["cost"]) == (4.5, 1.75)
    assert shop["products"][0]["keeps_weeks"] == 2
    assert shop["bills"][0]["amount"] == 1200
