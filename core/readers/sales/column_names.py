"""What the columns of a file of sales are called. A new language or till adds its words here.

Each list runs through English, German, French, Spanish, Italian, Dutch, Portuguese and the Scandinavian
languages, with the likeliest name first. The main columns are known in more.
Case, accents, spaces, little words and currencies do not matter.
"""

import re
from functools import lru_cache
from itertools import product

from ..tables.words import CATEGORY_NAMES, listed, plain, spaced

_HEADERS_REMEMBERED = 20_000
_LISTS_REMEMBERED = 100
_LITTLE_WORDS = frozenset(listed("of, the, de, du, des, del, della, di, do, da, d, l, la, los, s, der, van"))
_UNITS = frozenset(
    listed("eur, usd, gbp, chf, dkk, sek, nok, cad, aud, nzd, brl, mxn, inr, zar, kr, r, kg, pcs, utc, local")
)
_SHORT_FOR = {
    "amt": "amount",
    "br": "brutto",
    "vk": "preis",
    "dayofweek": "weekday",
    "vl": "valor",
    "vlr": "valor",
}
_PATH = re.compile(r"(?i)^(?:order|invoice)[ _]lines?/")
_LINK = re.compile(r"_id/")
"""Odoo reaches an order's state as `order_id/state`."""
_STATED_RATE = re.compile(r"\d[\d.,]* ?%")


@lru_cache(_HEADERS_REMEMBERED)
def words_of(header: str) -> tuple[str, ...]:
    spelt = spaced(_LINK.sub(" ", _PATH.sub("", header)))
    spelt = _STATED_RATE.sub("", spelt).replace("%", " rate ").replace("#", " no ")
    words = [word for word in plain(spelt).split() if word not in _LITTLE_WORDS] or plain(spelt).split()
    if len(words) > 1 and words[-1] in _UNITS:
        words.pop()
    return tuple(_SHORT_FOR.get(word, word) for word in words)


def key_of(header: str) -> str:
    return "".join(words_of(header))


def keys(text: str) -> tuple[str, ...]:
    return tuple(map(key_of, listed(text)))


def _joined(firsts: str, seconds: str) -> tuple[str, ...]:
    """Every pair of words, either way round: "product name" and "nom du produit"."""
    pairs = list(product(keys(firsts), keys(seconds)))
    return (*(first + second for first, second in pairs), *(second + first for first, second in pairs))


_GOODS = (
    "lineitem, item, menu item, product, artikel, produkt, article, produit, producto, artículo, prodotto, "
    "articolo, produto, artigo, vare, vara, varu, goods, dish, piatto, plato, plat, prato, "
    "gericht, gerecht, drug, medicine, medication, medikament, médicament, medicamento, farmaco, "
    "ürün, produk, barang, towar, produktu, zboží, tuote, termék, produs, sản phẩm, товар, товара, продукт, "
    "προϊόν, المنتج, الصنف, สินค้า, 商品, 产品, 產品, 品, 상품, 제품"
)
_NAME = (
    "name, title, description, desc, detail, bezeichnung, titel, beschreibung, nom, libellé, désignation, "
    "nombre, descripción, título, nome, descrizione, naam, omschrijving, descrição, navn, namn, tekst, benämning, "
    "beschrijving, beskrivelse, beskrivning, adı, adi, nama, nazwa, název, nimi, tên, название, наименование, "
    "اسم, ชื่อ, 名, 名称, 名稱, 명"
)
_CODE = "code, no, nr, number, num, nummer, código, cod, codice, kode, kod, ref, référence"
_ORDER = (
    "order, receipt, transaction, invoice, ticket, bill, check, sale, transaktions, transaktion, bestell, "
    "beleg, bon, rechnungs, commande, facture, pedido, factura, venta, orden, ordine, scontrino, bestel, transactie, "
    "factuur, venda, fatura, kvitterings, kvitto, ordre, faktura, recibo, reçu, ricevuta, "
    "transacción, transação"
)
_DATE = "date, datum, fecha, data, dato, tarih, tanggal, ngày, дата, التاريخ, วันที่, 日付, 日期, 날짜"
_PRICE = "price, preis, prix, precio, prezzo, prijs, preço, pris, fiyat, harga, cena, цена, السعر, ราคา, 価格, 价格"
_SUM = (
    "total, amount, sales, revenue, value, betrag, umsatz, summe, montant, ca, importe, ventas, totale, importo, "
    "ventes, vendite, vendas, monto, "
    "totaal, bedrag, omzet, valor, beløb, beløp, belopp, summa, omsætning, omsetning, toplam, tutar, "
    "faturamento, wartość, thành tiền, сумма, الإجمالي, 金額, 金额, 売上, 売上金額, 금액"
)
_ITEMS = "items, itens, artículos, articles, articoli, artikel, artikelen, varer, products, productos, unités"
_SOLD = (
    "sold, verkaufte, vendue, vendues, vendus, vendida, vendidas, vendidos, venduta, venduti, verkocht, verkochte, "
    "solgt, solgte, sålda"
)
_TAX = "tax, taxes, vat, gst, mwst, ust, steuer, tva, iva, impuesto, impuestos, btw, imposto, moms, mva"
_TAX_OFF = (
    "net, netto, neto, netas, nette, nettes, líquido, líquidas, ht, hors taxes, "
    "ex vat, excl vat, ex tax, excl tax, tax excl, excluding tax, "
    "excluding vat, before tax, without tax, ex gst, ohne mwst, sin iva, sem iva, iva esclusa, excl btw, "
    "ekskl moms, exkl moms, eks mva, ekskl mva"
)
_TAX_IN = (
    "brutto, ttc, inc vat, incl vat, inc tax, incl tax, tax incl, including tax, including vat, with tax, "
    "inc gst, inkl mwst, con iva, com iva, iva inclusa, incl btw, inkl moms, inkl mva"
)

DISCOUNT_RATES = _joined(
    "discount, disc, rabatt, remise, descuento, sconto, korting, desconto, rabat",
    "rate, percent, percentage, pct",
)
WEIGHTS = keys("weight, net weight, kg, kgs, kilo, kilos, lbs, gewicht, poids, peso, vægt, vekt, vikt")

NAMES: dict[str, tuple[str, ...]] = {
    "date": (
        *keys("sale date, sales date, order date, created at, date sold, sold at, sold on, purchase date"),
        *keys(_DATE),
        *_joined(_ORDER + ", verkaufs, vente, vendita, verkoop, salgs, försäljnings, business", _DATE),
        *_joined(_DATE, "time, uhrzeit, heure, hora, ora, tijd, tid, created, creation"),
        *keys(
            "transaction creation date, timestamp, day, tag, jour, día, giorno, dag, week starting, "
            "week commencing, week beginning, week start, week ending, week, woche, kw, kalenderwoche, semaine, "
            "semana, settimana, uge, uke, vecka, wk, period, created, time, zeitpunkt, tidspunkt, paid at"
        ),
    ),
    "year": keys("year, jahr, année, año, anno, jaar, ano, år"),
    "month": keys("month, monat, mois, mes, mese, maand, måned, månad"),
    "time": keys(
        "time, order time, transaction time, uhrzeit, zeit, heure, hora, ora, tijd, tid, klokkeslæt"
    ),
    "product": (
        *_joined(_GOODS, _NAME),
        *keys(_GOODS),
        *keys("product service, product service full name, items, products, produits, productos, item sold"),
    ),
    "vague product": (
        *keys("description, beschreibung, name"),
        *keys(_NAME),
        *keys("details, concepto, memo description"),
    ),
    "sku": (
        *keys("sku, lineitem sku, variant sku, product variant sku, product sku, item sku, seller sku"),
        *keys("sku code, sku id, stock code, custom label, plu, art nr, ugs"),
        *_joined(_GOODS, _CODE),
    ),
    "code": (*_joined(_GOODS, "id"), *keys("barcode, ean, upc, gtin, code, código, codice, référence")),
    "quantity": (
        *keys("lineitem quantity, net quantity, net items sold"),
        *_joined(
            "qty, quantity, units, menge, quantité, qté, cantidad, unidades, quantità, aantal, quantidade, qtd, antal",
            _SOLD,
        ),
        *_joined(_ITEMS, _SOLD),
        *keys(
            "qty, quantity, sales qty, sales quantity, sale qty, sale quantity, "
            "items sold, unit sales, sales units, menge, anzahl, stück, stückzahl, verkaufsmenge, "
            "absatz, quantité, qté, cantidad, cant, unidades, uds, quantità, qtà, q tà, pezzi, aantal, hoeveelheid, "
            "quantidade, qtd, qtde, antal, antall, mængde, mengde, kvantitet, stk, units, number sold, sold, "
            "number of items, pcs, pieces, demand, count, verkauft, verkocht, venduti, vendidos, vendus, solgt, sålda, "
            "adet, miktar, jumlah, kuantitas, ilość, množství, määrä, số lượng, количество, кол-во, الكمية, "
            "จำนวน, 数量, 數量, 個数, 수량"
        ),
    ),
    "returned": (
        *_joined("qty, quantity, units, items", "refunded, returned, refund, return"),
        *_joined(_ITEMS, "reembolsados, devueltos, devolvidos, remboursés, rimborsati, erstattete"),
        *keys("returned item quantity, retourmenge"),
    ),
    "unit": keys("unit, uom, unit of measure, einheit, unité, unidad, unità, eenheid, unidade, enhed, enhet"),
    "net price": _joined("unit price, einzelpreis, prix unitaire, pu, precio unitario, stukprijs", _TAX_OFF),
    "price": (
        *keys(
            "lineitem price, unit price, price per unit, price each, unit amount, einzelpreis, stückpreis, stukprijs"
        ),
        *keys("enhedspris, enhetspris, stykpris, styckpris, à pris, pu, pu ttc, prix unitaire ttc"),
        *keys("birim fiyat, harga satuan, cena jednostkowa, đơn giá, 単価, 单价, 單價, 단가"),
        *_joined(_PRICE + ", valor", "unit, unitaire, unitario, per stuk, per kg, per kilo, per lb, kilo"),
        *_joined("unit price, einzelpreis", _TAX_IN),
    ),
    "vague price": (
        *_joined(
            _PRICE,
            "sales, selling, sell, jual, vk, sale, retail, verkaufs, vente, venta, vendita, verkoop, venda, salgs",
        ),
        *keys(_PRICE),
        *_joined(_PRICE, _GOODS),
        *keys("sold for, rate, pvp"),
    ),
    "net": (
        *keys("net sales, subtotal w discounts"),
        *_joined(f"{_SUM}, {_PRICE}, line total", _TAX_OFF),
        *keys("n revenue, netto, imponibile"),
    ),
    "gross": (*_joined(f"{_SUM}, {_PRICE}, line total", _TAX_IN), *keys("brutto, prijs bruto")),
    "takings": (
        *keys(
            "final price, endelig pris, slutpris, sluttpris, endpreis, prix final, precio final, eindprijs"
        ),
        *_joined("line, lineitem, item, product, row", "total, subtotal, amount, revenue, sales"),
        *_joined(
            _PRICE + ", valor, amount, sales, sale, revenue, monto, importe, montant, importo",
            "total, totale, gesamt, totaal",
        ),
        *keys(
            "gross sales, gross amount, gross revenue, gross, sales amount, sale amount, transaction amount"
        ),
        *keys(_SUM),
        *keys(
            "gesamt, gesamtbetrag, takings, turnover, money, total spent, extended price, chiffre d'affaires"
        ),
    ),
    "subtotal": keys(
        "subtotal, subtotal de productos, zwischensumme, sous-total, subtotale, subtotaal, delsum"
    ),
    "shipping": keys(
        "shipping, versandkosten, frais de port, costo de envío, spedizione, verzendkosten, frete, fragt"
    ),
    "discount": keys(
        "lineitem discount, discount, discounts, rabatt, remise, descuento, descuentos, sconto, korting, rabat, "
        "desconto"
    )
    + DISCOUNT_RATES,
    "tax": (
        *_joined(_TAX, "item, line, amount, betrag, montant, importe, importo, bedrag, beløb, belopp, total"),
        *keys(_TAX + ", sales tax, product sales tax, mehrwertsteuer, umsatzsteuer"),
    ),
    "tax rate": _joined(_TAX, "rate, percent, satz, taux, tipo, aliquota, tarief, taxa, sats"),
    "cost": keys(
        "unit cost, cost price, cost per item, cost per unit, cost, einkaufspreis, ek, prix d'achat, coût, coste, "
        "costo, inkoopprijs, custo, kostpris, indkøbspris, inköpspris, innkjøpspris, ek preis, buy price, "
        "buying price, purchase price, precio de compra, preço de custo, harga beli"
    ),
    "goods cost": keys(
        "cost of goods, cost of goods sold, cogs, total cost, wareneinsatz, costo de los bienes"
    ),
    "currency": keys("currency, währung, devise, moneda, valuta, moeda"),
    "order": (
        *_joined(_ORDER, "id, " + _CODE + ", numéro, n"),
        *keys("amazon order id, order name, order, receipt, transaction, invoice, ticket, num"),
    ),
}
"""For each thing that a column can hold, the names that say so."""

VARIANTS = (
    *keys("price point name, variant, variants, variation, variations, variante, lineitem variant, variatie"),
    *_joined("variant, variation, variante, product variant", "name, title, details, nom, nombre, nome"),
    *keys("item variation, product variant, option, option 1 value, option 2 value, option 3 value"),
    *keys("portion size, serving size, strength"),
    *keys("size, größe, taille, talla, tamaño, taglia, maat, tamanho, størrelse, storlek"),
    *keys("colour, color, farbe, couleur, colore, kleur, cor, farve, farge, färg, flavour, flavor"),
)
"""Each column with one of these names is part of the variant."""

STATUS_COLUMNS = {
    "status": (
        *keys("status, statut, stato, état, situação, financial status, zahlungsstatus, betaalstatus"),
        *_joined(_ORDER + ", payment, paiement, pago, pagamento", "status, statut, estado, stato, état"),
    ),
    "type": (
        *_joined(
            "transaction, receipt, event, line, document, doc, movement, move, entry, record, invoice, voucher, "
            "transaktions, beleg, buchungs, bewegungs, mouvement, movimiento, documento, movimento, transactie, "
            "recibo, reçu, ricevuta",
            "type, typ, art, tipo",
        ),
        *keys("movement, vorgang, sale kind, sale or return"),
    ),
    "vague status": keys("state, estado, tilstand, order state, payment state, order payment state"),
    "vague type": keys("type, typ, tipo, art, soort, kind, action, operation, reason, transaction, event"),
    "aside": (
        *_joined(
            "fulfillment, fulfilment, delivery, shipping, courier, item, line, return, refund", "status"
        ),
        *keys("order type, sale type, sales type"),
    ),
    "void flag": keys(
        "void, voided, is void, is voided, cancelled, canceled, is cancelled, is canceled, cancelled at, "
        "canceled at, deleted, storniert, storno, annulé, anulado, cancelado, annullato, geannuleerd, "
        "annulleret, annullert, makulerad"
    ),
    "refund flag": keys(
        "refunded, is refunded, returned, is returned, erstattet, remboursé, reembolsado, return, refund, retoure"
    ),
    "return flag": keys("is return, is refund"),
}
"""Columns that say what a row is, or what became of it. A vague one may be a category or a place instead."""

CATEGORY_KEYS = tuple(map(key_of, CATEGORY_NAMES))
ID_WORDS = frozenset(keys(f"id, key, {_CODE}"))
SOLD_WORDS = frozenset(
    keys("sold, sales, revenue, verkauft, umsatz, vendus, vendidos, venduti, verkocht, solgt")
)
STOCK_WORDS = frozenset(keys("stock, stok, inventory, bestand, estoque, existencias, giacenza, voorraad"))
SALE_DATES = (*keys(f"{_DATE}, day, timestamp"), *_joined(_ORDER + ", sales", _DATE))
START_WORDS = frozenset(keys("start, from, begin, von, début, inicio, desde"))
END_DATES = (*keys("to, until, end, bis, fin, hasta"), *_joined("date, period, day", "end, to, ending"))
RETURNS_IN_A_REPORT = keys("refunded, returned")
PRICE_OR_AMOUNT = keys("valor, value, valore, valeur")
"""Headers that say nothing of whether the money is for one unit."""
GOODS_SOLD = _joined(_ITEMS, _SOLD)
"""Over figures these are units, and over text they are products."""
GOODS_WORDS = frozenset(keys(_GOODS))
DAY_NAMES = keys("day, date, tag, jour, día, giorno, dag")
DATE_WORDS = frozenset(keys(_DATE + ", datetime, timestamp"))
OTHER_DATE_WORDS = frozenset(
    keys(
        "due, birth, ship, shipped, shipping, delivery, expiry, expiration, updated, modified, cancelled, payout, "
        "end, export, signup, last, first, latest, limit, required, estimated, "
        "added, nacimiento, nascimento, entrega, livraison, vencimiento, vencimento"
    )
)
QUANTITY_WORDS = frozenset(
    keys(
        "qty, quantity, units, menge, quantité, qté, cantidad, unidades, quantità, aantal, quantidade, qtd, antal"
    )
)
OTHER_QUANTITY_WORDS = frozenset(
    keys(
        "stock, hand, inventory, available, remaining, left, received, refunded, returned, cancelled, void, "
        "reorder, min, max, per, pack, case, price, cost, opening, closing, balance, waste, wasted, produced, "
        "purchases, baked, in, lager, estoque, clientes, klanten, kunder, personas"
    )
)
MONEY_WORDS = frozenset(
    keys(
        f"{_SUM}, {_PRICE}, {_TAX}, gross, net, netto, brutto, paid, takings, turnover, money, cost, costs, cogs, "
        "profit, ganancia, lucro, margin, discount, discounts, refund, refunds, returns, "
        "tip, tips, gratuity, fee, fees, shipping, "
        "cash, card, credit, debit, balance, subtotal, income, payment, payments, expenses, collected, rabatt, "
        "remise, descuento, sconto, korting, desconto, rabat, gewinn, einnahmen, trinkgeld, karte, recette, "
        "recettes, espèces, ingresos, efectivo, tarjeta, incasso, contanti, vendas, receita, faturamento, salg, "
        "försäljning, omsättning, kontant"
    )
)
MONEY_BY_WORD = {"vague price": frozenset(keys(_PRICE)), "takings": frozenset(keys(_SUM)) - {"ca", "value"}}
"""For a file in which no header of money is known whole."""
OTHER_MONEY_WORDS = frozenset(
    keys(
        f"{_TAX}, cost, purchase, buy, wholesale, compare, list, original, discount, shipping, delivery, fee, tip, "
        "refund, refunded, profit, order, cart, invoice, receipt, running, cumulative, products, items, qty, "
        "quantity, units, id, no, number, achat, compra, einkauf, envío, frete"
    )
)
UNITS_OR_MONEY = keys("sales, amount, total, value, ventes, ventas, vendite, vendas, verkoop, verkauf, salg")
OTHER_WORDS = frozenset(
    keys(
        "id, no, nr, number, num, nummer, numéro, index, row, unnamed, year, month, day, weekday, weekend, week, "
        "hour, time, quarter, season, holiday, daypart, period, min, max, mean, average, avg, note, notes, "
        "comment, comments, transaction, transactions, receipt, receipts, ticket, check, order, orders, invoice, "
        "till, register, device, store, shop, branch, location, place, outlet, table, customer, customers, client, "
        "buyer, member, guests, covers, staff, employee, cashier, server, user, seller, supplier, vendor, category, "
        "group, department, type, status, method, channel, currency, email, phone, address, city, country, region, "
        "zip, postcode, age, gender, rating, weather, temperature, rain, promo, promotion, "
        "jahr, monat, wochentag, kunde, kunden, kategorie, warengruppe, mitarbeiter, filiale, kasse, tisch, "
        "zahlungsart, zahlungsmethode, kommentar, catégorie, magasin, vendeur, paiement, cliente, categoría, tienda, "
        "vendedor, pago, negozio, pagamento, klant, categorie, winkel, medewerker, loja, kund, kategori, butik, "
        "butikk, personale, personal, bons, belege, gäste, couverts, tickets, clients, clientes, visitors, open, "
        "full, first, last, contact, billing, ship, account, company, modifier, pelanggan, müşteri, klient, "
        "カテゴリ, 地域, brand, forecast, prognose, betaalmethode, "
        "betaalwijze, betalingsmetode, betalningsmetod, betalsätt"
    )
)
"""A header with one of these words names neither a product nor its units."""


def columns_called(headers: list[str], names: tuple[str, ...]) -> list[int]:
    """The likeliest first."""
    ranks = _ranks(names)
    found = [(ranks[key], column) for column, key in enumerate(map(key_of, headers)) if key in ranks]
    return [column for _, column in sorted(found)]


def columns_with(headers: list[str], wanted: frozenset[str], unwanted: frozenset[str]) -> list[int]:
    """The columns whose header has a wanted word, and none that is unwanted."""
    return [
        column
        for column, words in enumerate(map(words_of, headers))
        if not wanted.isdisjoint(words) and unwanted.isdisjoint(words)
    ]


def is_known(header: str) -> bool:
    return key_of(header) in _ALL_NAMES


def is_money(header: str) -> bool:
    return key_of(header) in _MONEY_NAMES or _is_about(header, MONEY_WORDS)


def is_other(header: str) -> bool:
    return _is_about(header, OTHER_WORDS)


def has_other_word(header: str) -> bool:
    return not (OTHER_WORDS.isdisjoint(words_of(header)) and MONEY_WORDS.isdisjoint(words_of(header)))


def _is_about(header: str, topic: frozenset[str]) -> bool:
    """Every word must be a word of reports: "Gift card" and "Table lamp" may head a product's column."""
    words = [word for word in words_of(header) if not word.isdecimal()]
    return not topic.isdisjoint(words) and _REPORT_WORDS.issuperset(words)


@lru_cache(_LISTS_REMEMBERED)
def _ranks(names: tuple[str, ...]) -> dict[str, int]:
    return {name: rank for rank, name in enumerate(dict.fromkeys(names))}


MONEY_ROLES = (
    "net price",
    "price",
    "vague price",
    "net",
    "gross",
    "takings",
    "subtotal",
    "shipping",
    "discount",
    "tax",
    "tax rate",
    "cost",
    "goods cost",
)
PRICED = ("price", "vague price", "net price", "net", "gross", "takings")
PRICED_NAMES = tuple(name for role in PRICED for name in NAMES[role])
_MONEY_NAMES = frozenset(name for role in MONEY_ROLES for name in NAMES[role])
_ALL_NAMES = frozenset(VARIANTS).union(*NAMES.values(), *STATUS_COLUMNS.values())
_REPORT_WORDS = OTHER_WORDS | MONEY_WORDS | set(keys("name, count, rate, daily, weekly, is, goods, sale"))
