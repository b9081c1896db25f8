import re
from datetime import date, timedelta

import pytest

from core import recommend
from core.editing import EXAMPLES, coffee_shop, grocer
from core.planning import problem_of
from core.shop import monday_of
from tests.catalogue import catalogue
from tests.ui.reading import box, button, fold, shop_in, words

TODAY = date.today()


def alerts(app):
    return [alert.value for alert in (*app.error, *app.warning, *app.info)]


@pytest.mark.parametrize("make", EXAMPLES.values())
@pytest.mark.parametrize("today", [date(2027, 2, 1), date(2027, 7, 12)])
def test_an_example_earns_money_and_is_fairly_safe(make, today):
    advice = recommend(problem_of(make(today)))
    assert advice.profit > 0
    assert 0.84 < advice.survival < 0.93


def test_a_first_visit_names_tideover_and_gives_three_figures(visit):
    app = visit("this_week")
    assert "**Tideover** tells a shop" in words(app)
    assert "made-up figures" in words(app)
    assert re.fullmatch(r"Order \d+ cases .* That costs £\d+\.", app.header[0].value.replace("\\", ""))
    assert [metric.label for metric in app.metric] == ["Cash lasts", "Profit", "Served"]
    assert alerts(app) == []


@pytest.mark.parametrize("trade", ["real", "steady"])
def test_the_workings_say_what_was_assumed(visit, trade):
    app = visit("this_week", coffee_shop(TODAY).replace(trade=trade))
    workings = words(fold(app, "How this was worked out"))
    assert f"assumes {trade} trade" in workings
    more = words(fold(app, "More figures and notes"))
    assert "Waste" in more
    assert "Never sold out" in more
    assert "one missed sale in 13 weeks counts as selling out" in more
    if trade == "real":
        assert "At best" in more
        assert re.search("The SAA (chose how|did not choose)|The SAA's choice did worse", workings)


def test_a_hopeless_shop_hears_that_alone_and_before_the_order(visit):
    stale = coffee_shop(TODAY - timedelta(weeks=3)).replace(weekly_costs=400, service=0.9)
    app = visit("this_week", stale)
    (only,) = alerts(app)
    assert "no ordering is likely to save the shop" in only
    kinds = [element.type for element in app.main]
    assert kinds.index("error") < kinds.index("header")
    assert "3 weeks old" in words(app)
    assert not any("3 weeks old" in words(folded) for folded in app.expander)


def test_a_numbered_target_is_priced_and_one_click_drops_it(visit):
    shop = coffee_shop(TODAY)
    fresh = shop.replace(cash=3000, service=0.9, products=[shop.products[0].replace(keeps_weeks=1)])
    at_number, at_auto = (recommend(problem_of(fresh.replace(service=each))) for each in (0.9, "auto"))
    app = visit("this_week", fresh)
    told = re.search(r"target of 90% for never selling out costs about £([\d.]+) a week", words(app))
    assert float(told[1]) == pytest.approx((at_auto.profit - at_number.profit) / 13, abs=0.5)
    button(app, "Switch to auto").click().run()
    assert (shop_in(app).service, box(app, "Demand to serve").value) == ("auto", "auto")
    assert alerts(app) == []


@pytest.mark.parametrize("page", ["this_week", "trade_off", "compare"])
def test_a_target_is_auto_or_a_number_wherever_it_is_typed(visit, page):
    app = visit(page)
    if page == "compare":
        button(app, "New scenario").click().run()
    for typed, stored in (("60", 0.6), (" Auto", None), ("55%", 0.55), ("", None)):
        box(app, "Demand to serve").set_value(typed).run()
        shop = shop_in(app)
        assert (shop.scenarios[0] if page == "compare" else shop).served == stored
    box(app, "Demand to serve").set_value("high").run()
    assert "Type auto, or a percentage" in words(app)
    assert box(app, "Demand to serve").value == "high"


def test_a_catalogue_has_no_more_widgets_than_a_grocer(visit):
    def widgets(app):
        return sum(hasattr(element, "id") for element in app.main)

    large = visit("this_week", catalogue(1, 300, start=monday_of(TODAY)).replace(weeks=3))
    short_of_cash = grocer(TODAY).replace(example=False, cash=200, weeks=3)  # so it too holds goods back
    *others, last = short_of_cash.products
    with_idle_stock = short_of_cash.replace(products=[*others, last.replace(stock=5_000)])
    assert widgets(large) <= widgets(visit("this_week", with_idle_stock))
    next(each for each in large.selectbox if each.label == "Show").select("All products").run()
    assert "first 200 of 300" in words(large)
    box(large, "Search").set_value("product 299").run()
    assert list(large.dataframe[0].value["name"]) == ["Product 299"]


def test_one_products_order_is_changed_placed_and_cancelled(visit):
    app = visit("this_week")
    advised = app.header[0].value
    box(app, "Order instead").set_value("24").run()
    assert "Order 2 cases (24 bags) this week. That costs £156." in words(app)
    button(app, "Mark as placed").click().run()
    assert "This week's order is placed." in words(app)
    assert shop_in(app).placed[0].units == {"House blend coffee": 24}
    button(app, "Cancel this order").click().run()
    assert app.header[0].value == advised


def test_a_changed_line_is_saved_and_solves_nothing_again(visit, monkeypatch):
    app = visit("this_week")
    monkeypatch.setattr("ui.this_week.own_order.answer_to", lambda *_, **__: pytest.fail("solved again"))
    box(app, "Order instead").set_value("24").run()
    assert shop_in(app).own_order == {"House blend coffee": 24}
    box(app, "Order instead").set_value("lots").run()
    assert (shop_in(app).own_order, box(app, "Order instead").value) == ({}, "lots")
    assert "must be a whole number" in words(app)
    button(app, "Back to the advice").click().run()
    assert (box(app, "Order instead").value, alerts(app)) == ("", [])


def test_a_balance_that_is_typed_is_this_mornings(visit):
    app = visit("this_week", coffee_shop(TODAY).replace(example=False))
    box(app, "Cash in the bank").set_value("500").run()
    assert (shop_in(app).cash, shop_in(app).as_of) == (500, TODAY)
