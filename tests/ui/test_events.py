"""The Events tab, and the questions about a rise and a stop."""

from datetime import date

from core.basics import WEEK
from core.editing import coffee_shop
from core.shop import Event, monday_of
from tests.editing.test_season_or_change import risen
from tests.planning.test_borrowing import with_stopped_lines

TODAY = date.today()


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def press(app, label):
    app.session_state["shop/tab"] = "Events"  # AppTest does not send back the open tab
    labelled(app.button, label).click().run()
    assert not app.exception


def shop_of(app):
    return app.session_state["keeper"].tab.shop


def test_a_refused_event_keeps_what_was_typed(visit):
    app = visit("shop")
    app.session_state["shop/tab"] = "Events"
    app.run()
    labelled(app.text_input, "Name").set_value("Holiday")
    labelled(app.date_input, "First day").set_value(TODAY + WEEK)
    press(app, "Add the event")
    assert "Trade on those days: is not chosen" in app.error[0].value.replace("\\", "")
    labelled(app.radio, "Trade on those days").set_value("Shut")
    press(app, "Add the event")
    assert shop_of(app).events == (Event(name="Holiday", first=TODAY + WEEK, last=TODAY + WEEK, trade=0),)


def test_this_week_leads_to_an_event_that_names_a_missing_product(visit):
    fair = Event(name="Fair", first=TODAY, last=TODAY, trade=2, products=["Buns"])
    app = visit("this_week", coffee_shop(TODAY).replace(weeks=3, events=[fair]))
    labelled(app.button, "Go to Events").click().run()
    assert "no product called Buns" in app.warning[0].value


def test_an_answer_ends_the_question(visit):
    app = visit("sales_and_forecast", risen(monday_of(TODAY)))
    labelled(app.button, "It is a season").click().run()
    assert len(shop_of(app).products[0].history.rulings) == 5
    assert "It is a season" not in [button.label for button in app.button]


def test_stopped_lines_are_answered_singly_or_together(visit):
    app = visit("sales_and_forecast", with_stopped_lines(monday_of(TODAY), "Cola", "Tonic", "Soda"))
    labelled(app.multiselect, "Answer for").select("Tonic").run()
    labelled(app.button, "Out of stock").click().run()
    labelled(app.button, "No longer selling").click().run()
    said = [{each.taken_as for each in product.history.rulings} for product in shop_of(app).products]
    assert said == [set(), {"ordinary"}, {"out of stock"}, {"ordinary"}]
    assert "Out of stock" not in [button.label for button in app.button]
