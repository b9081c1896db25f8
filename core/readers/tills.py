"""The few facts in which tills differ. A new till is a line in TILLS, with its headers in words.py."""

from dataclasses import dataclass

from .dates import Order
from .words import listed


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
    Till("Square", listed("item, qty, price point name")),
    Till("Shopify", listed("lineitem name, lineitem quantity"), order="name"),
    Till("Etsy", listed("sale date, item name, listing id"), dates="month-first"),
    Till("QuickBooks Desktop", listed("type, date, num, qty"), headings=True),
    Till("QuickBooks Online", listed("transaction type, date, qty, sales price"), headings=True),
    Till("SumUp", listed("transaktionsnummer, menge, beschreibung"), bare_refunds=True),
    Till("Loyverse", listed("receipt number, receipt type, item"), dates="day-first"),
    Till("Toast", listed("order date, menu item, qty")),
    Till("WooCommerce", listed("product title, items sold")),
)


def till_of(names: list[str]) -> Till:
    return next((till for till in TILLS if set(till.known_by) <= set(names)), Till())
