import math
from collections import defaultdict

import pytest

from core import recommend
from core.model import silent
from core.paper import CASES, METHODS, THREE_PERIODS, Bench, Rolling, every_form, spread, usual_rolling
from core.paper.bounds import lower_bound, rank, statistical_bound, upper_bound
from core.paper.cases import FOUR_PERIODS
from core.paper.rolling import roll, window_of, window_service
from core.report.analysis import attempt_row
from core.solvers import mip, sample_tree, solve_saa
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
    problem, options = small_problem(seed, terms=seed % 2), Rolling(window=2, size=3, paths=5, replications=1)
    window = window_of(problem, options, 0)
    solved = solve_saa(window, sample_tree(window.demand, 3, 0), formulation="published", relax=True)
    assert roll(problem, options).outcome.order == solved.order


@pytest.mark.parametrize("form", ["compact", "published"])
@pytest.mark.parametrize("solver", ["cpsat", "scip"])
def test_the_solver_setting_is_true_and_changes_no_figure(monkeypatch, form, solver):
    called = []
    maximise = mip.maximise

    def counted(model, objective, engine, *more, **options):
        called.append(engine)
        return maximise(model, objective, engine, *more, **options)

    monkeypatch.setattr(mip, "maximise", counted)
    tight, options = THREE_PERIODS.replace(cash=100), Rolling(window=2, size=2, paths=3, solver=solver)
    methods = ["Statistical upper bound", "SAA, whole horizon", "Rolling SAA"]
    swept = Bench(tight, options, samples=4, replications=5).run(methods, silent)
    assert not called
    assert all(found.effort.solver is None and found.effort.sweeps for found in swept)

    solved = Bench(tight, options.replace(form=form), samples=4, replications=5).run(methods, silent)
    assert set(called) == {solver}
    assert len(called) >= sum(found.effort.solves for found in solved)
    for by_sweep, by_solver in zip(swept, solved, strict=True):
        assert (by_solver.effort.solver, by_solver.effort.solves) == (solver, by_sweep.effort.sweeps)
        assert (by_solver.claim, by_solver.result) == (by_sweep.claim, by_sweep.result)


def test_every_form_reports_its_size_and_the_same_optimum():
    bench = Bench(THREE_PERIODS.replace(cash=100), Rolling())
    attempts = {(a.how.model, a.how.form, a.how.solver): a for a in every_form(bench, 2, silent)}
    assert len(attempts) == 7
    assert len({a.decision for (model, _, _), a in attempts.items() if model == "saa"}) == 1
    # One shared first order, and on each of 8 paths: 2 later orders, 3 flags or stocks a week, and 2 flags.
    for solver in ("cpsat", "scip"):
        effort = attempts["saa", "published", solver].effort
        assert (effort.variables, effort.solver, effort.gap) == (1 + 8 * (2 + 3 * 3 + 2), solver, 0)
        assert effort.solver_seconds > 0
    assert attempts["saa", "sweep", "cpsat"].effort.solves == 0


def test_a_form_that_is_too_large_says_so_and_the_others_stand():
    attempts = every_form(Bench(CASES["12 periods, STA"], Rolling()), 2000, silent)
    assert [attempt_row(attempt)["Ended"] for attempt in attempts] == ["optimal"] * 3 + ["too large"] * 2


def chances_of_stocking_up_to(problem, levels):
    """Survival and service, summed over every Poisson demand up to 60."""
    states = {(problem.cash, 0, True, True): 1.0}
    for week, level in enumerate(levels):
        mean, after = problem.demand[week].mean, defaultdict(float)
        for (cash, stock, alive, served), chance in states.items():
            order = max(0, min(level - stock, int(cash))) if alive else 0
            for demand in range(61):
                sold = min(demand, stock + order)
                left = stock + order - sold
                closing = cash - order + 5 * sold - 80 + (0.5 * left if week == len(levels) - 1 else 0)
                state = (closing, left, alive and closing >= 0, served and sold == demand)
                after[state] += chance * math.exp(-mean) * mean**demand / math.factorial(demand)
        states = {state: chance for state, chance in after.items() if chance > 1e-8}
    return tuple(sum(chance for state, chance in states.items() if state[place]) for place in (2, 3))


def test_a_window_of_one_week_stocks_up_to_the_quantile_of_39():
    # 0.8 ** (10 / 60) = 0.963, which Poisson(10) passes at 16. 0.8 ** (20 / 60) = 0.928: Poisson(20) at 27.
    options = Rolling(window=1, size=500, assigned_service=0.8, paths=10_000, replications=1, ties="smallest")
    survival, service = chances_of_stocking_up_to(FOUR_PERIODS, (16, 27, 27, 16))
    outcome = roll(FOUR_PERIODS, options).outcome
    assert outcome.order == 16
    assert (outcome.survival, outcome.service) == pytest.approx((survival, service), abs=0.007)


@pytest.mark.parametrize("model", ["saa", "scenario"])
def test_rolling_comes_close_to_the_upper_bound_and_shares_solves(model):
    rolled = roll(FOUR_PERIODS, Rolling(model=model, window=2, size=4, paths=20_000, replications=1))
    assert 0.95073 - 0.015 < rolled.outcome.survival < 0.95073 + 0.003  # 0.003 is two standard errors
    assert rolled.effort.solves + rolled.effort.sweeps < 5000


def test_an_infeasible_window_is_counted_and_may_order_nothing():
    poor = THREE_PERIODS.replace(cash=9, overhead=0)
    relaxed, nothing = (
        roll(poor, Rolling(paths=20, replications=1, when_infeasible=way))
        for way in ("relax", "order-nothing")
    )
    assert (relaxed.outcome.order, nothing.outcome.order) == (9, 0)
    assert nothing.effort.infeasible == nothing.effort.sweeps == 3


def test_a_spent_budget_is_reported_for_each_method():
    findings = Bench(THREE_PERIODS, Rolling(), budget=-1).run(list(METHODS), silent)
    assert all(found.order is None and "time budget" in found.note for found in findings)


def test_a_window_makes_no_claim_for_the_whole_horizon():
    problem = CASES["12 periods, LCY2"].replace(service=0.7)
    bench = Bench(problem, Rolling(window=2, size=3, paths=20))
    baseline, whole, rolling = bench.run(
        ["Archibald's baseline", "SAA, whole horizon", "Rolling SAA"], silent
    )
    assert rolling.claim is None
    assert "2 of the 12 periods" in rolling.note
    # Two weeks are nearly always survived. The SAA's claim is for all twelve, where foresight is worth little.
    assert rolling.in_sample > 0.99
    assert whole.claim.survival == pytest.approx(baseline.claim.survival, abs=0.015)


def test_all_methods_meet_the_same_paths():
    # With one week and a full shelf nobody orders, so any difference would be in the demand.
    problem = THREE_PERIODS.replace(demand=[10], overhead=80, cash=0, stock=60, service=0)
    findings = Bench(problem, Rolling(size=3, paths=37)).run(list(METHODS), silent)
    followed = [found for found in findings if found.survival]
    assert len(followed) == 6
    assert len({(found.survival.value, found.profit) for found in followed}) == 1
    assert 0 < followed[0].survival.value < 1


@pytest.mark.parametrize("weeks", [1, 3, 4, 5, 13, 52])
def test_the_usual_settings_ask_for_a_bounded_number_of_small_solves(weeks):
    usual = usual_rolling(THREE_PERIODS.replace(demand=[10] * weeks, overhead=30))
    if usual.replications:  # paths share a solve until their demand differs
        solves = usual.replications * sum(
            min(12**week, usual.paths / usual.replications) for week in range(weeks - 1)
        )
    else:
        solves = usual.paths * (weeks - 1)
    assert solves <= 1700
    assert usual.size**usual.window <= (125 if weeks <= 3 else 25)
    assert usual.paths >= 30


def test_box_plots_are_of_the_whole_horizon():
    problem = CASES["12 periods, LCY2"].replace(service=0.7)
    found = spread(Bench(problem, Rolling(window=1), replications=3), [2000], silent)
    optima = [run.in_sample for run in found.replications]
    assert len(set(optima)) > 1
    assert optima == pytest.approx([found.baseline.survival] * 3, abs=0.02)
