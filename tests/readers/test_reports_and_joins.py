"""Exports that are not one tidy table. Every right answer is worked by hand."""

import io
from datetime import date

import openpyxl
import pytest

from core import InputError
from core.basics import Ambiguous
from core.readers import Period, Reading, read_sales_files

REPORT = "Item,Qty,Net sales\nTea,56,112.00\nBun,28,42.00"
FEBRUARY = (date(2027, 2, 1), date(2027, 2, 28))
ORDERS = "order_id,date,status,total\n7,2027-03-01,paid,9\n8,2027-03-07,cancelled,4\n9,2027-03-14,paid,6"
LINES = "id,order_id,item_id,qty\n1,7,A1,2\n2,7,B2,1\n3,8,A1,5\n4,9,A1,3"
GOODS = "id,name,price,quantity\nA1,Tea,2.00,40\nB2,Bun,5.00,12"


def read(*texts, names=None, **settled):
    names = names or [f"{place}.csv" for place in range(len(texts))]
    return read_sales_files(
        [(name, text.encode()) for name, text in zip(names, texts, strict=True)], Reading(**settled)
    )


def units(sales):
    return dict(zip(sales.names, sales.units.tolist(), strict=True))


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(file := io.BytesIO())
    return read_sales_files([("shop.xlsx", file.getvalue())], Reading())


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ('"Feb 1, 2027 12:00 AM - Feb 28, 2027 11:59 PM"\n"Requested on: Jun 2, 2027 9:14 AM"\n', "a.csv"),
        ('"Feb 1, 2027 4:00 AM - Mar 1, 2027 3:59 AM"\n', "a.csv"),
        ("Printed 2027-06-02\nStart date,2027-02-01\nEnd date,2027-02-28\n\n", "a.csv"),
        ("Zeitraum: 01.02.2027 bis 28.02.2027\n", "a.csv"),
        ('"February 1-28, 2027"\n', "a.csv"),
        ("1 Feb - 28 Feb 2027\n", "a.csv"),
        ("Sales for February 2027\nPrinted 2 March 2027\n", "sales-2026-07.csv"),
        ("", "item-sales-summary-2027-02-01-2027-03-01.csv"),
        ("", "products_2027-06-02_after-2027-02-01_before-2027-02-28.csv"),
        ("", "mix_20270201_20270228.csv"),
        ("", "sales-2027-02.csv"),
        ("", "feb_2027.csv"),
    ],
)
def test_a_period_from_the_title_or_the_name(title, name):
    sales = read(title + REPORT, names=[name])
    assert (sales.daily.first, sales.daily.last) == FEBRUARY
    assert units(sales) == {"Tea": [14] * 4, "Bun": [7] * 4}
    assert sales.spread == dict.fromkeys(range(4), 28)
    assert sales.prices == {"Tea": 2, "Bun": 1.5}


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Printed 2 March 2027\n", "a.csv"),
        ("", "report-2027-03-02.csv"),
        ("", "stock-march-2027.csv"),
        ("", "market 2027.csv"),
    ],
)
def test_a_period_is_asked_for_and_not_guessed(title, name):
    with pytest.raises(Ambiguous) as asked:
        read(title + REPORT, names=[name])
    assert (asked.value.field, asked.value.file) == ("periods", name)
    period = Period(first=date(2027, 3, 4), last=date(2027, 3, 17), file=name)
    sales = read(title + REPORT, names=[name], periods=(period,))
    assert units(sales)["Tea"] == [16, 28, 12]
    assert sales.partial == [0, 2]


def test_the_day_of_the_last_sale_dates_no_row():
    sales = read("Item,Qty,Last sold\nTea,56,2027-02-27\nBun,28,2027-02-03", names=["2027-02.csv"])
    assert units(sales)["Bun"] == [7] * 4


def test_weekly_reports_are_observed_weeks_whichever_day_they_start():
    sales = read(
        f"2027-02-28 to 2027-03-06\n{REPORT}", "2027-03-07 to 2027-03-13\nItem,Qty,Net sales\nTea,9,18.00"
    )
    assert (sales.weeks[0], sales.spread, sales.partial) == (date(2027, 3, 1), {}, [])
    assert units(sales) == {"Tea": [56, 9], "Bun": [28, 0]}


@pytest.mark.parametrize(
    "text",
    [
        "Month,Item,Qty\n2027-02,Tea,56\n2027-03,Tea,93\n2027-04,Tea,30",
        "Year,Month,Item,Qty\n2027,2,Tea,56\n2027,3,Tea,93\n2027,4,Tea,30",
        "Date,Item,Qty\n2027-02-28,Tea,56\n2027-03-31,Tea,93\n2027-04-30,Tea,30",
        "Item,Feb 2027,Mar 2027,Apr 2027\nTea,56,93,30",
        "Start date,End date,Item,Qty\n2027-02-01,2027-02-28,Tea,56\n2027-03-01,2027-03-31,Tea,93\n"
        "2027-04-01,2027-04-30,Tea,30",
    ],
)
def test_months_are_spread_by_their_days(text):
    sales = read(text)
    assert units(sales) == {"Tea": [14] * 4 + [21] * 4 + [3 * 3 + 4] + [7] * 3 + [5]}
    assert len(sales.spread) == 13


@pytest.mark.parametrize("months", [(12, 1), ("December", "Jan")])
def test_months_without_a_year_ask_for_it(months):
    text = "Month,Item,Qty\n{},Tea,31\n{},Tea,62".format(*months)
    with pytest.raises(Ambiguous, match="year"):
        read(text)
    sales = read(text, year=2026)
    assert (sales.daily.first, sales.daily.last) == (date(2026, 12, 1), date(2027, 1, 31))
    assert units(sales)["Tea"][1::5] == [7, 14]


def test_a_reports_cost_is_for_all_its_units_if_one_would_cost_more_than_its_price():
    for cost in ("4.00", "40.00"):
        assert read(f"Item,Sold,Total,Cost\nTea,10,90.00,{cost}", names=["2027-02.csv"]).costs == {"Tea": 4}


def test_money_that_cannot_be_read_is_not_passed_over():
    sales = read("date,item,qty,total\n2027-03-01,Tea,1,3 groats")
    assert ["“total” was not used" in warning for warning in sales.warnings] == [True]
    assert read("date;item;qty;total\n2027-03-01;Tea;1;R38,70").account.takings == 38.7


def test_a_report_with_headings_subtotals_refunds_and_a_second_table():
    sales = read(
        "2027-03-01 - 2027-03-07\nCategory,Name,Sold,Refunded,Net Sales\nDairy\n,Total yoghurt,5,0,10.00\n"
        ",Milk,9,2,7.00\n,Dairy total,14,2,17.00\nBakes\n,Bun,4,0,6.00\n,Total Bakes,4,0,6.00\n\n"
        "Category,Discount,Count\nStaff,Half price,3"
    )
    assert units(sales) == {"Total yoghurt": [5], "Milk": [7], "Bun": [4]}
    assert sales.categories == {"Total yoghurt": "Dairy", "Milk": "Dairy", "Bun": "Bakes"}
    assert ["Total yoghurt" in warning for warning in sales.warnings] == [True]


def test_subtotals_above_their_rows():
    sales = read(
        "Category,Item,Qty,Variations,Status\nBeer,Beer Total,5,0,x\nBeer,Ale,2,0,In stock\n"
        "Beer,Stout,3,0,Out of stock\nWine,Wine,7,0,x\nWine,Red,1,0,In stock\nWine,White,6,0,In stock",
        names=["mix-mar-1-7-2027.csv"],
    )
    assert (units(sales), sales.warnings) == ({"Ale": [2], "Stout": [3], "Red": [1], "White": [6]}, [])


def test_a_list_with_dates_of_its_own_is_neither_sales_nor_orders():
    goods = "id,name,buy_price,sell_price,stock,date\n1,Tea,1,2,9,2026-01-05\n2,Bun,3,5,9,2026-01-06"
    orders = "id,sale_date\n1,2027-03-01\n2,2027-03-14"
    lines = "id,sale_id,product_id,qty,buy_price\n1,1,2,4,3\n2,2,1,6,1\n3,2,2,1,3"
    sales = read(goods, lines, orders, names=["products.csv", "lines.csv", "sales.csv"])
    assert (units(sales), sales.prices) == ({"Bun": [4, 1], "Tea": [0, 6]}, {"Bun": 5, "Tea": 2})


def test_of_two_factors_the_small_counts_are_the_units():
    rows = "2027-03-01,Desk,3,2127,6381\n2027-03-02,Desk,3,2795,8385\n2027-03-07,Desk,4,1595,6380"
    assert units(read("date,item,zqa,zqb,zqc\n" + rows)) == {"Desk": [10]}


@pytest.mark.parametrize(("total", "warned"), [(5, False), (50, True)])
def test_the_files_own_total(total, warned):
    sales = read(f"date,item,qty\n2027-03-01,Tea,2\n2027-03-02,Bun,3\nTotal,,{total}")
    assert ["is 50, but its rows add up to 5" in warning for warning in sales.warnings] == [True] * warned
    assert set(sales.warnings) <= set(sales.notes)


def test_orders_lines_and_a_list_as_files_or_sheets():
    customers = "customer_id,name\n1,Ann\n2,Bo"
    for sales in (
        read(GOODS, ORDERS, LINES, names=["items.csv", "orders.csv", "lines.csv"]),
        workbook(orders=ORDERS, customers=customers, lines=LINES, items=GOODS),
    ):
        assert units(sales) == {"Tea": [2, 3], "Bun": [1, 0]}
        assert sales.takings == {"Tea": 10, "Bun": 5}
        assert any("on “order_id”" in note for note in sales.notes)


def test_rows_without_a_partner_are_counted():
    sales = read(
        GOODS, ORDERS, LINES + "\n5,99,A1,4\n6,9,C3,1", names=["items.csv", "orders.csv", "lines.csv"]
    )
    assert units(sales) == {"Tea": [2, 3], "Bun": [1, 0], "C3": [0, 1]}
    assert sorted(warning.split(": ")[-1] for warning in sales.warnings) == ["99.", "C3."]
    assert sales.account.rows == 6


def test_a_list_leads_to_a_further_list():
    sales = read(
        "date,loaf_id,qty\n2027-03-01,rye_s,2\n2027-03-02,rye_l,1\n2027-03-07,rye_s,4",
        "loaf_id,loaf_type_id,size,price\nrye_s,rye,S,3.50\nrye_l,rye,L,5.50\noat_s,oat,S,3.00",
        "loaf_type_id,name,category\nrye,Rye,Dark\noat,Oat,Light",
    )
    assert units(sales) == {"Rye (S)": [6], "Rye (L)": [1]}


def test_orders_of_one_line_each():
    lines = "order_id,item,qty\n7,Tea,2\n9,Bun,1"
    assert units(read(ORDERS, lines)) == units(read(lines, ORDERS)) == {"Tea": [2, 0], "Bun": [0, 1]}


def test_keys_codes_and_dates_as_a_spreadsheet_saves_them():
    sales = read("order_id,date\n7,46447\n8,46453", "order_id,sku,qty\n7.0,31.0,2\n8.0,31,3")
    assert (sales.weeks, units(sales)) == ([date(2027, 3, 1)], {"31": [5]})


def test_two_codes_with_one_name_stay_two_products():
    lines = "date,item_id,qty\n" + "2027-03-01,1,2\n2027-03-01,2,3\n2027-03-14,1,4\n2027-03-14,2,5"
    assert units(read(lines, "item_id,name\n1,Jam\n2,Jam")) == {"Jam (1)": [2, 4], "Jam (2)": [3, 5]}


def test_days_that_were_seen_replace_their_share_of_a_month():
    days = "date,item,qty\n2027-02-08,Tea,9\n2027-02-14,Tea,1"
    sales = read(REPORT, days, names=["2027-02.csv", "days.csv"], overlap="same")
    assert units(sales) == {"Tea": [14, 10, 14, 14], "Bun": [7, 0, 7, 7]}
    assert list(sales.spread) == [0, 2, 3]


def test_an_orders_count_on_each_of_its_lines_is_not_their_units():
    rows = "".join(f"{n},2027-03-01,{n + 2},Tea,2\n{n},2027-03-01,{n + 2},Bun,{n}\n" for n in (1, 3, 5))
    assert units(read("order_id,date,units sold,item,qty\n" + rows)) == {"Tea": [6], "Bun": [9]}


def test_two_headers_of_units_that_differ_are_named():
    (warning,) = read("date,item,qty sold,units\n2027-03-01,Tea,2,24").warnings
    assert "“qty sold” was taken" in warning


def test_a_sale_that_is_flagged_as_returned_comes_off_once():
    assert units(read("date,item,qty,return\n2027-03-01,Tea,5,no\n2027-03-02,Tea,2,yes")) == {"Tea": [5]}


def test_a_sum_that_fits_two_rows_by_chance_finds_no_money():
    rows = ["2,3,6", "3,2,6", "1,2,5", "1,1,4", "2,1,3", "1,3,5"]
    assert read("date,item,qty,zqa,zqb\n" + "\n".join(f"2027-03-01,Tea,{row}" for row in rows)).takings == {}


def test_a_customers_name_is_no_products():
    lines = "date,customer_id,sku,qty\n2027-03-01,1,A,2\n2027-03-07,2,A,3"
    assert units(read(lines, "customer_id,name\n1,Ann\n2,Bo")) == {"A": [5]}


def test_a_key_that_only_small_numbers_suggest_is_asked_about():
    tables = ("nr,day\n1,2027-03-01\n2,2027-03-07\n3,2027-03-14", "zq,item,qty\n1,Tea,2\n1,Bun,1\n3,Tea,4")
    with pytest.raises(Ambiguous) as asked:
        read(*tables)
    assert units(read(*tables, join_on=asked.value.likely)) == {"Tea": [2, 4], "Bun": [1, 0]}


def test_an_order_number_with_two_dates_is_refused():
    with pytest.raises(InputError, match="two different rows whose “order_id” is '7'"):
        read(ORDERS, ORDERS.replace("03-01", "04-01"), LINES)


def test_money_that_may_be_a_price_or_a_total_is_asked_about():
    text = "Produto,Valor,Quantidade,Data\nBolo,1.5,2,2027-03-01"
    with pytest.raises(Ambiguous, match="price_is"):
        read(text)
    assert [read(text, price_is=answer).account.takings for answer in ("unit", "line")] == [3, 1.5]
    assert read(text + "\nBolo,1.5,3,2027-03-02").account.takings == 7.5
