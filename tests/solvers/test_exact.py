import pytest

from core import recommend, simulate
from core.paper import THREE_PERIODS
from core.paper.cases import FOUR_PERIODS
from core.solvers import Aim, Search, failed_by_week
from tests.brute_force import best_survival, best_value, small_problem
from tests.cases import CALAMARI

SMALL = [pytest.param(small_problem(seed, terms=seed >= 40), id=str(seed)) for seed in range(90)]


@pytest.mark.parametrize("problem", SMALL)
def test_weighted_value_equals_brute_force(problem):
    for service_weight in (0, 0.3, 1, 7):
        assert Search(problem).best(Aim(service_weight=service_weight)).value == pytest.approx(
            best_value(problem, service_weight), abs=1e-9
        )


@pytest.mark.parametrize("problem", SMALL)
def test_brute_force_lies_between_advice_and_bound(problem):
    advice, best = recommend(problem, max_sacrifice=1), best_survival(problem)
    assert advice.target_met == (best is not None)
    if advice.target_met:
        assert advice.service >= problem.service - 1e-9
        assert advice.survival - 1e-9 <= best <= advice.survival_bound + 1e-9
    else:
        assert advice.best_service < problem.service


@pytest.mark.parametrize("problem", [*SMALL[::3], CALAMARI])
def test_simulator_agrees_with_exact_figures(problem):
    advice = recommend(problem)
    run = simulate(problem, advice.rule, paths=40_000)
    assert run.order == advice.order
    for chance, (low, high) in (
        (advice.survival, run.survival_interval),
        (advice.service, run.service_interval),
    ):
        margin = (high - low) / 2  # sixty 95% intervals would not all hold
        assert low - margin <= chance <= high + margin


@pytest.mark.parametrize("problem", SMALL[::2])
def test_forward_pass_ends_at_the_backward_survival(problem):
    advice = recommend(problem)
    assert 1 - failed_by_week(Search(problem).grid, advice.rule)[-1] == pytest.approx(
        advice.survival, abs=1e-9
    )


@pytest.mark.parametrize("problem", SMALL[::2])
def test_more_cash_never_lowers_the_bound(problem):
    richer = [problem.replace(cash=round(problem.cash + extra, 2)) for extra in (0, 0.4, 1.5, 6)]
    bounds = [recommend(shop, max_sacrifice=1).survival_bound for shop in richer]
    bounds = [-1 if bound is None else round(bound, 4) for bound in bounds]
    assert bounds == sorted(bounds)


@pytest.mark.parametrize("problem", SMALL[::4])
def test_the_unit_of_money_changes_nothing(problem):
    fields = ("cash", "price", "cost", "salvage", "overdraft", "cushion")
    pence = problem.replace(
        overhead=[round(100 * amount) for amount in problem.overhead],
        **{field: round(100 * getattr(problem, field)) for field in fields},
    )
    one, other = recommend(problem), recommend(pence)
    assert (one.order, one.survival, one.service) == (other.order, other.survival, other.service)


@pytest.mark.parametrize(
    ("problem", "survival", "service"), [(THREE_PERIODS, 0.98066, 0.0294), (FOUR_PERIODS, 0.95073, 0.0647)]
)
def test_baseline_is_the_upper_bound_of_table_3(problem, survival, service):
    baseline = recommend(problem).baseline
    assert baseline.survival == pytest.approx(survival, abs=1e-5)
    assert baseline.service == pytest.approx(service, abs=1e-4)
