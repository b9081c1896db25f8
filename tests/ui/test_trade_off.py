import json
import re
from dataclasses import replace
from datetime import date

import pytest

from core import Bill, Frontier, Outcome
from core.advice import CashCurve, Settings, advise, curve_for
from core.editing import coffee_shop, grocer, with_pick
from core.planning import asked_by, problem_of
from core.report.analysis import NEVER_OUT, SERVED, TradeOff, cost_of_being_short, safest_finding
from core.report.analysis.curve_findings import free_stretch_finding, price_of_service
from core.report.answer import answer_to
from tests.ui.reading import box, button, shop_in, words
from ui.charts import curves
from ui.charts import trade_off as charts
from ui.charts.naming import along_a_rule, sides_for

TODAY = date(2027, 3, 1)
SHOPS = {
    "coffee, real": coffee_shop(TODAY),
    "coffee, steady": coffee_shop(TODAY).replace(trade="steady"),
    "grocer, real": grocer(TODAY),
    "grocer, steady": grocer(TODAY).replace(trade="steady"),
}
MISSING_ITS_TARGET = {"trade": "steady", "weeks": 5, "cash": 400, "service": 0.9, "max_sacrifice": 0.002}


def trade_off_of(shop, measure=SERVED):
    settings = Settings(max_sacrifice=shop.max_sacrifice)
    return TradeOff(answer_to(asked_by(shop), settings), curve_for(problem_of(shop), settings), measure)


def curve_of(*points, **more):
    return Frontier(points, points[0], 1, curve=points, **more)


def point(service, survival, paths=0):
    basis = "simulated" if paths else "exact"
    return Outcome(
        order=1, service=service, share_served=0.5 + service / 2, survival=survival, basis=basis, paths=paths
    )


@pytest.mark.parametrize("measure", [SERVED, NEVER_OUT], ids=lambda measure: measure.field)
@pytest.mark.parametrize("shop", SHOPS.values(), ids=SHOPS)
def test_every_choice_gives_the_point_that_was_chosen(shop, measure):
    shop = shop.replace(weeks=5, max_sacrifice=0.01)  # quick, and with some points under the limit
    trade_off = trade_off_of(shop, measure)
    assert trade_off.advised in trade_off.choices
    assert len(set(map(trade_off.in_brief, trade_off.choices))) == len(trade_off.table)
    for chosen in trade_off.choices:
        picked = with_pick(shop, trade_off.aim_at(chosen))
        given = advise(problem_of(picked), Settings(max_sacrifice=picked.max_sacrifice))
        assert (given.survival, given.service) == pytest.approx((chosen.survival, chosen.service), abs=1e-4)
        assert (given.order, given.target_met) == (chosen.order, True)
        assert (picked.max_sacrifice > shop.max_sacrifice) == (chosen.survival < trade_off.guard)


def test_the_chart_names_its_landmarks_and_draws_nothing_that_is_beaten():
    trade_off = trade_off_of(SHOPS["coffee, real"].replace(weeks=5))
    curve = curve_of(
        point(0.4, 0.99), point(0.8, 0.3), beaten=(point(0.0123, 0.2),), as_usual=point(0.6, 0.25)
    )
    trade_off = replace(trade_off, curve=curve)
    spec = json.dumps(charts.curve(trade_off).chart.to_dict())
    for name in ("Archibald's baseline", "Your safety limit", "Advised", "As usual"):
        assert f'"text": "{name}"' in spec
    assert "0.0123" not in spec
    assert all("data" in layer for layer in json.loads(spec)["layer"]), "a layer with no data draws nothing"
    assert curve.as_usual not in trade_off.choices


@pytest.mark.parametrize(
    ("points", "title"),
    [
        (  # from 75% to 85% served, 30 points go
            [point(0.2, 0.9), point(0.5, 0.895), point(0.7, 0.595)],
            "Past 75% of demand served, each 1% more takes about 3% off the chance that the cash lasts, on average",
        ),
        (  # from 60% to 85%, 5 points
            [point(0.2, 0.9), point(0.7, 0.85)],
            "Past 60% of demand served, each 10% more takes about 2% off the chance that the cash lasts, on average",
        ),
        (  # there is not 1% to gain
            [point(0.98, 0.9), point(0.988, 0.5)],
            "Past 99% of demand served, fuller shelves cut the chance that the cash lasts from 90% to 50%",
        ),
        (  # on 400 paths, 80% is known to within 4 points
            [point(0.2, 0.82, 400), point(0.7, 0.8, 400)],
            "Fuller shelves cost no safety, even with 85% of demand served",
        ),
        (
            [point(0.2, 0.999), point(0.7, 0.98)],
            "Past 60% of demand served, fuller shelves cost a little safety, "
            "and the chance that the cash lasts stays over 97%",
        ),
        ([point(0.2, 0.9)], "One way of ordering is best, with 60% of demand served"),
    ],
)
def test_the_title_is_true_of_the_points(points, title):
    assert price_of_service(points, "real", SERVED) == title


def test_the_title_follows_the_measure():
    assert price_of_service([point(0.5, 0.9), point(0.7, 0.5)], "real", NEVER_OUT).startswith(
        "Past a 50% chance of never selling out, each 1% more takes about 2% off"
    )


def test_scenarios_within_the_noise_are_called_alike():
    def curve(survival):
        top = point(0.5, survival, 400)
        return curve_of(top)

    assert safest_finding({"A": curve(0.8), "B": curve(0.82)}) == (
        "At their safest, whatever their targets, B and A do not clearly differ in survival"
    )
    assert safest_finding({"A": curve(0.8), "B": curve(0.9)}) == (
        "At their safest, whatever their targets, the highest survival is with B"
    )


def test_scenarios_curves_are_ranked_and_drawn_by_the_share_served():
    lean, full = point(0.2, 0.9), point(0.7, 0.6)
    curve = replace(curve_of(lean, full), points=(point(0.0123, 0.9),))
    spec = json.dumps(curves.overlaid({"A": curve, "B": curve}).chart.to_dict())
    assert ('"field": "share_served"' in spec, '"field": "service"' in spec, "0.0123" in spec) == (
        True,
        False,
        False,
    )


@pytest.mark.parametrize(
    ("profits", "ending"),
    [
        ([100, 200, 150], "but the fullest earn about £50 less than the best, at 75%"),
        ([100, 200, 195], "and earn about £95 more than the leanest, before any cost of holding the stock"),
        ([192, 200, 195], "and make no clear difference to profit"),
    ],
)
def test_where_fuller_shelves_cost_no_safety_their_profit_is_told_and_drawn(profits, ending):
    points = [
        replace(point(service, 0.9), profit=profit, profit_noise=10)
        for service, profit in zip((0.2, 0.5, 0.7), profits, strict=True)
    ]
    title = f"From 60% to 85% of demand served, fuller shelves cost no safety, {ending}"
    assert free_stretch_finding(points, "£", SERVED) == title
    drawn = charts.curve(
        replace(trade_off_of(SHOPS["coffee, real"].replace(weeks=5)), curve=curve_of(*points))
    )
    assert (drawn.title, drawn.chart.to_dict()["layer"][-1]["encoding"]["y"]["field"]) == (title, "profit")


def test_the_cash_that_is_said_to_end_the_shortage_does():
    def said(shop):
        return cost_of_being_short(problem_of(shop), Settings(), "£")

    shop = SHOPS["coffee, real"].replace(weeks=5, cash=150)
    more = float(re.search(r"About £([\d,]+) more", said(shop))[1].replace(",", ""))
    assert said(shop.replace(cash=shop.cash + more + 1)).startswith("You are not short of cash")


def test_no_dot_is_as_full_and_notably_safer_than_the_advice_for_a_target_out_of_reach():
    trade_off = trade_off_of(SHOPS["coffee, steady"].replace(cash=250, service=0.9))
    advice = trade_off.answer.advice
    assert advice.situation == "unreachable"
    as_full = [dot for dot in trade_off.curve.points if dot.service >= advice.service]
    assert max(dot.survival for dot in as_full) <= advice.survival + 0.01


def test_each_other_amount_of_cash_has_its_own_baseline_and_the_title_compares_them():
    trade_off = trade_off_of(SHOPS["coffee, real"].replace(weeks=5))
    other = curve_of(point(0.123, 0.3031), point(0.5, 0.3))
    drawn = charts.curve(replace(trade_off, family=(CashCurve(0.8, -100, 400, other),)))
    assert "0.3031" in json.dumps(drawn.chart.to_dict())
    baselines = [row for row in drawn.rows if row["curve"] == "£100 less cash: Archibald's baseline"]
    assert [row["survival"] for row in baselines] == [0.3031]
    assert drawn.title.endswith("against 30% with £100 less cash")


def _type(app, label, typed):
    box(app, label).set_value(typed).run()


WAYS_BACK = {
    "the button": lambda app: button(app, "Go back to 90% of never selling out").click().run(),
    "undo": lambda app: button(app, "Undo").click().run(),
    "typing it": lambda app: _type(
        app.button_group(key="trade-off/measure").set_value("Never sold out").run(),
        "Never-sold-out target",
        "90",
    ),
}


@pytest.mark.parametrize("go_back", WAYS_BACK.values(), ids=WAYS_BACK)
def test_a_missed_target_is_missed_again_after_going_back(visit, go_back):
    shop = coffee_shop(date.today()).replace(**MISSING_ITS_TARGET)
    app = visit("trade_off", shop)
    app.run()
    assert "does not meet the target" in words(app)
    app.selectbox[0].set_value(app.selectbox[0].options[-1]).run()
    picked = shop_in(app)
    assert "under your safety limit" in words(app)
    assert (picked.service, picked.served > 0.9) == ("auto", True)
    loosened = Settings(max_sacrifice=picked.max_sacrifice)
    assert advise(problem_of(shop), loosened).target_met, (
        "the case no longer shows what a loosened limit would do"
    )
    go_back(app)
    assert shop_in(app) == shop
    assert "does not meet the target" in words(app)


def test_the_auto_point_and_a_notices_button_put_the_limit_back(visit):
    shop = coffee_shop(date.today()).replace(weeks=5, cash=400, max_sacrifice=0.01)
    app = visit("trade_off", shop)
    auto, riskiest = app.selectbox[0].value, app.selectbox[0].options[-1]
    app.selectbox[0].set_value(riskiest).run()
    app.selectbox[0].set_value(auto).run()
    assert shop_in(app) == shop
    app.selectbox[0].set_value(riskiest).run()
    app.switch_page("pages/this_week.py").run()
    next(each for each in app.button if each.label.startswith(("Aim for", "Switch to auto"))).click().run()
    after = shop_in(app)
    assert (after.max_sacrifice, after.before_pick, after.service) == (shop.max_sacrifice, None, "auto")


def test_one_product_solved_exactly_takes_both_controls(visit):
    app = visit("trade_off", SHOPS["coffee, steady"].replace(weeks=3, cash=500))
    assert app.table[0].value.columns[0] == "Demand served"
    app.button_group(key="trade-off/measure").set_value("Never sold out").run()
    assert app.table[0].value.columns[0] == "Never sold out"
    assert "£100 less cash" not in words(app)
    app.button_group(key="trade-off/cash").set_value("±20%").run()
    assert "£100 less cash" in words(app)


def test_the_curve_allows_for_a_bill_due_before_the_order(visit):
    def finding(shop):
        return visit("trade_off", shop).selectbox[0].options

    shop = coffee_shop(TODAY)
    billed = shop.replace(
        cash=shop.cash + 200, bills=(*shop.bills, Bill(name="Tax", amount=200, first=shop.start))
    )
    assert finding(billed) == finding(shop) != finding(shop.replace(cash=billed.cash))


def test_a_limits_name_goes_to_the_end_that_the_curve_is_not_at():
    assert along_a_rule("Limit", 0.8, [[(0, 0.9), (0.2, 0.8), (1, 0)]])[0].align == "right"
    assert along_a_rule("Limit", 0.1, [[(0, 0.9), (0.8, 0.8), (1, 0)]])[0].align == "left"


def test_a_name_goes_where_there_is_no_dot():
    over_the_point = [(0.3, 0.58), (0.5, 0.58), (0.7, 0.58)]
    assert sides_for({"Advised": (0.5, 0.5)}, [])["Advised"].dy < 0
    assert sides_for({"Advised": (0.5, 0.5)}, [over_the_point])["Advised"].dy >= 0
