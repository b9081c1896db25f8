"""This week's order, for the supplier."""

import re
import unicodedata
from collections.abc import Sequence
from html import escape
from itertools import groupby

from ...advice import Advice
from ...basics import as_day, as_money, counted, quantity
from ...ledger import placed_orders
from ...limits import MONEY_DECIMALS
from ...shop import Figures, Product
from ..wording import VERSION, to_stamped_csv
from .order_line import OrderLine, order_total
from .order_terms import delivery_fee, nearly_free, order_instalments, payment_terms

NO_SUPPLIER = "No supplier named"

_NOTHING = "Order nothing this week."
_WORDS_THEN_NUMBER = re.compile(r"(\D*)(\d+(?:\.\d+)?)?")
_Natural = list[tuple[str, float]]
_STYLE = (
    "body{font:15px system-ui,sans-serif;margin:2em auto;max-width:46em;padding:0 1em}"
    "table{border-collapse:collapse;width:100%}"
    "td,th{border-bottom:1px solid #bbb;padding:.5em;text-align:right}"
    "td:first-child,th:first-child{text-align:left}section+section{break-before:page;margin-top:4em}"
)


def headline(shop: Figures, orders: Sequence[int]) -> str:
    lines = [OrderLine(product, units) for product, units in zip(shop.products, orders, strict=True) if units]
    if not lines:
        return "This week's order is placed." if placed_orders(shop) else _NOTHING
    spend = as_money(order_total(lines), shop.currency)
    fees = sum(delivery_fee(shop, own) for own in by_supplier(shop, orders).values())
    delivery = f" Delivery adds {as_money(fees, shop.currency)}." if fees else ""
    if len(shop.products) == 1:
        return f"Order {lines[0].quantity} this week. That costs {spend}.{delivery}"
    more = " more" if placed_orders(shop) else ""
    return f"Spend {spend}{more} this week, on {counted(len(lines), 'products')}.{delivery}"


def held_back_lines(shop: Figures, advice: Advice) -> list[OrderLine]:
    """The dearest first."""
    short = zip(shop.products, advice.held_back, strict=False)
    lines = (OrderLine(product, units) for product, units in short if units)
    return sorted(lines, key=lambda line: -line.total)


def by_supplier(shop: Figures, orders: Sequence[int]) -> dict[str, list[OrderLine]]:
    """Each supplier's lines as a person would check them: by category, and then by name."""
    names = supplier_names(shop)
    found: dict[str, list[OrderLine]] = {}
    for product, units in zip(shop.products, orders, strict=True):
        if units:
            found.setdefault(names[product.supplier.casefold()], []).append(OrderLine(product, units))
    return {supplier: sorted(lines, key=_shelf_order) for supplier, lines in found.items()}


def _shelf_order(line: OrderLine) -> tuple[bool, _Natural, _Natural]:
    """What has no category comes last."""
    category = line.product.category
    return not category, _natural(category), _natural(line.product.name)


def _natural(name: str) -> _Natural:
    """Puts "Eggs 6" before "eggs 12", and "Éclair" among the Es."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return [(words, float(number or -1)) for words, number in _WORDS_THEN_NUMBER.findall(plain)]


def supplier_names(shop: Figures) -> dict[str, str]:
    """One spelling for each supplier of a product, under its name in lower case."""
    names: dict[str, str] = {}
    for product in shop.products:
        if product.supplier.casefold() not in names:
            names[product.supplier.casefold()] = shop.terms(product).name
    return names


def order_as_csv(shop: Figures, orders: Sequence[int]) -> bytes:
    rows: list[dict[str, object]] = []
    for supplier, lines in by_supplier(shop, orders).items():
        rows += [
            {
                "Supplier": supplier,
                "Product": line.product.name,
                "SKU": line.product.sku,
                "Cases": line.cases,
                "Units in a case": line.product.pack,
                "Units": line.units,
                "Unit cost": line.unit_cost,
                "Total": line.total,
            }
            for line in lines
        ]
        rows += [{"Supplier": supplier, "Product": name, "Total": sum_} for name, sum_ in _foot(shop, lines)]
    return to_stamped_csv(rows)


def _foot(shop: Figures, lines: Sequence[OrderLine]) -> list[tuple[str, float]]:
    fee = delivery_fee(shop, lines)
    rows = [("Delivery", fee)] if fee else []
    rows.append(("Total", _with_delivery(shop, lines)))
    if payment_terms(shop, lines):
        for part in order_instalments(shop, lines):
            rows.append(
                ("To pay with the order" if part.with_order else f"To pay on {part.due}", part.amount)
            )
    return rows


def _with_delivery(shop: Figures, lines: Sequence[OrderLine]) -> float:
    return round(order_total(lines) + delivery_fee(shop, lines), MONEY_DECIMALS)


def _delivery_label(shop: Figures, lines: Sequence[OrderLine]) -> str:
    nudge = nearly_free(shop, lines)
    return f"Delivery ({nudge})" if nudge else "Delivery"


def order_as_text(shop: Figures, orders: Sequence[int]) -> str:
    """A message for each supplier."""
    messages = []
    for supplier, lines in by_supplier(shop, orders).items():
        to = f" for {supplier}" if supplier else ""
        message = [f"Order{to} from {shop.name}, week of {as_day(shop.start)}"]
        message += [f"- {_with_sku(line.product)}: {line.quantity}" for line in lines]
        fee = delivery_fee(shop, lines)
        if fee:
            message.append(f"{_delivery_label(shop, lines)}: {as_money(fee, shop.currency, fine=True)}")
        message.append(f"Total before tax: {as_money(_with_delivery(shop, lines), shop.currency, fine=True)}")
        message.append(payment_terms(shop, lines))
        messages.append("\n".join(filter(None, message)))
    return "\n\n".join(messages)


def _with_sku(product: Product) -> str:
    return f"{product.name} (SKU {product.sku})" if product.sku else product.name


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
    has_categories = any(line.product.category for line in lines)
    for _, (first, *others) in groupby(lines, key=lambda line: line.product.category.casefold()):
        if has_categories:
            rows.append(_row("th", first.product.category or "Other", "", "", ""))
        for line in (first, *others):
            name = _with_sku(line.product)
            rows.append(_row("td", name, line.quantity, money(line.unit_cost), money(line.total)))
    fee, terms = delivery_fee(shop, lines), payment_terms(shop, lines)
    if fee:
        rows.append(_row("td", _delivery_label(shop, lines), "", "", money(fee)))
    rows.append(_row("th", "Total before tax", "", "", money(_with_delivery(shop, lines))))
    to_pay = f"<p>{escape(terms)}</p>" if terms else ""
    to = f"To: {escape(supplier)}<br>" if supplier else ""
    return (
        "<section><h1>Purchase order</h1>"
        f"<p>{to}From: {escape(shop.name)}<br>Week of {as_day(shop.start)}</p>"
        f"<table>{''.join(rows)}</table>{to_pay}<p><small>Made with Tideover {VERSION}</small></p></section>"
    )


def _row(tag: str, *cells: str) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"


def one_product_headline(advice: Advice, pack: int = 1) -> str:
    """For a problem that has no shop behind it."""
    if advice.order == 0:
        return _NOTHING
    return f"Order {quantity(advice.order, pack)} this week. That costs {as_money(advice.spend)}."
