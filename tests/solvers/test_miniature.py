import numpy as np
import pytest
from scipy import stats

from core import Assortment, Demand, InputError, recommend
from core.advice import Settings, ordering_instead
from core.forecast import Paths
from core.planning import problem_of
from core.solvers import Dials, Planner
from core.solvers.planner.miniature import Miniature, miniature_of
from core.solvers.planner.plan import judge, outlook_of
from core.solvers.planner.rule.shop_rule import ShopsRule
from tests.catalogue import catalogue

PRODUCTS = 600


def sure_goods(count):
    """Each sells a known 1 to 5 a week, at a margin of 1 to 3."""
    return [
        {"name": f"P{n:05}", "price": 3 + n % 3, "cost": 2, "demand": [Demand(mean=1 + n % 5, sd=0)] * 2}
        for n in range(count)
    ]


@pytest.fixture(scope="module")
def sure_shop():
    return Assortment.of(cash=10_000, overhead=1_000, service="auto", products=sure_goods(PRODUCTS))


def test_every_product_gets_its_order_and_the_profit_is_the_whole_shops(sure_shop):
    advice = recommend(sure_shop)
    assert not Planner(sure_shop).shop.is_whole
    assert advice.orders == tuple(1 + n % 5 for n in range(PRODUCTS))
    # On average 3 units at a margin of 2, for two weeks.
    assert advice.profit == pytest.approx(2 * (PRODUCTS * 3 * 2 - 1_000), rel=0.001)


def test_a_changed_line_counts_once_whether_or_not_it_is_in_the_miniature(sure_shop):
    advice, miniature = recommend(sure_shop), Planner(sure_shop).shop
    left_out = next(n for n in range(PRODUCTS) if n not in miniature.products)
    stand_in = int(miniature.products[miniature.weights.argmax()])
    for product in (left_out, stand_in):
        orders = tuple(0 if n == product else units for n, units in enumerate(advice.orders))
        lost_margin = (1 + product % 3) * (1 + product % 5)
        own = ordering_instead(sure_shop, Settings(), orders)
        assert advice.profit - own.profit == pytest.approx(lost_margin)


def test_a_product_that_is_not_simulated_still_warns_that_it_may_run_out():
    slow = {"price": 3, "cost": 2, "stock": 2, "lead_time": 1, "demand": [Demand(mean=2, sd=2)] * 2}
    products = [{"name": f"P{n}", **slow} for n in range(PRODUCTS)]
    advice = recommend(Assortment.of(cash=10_000, overhead=0, service="auto", products=products))
    assert np.median(advice.too_late) == pytest.approx(stats.nbinom(2, 0.5).sf(2), abs=0.001)


@pytest.mark.parametrize("seed", range(2))
def test_the_miniature_lives_as_the_whole_shop_does(seed):
    miniature = miniature_of(outlook_of(problem_of(catalogue(seed, PRODUCTS).replace(weeks=6))))
    whole = Miniature(miniature.whole, np.arange(PRODUCTS), np.ones(PRODUCTS))
    orders = ShopsRule(whole.outlook, Dials()).first_orders()
    demand, trade = whole.outlook.model.sample(200, (seed,))
    full = judge(whole, Dials(), orders, [Paths(demand, trade)])
    small = judge(miniature, Dials(), orders, [Paths(demand[:, miniature.products], trade)])
    six_weeks_margin = 6 * whole.outlook.terms.books.money(whole.outlook.weekly_margin)
    assert small.survival == pytest.approx(full.survival, abs=0.015)
    assert small.service == pytest.approx(full.service, abs=0.015)
    assert small.profit == pytest.approx(full.profit, abs=0.005 * six_weeks_margin)


def test_one_product_too_many_is_refused():
    with pytest.raises(InputError, match=r"limit is 10,000"):
        Assortment.of(cash=1, overhead=0, products=sure_goods(10_001))
