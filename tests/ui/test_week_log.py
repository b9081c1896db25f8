"""The questions that Monday asks, and what their answers do."""

from datetime import date, timedelta

import pytest

from core.basics import WEEK
from core.importing import sales_upload
from core.ledger.orders import with_order_placed
from core.shop import Product, Shop, monday_of

LAST_WEEK = monday_of(date.today()) - WEEK
JAM = Product(name="Jam", price=5, cost=2, stock=14, demand=14)
SHOP = Shop(start=LAST_WEEK, weeks=2, cash=500, products=[JAM, JAM.replace(name="Tea")])
NOTHING_ORDERED = with_order_placed(SHOP, "", {})


@pytest.fixture
def drop_in(visit):
    def dropped(shop, days, **daily):
        rows = [
            f"{LAST_WEEK + timedelta(day)},{name},{units}\n" for day in days for name, units in daily.items()
        ]
        app = visit("week_log", shop)
        app.session_state["monday/upload"] = sales_upload(
            [("till.csv", f"date,item,qty\n{''.join(rows)}".encode())]
        )
        return app.run()

    return dropped


def press(app, label):
    next(button for button in app.button if button.label.startswith(label)).click().run()
    assert not app.exception
    return app.session_state["keeper"].tab.shop


def test_a_sell_out_is_denied_and_a_new_name_is_matched(drop_in):
    app = drop_in(NOTHING_ORDERED, range(7), Jam=2, Chai=1)
    assert app.multiselect[0].value == ["Jam"]
    app.multiselect[0].set_value([]).run()
    app.selectbox(key="monday/same as/Chai").set_value("Tea").run()
    [week] = press(app, "Close the week").log
    assert [(line.sold, line.sold_out) for line in week.lines] == [(14, False), (7, False)]


def test_advice_that_was_not_followed_is_not_paid_for(drop_in):
    app = drop_in(SHOP, range(7), Jam=1, Tea=1)
    app.checkbox(key="monday/as advised").uncheck().run()
    assert press(app, "Close the week").cash == 500 + 14 * 5


def test_a_short_export_needs_the_owners_word(drop_in):
    app = drop_in(NOTHING_ORDERED, range(3), Jam=1, Tea=1)
    assert "lack some days" in app.error[0].value
    press(app, "The shop was shut")
    app.text_input(key="monday/cash").set_value("lots").run()
    assert next(button for button in app.button if button.label == "Close the week").disabled
    app.text_input(key="monday/cash").set_value("530").run()
    assert press(app, "Close the week").cash == 530


def test_weeks_before_the_export_can_be_skipped(drop_in):
    app = drop_in(SHOP.replace(start=LAST_WEEK - WEEK), range(7), Jam=1, Tea=1)
    press(app, "Skip to")
    assert [week.start for week in press(app, "Close the week").log] == [LAST_WEEK]


def test_every_fold_opens_on_a_closed_week(drop_in, visit):
    app = drop_in(NOTHING_ORDERED, range(7), Jam=1, Tea=1)
    app.session_state["monday/figures"] = True
    assert list(app.run().dataframe[0].value["sold"]) == ["7", "7"]
    app = visit("week_log", press(app, "Close the week"))
    for fold in ("Closed weeks, by product", "Correct a closed week"):
        app.session_state[f"log/{fold}"] = True
    assert not app.run().exception
    assert any(button.label == "Save the correction" for button in app.button)
