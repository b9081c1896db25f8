from datetime import date

import numpy as np
import pytest

from core import Assortment, Demand, Item, Supplier
from core.advice import Settings
from core.editing import grocer
from core.model import as_assortment, silent
from core.paper import compare_on_shop, on_its_own
from core.paper.bounds import upper_bound
from core.planning import problem_of
from core.solvers import Paired, Pairing


def village(trade):
    return as_assortment(problem_of(grocer(date(2027, 1, 4)).replace(trade=trade)))


def test_the_grocer_is_compared_as_one_shop():
    compared = compare_on_shop(village("real"), Settings(), silent)
    baseline, quantile, rule, saa, bound = compared.findings
    assert saa.claim or "the rule's stands" in saa.note
    for found in (baseline, rule, saa, bound):
        assert found.survival.value == pytest.approx((found.claim or rule.claim).survival, abs=0.04)
        assert 0.8 < found.survival.value <= bound.survival.value
    assert saa.survival.value - rule.survival.value == pytest.approx(compared.saa_survival.mean)
    assert saa.profit - rule.profit == pytest.approx(compared.saa_profit.mean)
    assert quantile.service.value > baseline.service.value
    assert saa.effort.solver == "cpsat"
    assert saa.effort.variables > 20


def paired(shop, seed):
    return Paired(shop, Pairing.of([shop], seed))


def test_the_quantile_rule_by_hand():
    # Demand is known, so each week buys 10 teas in packs of 4 (12, then 8, then 12) and 6 buns.
    tea = Item(name="Tea", price=5, cost=2, pack=4, demand=[Demand(mean=10, sd=0)] * 3)
    buns = Item(name="Buns", price=2, cost=1, spoils=True, demand=[Demand(mean=6, sd=0)] * 3)
    shop = Assortment(cash=40, overhead=30, products=[tea, buns], footfall=0, drift=0)
    outcome = paired(shop, 0).of_quantile(0.95).outcome
    assert (outcome.orders, outcome.survival, outcome.service) == ((12, 6), 1, 1)
    assert outcome.closing_cash == 40 + 3 * (50 + 12 - 6 - 30) - 2 * (12 + 8 + 12)


def test_the_quantile_rule_serves_as_often_as_its_quantile():
    # Poisson(20) has P(D <= 27) = 0.948 and P(D <= 28) = 0.966.
    buns = Item(name="Buns", price=2, cost=1, spoils=True, demand=[20] * 4)
    outcome = paired(Assortment(cash=1000, overhead=0, products=[buns]), 0).of_quantile(0.96).outcome
    assert outcome.orders == (28,)
    assert outcome.service == pytest.approx(0.9657**4, abs=0.01)


def test_the_quantile_rule_keeps_to_the_cash_and_a_suppliers_minimum():
    tea = Item(name="Tea", price=5, cost=2, supplier="Mill", demand=[10] * 4)
    shop = Assortment(cash=90, overhead=20, products=[tea], suppliers=[Supplier(name="Mill", minimum=60)])
    assert paired(shop, 0).of_quantile(0.9).outcome.orders == (30,)
    assert paired(shop.replace(cash=59), 0).of_quantile(0.9).outcome.orders == (0,)


def test_the_seed_fixes_the_paths():
    shop = village("steady").replace(cash=500)
    first, again, other = (paired(shop, seed).of_quantile(0.9).figures.profit for seed in (0, 0, 1))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_one_product_of_several_bears_none_of_the_shops_bills():
    shop = village("steady").replace(service=0.8)
    milk = on_its_own(shop, 0)
    assert set(milk.overhead) == {120 * 55 / 100}
    assert milk == on_its_own(shop.replace(cash=5, overhead=9000), 0)
    assert upper_bound(milk).survival > 0.9
