from datetime import date
from itertools import pairwise

import pytest

from core.advice import sweep
from core.editing import EXAMPLES, coffee_shop, grocer
from core.planning import Shift, problem_of, shifted, with_scenario
from tests.ui.reading import box, button, shop_in, words
from ui.charts import analysis


def table_in(app):
    return app.dataframe[-1].value.set_index("")


@pytest.mark.parametrize("make", EXAMPLES.values())
def test_the_switch_changes_the_answers_and_not_the_shop(visit, make):
    shop = make(date.today()).replace(weeks=3)
    shop = with_scenario(shop, shop.replace(trade="steady"), "As the paper")
    app = visit("compare", shop)
    assert list(table_in(app).loc["Kind of trade"]) == ["real", "steady"]
    for trade in ("real", "steady"):
        app.radio[0].set_value(trade).run()
        assert list(table_in(app).loc["Kind of trade"]) == [trade, trade]
        assert table_in(app).loc["Profit, difference", "As the paper"] == "none"
        assert f"assumes {trade} trade" in words(app)
    assert shop_in(app) == shop


def test_all_of_a_scenarios_products_change_at_once(visit):
    shop = coffee_shop(date.today()).replace(weeks=2)
    app = visit("compare", with_scenario(shop, shop, "Slump"))
    for label, typed in (("Sales", "-25"), ("Weeks to arrive", "1")):
        app.session_state["compare/part"] = "All products"
        app.run()
        box(app, label).set_value(typed)
    app.session_state["compare/part"] = "All products"
    button(app, "Change them").click().run()
    [beans] = shop_in(app).scenarios[0].products
    assert (beans.demand, beans.sd, beans.lead_time) == (24, 9, 1)
    assert shop_in(app).products == shop.products


def test_a_shift_reaches_one_supplier_or_the_whole_shop():
    shop = grocer(date.today()).replace(other_trade={"takings": 100, "margin": 0.5})
    dairy = shifted(shop, Shift(cost=10, supplier="dairy"))
    assert [product.cost for product in dairy.products[3:5]] == [2.09, 1.9]
    assert dairy.other_trade == shop.other_trade
    dearer = shifted(shop, Shift(price=25)).other_trade
    assert (dearer.takings, dearer.margin) == (125, 0.6)


def test_the_baseline_of_the_grocers_sweep_does_not_jump_about():
    trials = sweep(problem_of(grocer(date(2027, 3, 1)).replace(weeks=4)), "cash", [200, 400, 600, 800])
    drawn = analysis.swept(trials, "£")
    baselines = [row["baseline_survival"] for row in drawn["survival"].rows]
    assert all(less < more for less, more in pairwise(baselines))
    # Its order and service are one pick among rules that tie for survival.
    assert [measure for measure, each in drawn.items() if "strokeDash" in str(each.chart.to_dict())] == [
        "survival"
    ]
