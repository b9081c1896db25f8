"""Lines that are new, out of stock, or sold only in a season. Easter's dates are from a printed calendar."""

from datetime import date, timedelta

import numpy as np
import pytest

from core.forecast import Observed, WeekKind, fit

WEEK = timedelta(weeks=1)
COLA = [19, 21, 20, 22, 18] * 4
HAMPERS = [60, 80, 100, 130, 170, 220, 260, 140]
SUMMER = [10, 20, 30, 40, 50, 60, 70, 80, 80, 70, 60, 50, 40, 30, 20, 10]
SEPTEMBER, MARCH = date(2024, 9, 9), date(2024, 3, 4)


def beside_bread(sales, first=MARCH, ruled=None, sold_out=(), country=""):
    """The shop has another line, so that it is never taken to be shut."""
    table = np.array([sales, np.resize([200, 195, 205], len(sales))], dtype=float)
    observed = Observed.of(table, days=[first + week * WEEK for week in range(len(sales))], country=country)
    observed.sold_out[0, list(sold_out)] = True
    if ruled:
        observed.ruled[0, -4:] = ruled
    return fit(observed, 52).only(0)


@pytest.mark.parametrize("first", [MARCH, date(2024, 5, 6)], ids=["in autumn", "before Christmas"])
def test_a_record_starts_with_its_first_sale(first):
    assert beside_bread([0] * 27 + [21, 18, 20], first).mean[0, :13] == pytest.approx([20] * 13, abs=1.5)


def test_a_slow_sellers_first_sale_is_no_launch():
    assert beside_bread([0] * 30 + [1]).mean.max() < 0.3


def test_a_spell_out_of_stock_is_left_out_once_sales_are_back():
    fitted = beside_bread(COLA + [0] * 10 + [20])
    assert fitted.mean[0, :4] == pytest.approx([20] * 4, abs=1)
    assert (fitted.kinds[0, 20:30] == WeekKind.EMPTY).all()
    assert not fitted.unexplained.any()


def test_a_stray_sale_does_not_bring_a_dead_line_back():
    assert beside_bread(COLA + [0] * 12 + [1]).mean[0, :4].max() < 3


@pytest.mark.parametrize(
    ("sales", "weeks"),
    [(COLA + [0] * 6, 6), (COLA + [0] * 3, 0), ([0, 6, 0, 0, 12] * 4 + [0] * 6, 0)],
    ids=["steady", "short", "lumpy"],
)
def test_only_a_spell_that_chance_cannot_explain_is_asked_about(sales, weeks):
    assert beside_bread(sales).unexplained.sum() == weeks


def test_chance_alone_makes_next_to_no_absences_or_seasons():
    means = np.geomspace(0.05, 10, 400)[:, None]
    sales = np.random.default_rng(0).negative_binomial(2, 2 / (2 + means), (400, 120)).astype(float)
    fitted = fit(Observed.of(sales, days=[MARCH + week * WEEK for week in range(120)]), 1)
    assert fitted.unexplained.any(axis=1).sum() <= 2
    assert not fitted.has_own_season.any()


@pytest.mark.parametrize("years", [1, 2])
def test_a_christmas_line_sells_its_season_again(years):
    mean = beside_bread(([0] * 8 + HAMPERS + [0] * 36) * years, SEPTEMBER).mean[0]
    assert mean == pytest.approx([0] * 8 + HAMPERS + [0] * 36)


@pytest.mark.parametrize("weeks_after", [0, 1, 3])
def test_a_first_christmas_line_is_not_carried_into_spring(weeks_after):
    sales = [0] * 30 + HAMPERS + [0] * weeks_after
    assert beside_bread(sales, SEPTEMBER - 22 * WEEK).mean[0, 3:20].max() < 15


def test_an_empty_shelf_out_of_season_is_still_out_of_season():
    sales = ([0] * 8 + HAMPERS + [0] * 36) * 2
    empty = [week for week in range(16, 104) if not sales[week]]
    assert beside_bread(sales, SEPTEMBER, sold_out=empty).mean.sum() == pytest.approx(1160)


def test_a_season_that_sold_out_is_not_expected_to_end_early():
    sales = [0] * 8 + HAMPERS + [0] * 44 + HAMPERS[:5] + [0] * 39
    assert beside_bread(sales, SEPTEMBER, sold_out=range(65, 68)).mean.sum() == pytest.approx(1160)


def test_a_season_under_way_follows_its_own_sales():
    sales = ([0] * 8 + HAMPERS + [0] * 36) * 2 + [0] * 8 + [2 * units for units in HAMPERS[:5]]
    rest = beside_bread(sales, SEPTEMBER).mean[0, :5]
    assert 1.5 * 620 < rest.sum() < 2 * 620
    assert rest[3:].max() == 0


def test_easter_eggs_move_with_easter():
    first = date(2024, 1, 1)  # Easter ends weeks 12, 67 and 117
    sales = np.zeros(104)
    sales[10:13] = sales[65:68] = [40, 90, 200]
    assert beside_bread(sales, first, country="GB").mean[0, :20] == pytest.approx(
        [0] * 11 + [40, 90, 200] + [0] * 6
    )


def test_one_summer_is_a_season_on_the_owners_word_and_two_are_without_it():
    year = [0] * 10 + SUMMER + [0] * 26
    assert beside_bread(year).mean.sum() < 50
    assert beside_bread(year, ruled=WeekKind.OFF_SEASON).mean[0] == pytest.approx(year)
    assert beside_bread(year * 2).mean[0] == pytest.approx(year)


def test_a_long_spell_that_happens_to_end_after_a_year_is_no_season():
    fitted = beside_bread(COLA * 2 + [0] * 16 + COLA[:3])
    assert fitted.mean[0].min() > 15


def with_large_weeks(products, chance):
    """20 a week, and now and then 150 more."""
    draw = np.random.default_rng(2)
    return draw.poisson(20, (products, 50)) + 150.0 * (draw.random((products, 50)) < chance)


def test_a_range_that_keeps_having_large_weeks_expects_more():
    quarter = fit(Observed.of(with_large_weeks(300, 0.03)), 13).mean.mean()
    assert quarter == pytest.approx(20 + 0.03 * 150, rel=0.07)


def test_one_large_week_in_a_range_is_no_pattern():
    sales = with_large_weeks(40, 0)
    sales[0, -2] = 5000
    assert fit(Observed.of(sales), 13).mean.mean() == pytest.approx(20, rel=0.03)
