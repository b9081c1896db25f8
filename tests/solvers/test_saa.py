import numpy as np
import pytest

from core import InputError, SolveError, recommend
from core.solvers import paths_to_serve, sample_paths, sample_tree, solve_saa
from core.solvers.plan_check import check_plan
from tests.brute_force import best_with_foresight, small_problem
from tests.cases import CALAMARI, PAPER

VARIANTS = [(form, solver) for form in ("compact", "published") for solver in ("cpsat", "scip")]


@pytest.mark.parametrize("seed", range(70))
def test_all_four_variants_equal_brute_force(seed):
    problem = small_problem(seed, terms=seed >= 40, weeks=(1, 2, 3, 4))
    paths = sample_paths(problem.demand, 5, seed)
    best, orders = best_with_foresight(problem, paths.tolist(), paths_to_serve(5, problem.service))
    for form, solver in VARIANTS:
        solved = solve_saa(problem, paths, solver=solver, formulation=form)
        if best is None:
            assert (solved.status, solved.order) == ("infeasible", None)
        else:
            assert (solved.status, solved.survival, solved.order_min) == ("optimal", best / 5, orders[0])
            assert solved.order_max >= orders[-1]
            assert solved.order in orders or solved.order > orders[-1]


def test_variants_agree_on_the_papers_tree():
    paths = sample_tree(PAPER.demand, 4, seed=1)
    tight = PAPER.replace(cash=105)
    results = {solve_saa(tight, paths, solver=solver, formulation=form).survival for form, solver in VARIANTS}
    assert len(results) == 1
    assert 0 < results.pop() < 1


@pytest.mark.parametrize(("paths", "service", "served"), [(10, 0.9, 9), (10, 0.95, 10), (343, 0.95, 326)])
def test_constraint_28(paths, service, served):
    assert paths_to_serve(paths, service) == served


def test_ties_go_to_the_weekly_quantile():
    # Poisson(10) has P(D <= 15) = 0.951 and P(D <= 16) = 0.973, and 1 - 0.1 / 3 = 0.967.
    assert recommend(PAPER.replace(cash=1000), method="saa").order == 16


def test_alone_it_meets_the_highest_service_it_can():
    advice = recommend(PAPER.replace(cash=9, overhead=0), method="saa", paths=[[8, 1, 1], [12, 1, 1]])
    assert (advice.saa.status, advice.target_met, advice.best_service) == ("infeasible", False, 0.5)
    assert advice.order in (8, 9)


@pytest.mark.parametrize("solver", ["cpsat", "scip"])
def test_a_time_out_is_reported_and_is_never_an_order(solver):
    slow = {"solver": solver, "formulation": "published", "samples": 150, "time_limit": 0.001}
    advice = recommend(CALAMARI, **slow)
    assert (advice.saa.status, advice.saa.order, advice.order) == ("timeout", None, recommend(CALAMARI).order)
    with pytest.raises(SolveError, match="time limit"):
        recommend(CALAMARI, method="saa", **slow)


def test_a_model_too_big_is_refused():
    with pytest.raises(InputError, match=r"samples.*limit"):
        recommend(CALAMARI, formulation="published", samples=5000)
    with pytest.raises(InputError, match=r"samples.*limit"):
        recommend(CALAMARI, tree=True)


def test_replay_refuses_a_plan_that_overspends():
    with pytest.raises(SolveError, match="week 1"):
        check_plan(PAPER, np.array([[10, 20, 10]]), np.array([[131, 0, 0]]))
