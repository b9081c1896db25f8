import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as some

from core import (
    Assortment,
    Demand,
    InputError,
    Item,
    Supplier,
    frontier,
    recommend,
    simulate,
    what_would_it_take,
)
from core.advice.weeks_ahead import held_back
from core.solvers.planner.plan import simulate_shop
from tests.cases import PAPER, known


def item(name="Tea", demand=(10, 10, 10), **terms):
    return Item(**{"name": name, "price": 5, "cost": 2, "demand": known(*demand), **terms})


def shop(*items, **figures):
    return Assortment(**{"cash": 1000, "overhead": 0, "products": items, **figures})


def test_goods_on_order_are_counted():
    advice = recommend(shop(item(demand=(50, 50, 50), stock=60, lead_time=1, on_order=(0, 30))))
    assert (advice.orders, advice.service, advice.too_late) == ((10,), 1, (0,))


def test_a_stock_out_that_no_order_can_prevent_is_reported_apart():
    advice = recommend(shop(item(lead_time=1, stock=3), item("Jam")))
    assert (advice.orders, advice.service, advice.too_late) == ((10, 10), pytest.approx(1), (1, 0))


def test_credit_spoiling_and_lead_time_by_hand():
    both = shop(
        item(supplier="Mill", spoils=True), item("Jam", lead_time=1, salvage=1), cash=100, overhead=5, owed=(0, 7),
        suppliers=[Supplier(name="mill", credit_weeks=2)],
    )  # fmt: skip
    run = simulate_shop(
        both, lambda week, shelves: np.full(shelves.stock.shape, 12.0) * [1, week < 2], paths=2
    )
    # 100 - 24 + 50 - 5; then - 7 - 24 + 100 - 5; then - 72 for all three orders on credit, + 100 - 5 + 4 left over.
    assert [bands[2] for bands in run.cash_bands] == [121, 185, 212]


def test_scarce_cash_goes_to_the_better_margin():
    advice = recommend(shop(item("Thin", price=2.5), item("Fat", price=9), cash=20, overhead=50))
    assert (advice.orders, advice.target_met, held_back(advice)) == ((0, 10), False, (10, 0))


def test_service_is_averaged_by_takings():
    both = shop(item(price=9, stock=30), item("Jam", price=3))
    assert simulate_shop(both, lambda week, shelves: 0 * shelves.stock, paths=1).service == 0.75


def test_an_order_on_credit_needs_no_cash_today():
    advice = recommend(shop(item(supplier="Mill"), cash=0, suppliers=[Supplier(name="Mill", credit_weeks=1)]))
    assert (advice.orders, advice.spend, advice.paid_now, advice.survival) == ((10,), 20, 0, 1)


ITEMS = some.builds(
    dict, price=some.sampled_from([2.5, 7]), cost=some.sampled_from([0.1, 1.99]), stock=some.integers(0, 30),
    pack=some.sampled_from([1, 5, 24]), min_order=some.sampled_from([0, 17]), lead_time=some.integers(0, 4),
    spoils=some.booleans(), supplier=some.sampled_from("ABC"),
    demand=some.lists(some.sampled_from([0, 0.3, 12, 400]), min_size=4, max_size=4),
)  # fmt: skip


@settings(max_examples=10, derandomize=True, deadline=None, database=None)
@given(
    some.lists(ITEMS, min_size=4, max_size=6),
    some.integers(-20, 900),
    some.integers(0, 300),
    some.integers(0, 200),
)
def test_no_order_breaks_the_cash_or_the_terms(items, cash, overhead, minimum):
    suppliers = [Supplier(name="A", minimum=minimum), Supplier(name="B", minimum=minimum / 2, credit_weeks=1)]
    whole = shop(
        *({"name": str(n), **i} for n, i in enumerate(items)),
        cash=cash,
        overhead=overhead,
        suppliers=suppliers,
    )
    advice = recommend(whole)  # the simulation behind it holds every later order to the same rules
    value = dict.fromkeys("ABC", 0)
    for product, units in zip(whole.products, advice.orders, strict=True):
        assert units % product.pack == 0
        assert units == 0 or units >= product.min_order
        value[product.supplier] += round(100 * product.cost) * units
    assert value["A"] + value["C"] <= max(100 * cash, 0)
    assert all(value[known.name] == 0 or value[known.name] >= 100 * known.minimum for known in suppliers)


def test_a_shop_that_fits_is_solved_exactly_and_one_that_does_not_says_why():
    assert recommend(Assortment.around(PAPER)) == recommend(PAPER)
    with pytest.raises(InputError, match="a lead time"):
        recommend(shop(item(lead_time=1)), method="saa")


def test_the_curve_and_the_what_ifs_take_a_whole_shop():
    items = [item(name).replace(demand=[Demand(mean=20, sd=6)] * 4) for name in "ABCD"]
    whole = shop(*items, cash=200, overhead=240, service=0.6)
    assert len(frontier(whole).points) > 2
    cash = what_would_it_take(whole)[0]
    assert recommend(whole).survival < 0.95 <= recommend(whole.replace(cash=200 + cash.amount)).survival
    assert simulate(whole, recommend(whole).rule, seed=5).survival == pytest.approx(
        recommend(whole).survival, abs=0.01
    )


def test_a_shop_that_can_afford_a_large_minimum_orders_it():
    items = [item(name, supplier="Mill").replace(demand=[10] * 8) for name in "AB"]
    advice = recommend(shop(*items, cash=10_000, overhead=50, suppliers=[Supplier(name="Mill", minimum=500)]))
    assert advice.target_met
    assert 500 <= advice.spend < 510
