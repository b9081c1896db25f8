from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

from core import InputError, recommend
from core.paper.cases import FOUR_PERIODS
from core.solvers import sample_tree, solve_saa, solve_scenario
from core.solvers.scenario.tree import count_nodes, grow
from tests.brute_force import best_survival, small_problem
from tests.cases import PAPER


@pytest.mark.parametrize("solver", ["cpsat", "scip"])
@pytest.mark.parametrize("seed", range(50))
def test_equals_brute_force_and_never_passes_the_saa(seed, solver):
    problem = small_problem(seed, terms=seed >= 25)
    paths = sample_tree(problem.demand, 3, seed)
    laws = [[(int(n), Fraction(count, len(paths))) for n, count in Counter(week).items()] for week in paths.T]
    best = best_survival(
        problem, laws, cap=int(paths.sum(axis=1).max()) + problem.smallest_order + problem.stock
    )
    solved = solve_scenario(problem, paths, solver=solver)
    if best is None:
        assert (solved.status, solved.order) == ("infeasible", None)
    else:
        assert (solved.status, solved.survival) == ("optimal", pytest.approx(best))
        assert solved.survival <= solve_saa(problem, paths).survival
        assert solved.order % problem.pack == 0
        assert not 0 < solved.order < problem.min_order


def test_paths_with_one_history_share_a_node():
    paths = np.array([[1, 2], [1, 3], [4, 2], [1, 2]])
    assert count_nodes(paths) == len(list(grow(paths).walk())) - 1 == 5


def test_an_assigned_level_stands_apart_from_the_target():
    for method in ("saa", "scenario"):
        advice = recommend(
            PAPER.replace(service=0.5), method=method, assigned_service=1, samples=4, tree=True
        )
        assert (advice.service, advice.target, advice.target_met) == (1, 0.5, True)


def test_an_infeasible_tree_serves_all_it_can():
    advice = recommend(PAPER.replace(cash=9, overhead=0), method="scenario", paths=[[8, 1, 1], [12, 1, 1]])
    assert (advice.scenario.status, advice.service, advice.target_met) == ("infeasible", 0.5, False)


def test_a_tree_too_big_is_refused():
    with pytest.raises(InputError, match="limit"):
        recommend(FOUR_PERIODS, method="scenario", samples=17)
