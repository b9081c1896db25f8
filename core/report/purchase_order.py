"""This week's order, for the supplier."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from ..advice import Advice
from ..model import MONEY_DECIMALS, as_day, as_money, counted, quantity
from ..shop import Figures, Product
from .spreadsheet import to_csv

NO_SUPPLIER = "No supplier named"

_STYLE = (
    "body{font:15px system-ui,sans-serif;margin:2em auto;max-width:46em;padding:0 1em}"
    "table{border-collapse:collapse;width:100%}"
    "td,th{border-bottom:1px solid #bbb;padding:.5em;text-align:right}"
    "td:first-child,th:first-child{text-align:left}section+section{break-before:page;margin-top:4em}"
)


@dataclass(frozen=True)
class OrderLine:
    product: Product
    units: int

    @property
    def cases(self) -> int:
        return self.units // self.product.pack

    @property
    def quantity(self) -> str:
        return quantity(self.units, self.product.pack, self.product.unit)

    @property
    def total(self) -> float:
        return round(self.units * self.product.cost, MONEY_DECIMALS)


def headline(shop: Figures, advice: Advice) -> str:
    ordered = sum(1 for units in advice.orders if units)
    if len(shop.products) == 1 or not ordered:
        product = shop.products[0]
        return one_product_headline(advice, product.pack, product.unit, shop.currency)
    spend = as_money(advice.spend, shop.currency)
    return f"Spend {spend} this week, on {counted(ordered, 'products')}."


def held_back_lines(shop: Figures, advice: Advice) -> list[OrderLine]:
    """The dearest first."""
    short = zip(shop.products, advice.held_back, strict=False)
    lines = (OrderLine(product, units) for product, units in short if units)
    return sorted(lines, key=lambda line: -line.total)


def by_supplier(shop: Figures, orders: Sequence[int]) -> dict[str, list[OrderLine]]:
    found: dict[str, list[OrderLine]] = {}
    for product, units in zip(shop.products, orders, strict=True):
        if units:
            found.setdefault(shop.terms(product).name, []).append(OrderLine(product, units))
    return found


def order_total(lines: Sequence[OrderLine]) -> float:
    return round(sum(line.total for line in lines), MONEY_DECIMALS)


def order_as_csv(shop: Figures, orders: Sequence[int]) -> bytes:
    rows: list[dict[str, object]] = []
    for supplier, lines in by_supplier(shop, orders).items():
        rows += [
            {
                "Supplier": supplier,
                "Product": line.product.name,
                "Cases": line.cases,
                "Units in a case": line.product.pack,
                "Units": line.units,
                "Unit cost": line.product.cost,
                "Total": line.total,
            }
            for line in lines
        ]
        rows.append({"Supplier": supplier, "Product": "Total", "Total": order_total(lines)})
    return to_csv(rows)


def order_as_page(shop: Figures, orders: Sequence[int]) -> str:
    """A page to print for each supplier. It says nothing of the shop's cash."""
    sections = "".join(
        _section(shop, supplier, lines) for supplier, lines in by_supplier(shop, orders).items()
    )
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f"<title>Purchase order</title><style>{_STYLE}</style>{sections}</html>"
    )


def _section(shop: Figures, supplier: str, lines: Sequence[OrderLine]) -> str:
    def money(amount: float) -> str:
        return as_money(amount, shop.currency, fine=True)

    rows = [_row("th", "Product", "Quantity", "Unit cost", "Total")]
    for line in lines:
        rows.append(_row("td", line.product.name, line.quantity, money(line.product.cost), money(line.total)))
    rows.append(_row("th", "Total before tax", "", "", money(order_total(lines))))
    to = f"To: {escape(supplier)}<br>" if supplier else ""
    return (
        "<section><h1>Purchase order</h1>"
        f"<p>{to}From: {escape(shop.name)}<br>Week of {as_day(shop.start)}</p>"
        f"<table>{''.join(rows)}</table></section>"
    )


def _row(tag: str, *cells: str) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"


def one_product_headline(advice: Advice, pack: int = 1, unit: str = "units", currency: str = "") -> str:
    if advice.order == 0:
        return "Order nothing this week."
    return f"Order {quantity(advice.order, pack, unit)} this week. That costs {as_money(advice.spend, currency)}."
