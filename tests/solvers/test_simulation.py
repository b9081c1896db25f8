import numpy as np
import pytest

from core import Demand, InputError, Problem, simulate
from core.model import interval
from core.solvers import sample_paths, sample_tree
from tests.cases import PAPER, known


def always(units):
    return lambda week, cash, stock: np.full(len(cash), units)


def test_three_weeks_by_hand():
    # 20 - 10 + 24 - 5 = 29; 29 - 10 + 42 - 5 = 56; 56 - 10 + 3 - 5 + 9 * 0.5 = 48.5
    problem = Problem(cash=20, stock=2, price=3, cost=1, salvage=0.5, overhead=5, demand=known(8, 15, 1))
    run = simulate(problem, always(10), paths=10)
    assert [bands[2] for bands in run.cash_bands] == [29, 56, 48.5]
    assert (run.survival, run.service, run.share_served) == (1, 0, 23 / 24)
    assert run.first_stockout == (0, 1, 0)


def test_three_dimes_buy_three_units_and_zero_survives():
    problem = Problem(cash=0.3, price=0.2, cost=0.1, overhead=0.6, demand=known(3))
    run = simulate(problem, always(99), paths=1)
    assert (run.order, run.survival, run.closing_cash) == (3, 1, 0)
    assert simulate(problem.replace(overhead=0.61), always(99), paths=1).survival == 0


def test_a_failed_shop_orders_nothing_but_sells_its_stock():
    problem = Problem(cash=5, price=100, cost=1, overhead=[10, 0, 0], demand=known(0, 5, 1))
    run = simulate(problem, always(5), paths=1)
    assert (run.failed_by, run.first_stockout, run.closing_cash) == ((1, 1, 1), (0, 0, 1), 490)


def test_a_shop_that_starts_below_zero_has_not_yet_failed():
    problem = Problem(cash=-5, stock=2, price=3, cost=1, overhead=1, demand=known(2))
    run = simulate(problem, always(5), paths=1)
    assert (run.order, run.survival) == (0, 1)


def test_the_seed_fixes_the_demand():
    runs = [simulate(PAPER, always(14), paths=500, seed=seed) for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2]


def test_a_rule_that_gives_nan_is_refused():
    with pytest.raises(InputError, match="rule"):
        simulate(PAPER, always(np.nan), paths=5)


def test_wilson_interval():
    assert interval(0.5, 100) == pytest.approx((0.4038, 0.5962), abs=1e-4)
    assert interval(1, 100) == pytest.approx((0.9630, 1), abs=1e-4)


def test_each_slice_is_sampled_once():
    even = [Demand(probabilities=[0.1] * 10)] * 2
    assert np.sort(sample_paths(even, 10, seed=3), axis=0).T.tolist() == [list(range(10))] * 2
    assert len({tuple(path) for path in sample_tree(even, 10, seed=3)}) == 100
