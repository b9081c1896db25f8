"""Each till's peculiarity, on invented rows under its column names. The right figures are worked out by hand."""

from datetime import date

import pytest

from core import InputError
from core.basics import Ambiguous
from core.readers import Reading, read_product_list, read_sales_files
from core.readers.sales.weekly import read_sales

DAY = "2027-03-01"
SQUARE_RECEIPTS = "Date,Net Sales,Service Charges,Total Collected,Description,Event Type"
LOYVERSE_RECEIPTS = "Date,Receipt number,Receipt type,Net sales,Total collected,Description"
LOYVERSE_ITEMS = "Date,Receipt number,Receipt type,Item,Quantity,Gross sales"


def read(*rows):
    return read_sales("\n".join(rows).encode(), Reading())


def cases(**named):
    return pytest.mark.parametrize(("rows", "wanted"), named.values(), ids=named.keys())


@cases(
    voided_in_the_name=(
        ["Date,Item,Qty,Price Point Name,Net Sales", f"{DAY},Tea (Voided),1,,$0.00", f"{DAY},Tea,2,,$6.00"],
        ({"Tea": 2}, 6),
    ),
    receipts_of_one_item=(
        [SQUARE_RECEIPTS, *[f"{DAY},$3.00,$0.00,$3.00,Tea (Regular),Payment"] * 2],
        ({"Tea": 2}, 6),
    ),
    commas_in_a_note=(
        [
            SQUARE_RECEIPTS,
            f'{DAY},$9.00,$0.00,$9.00,"Tea (Pot) - Dark, strong,\nand hot. Try it, 2 x Bun (Regular)",Payment',
            f'{DAY},$5.00,$0.00,$5.00,"Tea (Pot) - no milk, jam",Payment',
            f"{DAY},$2.00,$0.00,$2.00,jam,Payment",
        ],
        ({"Tea (Pot)": 2, "Bun": 2, "jam": 2}, 16),
    ),
    a_name_that_starts_with_a_figure=(
        [LOYVERSE_RECEIPTS, f'{DAY},1,Sale,9,9,"1 x Tea, 3 x 7 Up"', f"{DAY},2,Sale,4,4,2 x 7 Up"],
        ({"Tea": 1, "7 Up": 5}, 13),
    ),
    money_is_no_count=(
        ["Date,Item,Other Tender,Extra", f"{DAY},Tea,$1.00,0", f"{DAY},Tea,$0.00,0"],
        ({"Tea": 2}, None),
    ),
    loyverse_in_spanish=(
        [
            "Fecha,Número de recibo,Tipo de recibo,REF,Artículo,Cantidad,Ventas brutas,Descuentos,Ventas netas",
            "1/3/2027 9:13 p. m.,1,Venta,10,Té,3.000,9.00,3.00,6.00",
            "1/3/2027 9:14 p. m.,2,Reembolso,10,Té,1.000,2.00,0.00,2.00",
        ],
        ({"Té": 2}, 4),
    ),
    clover=(
        [
            "Line Item Date,Order ID,Item Name,Per Unit Quantity,Total Revenue,Item Total,Tax Amount,Refunded",
            "01-Mar-2027 01:05 PM EST,A,Tea,,4.00,3.00,0.21,false",
            "01-Mar-2027 01:05 PM EST,A,Ham,0.500,6.00,6.00,0.42,false",
            "01-Mar-2027 01:06 PM EST,B,Tea,,4.00,4.00,0.28,true",
        ],
        ({"Tea": 1, "Ham": 0.5}, 9),
    ),
    wix_postage_is_no_price=(
        [
            "Order number,Date created,Total order quantity,Item,Qty,Price,Shipping rate,Total,Net amount",
            f"1,{DAY},2,Tea,2,10,5,25,25",
            f"2,{DAY},1,Tea,1,10,5,15,15",
        ],
        ({"Tea": 3}, 30),
    ),
    odoo=(
        [
            "order_line/order_id/date_order,order_line/name,order_line/group_label,order_line/product_uom_qty,"
            "order_line/price_unit,order_line/price_subtotal,order_line/order_id/state",
            f"{DAY},Tea,Drinks,2,5,9,Sale Order",
            f"{DAY},Bun,Food,7,5,35,Quotation",
        ],
        ({"Tea": 2}, 9),
    ),
    xero=(
        [
            "InvoiceNumber,InvoiceDate,Total,InventoryItemCode,Description,Quantity,UnitAmount,Discount,LineAmount",
            f"A,{DAY},21.60,T,Tea,2,10,10,18",
            f"B,{DAY},12.00,T,Tea,1,10,,10",
        ],
        ({"Tea": 3}, 28),
    ),
    woocommerce_calls_its_price_a_cost=(
        [
            "Order Number,Order Status,Order Date,Item Name,Quantity (- Refund),Item Cost",
            f"1,Completed,{DAY},Tea,2,4",
        ],
        ({"Tea": 2}, 8),
    ),
    dutch=(
        ["Datum,Betaalmethode,Aantal,Beschrijving,Prijs (bruto),Btw", f"{DAY},Contant,2,Thee,6.54,0.54"],
        ({"Thee": 2}, 6),
    ),
)
def test_sales(rows, wanted):
    sales = read(*rows)
    assert (dict(zip(sales.names, sales.units.sum(axis=1), strict=True)), sales.account.takings) == wanted


@pytest.mark.parametrize(("half", "is_named"), [(3, True), (5, False)])
def test_an_unknown_column_that_sets_the_price_is_named(half, is_named):
    rows = [f"{DAY},Beer,Lounge,2,10", f"{DAY},Beer,Lounge,1,5", *[f"{DAY},Beer,Yard,1,{half}"] * 2]
    notes = read("Date,Item,Room,Qty,Total", *rows).notes
    assert any("depends on “Room”" in note for note in notes) == is_named


def test_the_limit_on_sales_falls_with_each_column_of_money(monkeypatch):
    monkeypatch.setattr("core.readers.sales.layout.MAX_SALES_FIGURES", 6)
    assert read("Date,Item,Qty", *[f"{DAY},Tea,1"] * 6).account.units == 6
    priced = ["Date,Item,Qty,Price", *[f"{DAY},Tea,1,2"] * 4]
    assert read(*priced).account.units == 4
    with pytest.raises(InputError, match="over 4 sales"):
        read(*priced, priced[-1])
    with pytest.raises(InputError, match="together"):
        read_sales_files([(name, "\n".join(priced).encode()) for name in "ab"], Reading())


@pytest.mark.parametrize("no_sale", [f"{DAY},Tea,1,void", "Total,,1,"])
def test_rows_left_out_have_a_limit(monkeypatch, no_sale):
    monkeypatch.setattr("core.readers.sales.rows.cells._MOST_LEFT_OUT", 2)
    rows = ["Date,Item,Qty,Status", f"{DAY},Tea,1,paid", no_sale, no_sale]
    assert read(*rows).account.units == 1
    with pytest.raises(InputError, match="over 2 rows that are left out"):
        read(*rows, no_sale)


def test_receipts_that_name_no_items_are_refused():
    with pytest.raises(InputError, match="no product"):
        read(SQUARE_RECEIPTS, f"{DAY},$3.00,$0.00,$3.00,,Payment")


def test_a_tills_custom_for_dates_must_keep_them_together():
    assert read(LOYVERSE_ITEMS, "1/3/27,1,Sale,Tea,1,2", "2/3/27,2,Sale,Tea,1,2").weeks == [date(2027, 3, 1)]
    with pytest.raises(Ambiguous) as asked:
        read(LOYVERSE_ITEMS, "3/1/27,1,Sale,Tea,1,2", "3/2/27,2,Sale,Tea,1,2")
    assert asked.value.likely == "month-first"


@cases(
    places_across=(
        ["Handle,Title,SKU,COO,Quay,Hill", "a,Mug,M,,3,4", "b,Cup,C,,not stocked,2"],
        [("Mug", None, 7), ("Cup", None, 2)],
    ),
    places_down_less_what_is_sold=(
        [
            "Handle,Title,COO,Location,Available (not editable),On hand (current)",
            "a,Mug,,Quay,3,5",
            "a,Mug,,Hill,4,4",
            "a,Mug,,Dock,not stocked,not stocked",
        ],
        [("Mug", None, 7)],
    ),
    a_place_counts_once=(
        ["Product,Store,Price,Stock", "Mug,Quay,5,3", "Mug,Hill,5,4", "Mug,Hill,5,4"],
        [("Mug", 5, 7)],
    ),
    wix=(
        [
            "handleId,fieldType,name,price,surcharge,inventory,productOptionDescription1",
            "a,Product,Mug,8,,0,#f00:Red;#00f:Blue",
            "a,Variant,,,,3,#f00:Red",
            'a,Variant,,,1.5,4,"rgb(0, 0, 255):Blue"',
            "b,Product,Cup,5,,InStock,S;M",
        ],
        [("Mug (Red)", 8, 3), ("Mug (Blue)", 9.5, 4), ("Cup", 5, None)],
    ),
    squarespace=(
        ["Variant ID [Non Editable],Title,Option Value 1,Price,Stock", "a,Tee,S,20,4", "b,,M,22,Unlimited"],
        [("Tee (S)", 20, 4), ("Tee (M)", 22, None)],
    ),
    lightspeed=(
        [
            "handle,name,variant_option_one_value,supply_price,retail_price,track_inventory,inventory_A,inventory_B",
            "a,Tee,S,8,20,1,2,3",
        ],
        [("Tee (S)", 20, 5)],
    ),
    words_run_together=(
        ["Name,SalePriceIncTax,SalePriceExTax,CurrentStock", "Tea,3.00,2.50,4"],
        [("Tea", 2.5, 4)],
    ),
    colour_and_size=(
        ["Item,Colour,Size,Selling Rate,Qty Available", "Tee,Red,S,9,1", "Tee,Blue,S,9,2"],
        [("Tee (Red / S)", 9, 1), ("Tee (Blue / S)", 9, 2)],
    ),
    a_colour_that_only_describes=(["Item,Colour,Price", "Merlot,Red,9"], [("Merlot", 9, None)]),
    namesakes_with_two_barcodes=(
        ["Barcode,Name,Price,Stock", "51,Milk,1,4", "52,Milk,2,6"],
        [("Milk [51]", 1, 4), ("Milk [52]", 2, 6)],
    ),
    a_tax_status_is_no_status=(["Name,Tax status,Price", "Tee,inactive,20"], [("Tee", 20, None)]),
)
def test_product_lists(rows, wanted):
    products = read_product_list("\n".join(rows).encode()).rows
    assert [(row.name, row.price, row.stock) for row in products] == wanted
    assert not any(row.faults for row in products)


def test_the_names_offered_are_not_the_descriptions():
    with pytest.raises(Ambiguous) as asked:
        read_product_list(b"Aa,Bb,Cc,Dd\nx,Tea,A long tale of tea,3\nx,Bun,A long tale of buns,4")
    assert asked.value.likely == "Bb"
