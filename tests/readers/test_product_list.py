import random
from contextlib import suppress
from datetime import date

import pytest

from core import InputError
from core.basics import Ambiguous
from core.editing import empty_shop
from core.importing import Choices, import_of
from core.readers import ListReading, read_product_list

SHOPIFY = """Handle,Title,Vendor,Type,Published,Option1 Value,Option2 Value,Variant SKU,Variant Inventory Qty,\
Variant Price,Variant Compare At Price,Image Src,Gift Card,Cost per item,Status
candle,Candle,Wick,Home,TRUE,Small,Red,'001,3,5.00,7.00,a.jpg,FALSE,2.00,active
candle,,,,,Large,Red,002,1,20.00,,,,8.00,
candle,,,,,,,,,,,b.jpg,,,
soap,Soap,Suds,Home,FALSE,Default Title,,,4,3.00,,,FALSE,,active
old,Old,Suds,Home,TRUE,A,,O-A,4,3.00,,,FALSE,1,archived
old,,,,,B,,O-B,4,3.00,,,,1,
gift,Gift,Us,,TRUE,10,,,0,10.00,,,TRUE,,active
"""
SQUARE = """Token,Item Name,Variation Name,SKU,Price,Archived,Default Unit Cost,Current Quantity Quay,\
New Quantity Quay,Price Quay,Current Quantity Hill
a,Tea,Regular,T,4.00,N,1.50,3,99,,4
b,Cake,Slice,,variable,N,,,,,
c,Gone,Regular,G,1.00,Y,,,,,
"""
LOYVERSE = """Handle,SKU,Name,Sold by weight,Option 1 value,Cost,SKU of included item,Price [Quay],In stock [Quay],\
Low stock [Quay]
rice,10,Rice,N,1kg,0.00,,2.50,-3.000,5
rice,11,,,5kg,7.00,,11.00,2.000,5
box,12,Box,N,,1.00,10,9.00,,
,,,,,,11,,,
"""
WOOCOMMERCE = """ID,Type,SKU,Name,Published,In stock?,Stock,Sale price,Regular price,Parent,Attribute 1 value(s)
1,variable,H,Hat,1,1,,,,,"Red, Blue"
2,variation,H-R,Hat - Red,1,1,5,8,10,H,Red
3,variation,H-B,Hat,1,1,,,12,id:1,Blue
4,simple,M,Mug,1,1,7,,6,,White
5,simple,D,Draft,-1,1,7,,6,,
"""


def read(text, **settled):
    return read_product_list(text.encode(), ListReading(**settled))


def figures(found):
    return [(row.name, row.sku, row.price, row.cost, row.stock) for row in found.rows]


TILLS = {
    SHOPIFY: [
        ("Candle (Small / Red)", "001", 5, 2, 3),
        ("Candle (Large / Red)", "002", 20, 8, 1),
        ("Soap", None, 3, None, 4),
    ],
    SQUARE: [("Tea", "T", 4, 1.5, 7), ("Cake (Slice)", None, None, None, None)],
    LOYVERSE: [("Rice (1kg)", "10", 2.5, None, 0), ("Rice (5kg)", "11", 11, 7, 2), ("Box", "12", 9, 1, None)],
    WOOCOMMERCE: [
        ("Hat (Red)", "H-R", 10, None, 5),
        ("Hat (Blue)", "H-B", 12, None, None),
        ("Mug", "M", 6, None, 7),
    ],
}


@pytest.mark.parametrize("text", TILLS, ids=["Shopify", "Square", "Loyverse", "WooCommerce"])
def test_a_tills_list_is_read_and_each_row_is_accounted_for(text):
    found = read(text)
    assert figures(found) == TILLS[text]
    lines = [row.line for row in found.rows] + [line for lines in found.left_out.values() for line in lines]
    assert sorted(lines) == list(range(2, len(text.splitlines()) + 1))
    assert not any(row.faults for row in found.rows)


@pytest.mark.parametrize(
    "header",
    [
        "Item;Code;Sell price (£);Cost ex VAT;Qty on hand;Lead time (days)",
        "Bezeichnung;Art.-Nr.;VK netto;EK-Preis;Bestand;Lieferzeit in Tagen",
        "Désignation;Réf.;Prix de vente HT;Prix d'achat;Stock;Délai (jours)",
        "Artículo;Código;PVP;Coste;Existencias;Plazo de entrega (días)",
        "Prodotto;Codice;Prezzo;Costo;Giacenza;Tempi di consegna (gg)",
        "Omschrijving;Artikelcode;Verkoopprijs;Inkoopprijs;Voorraad;Levertijd dagen",
        "Produto;Referência;Preço;Custo;Estoque;Prazo de entrega (dias)",
        "Varenavn;Varenr;Salgspris;Indkøbspris;På lager;Leveringstid (dage)",
        "BENÄMNING;ARTIKELNR;PRIS;INKÖPSPRIS;LAGERSALDO;LEVERANSTID",
    ],
)
def test_an_owners_sheet(header):
    found = read(f"Spring list\n\n{header}\nPreserves\nJam;J1;4,50;2,25;1.200;10\nTotal;;;;1.200;")
    assert (figures(found), found.rows[0].lead_time) == ([("Jam", "J1", 4.5, 2.25, 1200)], 2)


def test_bad_rows_cost_only_themselves_and_are_named():
    found = read('product,price,stock\nJam,dear,-2\nBrie,20,2.4\nTea,4,50,1\n,3,3\nBRIE,1,1\nOil,"4,50",1')
    assert figures(found) == [
        ("Jam", None, None, None, 0),
        ("Brie", None, 20, None, 2),
        ("Oil", None, 4.5, None, 1),
    ]
    assert sorted(found.left_out.values()) == [[4], [5], [6]]
    for said in ("row 2, Jam: price must be a number", "Jam (-2)", "Brie (2.4)", "3 products in 6 rows"):
        assert said in " ".join(found.notes)


def test_times_become_weeks_on_the_safe_side():
    header = "product,price,Lead time,Shelf life (days),Payment terms,Sales per day,Case cost,Pack,Pack name"
    (row,) = read(f"{header}\nJam,5,3-8 days,20,Net 30,2,24,12,tray").rows
    assert (row.lead_time, row.keeps_weeks, row.credit_weeks, row.demand) == (2, 2, 4, 14)
    assert (row.cost, row.pack_name) == (2, "tray")


def test_a_till_in_spanish_and_a_sheet_with_short_headers():
    till = (
        "Handle,REF,Nombre,Vendido por peso,Opción 1 valor,Coste,Costo de compra,Precio [Sol],En inventario [Sol]\n"
        "pan,1,Pan,N,Chico,0.00,0.40,1.00,3.000\npan,2,,,Grande,0.00,0.90,2.00,5.000"
    )
    assert figures(read(till)) == [("Pan (Chico)", "1", 1, 0.4, 3), ("Pan (Grande)", "2", 2, 0.9, 5)]
    (row,) = read("Codigo,desc_prod,Inv,Promedio Vta Mes,Cobertura (Mes)\n7,Clavo,80,365,2").rows
    assert (row.name, row.stock, row.demand) == ("Clavo", 80, 84)


@pytest.mark.parametrize("text", TILLS, ids=["Shopify", "Square", "Loyverse", "WooCommerce"])
def test_damaged_bytes_give_products_or_a_clear_error(text):
    dice, read_whole = random.Random(0), 0
    for _ in range(60):
        data = bytearray(text.encode())
        for _ in range(dice.randint(1, 6)):
            at = dice.randrange(len(data))
            junk = dice.choice([b"", b'"', b",", b"\n", b"\0", b"9" * 30, b"e99", b"-", dice.randbytes(3)])
            data[at : at + dice.randint(0, 8)] = junk
        with suppress(InputError):
            listed = read_product_list(bytes(data))
            found = import_of(empty_shop(date(2027, 3, 1)), listed, None, Choices(margin=0.4))
            assert len(found.planned) + sum(map(len, found.held.values())) == len(listed.rows)
            read_whole += 1
    assert read_whole > 20


def test_two_skus_are_two_products():
    assert [row.name for row in read("name,sku,price\nJam,A,1\nJam,B,2").rows] == ["Jam [A]", "Jam [B]"]


def test_weak_evidence_is_asked_about():
    text = "Nimike,Hinta,Varasto\nHillo,5,2"
    settled = {}
    for field, answer in [("name_column", "Nimike"), ("price_column", "Hinta"), ("cost_column", "none")]:
        with pytest.raises(Ambiguous) as asked:
            read(text, **settled)
        assert (asked.value.field, answer in asked.value.choices) == (field, True)
        assert asked.value.rows == [["Nimike", "Hinta", "Varasto"], ["Hillo", "5", "2"]]
        settled[field] = answer
    assert figures(read(text, **settled, stock_column="Varasto")) == [("Hillo", None, 5, None, 2)]
    with pytest.raises(Ambiguous, match="days or in weeks"):
        read("product,price,Lead time\nA,1,2\nB,1,3\nC,1,7")


@pytest.mark.parametrize(
    ("text", "said"), [("Jam,5,2\nTea,4,1", "no header"), ("product,price\n", "no products")]
)
def test_what_is_no_list_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        read(text)
