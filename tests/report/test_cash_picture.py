"""The chart of the bank balance, on a shop whose median can be worked out by hand."""

from datetime import timedelta

import pytest

from core import Bill
from core.advice import Settings, heedless_outlook
from core.planning import asked_by
from core.report.answer import answer_to
from core.report.sales import Period
from core.report.week import calendar_for, cash_picture, this_week
from core.shop import Product, Shop
from tests.cases import MONDAY
from ui.charts.balance import balance_ahead

JAM = Product(name="Jam", price=5, cost=2, stock=200, demand=10)
"""Never ordered. The median of n weeks' sales is 10 n, so the median takings are £50 a week."""


def day(number):
    return MONDAY + timedelta(days=number)


def week_of(own=None, **figures):
    shop = Shop(**{"start": MONDAY, "trade": "steady", "products": [JAM], "weeks": 3, "cash": 200} | figures)
    return this_week(shop, answer_to(asked_by(shop), Settings()), own)


def picture_of(week, with_usual=False):
    return cash_picture(week, calendar_for(week), with_usual)


def medians(line):
    return [((moment.day - MONDAY).days, moment.balance.median) for moment in line]


@pytest.mark.parametrize(
    ("due", "steps", "title"),
    [
        (8, [(8, 250), (8, 100)], "about £100 after Rent."),  # a Tuesday, before the week's takings
        (11, [(11, 300), (11, 150)], "about £150 after Rent."),  # a Friday, after them
    ],
)
def test_the_line_steps_down_on_a_bills_date(due, steps, title):
    picture = picture_of(week_of(bills=[Bill(name="Rent", amount=150, first=day(due))]))
    assert medians(picture.band)[:-1] == [(0, 200), (6, 250), *steps, (13, 150)]
    assert picture.bills == [("Rent", 150, day(due))]
    assert picture.title == f"Your cash is lowest on {day(due).day} {day(due):%b}: {title}"
    assert (picture.tightest.first, picture.tightest.last) == (day(7), day(13))


def test_a_line_ends_where_the_cash_runs_out():
    picture = picture_of(week_of(bills=[Bill(name="Tax", amount=400, first=day(11))]))
    assert medians(picture.lines["The advice"])[-1] == (11, -100)
    assert picture.title.startswith("More likely than not, your cash runs out")


def test_the_owners_order_is_drawn_against_the_advice():
    picture = picture_of(week_of({"Jam": 30}))
    assert medians(picture.lines["The advice"])[1] == (6, 250)
    assert medians(picture.lines["My own way"])[1] == medians(picture.band)[1] == (6, 250 - 30 * 2)


def test_ordering_as_usual_takes_no_look_at_the_bills():
    tea = Product(name="Tea", price=5, cost=4, demand=30, lead_time=2)
    shop = {"products": [JAM, tea], "cash": 600, "weeks": 4}
    easy = week_of(**shop).answer
    tight = week_of(**shop, bills=[Bill(name="Rent", amount=620, first=day(11))]).answer
    usual = [heedless_outlook(each.problem, each.settings) for each in (easy, tight)]
    assert usual[0].order == usual[1].order > tight.advice.order
    assert usual[1].survival < tight.advice.survival


def test_a_named_period_is_shaded_if_it_is_in_view():
    periods = [Period("Fair", day(3), day(5)), Period("Closed", day(60), day(66))]
    drawn = balance_ahead(picture_of(week_of()), periods).chart.to_json()
    assert "Fair" in drawn
    assert "Closed" not in drawn
