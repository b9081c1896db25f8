import json
from dataclasses import replace
from datetime import date

import pytest

from core import Bill, Frontier, Outcome
from core.advice import CashCurve, Settings, advise, curve_for
from core.editing import coffee_shop, grocer
from core.planning import asked_by, problem_of
from core.report.analysis import NEVER_OUT, TradeOff, safest_finding
from core.report.analysis.curve_findings import profit_finding, survival_finding
from core.report.analysis.service_measures import SERVED
from core.report.answer import answer_to
from tests.ui.reading import words
from ui.charts import trade_off as charts
from ui.charts.naming import sides_for

TODAY = date(2027, 3, 1)
SHOPS = {
    "coffee, real": coffee_shop(TODAY),
    "coffee, steady": coffee_shop(TODAY).replace(trade="steady"),
    "grocer, real": grocer(TODAY),
    "grocer, steady": grocer(TODAY).replace(trade="steady"),
}


def trade_off_of(shop):
    settings = Settings(max_sacrifice=shop.max_sacrifice)
    return TradeOff(answer_to(asked_by(shop), settings), curve_for(problem_of(shop), settings))


def point(service, survival, paths=0):
    basis = "simulated" if paths else "exact"
    return Outcome(
        order=1, service=service, share_served=0.5 + service / 2, survival=survival, basis=basis, paths=paths
    )


@pytest.mark.parametrize("shop", SHOPS.values(), ids=SHOPS)
def test_every_click_gives_the_point_that_was_clicked(shop):
    shop = shop.replace(weeks=5, max_sacrifice=0.01)  # quick, and with some points under the guard
    trade_off = trade_off_of(shop)
    assert trade_off.advised in trade_off.points
    for clicked in trade_off.points:
        aim = trade_off.aim_at(clicked)
        given = advise(
            problem_of(shop.replace(service=aim.service)), Settings(max_sacrifice=aim.max_sacrifice)
        )
        near = 0.03 if given.planned else 1e-4  # the SAA may move a planned point's first order
        assert (given.survival, given.service) == pytest.approx((clicked.survival, clicked.service), abs=near)
        assert given.planned or given.order == clicked.order
        assert (aim.max_sacrifice > shop.max_sacrifice) == (clicked.survival < trade_off.guard)


def test_the_chart_names_the_baseline_the_guard_and_the_advice():
    drawn = charts.survival(trade_off_of(SHOPS["grocer, real"]), SERVED)
    spec = json.dumps(drawn.chart.to_dict())
    for part in ("Archibald's baseline", "Your safety limit", "Advised", "survival_high"):
        assert part in spec
    assert all("data" in layer for layer in json.loads(spec)["layer"]), "a layer with no data draws nothing"
    assert all(row["survival_low"] < row["survival"] < row["survival_high"] for row in drawn.rows)


@pytest.mark.parametrize(
    ("points", "title"),
    [
        (
            [point(0.2, 0.9), point(0.5, 0.895), point(0.7, 0.8)],
            "Raising the share of demand served from 75% to 85% cuts the chance that the cash lasts from 90% to 80%",
        ),
        (
            [point(0.2, 0.8), point(0.7, 0.9)],
            "Raising the share of demand served from 60% to 85% lifts the chance that the cash lasts from 80% to 90%",
        ),
        (  # on 400 paths, 80% is known to within 4 points
            [point(0.2, 0.82, 400), point(0.7, 0.8, 400)],
            "Raising the share of demand served from 60% to 85% makes no clear difference "
            "to the chance that the cash lasts",
        ),
        (
            [point(0.2, 0.999), point(0.7, 0.98)],
            "Raising the share of demand served from 60% to 85% cuts the chance that the cash lasts a little, "
            "and it stays over 97%",
        ),
        (
            [point(0.1, 0.7), point(0.4, 0.9), point(0.6, 0.895), point(0.9, 0.8)],
            "The cash is safest with 70% to 80% of demand served: the leanest shelves and the fullest are both riskier",
        ),
    ],
)
def test_the_title_is_true_of_the_points(points, title):
    assert survival_finding(points, "real", SERVED) == title


def test_the_title_follows_the_measure():
    assert survival_finding([point(0.5, 0.9), point(0.7, 0.8)], "real", NEVER_OUT).startswith(
        "Raising the chance of never selling out from 50% to 70% cuts"
    )


def test_scenarios_within_the_noise_are_called_alike():
    def curve(survival):
        top = point(0.5, survival, 400)
        return Frontier((top,), top, 1)

    assert safest_finding({"A": curve(0.8), "B": curve(0.82)}) == (
        "At their safest, whatever their targets, B and A do not clearly differ in survival"
    )
    assert safest_finding({"A": curve(0.8), "B": curve(0.9)}) == (
        "At their safest, whatever their targets, the highest survival is with B"
    )


@pytest.mark.parametrize(
    ("profits", "title"),
    [
        ([100, 200, 150], "Profit is highest, at about £200, with 75% of demand served"),
        ([-300, -100, -200], "The loss is smallest, at about £100, with 75% of demand served"),
        (
            [100, 200, 195],
            "Profit is highest, at about £200, with 75% to 85% of demand served",
        ),
        (
            [192, 200, 195],
            "The share of demand served makes no clear difference to profit, which is up to about £200",
        ),
    ],
)
def test_profits_within_the_noise_are_called_alike(profits, title):
    points = [
        replace(point(service, 0.9), profit=profit, profit_noise=10)
        for service, profit in zip((0.2, 0.5, 0.7), profits, strict=True)
    ]
    assert profit_finding(points, "£", SERVED) == title


def test_no_dot_is_as_full_and_notably_safer_than_the_advice_for_a_target_out_of_reach():
    trade_off = trade_off_of(SHOPS["coffee, steady"].replace(cash=250, service=0.9))
    advice = trade_off.answer.advice
    assert advice.situation == "unreachable"
    as_full = [dot for dot in trade_off.curve.points if dot.service >= advice.service]
    assert max(dot.survival for dot in as_full) <= advice.survival + 0.01


def test_a_fuller_point_that_states_more_profit_than_auto_is_explained():
    trade_off = trade_off_of(SHOPS["coffee, real"].replace(weeks=5))
    auto = trade_off.advised

    def note(more):
        fuller = replace(auto, service=auto.service + 0.05, profit=auto.profit + more)
        return " ".join(replace(trade_off, curve=Frontier((auto, fuller), auto, 1)).workings)

    assert "A fuller shelf" not in note(-1)
    assert "also counts 3% of the stock's cost a week for holding it" in note(1)


def test_each_other_amount_of_cash_has_its_own_baseline_and_the_title_compares_them():
    trade_off = trade_off_of(SHOPS["coffee, real"].replace(weeks=5))
    other = Frontier((point(0.5, 0.3),), point(0.123, 0.3031), 1)
    drawn = charts.survival(replace(trade_off, family=(CashCurve(0.8, -100, 400, other),)), SERVED)
    assert "0.3031" in json.dumps(drawn.chart.to_dict())
    baselines = [row for row in drawn.rows if row["curve"] == "£100 less cash: Archibald's baseline"]
    assert [row["survival"] for row in baselines] == [0.3031]
    assert drawn.title.endswith("against 30% with £100 less cash")


def test_the_advice_stands_in_for_the_point_that_it_is_near():
    trade_off = trade_off_of(SHOPS["coffee, real"].replace(weeks=5))
    advised = trade_off.advised
    near = replace(advised, service=advised.service + 0.004, order=advised.order + 1)
    far = replace(advised, service=advised.service + 0.1)
    around = replace(trade_off, curve=Frontier((near, far), near, 1))
    assert around.points == [advised, far]
    assert "none of the dots" not in " ".join(around.workings)
    assert around.aim_at(advised).service == "auto"


def test_beaten_settings_are_drawn_and_cannot_be_followed():
    trade_off = trade_off_of(SHOPS["coffee, real"].replace(weeks=5))
    bare = point(0.0123, 0.3)
    with_beaten = replace(trade_off, curve=replace(trade_off.curve, beaten=(bare,)))
    drawn = charts.survival(with_beaten, SERVED)
    assert "0.0123" in json.dumps(drawn.chart.to_dict())
    assert [row["survival"] for row in drawn.rows if row["curve"] == "Beaten"] == [0.3]
    assert bare not in with_beaten.points
    assert ("too bare or too full" in drawn.note, drawn.note.count(".")) == (True, 2)


def test_one_product_solved_exactly_has_no_grey_dots_and_takes_both_controls(visit):
    app = visit("trade_off", SHOPS["coffee, steady"].replace(weeks=3, cash=500))
    assert "share of demand served" in words(app)
    assert "Grey" not in words(app)
    app.button_group(key="trade-off/measure").set_value("Never sold out").run()
    assert "chance of never selling out" in words(app)
    assert "£100 less cash" not in words(app)
    app.button_group(key="trade-off/cash").set_value("±20%").run()
    assert "£100 less cash" in words(app)


def test_the_curve_allows_for_a_bill_due_before_the_order(visit):
    def finding(shop):
        return next(text.value for text in visit("trade_off", shop).markdown if "demand served" in text.value)

    shop = coffee_shop(TODAY)
    billed = shop.replace(
        cash=shop.cash + 200, bills=(*shop.bills, Bill(name="Tax", amount=200, first=shop.start))
    )
    assert finding(billed) == finding(shop) != finding(shop.replace(cash=billed.cash))


def test_settings_that_fall_to_nothing_do_not_squeeze_the_choices():
    trade_off = trade_off_of(SHOPS["coffee, real"].replace(weeks=5, cash=2000))
    curve = Frontier((point(0.5, 0.95),), point(0.4, 0.96), 1, beaten=(point(0.3, 0.05),))
    spec = charts.survival(replace(trade_off, curve=curve), SERVED).chart.to_dict()
    assert spec["layer"][-1]["encoding"]["y"]["scale"]["domain"][0] > 0.5
    assert "down to 5%" in json.dumps(spec)


def test_a_name_goes_where_there_is_no_dot():
    over_the_point = [(0.3, 0.58), (0.5, 0.58), (0.7, 0.58)]
    assert sides_for({"Advised": (0.5, 0.5)}, [])["Advised"].dy < 0
    assert sides_for({"Advised": (0.5, 0.5)}, [over_the_point])["Advised"].dy >= 0
