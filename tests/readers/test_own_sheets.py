"""What owners' own sheets and small tills write, on invented rows. The right figures are worked out by hand."""

import pytest

from core import InputError
from core.basics import Ambiguous
from core.readers import Reading, read_product_list
from core.readers.sales.weekly import read_sales


def read(header, *rows, **answers):
    """The rows fall on one day after another."""
    dated = [f"2027-03-{day:02},{row}" for day, row in enumerate(rows, start=1)]
    return read_sales("\n".join([f"Date,{header}", *dated]).encode(), Reading(**answers))


def cases(**named):
    return pytest.mark.parametrize(("rows", "wanted"), named.values(), ids=named.keys())


@cases(
    sizes_under_an_unknown_header=(
        ["Item,Pour,Qty,Total", "Ale,Pint,2,10", "Ale,Half,1,3", "Ale,Pint,1,5", "Nuts,,1,2"],
        ({"Ale (Pint)": 3, "Ale (Half)": 1, "Nuts": 1}, 20),
    ),
    measures_under_an_unknown_header=(
        ["Item,Holds,Qty", *["Oil,250 ml,1", "Oil,1 l,2"] * 2],
        ({"Oil (250 ml)": 2, "Oil (1 l)": 4}, None),
    ),
    a_small_deal_is_no_size=(
        ["Item,Deal,Qty,Total", "Kit,Small,1,9", "Kit,Small,2,17", "Kit,Large,9,70", "Kit,Large,8,66"],
        ({"Kit": 20}, 162),
    ),
    weighings_are_no_sizes=(["Item,Scale,Qty", "Ham,310 g,1", "Ham,295 g,1"], ({"Ham": 2}, None)),
    indian_units_and_prices=(["Item,Qty,Unit Price", "Soap,2 Nos,Rs. 30/-"], ({"Soap": 2}, 60)),
    strengths=(
        ["Drug Name,Strength,Qty", "Balm,5mg,2", "Balm,10mg,1"],
        ({"Balm (5mg)": 2, "Balm (10mg)": 1}, None),
    ),
    a_borrowed_sku=(
        ["Item,SKU,Qty", "Cap Red,R,1", "Cap Blue,B,2", "Cap Blue,B,2", "Cap Red,B,3"],
        ({"Cap Red": 4, "Cap Blue": 4}, None),
    ),
    labelled_counts=(
        ["Items,Total", '"Tea (Qty: 2), Bun, iced (Qty: 1)",7', "Tea (Qty: 1),3"],
        ({"Tea": 3, "Bun, iced": 1}, 10),
    ),
    labelled_names_and_a_void=(
        [
            "Codigo,Monto_total,Ganancia_neta,Detalle_venta",
            '1,7,3,"Producto: té, cantidad: 2\nProducto: pan , cantidad: 1\n"',
            '2,0,0,"Producto: pan, cantidad: 4 ANULADO\n"',
        ],
        ({"té": 2, "pan": 1}, 7),
    ),
    json=(
        [
            "Items,Total",
            '"[{""name"": ""Tea"", ""size"": ""L"", ""qty"": 2}, {""name"": ""Bun"", ""qty"": 1}]",7',
        ],
        ({"Tea (L)": 2, "Bun": 1}, 7),
    ),
    another_label_is_no_count=(
        ["Item", "Boot size: 8", "Boot size: 9"],
        ({"Boot size: 8": 1, "Boot size: 9": 1}, None),
    ),
    kilos_times_price_is_the_subtotal=(
        ["producto,kilos,precio_kilo,subtotal", "Lomo,2.5,30,75", "Pierna,15,18,270"],
        ({"Lomo": 2.5, "Pierna": 15}, 345),
    ),
    a_weight_that_varies=(
        ["Item,Weight (kg),Price per kg", "Ham,0.5,20", "Ham,1.25,20"],
        ({"Ham": 1.75}, 35),
    ),
    sold_beside_the_stock=(["Item,Quantity,Quantity Sold", "Tea,40,2", "Tea,38,3"], ({"Tea": 5}, None)),
    sold_beside_what_was_ordered=(["Item,Qty Ordered,Sales Qty", "Tea,40,2"], ({"Tea": 2}, None)),
    a_subtotal=(
        ["Item,Qty", "Tea,2", "Drinks Subtotal,2", "Total Care Soap,1"],
        ({"Tea": 2, "Total Care Soap": 1}, None),
    ),
    postage_in_the_total=(
        ["Item,Qty,Unit Price,Shipping,Total", "Tea,2,5,4,14", "Tea,1,5,0,5"],
        ({"Tea": 3}, 15),
    ),
    postage_beside_the_total=(["Item,Qty,Unit Price,Shipping,Total", "Tea,2,5,4,10"], ({"Tea": 2}, 10)),
    percent_in_the_header=(
        ["Item,Qty,Unit Price,Discount (%)", "Tea,2,10,10", "Tea,1,10,50"],
        ({"Tea": 3}, 23),
    ),
    percent_in_the_cell=(["Item,Qty,Unit Price,Discount", "Tea,2,10,10%", "Tea,1,10,"], ({"Tea": 3}, 28)),
    a_rate_as_a_share=(["Item,Qty,Unit Price,Discount rate", "Tea,2,10,0.25"], ({"Tea": 2}, 15)),
    an_orders_own_row_takes_no_share=(
        ["Order ID,Item,Qty,Unit Price,Total", "1,,3,50,50", "1,Stove,1,30,", "1,Can,2,10,"],
        ({"Stove": 1, "Can": 2}, 50),
    ),
    ebay_orders=(
        ["Sales Record Number,Item Title,Quantity,Sold For,Total Price", "1,Stove,2,$30.00,$68.00"],
        ({"Stove": 2}, 60),
    ),
    amazon_in_german=(
        [
            "Abrechnungsnummer,Beschreibung,Menge,Umsätze,Produktumsatzsteuer,Verkaufsgebühren,Gesamt",
            "1,Tee,2,20,3.8,-4,16",
        ],
        ({"Tee": 2}, 20),
    ),
    amazon_in_spanish=(
        [
            "identificador de pago,descripción,cantidad,ventas de productos,tarifas de venta,total",
            "1,Té,2,20,-4,16",
        ],
        ({"Té": 2}, 20),
    ),
)
def test_sales(rows, wanted):
    sales = read(*rows)
    assert (dict(zip(sales.names, sales.units.sum(axis=1), strict=True)), sales.account.takings) == wanted


@cases(
    a_packs_weight=(["Item,Weight", "Tea,0.25", "Tea,0.25"], "none"),
    a_stock_book=(
        ["Item,Opening Stock,Purchased,Sales,Closing Stock", "Tea,20,0,2,18", "Tea,18,9,5,22"],
        "Sales",
    ),
)
def test_the_units_offered(rows, wanted):
    with pytest.raises(Ambiguous) as asked:
        read(*rows)
    assert (asked.value.field, asked.value.likely) == ("quantity_column", wanted)


def test_a_column_that_the_header_lacks_is_refused():
    with pytest.raises(InputError, match="more cells than its header"):
        read("Item,Price,Qty,Total", "Tea,3.50,2,7.00", *["11,Tea,3.50,1,3.50"] * 2)


@pytest.mark.parametrize(
    "header",
    ["Item,Qty,Item,Qty", "Item 1,Qty 1,Item 2,Qty 2", "bun_item,bun_units_sold,tea_item,tea_units_sold"],
)
def test_products_side_by_side_are_refused(header):
    with pytest.raises(InputError, match="side by side"):
        read(header, "Bun,2,Tea,1")


def test_a_lists_prices_may_speak_of_tax():
    listed = read_product_list('Name,Price\nSink,"€1.089,50 Incl. btw"\nComb,"3,50 ex VAT"'.encode())
    assert [row.price for row in listed.rows] == [1089.5, 3.5]
    assert "“Price” includes tax, which was not taken off: Sink." in listed.notes


def test_a_remark_past_the_header_shifts_nothing():
    assert read("Item,Qty", "Tea,2", *["Tea,1,to go"] * 2).account.units == 4


def test_a_ledger_of_customers_is_refused_unless_its_products_are_named():
    rows = ["Particulars,Vch Type,Quantity", "Soap,Sales,5"]
    with pytest.raises(InputError, match="is a ledger") as refused:
        read(*rows)
    assert not isinstance(refused.value, Ambiguous)
    assert read(*rows, product_column="Particulars").account.units == 5


@pytest.mark.parametrize(
    "header",
    [
        "Medicine Name,Purchase Price,Sale Price,Stock Available",
        "nombre_producto,precio_compra_unitario,precio_venta_publico,cantidad_disponible",
        "Désignation,Prix achat unitaire HT,Prix de vente unitaire HT,Quantité disponible",
        "Produto,Custo,Valor,Qtd",
        "Descrizione_Articolo,Costo,Prezzo,Saldo_Disponibile",
        "Name,Current Cost,Current Price,Current Stock Level,Item Available",
    ],
)
def test_a_lists_longer_headers(header):
    (row,) = read_product_list(f"{header}\nTea,1,2,3{',yes' * (header.count(',') - 3)}".encode()).rows
    assert (row.name, row.cost, row.price, row.stock) == ("Tea", 1, 2, 3)
