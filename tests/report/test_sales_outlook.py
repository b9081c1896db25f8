from datetime import date

import pytest

from core.basics import WEEK
from core.report.sales import sales_outlook
from core.report.week import weeks_in_brief
from core.shop import Entry, History, Line, Product, Shop

START = date(2027, 3, 1)


def selling(name, price, units):
    history = History(first=START - len(units) * WEEK, units=units)
    return Product(name=name, price=price, cost=1, stock=0, demand=1, history=history)


def with_weeks_set(product, mean):
    return product.replace(overrides={START + week * WEEK: {"mean": mean} for week in range(2)})


def test_takings_are_price_times_units_and_are_held_against_last_year():
    tea, jam = selling("Tea", 2, [10] * 60), selling("Jam", 5, [6] * 59 + [8])
    outlook = sales_outlook(
        Shop(start=START, weeks=2, cash=99, products=[with_weeks_set(tea, 15), with_weeks_set(jam, 8)])
    )
    *_, last, first, second = outlook.weeks()
    assert (last.week, last.takings) == (START - WEEK, 2 * 10 + 5 * 8)
    assert (first.week, first.forecast, first.year_before) == (START, 2 * 15 + 5 * 8, 2 * 10 + 5 * 6)
    assert second.low <= first.low < first.forecast < first.high <= second.high
    assert (
        outlook.finding == "Expect to take about £140 in 2 weeks, 40% more than in the same weeks last year"
    )
    assert [(row.product, row.last_week, row.takings_ahead) for row in outlook.products()] == [
        ("Jam", 8, 80),
        ("Tea", 10, 60),
    ]


def test_a_product_with_no_past_is_not_called_growth():
    new = Product(name="Cake", price=9, cost=1, stock=0, demand=50)
    outlook = sales_outlook(Shop(start=START, weeks=2, cash=99, products=[new, selling("Tea", 2, [10] * 60)]))
    assert "last year" not in outlook.finding
    assert "leaves out 1 product " in outlook.caption
    assert outlook.products()[0].recent == []


def test_a_part_week_counts_the_same_days_in_its_takings_and_its_forecast():
    line = Line(
        product="Tea", price=2, cost=1, days_gone=3, opening=50, expected=70, ordered=0, sold=63, stock=14
    )
    [week] = weeks_in_brief([Entry(start=START, opening_cash=0, outgoings=0, cash=72, lines=[line])])
    assert (week.days, week.takings, week.forecast) == (4, 2 * 36, pytest.approx(2 * 40))
