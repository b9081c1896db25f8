from datetime import date

from core.editing import empty_shop, missing_steps
from core.planning import unplanned
from tests.ui.reading import box, button, shop_in, words


def press(app, *labels):
    for label in labels:
        button(app, label).click().run()
        assert not app.exception


def test_skipping_every_step_leaves_nothing_of_the_example(visit):
    app = visit("set_up")
    press(app, *["Skip for now"] * 5)
    assert shop_in(app) == empty_shop(date.today()).replace(country="GB")  # going by its £
    assert "does not yet know your sales" in words(app)


def test_next_says_what_it_lacks_and_stays(visit):
    app = visit("set_up")
    press(app, "Next")
    assert "Give a file first" in words(app)
    assert shop_in(app).example


def test_sales_wait_for_their_costs_even_over_a_reload(visit):
    app = visit("set_up")
    press(app, "Try a generated sample", "Next", "Skip for now")
    shop = shop_in(app)
    assert len(unplanned(shop)) == 3
    app = visit("set_up", shop)
    box(app, "Margin for all").set_value("40").run()
    press(app, "Next")
    costs = {product.name: product.cost for product in shop_in(app).products}
    assert costs == {"House blend coffee": 6.9, "Breakfast tea": 3.12, "Filter papers": 1.8}
    assert missing_steps(shop_in(app)) == ("keeps", "balance", "bills")


def test_an_export_with_its_own_costs_needs_no_figure(visit):
    app = visit("set_up")
    press(app, "Try a generated sample", "Next", "Next")
    assert {product.cost for product in shop_in(app).products} == {6.5, 2.6, 1.4}
    assert all(len(product.history.units) == 40 for product in shop_in(app).products)


def test_a_shop_with_no_till_is_typed_in(visit):
    app = visit("set_up")
    press(app, "Skip for now")
    for label, typed in {"Name": "Roses", "Selling price": "9", "Cost to": "4", "Sales in a": "30"}.items():
        box(app, label).set_value(typed).run()
    press(app, "Next", "Two weeks")
    box(app, "Cash in the bank").set_value("lots").run()
    press(app, "Next")
    assert "must be a number" in words(app)
    box(app, "Cash in the bank").set_value("400").run()
    press(app, "Next")
    box(app, "Rent a month").set_value("300").run()
    press(app, "See my order")
    shop, today = shop_in(app), date.today()
    assert (shop.cash, shop.as_of, shop.products[0].life, missing_steps(shop)) == (400, today, 2, ())
    (rent,) = shop.bills
    assert (rent.amount, rent.repeats, rent.first.day) == (300, "monthly", 1)
    assert 0 < (rent.first - today).days <= 31
    assert app.header[0].value.startswith("Order")
