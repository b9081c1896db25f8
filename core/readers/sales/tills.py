"""The few facts in which tills differ. A new till is a line in TILLS, with its headers in column_names.py."""

from dataclasses import dataclass, field

from ..tables.dates import Order
from .column_names import key_of, keys


@dataclass(frozen=True)
class Till:
    name: str = ""
    known_by: tuple[str, ...] = ()
    """Columns that, together, only this till's export has."""
    dates: Order | None = None
    """Its usual order, used only where the file's own dates leave that open."""
    columns: dict[str, str] = field(default_factory=dict)
    """For a role, the header that has it, where the usual names would mislead. "" is no column."""
    by_order: bool = False
    """Whether only an order's first row has its status and its totals."""
    headings: bool = False
    """Whether the product is a heading above its rows."""
    summaries: tuple[str, ...] = ()
    """Types of row that repeat what the items' own rows say."""
    lists_items: bool = False
    """Whether a row is a receipt, whose items are in one cell with commas between them."""
    blank_is_one: bool = False
    """Whether a row is one unit unless it gives a quantity."""
    refusal: str = ""
    """Why the export cannot be read, unless it has a column of products too."""


_A_LEDGER = "is a ledger, whose “Particulars” name customers; export sales with a column for the item"


TILLS = (
    Till("Square", keys("item, qty, price point name")),
    Till(
        "Square",
        keys("event type, total collected, description"),
        columns={"product": "description", "quantity": ""},
        lists_items=True,
    ),
    Till("Squarespace", keys("order id, lineitem name, lineitem variant"), by_order=True),
    Till("Shopify", keys("lineitem name, lineitem quantity"), columns={"order": "name"}, by_order=True),
    Till("Etsy", keys("sale date, item name, listing id"), dates="month-first"),
    Till("eBay", keys("type, item title, item subtotal"), columns={"net": "item subtotal", "takings": ""}),
    Till(
        "eBay",
        keys("sales record number, item title, sold for"),
        columns={"price": "sold for", "takings": ""},
    ),
    Till(
        "Amazon",
        keys("abrechnungsnummer, umsätze, verkaufsgebühren"),
        columns={"net": "umsätze", "tax": "produktumsatzsteuer", "takings": ""},
    ),
    Till(
        "Amazon",
        keys("identificador de pago, ventas de productos, tarifas de venta"),
        columns={"net": "ventas de productos", "tax": "impuesto de ventas de productos", "takings": ""},
    ),
    Till("Amazon", keys("amazon order id, purchase date, item price"), columns={"takings": "item price"}),
    Till("QuickBooks Desktop", keys("type, date, num, qty"), headings=True),
    Till("QuickBooks Online", keys("transaction type, date, qty, sales price"), headings=True),
    Till("SumUp", keys("transaktionsnummer, menge, beschreibung")),
    Till(
        "Loyverse",
        keys("receipt number, receipt type, total collected, description"),
        dates="day-first",
        columns={"product": "description", "quantity": ""},
        lists_items=True,
    ),
    Till("Loyverse", keys("receipt number, receipt type, gross sales"), dates="day-first"),
    Till(
        "Loyverse", keys("número de recibo, tipo de recibo, ref"), dates="day-first", columns={"sku": "ref"}
    ),
    Till("Toast", keys("order date, menu item, qty"), dates="month-first", columns={"product": "menu item"}),
    Till(
        "Clover",
        keys("line item date, item name, per unit quantity"),
        columns={"quantity": "per unit quantity", "net": "item total", "takings": "", "discount": ""},
        blank_is_one=True,
    ),
    Till(
        "Wix",
        keys("order number, total order quantity, item, shipping rate"),
        columns={"price": "price", "shipping": "shipping rate", "net": ""},
        by_order=True,
    ),
    Till("Odoo", keys("product uom qty, price unit"), columns={"net": "price subtotal"}),
    Till(
        "Xero",
        keys("invoice number, unit amount, line amount"),
        columns={"sku": "inventory item code", "product": "description", "discount": ""},
    ),
    Till("WooCommerce", keys("order number, order status, item cost"), columns={"price": "item cost"}),
    Till(
        "Lightspeed",
        keys("receipt number, line type, details"),
        columns={"product": "details", "net": "subtotal"},
        summaries=("sale",),
    ),
    Till("WooCommerce", keys("product title, items sold, n revenue")),
    Till("Tally", keys("particulars, voucher type"), refusal=_A_LEDGER),
    Till("Tally", keys("particulars, vch type"), refusal=_A_LEDGER),
)


def till_of(headers: list[str]) -> Till:
    """The first that fits, so a more particular till stands before a plainer one."""
    names = set(map(key_of, headers))
    return next((till for till in TILLS if names.issuperset(till.known_by)), Till())
