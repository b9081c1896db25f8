"""Tables 3 to 5 and Figures 2, 3 and 5, against the paper's figures and prose. Table 6 is in tests/cli."""

import math

import numpy as np
import pytest

from core.model import interval
from core.paper import CASES, Rolling, Study
from core.paper.replicated import effective_paths
from core.paper.results.figures import fig2_row, fig3_row
from core.paper.results.tables import averaged, table3_row, table4_row, table5_row, three_ways
from core.paper.rolling import roll
from core.solvers import every_combination, sample_paths
from core.solvers.saa import tally

QUICK = Study()
EMP2 = CASES["12 periods, EMP2"]


def within(row, chance, figure, slack=0.0):
    return row[f"ours_{chance}_low"] - slack <= figure <= row[f"ours_{chance}_high"] + slack


def test_table_3():
    row = table3_row(QUICK, 3, 7, "saa")
    assert (row["printed_in_sample"], row["printed_survival"], row["printed_service"]) == (
        0.9806,
        0.9745,
        0.857,
    )
    assert row["ours_in_sample"] == pytest.approx(0.9806, abs=0.005)
    assert within(row, "survival", 0.9745)
    assert row["ours_upper_bound"] == pytest.approx(row["printed_upper_bound"], abs=1e-4)
    assert (
        row["ours_lower_bound"]
        < row["exact_survival"]
        < row["ours_upper_bound"]
        < row["ours_statistical_bound"]
    )


def test_table_4():
    lax, strict = (table4_row(QUICK, "saa", 1, column) for column in (0, 2))
    # At 70% a middle week lets 1 of its 9 draws run out, since 0.7 ** (1 / 3) < 8 / 9. At 95% no week does.
    assert lax["ours_service_high"] < strict["ours_service_low"]
    for row in (lax, strict):
        assert row["ours_survival_high"] - row["ours_survival_low"] < 0.04
        assert 0.92 < row["ours_survival"] < 0.95073


@pytest.mark.parametrize(
    ("pattern", "size"),
    [("STA", 10), ("STA", 100), ("LCY2", 10), ("LCY2", 300), ("EMP1", 100), ("EMP2", 300)],
)
def test_table_5_with_a_window_of_one(pattern, size):
    row = table5_row(QUICK, pattern, 1, size)
    for chance in ("survival", "service"):
        assert within(row, chance, row[f"printed_{chance}"], slack=0.04)  # a standard error of its 100 paths


def test_the_smallest_order_makes_service_turn_on_the_samples_size():
    # The largest of 10 stratified draws is at about the 96% point of a whole-number law, and 0.96 ** 12 = 0.61.
    options = Rolling(window=1, size=10, paths=150)
    smallest, quantile = (
        roll(CASES["12 periods, STA"], options.replace(ties=ties)) for ties in ("smallest", "quantile")
    )
    assert smallest.outcome.service == pytest.approx(0.61, abs=0.08)
    assert quantile.outcome.service == pytest.approx(0.95, abs=0.04)


def test_one_unlucky_sample_does_not_decide_a_cell():
    row = table5_row(QUICK, "EMP2", 3, 10)
    assert 0.05 < row["ours_survival"] < 0.4
    assert row["ours_survival_high"] < row["printed_survival"]  # a difference that remains: see the next test


def test_the_cash_constraint_on_later_orders_is_why_emp2_fails(monkeypatch):
    # Only 4 of the first window's 1,000 paths may run out, and nearly always more cannot pay for their third week.
    assert math.floor(1000 * (1 - 0.95 ** (109 / 1206))) == 4
    too_poor = 0
    for seed in range(200):
        first, second, third = every_combination(sample_paths(EMP2.demand[:3], 10, seed)).T
        cash_for_the_third_week = 130 + (5 - 1) * (first + second) - 2 * 80
        too_poor += np.count_nonzero(third > cash_for_the_third_week) > 4
    assert too_poor > 180

    def served_whatever_the_cash(books, asked):
        return tally._Interval(asked[0], asked[-1] - 1), np.ones(asked.shape[1], dtype=bool)

    monkeypatch.setattr(tally, "_served_by_ordering", served_whatever_the_cash)
    row = table5_row(Study(ties="quantile"), "EMP2", 3, 10)
    assert row["ours_survival"] > 0.8
    assert within(row, "service", row["printed_service"])


def test_an_interval_from_one_sample_claims_nothing():
    options = Rolling(window=3, size=10, paths=20, replications=1, when_infeasible="order-nothing")
    low, high = roll(EMP2, options).outcome.survival_interval
    assert high - low > 0.75


@pytest.mark.parametrize("luck", ["none", "some", "all or nothing"])
def test_intervals_hold_when_paths_share_samples(luck):
    random, sample_of = np.random.default_rng(3), np.arange(900) % 30
    held, widths = 0, []
    for _ in range(400):
        chances = {
            "none": np.full(30, 0.8),
            "some": random.beta(4, 1, 30),
            "all or nothing": random.random(30) < 0.8,
        }
        succeeded = random.random(900) < chances[luck][sample_of]
        low, high = interval(succeeded.mean(), effective_paths(succeeded, sample_of))
        held += low <= 0.8 <= high
        widths.append(high - low)
    assert held / 400 > 0.925
    assert luck != "none" or np.mean(widths) < 0.065  # independent paths give 0.052


def test_figure_2():
    def optima(model, size):
        return np.array([fig2_row(model, size, 0.95, seed)["in_sample"] for seed in range(10)])

    assert np.ptp(optima("saa", 11)) < np.ptp(optima("saa", 3))
    assert optima("saa", 11).mean() == pytest.approx(0.98, abs=0.005)
    assert (optima("scenario", 3) <= optima("saa", 3)).all()


def test_figure_3():
    # The paper: a small sample or a low assigned level misses the required 70%, and a large and high one meets it.
    assert fig3_row(QUICK, "saa", 3, 0.7)["ours_service_high"] < 0.7
    assert fig3_row(QUICK, "saa", 11, 0.95)["ours_service_low"] > 0.7


def test_figure_5():
    # The paper: with no overhead survival is sure. A high one hurts sooner with the constraint than without.
    free, dear = (
        averaged([three_ways(QUICK, 100, 5, overhead, pattern) for pattern in ("LCY2", "SIN2", "EMP3")])
        for overhead in (0, 100)
    )
    assert (free["baseline_survival"], free["ours_survival"]) == pytest.approx((1, 1))
    assert free["ours_survival_low"] == pytest.approx(30 / (30 + 1.96**2), abs=1e-4)
    assert dear["ours_survival_high"] < dear["baseline_survival"] < 0.95
    assert max(free["baseline_service"], dear["baseline_service"]) < 0.01
