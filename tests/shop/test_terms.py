"""Each supplier's term, bill rhythm and late or dear money, against hand arithmetic with known demand."""

import json
from datetime import date, timedelta
from pathlib import Path

import pytest

from core import Bill, InputError, Supplier
from core.basics import WEEK
from core.dues import bills_ahead, schedule, with_bills
from core.ledger import (
    as_typed,
    blank_entry,
    caught_up,
    consignments,
    filled_entry,
    payables,
    with_closed_week,
    with_corrected_week,
    with_delivery_late,
    with_received,
    without_order,
)
from core.ledger.balance import traded_until
from core.ledger.orders import with_order_placed
from core.planning import assortment_of, takings_to_come
from core.shop import Product, Shop
from core.storage import from_json

MONDAY = date(2027, 3, 1)
DAY = timedelta(days=1)
VASE = Product(name="Vase", supplier="Kiln", price=20, cost=10, stock=100, demand=7, sd=0)


def shop_with(lead_time=0, breaks=(), **terms):
    vase = VASE.replace(lead_time=lead_time, breaks=breaks)
    return Shop(
        start=MONDAY, weeks=10, cash=1000, products=[vase], suppliers=[Supplier(name="Kiln", **terms)]
    )


def closed(shop, sold=0, **typed):
    return with_closed_week(shop, filled_entry(blank_entry(shop, None), [{"sold": sold, **typed}], None))


def owed(shop):
    return [(each.amount, each.day) for each in payables(shop, date(2028, 1, 1))]


@pytest.mark.parametrize(
    ("bill", "days"),
    [
        ({"first": "2027-01-08", "repeats": "fortnightly"}, "01-08 01-22 02-05 02-19 03-05"),
        ({"first": "2027-01-08", "repeats": "fortnightly", "last": "2027-02-05"}, "01-08 01-22 02-05"),
        ({"first": "2027-01-15", "repeats": "twice monthly"}, "01-15 01-31 02-15 02-28"),
        ({"first": "2027-01-31", "repeats": "twice monthly"}, "01-31 02-15 02-28"),
        ({"first": "2027-01-20", "repeats": "twice monthly"}, "01-20 02-05 02-20 03-05"),
        ({"first": "2027-01-31", "repeats": "monthly", "weekend": "friday before"}, "01-29 02-26"),
        ({"first": "2027-01-31", "repeats": "monthly", "weekend": "monday after"}, "02-01 03-01"),
        (
            {"first": "2026-12-05", "repeats": "every four weeks", "weekend": "monday after"},
            "01-04 02-01 03-01",
        ),
        ({"first": "2027-01-31", "last": "2027-01-31", "weekend": "monday after"}, "02-01"),
    ],
)
def test_a_bills_dates(bill, days):
    dues = schedule([Bill(name="Wages", amount=1, **bill)], date(2027, 1, 4), weeks=9)
    assert [f"{due.day:%m-%d}" for due in dues] == days.split()


BREAK = [{"from": 20, "cost": 8}]
ORDERS = {  # the terms, the units, and what is paid in which week
    "deposit": ({"lead_time": 3, "deposit": 0.3}, 10, {0: 30, 3: 70}),
    "deposit, then credit": ({"lead_time": 3, "deposit": 0.3, "credit_weeks": 2}, 10, {0: 30, 5: 70}),
    "on delivery": ({"lead_time": 2, "deposit": 0, "delivery_fee": 6}, 10, {0: 6, 2: 100}),
    "month's end, 30 April": ({"lead_time": 1, "credit_to_month_end": True}, 10, {8: 100}),
    "fee": ({"delivery_fee": 6, "free_over": 100}, 9, {0: 96}),
    "fee waived": ({"delivery_fee": 6, "free_over": 100}, 10, {0: 100}),
    "fee on credit": ({"delivery_fee": 6, "credit_weeks": 2}, 10, {2: 106}),
    "under a break": ({"breaks": BREAK}, 19, {0: 190}),
    "a break loses free delivery": ({"breaks": BREAK, "delivery_fee": 6, "free_over": 180}, 20, {0: 166}),
}


@pytest.mark.parametrize("marked", [True, False])
@pytest.mark.parametrize("case", ORDERS)
def test_an_order_is_paid_for_as_its_terms_say(case, marked):
    terms, units, paid = ORDERS[case]
    shop = shop_with(**terms)
    if marked:
        placed = with_order_placed(shop, "Kiln", {"Vase": units})
        assert without_order(placed, "Kiln") == shop
        plan = assortment_of(placed)
        assert plan.cash == 1000 - paid.get(0, 0)
        assert {week: due for week, due in enumerate(plan.owed) if due} == {w: paid[w] for w in paid if w}
        shop = placed
    for week in range(max(paid) + 2):
        before = shop.cash
        shop = closed(shop, **({} if marked or week else {"ordered": units}))
        assert before - shop.cash == paid.get(week, 0)
    assert (shop.debts, shop.products[0].stock) == ((), 100 + units)


def test_the_rest_is_owed_apart_for_goods_that_come_apart():
    shop = shop_with(lead_time=1, deposit=0.5)
    shop = shop.replace(products=[*shop.products, VASE.replace(name="Jug", lead_time=4)])
    shop = with_order_placed(shop, "Kiln", {"Vase": 2, "Jug": 6})
    assert owed(shop) == [(40, MONDAY), (10, MONDAY + WEEK), (30, MONDAY + 4 * WEEK)]


def test_the_rest_follows_goods_that_are_late_or_short():
    shop = closed(with_order_placed(shop_with(lead_time=1, deposit=0.3), "Kiln", {"Vase": 10}))
    [coming] = consignments(shop)
    wednesday, later = shop.start + 2 * DAY, shop.start + 2 * WEEK
    assert owed(with_delivery_late(shop, coming, later)) == [(70, later)]
    assert closed(with_delivery_late(shop, coming)).cash == 970
    assert owed(with_received(shop, coming, wednesday, {"Vase": 6}, later)) == [(42, wednesday), (28, later)]
    assert owed(with_received(shop, coming, wednesday, {"Vase": 6})) == [(30, wednesday)]


def test_a_round_keeps_its_rhythm():
    shop, waits = shop_with(order_every=3), []
    assert caught_up(shop, MONDAY + 4 * WEEK).suppliers[0].weeks_to_order(MONDAY + 4 * WEEK) == 2
    for _ in range(5):
        plan = assortment_of(shop)
        waits.append(plan.suppliers[0].weeks_to_order(plan.start))
        shop = closed(shop)
    assert waits == [0, 2, 1, 0, 2]


def test_late_takings_come_from_the_usual_week_and_then_from_the_log():
    shop = shop_with().replace(late_share=0.5, late_weeks=1)
    assert takings_to_come(shop) == [(0, 70, True)]
    shop = closed(shop, sold=10)
    assert (shop.cash, takings_to_come(shop)) == (1000 + 70 + 100, [(0, 100, False)])
    assert assortment_of(shop).takings_due[:2] == (100, 0)
    shop = closed(shop, sold=2)
    assert shop.cash == 1170 + 100 + 20
    [typed], _ = as_typed(shop.log[0])
    assert with_corrected_week(shop, filled_entry(shop.log[0], [typed | {"sold": 11}], None)).cash == 1310


def test_a_balance_in_midweek_counts_late_takings_once():
    shop = shop_with().replace(late_share=0.5)
    thursday = traded_until(shop, MONDAY + 3 * DAY, {"Vase": 5})
    assert thursday.cash == 1000 + 30 + 50
    assert assortment_of(thursday).takings_due[:2] == (40, 50)
    week = closed(thursday, sold=10)
    assert (week.cash, takings_to_come(week)) == (1170, [(0, 100, False)])


def test_interest_is_charged_on_what_the_week_opens_under_zero():
    shop = shop_with().replace(cash=-1000, overdraft=2000, overdraft_interest=0.52)
    assert closed(shop, sold=60).cash == -1000 - 10 + 1200
    assert closed(shop.replace(cash=0), ordered=10).cash == -100


@pytest.mark.parametrize(
    ("version", "figures"), [(1, (410.5, 0, 2028, 46.2, 42)), (2, (509.944057, 33, 1681.14, 0, 12))]
)
def test_an_older_shop_has_the_problem_that_it_had(version, figures):
    """The figures are from the program as it was before it knew these terms."""
    saved = Path(__file__).parents[1].joinpath("storage", f"format-{version}.json").read_bytes()
    shop = from_json(saved)
    plan = with_bills(assortment_of(shop), bills_ahead(shop), shop.start)
    coming = sum(sum(item.on_order) for item in plan.products)
    assert (plan.cash, plan.set_aside, sum(plan.overhead), sum(plan.owed), coming) == pytest.approx(figures)
    assert (plan.late_share, plan.takings_due, plan.overdraft_interest, plan.start) == (0, (), 0, None)
    assert plan.suppliers == tuple(Supplier(**terms) for terms in json.loads(saved)["suppliers"])


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: shop_with(deposit=1.3), "deposit.*at most 1"),
        (lambda: shop_with(breaks=[{"from": 5, "cost": 11}]), "breaks, row 1, cost.*lower"),
        (lambda: shop_with(free_over=50), "free_over.*give the fee"),
        (lambda: shop_with(order_every=0), "order_every.*at least 1"),
        (lambda: shop_with().replace(late_share=30), "late_share.*at most 1"),
        (lambda: shop_with().replace(late_weeks=0), "late_weeks.*at least 1"),
        (lambda: shop_with().replace(overdraft_interest=19), "overdraft_interest.*at most 2"),
        (lambda: Bill(name="Loan", amount=5, first=MONDAY, last=MONDAY - DAY), "last.*give a later one"),
        (lambda: Bill(name="Loan", amount=5, first=MONDAY, weekend="skip"), "weekend.*'friday before'"),
    ],
)
def test_nonsense_is_refused_with_the_field_and_the_cure(make, said):
    with pytest.raises(InputError, match=said):
        make()
