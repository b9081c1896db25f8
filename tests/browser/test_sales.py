import csv
import re
from datetime import date, timedelta

from core.basics import WEEK
from core.readers import sample_export
from core.shop import monday_of


def test_from_an_export_to_an_order(visitor, tmp_path):
    (file := tmp_path / "till.csv").write_bytes(sample_export(monday_of(date.today())))
    visitor.open("sales_and_forecast")
    visitor.upload(file)
    visitor.sees("3 products over 40 weeks")
    visitor.choose("Product", "Breakfast tea")
    visitor.click("Use this forecast")
    before = visitor.answer()
    visitor.type("Cash in the bank", 3000)
    assert visitor.answer() != before
    visitor.go("Sales and forecast")
    visitor.sees("till.csv")
    visitor.click("Forecast in use", "tab")
    visitor.click("Replay the last weeks")
    visitor.sees(re.compile("ends with the most cash|ways end level"))


def test_questions_and_refusals_leave_the_shop_alone(visitor, tmp_path):
    (either := tmp_path / "either.csv").write_text(
        "date,qty\n" + "".join(f"0{n}/03/2025,5\n" for n in (1, 8))
    )
    (report := tmp_path / "report.pdf").write_bytes(b"%PDF-1.7")
    visitor.open()
    before = visitor.answer()
    visitor.go("Sales and forecast")
    visitor.upload(either)
    visitor.click("1 March 2025")
    visitor.sees("a forecast needs 4")
    visitor.upload(report)
    visitor.sees("is a PDF")
    visitor.go("This week")
    assert visitor.answer() == before


SHOPIFY_PRODUCTS = """Handle,Title,Vendor,Option1 Name,Option1 Value,Variant SKU,Variant Inventory Qty,\
Variant Price,Image Src,Cost per item,Status
candle,Candle,Wick,Size,Small,C-S,2,5.00,a.jpg,2.00,active
candle,,,,Large,C-L,900,20.00,,8.00,
candle,,,,,,,,b.jpg,,
soap,Soap,Suds,Title,Default Title,,-1,4.00,,,active
"""


def shopify_orders():
    lines = [
        "Name,Email,Financial Status,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,"
        "Cancelled at"
    ]
    for day in range(70):
        when = f"{monday_of(date.today()) - 10 * WEEK + timedelta(day)} 10:00:00 +0000"
        lines += [
            f"#{1000 + day},a@example.com,paid,{when},3,Candle - Small,5.00,C-S,",
            f"#{1000 + day},a@example.com,,{when},1,Candle - Large,20.00,C-L,",
            f"#{1000 + day},a@example.com,,{when},2,Soap,4.00,,",
            f"#{1000 + day},a@example.com,,{when},1,Wrapping,1.00,,",
        ]
    return "\n".join(lines)


def test_shopifys_two_exports_become_a_purchase_order_with_no_column_mapped(visitor, tmp_path):
    (orders := tmp_path / "orders_export.csv").write_text(shopify_orders())
    (products := tmp_path / "products_export.csv").write_text(SHOPIFY_PRODUCTS)
    visitor.open("sales_and_forecast")
    visitor.upload(orders)
    visitor.upload(products, place=1)
    visitor.sees("(no cost is known): Soap")
    visitor.type("Margin for all", 25)
    visitor.sees("Planning 3 of 4 products")
    visitor.sees("(not in the product list): Wrapping")
    visitor.click("Use these products")
    visitor.type("Cash in the bank", 2000)
    assert "on 2 products" in visitor.answer()
    visitor.click("Purchase order")
    rows = csv.DictReader(visitor.download("A CSV file").decode("utf-8-sig").splitlines())
    lines = {row["Product"]: row for row in rows if row["Product"] != "Total"}
    assert {name: (row["Supplier"], float(row["Unit cost"])) for name, row in lines.items()} == {
        "Candle (Small)": ("Wick", 2),
        "Soap": ("Suds", 3),
    }
    days_left = 7 - date.today().weekday()
    assert 3 * days_left - 2 <= int(lines["Candle (Small)"]["Units"]) <= 60
