import numpy as np
import pytest
from scipy import stats

from core import Demand
from core.forecast import (
    Observed,
    Uncertainty,
    backtest_of,
    fit,
    product_uncertainty,
    shop_uncertainty,
    widened,
)
from core.forecast.backtest import level_at


def drifting(mean, sd, step, weeks=80):
    draw = np.random.default_rng(1)
    level = mean * np.exp(np.cumsum(draw.normal(0, step, (60, weeks)), axis=1))
    size = mean**2 / (sd**2 - mean)
    return fit(Observed.of(draw.negative_binomial(size, size / (size + level)).astype(float)), 1)


@pytest.mark.parametrize(("mean", "sd"), [(3, 2.2), (30, 9), (3000, 600)])
def test_the_95_level_holds_on_drifting_sales(mean, sd):
    result = backtest_of(drifting(mean, sd, 0.02))
    assert (result.weeks_tested, result.runs_tested, result.quarters_tested) == (60 * 72, 60 * 65, 60 * 60)
    assert 0.93 <= result.coverage_95 <= 0.975


def test_quarters_fall_outside_their_lines_about_as_often_as_stated():
    result = backtest_of(drifting(300, 45, 0.06, weeks=150))
    assert 0.025 <= result.quarters_under_5 <= 0.075
    assert 0.025 <= result.quarters_over_95 <= 0.075


def test_the_drift_follows_the_record():
    steady, moving = (product_uncertainty(drifting(300, 45, step, 300)).drift[:, -1] for step in (0, 0.08))
    assert steady.mean() < 0.04
    assert moving.mean() == pytest.approx(0.08, rel=0.3)


def test_a_totals_line_matches_simulated_paths():
    draw = np.random.default_rng(1)
    shocks = 0.05 * draw.standard_normal((100_000, 13)) * np.sqrt(6 / draw.chisquare(6, (100_000, 1)))
    totals = np.exp(shocks + 0.3 * (shocks.cumsum(axis=1) - shocks)).mean(axis=1)
    line = Uncertainty(np.array(0.05), np.array(0.3)).line(0.05, 13)
    assert line == pytest.approx(np.quantile(totals, 0.05), abs=0.003)


def test_the_currency_is_no_matter():
    forecast, prices = drifting(30, 9, 0.02), np.linspace(1, 5, 60)
    assert shop_uncertainty(forecast, prices).drift == pytest.approx(
        shop_uncertainty(forecast, prices / 1000).drift
    )


def test_the_fan_by_hand():
    spreads = widened(np.full(3, 100.0), np.array([30.0, 30, 0]), 0.4)
    assert spreads == pytest.approx([30, 50, 0])


def test_levels_match_scipy_and_the_solvers_law():
    assert level_at(0.95, np.array([30.0]), np.array([7.0]))[0] == stats.nbinom(900 / 19, 30 / 49).ppf(0.95)
    assert level_at(0.05, np.array([2.0]), np.array([3.0]))[0] == Demand(mean=2, sd=3).quantile(0.05)
