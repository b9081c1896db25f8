"""The few facts in which tills differ. A new till is a line in TILLS, with its headers in column_names.py."""

from dataclasses import dataclass, field

from .column_names import key_of, keys
from .dates import Order


@dataclass(frozen=True)
class Till:
    name: str = ""
    known_by: tuple[str, ...] = ()
    """Columns that, together, only this till's export has."""
    dates: Order | None = None
    columns: dict[str, str] = field(default_factory=dict)
    """For a role, the header that has it, where the usual names would mislead. "" is no column."""
    by_order: bool = False
    """Whether only an order's first row has its status and its totals."""
    headings: bool = False
    """Whether the product is a heading above its rows."""
    summaries: tuple[str, ...] = ()
    """Types of row that repeat what the items' own rows say."""


TILLS = (
    Till("Square", keys("item, qty, price point name")),
    Till("Square", keys("gross sales, total collected, description"), columns={"product": "description"}),
    Till("Squarespace", keys("order id, lineitem name, lineitem variant"), by_order=True),
    Till("Shopify", keys("lineitem name, lineitem quantity"), columns={"order": "name"}, by_order=True),
    Till("Etsy", keys("sale date, item name, listing id"), dates="month-first"),
    Till("eBay", keys("type, item title, item subtotal"), columns={"net": "item subtotal", "takings": ""}),
    Till("Amazon", keys("amazon order id, purchase date, item price"), columns={"takings": "item price"}),
    Till("QuickBooks Desktop", keys("type, date, num, qty"), headings=True),
    Till("QuickBooks Online", keys("transaction type, date, qty, sales price"), headings=True),
    Till("SumUp", keys("transaktionsnummer, menge, beschreibung")),
    Till("Loyverse", keys("receipt number, receipt type, gross sales"), dates="day-first"),
    Till("Toast", keys("order date, menu item, qty"), columns={"product": "menu item"}),
    Till(
        "Lightspeed",
        keys("receipt number, line type, details"),
        columns={"product": "details", "net": "subtotal"},
        summaries=("sale",),
    ),
    Till("WooCommerce", keys("product title, items sold, n revenue")),
)


def till_of(headers: list[str]) -> Till:
    names = set(map(key_of, headers))
    return next((till for till in TILLS if names.issuperset(till.known_by)), Till())
