"""Closing weeks from the till's export."""

from datetime import date, timedelta

import numpy as np
import pytest
from scipy.stats import poisson

from core import InputError, recommend
from core.basics import WEEK
from core.ledger import (
    Answers,
    Judged,
    PartWeek,
    WeeksMissing,
    blank_entry,
    closed_from_export,
    filled_entry,
    judged,
    with_closed_week,
    with_corrected_week,
    with_ranges,
)
from core.ledger.old_weeks import folded
from core.ledger.orders import with_order_placed
from core.planning import forecast_of, problem_of, unplanned
from core.readers import Reading
from core.readers.sales.weekly import read_sales
from core.report.week import balance_doubt, export_doubts, track_record
from core.shop import History, Product, Shop
from core.shop.document import OtherTrade

MONDAY = date(2027, 3, 1)
NEXT = MONDAY + WEEK
DAY = timedelta(days=1)
JAM = Product(name="Jam", price=5, cost=2, stock=30, demand=21, supplier="Farm")
TEA = Product(name="Tea", price=10, cost=6, stock=14, demand=14)
SHOP = Shop(
    start=MONDAY, weeks=3, cash=500, weekly_costs=70, other_trade=OtherTrade(margin=0.5), products=[JAM, TEA]
)
PRICES = {"Jam": 5, "Tea": 10, "Bun": 2, "Green tea": 10}


def export(first, days, **daily):
    rows = [
        f"{first + day * DAY},{name},{units},{PRICES[name]}\n"
        for day in range(days)
        for name, units in daily.items()
    ]
    return read_sales(("date,item,quantity,price\n" + "".join(rows)).encode(), Reading())


def test_an_export_closes_the_week_and_keeps_the_takings_of_the_rest():
    closing = closed_from_export(SHOP, export(MONDAY, 7, Jam=3, Tea=2, Bun=5), None, NEXT)
    shop = closing.shop
    assert (shop.start, shop.cash) == (NEXT, 500 + 21 * 5 + 14 * 10 + 35 - 70)
    assert [(line.stock, line.sold_out) for line in shop.log[0].lines] == [(9, False), (0, True)]
    assert closing.new_products == [other.name for other in unplanned(shop)] == ["Bun"]
    assert export_doubts(closing) == []
    assert closed_from_export(shop, export(NEXT, 7, Jam=1, Bun=5), None, NEXT + WEEK).new_products == []


def test_an_overlap_is_counted_once_and_a_dispute_is_told():
    first = closed_from_export(SHOP, export(MONDAY, 7, Jam=1, Tea=1), None, NEXT).shop
    both = closed_from_export(first, export(MONDAY, 14, Jam=1, Tea=1), None, NEXT + WEEK)
    assert (both.shop.cash, both.overlap, both.disputed) == (500 + 2 * (105 - 70), [MONDAY], [])
    assert closed_from_export(first, export(MONDAY, 14, Jam=2, Tea=1), None, NEXT + WEEK).disputed == [MONDAY]
    with pytest.raises(InputError, match="ends in the week of 1 Mar"):
        closed_from_export(first, export(MONDAY, 7, Jam=1), None, NEXT + WEEK)


def test_several_weeks_close_at_once_and_the_part_week_stays_open():
    wednesday = MONDAY + 3 * WEEK + 2 * DAY
    answers = Answers(cash=640, day=wednesday)
    closing = closed_from_export(SHOP, export(MONDAY, 23, Jam=3, Tea=1), None, wednesday, answers)
    shop = closing.shop
    assert (len(shop.log), shop.as_of, shop.cash) == (3, wednesday, 640)
    # After the first week, what sold is bought again.
    assert [entry.cash for entry in shop.log] == [605, 605 + 91 - 70, 605 + 2 * (91 - 70)]
    assert [line.stock for line in shop.log[-1].lines] == [9, 7]
    assert (shop.sold_so_far, [product.stock for product in shop.products]) == ({"Jam": 6, "Tea": 2}, [3, 5])
    assert not any(product.on_order for product in shop.products)
    assert (len(judged(shop.log, "sales")), judged(shop.log, "cash")) == (1, [])


def test_the_days_before_a_midweek_balance_are_not_counted_again():
    shop = SHOP.replace(products=[TEA.replace(spoils=True)])
    answers = Answers(cash=700, day=NEXT + 2 * DAY)
    wednesday = closed_from_export(shop, export(MONDAY, 9, Tea=2), None, answers.day, answers)
    assert wednesday.expected_cash == 500 + 140 - 70 + 4 * (10 - 6) - 20
    placed = with_order_placed(wednesday.shop, "", {"Tea": 10})
    closing = closed_from_export(placed, export(NEXT, 7, Tea=2), None, NEXT + WEEK)
    assert (closing.shop.cash, export_doubts(closing)) == (700 + 10 * (10 - 6) - 50, [])


def test_advice_counts_as_ordered_unless_orders_were_marked():
    sales, advice = export(MONDAY, 7, Jam=3, Tea=2), recommend(problem_of(SHOP))
    assert advice.orders[1] > 0

    def ordered(shop, **answers):
        [week] = closed_from_export(shop, sales, advice, NEXT, Answers(**answers)).weeks
        return tuple(line.ordered for line in week.lines)

    assert (ordered(SHOP), ordered(SHOP, as_advised=False)) == (advice.orders, (0, 0))
    placed = with_order_placed(SHOP, "Farm", {"Jam": 4})
    assert (ordered(placed), ordered(placed, as_advised=True)) == ((4, 0), (4, advice.orders[1]))


def test_a_new_name_can_be_a_product_of_the_shop_from_then_on():
    sales = export(MONDAY, 7, Jam=3, **{"Green tea": 1})
    assert "sold nothing: Tea" in " ".join(export_doubts(closed_from_export(SHOP, sales, None, NEXT)))
    shop = closed_from_export(SHOP, sales, None, NEXT, Answers(same_as={"Green tea": "Tea"})).shop
    again = closed_from_export(shop, export(NEXT, 7, **{"Green tea": 1}), None, NEXT + WEEK).shop
    assert ([entry.lines[1].sold for entry in again.log], unplanned(again)) == ([7, 7], [])


def test_only_a_balance_that_is_far_out_is_questioned():
    closing = closed_from_export(SHOP, export(MONDAY, 7, Jam=3, Tea=2), None, NEXT)
    assert balance_doubt(closing, 675 - 5, "£") == ""
    assert balance_doubt(closing, 675 - 100, "£").startswith("The bank has £100 less than expected.")


def test_exports_that_cannot_close_the_week_are_refused():
    with pytest.raises(WeeksMissing):
        closed_from_export(SHOP, export(NEXT, 7, Jam=1), None, NEXT + WEEK)
    with pytest.raises(InputError, match="has not ended"):
        closed_from_export(SHOP, export(MONDAY, 3, Jam=1), None, MONDAY + 3 * DAY)
    with pytest.raises(InputError, match="none of your products"):
        closed_from_export(SHOP, export(MONDAY, 7, Bun=1), None, NEXT)
    with pytest.raises(PartWeek):
        closed_from_export(SHOP, export(MONDAY, 3, Jam=1), None, NEXT)
    short = export(MONDAY - WEEK, 12, Jam=1)
    with pytest.raises(PartWeek):
        closed_from_export(SHOP, short, None, NEXT)
    assert closed_from_export(SHOP, short, None, NEXT, Answers(whole_weeks=True)).weeks[0].lines[0].sold == 5


def test_a_week_in_which_the_shop_was_shut_teaches_the_forecast_nothing():
    rows = "".join(f"{MONDAY + day * DAY},Jam,3\n" for day in (*range(7), *range(14, 21)))
    sales = read_sales(f"date,item,quantity\n{rows}".encode(), Reading())
    shop = closed_from_export(SHOP, sales, None, MONDAY + 3 * WEEK).shop
    assert [entry.shut for entry in shop.log] == [False, True, False]
    assert forecast_of(shop).usual[0][0].mean == pytest.approx(21)


def test_the_stated_range_is_that_of_the_forecast_whatever_was_sold():

    shop = SHOP.replace(trade="steady", products=[JAM.replace(stock=24)])
    low = poisson.ppf(0.1, 21)
    for sold in (0, 24):
        entry = with_ranges(shop, filled_entry(blank_entry(shop, None), [{"sold": sold}], 500))
        assert (entry.sales_range.low, entry.sales_range.high) == (5 * low, 5 * 24)
        assert (entry.cash_range.low, entry.cash_range.high) == (430 + 5 * low, 430 + 5 * 24)
        assert judged([entry], "sales")[0].verdict == ("inside" if sold else "under")


@pytest.mark.parametrize(
    ("actuals", "ending"),
    [([5, 0], "too soon to judge."), ([5] * 5 + [0], "8 in 10."), ([5, 5, 0, 0, 0], "odds as too high.")],
)
def test_the_record_in_words(actuals, ending):
    assert track_record([Judged(MONDAY, 1, 9, actual) for actual in actuals], "sales").endswith(ending)


def test_folding_the_log_keeps_the_forecast_and_the_takings():
    years_ago = History(first=MONDAY - 112 * WEEK, units=(20, 25, 18, 22, 30, 19, 21, 24))
    shop = SHOP.replace(products=[JAM.replace(history=years_ago, stock=500), TEA.replace(stock=500)])
    for sold in (20, 31, 26, 22, 28):
        shop = with_closed_week(shop, filled_entry(blank_entry(shop, None), [{"sold": sold}] * 2, None))
    small = folded(shop, most_lines=4)
    assert [len(entry.lines) for entry in small.log] == [0, 0, 0, 2, 2]
    assert [entry.takings for entry in small.log] == [entry.takings for entry in shop.log]
    # Tea has a history now, and so a small say in Jam's forecast.
    before, after = ([week.mean for week in forecast_of(each).usual[0]] for each in (shop, small))
    assert after == pytest.approx(before, rel=0.01)
    assert forecast_of(small).past.observed.days == forecast_of(shop).past.observed.days
    assert np.array_equal(forecast_of(small).past.sales[1, -5:], [20, 31, 26, 22, 28])
    with pytest.raises(InputError, match="too old"):
        with_corrected_week(small, small.log[0])
