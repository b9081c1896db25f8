import doctest
from itertools import pairwise

import pytest

import core
from core import Demand, Problem, frontier, recommend, simulate
from core.advice import Settings, cheaper_target, other_orders, sampled_frontier
from core.basics import percent
from core.planning import Asked
from core.report.answer import answer_to
from core.solvers.cache import forget_all
from tests.cases import CALAMARI, MONDAY, PAPER

RENT_DUE = Problem(
    cash=400, price=12.5, cost=5.4, overhead=[420, 120], demand=[Demand(mean=30, sd=9)] * 2, service=0.9
)
LATER_PEAK = Problem(cash=400, price=10, cost=6, overhead=70, demand=[20] * 5 + [150, 20, 20])


def said(problem):
    answer = answer_to(Asked(problem, (), MONDAY, None), Settings())
    return " ".join(notice.text for notice in answer.notices)


def test_calamari():
    advice = recommend(CALAMARI)
    assert advice.order == pytest.approx(50, abs=2)
    assert (advice.survival, advice.service) == pytest.approx((0.960, 0.80), abs=0.002)
    assert advice.baseline.survival == pytest.approx(0.960, abs=0.001)
    assert advice.baseline.service < 0.01
    assert (advice.saa.status, advice.within_saa_range, said(CALAMARI)) == ("optimal", True, "")


def test_a_target_out_of_reach_is_an_answer():
    advice = recommend(CALAMARI.replace(cash=420))
    assert (advice.situation, advice.target_met, advice.survival_bound) == ("unreachable", False, None)
    assert advice.best_service == pytest.approx(0.79, abs=0.005)
    assert advice.sacrifice <= 0.05


def test_a_later_peak_does_not_empty_todays_shelf():
    assert 29 <= recommend(LATER_PEAK).order <= 40
    assert "week 6 is the main obstacle" in said(LATER_PEAK)


def test_the_guard_keeps_the_rent():
    advice, literal = recommend(RENT_DUE), recommend(RENT_DUE, max_sacrifice=1)
    assert (advice.situation, advice.target_met, literal.target_met) == ("guarded", False, True)
    assert advice.sacrifice <= 0.05 < literal.sacrifice
    assert advice.at_target.order == literal.order > advice.order
    assert "safer order" in said(RENT_DUE)


def test_a_costly_target_offers_a_cheaper_one():
    dear = PAPER.replace(service=0.99)
    assert recommend(dear).situation == "costly"
    cheaper = cheaper_target(dear, Settings())
    assert recommend(dear.replace(service=cheaper)).sacrifice <= 0.01
    assert f"A target of {cheaper:.0%}" in said(dear)


def test_a_doomed_shop_is_told():
    assert "whatever it orders" in said(PAPER.replace(overhead=120))


def test_certainty_is_never_promised_for_unbounded_demand():
    assert not recommend(PAPER.replace(cash=1e6, service=1)).target_met


def test_the_answer_does_not_depend_on_earlier_solves():
    forget_all()
    fresh = recommend(PAPER)
    forget_all()
    frontier(PAPER)
    recommend(PAPER.replace(service=0.5))
    assert recommend(PAPER) == fresh


def test_the_curve_falls_and_stays_under_the_baseline():
    curve = frontier(PAPER)
    assert len(curve.points) > 10
    assert all(a.service < b.service and a.survival >= b.survival - 1e-12 for a, b in pairwise(curve.points))
    assert curve.points[0].survival <= curve.baseline.survival
    middle = min(curve.points, key=lambda point: abs(point.service - 0.9))
    assert recommend(PAPER.replace(service=middle.service)).survival == pytest.approx(
        middle.survival, abs=1e-3
    )


def test_the_sampled_curve_is_the_saa_at_each_target():
    for point in sampled_frontier(PAPER)[::20]:
        assert recommend(PAPER.replace(service=point.service), method="saa").survival == point.survival


def test_an_order_of_ones_own_is_judged_rightly():
    own = next(outcome for outcome in other_orders(PAPER, Settings()) if outcome.order == 12)
    run = simulate(PAPER, recommend(PAPER).rule.starting_with(12))
    assert (own.survival, own.service) == pytest.approx((run.survival, run.service), abs=0.003)


@pytest.mark.parametrize(
    ("chance", "text"), [(1, "over 99.9%"), (0.9996, "over 99.9%"), (0.9994, "99.9%"), (4e-4, "under 0.1%")]
)
def test_rounding_never_makes_a_chance_certain(chance, text):
    assert percent(chance) == text


@pytest.mark.parametrize("module", [core, core.model.problem])
def test_examples_in_docstrings(module):
    result = doctest.testmod(module)
    assert result.attempted
    assert not result.failed
