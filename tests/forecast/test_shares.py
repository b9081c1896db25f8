"""Weeks that are shares of a longer period. The right answers are those of the weeks that were summed."""

from datetime import date, timedelta

import numpy as np
import pytest

from core.forecast import NO_FEAST, Observed, WeekKind, backtest_of, fit, shop_uncertainty
from core.model import GUESSED_DRIFT, GUESSED_FOOTFALL
from core.report.sales import caveats, record_in_words

PRODUCTS = 40


def weeks(count, mean=100, sd=30, seed=0):
    shape = (mean / sd) ** 2
    return np.random.default_rng(seed).gamma(shape, mean / shape, (PRODUCTS, count)).round()


def in_fours(true, summed=None, **calendar):
    """With the first `summed` weeks, or all, as shares of four-week reports."""
    summed = summed or true.shape[1]
    sales = true.copy()
    sales[:, :summed] = true[:, :summed].reshape(len(true), -1, 4).mean(axis=2).repeat(4, axis=1)
    return Observed.of(sales, spread=dict.fromkeys(range(summed), 28), **calendar)


def mondays(first, count):
    return [first + timedelta(weeks=week) for week in range(count)]


@pytest.mark.parametrize("sd", [30, 60])
def test_the_steps_between_periods_give_the_spread_of_a_week(sd):
    fitted = fit(in_fours(weeks(96, sd=sd)), 1)
    assert fitted.mean.mean() == pytest.approx(100, rel=0.05)
    assert fitted.sd.mean() == pytest.approx(sd, rel=0.15)


def test_one_period_is_as_unsure_as_a_typed_figure():
    fitted = fit(Observed.of(np.full((3, 52), 100.0), spread=dict.fromkeys(range(52), 364)), 1)
    assert fitted.sd[0, 0] == pytest.approx((100 + 35**2) ** 0.5, rel=0.01)
    record = shop_uncertainty(fitted, np.ones(3))
    assert record.weekly[0, -1] == pytest.approx(GUESSED_FOOTFALL)
    assert record.drift[0, -1] == pytest.approx(GUESSED_DRIFT, rel=0.05)


def test_the_shops_weekly_swing_is_found_in_its_periods():
    footfall = np.exp(np.random.default_rng(1).normal(0, 0.35, 200))
    fitted = fit(in_fours(weeks(200, sd=10) * footfall), 1)
    assert shop_uncertainty(fitted, np.ones(PRODUCTS)).weekly[0, -1] == pytest.approx(0.35, rel=0.25)


def test_observed_weeks_take_over():
    fitted = fit(in_fours(weeks(30, sd=15), summed=4), 1)
    assert fitted.sd.mean() == pytest.approx(15, rel=0.25)
    assert caveats(fitted.only(0)) == []


def test_shares_test_nothing_and_the_owner_is_told():
    fitted = fit(in_fours(weeks(48)), 1).only(0)
    record = backtest_of(fitted)
    assert (record.weeks_tested, record.runs_tested, record.quarters_tested) == (0, 0, 0)
    assert "by the day or the week" in record_in_words(record)[0]
    assert "totals for longer than a week" in caveats(fitted)[0]
    assert backtest_of(fit(in_fours(weeks(51), summed=48), 1).only(0)).weeks_tested == 3


def test_a_busy_period_is_no_one_off_and_no_short_feast():
    true = weeks(24, sd=10)
    true[:, 12:16] *= 4  # 30 March to 26 April 2026, with Easter on 5 April
    fitted = fit(in_fours(true, days=mondays(date(2026, 1, 5), 24), country="GB"), 1)
    assert (fitted.kinds == WeekKind.UNMARKED).all()
    assert (fitted.feasts[:, 8:20] == NO_FEAST).all()


def test_a_december_in_shares_does_not_become_januarys_level():
    true = weeks(24, sd=10)
    true[:, -4:] *= 3  # 1 to 28 December 2025
    fitted = fit(in_fours(true, days=mondays(date(2025, 7, 14), 24)), 13)
    assert fitted.mean[:, 3:].mean() == pytest.approx(100, rel=0.15)
