"""What an owner sees of a file of sales before it is used, and the question about a report's days."""

from datetime import date, timedelta

from core.basics import WEEK
from core.importing import sales_upload
from core.shop import Product, Shop, monday_of
from tests.ui.reading import button, shop_in, words

REPORT = b"Product,Items sold,Net sales,Buyer\nMug,56,560.00,**Al**\nVase,28,420.00,Bo\n"
LAST_WEEK = monday_of(date.today()) - WEEK
SHOP = Shop(
    start=LAST_WEEK, weeks=2, cash=500, products=[Product(name="Mug", price=10, cost=4, stock=90, demand=50)]
)


def dropped(visit, page, key, name):
    app = visit(page, SHOP)
    app.session_state[f"{key}/upload"] = sales_upload([(name, REPORT)])
    return app.run()


def give_days(app, first, last, action):
    for box, day in zip(app.date_input, (first, last), strict=True):
        box.set_value(day)
    button(app, action).click().run()
    assert not app.exception


def test_a_report_is_asked_for_its_days_and_then_shown(visit):
    app = dropped(visit, "sales_and_forecast", "sales", "items.csv")
    assert "which days does this report cover" in words(app)
    give_days(app, date(2026, 3, 1), date(2026, 2, 2), "Read it for these days")
    assert "swap them" in words(app)
    give_days(app, date(2026, 2, 2), date(2026, 3, 1), "Read it for these days")
    assert "Takings of about 245 in a usual week" in words(app)  # 980 over four weeks
    assert "shared evenly over its days" in words(app)
    assert app.dataframe[0].value.values.tolist()[:2] == [
        ["Product", "Items sold", "Net sales", "Buyer"],
        ["Mug", "56", "560.00", "**Al**"],
    ]
    assert "hide the busy and quiet weeks" in words(app)


def test_a_doubt_about_the_reading_is_a_warning(visit):
    app = visit("sales_and_forecast", SHOP)
    days = "".join(f"{week},{LAST_WEEK - week * WEEK}\n" for week in range(1, 7))
    lines = "".join(f"{order},Mug,2\n" for order in (1, 1, 2, 3, 4, 5, 6, 7))  # order 7 has no date
    files = [("orders.csv", f"order_id,date\n{days}"), ("lines.csv", f"order_id,item,quantity\n{lines}")]
    app.session_state["sales/upload"] = sales_upload([(name, rows.encode()) for name, rows in files])
    assert "orders" in app.run().warning[0].value


def test_days_that_were_read_from_a_name_can_be_corrected(visit):
    app = dropped(visit, "sales_and_forecast", "sales", "items 2026-02-02 to 2026-03-01.csv")
    assert [box.value for box in app.date_input] == [date(2026, 2, 2), date(2026, 3, 1)]
    give_days(app, date(2026, 1, 12), date(2026, 3, 1), "Use these days")
    assert "Takings of about 140 in a usual week" in words(app)  # 980 over seven weeks


def test_on_monday_a_report_is_offered_the_open_week(visit):
    app = dropped(visit, "week_log", "monday", "items.csv")
    assert [box.value for box in app.date_input] == [LAST_WEEK, LAST_WEEK + timedelta(6)]
    button(app, "Read it for these days").click().run()
    button(app, "Close the week").click().run()
    assert [line.sold for line in shop_in(app).log[0].lines] == [56]
