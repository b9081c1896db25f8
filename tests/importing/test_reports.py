"""Reports of one total for a period: in a shop's history, on Monday, and among the answers that it remembers."""

import json
from datetime import date

import pytest

from core import InputError
from core.basics import WEEK, Ambiguous
from core.editing import empty_shop
from core.importing import (
    Choices,
    import_of,
    sales_upload,
    with_import,
    with_merged,
    with_sales_unplanned,
    with_split,
)
from core.ledger import closed_from_export, replay
from core.ledger.old_weeks import folded
from core.model import silent
from core.planning import past_of
from core.readers import Period, Reading, read_sales_files
from core.readers.sales.weekly import read_sales
from core.report.sales import weeks_read
from core.storage import from_json, to_json

MONDAY = date(2027, 3, 1)
EMPTY = empty_shop(MONDAY)
REPORT = b"Product,Items sold,Net sales\nMug,56,560.00\nVase,28,420.00\n"
FEBRUARY = Period(first=date(2027, 2, 1), last=date(2027, 2, 28))
"""Four whole weeks, so each has 14 mugs and 7 vases."""


def report(period=FEBRUARY):
    return read_sales(REPORT, Reading(periods=(period,)))


def by_week(first, *mugs):
    rows = "".join(
        f"{first + n * WEEK},Mug,{sold},10\n{first + n * WEEK},Vase,1,15\n" for n, sold in enumerate(mugs)
    )
    return read_sales(f"date,item,qty,unit price\n{rows}".encode(), Reading())


def imported(shop, sales=None):
    return with_import(shop, import_of(shop, sales=sales, choices=Choices(margin=0.5)))


def mugs(shop):
    history = next(product.history for product in shop.products if product.name == "Mug")
    return list(zip(history.units, history.period_days or [0] * len(history.units), strict=True))


def test_shares_are_marked_and_saved_and_reach_the_forecast():
    shop = from_json(to_json(imported(EMPTY, report())))
    assert mugs(shop) == [(14, 28)] * 4
    assert past_of(shop).fitted.is_share.all()


def test_one_month_is_enough_though_it_has_only_three_whole_weeks():
    november = Period(first=date(2026, 11, 3), last=date(2026, 11, 30))
    assert mugs(imported(EMPTY, report(november))) == [(14, 28)] * 3


def test_shares_stay_marked_while_they_wait_for_costs():
    assert mugs(imported(with_sales_unplanned(EMPTY, report()))) == [(14, 28)] * 4


def test_an_observed_week_wins_in_either_order():
    weekly = by_week(date(2027, 1, 18), 5, 6, 7, 8)
    expected = [(5, 0), (6, 0), (7, 0), (8, 0), (14, 28), (14, 28)]
    assert mugs(imported(imported(EMPTY, weekly), report())) == expected
    assert mugs(imported(imported(EMPTY, report()), weekly)) == expected
    assert mugs(imported(with_sales_unplanned(with_sales_unplanned(EMPTY, weekly), report()))) == expected


def test_periods_that_do_not_match_the_weeks_are_refused():
    document = json.loads(to_json(imported(EMPTY, report())))
    document["products"][0]["history"]["period_days"] = [28]
    with pytest.raises(InputError, match="each of the 4 weeks"):
        from_json(json.dumps(document))


def test_closed_weeks_are_observed_and_folding_keeps_the_marks():
    shop = imported(EMPTY, report())
    shop = closed_from_export(shop, by_week(MONDAY, 9, 11), None, MONDAY + 2 * WEEK).shop
    assert mugs(folded(shop, most_lines=1)) == [(14, 28)] * 4 + [(9, 0), (11, 0)]


def test_a_months_total_closes_no_week_and_a_weeks_total_does():
    shop, today = imported(EMPTY, report()), date(2027, 4, 1)
    with pytest.raises(InputError, match="one total for 31 days"):
        closed_from_export(shop, report(Period(first=MONDAY, last=date(2027, 3, 31))), None, today)
    [week] = closed_from_export(shop, report(Period(first=MONDAY, last=date(2027, 3, 7))), None, today).weeks
    assert {line.product: line.sold for line in week.lines} == {"Mug": 56, "Vase": 28}


def test_shares_are_not_lived_again():
    shop = imported(EMPTY, report(Period(first=date(2026, 11, 9), last=date(2027, 2, 28))))
    with pytest.raises(InputError, match="by the day or the week"):
        replay(shop, silent)


def test_the_weeks_shown_are_the_takings_by_days():
    ten_days = Period(first=MONDAY, last=date(2027, 3, 10))
    read = weeks_read(report(ten_days))
    assert read.is_money
    assert [(week.amount, week.cover) for week in read.weeks] == [
        (686, "Share of a report"),
        (294, "Part of a week"),
    ]


def test_a_file_without_money_is_shown_in_units():
    files = [
        ("a.csv", b"date,item,qty,price\n2027-02-01,Mug,3,10\n"),
        ("b.csv", b"date,item,qty\n2027-02-08,Mug,5\n"),
    ]
    read = weeks_read(read_sales_files(files, Reading(price_is="unit")))
    assert (read.is_money, [week.amount for week in read.weeks]) == (False, [3, 5])


def test_each_report_is_asked_for_its_period_and_none_is_remembered():
    upload = sales_upload([("items.csv", REPORT), ("items.csv", REPORT.replace(b"56,", b"84,"))])
    for period in (FEBRUARY, Period(first=MONDAY, last=date(2027, 3, 28))):
        question = upload.read(EMPTY)
        upload.periods[question.file] = period.replace(file=question.file)
    sales = upload.read(EMPTY)
    assert sales.units[sales.index("Mug")].tolist() == [14] * 4 + [21] * 4
    later = sales_upload([("items.csv", REPORT)]).read(upload.remembered_in(EMPTY))
    assert isinstance(later, Ambiguous)
    assert later.field == "periods"


def test_a_correction_is_recalled_whichever_file_comes_first():
    till = ("till.csv", b"date,item,qty,packs\n2027-02-01,Mug,12,2\n2027-02-08,Mug,18,3\n")
    web = ("web.csv", b"day,product,quantity\n2027-02-15,Mug,1\n")
    upload = sales_upload([till, web])
    upload.answers["quantity_column"] = "packs"
    upload.read(EMPTY)
    shop = upload.remembered_in(EMPTY)
    assert sales_upload([web, till]).read(shop).units.tolist() == [[2, 3, 1]]
    assert sales_upload([till]).read(shop).units.tolist() == [[2, 3]]


def test_an_answer_about_joined_tables_is_recalled():
    orders = ("orders.csv", b"order_id,date\n1,01/02/2027\n2,08/02/2027\n3,08/02/2027\n")
    lines = ("lines.csv", b"order_id,item,quantity\n1,Mug,2\n1,Vase,1\n2,Mug,3\n3,Mug,1\n")
    upload = sales_upload([orders, lines])
    upload.answers["dates"] = "day-first"
    upload.read(EMPTY)
    later = sales_upload([lines, orders])
    assert later.read(upload.remembered_in(EMPTY)).weeks == [date(2027, 2, 1), date(2027, 2, 8)]
    assert later.recalled


def test_a_merge_and_a_split_keep_the_marks_of_shares():
    merged = with_merged(imported(EMPTY, report()), "Vase", "Mug")
    assert mugs(merged) == [(21, 28)] * 4
    apart = with_split(merged, "Mug", "Vase")
    assert mugs(apart) == [(14, 28)] * 4
    assert apart.products[1].history.period_days == (28,) * 4
