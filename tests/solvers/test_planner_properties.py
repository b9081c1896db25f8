"""What must hold of the advice for any shop."""

from itertools import pairwise

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as some

from core import Supplier, recommend
from tests.cases import shop
from tests.generated import tight_shop

NOISE = 0.01
"""In survival: about three standard errors of one answer here, and the most that "auto" may give up."""

ITEMS = some.fixed_dictionaries(
    {
        "price": some.sampled_from([2.5, 7]),
        "cost": some.sampled_from([0.1, 1.99]),
        "stock": some.integers(0, 30),
        "pack": some.sampled_from([1, 5, 24]),
        "min_order": some.sampled_from([0, 17]),
        "lead_time": some.sampled_from([0, 0, 1, 4]),
        "keeps_weeks": some.sampled_from([None, 1, 2]),
        "supplier": some.sampled_from("ABC"),
        "demand": some.lists(some.sampled_from([12, 400, 0.3, 0]), min_size=3, max_size=3),
    }
)


@some.composite
def awkward_shops(draw):
    items = draw(some.lists(ITEMS, min_size=2, max_size=5))
    minimum = draw(some.integers(0, 200))
    return shop(
        *({"name": str(number), **each} for number, each in enumerate(items)),
        cash=draw(some.integers(-20, 900)),
        overhead=draw(some.integers(0, 300)),
        overdraft=draw(some.sampled_from([0, 50])),
        owed=(draw(some.sampled_from([0, 35])),),
        service=draw(some.sampled_from(["auto", "auto", 0.8])),
        trade=draw(some.sampled_from(["real", "steady"])),
        suppliers=[
            Supplier(name="A", minimum=minimum),
            Supplier(name="B", minimum=minimum / 2, credit_weeks=1),
        ],
    )


@settings(max_examples=16, derandomize=True, deadline=None, database=None, phases=[Phase.generate])
@given(awkward_shops(), some.sampled_from(["cpsat", "scip"]))
def test_no_order_breaks_the_cash_or_the_terms_and_survival_stays_under_its_bound(whole, solver):
    advice = recommend(whole, solver=solver)  # the simulation behind it holds later orders to the same rules
    pence = dict.fromkeys("ABC", 0)
    for product, units in zip(whole.products, advice.orders, strict=True):
        assert units % product.pack == 0
        assert units == 0 or units >= product.min_order
        pence[product.supplier] += round(100 * product.cost) * units
    assert pence["A"] + pence["C"] <= 100 * max(whole.cash + whole.overdraft - whole.owed[0], 0)
    for supplier in whole.suppliers:
        assert pence[supplier.name] == 0 or pence[supplier.name] >= 100 * supplier.minimum
    assert max(advice.survival, advice.baseline.survival) <= advice.survival_bound


@pytest.mark.parametrize("seed", range(4))
def test_more_cash_never_lowers_survival(seed):
    whole = tight_shop(seed, 3, weeks=5).replace(service="auto")
    advices = [
        recommend(whole.replace(cash=round(whole.cash * times))) for times in (0.2, 0.5, 1, 1.1, 1.5, 3)
    ]
    for poorer, richer in pairwise(advices):
        assert richer.survival >= poorer.survival - NOISE
        assert richer.survival_bound >= poorer.survival_bound
    assert all(advice.survival <= advice.survival_bound for advice in advices)
    assert advices[-1].survival > advices[0].survival + 0.1


@pytest.mark.parametrize("max_sacrifice", [0.05, 1])
@pytest.mark.parametrize("seed", range(3))
def test_a_higher_target_never_lowers_service(seed, max_sacrifice):
    whole = tight_shop(seed, 3, weeks=5)
    targets = (0, 0.3, 0.5, 0.7, 0.8, 0.9, 0.99, 1)
    services = [
        recommend(whole.replace(service=each), max_sacrifice=max_sacrifice).service for each in targets
    ]
    assert all(higher >= lower - NOISE for lower, higher in pairwise(services))


@pytest.mark.parametrize(("seed", "times"), [(0, 100), (1, 0.01), (2, 7), (3, 1000)])
def test_scaling_all_money_changes_nothing(seed, times):
    def scaled(amount):
        return round(amount * times, 6)

    whole = tight_shop(seed, 3, weeks=5).replace(service="auto", overdraft=20)
    priced = whole.with_products(lambda each: {"price": scaled(each.price), "cost": scaled(each.cost)})
    other = priced.replace(
        cash=scaled(whole.cash),
        overdraft=scaled(whole.overdraft),
        overhead=scaled(whole.overhead[0]),
        suppliers=[each.replace(minimum=scaled(each.minimum)) for each in whole.suppliers],
    )
    before, after = recommend(whole), recommend(other)
    assert (after.orders, after.survival, after.survival_bound) == (
        before.orders,
        before.survival,
        before.survival_bound,
    )
    assert (after.service, after.share_served) == pytest.approx((before.service, before.share_served))
    assert (after.profit, after.waste) == pytest.approx((times * before.profit, times * before.waste))
