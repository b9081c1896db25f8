"""The planner under uncertain demand: its order, its solvers and its curve."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from core import Assortment, Demand, InputError, Supplier, frontier, recommend, simulate, what_would_it_take
from core.advice import Settings, target_for
from core.planning import Asked
from core.report.answer import answer_to
from core.solvers import mip
from tests.cases import MONDAY, PAPER, item, shop
from tests.generated import tight_shop


def uncertain(name, mean, sd, weeks=4, **terms):
    return item(name, **terms).replace(demand=[Demand(mean=mean, sd=sd)] * weeks)


def answer(whole, **settings):
    return answer_to(Asked(whole, (), MONDAY, None), Settings(**settings))


TIGHT = shop(*(uncertain(name, 20, 6) for name in "ABCD"), cash=200, overhead=220)


def test_goods_that_spoil_get_the_newsvendors_order_and_its_figures():
    demand = np.arange(200)
    chances = stats.poisson(40).pmf(demand)
    sold = [chances @ np.minimum(demand, order) for order in range(80)]
    profits = [5 * units - 2 * order for order, units in enumerate(sold)]
    buns = item("Buns", spoils=True).replace(demand=[40] * 3)

    advice = recommend(shop(buns, trade="steady"))
    order = advice.order
    assert profits[order] > 0.998 * max(profits)
    assert advice.profit == pytest.approx(3 * max(profits), rel=0.005)
    assert advice.waste == pytest.approx(3 * 2 * (order - sold[order]), rel=0.15)
    assert advice.share_served == pytest.approx(sold[order] / 40, abs=0.01)


def test_survival_and_its_bound_for_one_week_by_hand():
    # With no cash nothing can be ordered, so the shop lasts if it sells 18 of its 100.
    whole = shop(item(stock=100).replace(demand=[20]), cash=0, overhead=90, trade="steady")
    advice = recommend(whole, method="simulated")
    assert (advice.survival, advice.survival_bound) == pytest.approx(
        [stats.poisson(20).sf(17)] * 2, abs=0.005
    )


def test_huge_uncertain_demand_gets_the_normal_newsvendors_order():
    whole = shop(uncertain("Buns", 1_000_000, 50_000, spoils=True), cash=10**7, trade="steady")
    assert recommend(whole).order == pytest.approx(stats.norm(1_000_000, 50_000).ppf(3 / 5), rel=0.01)


@pytest.mark.parametrize("seed", range(4))
def test_both_solvers_reach_the_same_figures(seed):
    whole = tight_shop(seed, 4, weeks=5).replace(service="auto")
    cpsat, scip = (recommend(whole, solver=solver) for solver in ("cpsat", "scip"))
    assert [(each.saa.solver, each.saa.status) for each in (cpsat, scip)] == [
        ("cpsat", "optimal"),
        ("scip", "optimal"),
    ]
    # Orders that tie may differ.
    assert scip.survival == pytest.approx(cpsat.survival, abs=0.005)
    assert scip.profit == pytest.approx(cpsat.profit, abs=0.01 * whole.overhead[0])


@pytest.mark.parametrize(("status", "cash"), [("timeout", 1001), ("feasible", 1002)])
def test_a_solve_that_runs_out_of_time_gives_the_rules_order_and_says_so(monkeypatch, status, cash):
    maximise = mip.maximise

    def stopped_early(model, objective, *settings, **options):
        if status == "timeout":
            return mip.Ended("timeout", variables=0, constraints=0, seconds=0)
        worst_plan = maximise(model, -objective, *settings, **options)
        return replace(worst_plan, status="feasible")

    monkeypatch.setattr(mip, "maximise", stopped_early)
    got = answer(shop(item(), item("Jam", stock=4), cash=cash))  # its own cash keeps each out of the caches
    assert (got.advice.orders, got.advice.source) == ((10, 6), "rule after a time-out")
    assert got.advice.saa.status == status
    assert "did not finish in time" in " ".join(got.workings)


def test_a_solve_that_keeps_the_rules_own_setting_takes_no_credit():
    got = answer(shop(item(), item("Jam", stock=4)))
    assert (got.advice.orders, got.advice.source, got.advice.saa.order) == ((10, 6), "rule", 16)
    assert "The SAA did not choose" in " ".join(got.workings)
    assert "did not finish" not in " ".join(got.workings)


@pytest.mark.parametrize("whole", [TIGHT, tight_shop(0, 3, weeks=6)], ids=["alike", "mixed"])
def test_auto_is_a_point_of_the_curve_and_no_point_is_safer_for_a_target(whole):
    points = frontier(whole).points
    assert recommend(whole.replace(service="auto")).plain() in points
    for target in (0, 0.5, 0.8):
        advice = recommend(whole.replace(service=target), max_sacrifice=1)
        meeting = [point.survival for point in points if point.service >= target]
        assert advice.target_met == bool(meeting)
        assert advice.survival >= max(meeting, default=0) - 0.005


def test_each_point_of_the_curve_is_reached_by_its_own_target():
    whole = TIGHT.replace(cash=300, overhead=260)  # enough cash for fuller shelves, so there is a choice
    points = frontier(whole).points
    assert points[-1].service > points[0].service + 0.1
    for point in points:
        advice = recommend(whole.replace(service=target_for(point.service)), max_sacrifice=1)
        assert advice.service >= target_for(point.service)
        assert advice.survival >= point.survival - 0.005


def test_the_stated_figures_hold_on_other_paths():
    advice = recommend(TIGHT)
    again = simulate(TIGHT, advice.rule, paths=40_000, seed=5)
    assert 0.2 < advice.survival < 0.95
    assert (again.survival, again.service) == pytest.approx((advice.survival, advice.service), abs=0.015)
    assert again.profit == pytest.approx(advice.profit, abs=5)


def test_the_what_ifs_take_a_whole_shop():
    cash = what_would_it_take(TIGHT, 0.9)[0]
    assert recommend(TIGHT).survival < 0.9 <= recommend(TIGHT.replace(cash=200 + cash.amount)).survival


def test_a_shop_that_fits_is_solved_exactly_and_one_that_does_not_says_why():
    assert recommend(Assortment.around(PAPER)) == recommend(PAPER)
    with pytest.raises(InputError, match="a lead time"):
        recommend(shop(item(lead_time=1)), method="scenario")


def test_a_shop_that_can_afford_a_large_minimum_orders_just_that():
    items = [uncertain(name, 10, 4, weeks=8, supplier="Mill") for name in "AB"]
    advice = recommend(shop(*items, cash=10_000, overhead=50, suppliers=[Supplier(name="Mill", minimum=200)]))
    assert 200 <= advice.spend < 210


@pytest.mark.parametrize("gin_sells", [0, 0.01, 0.05])
def test_a_minimum_is_not_filled_with_dead_stock_even_if_the_rest_spoils(gin_sells):
    gin = item("Gin", price=40, cost=25, stock=3, supplier="Mill").replace(demand=[gin_sells] * 6)
    buns = item("Buns", spoils=True, supplier="Mill").replace(demand=[40] * 6)
    assert recommend(shop(gin, buns, suppliers=[Supplier(name="Mill", minimum=120)])).orders == (0, 60)


def test_a_shop_that_no_ordering_can_save_is_told_so_first():
    got = answer(TIGHT.replace(overhead=400))
    assert got.hopeless
    assert "no ordering" in got.notices[0].text


def test_a_costly_target_is_priced_against_auto():
    bakery = shop(uncertain("Buns", 100, 25, spoils=True), cash=10_000)
    assert "a week. On auto" in answer(bakery.replace(service=0.9)).notices[0].text
    assert not answer(bakery).notices
