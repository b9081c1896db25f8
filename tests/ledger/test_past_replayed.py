from datetime import date, timedelta

import pytest

from core import InputError
from core.ledger import replay
from core.model import Supplier, silent
from core.shop import History, Product, Shop

TODAY = date(2027, 3, 1)


def product(name, sales, **terms):
    history = History(first=TODAY - timedelta(weeks=len(sales)), units=sales)
    return Product(name=name, price=10, cost=4, demand=10, history=history, **terms)


def shop_with(*products, **figures):
    return Shop(start=TODAY, weekly_costs=50, products=products, **figures)


def test_one_product_by_hand():
    advice, _, average = replay(shop_with(product("Tea", [10] * 8 + [14, 6]), cash=100), silent)
    # It buys 10 and sells 10, then buys 11 and sells 6.
    assert (average.cash, average.stockouts, average.missed, average.failed) == ([110, 76], 1, 4, None)
    assert advice.missed < 4


def test_a_whole_shop_by_hand():
    bread = product("Bread", [10] * 8 + [6, 12], keeps_weeks=1)
    jam = product("Jam", [5] * 8 + [5, 5], lead_time=1, supplier="Farm", stock=3)
    shop = shop_with(bread, jam, cash=100, suppliers=(Supplier(name="Farm", credit_weeks=1),))
    advice, _, average = replay(shop, silent)
    # Week 1: 10 bread for 40, and 7 jam on credit. It sells 6 and 3, and 4 loaves spoil: 100 - 40 + 90 - 50.
    # Week 2: it pays 28 for the jam and 36 for 9 bread, and sells 9 and 5: 100 - 64 + 140 - 50.
    assert (average.cash, average.stockouts, average.missed) == ([100, 126], 2, 2 + 3)
    assert (len(advice.cash), advice.failed) == (2, None)


def test_no_order_sees_the_weeks_after_it():
    def first_weeks(last):
        runs = replay(shop_with(product("Tea", [10] * 8 + [9, 11, last]), cash=300), silent)
        return [run.cash[:2] for run in runs]

    assert first_weeks(2) == first_weeks(25)


def test_too_few_weeks_are_refused():
    with pytest.raises(InputError, match="import more"):
        replay(shop_with(product("Tea", [10] * 8), cash=100), silent)


def test_a_round_a_fee_and_late_takings_by_hand():
    tea = product("Tea", [10] * 11, supplier="Van")
    van = Supplier(name="Van", order_every=2, delivery_fee=5)
    advice, _, average = replay(shop_with(tea, cash=300, suppliers=(van,), late_share=0.5), silent)
    # Each week 50 comes at once and 50 from the week before. A round buys 20 for 80, and pays 5 for delivery.
    assert (average.cash, average.missed) == ([265, 315, 280], 0)
    assert advice.cash[1] - advice.cash[0] == 50
