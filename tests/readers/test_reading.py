import csv
import io
import zipfile
from datetime import date, timedelta

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as some

from core import InputError
from core.basics import Ambiguous
from core.readers import Reading, read_typed
from core.readers.sales.weekly import read_sales

MONDAY = date(2027, 3, 1)
QUICK = settings(max_examples=120, derandomize=True, deadline=None, database=None)


def read(data, **settled):
    return read_sales(data.encode() if isinstance(data, str) else data, Reading(**settled))


def units(sales):
    return dict(zip(sales.names, sales.units.tolist(), strict=True))


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


NAMES = some.sampled_from(["Crème", "Tea, loose"])
SPELLINGS = [
    "%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y", "%d.%m.%Y", "%d-%b-%y", "%B %d, %Y", "%a %d %b %Y", "%Y%m%d", "%Y/%m/%d",
    "%Y-%m-%dT23:59:00-05:00", "%m/%d/%Y 11:30 PM", "%d.%m.%Y, 09:05",
]  # fmt: skip


@QUICK
@given(
    sold=some.lists(some.tuples(some.integers(0, 27), NAMES, some.integers(1, 9999))),
    spelling=some.sampled_from(SPELLINGS), delimiter=some.sampled_from(",;\t"), comma=some.booleans(),
    encoding=some.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]), dressed=some.booleans(),
)  # fmt: skip
def test_however_it_is_saved(sold, spelling, delimiter, comma, encoding, dressed):
    sold = [(0, "Crème", 1), (27, "Tea, loose", 1), *sold]
    wanted = {"Crème": [0] * 4, "Tea, loose": [0] * 4}
    rows = [["Weekly report"], [], ["DATE", " Item ", "QTY"]] if dressed else [["date", "item", "qty"]]
    for day, name, count in sold:
        wanted[name][day // 7] += count + 0.5
        amount = f"{count + 0.5:,}".translate({44: 46, 46: 44} if comma else {})
        rows.append([f"{MONDAY + timedelta(day):{spelling}}", name, amount])
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(
        rows + [[], ["Total", "", "99"]] * dressed
    )
    sales = read(text.getvalue().encode(encoding))
    assert (sales.weeks[0], units(sales)) == (MONDAY, wanted)


@QUICK
@given(
    some.one_of(
        some.binary(max_size=80), some.text('date,item;qty\n\t"0123/-.W ', max_size=120).map(str.encode)
    )
)
def test_any_bytes_give_sales_or_a_named_refusal(data):
    try:
        assert (read(b"date,item,qty\n2027-03-01,a,1\n" * (len(data) % 2) + data).units >= 0).all()
    except InputError as error:
        assert error.field


@pytest.mark.parametrize(
    "data",
    [
        "day,Soap,Wax,Total,Year\n2027-03-01,2,,2,2027\n2027-03-08,1,3,4,2027\nTotal,3,3,6,",
        "Product,1 Mar 2027,8 Mar 2027,Sum\nSoap,2,1,3\nWax,0,3,3\nTotal,2,4,6",
        "From,2027-03-01,To,2027-03-14\nDate,Soap,Wax\n2027-03-01,2,-\n2027-03-08,1,3",
        "Date:,March 2027\nDate,Ticket,Item,Price\n" + "2027-03-01,7,Soap,2\n" * 2 + "2027-03-08,8,Soap,2\n"
        + "2027-03-08,9,Wax,4\n" * 3,
        "Year,Week,Item,Qty\n2026,53,Soap,2\n2027,1,Soap,1\n2027,1,Wax,3",
        "Date,Type,Num,Name,Product,Qty\n2027-03-01 9:05 AEDT,Sale,1,Ann,Soap,3\n2027-03-01,Returned,2,Ann,Soap,1\n"
        "20270308000000,Sale,3,Bo,Soap,1\n8 Mar 2027 - 14 Mar 2027,Sale,4,Bo,Wax,3 kg\n2027-03-08,,,,Daily total,4",
        "code,W1,W2,MAX\nSoap,2,1,2\nWax,0,3,3",
        "Week,Item,Units\n7,Soap,2\n8,Soap,1\n8,Wax,3",
        "date,item\n" + "2027-03-01,Soap\n" * 2 + "2027-03-09, SOAP\n" + "2027-03-09,Wax\n" * 3,
        "päivä;tuote;määrä\n1.3.2027;Soap;2\n8.3.2027;Soap;1\n8.3.2027;Wax;3",
        "2027-03-01,Soap,2\n2027-03-08,Soap,1\n2027-03-08,Wax,3",
        "Order Date,Menu Item,Qty,Void?\n3/1/27,Soap,2,false\n3/13/27,Soap,1,false\n3/13/27,Wax,3,false\n"
        "3/13/27,Wax,5,true",
        "Name,Created at,Lineitem quantity,Lineitem name,Cancelled at\n#1,2027-03-01,2,Soap,\n#2,2027-03-08,1,Soap,\n"
        "#2,2027-03-08,3,Wax,\n#3,2027-03-08,4,Soap,2027-03-09\n#3,2027-03-08,4,Wax,",
        "Datum,Typ,Transaktionsnummer,Menge,Beschreibung,Preis (brutto)\n01.03.2027,Verkauf,A,3,Soap,9.00\n"
        "02.03.2027,Rückerstattung,A,1,,-3.00\n13.03.2027,Verkauf,B,1,Soap,3.00\n13.03.2027,Verkauf,B,3,Wax,6.00",
        "Type,Date,Num,Memo,Name,Qty\nStock\nSoap\nInvoice,03/01/2027,1,,Ann,2\nInvoice,03/13/2027,2,,Bo,1\n"
        "Total Soap,,,,,3\nWax\nInvoice,03/13/2027,2,,Bo,3\nTotal Wax,,,,,3\nTOTAL,,,,,6",
        workbook(
            Notes=[["Exported today"]],
            Report=[
                ["Sales by Product/Service Detail"], [], [None, "Date", "Transaction Type", "Qty", "Sales Price"],
                ["Soap"], [None, MONDAY, "Invoice", 2, 1.5], [None, date(2027, 3, 9), "Invoice", 1, 1.5],
                ["Total for Soap", None, None, 3], ["Wax"], [None, date(2027, 3, 9), "Invoice", 3, 2],
            ],
        ),
    ],
    ids=range(16),
)  # fmt: skip
def test_layouts_and_tills(data):
    assert units(read(data)) == {"Soap": [2, 1], "Wax": [0, 3]}


def test_open_document():
    def cell(value):
        kind = f'"float" office:value="{value}"' if isinstance(value, float) else '"string"'
        return f"<table:table-cell office:value-type={kind}><text:p>{value}</text:p></table:table-cell>"

    rows = "".join(
        f"<table:table-row>{cell(a)}{cell(b)}</table:table-row>"
        for a, b in [("date", "Soap"), (MONDAY, 1.125)]
    )
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:spreadsheet><table:table table:name="S">{rows}</table:table></office:spreadsheet>',
        )
    assert units(read(file.getvalue())) == {"Soap": [1.125]}


@pytest.mark.parametrize("text", ["31 28 35.5 30", "31, 28, 35.5, 30", "31\n28\n35,5\n30", "31,28,35.5,30"])
def test_typed_figures(text):
    sales = read_typed(text, Reading())
    assert (sales.weeks, units(sales)) == (None, {"Sales": [31, 28, 35.5, 30]})


@pytest.mark.parametrize(
    ("data", "field", "answer", "wanted"),
    [
        ("date,qty\n03/01/2027,1\n03/08/2027,2", "dates", "month-first", [1, 2]),
        ("date,qty\n27-03-01,1\n27-03-08,2", "dates", "year-first", [1, 2]),
        ("date;qty\n2027-03-01;1.200", "decimal", "comma", [1200]),
        ("date,item,amount\n2027-03-01,Sales,7", "quantity_column", "none", [1]),
        (workbook(A=[["date", "qty"], [MONDAY, 1]], B=[["date", "qty"], [MONDAY, 2]]), "sheet", "B", [2]),
    ],
    ids=range(5),
)
def test_it_asks_rather_than_guess(data, field, answer, wanted):
    with pytest.raises(Ambiguous) as asked:
        read(data)
    assert (asked.value.field, answer in asked.value.choices) == (field, True)
    assert units(read(data, **{field: answer})) == {"Sales": wanted}


def test_partial_and_closed_weeks_are_left_out():
    days = [MONDAY + timedelta(n) for n in range(2, 34) if n % 7 < 6 and n // 7 != 2]
    data = "date,qty\n" + "".join(f"{day},1\n" for day in days)
    sales = read(data)
    assert (sales.partial, sales.closed, units(sales)) == ([0], [2], {"Sales": [4, 6, 0, 6, 6]})
    assert str(sales.history()[0].tolist()) == "[nan, 6.0, nan, 6.0, 6.0]"
    assert read(data, week_start=2).weeks[0] == date(2027, 3, 3)


def test_returns_prices_and_skipped_rows():
    sales = read(
        "date,item,qty,net sales,cost of goods\n2027-03-01,Jam,2,$9.00,$4.00\n2027-03-08,Jam,-5,,\n"
        "2027-02-30,Jam,1,,\n2027-03-08,Jam,some,,\n2027-03-08,,1,,"
    )
    assert (units(sales), sales.prices, sales.costs) == ({"Jam": [2, 0]}, {"Jam": 4.5}, {"Jam": 2})
    assert sorted(sales.skipped.values()) == [[4], [5], [6]]


def test_a_stray_byte_spoils_nothing_else():
    assert units(read("date,item,qty,note\n2027-03-01,Crème,1,é".encode() + b"\xff")) == {"Crème": [1]}


def far_cell():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1000000"] = 1
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: b"", "empty"),
        (lambda: b"%PDF-1.7", "PDF"),
        (lambda: b"1" * (50 * 2**20 + 1), "50 MB"),
        (lambda: b"PK\x03\x04 cut off", "damaged"),
        (far_cell, "cells"),
        (lambda: b"Product title,Items sold\nMug,31", "has no dates"),
        (lambda: b"date,item,qty", "no rows"),
        (lambda: b"date,qty\n2027-01-15,1\n2027-02-15,1\n2027-03-15,1", "one date a month"),
        (lambda: b"date,qty\n2027-01-01,1\n2072-01-02,1", "mistyped year"),
    ],
)
def test_refusals(make, said):
    with pytest.raises(InputError, match=said):
        read(make())


@pytest.mark.parametrize(
    ("data", "wanted"),
    [
        ("Date,PLU,Qty\n2027-03-01,1001,2\n2027-03-01,1002,3", {"1001": [2], "1002": [3]}),
        ("date,item\n2027-03-01,Cre\u0300me\n2027-03-01,Crème", {"Crème": [2]}),
        ("Item,W3,W2,W1\nTea,3,2,1", {"Tea": [1, 2, 3]}),
        ("Week,Tea\n3,30\n2,20\n1,10", {"Tea": [10, 20, 30]}),
        ("date,qty\n2027-03-01,1.250\n2027-03-08,120", {"Sales": [1.25, 120]}),
        ("Date,Tea,Bun\n" + "2027-03-01,1,\n" * 400 + "2027-03-01,1,7", {"Tea": [401], "Bun": [7]}),
    ],
    ids=range(6),
)
def test_nothing_is_merged_dropped_or_turned_round(data, wanted):
    assert units(read(data)) == wanted


def test_broken_rows_are_never_misread():
    with pytest.raises(InputError, match=r"row 3.*quote"):
        read('date,item,qty\n2027-03-01,Tea,1\n2027-03-08,"Cake,1\n2027-03-15,Tea,1\n')
    sales = read("date,item,qty\n2027-03-01,Tea,5\n2027-03-01,Tea,1,200")
    assert (units(sales), list(sales.skipped.values())) == ({"Tea": [5]}, [[3]])
