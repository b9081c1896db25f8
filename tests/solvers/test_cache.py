import numpy as np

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
