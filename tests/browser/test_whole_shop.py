from datetime import date

from core.readers import sample_export
from core.shop import monday_of


def test_several_products_from_an_export_to_a_closed_week(visitor, tmp_path):
    (file := tmp_path / "till.csv").write_bytes(sample_export(monday_of(date.today())))
    visitor.open("sales_and_forecast")
    visitor.upload(file)
    visitor.edit_cell(2, 4, 9000, table=1)  # the first shows how the file was read
    visitor.click("Forecast in use", "tab")
    visitor.click("Import sales", "tab")
    visitor.click("Use these products")
    visitor.type("Cash in the bank", 1500)
    assert "on 2 products" in visitor.answer()
    visitor.click("Purchase order")
    assert b"Breakfast tea" in visitor.download("A CSV file")
    visitor.page.keyboard.press("Escape")
    visitor.go("Week log")
    visitor.press("Or type the sales")
    for row, sold in enumerate((30, 12, 5)):
        visitor.edit_cell(row, 2, sold)
    visitor.click("Close the week")
    visitor.sees("is closed")
    visitor.go("Methods")
    visitor.sees("Hindsight bound")


def test_a_product_file_and_the_table(visitor, tmp_path):
    (file := tmp_path / "products.csv").write_text(
        "product,price,cost,stock,demand\nTea,5,2,0,40\nJam,6,3,0,30"
    )
    visitor.open("shop")
    visitor.press("Add or update products from a file")
    visitor.upload(file)
    visitor.click("Use these products")
    visitor.sees("give your own")
    visitor.type("Cash in the bank", 1500)
    assert "on 2 products" in visitor.answer()
    visitor.go("Shop")
    visitor.edit_cell(1, 2, 9)
    visitor.sees("Products, Row 2, Cost to you: 9 must be below the price")
    visitor.edit_cell(1, 2, 3)
    visitor.edit_cell(1, 3, 5000)
    visitor.go("This week")
    assert "on 1 product." in visitor.answer()
