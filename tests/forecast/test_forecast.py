from datetime import date

import numpy as np
import pytest
from scipy import stats

from core import Demand, InputError
from core.forecast.backtest import backtest_of, level_at, usual_slump
from core.forecast.fitting import fit, forecast_product
from core.model.results import silent
from core.readers.example_till import sample_export
from core.readers.layout import Reading
from core.readers.weekly import read_sales, read_typed
from core.shop.examples import coffee_shop
from core.shop.importing import with_sales
from core.shop.past_sales import past_of
from core.shop.relived import replay
from core.shop.to_problem import problem_of

TODAY = date(2027, 3, 1)
WAVE = 40 + 25 * np.sin(np.arange(200) * 2 * np.pi / 52)


def random():
    return np.random.default_rng(1)


@pytest.mark.parametrize("weeks", [8, 26, 52])
def test_sold_out_weeks_are_a_lower_bound(weeks):
    demand = random().poisson(20, (400, weeks)).astype(float)
    assert np.minimum(demand, 20).mean() == pytest.approx(18.2, abs=0.1)
    assert fit(np.minimum(demand, 20), demand >= 20).ahead(1)[0].mean() == pytest.approx(20, rel=0.03)


@pytest.mark.parametrize(("mean", "sd"), [(3, 2.2), (30, 9), (3000, 600)])
def test_the_95_level_holds_on_drifting_sales(mean, sd):
    draw = random()
    level, size = mean * np.exp(np.cumsum(draw.normal(0, 0.02, (60, 80)), axis=1)), mean**2 / (sd**2 - mean)
    sales = draw.negative_binomial(size, size / (size + level)).astype(float)
    result = backtest_of(fit(sales), sales)
    assert result.weeks_tested == 60 * 72
    assert 0.93 <= result.coverage_95 <= 0.975


def test_no_forecast_sees_ahead():
    sales = random().poisson(WAVE, (3, 200)).astype(float)
    whole = fit(sales)
    for origin in (9, 60, 103, 104, 150):
        assert np.array(whole.ahead(8, origin)) == pytest.approx(np.array(fit(sales[:, :origin]).ahead(8)))


def test_a_yearly_pattern_is_used_only_where_it_helps():
    seasonal, flat = (fit(random().poisson(mean, (30, 156)).astype(float)) for mean in (WAVE[:156], 40))
    assert seasonal.seasonal[:, -1].all()
    assert flat.seasonal[:, -1].mean() < 0.2
    assert seasonal.ahead(26)[0].mean(axis=0) == pytest.approx(WAVE[156:182], rel=0.12)


def test_four_weeks_give_a_warning_and_a_wide_spread():
    mean, sd, notes = forecast_product(np.array([30.0, 31, 29, 30]), 2)
    assert mean == pytest.approx([30, 30], abs=0.3)
    assert sd[0] > 30**0.5
    assert "only 4 weeks" in notes[0]
    with pytest.raises(InputError, match="needs 4"):
        forecast_product(np.array([30.0, 31, np.nan, 30]), 2)


def test_levels_match_scipy_and_the_solvers_law():
    assert level_at(0.95, np.array([30.0]), np.array([7.0]))[0] == stats.nbinom(900 / 19, 30 / 49).ppf(0.95)
    assert level_at(0.05, np.array([2.0]), np.array([3.0]))[0] == Demand(mean=2, sd=3).quantile(0.05)


def test_the_slump_comes_from_history():
    steady, stepped = np.full((1, 40), 100.0), np.array([[100.0] * 30 + [70.0] * 10])
    assert usual_slump(fit(steady), np.ones(1), 4) == 0
    assert 0.15 <= usual_slump(fit(stepped), np.ones(1), 4) <= 0.3


def imported(shop, sales, name="Sales"):
    return with_sales(shop, sales, sales.history(), [{"name": name, "price": 10, "cost": 4}])


def test_old_sales_keep_their_season():
    rows = "".join(
        f"{date.fromordinal(date(2014, 3, 3).toordinal() + 7 * n)},{WAVE[n]:.0f}\n" for n in range(156)
    )
    shop = imported(coffee_shop(TODAY), read_sales(f"date,qty\n{rows}".encode(), Reading()))
    assert [week.mean for week in problem_of(shop).demand] == pytest.approx(WAVE[:13], rel=0.12)


def test_importing_twice_changes_nothing():
    sales = read_sales(sample_export(TODAY), Reading())
    once = imported(coffee_shop(TODAY), sales, "Breakfast tea")
    assert imported(once, sales, "Breakfast tea") == once
    assert len(once.products[0].history.units) == 40


def test_replay_by_hand():
    shop = imported(coffee_shop(TODAY), read_typed("10 10 10 10 10 10 10 10 14 6", Reading()))
    shop = shop.replace(cash=100, weekly_costs=50, bills=())
    advice, _, average = replay(problem_of(shop), past_of(shop), "Sales", 0.05, silent)
    # It buys 10 and sells 10, then buys 11 and sells 6.
    assert (average.cash, average.stockouts, average.missed, average.failed) == ([110, 76], 1, 4, None)
    assert advice.missed < 4
