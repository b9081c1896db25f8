"""Each kind of misreading, on invented rows. The right figures are worked out by hand."""

from datetime import date

import pytest

from core import InputError
from core.basics import Ambiguous
from core.readers import Reading, read_sales_files
from core.readers.sales.weekly import read_sales

D1, D2, D3, D8 = "2027-03-01", "2027-03-02", "2027-03-03", "2027-03-08"


def table(*rows):
    return "\n".join(rows).encode()


def read(*rows, **settled):
    return read_sales(table(*rows), Reading(**settled))


def totals(sales):
    return dict(zip(sales.names, sales.units.sum(axis=1).tolist(), strict=True))


def cases(**named):
    return pytest.mark.parametrize(("rows", "wanted"), named.values(), ids=named.keys())


@cases(
    sizes=(
        ["Date,Item,Size,Qty", f"{D1},Tea,S,1", f"{D1},Tea,L,2", f"{D2},Bun,Regular,4"],
        {"Tea (S)": 1, "Tea (L)": 2, "Bun": 4},
    ),
    renamed=(["Date,SKU,Item,Qty", f"{D8},A,New,1", f"{D1},A,Old,2", f"{D1},,Old,4"], {"New": 7}),
    two_skus=(["Date,SKU,Item,Qty", f"{D1},A,Tea,1", f"{D1},B,Tea,2"], {"Tea (A)": 1, "Tea (B)": 2}),
    shared_sku=(
        ["Date,SKU,Item,Qty", f"{D1},X,Tea,1", f"{D2},X,Bun,2", f"{D3},X,Tea,4"],
        {"Tea": 5, "Bun": 2},
    ),
    empty_sku=(
        ["Dato,SKU,Navn,Variant,Antal", f"{D1},7,Saft,Stor,1", f"{D1},,Kage,,2"],
        {"Saft (Stor)": 1, "Kage": 2},
    ),
    code_and_name=(["Date,Item,Description,Qty", f"{D1},A1,Tea,1", f"{D1},B2,Bun,2"], {"Tea": 1, "Bun": 2}),
    name_sets_price=(
        ["date,coffee_name,money", *[f"{D1},Mocha,4", f"{D1},Latte,3"] * 2],
        {"Mocha": 2, "Latte": 2},
    ),
    weekday_is_no_product=(["date,when,Tea,Bun", f"{D1},Mon,1,2", f"{D1},Mon,4,"], {"Tea": 5, "Bun": 2}),
)
def test_what_is_one_product(rows, wanted):
    assert totals(read(*rows)) == wanted


@pytest.mark.parametrize(
    ("header", "rows", "wanted"),
    [
        ("Type", ["Tax Invoice,9", "Customer Credit Note,2", "Vendor Bill,50", "Quote,4"], 7),
        ("Type", ["Purchase,48", "Sale,5", "Transfer,12"], 5),
        ("Type", ["Purchase,48", "Sale,-5", "Sale,-2", "Return,1"], 6),
        ("Type", ["Purchase,4", "Refund,1"], 3),
        ("Type", ["Cash,1", "Transfer,2", "Card,4"], 7),
        ("Type", ["Dine in,1", "Delivery,2"], 3),
        ("Type", ["Hot,1", "Cold,2"], 3),
        ("State", ["OK,1", "IN,2", "Ohio,4"], 7),
        ("Status", ["paid,1", "refunded,2", "partially_refunded,4", "wc-cancelled,8"], 5),
        ("Status", ["paid,1", "refunded,2", "refunded,-2"], 1),
        ("Outcome", ["Completed,1", "Cancelled,2"], 1),
        ("Refunded", ["false,1", "true,2"], 1),
    ],
)
def test_which_rows_are_sales(header, rows, wanted):
    sales = read(f"Date,Item,{header},Qty", *(f"{D1},Jam,{row}" for row in rows))
    assert (totals(sales), sales.account.units, sales.account.rows) == ({"Jam": wanted}, wanted, len(rows))


@cases(
    by_order_number=(
        [
            "Número de orden;Fecha;Estado;Producto;Cantidad",
            f"1;{D1};Pagado;Tea;1",
            "1;;;Bun;2",
            f"2;{D2};Cancelado;Tea;4",
            "2;;;Bun;8",
        ],
        {"Tea": 1, "Bun": 2},
    ),
    by_place=(
        [
            "Order Reference,Date,Status,Order Lines/Product,Qty",
            f"1,{D1},Paid,Tea,1",
            ",,,Bun,2",
            f"2,{D2},Draft,Tea,4",
            ",,,Bun,8",
        ],
        {"Tea": 1, "Bun": 2},
    ),
    one_voided_line=(["Order ID,Date,Item,Qty,Void", f"1,{D1},Tea,1,", f"1,{D1},Bun,2,yes"], {"Tea": 1}),
    receipt_above_its_lines=(
        [
            "Date,Receipt Number,Line Type,Quantity,Details",
            f"{D1},1,Sale,3,2 X Tea + 1 X Bun",
            f"{D1},1,Sale Line,2,Tea",
            f"{D1},1,Sale Line,1,Bun",
            f"{D1},1,Payment,,Cash",
        ],
        {"Tea": 2, "Bun": 1},
    ),
)
def test_an_orders_later_lines(rows, wanted):
    assert totals(read(*rows)) == wanted


@cases(
    weights=(
        ["Date,Item,Qty", f"{D1},Brie,0.5 kg", f"{D2},Brie,250 g", f"{D2},Ham,8 oz"],
        {"Brie": 0.75, "Ham": 0.5},
    ),
    unit_column=(["Date,Item,Qty,Unit", f"{D1},Brie,1,kg", f"{D2},Brie,250,g"], {"Brie": 1.25}),
    some_counts=(
        ["Date,Description", f'{D1},"2 x Tea (Hot, large), Bun (Regular)"', f'{D2},"Tea (Hot, large)"'],
        {"Tea (Hot, large)": 3, "Bun": 1},
    ),
    all_counts=(
        ["Date,Products,Items sold", f'{D1},"2× Mug, 1× Tea, loose",3', f"{D2},-1× Mug,-1"],
        {"Mug": 1, "Tea, loose": 1},
    ),
    counts_last=(["Date,Items", f"{D1},Tea x 2; Bun x 3", f"{D2},Tea x 1"], {"Tea": 3, "Bun": 3}),
    a_pack_is_no_list=(["Date,Item,Qty", f"{D1},6 x Eggs,2", f"{D1},Tea,1"], {"6 x Eggs": 2, "Tea": 1}),
    returns_beside=(["Date,Item,Qty,Qty returned", f"{D1},Tea,5,2"], {"Tea": 3}),
    found_by_its_sum=(["Date,Item,a,Price,Total", f"{D1},Tea,2,3,6", f"{D2},Tea,5,3,15"], {"Tea": 7}),
)
def test_what_a_quantity_is(rows, wanted):
    assert totals(read(*rows)) == wanted


@pytest.mark.parametrize(
    ("header", "rows", "price", "takings", "tax"),
    [
        ("Price", ["1,4", "3,12"], 4, 16, None),
        ("Valor", ["1,4", "3,4"], 4, 16, None),
        ("Total,VAT", ["1,12,2", "2,24,4"], 10, 30, 6),
        ("Total,Moms", ["1,12.50,2.50", "2,25,5"], 10, 30, 7.5),
        ("Amount,VAT", ["1,10,2", "2,20,4"], 10, 30, 6),
        ("Amount,Tax", ["1,$10.00,$0.83", "2,$20.00,$1.65"], 10, 30, 2.48),
        ("Unit price,Tax,Total", ["2,10,1.70,21.70"], 10, 20, 1.7),
        ("Preis (brutto),Steuersatz", ["2,23.80,19%"], 10, 20, 3.8),
        ("Gross sales,Discounts", ["2,22,-2"], 10, 20, None),
        ("Sales amt", ["2,20", "-1,-10"], 10, 10, None),
    ],
)
def test_what_a_unit_costs(header, rows, price, takings, tax):
    sales = read(f"Date,Item,Qty,{header}", *(f"{D1},Jam,{row}" for row in rows))
    assert (sales.prices, sales.takings, sales.account.tax) == ({"Jam": price}, {"Jam": takings}, tax)


def test_the_price_is_the_one_lately_charged():
    old = [f"2027-01-{day:02},Jam,1,3" for day in range(1, 29)]
    assert read(
        "Date,Item,Qty,Unit price", *old, f"{D1},Jam,1,4", f"{D2},Jam,1,4", f"{D3},Jam,1,2"
    ).prices == {"Jam": 4}


@pytest.mark.parametrize(
    "names",
    ["Name,Created at,Lineitem name,Lineitem quantity,Lineitem price", "Order ID,Date,Item,Qty,Price"],
)
@pytest.mark.parametrize(("sums", "takings", "tax"), [("24,6,5,30", 20, 4), ("24,6,2,32", 24, 2)])
def test_an_orders_discount_and_tax_are_shared_among_its_lines(names, sums, takings, tax):
    sales = read(f"{names},Subtotal,Shipping,Taxes,Total", f"#1,{D1},Tea,2,12,{sums}", f"#1,{D1},Bun,1,8,,,,")
    assert (sales.takings, sales.account.tax) == ({"Tea": takings * 0.75, "Bun": takings * 0.25}, tax)


@cases(
    named_months=(["Item,22 Dec,29 Dec,5 Jan", "Tea,1,2,3"], [1, 2, 3]),
    slashes=(["Item,03/01,03/08,03/15", "Tea,1,2,3"], [1, 2, 3]),
    labelled=(["Item,Week 1 (1 Mar),Week 2 (8 Mar)", "Tea,1,2"], [1, 2]),
    over_new_year=(["Week,Tea", "51,1", "52,2", "1,3"], [1, 2, 3]),
    three_columns=(["Year,Month,Day,Tea", "2027,3,1,1", "2027,3,2,2", "2027,3,8,4"], [3, 4]),
)
def test_weeks_without_a_year(rows, wanted):
    assert read(*rows).units.tolist() == [wanted]


@pytest.mark.parametrize(
    ("rows", "field", "likely", "wanted"),
    [
        (["Item,ds,y", f"Tea,{D1},10", f"Tea,{D2},10"], "quantity_column", "y", {"Tea": 20}),
        ([f"{D1},Tea,3.5", f"{D2},Tea,3.5"], "quantity_column", "none", {"Tea": 2}),
        (
            ["Date,Item,Qty,n,Price,Total", f"{D1},Tea,9,2,3,6", f"{D2},Tea,9,5,3,15"],
            "quantity_column",
            "n",
            {"Tea": 7},
        ),
        (["Date,Sales", f"{D1},20", f"{D2},30"], "quantity_column", "Sales", {"Sales": 50}),
        (
            ["Date,Patient name,Qty", f"{D1},Ann,1", f"{D1},Ann,2"],
            "product_column",
            "Patient name",
            {"Ann": 3},
        ),
        (
            ["Date,Item,Qty,Status", f"{D1},Tea,1,Paid", f"{D1},Tea,2,Swap"],
            "statuses",
            "swap=skip",
            {"Tea": 1},
        ),
        (["Date,Item,Qty", f"{D1},Tea,9", f"{D2},Tea,-2", f"{D3},Tea,-3"], "negatives", "sales", {"Tea": 5}),
        (
            ["Date,Item", f'{D1},"Tea, Bun"', f"{D1},Tea", f"{D1},Bun"],
            "item_lists",
            "split",
            {"Tea": 2, "Bun": 2},
        ),
        (["Date,Item,Qty", *[f"{D1},Tea,1", ",Bun,2"] * 3], "blank_dates", "above", {"Tea": 3, "Bun": 6}),
    ],
)
def test_weak_evidence_is_a_question_with_rows_and_a_likely_answer(rows, field, likely, wanted):
    with pytest.raises(Ambiguous) as asked:
        read(*rows)
    assert (asked.value.field, asked.value.likely) == (field, likely)
    assert len(asked.value.rows) >= min(len(rows), 6)
    stored = Reading(**{field: likely}).model_dump_json()
    assert totals(read_sales(table(*rows), Reading.model_validate_json(stored))) == wanted


@pytest.mark.parametrize(
    "rows",
    [
        ["Date,Net sales,Orders,Gross profit", f"{D1},200,9,80"],
        ["Datum;Umsatz;Bons", f"{D1};512,30;40"],
        ["Date,Food,Drinks", f"{D1},120.5,80.25", f"{D2},99.9,45.1"],
        ["Date,Sales", f"{D1},120.50"],
    ],
)
def test_takings_never_become_units(rows):
    with pytest.raises(InputError, match="product"):
        read(*rows)


def test_days_without_a_year_ask_for_it():
    rows = ["Sales 2026", "Date,Item,Qty", "28 Dec,Tea,1", "3 Jan,Tea,2", "4 Jan,Tea,4"]
    with pytest.raises(Ambiguous) as asked:
        read(*rows)
    sales = read(*rows, year=asked.value.likely)
    assert (sales.weeks[0], sales.units.tolist()) == (date(2026, 12, 28), [[3, 4]])


def test_a_time_or_a_code_does_not_settle_the_order_of_dates():
    with pytest.raises(Ambiguous, match="day or the month"):
        read(
            "Date,Time,SKU,Item,Qty", "02/03/2027,09:30:41,1-13-22,Tea,1", "04/03/2027,10:02:11,1-13-22,Tea,1"
        )


def test_near_twins_are_named():
    sales = read("Date,Item,Qty", f"{D1},Jam,1", f"{D1},Ｊａｍ,2", f"{D1},Jäm,4")
    assert totals(sales) == {"Jam": 3, "Jäm": 4}
    assert any("“Jam” and “Jäm”" in note for note in sales.notes)


def test_every_row_is_accounted_for_and_an_unknown_status_is_named():
    rows = [
        "Date,Item,Qty,Net sales,Tax,Status",
        f"{D1},Tea,3,9,1,Paid",
        f"{D2},Tea,1,3,0.25,Refund",
        f"{D2},Bun,1,2,0,Swap",
    ]
    sales = read(
        *rows, f"{D2},Bun,1,2,0,Void", "", f"{D8},Bun,4,8,2,Paid", "Total,,8,,,", unknown_statuses="skip"
    )
    assert sales.account.left_out == {"a total": 1, "cancelled or voided": 1, "a status that is not known": 1}
    assert sales.account.unknown_statuses == {"Swap": 1}
    assert sales.account.in_words() == (
        "6 rows: 2 read as sales, 1 as returns, 3 left out. In all, 6 units, and takings of 14.00 before tax of 2.75."
    )
    later = sales.daily.between(date(2027, 3, 2), date(2027, 3, 8))
    assert [figures.tolist() for figures in (later.units, later.takings, later.tax)] == [
        [-1, 4],
        [-3, 8],
        [-0.25, 2],
    ]


def joined(*files, **settled):
    return read_sales_files(
        [(f"{place}.csv", table(*rows)) for place, rows in enumerate(files)], Reading(**settled)
    )


def days(first, last, row="{day},Tea,2", header="Date,Item,Qty"):
    return [header, *(row.format(day=f"2027-03-{day:02}", n=day) for day in range(first, last + 1))]


RECEIPTS = "Date,Item,Qty,Order ID,Status"


@pytest.mark.parametrize(
    ("one", "other", "wanted"),
    [
        (days(1, 9), days(1, 9), 18),
        (days(1, 9), days(5, 14), 28),
        (days(1, 9), days(10, 14), 28),
        ([*days(1, 9), "2027-03-10,Tea,1"], days(3, 14), 28),
        (days(1, 14), ["Week,Item,Units", f"{D1},Tea,14", f"{D8},Tea,14"], 28),
        (days(1, 9, "{day},Tea,2,A{n},Paid", RECEIPTS), days(5, 9, "{day},Tea,2,A{n},Paid", RECEIPTS), 18),
        (days(1, 9, "{day},Tea,2,A{n},Paid", RECEIPTS), days(5, 9, "{day},Tea,3,B{n},Paid", RECEIPTS), 33),
        (
            [RECEIPTS, f"{D1},Tea,1,A,Paid", f"{D2},Tea,2,B,Paid"],
            [RECEIPTS, f"{D2},Tea,2,B,Void", f"{D3},Tea,4,C,Paid"],
            5,
        ),
        (
            [RECEIPTS, f"{D1},Tea,1,A,Paid", f"{D1},Tea,2,B,Paid"],
            [RECEIPTS, f"{D1},Tea,2,B,Paid", f"{D1},Tea,4,C,Paid"],
            7,
        ),
    ],
)
def test_no_sale_counts_twice(one, other, wanted):
    for files in ((one, other), (other, one)):
        sales = joined(*files, **({"overlap": "same"} if other[0].startswith("Week") else {}))
        assert (totals(sales), sales.account.rows) == ({"Tea": wanted}, len(one) + len(other) - 2)


def test_files_that_differ_on_the_same_days_are_a_question():
    files = days(1, 4, "{day},Tea,3"), days(1, 5)
    with pytest.raises(Ambiguous, match="same days"):
        joined(*files)
    assert totals(joined(*files, overlap="separate")) == {"Tea": 22}


def test_the_days_between_two_files_are_no_zeros():
    sales = joined(days(1, 10, "{day},Tea,0.1"), days(22, 28, "{day},Tea,0.1"))
    assert (sales.partial, sales.closed) == ([1], [2])


def test_receipts_of_several_items_share_their_money_and_give_no_price():
    sales = read("Date,Description,Total", f'{D1},"2 x Tea, 1 x Bun",9', f'{D2},"1 x Tea, 1 x Bun",6')
    assert (sales.takings, sales.prices) == ({"Tea": 9, "Bun": 6}, {})
