import json
from dataclasses import replace
from datetime import date

import pytest

from core import Bill, Frontier, Outcome
from core.advice import Settings, advise, curve_for
from core.report import TradeOff, answer_to, profit_finding, safest_finding, survival_finding
from core.shop import asked_by, coffee_shop, grocer, problem_of
from ui.charts import curves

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
    return Outcome(order=1, service=service, survival=survival, basis=basis, paths=paths)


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
        assert (given.order, given.survival, given.service) == pytest.approx(
            (clicked.order, clicked.survival, clicked.service), abs=1e-4
        )
        assert (aim.max_sacrifice > shop.max_sacrifice) == (clicked.survival < trade_off.guard)


def test_the_chart_names_the_baseline_the_guard_and_the_advice():
    drawn = curves.survival(trade_off_of(SHOPS["grocer, real"]), {})
    spec = json.dumps(drawn.chart.to_dict())
    for part in ("Archibald's baseline", "Your safety limit", "Advised", "survival_high"):
        assert part in spec
    assert all(row["survival_low"] < row["survival"] < row["survival_high"] for row in drawn.rows)


@pytest.mark.parametrize(
    ("points", "title"),
    [
        (
            [point(0.2, 0.9), point(0.5, 0.895), point(0.7, 0.8)],
            "Raising service from 50% to 70% cuts the chance that the cash lasts from 90% to 80%",
        ),
        (
            [point(0.2, 0.8), point(0.7, 0.9)],
            "Raising service from 20% to 70% lifts the chance that the cash lasts from 80% to 90%",
        ),
        (  # on 400 paths, 80% is known to within 4 points
            [point(0.2, 0.82, 400), point(0.7, 0.8, 400)],
            "Raising service from 20% to 70% makes no clear difference to the chance that the cash lasts",
        ),
        (
            [point(0.2, 0.999), point(0.7, 0.98)],
            "Raising service from 20% to 70% cuts the chance that the cash lasts a little, and it stays over 97%",
        ),
    ],
)
def test_the_title_is_true_of_the_points(points, title):
    assert survival_finding(points, "real") == title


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
        ([100, 200, 150], "Profit is highest, at about £200, with a service of 50%"),
        (
            [100, 200, 195],
            "Profit is highest, at about £200, with a service of 50%, and not clearly lower from 50% to 70%",
        ),
        ([192, 200, 195], "Service makes no clear difference to profit, which is up to about £200"),
    ],
)
def test_profits_within_the_noise_are_called_alike(profits, title):
    points = [
        replace(point(service, 0.9), profit=profit, profit_noise=10)
        for service, profit in zip((0.2, 0.5, 0.7), profits, strict=True)
    ]
    assert profit_finding(points, "£") == title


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
        return curves.profit(replace(trade_off, curve=Frontier((auto, fuller), auto, 1)), {}).note.strip()

    assert note(-1) == "After costs and bills."
    assert note(1) == (
        "After costs and bills. A fuller shelf shows more profit than auto, which keeps to the safest ways of "
        "ordering and also counts 3% of the stock's cost a week for holding it, which the profit here leaves out."
    )


def test_each_overlaid_amount_of_cash_has_its_own_baseline():
    trade_off = trade_off_of(SHOPS["coffee, real"].replace(weeks=5))
    other = Frontier((point(0.5, 0.7),), point(0.123, 0.7531), 1)
    drawn = curves.survival(trade_off, {"Cash £1": other})
    assert "0.7531" in json.dumps(drawn.chart.to_dict())
    assert [row["survival"] for row in drawn.rows if row["curve"] == "Cash £1: Archibald's baseline"] == [
        0.7531
    ]


def test_the_curve_allows_for_a_bill_due_before_the_order(visit):
    def finding(shop):
        return next(text.value for text in visit("trade_off", shop).markdown if "Raising" in text.value)

    shop = coffee_shop(TODAY)
    billed = shop.replace(
        cash=shop.cash + 200, bills=(*shop.bills, Bill(name="Tax", amount=200, first=shop.start))
    )
    assert finding(billed) == finding(shop) != finding(shop.replace(cash=billed.cash))
