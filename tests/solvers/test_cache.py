import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from core import Assortment
from core.basics import at_checkpoints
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


def test_a_pinned_result_outlasts_any_number_of_others(monkeypatch):
    monkeypatch.setattr(cache, "BUDGET_BYTES", 2**17)
    cache.forget_all()
    made = []
    note = cache.remembered(lambda number: made.append(number))
    with cache.pinning():
        note(0)
    for number in (*range(1, 20), 0, 1):
        note(number)
    assert made == [*range(20), 1]
    cache.forget_all()


@pytest.mark.parametrize(("gives_up", "runs"), [(False, 1), (True, 2)])
def test_those_who_ask_at_once_wait_for_one_run_and_take_over_if_it_is_given_up(gives_up, runs):
    begun, awaited, made = threading.Event(), threading.Event(), []

    @cache.remembered
    def slow():
        made.append(True)
        begun.set()
        assert awaited.wait(10)
        if len(made) == 1:
            assert cache.is_awaited()
            if gives_up:
                raise InterruptedError
        return "answer"

    with ThreadPoolExecutor() as pool:
        first = pool.submit(slow)
        assert begun.wait(10)
        with at_checkpoints(lambda: None, while_idle=awaited.set):
            assert slow() == "answer"
    assert isinstance(first.exception(), InterruptedError) if gives_up else first.result() == "answer"
    assert len(made) == runs
