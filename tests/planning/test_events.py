"""Closures, fairs and sales, against hand arithmetic. Tea sells a known 70 a week, at 5 for a cost of 2."""

from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as some

from core import InputError, recommend
from core.planning import forecast_of, problem_of
from core.shop import Event, History, Product, Shop
from core.storage import from_json, to_json
from tests.cases import MONDAY

DAY, WEEK = timedelta(days=1), timedelta(weeks=1)
TEA = Product(name="Tea", category="Drinks", price=5, cost=2, demand=70, sd=0)
JAM = TEA.replace(name="Jam", category="Jars")
SOLD = History(first=MONDAY - 20 * WEEK, units=(68, 72, 70, 71, 69) * 4)


def event(first, last, trade, **more):
    return Event(name="Fair", first=MONDAY + first * DAY, last=MONDAY + last * DAY, trade=trade, **more)


def shop(*events, products=(TEA, JAM), **figures):
    return Shop.of(start=MONDAY, weeks=3, cash=5000, products=products, events=events, **figures)


def means(whole):
    return [[week.mean for week in weeks] for weeks in forecast_of(whole).demand]


@pytest.mark.parametrize(
    ("events", "tea", "jam"),
    [
        ([event(0, 6, 0)], [0, 70, 70], [0, 70, 70]),
        ([event(12, 15, 3)], [70, 110, 110], [70, 110, 110]),
        ([event(7, 13, 2, products=["tea"])], [70, 140, 70], [70, 70, 70]),
        ([event(7, 13, 2, category="jars")], [70, 70, 70], [70, 140, 70]),
        ([event(7, 13, 2), event(13, 13, 0)], [70, 120, 70], [70, 120, 70]),
        ([event(-358, -352, 0, yearly=True)], [70, 0, 70], [70, 0, 70]),
    ],
)
def test_an_event_moves_the_days_and_products_that_it_names(events, tea, jam):
    assert means(shop(*events)) == [tea, jam]


def test_a_closure_counts_only_the_days_that_are_left_of_this_week():
    # From Friday, two of the three days are open.
    problem = problem_of(shop(event(0, 4, 0), balance_day=MONDAY + 4 * DAY))
    assert problem.products[0].demand[0].mean == pytest.approx(20, abs=0.01)


def test_a_closure_stops_other_trade_too_and_a_products_fair_does_not_lift_it():
    other = {"takings": 100, "margin": 0.5}
    whole = shop(event(0, 6, 0), event(7, 13, 3, products=["Tea"]), other_trade=other)
    assert problem_of(whole).other_trade == (0, 50, 50)


def test_a_price_cut_comes_off_the_profit():
    # 70 + 140 + 70 at a margin of 3, less a fifth of the price on the 140.
    advice = recommend(problem_of(shop(event(7, 13, 2, price_cut=0.2), products=[TEA])))
    assert advice.profit == pytest.approx(280 * 3 - 140)


def test_a_fair_widens_the_odds_and_a_closure_does_not():
    unsure = [TEA.replace(sd=10), JAM]
    plain, fair, shut = (shop(*own, products=unsure) for own in ([], [event(7, 13, 3)], [event(7, 13, 0)]))
    tea, jam = (weeks[1] for weeks in forecast_of(fair).demand)
    # Poisson's 70 three times, the other 30 nine times, and three tenths of the 140 more.
    assert (tea.sd, jam.sd) == pytest.approx(((210 + 270 + 42**2) ** 0.5, 0), abs=0.01)
    assert problem_of(fair).shared[1] > problem_of(plain).shared[1] == problem_of(shut).shared[1]


def test_past_events_stay_out_of_the_level():
    busy = SOLD.replace(units=(*SOLD.units[:-6], *[110] * 6))
    summer = MONDAY + 26 * WEEK
    products = [TEA.replace(history=busy.replace(first=summer - 20 * WEEK))]
    whole = shop(products=products).replace(start=summer)
    festival = Event(name="Festival", first=summer - 6 * WEEK, last=summer - DAY, trade=1.5)
    assert means(whole)[0][0] > 90
    assert means(whole.replace(events=[festival]))[0] == pytest.approx([70] * 3, abs=1.5)


@settings(max_examples=10, derandomize=True, deadline=None, database=None)
@given(some.integers(-150, 20), some.integers(0, 60), some.booleans(), some.sampled_from(["", "Jars"]))
def test_an_event_with_the_usual_trade_changes_nothing(first, days, yearly, category):
    products = [TEA.replace(history=SOLD), JAM.replace(sd=None)]
    usual = event(first, first + days, 1, yearly=yearly, category=category)
    assert problem_of(shop(usual, products=products)) == problem_of(shop(products=products))


def test_old_sales_keep_their_own_easter():
    # Easter fell in the weeks of 11 April 2022 and 3 April 2023, and falls in that of 22 March 2027.
    first = date(2022, 1, 3)
    units = [
        200 if first + week * WEEK in (date(2022, 4, 11), date(2023, 4, 3)) else 40 for week in range(104)
    ]
    old = shop(products=[TEA.replace(history=History(first=first, units=units))], country="gb")
    ahead = means(old.replace(weeks=15))[0]
    assert ahead.pop(11) == pytest.approx(200, rel=0.15)
    assert ahead == pytest.approx([40] * 14, rel=0.1)


def test_events_and_the_country_are_saved():
    whole = shop(event(7, 13, 2, products=["Tea"], price_cut=0.1, yearly=True), country="IE")
    assert from_json(to_json(whole)) == whole


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"events": [{"name": "Fair", "first": "2027-02-02", "last": "2027-02-01", "trade": 2}]},
            "last.*before",
        ),
        ({"events": [{"name": "Fair", "first": "2027-02-02", "last": "2027-02-03", "trade": -1}]}, "trade"),
        ({"country": "Narnia"}, "country.*two letters"),
    ],
)
def test_nonsense_is_refused_by_name(changes, words):
    with pytest.raises(InputError, match=words):
        shop().replace(**changes)
