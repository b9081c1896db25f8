"""The whole-shop SAA: its choice against brute force, and what must not move it."""

import numpy as np
import pytest
from scipy import stats

from benchmarks.planner.shops_with_terms import shop_with_terms
from benchmarks.planner.steadiness import moved
from core import Demand, Supplier, frontier, recommend
from core.advice import target_for
from core.solvers import Planner
from core.solvers.planner.rule.dials import RULES_CHOICE
from tests.cases import item, shop

CASH, RENT = 400, 460
GOODS = {"Buns": (5, 40, 16), "Rolls": (3, 50, 20)}
"""The price, and the demand's mean and standard deviation. Each costs 2, and spoils."""
WEEKS_MARGIN = 3 * 40 + 1 * 50
UNITS = np.arange(200)

ONE_WEEK = shop(
    *(
        item(name, price=price, spoils=True).replace(demand=[Demand(mean=mean, sd=sd)])
        for name, (price, mean, sd) in GOODS.items()
    ),
    cash=CASH,
    overhead=RENT,
    trade="steady",
    footfall=0,
)
CHANCES = np.outer(
    *(stats.nbinom(mean**2 / (sd**2 - mean), mean / sd**2).pmf(UNITS) for _, mean, sd in GOODS.values())
)


def worth(buns, rolls):
    """Earnings in weeks of margin, and 20 weeks for lasting, summed over every outcome."""
    earned = 5 * np.minimum(UNITS, buns)[:, None] + 3 * np.minimum(UNITS, rolls) - 2 * (buns + rolls)
    return (CHANCES * (earned / WEEKS_MARGIN + 20 * (CASH + earned >= RENT))).sum()


@pytest.mark.parametrize("solver", ["cpsat", "scip"])
def test_the_saa_comes_near_brute_force_where_its_start_is_far_off(solver):
    best = max(worth(buns, rolls) for buns in range(10, 50) for rolls in range(10, 50))
    advice = recommend(ONE_WEEK, solver=solver)
    assert advice.source == "saa"
    assert worth(*advice.orders) > best - 0.2
    planner = Planner(ONE_WEEK, solver=solver)
    start = planner.by_the_rule(planner._rounds()._start()[0].dials)
    assert worth(*start.plan.orders) < best - 0.4


def test_each_product_gets_a_fullness_of_its_own():
    assert len(set(recommend(shop_with_terms(1003, weeks=8)).rule.dials.fullness)) > 2


def test_a_suppliers_small_order_is_settled_by_its_own_column_and_not_by_a_step_in_fullness():
    mill = Supplier(name="Mill", minimum=150)
    goods = [item(name, supplier="Mill", stock=12).replace(demand=[20] * 6) for name in "AB"]
    whole = shop(*goods, item("C").replace(demand=[30] * 6), cash=200, overhead=190, suppliers=[mill])
    *from_the_mill, other = recommend(whole).rule.dials.short_orders
    assert RULES_CHOICE not in from_the_mill
    assert other == RULES_CHOICE


def test_the_order_of_the_list_and_a_product_that_never_sells_change_nothing():
    whole = shop_with_terms(1002, weeks=8)
    unsold = item("A gift", demand=[0] * 8, lead_time=6, stock=4, supplier="Supplier 0")
    assert recommend(whole).spend > 0
    assert moved(whole, whole.replace(products=whole.products[::-1])) == 0
    assert moved(whole, whole.replace(products=[unsold, *whole.products])) == 0


def test_each_point_of_the_curve_is_reached_by_its_share_served():
    for point in frontier(ONE_WEEK).curve[1:]:
        assert (
            recommend(ONE_WEEK.replace(served=target_for(point.share_served)), max_sacrifice=1).plain()
            == point
        )


def test_a_share_served_between_two_points_is_met_closely_and_the_guard_holds():
    leaner, fuller = frontier(ONE_WEEK).curve[-4:-2]
    target = (leaner.share_served + fuller.share_served) / 2
    advice = recommend(ONE_WEEK.replace(served=target), max_sacrifice=1)
    assert target <= advice.share_served < fuller.share_served
    assert advice.survival > fuller.survival
    guarded = recommend(ONE_WEEK.replace(served=target), max_sacrifice=0.01)
    assert (guarded.situation, guarded.target_met, guarded.measure) == ("guarded", False, "share_served")
    assert guarded.sacrifice <= 0.01
