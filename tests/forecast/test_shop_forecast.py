from datetime import date, timedelta

import numpy as np
import pytest

from core.editing import coffee_shop, with_ruling
from core.forecast import refined
from core.importing import with_sales
from core.planning import fan_of, forecast_of, past_of, slump_of
from core.readers import Reading, read_typed, sample_export
from core.readers.sales.weekly import read_sales
from core.report.sales import set_aside
from core.storage import from_json, to_json

TODAY = date(2027, 3, 1)
WAVE = 40 + 25 * np.sin(np.arange(200) * 2 * np.pi / 52)


def imported(shop, sales, name="Sales"):
    return with_sales(shop, sales, {"name": name, "price": 10, "cost": 4})


def test_old_sales_keep_their_season():
    rows = "".join(
        f"{date.fromordinal(date(2014, 3, 3).toordinal() + 7 * n)},{WAVE[n]:.0f}\n" for n in range(156)
    )
    shop = imported(coffee_shop(TODAY), read_sales(f"date,qty\n{rows}".encode(), Reading()))
    # One product's record earns only part of its season. With none, the last week would be 40% low or more.
    assert [week.mean for week in forecast_of(shop).usual[0]] == pytest.approx(WAVE[:13], rel=0.2)


def test_importing_twice_changes_nothing():
    sales = read_sales(sample_export(TODAY), Reading())
    once = imported(coffee_shop(TODAY), sales, "Breakfast tea")
    assert imported(once, sales, "Breakfast tea") == once
    assert len(once.products[0].history.units) == 40


def typed_sales(figures):
    return imported(coffee_shop(TODAY), read_typed(" ".join(map(str, figures)), Reading()))


def test_the_slump_comes_from_history_and_is_never_nothing():
    steady, swinging = typed_sales([100] * 300), typed_sales(([100] * 15 + [60] * 15) * 2)
    assert 0 < slump_of(steady) <= 0.05
    assert 0.15 <= slump_of(swinging) <= 0.4


def test_the_owner_is_told_what_was_set_aside_and_can_overrule_it():
    shop, last_week = typed_sales([20] * 20 + [400]), date(2027, 2, 22)
    past = past_of(shop)
    assert set_aside(past.fitted, past.sales[0], list(map(str, past.days(0)))) == [
        "Set aside as a one-off, and not expected again: 2027-02-22 (400 sold)."
    ]
    counted = with_ruling(shop, 0, last_week, "ordinary")
    assert forecast_of(shop).usual[0][0].mean == pytest.approx(20)
    assert forecast_of(counted).usual[0][0].mean > 40
    assert from_json(to_json(counted)) == counted
    assert with_ruling(counted, 0, last_week, None) == shop


def test_a_ruling_follows_old_sales_and_outlives_a_new_import():
    days = [date(2014, 3, 3) + timedelta(weeks=week) for week in range(52)]
    rows = "".join(f"{day},{30 if day == days[5] else 20}\n" for day in days)
    sales = read_sales(f"date,qty\n{rows}".encode(), Reading())
    shop = imported(with_ruling(imported(coffee_shop(TODAY), sales), 0, days[5], "yearly"), sales)
    assert past_of(shop).days(0)[5] == days[5]
    # Half as much again, and one year's word counts for four fifths.
    assert [week.mean for week in forecast_of(shop).usual[0][4:7]] == pytest.approx([20, 28, 20], abs=0.1)


def test_footfall_and_drift_are_blended_by_takings_and_the_owners_win():
    shop = typed_sales([100] * 30)
    alone = forecast_of(shop)
    guess = shop.products[0].replace(name="Guess", history=None, demand=300)
    both = forecast_of(shop.replace(products=(*shop.products, guess)))
    assert both.footfall == pytest.approx(0.25 * alone.footfall + 0.75 * 0.2, abs=1e-4)
    assert both.drift == pytest.approx(0.25 * alone.drift + 0.75 * 0.078, abs=1e-4)
    assert both.usual[1][0].sd is None
    assert forecast_of(shop.replace(products=(guess,))).footfall is None
    assert forecast_of(shop.replace(drift=0)).drift == 0


def test_only_the_fan_widens():
    shop = typed_sales([100] * 30)
    planned, fan = forecast_of(shop).demand[0], fan_of(shop, 0)
    assert planned[0].sd == planned[-1].sd == fan[0].sd < fan[6].sd < fan[-1].sd


def test_a_typed_figures_fan_is_that_of_a_guess():
    shop = coffee_shop(TODAY)
    shop = shop.replace(products=[shop.products[0].replace(demand=100, sd=None)])
    first, *_, last = fan_of(shop, 0)
    assert first.sd == pytest.approx((100 + 35**2) ** 0.5)
    assert last.sd == pytest.approx((100 + 35**2 + 12 * 7.8**2) ** 0.5)


def test_a_changed_balance_does_not_refit():
    shop = typed_sales([100] * 30)
    assert forecast_of(shop.replace(cash=1)).past is forecast_of(shop).past


def test_a_guess_is_refined_by_hand():
    # The guess of 20 has a variance of 20 + 7 x 7, and the week counts for a sixth.
    assert refined(20, None, [(26, False)]) == pytest.approx((21, (69 + (36 - 69) / 6) ** 0.5))


@pytest.mark.parametrize(
    ("weeks", "units", "closed"),
    [
        ([0, 4, 9], 2, []),
        ([0, 4, 9, 13, 17], 50, []),
        ([0, 1, 2, 6, 7, 8], 50, [3, 4, 5]),
    ],
)
def test_empty_weeks_are_zeros_where_sales_are_few(weeks, units, closed):
    rows = "".join(f"{TODAY + timedelta(weeks=week)},{units}\n" for week in weeks)
    sales = read_sales(f"date,qty\n{rows}".encode(), Reading())
    assert sales.closed == closed
    assert any("Sales are few" in note for note in sales.notes) == (not closed)
