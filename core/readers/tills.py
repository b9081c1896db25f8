"""What columns are called, and the few facts in which tills differ. Names are lower case, without accents."""

import re
import unicodedata
from dataclasses import dataclass

from .dates import Order


def _names(text: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in text.split(","))


ROLES = {
    # The likeliest name first.
    "date": _names(
        "sale date, order date, created at, date, datum, fecha, data, transaction date, invoice date, date time, "
        "datetime, timestamp, day, tag, week starting, week commencing, week beginning, week start, week ending, "
        "week of, week, woche, semaine, semana, wk, period, sold at, time"
    ),
    "product": _names(
        "lineitem name, item name, menu item, product name, product title, item, product, product service, "
        "artikel, article, produkt, produit, producto, articulo, prodotto, items, products, description, "
        "item description, product description, beschreibung, bezeichnung, omschrijving, title, name, "
        "product code, item code, sku, stock code, product id, item id, item no, item number, plu, barcode, ean, "
        "upc, code"
    ),
    "quantity": _names(
        "lineitem quantity, qty, quantity, quantity sold, qty sold, net quantity, units sold, items sold, "
        "net items sold, units, menge, anzahl, stuck, quantite, qte, cantidad, unidades, quantita, aantal, "
        "quantidade, antal, sold, count, pcs, demand"
    ),
    "price": _names(
        "lineitem price, unit price, sales price, selling price, price, preis, prix, precio, prezzo"
    ),
    "takings": _names(
        "net sales, preis netto, net price, item total, gross sales, revenue, preis brutto, umsatz"
    ),
    "cost": _names("unit cost, cost price, cost per item, cost"),
    "goods cost": _names("cost of goods, cost of goods sold, cogs"),
    "order": _names("transaktionsnummer, transaction id, transaction number, receipt number, order id"),
}
STATUSES = _names(
    "status, financial status, order status, state, typ, type, event type, receipt type, transaction type"
)
VOID_FLAGS = _names("void, voided, is void, cancelled, canceled, cancelled at, canceled at, storniert")
VOID_WORDS = _names("cancelled, canceled, void, voided, storniert, storno, annule, anulado, failed")
RETURN_WORDS = _names(
    "refund, return, returned, ruckerstattung, credit memo, refund receipt, remboursement, devolucion"
)
NO_WORDS = _names(", false, no, n, 0, falsch, nein, faux, non")
NO_PRODUCT = _names(", none, null, nan, n/a, #n/a, -")

TOTAL = re.compile(r"(?:(?:grand|sub) ?)?(?:totals?|totale|totaal|sum|summe|gesamt|gesamtsumme|average)\b")
TOTAL_ALONE = re.compile(
    rf"{TOTAL.pattern}(?: (?:sales|units|sold|qty|all))?|all products|(?:daily|day|weekly|week) total"
)
MONEY = re.compile(r"\b(?:amount|betrag|value|montant|importe|total|gross|net|paid|price|takings)\b")
VAGUE_PRODUCT = _names("name, description, title")
NOT_A_COUNT = re.compile(
    r"(?:year|month|day|weekday|week|hour|time|quarter|jahr|monat|index|row|min|max|mean|notes?|comments?|"
    r"transaction|receipt|ticket|check|order|invoice|till|store|table|tax|vat|discounts?|customer|category|unnamed)"
    r"(?: (?:name|no|nr|number|id|of week|\d+))?|.*\bid|"
)
"""Columns that are neither a product's name nor its units."""


@dataclass(frozen=True)
class Till:
    name: str = ""
    known_by: tuple[str, ...] = ()
    """Columns that, together, only this till's export has."""
    dates: Order | None = None
    order: str = ""
    """The column that joins an order's rows, where only the first of them says that it was cancelled."""
    headings: bool = False
    """Whether the product is a heading above its rows."""
    bare_refunds: bool = False
    """Whether a refund names only the sale's transaction."""


TILLS = (
    Till("Square", _names("item, qty, price point name")),
    Till("Shopify", _names("lineitem name, lineitem quantity"), order="name"),
    Till("Etsy", _names("sale date, item name, listing id"), dates="month-first"),
    Till("QuickBooks Desktop", _names("type, date, num, qty"), headings=True),
    Till("QuickBooks Online", _names("transaction type, date, qty, sales price"), headings=True),
    Till("SumUp", _names("transaktionsnummer, menge, beschreibung"), bare_refunds=True),
    Till("Loyverse", _names("receipt number, receipt type, item"), dates="day-first"),
    Till("Toast", _names("order date, menu item, qty")),
    Till("WooCommerce", _names("product title, items sold")),
)


def plain(text: str) -> str:
    """A heading or a status, without case, accents or punctuation."""
    letters = (
        c for c in unicodedata.normalize("NFKD", text[:100].casefold()) if not unicodedata.combining(c)
    )
    return " ".join(re.findall(r"[^\W_]+", "".join(letters)))


def till_of(names: list[str]) -> Till:
    return next((till for till in TILLS if set(till.known_by) <= set(names)), Till())


def column_called(names: list[str], wanted: tuple[str, ...]) -> int | None:
    """A unit in brackets, as in "Price (EUR)", and spacing, as in "OrderDate", do not matter."""
    squeezed = [name.replace(" ", "") for name in names]
    bare = [
        re.sub(r" (?:eur|usd|gbp|chf|kg|pcs|units|weeks|utc|local)$", "", name).replace(" ", "")
        for name in names
    ]
    for known in (squeezed, bare):
        for name in wanted:
            if name.replace(" ", "") in known:
                return known.index(name.replace(" ", ""))
    return None


def tidy(name: str) -> str:
    """A name with single spaces, and its accents stored in one way."""
    return unicodedata.normalize("NFC", " ".join(name.split()))
