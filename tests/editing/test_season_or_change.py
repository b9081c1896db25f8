"""Cards sold about 40 a week and have just risen. Stamps have stayed at 10."""

from datetime import date

import pytest

from core.basics import WEEK
from core.editing import open_rise, with_rise_ruled
from core.planning import forecast_of
from core.report.sales import rise_in_words, shop_feasts_in_words
from core.shop import History, Product, Shop

USUAL = (41, 38, 43, 40, 37, 42, 39, 40) * 2
JANUARY, AUGUST = date(2025, 12, 29), date(2026, 8, 3)


def risen(start, rise=(120,) * 5):
    first = start - (len(USUAL) + len(rise)) * WEEK
    cards = Product(
        name="Cards", price=5, cost=2, demand=40, history=History(first=first, units=USUAL + rise)
    )
    stamps = cards.replace(name="Stamps", history=History(first=first, units=(10,) * len(USUAL + rise)))
    return Shop(start=start, cash=1000, weeks=6, products=(cards, stamps))


def a_month_on(shop):
    return forecast_of(shop).demand[0][4].mean


def test_the_question_says_what_happened_and_what_is_assumed():
    # 130 a week against 50.
    assert rise_in_words(open_rise(risen(JANUARY))) == (
        "Takings have been about 2.6 times the usual since 24 November. "
        "Tideover takes that for Christmas, and expects them to go back."
    )
    assert "a change in trade" in rise_in_words(open_rise(risen(AUGUST)))
    assert open_rise(risen(AUGUST, rise=())) is None


@pytest.mark.parametrize("start", [JANUARY, AUGUST], ids=str)
def test_a_season_goes_back_and_a_change_stays(start):
    season, change = (with_rise_ruled(risen(start), taken_as) for taken_as in ("yearly", "ordinary"))
    assert a_month_on(season) == pytest.approx(40, rel=0.15)
    assert a_month_on(change) > 80
    assert (open_rise(season), open_rise(change)) == (None, None)


def test_only_the_products_that_rose_are_ruled_on():
    cards, stamps = with_rise_ruled(risen(AUGUST), "yearly").products
    assert [ruling.week for ruling in cards.history.rulings] == [AUGUST + n * WEEK for n in range(-5, 0)]
    assert stamps.history.rulings == ()


def test_the_shops_forecast_names_the_feast_that_was_taken_out():
    assert shop_feasts_in_words(risen(JANUARY))[0] == (
        "Trade from 24 November to 28 December is put down to Christmas, and is not taken for a new level."
    )


def test_a_run_up_that_is_under_way_is_named_until_its_feast():
    said = shop_feasts_in_words(risen(date(2025, 12, 15), rise=(70, 90, 120)))
    assert said[-1] == "Christmas is expected to move trade from 15 December to 28 December."
