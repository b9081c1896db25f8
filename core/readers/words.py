"""What columns and statuses are called, and how a word is matched. Words are spelt as `plain` gives them."""

import re
import unicodedata

_LONGEST_HEADER = 100
_UNIT_AT_END = re.compile(r" (?:eur|usd|gbp|chf|kg|pcs|units|weeks|utc|local)$")


def listed(text: str) -> tuple[str, ...]:
    """The names between the commas."""
    return tuple(name.strip() for name in text.split(","))


ROLES = {
    # The likeliest name first.
    "date": listed(
        "sale date, order date, created at, date, datum, fecha, data, transaction date, invoice date, date time, "
        "datetime, timestamp, day, tag, week starting, week commencing, week beginning, week start, week ending, "
        "week of, week, woche, semaine, semana, wk, period, sold at, time"
    ),
    "product": listed(
        "lineitem name, item name, menu item, product name, product title, item, product, product service, "
        "artikel, article, produkt, produit, producto, articulo, prodotto, items, products, description, "
        "item description, product description, beschreibung, bezeichnung, omschrijving, title, name, "
        "product code, item code, sku, stock code, product id, item id, item no, item number, plu, barcode, ean, "
        "upc, code"
    ),
    "quantity": listed(
        "lineitem quantity, qty, quantity, quantity sold, qty sold, net quantity, units sold, items sold, "
        "net items sold, units, menge, anzahl, stuck, quantite, qte, cantidad, unidades, quantita, aantal, "
        "quantidade, antal, sold, count, pcs, demand"
    ),
    "price": listed(
        "lineitem price, unit price, sales price, selling price, price, preis, prix, precio, prezzo"
    ),
    "takings": listed(
        "net sales, preis netto, net price, item total, gross sales, revenue, preis brutto, umsatz"
    ),
    "cost": listed("unit cost, cost price, cost per item, cost"),
    "goods cost": listed("cost of goods, cost of goods sold, cogs"),
    "order": listed("transaktionsnummer, transaction id, transaction number, receipt number, order id"),
}
"""What a column of a sales file can hold, and the headers that say so."""

STATUSES = listed(
    "status, financial status, order status, state, typ, type, event type, receipt type, transaction type"
)
VOID_FLAGS = listed("void, voided, is void, cancelled, canceled, cancelled at, canceled at, storniert")
VOID_WORDS = listed("cancelled, canceled, void, voided, storniert, storno, annule, anulado, failed")
RETURN_WORDS = listed(
    "refund, return, returned, ruckerstattung, credit memo, refund receipt, remboursement, devolucion"
)
YES_WORDS = listed("yes, y, true, 1, x, ja, wahr, oui, vrai, si")
NO_WORDS = listed(", false, no, n, 0, falsch, nein, faux, non")
NO_PRODUCT = listed(", none, null, nan, n/a, #n/a, -")

TOTAL = re.compile(r"(?:(?:grand|sub) ?)?(?:totals?|totale|totaal|sum|summe|gesamt|gesamtsumme|average)\b")
TOTAL_ALONE = re.compile(
    rf"{TOTAL.pattern}(?: (?:sales|units|sold|qty|all))?|all products|(?:daily|day|weekly|week) total"
)
MONEY = re.compile(r"\b(?:amount|betrag|value|montant|importe|total|gross|net|paid|price|takings)\b")
VAGUE_PRODUCT = listed("name, description, title")
NOT_A_COUNT = re.compile(
    r"(?:year|month|day|weekday|week|hour|time|quarter|jahr|monat|index|row|min|max|mean|notes?|comments?|"
    r"transaction|receipt|ticket|check|order|invoice|till|store|table|tax|vat|discounts?|customer|category|unnamed)"
    r"(?: (?:name|no|nr|number|id|of week|\d+))?|.*\bid|"
)
"""Columns that are neither a product's name nor its units."""


def plain(text: str) -> str:
    """A heading or a status, without case, accents or punctuation."""
    letters = without_accents(text[:_LONGEST_HEADER].casefold())
    return " ".join(re.findall(r"[^\W_]+", letters))


def without_accents(text: str) -> str:
    return "".join(
        letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter)
    )


def column_called(names: list[str], wanted: tuple[str, ...]) -> int | None:
    """A unit in brackets, as in "Price (EUR)", and spacing, as in "OrderDate", do not matter."""
    whole = [name.replace(" ", "") for name in names]
    without_units = [_UNIT_AT_END.sub("", name).replace(" ", "") for name in names]
    for headers in (whole, without_units):
        for name in wanted:
            squeezed = name.replace(" ", "")
            if squeezed in headers:
                return headers.index(squeezed)
    return None


def tidy(name: str) -> str:
    """A name with single spaces, and its accents stored in one way."""
    return unicodedata.normalize("NFC", " ".join(name.split()))
