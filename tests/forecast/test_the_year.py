"""Feasts, run-ups and categories. Dates of feasts are from printed calendars."""

from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as some

from core.forecast import Observed, WeekKind, fit, recent_rise, shop_uncertainty
from core.forecast.year.feasts import feasts_of
from core.report.sales import feasts_in_words

WEEK = timedelta(weeks=1)
EASTERS = dict(
    zip(
        range(2019, 2029),
        [(4, 21), (4, 12), (4, 4), (4, 17), (4, 9), (3, 31), (4, 20), (4, 5), (3, 28), (4, 16)],
        strict=True,
    )
)
RUN_UP = [44, 52, 70, 110, 170, 190]


def monday(day):
    return day - timedelta(days=day.weekday())


def easter(year):
    return date(year, *EASTERS[year])


def weeks_from(first, count):
    return [monday(first) + week * WEEK for week in range(count)]


def steady(count, level=40):
    return np.resize([1, -2, 3, 0, -3, 2, -1], count) * level / 40 + level


def peaked(days, feasts, height=200):
    return np.where(np.isin(days, [monday(day) for day in feasts]), height, steady(len(days)))


def forecast(sales, days, weeks=6, **calendar):
    return fit(Observed.of(np.atleast_2d(np.array(sales, dtype=float)), days=days, **calendar), weeks)


def first_christmas(weeks_seen=6):
    sales = [*steady(16), *RUN_UP[:weeks_seen]]
    return sales, weeks_from(date(2025, 7, 28), len(sales))


@pytest.mark.parametrize(
    ("country", "name", "day"),
    [
        ("GB", "Easter", date(2026, 4, 5)),
        ("GR", "Orthodox Easter", date(2026, 4, 12)),
        ("GB", "Mother's Day", date(2026, 3, 15)),
        ("US", "Mother's Day", date(2026, 5, 10)),
        ("PL", "Mother's Day", date(2026, 5, 26)),
        ("NO", "Mother's Day", date(2026, 2, 8)),
        ("TH", "Mother's Day", date(2026, 8, 12)),
        ("EG", "Mother's Day", date(2026, 3, 21)),
        ("SA", "Mother's Day", date(2026, 3, 21)),
        ("AE", "Mother's Day", date(2026, 3, 21)),
        ("ES", "Mother's Day", date(2026, 5, 3)),
        ("AR", "Mother's Day", date(2026, 10, 18)),
        ("FR", "Mother's Day", date(2026, 5, 31)),
        ("FR", "Mother's Day", date(2023, 6, 4)),  # 28 May was Pentecost
        ("US", "Black Friday", date(2026, 11, 27)),
        ("CA", "Thanksgiving", date(2026, 10, 12)),
        ("VN", "Lunar New Year", date(2026, 2, 17)),
        ("IN", "Diwali", date(2026, 11, 8)),
        ("AE", "Eid al-Fitr", date(2024, 4, 10)),
    ],
)
def test_a_country_keeps_its_feasts_on_their_dates(country, name, day):
    kept = {feast.name: feast.dates(day.year) for feast, is_kept in feasts_of(country).items() if is_kept}
    assert kept[name] == [day]


@pytest.mark.parametrize(
    ("countries", "own"),
    [
        ("GB US ES FI CH DE BR AR CL CO AU PL SI UY", {"Easter"}),
        ("CA", {"Easter", "Thanksgiving"}),
        ("GR RO BG RS", {"Orthodox Easter"}),
        ("JP TH IL", set()),
        ("CN KR VN TW", {"Lunar New Year"}),
        ("SA AE TR IR MA", {"Eid al-Fitr", "Eid al-Adha"}),
        ("IN", {"Easter", "Diwali", "Eid al-Fitr", "Eid al-Adha"}),
        ("MY", {"Lunar New Year", "Diwali", "Eid al-Fitr", "Eid al-Adha"}),
    ],
)
def test_a_country_keeps_its_own_feasts_and_no_others(countries, own):
    for country in countries.split():
        kept = {feast.name for feast, is_kept in feasts_of(country).items() if is_kept}
        assert kept == {"Christmas", "Black Friday", "Mother's Day", *own}, country


def test_a_first_christmas_is_no_new_level_and_the_note_says_so():
    sales, days = first_christmas()
    fitted = forecast(sales, days)
    assert fitted.mean[0] == pytest.approx([40] * 6, rel=0.15)
    assert "Put down to Christmas" in feasts_in_words(fitted, list(map(str, weeks_from(days[0], 28))))[0]


def test_a_first_run_up_lasts_until_the_feast_and_no_longer():
    *until_christmas, new_year, after = forecast(*first_christmas(4), weeks=4).mean[0]
    assert min(until_christmas) > 75
    assert (new_year, after) == pytest.approx((40, 40), rel=0.15)


def test_the_same_rise_in_summer_is_taken_for_a_level_and_the_owner_is_asked_about_both():
    sales, days = first_christmas()
    in_summer = Observed.of(np.array([sales]), days=weeks_from(date(2025, 3, 10), len(sales)))
    at_christmas = Observed.of(np.array([sales]), days=days)
    rises = [recent_rise(fit(each, 1), np.ones(1), each.ruled) for each in (in_summer, at_christmas)]
    assert [(rise.weeks, rise.feast) for rise in rises] == [(range(17, 22), ""), (range(17, 22), "Christmas")]
    assert fit(in_summer, 1).mean[0, 0] > 100


def test_steady_trade_raises_no_question():
    observed = Observed.of(np.random.default_rng(0).poisson(30, (5, 40)).astype(float))
    assert recent_rise(fit(observed, 1), np.ones(5), observed.ruled) is None


def test_a_quarter_that_crosses_an_unseen_christmas_is_less_sure():
    def poor_quarter(first):
        fitted = forecast(np.tile(steady(30, 400), (8, 1)), weeks_from(first, 30))
        return shop_uncertainty(fitted, np.ones(8)).line(0.05, 13)[0, -1]

    assert poor_quarter(date(2025, 3, 24)) < poor_quarter(date(2025, 1, 13)) - 0.02


@pytest.mark.parametrize("country", ["", "GB"], ids=["alone", "with Black Friday"])
def test_a_second_christmas_is_expected_week_by_week(country):
    sales, days = first_christmas()
    sales = [*sales, *steady(46)]
    expected = forecast(sales, weeks_from(days[0], len(sales)), weeks=8, country=country).mean[0]
    assert expected == pytest.approx([*RUN_UP, 40, 40], rel=0.2)


def test_a_history_that_opens_on_christmas_does_not_start_from_its_peak():
    sales = [*RUN_UP[3:], *steady(49)]
    expected = forecast(sales, weeks_from(date(2025, 12, 8), 52), weeks=5).mean[0]
    assert expected == pytest.approx([*RUN_UP[3:], 40, 40], rel=0.2)


@settings(max_examples=8, derandomize=True, deadline=None, database=None)
@given(some.integers(2021, 2028), some.sampled_from(["", "GB"]))
def test_moving_a_history_by_whole_years_moves_its_feasts_with_the_calendar(year, country):
    first, today = monday(date(year - 2, 1, 10)), monday(easter(year)) - 3 * WEEK
    days = weeks_from(first, (today - first) // WEEK)
    sales = peaked(days, [easter(year - 2), easter(year - 1)])
    if monday(easter(year - 1)) - monday(easter(year - 2)) == 52 * WEEK and not country:
        return  # nothing in such a history tells Easter from a fixed date
    expected = forecast(sales, days, weeks=8, country=country).mean[0]
    assert expected[3] == pytest.approx(200, rel=0.15)
    assert np.delete(expected, 3) == pytest.approx([40] * 7, rel=0.15)


@pytest.mark.parametrize(("country", "expected"), [("CN", 180), ("", 40), ("GB", 40)])
def test_one_sighting_counts_only_where_the_feast_is_kept(country, expected):
    days = weeks_from(date(2024, 9, 2), 76)  # to the week before 17 February 2026
    sales = peaked(days, [date(2025, 1, 29)])
    assert forecast(sales, days, country=country).mean[0, 0] == pytest.approx(expected, rel=0.12)


def test_a_peak_on_a_fixed_date_is_not_moved_with_a_feast_nearby():
    days = weeks_from(date(2023, 9, 4), 127)  # to the week before 14 February 2026
    sales = peaked(days, [date(2024, 2, 14), date(2025, 2, 14)])
    assert forecast(sales, days, weeks=3).mean[0] == pytest.approx([185, 40, 40], rel=0.15)


def test_a_new_product_takes_its_categorys_christmas():
    sales, days = first_christmas()
    cards = np.array([*sales, *steady(46)])
    shop = np.vstack([np.tile(cards, (4, 1)), np.tile(steady(68), (6, 1))])
    shop[[0, -1], :50] = np.nan
    categories = ["Cards"] * 4 + ["Milk"] * 6
    peak = forecast(shop, weeks_from(days[0], 68), categories=categories).mean[:, 5]
    assert peak[0] == pytest.approx(190, rel=0.25)
    assert peak[-1] == pytest.approx(40, rel=0.25)


@pytest.mark.parametrize("stray_sales", [0, 1])
def test_goods_that_sell_only_at_christmas_are_expected_again(stray_sales):
    sales = [0] * 18 + RUN_UP[2:] + [0] * 46
    sales[-3] = stray_sales
    expected = forecast(sales, weeks_from(date(2025, 7, 28), 68), weeks=8).mean[0]
    assert expected[5] == pytest.approx(190, rel=0.5)
    assert expected[[0, 1, 6, 7]].max() < 1


@pytest.mark.parametrize("first", [date(2025, 3, 10), date(2025, 7, 28)], ids=["summer", "Christmas"])
def test_a_rise_that_the_owner_calls_a_change_is_the_new_level(first):
    observed = Observed.of(np.array([[*steady(18), *steady(4, 120)]]), days=weeks_from(first, 22))
    observed.ruled[:, 18:] = WeekKind.ORDINARY
    assert fit(observed, 13).mean[0] == pytest.approx([120] * 13, rel=0.1)
