import math

import pytest

from core import recommend
from core.model.results import silent
from core.paper.bounds import lower_bound, rank, statistical_bound, upper_bound
from core.paper.cases import FOUR_PERIODS, THREE_PERIODS
from core.paper.rolling import Rolling, roll, window_of, window_service
from core.paper.workbench import METHODS, Bench
from core.solvers.saa.solve import solve_saa
from core.solvers.sampling import sample_tree
from tests.brute_force import small_problem


@pytest.mark.parametrize(
    ("problem", "upper", "lower", "service", "risk"),
    [(THREE_PERIODS, 0.98066, 0.97149, 0.8465, 0.1), (FOUR_PERIODS, 0.95073, 0.93707, 0.8955, 0.075)],
)
def test_bounds_of_table_3(problem, upper, lower, service, risk):
    found = lower_bound(problem)
    assert (upper_bound(problem).survival, found.outcome.survival) == pytest.approx((upper, lower), abs=1e-5)
    assert (found.outcome.service, found.weekly_risk) == pytest.approx((service, risk), abs=2e-4)
    assert found.feasible


def test_the_exact_bound_lies_between_them():
    feasible = [
        (p, low) for p in (small_problem(s, s % 2) for s in range(120)) if (low := lower_bound(p)).feasible
    ]
    assert len(feasible) > 40
    for problem, low in feasible:
        bound = recommend(problem, max_sacrifice=1).survival_bound
        assert low.outcome.survival - 1e-9 <= bound <= upper_bound(problem).survival + 1e-9


def test_an_infeasible_lower_bound_says_so():
    assert not lower_bound(THREE_PERIODS.replace(cash=5)).feasible


def test_rank_by_hand():
    # N = 2 and epsilon = 0.5 give theta = B(1; 0.5, 2) = 3/4. With M = 10, B(4) = 0.020 and B(5) = 0.078.
    assert rank(2, 0.5, 10, 0.95) == 5
    # With M = 2, B(0) = 1/16 is already above 0.05.
    assert rank(2, 0.5, 2, 0.95) == 0


def test_statistical_bound():
    assert statistical_bound(THREE_PERIODS, replications=20).survival >= 0.98018
    assert statistical_bound(THREE_PERIODS, replications=3).survival is None


def test_update_39():
    assert window_service(FOUR_PERIODS, 0.95, 0, 2) == pytest.approx(math.sqrt(0.95))
    assert window_service(FOUR_PERIODS, 0.7, 3, 2) == pytest.approx(0.7 ** (1 / 6))


@pytest.mark.parametrize("seed", range(40))
def test_the_sweep_orders_what_or_tools_orders(seed):
    problem, options = small_problem(seed, terms=seed % 2), Rolling(window=2, size=3, paths=5)
    window = window_of(problem, options, 0)
    solved = solve_saa(window, sample_tree(window.demand, 3, 0), formulation="published", relax=True)
    assert roll(problem, options).outcome.order == solved.order


@pytest.mark.parametrize("model", ["saa", "scenario"])
def test_rolling_never_passes_the_upper_bound_and_shares_solves(model):
    rolled = roll(FOUR_PERIODS, Rolling(model=model, window=2, size=4, paths=2000))
    low, high = rolled.outcome.survival_interval
    assert 0.85 < low < 0.95073 < high + 0.1
    assert rolled.solves < 2000


def test_an_infeasible_window_is_counted_and_may_order_nothing():
    poor = THREE_PERIODS.replace(cash=9, overhead=0)
    relaxed, nothing = (
        roll(poor, Rolling(paths=20, when_infeasible=way)) for way in ("relax", "order-nothing")
    )
    assert (relaxed.outcome.order, nothing.outcome.order) == (9, 0)
    assert nothing.infeasible == nothing.solves == 3


def test_a_spent_budget_is_reported_for_each_method():
    findings = Bench(THREE_PERIODS, Rolling(), budget=-1).run(list(METHODS), silent)
    assert all(found.order is None and "time budget" in found.note for found in findings)
