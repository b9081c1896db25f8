from datetime import date, timedelta

import numpy as np
import pytest
from scipy import stats

from core import InputError
from core.forecast import Observed, WeekKind, fit, fit_one
from core.forecast.averages import faded_sum, window_sum
from core.forecast.sell_outs import at_least

JAM = [19, 21, 20, 22, 18] * 4
WAVE = 40 + 25 * np.sin(np.arange(200) * 2 * np.pi / 52)


def random():
    return np.random.default_rng(1)


def fitted(sales, weeks=4, sold_out=None, first=None):
    sales = np.atleast_2d(np.array(sales, dtype=float))
    days = first and [first + timedelta(weeks=week) for week in range(sales.shape[1])]
    return fit(Observed.of(sales, sold_out, days), weeks)


def test_sums_by_hand():
    assert faded_sum(np.array([8.0, 4, 1]), 0.5) == pytest.approx([0, 8, 8, 5])
    assert window_sum(np.array([1.0, 2, 4, 8]), -1, 1).tolist() == [3, 7, 14, 12]


def test_a_sell_out_matches_scipys_cut_bell_curve():
    law = stats.truncnorm(0.5, np.inf, loc=10, scale=4)
    assert at_least(np.array(12.0), np.array(10.0), np.array(4.0)) == pytest.approx((law.mean(), law.var()))


@pytest.mark.parametrize("weeks", [8, 26, 52])
def test_sold_out_weeks_are_a_lower_bound(weeks):
    demand = random().poisson(20, (400, weeks))
    assert np.minimum(demand, 20).mean() == pytest.approx(18.2, abs=0.1)
    assert fitted(np.minimum(demand, 20), 1, demand >= 20).mean.mean() == pytest.approx(20, rel=0.03)


@pytest.mark.parametrize("cover", [0, 0.25, 1.5])
def test_stocking_to_the_forecast_does_not_make_it_spiral(cover):
    demand = random().negative_binomial(25, 0.2, (100, 60)).astype(float)  # 100 a week, give or take 22
    sales, sold_out = demand.copy(), np.zeros(demand.shape, dtype=bool)
    for week in range(10, 60):
        forecast = fitted(sales[:, :week], 1, sold_out[:, :week])
        shelf = np.rint(forecast.mean + cover * forecast.sd)[:, 0]
        sales[:, week], sold_out[:, week] = np.minimum(demand[:, week], shelf), demand[:, week] >= shelf
    assert forecast.mean.mean() == pytest.approx(100, rel=0.03)
    assert forecast.sd.mean() == pytest.approx(500**0.5, rel=0.15)


def test_an_empty_shelf_says_nothing():
    sold_out = np.array([[False] * 20 + [True] * 10])
    assert fitted(JAM + [0] * 10, 1, sold_out).mean[0, 0] == pytest.approx(20, abs=1)


@pytest.mark.parametrize("mean", [0.1, 0.5, 3, 20, 5000])
def test_steady_sales_are_forecast_at_their_mean(mean):
    sales = random().poisson(mean, (250, 60))
    assert fitted(sales).mean.mean() == pytest.approx(mean, rel=0.02, abs=0.05)


def test_no_forecast_sees_ahead():
    sales = random().poisson(WAVE, (4, 200)).astype(float)
    sales[:, [20, 72, 124]] *= 8
    sales[0, [40, 92]] *= 9
    sales[:, 50], sales[1, :30], sales[2, 100:104] = 0, np.nan, np.nan
    sold_out = random().random(sales.shape) < 0.2
    whole = fitted(sales, 1, sold_out)
    for week in (5, 21, 51, 60, 72, 92, 104, 144, 176):
        then = fitted(sales[:, :week], 13, sold_out[:, :week])
        assert whole.past_mean[:, week] == pytest.approx(then.mean[:, 0])
        assert whole.past_sd[:, week] == pytest.approx(then.sd[:, 0])
        assert whole.past_run[:, week] == pytest.approx(then.mean[:, :8].sum(axis=1))
        assert whole.past_quarter[:, week] == pytest.approx(then.mean.sum(axis=1))


def test_a_season_is_followed_and_none_is_invented():
    seasonal, flat = (fitted(random().poisson(mean, (30, 156)), 26) for mean in (WAVE[:156], 40))
    assert seasonal.mean.mean(axis=0) == pytest.approx(WAVE[156:182], rel=0.12)
    assert flat.mean == pytest.approx(np.full((30, 26), 40), rel=0.15)


def test_a_new_product_takes_the_shops_season():
    sales = random().poisson(WAVE[:104], (8, 104)).astype(float)
    sales[0, :90] = np.nan
    assert fitted(sales, 13).mean[0, -1] > 1.3 * fitted(sales[0], 13).mean[0, -1]


def test_a_bulk_order_moves_neither_the_level_nor_the_spread():
    forecast = fitted([*JAM, 400])
    assert forecast.mean[0] == pytest.approx([20] * 4, abs=0.5)
    assert forecast.sd[0] == pytest.approx([20**0.5] * 4, abs=0.5)
    assert forecast.kinds[0].tolist() == [WeekKind.UNMARKED] * 20 + [WeekKind.ONE_OFF]


@pytest.mark.parametrize("level", [0, 8, 40, 200])
def test_a_change_that_lasts_is_believed(level):
    believed = (fitted(JAM + [level] * 13).mean[0] - 20) / (level - 20)
    assert believed == pytest.approx([1] * 4, abs=0.15)


def test_a_product_that_has_stopped_selling_is_forecast_at_under_one():
    assert fitted(JAM + [0] * 13).mean.max() < 1


@pytest.mark.parametrize(("products", "weeks"), [(1, 3), (3, 10)])
def test_a_closure_is_not_the_level(products, weeks):
    forecast = fitted([JAM + [0] * weeks] * products)
    assert forecast.mean == pytest.approx(np.full((products, 4), 20), abs=1)
    assert (forecast.kinds[:, -weeks:] == WeekKind.EMPTY).all()


@pytest.mark.parametrize(
    ("first", "products", "peaks", "returns"),
    [
        (date(2025, 10, 13), 1, [10], True),  # Christmas
        (date(2025, 3, 3), 1, [10], False),
        (date(2025, 3, 3), 4, [10], True),  # the whole shop
        (date(2025, 3, 3), 1, [10, 62], True),
        (date(2025, 3, 3), 1, [10, 62, 115], True),  # the date slips into the next week
    ],
)
def test_a_peak_returns_only_with_a_sign_of_the_calendar(first, products, peaks, returns):
    sales = np.tile(np.resize(JAM, peaks[-1] + 51), (products, 1))
    sales[:, peaks] = 100
    before, peak, after = fitted(sales, 3, first=first).mean[0]
    assert (before, after) == pytest.approx((20, 20), abs=2)
    assert peak == (pytest.approx(90, abs=10) if returns else pytest.approx(20, abs=2))


def test_a_step_up_at_christmas_is_no_peak():
    sales = JAM[:10] + [100] * 51
    assert fitted(sales, 3, first=date(2025, 10, 13)).mean[0] == pytest.approx([100] * 3, rel=0.25)


def test_few_weeks_give_a_wide_spread_and_fewer_are_refused():
    forecast = fit_one(Observed.of(np.array([[30.0, 31, 29, 30]])), 0, 2)
    assert forecast.mean[0] == pytest.approx([30, 30], abs=0.3)
    assert forecast.sd[0, 0] > 1.2 * 30**0.5
    with pytest.raises(InputError, match="needs 4"):
        fit_one(Observed.of(np.array([[30.0, 31, np.nan, 30]])), 0, 2)


def test_a_large_range_keeps_each_product_in_its_row():
    observed = Observed.of(np.arange(1.0, 602)[:, None] * np.ones(10))
    assert fit(observed, 1).mean[:, 0] == pytest.approx(np.arange(1, 602))
    assert fit_one(observed, 500, 1).mean[0, 0] == pytest.approx(501)


@pytest.mark.parametrize("seed", range(20))
def test_wild_sales_give_a_sane_forecast(seed):
    draw = np.random.default_rng(seed)
    shape = (draw.integers(1, 6), draw.choice([1, 5, 30, 120, 1044]))
    sales = np.floor(draw.lognormal(draw.uniform(-2, 8), draw.uniform(0, 3), shape))
    sales[draw.random(shape) < draw.random()] = 0
    sales[draw.random(shape) < draw.random()] = np.nan
    forecast = fitted(sales, 52, draw.random(shape) < 0.2, date(2020, 1, 6))
    assert (forecast.mean >= 0).all()
    assert (forecast.mean.max(axis=1) <= 3 * np.nan_to_num(sales).max(axis=1) + 1).all()
    assert np.isfinite(forecast.sd).all()
