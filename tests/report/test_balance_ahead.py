"""The balance to expect is the median of the simulated paths."""

from datetime import timedelta

import numpy as np
import pytest

from core import Bill, Problem
from core.advice import Settings
from core.editing import grocer
from core.planning import asked_by
from core.report.answer import answer_to
from core.report.week import balance_to_expect, this_week, with_orders_placed
from core.report.week.money import cash_calendar
from core.shop import Product, Shop
from core.solvers import play, summarise
from tests.cases import MONDAY


def answered(shop):
    return answer_to(asked_by(shop), Settings())


def jam_shop(**figures):
    """It has all the jam that it can sell, so each balance is 5 times a Poisson count, less the costs."""
    jam = Product(name="Jam", price=5, cost=2, stock=200, demand=10)
    return Shop(start=MONDAY, trade="steady", products=(jam,), **figures)


def test_a_path_that_fails_stays_failed_and_leaves_the_means():
    problem = Problem(cash=10, stock=30, price=5, cost=2, overhead=20, demand=[5, 5])
    # In week 1 the three paths close at -10, 5 and 30. The first would then sell 20, and close at 70.
    demand = np.array([[0, 3, 8], [20, 4, 6]])
    run = summarise(problem, play(problem, lambda week, cash, stock: week + 0 * stock, demand))
    assert [bands[2] for bands in run.cash_bands] == [5, 5 - 2 + 20 - 20]
    assert run.takings_by_week == pytest.approx([55 / 3, 25])
    assert run.paid_by_week == pytest.approx([0, 2])


def test_the_bands_are_poissons_quantiles():
    # A Poisson 10 has its 5%, 50% and 95% points at 5, 10 and 15 or 16.
    (week,) = balance_to_expect(answered(jam_shop(weeks=1, cash=100, weekly_costs=20)))
    assert (week.low, week.median) == (80 + 25, 80 + 50)
    assert week.high in (80 + 75, 80 + 80)


def test_a_shop_that_is_likely_to_fail_is_shown_no_comfortable_balance():
    # It must sell 11 in the first week, which happens 42 times in 100. After that it could hardly lose.
    bills = [
        Bill(name="Tax", amount=55, first=MONDAY + timedelta(days=4), repeats="once"),
        Bill(name="Van", amount=20, first=MONDAY + timedelta(weeks=3), repeats="once"),
    ]
    shop = jam_shop(weeks=4, cash=0, weekly_costs=0, bills=bills)
    answer = answered(shop)
    assert [week.median for week in balance_to_expect(answer)] == [-5] * 4
    report = cash_calendar(shop, answer)
    assert [row["balance"] for row in report.rows] == [None] * 4
    assert [row["money_in"] is None for row in report.rows] == [False, True, True, True]
    assert report.finding.endswith("More likely than not, the cash has run out by then.")


def test_placing_the_advised_order_moves_no_balance_beyond_noise():
    shop = grocer(MONDAY).replace(weeks=6)
    week = this_week(shop, answered(shop))
    assert week.to_place
    placed = with_orders_placed(shop, week, list(week.to_place))
    before, after = (cash_calendar(each, answered(each)).calendar for each in (shop, placed))
    assert after.weeks[0].opening == before.weeks[0].opening
    assert after.weeks[0].stock == pytest.approx(before.weeks[0].stock)
    for was, now in zip(before.weeks, after.weeks, strict=True):
        assert now.balance == pytest.approx(was.balance, abs=0.05 * (was.balance.high - was.balance.low))
