from datetime import date

import pytest

from core.basics import WEEK
from core.model import Supplier
from core.planning import with_scenario
from core.shop import Bill, Product, Shop, monday_of
from tests.ui.reading import box, shop_in, words

START = monday_of(date.today())
EAST = Supplier(name="East", deposit=0.3, delivery_fee=8, free_over=100)
WAGES = Bill(name="Wages", amount=50, first=START + WEEK, repeats="fortnightly", weekend="friday before")
MUG = Product.of(name="Mug", price=6, cost=2, demand=9, supplier="East", breaks=[{"from": 24, "cost": 1.8}])
SHOP = Shop(start=START, cash=900, weeks=4, products=[MUG], suppliers=[EAST], bills=[WAGES])


class Tab:
    """AppTest forgets the open tab and fold at each run."""

    def __init__(self, app, name):
        self.app, self.name = app, name
        self.run()

    def run(self):
        self.app.session_state["shop/tab"] = self.name
        self.app.session_state["breaks/fold"] = True
        assert not self.app.run().exception

    def type(self, label, typed):
        box(self.app, label).set_value(typed)
        self.run()

    def edit(self, table, cells):
        key = f"table/{table}/{self.app.session_state[f'table/{table}'].edition}"
        states = self.app._tree.get_widget_states()
        grid = next(each for each in self.app.dataframe if each.proto.id.endswith(key))
        edits = f'{{"edited_rows": {{"0": {cells}}}, "added_rows": [], "deleted_rows": []}}'
        states.widgets.add(id=grid.proto.id, string_value=edits)
        self.app.session_state["shop/tab"] = self.name
        self.app.session_state["breaks/fold"] = True
        assert not self.app._run(states).exception


def test_a_supplier_gets_its_terms_in_any_order_and_nothing_typed_is_lost(visit):
    app = visit("shop", SHOP.replace(suppliers=()))
    tab = Tab(app, "Suppliers")
    tab.type("Free delivery from", "100")
    assert "East, Free delivery from: waives a delivery fee, and there is none" in words(app)
    tab.type("Delivery fee", "8")
    tab.type("Deposit", "130")
    assert "East, Deposit with the order" in words(app)
    assert "from 0 to 100" in words(app)
    assert box(app, "Deposit").value == "130"
    tab.type("Deposit", "30")
    assert shop_in(app).suppliers == (EAST,)
    assert "East: 30% deposit, £8 for delivery under £100." in words(app)
    tab.type("Deposit", "")
    assert shop_in(app).suppliers == (EAST.replace(deposit=None),)


def test_a_last_date_before_the_first_waits_to_be_mended(visit):
    app = visit("shop", SHOP)
    tab = Tab(app, "Bills")
    app.date_input[0].set_value(START)
    tab.run()
    assert "Last date: is before the first date" in words(app)
    assert (app.date_input[0].value, shop_in(app).bills) == (START, (WAGES,))
    app.date_input[0].set_value(START + 3 * WEEK)
    tab.run()
    assert shop_in(app).bills == (WAGES.replace(last=START + 3 * WEEK),)


@pytest.mark.parametrize(
    ("name", "table", "cells", "expected"),
    [
        ("Suppliers", "suppliers", '{"minimum": "40"}', {"suppliers": [EAST.replace(minimum=40)]}),
        ("Bills", "bills", '{"amount": "60"}', {"bills": [WAGES.replace(amount=60)]}),
        ("Products", "products", '{"price": "7"}', {"products": [MUG.replace(price=7)]}),
    ],
)
def test_a_table_keeps_the_terms_that_it_does_not_show(visit, name, table, cells, expected):
    app = visit("shop", SHOP)
    Tab(app, name).edit(table, cells)
    assert shop_in(app) == SHOP.replace(**expected)


def test_a_break_that_raises_the_cost_is_refused(visit):
    app = visit("shop", SHOP)
    tab = Tab(app, "Products")
    tab.type("1: each costs", "2,50")
    assert "Mug, Price breaks, Row 1, Cost to you: 2.5 must be below 2; lower" in words(app)
    tab.type("1: each costs", "1,50")
    assert shop_in(app).products[0].unit_cost(24) == 1.5
    tab.type("2: from", "48")
    tab.type("2: each costs", "1.40")
    tab.type("1: from", "")
    tab.type("1: each costs", "")
    assert shop_in(app).products == (MUG.replace(breaks=[{"from": 48, "cost": 1.4}]),)


def test_late_takings_and_interest_are_typed_in_per_cent_and_can_be_emptied(visit):
    app = visit("shop", SHOP)
    tab = Tab(app, "Bank and calendar")
    tab.type("Takings that arrive late", "40")
    tab.type("Overdraft interest", "19,9")
    assert (shop_in(app).late_share, shop_in(app).overdraft_interest) == (0.4, 0.199)
    tab.type("Takings that arrive late", "")
    assert shop_in(app).late_share == 0


def test_a_scenarios_terms_are_its_own(visit):
    app = visit("compare", with_scenario(SHOP, SHOP, "Dearer"))
    app.session_state["compare/part"] = "Suppliers"
    box(app.run(), "Deposit").set_value("50")
    app.session_state["compare/part"] = "Suppliers"
    shop = shop_in(app.run())
    assert (shop.suppliers, shop.scenarios[0].suppliers) == ((EAST,), (EAST.replace(deposit=0.5),))


def test_this_week_says_once_whose_round_is_next(visit):
    van = Supplier(name="East", order_every=2, next_order=START + WEEK)
    app = visit("this_week", SHOP.replace(suppliers=[van]))
    assert words(app).count("Next to take orders: East") == 1
