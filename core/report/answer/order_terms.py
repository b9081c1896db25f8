"""What a supplier's terms add to one order: the delivery fee, and when each part is paid."""

from collections.abc import Mapping, Sequence

from ...basics import as_day, as_money
from ...dues import Instalment, Lot, instalments_of
from ...shop import Figures
from .order_line import OrderLine, order_total

_NEAR = 0.25
"""Of the amount from which delivery is free."""
_NEAR_IN_FEES = 2


def delivery_fee(shop: Figures, lines: Sequence[OrderLine]) -> float:
    """Here and below, `lines` are one supplier's."""
    return shop.terms(lines[0].product).fee_for(order_total(lines))


def order_instalments(shop: Figures, lines: Sequence[OrderLine]) -> list[Instalment]:
    lots = [Lot(line.total, line.product.lead_time) for line in lines]
    return instalments_of(shop.terms(lines[0].product), shop.start, lots, delivery_fee(shop, lines))


def nearly_free(shop: Figures, lines: Sequence[OrderLine]) -> str:
    """Empty unless a little more would waive the fee."""
    free_over, fee = shop.terms(lines[0].product).free_over, delivery_fee(shop, lines)
    if free_over is None or not fee:
        return ""
    gap = free_over - order_total(lines)
    is_near = gap <= max(_NEAR * free_over, _NEAR_IN_FEES * fee)
    return f"{as_money(gap, shop.currency)} more makes delivery free" if is_near else ""


def when_to_pay(shop: Figures, lines: Sequence[OrderLine]) -> str:
    """Empty if it is all paid with the order."""
    parts = order_instalments(shop, lines)
    if all(part.with_order for part in parts):
        return ""
    by_day: dict[str, float] = {}
    for part in parts:
        when = "with the order" if part.with_order else f"on {as_day(part.due)}"
        by_day[when] = by_day.get(when, 0) + part.amount
    said = [f"{as_money(amount, shop.currency)} {when}" for when, amount in by_day.items()]
    return f"To pay: {', then '.join(said)}."


def payment_terms(shop: Figures, lines: Sequence[OrderLine]) -> str:
    """`when_to_pay`, where there is more to it than weeks of credit."""
    terms = shop.terms(lines[0].product)
    return when_to_pay(shop, lines) if terms.deposit is not None or terms.credit_to_month_end else ""


def terms_of_orders(shop: Figures, orders: Mapping[str, Sequence[OrderLine]]) -> list[str]:
    """A note for each supplier whose order has a fee, a deposit or credit to the month's end."""
    notes = []
    for supplier, lines in orders.items():
        fee, nudge = delivery_fee(shop, lines), nearly_free(shop, lines)
        said = [
            f"Delivery costs {as_money(fee, shop.currency)}." if fee else "",
            f"{nudge}." if nudge else "",
            payment_terms(shop, lines),
        ]
        if any(said):
            notes.append(" ".join(filter(None, [f"{supplier or 'Your supplier'}:", *said])))
    return notes
