"""One product through changes of code, price and spelling."""

from datetime import date, timedelta

import pytest

from core.readers import Reading, price_in, read_sales_files, spelling, stem
from core.readers.sales.weekly import read_sales

MONDAY = date(2027, 3, 1)


def weekly(*items):
    """Each item is a name, a SKU and its units by week, with a dot for a week without a row."""
    rows = [
        f'{MONDAY + timedelta(weeks=week)},{sku},"{name}",{units}'
        for name, sku, weeks in items
        for week, units in enumerate(weeks)
        if units != "."
    ]
    return "\n".join(["date,sku,item,qty", *sorted(rows)]).encode()


def read(*items):
    weeks = max(len(units) for _, _, units in items)
    return read_sales(weekly(*items, ("Milk", "M", "9" * weeks)), Reading())


def units(sales):
    rows = zip(sales.names, sales.units.astype(int).tolist(), strict=True)
    return {name: "".join(map(str, row)) for name, row in rows if name != "Milk"}


ONE = {
    "new code": ([("Oil", "A", "234..."), ("Oil", "B", "...567")], {"Oil": "234567"}, "(A, then B)"),
    "old stock runs out": (
        [("Oil", "A", "66642...."), ("Oil", "B", "...246666")],
        {"Oil": "666666666"},
        "new SKU",
    ),
    "one week of both": ([("Oil", "A", "5552.."), ("Oil", "B", "...355")], {"Oil": "555555"}, "new SKU"),
    "a late stray": ([("Oil", "A", "7777......1."), ("Oil", "B", "....77777767")], {"Oil": "7" * 12}, "SKU"),
    "slow": (
        [("Oil", "A", "1....1................."), ("Oil", "B", "................1.....1")],
        {"Oil": "10000100000000001000001"},
        "new SKU",
    ),
    "three codes": (
        [("Oil", "A", "44...."), ("Oil", "B", "..55.."), ("Oil", "C", "....66")],
        {"Oil": "445566"},
        "(A, then B, then C)",
    ),
    "rows with no code": (
        [("Oil", "A", "44.."), ("Oil", "B", "..55"), ("Oil", "", "1..1")],
        {"Oil": "5456"},
        "new SKU",
    ),
    "one of a range": (
        [("Oil", "A", "44444....."), ("Oil", "B", ".....55555"), ("Oil", "C", "1111111111")],
        {"Oil (B)": "4444455555", "Oil (C)": "1111111111"},
        "(A, then B)",
    ),
    "price": ([("Pie - $4", "", "23.."), ("Pie - $5", "", "..45")], {"Pie": "2345"}, "price in the name"),
    "price and code": ([("Pie £4", "A", "23.."), ("Pie £4.50", "B", "..45")], {"Pie": "2345"}, "price"),
    "an offer": ([("Pie (4 €)", "", "33..33"), ("Pie (3,50 €)", "", "..66..")], {"Pie": "336633"}, "price"),
    "two sizes rise together": (
        [
            *[("Tea $3", "", "11111....."), ("Tea $3.20", "", ".....22222")],
            *[("Tea $4", "", "33333....."), ("Tea $4.20", "", ".....44444")],
        ],
        {"Tea $3.20": "1111122222", "Tea $4.20": "3333344444"},
        "price",
    ),
    "full stop": ([("Fig.", "", "5.5."), ("Fig", "", "1111")], {"Fig": "6161"}, "“Fig.” and “Fig”"),
    "full stop and no code": ([("Fig", "F", "1111"), ("Fig,", "", ".1..")], {"Fig": "1211"}, "punctuation"),
}
TWO = {
    "side by side": [("Oil", "A", "333333"), ("Oil", "B", "222222")],
    "a second is added": [("Oil", "A", "33333333"), ("Oil", "B", "......22")],
    "one is dropped": [("Oil", "A", "333....."), ("Oil", "B", "22222222")],
    "a long overlap": [("Oil", "A", "3" * 14 + "." * 6), ("Oil", "B", "." * 6 + "3" * 14)],
    "slow, and in turn": [("Oil", "A", "1...1...1..."), ("Oil", "B", "..1...1...1.")],
    "one sale each": [("Oil", "A", "1..."), ("Oil", "B", "..1.")],
    "months apart": [("Oil", "A", "555" + "." * 20), ("Oil", "B", "." * 20 + "555")],
    "gift cards": [("Gift card $20", "", "22.."), ("Gift card $25", "", "..22")],
    "prices side by side": [("Posy £10", "", "2222"), ("Posy £12", "", "1111")],
    "prices far apart": [("Posy £10", "", "22.."), ("Posy £25", "", "..22")],
    "sizes": [("Cola 330", "", "55.."), ("Cola 500", "", "..55")],
    "a stop, and two codes": [("Fig", "A", "1111"), ("Fig.", "B", "1111")],
}


@pytest.mark.parametrize(("items", "expected", "note"), ONE.values(), ids=ONE)
def test_one_product(items, expected, note):
    sales = read(*items)
    assert units(sales) == expected
    assert note in " ".join(sales.notes)


@pytest.mark.parametrize("items", TWO.values(), ids=TWO)
def test_two_products(items):
    assert sorted(units(read(*items)).values()) == sorted(weeks.replace(".", "0") for _, _, weeks in items)


def test_the_product_has_the_new_code_and_price_and_a_return_under_the_old_code_comes_off():
    rows = [(0, "A", 4, 2), (7, "A", 4, 2), (14, "B", 5, 2.5), (21, "B", 5, 2.5), (21, "A", -1, 2)]
    lines = [f"{MONDAY + timedelta(day)},{sku},Oil,{sold},{price}" for day, sku, sold, price in rows]
    sales = read_sales("\n".join(["date,sku,item,qty,unit price", *lines]).encode(), Reading())
    assert (units(sales), sales.skus, sales.prices) == ({"Oil": "4454"}, {"Oil": "B"}, {"Oil": 2.5})
    assert sales.takings == {"Oil": 39}
    assert sales.daily.between(MONDAY, MONDAY + timedelta(14)).units.tolist() == [13]


def test_a_code_at_thrice_the_price_is_another_product():
    rows = [(0, "A", 2), (7, "A", 2), (14, "B", 6), (21, "B", 6)]
    lines = [f"{MONDAY + timedelta(day)},{sku},Oil,4,{price}" for day, sku, price in rows]
    sales = read_sales("\n".join(["date,sku,item,qty,unit price", *lines]).encode(), Reading())
    assert sales.names == ["Oil (A)", "Oil (B)"]


@pytest.mark.parametrize(
    ("later", "expected"),
    [("....567", "1234567"), (".234567", "1234567"), ("." * 14 + "56", "1234" + "0" * 10 + "56")],
    ids=["next", "old weeks under the new code", "months later"],
)
def test_the_change_may_fall_between_two_files(later, expected):
    files = [("a.csv", weekly(("Oil", "A", "1234"))), ("b.csv", weekly(("Oil", "B", later)))]
    assert units(read_sales_files(files, Reading())) == {"Oil": expected}


@pytest.mark.parametrize(
    ("name", "price"),
    [
        *[("Pie - $8", 8), ("Pie £8.50", 8.5), ("Pie (8,50 €)", 8.5), ("$8 Pie", 8), ("Pie [US$ 8]", 8)],
        *[
            ("Pie 45 kr.", 45),
            ("Pie CHF 8.-", 8),
            ("Pie, 80p", 0.8),
            ("Pie @ 8.5", 8.5),
            ("Pie ¥1,200", 1200),
        ],
    ],
)
def test_a_price_in_a_name(name, price):
    assert (stem(name), price_in(name)) == ("pie", price)


def test_marks_that_mean_something_are_kept():
    same = [("Ben's pie", "Bens pie"), ("Choc-chip", "Choc chip"), ("St. Ives", "St Ives"), ("Fig -", "*Fig")]
    assert all(spelling(one) == spelling(other) for one, other in same)
    unlike = [
        ("1.5 l", "15 l"),
        ("1.5 l", "1 5 l"),
        ('Sub 6"', "Sub 6'"),
        ("Grade A-", "Grade A"),
        ("C+", "C"),
    ]
    assert all(stem(one) != stem(other) for one, other in [*unlike, ("?", "!"), ("$5", "$6")])
