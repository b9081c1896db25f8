import random
from datetime import date

import pytest

from core import InputError
from core.editing import changed, coffee_shop
from core.readers import (
    Unreadable,
    read_count,
    read_money,
    read_percent,
    write_count,
    write_money,
    write_percent,
)

AMOUNTS = {
    "4,50": 4.5,
    "950,50": 950.5,
    "1,200": 1200,
    "£300": 300,
    " 4.5 € ": 4.5,
    "1,200.50": 1200.5,
    "1.200,50": 1200.5,
    "1 200,50": 1200.5,
    "1.200.000": 1_200_000,
    "0,125": 0.125,
    "0.125": 0.125,
    "-£20": -20,
    "−20,5": -20.5,
    "(20)": -20,
    "": None,
}


@pytest.mark.parametrize(("typed", "amount"), AMOUNTS.items())
def test_an_amount_is_read_as_it_was_meant(typed, amount):
    assert read_money(typed, "£") == amount


def test_the_shops_own_currency_is_known():
    assert read_money("R 300", "R") == read_money("300 лв", "лв") == 300


@pytest.mark.parametrize("typed", ["1.200", "5,-", "+-5", "(5", "50p", "1,2,3", "4 50", "£", "nan", "1e999"])
def test_a_doubtful_amount_is_kept_as_typed_and_never_enters_the_shop(typed):
    figure = read_money(typed, "£")
    assert figure.text == typed
    with pytest.raises(InputError) as refused:
        changed(coffee_shop(date(2027, 3, 1)), {("cash",): figure})
    assert refused.value.field == "cash"
    assert typed in refused.value.reason
    assert figure.cure in refused.value.reason


def test_both_readings_are_offered():
    assert read_money("1.200").cure.endswith("type 1.2 or 1200")
    assert read_money("1.125").cure.endswith("type 1.1250 or 1125")


def test_counts_and_percentages_keep_their_commas():
    assert [read_count(typed) for typed in ("1,200", "4,5")] == [1200, 4.5]
    assert [read_percent(typed) for typed in ("92,5", "95 %", "99,125", "99.125")] == [
        0.925,
        0.95,
        0.99125,
        0.99125,
    ]
    assert isinstance(read_percent("150"), Unreadable)


def test_what_a_form_shows_reads_back_the_same():
    draw = random.Random(0)
    for _ in range(2000):
        figure = round(draw.uniform(-1, 1) * 10 ** draw.randint(0, 7), draw.randint(0, 6))
        share = round(draw.random(), draw.randint(0, 8))
        assert read_money(write_money(figure)) == read_count(write_count(figure)) == figure
        assert read_percent(write_percent(share)) == share
