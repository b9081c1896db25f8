from datetime import date

from core.readers.example_till import sample_export
from core.shop.document import monday_of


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
    visitor.sees("ends with the most cash")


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
