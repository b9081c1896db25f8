import numpy as np

from core import Assortment
from core.solvers import cache


def test_a_result_over_the_budget_pushes_out_no_other(monkeypatch):
    monkeypatch.setattr(cache, "BUDGET_BYTES", 2**20)
    cache.forget_all()
    made = []

    @cache.remembered
    def block(size):
        made.append(size)
        return np.zeros(size, dtype=np.uint8)

    for size in (10, 2**21, 10, 2**19, 2**19 + 1, 2**19):
        block(size)
    assert made == [10, 2**21, 2**19, 2**19 + 1, 2**19]


def test_the_shop_in_a_key_counts_once_for_all_its_entries(monkeypatch):
    def shop():
        items = [{"name": f"P{n}", "price": 2, "cost": 1, "demand": 1} for n in range(600)]
        return Assortment.of(cash=1, overhead=0, products=items)

    monkeypatch.setattr(cache, "BUDGET_BYTES", 2**20)
    cache.forget_all()
    made = []
    note = cache.remembered(lambda shop: made.append(shop.cash))
    first = shop()
    for asked in (first, first.replace(cash=2), first, shop().replace(cash=3), first):
        note(asked)
    assert made == [1, 2, 3, 1]
