"""The rule sees a bill coming, and cuts what would still be tied up by then."""

from itertools import pairwise

import pytest

from benchmarks.planner.against_plain_rule import advised_figures, plain_figures
from core import Assortment, Demand, Supplier, frontier, recommend
from tests.cases import item, shop

RENT_WEEK = 3


def quarter_day(products=24):
    """A long tail from suppliers 2 to 4 weeks away, and a rent that takes nearly all the cash."""
    items = []
    for rank in range(products):
        mean, lead = round(40 / (rank + 1) ** 1.3, 2), 2 + rank % 3
        figures = {"price": 8 + rank % 4, "cost": 5, "lead_time": lead, "stock": round(mean * (lead + 0.5))}
        items.append({"name": f"P{rank}", "demand": [mean] * 8, **figures})
    margin = sum((each["price"] - each["cost"]) * each["demand"][0] for each in items)
    overhead = [round(margin * (0.6 + 4.5 * (week == RENT_WEEK))) for week in range(8)]
    return Assortment.of(cash=round(2.6 * margin), overhead=overhead, service="auto", products=items)


def test_goods_that_would_arrive_after_the_rent_wait_and_those_that_pay_for_it_do_not():
    # Three weeks bring 3 * (30 + 50) = 240 to the 40 in hand, and the rent is 275. That spares 5: two far units.
    near = item("Near", demand=[10] * 3)
    far = item("Far", demand=[10] * 3, lead_time=3, stock=30)
    advice = recommend(shop(near, far, cash=40, overhead=(0, 0, 275)))
    assert (advice.survival, advice.orders[0], advice.saving_for) == (1, 10, 2)
    assert advice.orders[1] <= 2
    assert advice.held_back[1] == 10 - advice.orders[1]


def test_goods_on_credit_are_cut_only_if_they_are_paid_for_by_the_rent():
    def far(name):
        return item(name, demand=[10] * 3, lead_time=3, stock=30, supplier=name)

    suppliers = [Supplier(name="Soon", credit_weeks=2), Supplier(name="Late", credit_weeks=3)]
    advice = recommend(shop(far("Soon"), far("Late"), cash=0, overhead=(0, 0, 300), suppliers=suppliers))
    assert (advice.survival, advice.orders) == (1, (0, 10))


def test_a_shop_with_cash_to_spare_holds_nothing_back():
    advice = recommend(quarter_day().replace(cash=100_000))
    assert (advice.saving_for, sum(advice.held_back)) == (None, 0)


def test_a_shortage_today_thins_every_product_and_drops_none():
    alike = [
        item(name, price=price).replace(demand=[Demand(mean=40, sd=12)] * 4)
        for name, price in (("Thin", 4.5), ("Fat", 5.5))
    ]
    thin, fat = recommend(shop(*alike, cash=130)).orders
    assert 2 * (thin + fat) == 130
    assert 22 <= thin < fat


def test_the_advice_lasts_as_long_as_the_plain_rule_and_says_what_it_saves_for():
    whole = quarter_day()
    advice = recommend(whole)
    advised, plain = advised_figures(whole, advice.rule, 1500), plain_figures(whole, 1500)
    assert 0.5 < plain.survival < advised.survival + 0.015
    assert advice.saving_for == RENT_WEEK


def test_the_curve_falls_from_the_baseline_to_shelves_as_full_as_usual():
    curve = frontier(quarter_day())
    assert len(curve.curve) >= 8
    assert curve.curve[0] == curve.baseline
    assert curve.curve[-1].share_served >= curve.as_usual.share_served
    for leaner, fuller in pairwise(curve.curve):
        assert fuller.share_served > leaner.share_served
        assert fuller.survival <= leaner.survival + 0.005
        assert leaner.survival < 0.5 or fuller.survival > leaner.survival - 0.3
    assert curve.baseline.survival >= max(point.survival for point in curve.points + curve.beaten) - 0.005
    for beaten in curve.beaten:
        assert any(
            each.service >= beaten.service and each.survival >= beaten.survival - 0.005
            for each in curve.points
        )


@pytest.mark.parametrize("cash", [0, -50])
def test_no_cash_means_no_order_and_no_week_to_blame(cash):
    advice = recommend(shop(item(stock=30), item("Jam"), cash=cash))
    assert (advice.orders, advice.saving_for) == ((0, 0), None)
