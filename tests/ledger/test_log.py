from datetime import date

import pytest

from core import Bill, InputError, Supplier, recommend
from core.basics import WEEK
from core.editing import changed
from core.importing import with_sales
from core.ledger import as_typed, blank_entry, caught_up, filled_entry, with_closed_week, with_corrected_week
from core.planning import past_of, problem_of
from core.readers import Reading
from core.readers.sales.weekly import read_sales
from core.report.week import differences, log_table, oversold
from core.shop import Override, Product, Shop

MONDAY = date(2027, 3, 1)
JAM = Product(
    name="Jam", price=5, cost=2, stock=4, demand=20, sd=5, overrides={MONDAY + 2 * WEEK: Override(mean=50)}
)
RENT = Bill(name="Rent", amount=70, first=date(2027, 3, 12))
SHOP = Shop(start=MONDAY, weeks=4, cash=200, weekly_costs=30, bills=[RENT], products=[JAM])


def close(shop, cash=None, **typed):
    return with_closed_week(shop, filled_entry(blank_entry(shop, None), [typed], cash))


def test_the_arithmetic_fills_in_what_was_not_counted():
    first = close(SHOP, ordered=20, sold=18)
    assert (first.cash, first.products[0].stock, first.start) == (200 - 40 + 90 - 30, 6, MONDAY + WEEK)
    second = close(first, ordered=10, sold=16)
    assert (second.cash, second.log[-1].lines[0].sold_out) == (220 - 20 + 80 - 30 - 70, True)


def test_counted_figures_win_and_the_difference_is_shown():
    shop = close(SHOP, 205.5, ordered=20, sold=18, stock=5)
    assert (shop.cash, shop.products[0].stock) == (205.5, 5)
    assert differences(shop.log[0], "£") == [
        "The bank has £14.50 less than expected.",
        "Jam: you counted 1 fewer than expected.",
    ]


def test_bills_and_overrides_move_on_and_the_forecast_learns():
    problem = problem_of(close(SHOP, ordered=40, sold=32))
    assert problem.overhead == (100, 30, 30, 30)
    assert [week.mean for week in problem.products[0].demand] == [22, 50, 22, 22]  # (5 * 20 + 32) / 6


def test_a_sell_out_never_lowers_the_forecast_and_a_new_guess_starts_again():
    assert problem_of(close(SHOP, ordered=0, sold=4)).products[0].demand[0].mean >= 20
    retyped = changed(close(SHOP, ordered=40, sold=32), {("products", 0, "demand"): 25})
    assert problem_of(retyped).products[0].demand[0].mean == 25


def test_a_week_is_never_recorded_twice():
    entry = filled_entry(blank_entry(SHOP, recommend(problem_of(SHOP))), [{"sold": 9}], None)
    once = with_closed_week(SHOP, entry)
    assert with_closed_week(once, entry) == once
    with pytest.raises(InputError, match="already"):
        with_closed_week(once.replace(start=MONDAY), entry)


def test_a_correction_is_as_if_it_had_been_right():
    wrong, right = close(SHOP, ordered=20, sold=8), close(SHOP, ordered=20, sold=18)
    assert with_corrected_week(wrong, right.log[0]) == right
    later = with_corrected_week(close(wrong, 99, ordered=0, sold=1), right.log[0])
    assert (later.cash, later.log[1].opening_cash, later.log[1].lines[0].opening) == (99, 220, 6)


def test_an_import_that_overlaps_the_log_counts_each_week_once():
    shop = close(close(SHOP, ordered=30, sold=21), ordered=30, sold=22)
    rows = "".join(f"{MONDAY + n * WEEK},Jam,10\n" for n in range(-4, 1))
    sales = read_sales(f"date,item,qty\n{rows}".encode(), Reading())
    assert past_of(with_sales(shop, sales, {"name": "Jam"})).sales.tolist() == [[10] * 4 + [21, 22]]


def test_a_renamed_product_keeps_its_log():
    shop = changed(close(SHOP, ordered=40, sold=32), {("products", 0, "name"): "Marmalade"})
    assert log_table(shop.log)[0]["product"] == "Marmalade"


def test_missed_weeks_can_be_skipped():
    skipped = caught_up(SHOP, date(2027, 3, 24))
    assert (skipped.start, skipped.missing) == (date(2027, 3, 22), ("balance",))


def test_an_order_on_credit_with_a_lead_time_is_followed_through():
    slow = SHOP.replace(
        bills=(),
        products=[JAM.replace(lead_time=1, supplier="Farm")],
        suppliers=[Supplier(name="Farm", credit_weeks=2)],
    )
    first = close(slow, ordered=25, sold=4)
    assert (first.cash, first.products[0].stock) == (190, 0)
    assert (problem_of(first).products[0].on_order[0], problem_of(first).owed[:2]) == (25, (0, 50))
    assert with_corrected_week(close(slow, ordered=5, sold=4), first.log[0]) == first
    third = close(close(first, ordered=0, sold=20), ordered=0, sold=0)
    assert (third.cash, third.products[0].stock, third.debts) == (190 + 100 - 30 - 50 - 30, 5, ())


def test_a_correction_does_not_revive_a_settled_debt():
    slow = SHOP.replace(
        products=[JAM.replace(lead_time=3, supplier="Farm")],
        suppliers=[Supplier(name="Farm", credit_weeks=2)],
    )
    settled = changed(close(slow, ordered=25, sold=4), {("debts",): [], ("products", 0, "on_order"): []})
    entry = settled.log[0]
    fixed = with_corrected_week(settled, entry.replace(lines=[entry.lines[0].replace(ordered=26)]))
    assert (fixed.debts[0].amount, fixed.products[0].on_order[0].units) == (2, 1)


def test_correcting_sales_moves_only_the_figures_that_were_not_counted():
    for counted, cash in ((None, 220), (99, 99)):
        wrong = close(SHOP, counted, ordered=20, sold=180)
        assert "only 24 were on the shelf" in oversold(wrong.log[0])[0]
        (typed,), balance = as_typed(wrong.log[0])
        fixed = with_corrected_week(wrong, filled_entry(wrong.log[0], [typed | {"sold": 18}], balance))
        assert (fixed.cash, fixed.products[0].stock, fixed.log[0].lines[0].sold_out) == (cash, 6, False)
