"""An order is advised, then placed, then received. Placing it makes deliveries, and a debt to the supplier."""

import math
from collections.abc import Mapping, Sequence
from datetime import date
from typing import NamedTuple

from ..basics import HALF_PENNY, WEEK, InputError
from ..dues import Lot, fee_on, instalments_of
from ..editing import check
from ..limits import MONEY_DECIMALS
from ..model import Supplier, no_name_twice
from ..shop import Debt, Delivery, Figures, Payment, Placed, Product, Shop, Status, supplier_named

_LONGEST_SUPPLIER = 180
"""What is kept of a supplier's name in a refund's, so that it fits in a `Name`."""


class Consignment(NamedTuple):
    """What one supplier is to bring on one day, from one order."""

    supplier: str
    due: date
    placed: date | None
    status: Status
    overdue: bool
    units: dict[str, int]
    """By product."""


def placed_orders(shop: Figures) -> list[Placed]:
    """This week's."""
    return [order for order in shop.placed if order.week == shop.start]


def with_order_placed(
    shop: Shop,
    supplier: str,
    units: Mapping[str, int],
    advised: Mapping[str, int] | None = None,
    due: date | None = None,
) -> Shop:
    """This week's order from `supplier` ("" for products with none), in units by product."""
    order = Placed.of(supplier=supplier, week=shop.start, units=units, advised=advised or {})
    return with_all_placed(shop, [order], due)


def with_all_placed(shop: Shop, orders: Sequence[Placed], due: date | None = None) -> Shop:
    """This week's orders, one for each supplier. Nothing more is advised from those suppliers this week.

    Placing an order again replaces it. The goods are expected after their lead times, or on `due`. They are
    paid for as the supplier's terms say.
    """
    if due and due < shop.as_of:
        raise InputError("due", f"must not be before the balance's date, {shop.as_of}")
    no_name_twice("orders", [order.supplier for order in orders])
    placed_before = {order.supplier.casefold() for order in placed_orders(shop)}
    for order in orders:
        if order.supplier.casefold() in placed_before:
            shop = without_order(shop, order.supplier)

    products = {product.name: product for product in shop.products}
    suppliers = {product.supplier.casefold() for product in shop.products}
    debts, placed = list(shop.debts), list(shop.placed)
    for order in orders:
        if order.supplier.casefold() not in suppliers:
            raise InputError("supplier", f"{order.supplier!r} supplies none of the products; choose another")
        units = {name: number for name, number in order.units.items() if number}
        for name, number in units.items():
            if name not in products or not _same(products[name].supplier, order.supplier):
                raise InputError(
                    "product", f"{name!r} does not come from this supplier; take it off the order"
                )
            products[name] = _with_delivery(shop, products[name], number, due)
        terms = _terms(shop, order.supplier)
        lots = [_lot(shop, products[name], number, due) for name, number in units.items()]
        debts += _debts(shop, terms, lots, due)
        placed.append(order.replace(week=shop.start, units=units, fee=fee_on(terms, lots)))
    ordered_from = {order.supplier.casefold() for order in orders}
    settled = {product.name for product in shop.products if product.supplier.casefold() in ordered_from}
    still_open = {name: number for name, number in shop.own_order.items() if name not in settled}
    new = shop.replace(products=list(products.values()), debts=debts, placed=placed, own_order=still_open)
    check(new)
    return new


def _with_delivery(shop: Shop, product: Product, units: int, due: date | None) -> Product:
    arrives = due or _weeks_on(shop, product.lead_time)
    delivery = Delivery(units=units, due=arrives, placed=shop.start, cost=product.unit_cost(units))
    return product.replace(on_order=(*product.on_order, delivery))


def _lot(shop: Shop, product: Product, units: int, due: date | None) -> Lot:
    lead_time = math.ceil((due - shop.start) / WEEK) if due else product.lead_time
    return Lot(units * product.unit_cost(units), lead_time)


def _debts(shop: Shop, terms: Supplier, lots: Sequence[Lot], due: date | None) -> list[Debt]:
    debts = []
    for part in instalments_of(terms, shop.start, lots, fee_on(terms, lots)):
        debt = part.as_debt(shop.start).replace(due=max(part.due, shop.as_of))
        if debt.delivery and due:
            debt = _waiting(debt, terms, due)
        elif debt.delivery:
            debt = debt.replace(delivery=max(debt.delivery, shop.as_of))
        debts.append(debt)
    return debts


def without_order(shop: Shop, supplier: str) -> Shop:
    """Cancels this week's order from `supplier`, and it is advised again. For an older one, see `with_received`."""
    order = next((each for each in placed_orders(shop) if _same(each.supplier, supplier)), None)
    if order is None:
        return shop
    products, value = [], order.fee
    for product in shop.products:
        if product.name in order.units:
            own = [coming for coming in product.on_order if coming.placed == shop.start]
            if not own or any(coming.status == "done" for coming in own):
                raise InputError("order", "has been received, so it cannot be cancelled; correct the stock")
            value += sum(coming.units * _cost(product, coming) for coming in own)
            product = product.replace(on_order=[coming for coming in product.on_order if coming not in own])
        products.append(product)
    shop = shop.replace(products=products, placed=[other for other in shop.placed if other != order])
    return _credited(shop, supplier, shop.start, value, shop.as_of)


def consignments(shop: Figures) -> list[Consignment]:
    """All that is not yet in the stock, the earliest first."""
    found: dict[tuple[str, date, date | None, Status], Consignment] = {}
    for product in shop.products:
        for coming in product.on_order:
            key = (product.supplier.casefold(), coming.due, coming.placed, coming.status)
            if key not in found:
                overdue = shop.is_overdue(coming.status, coming.due)
                found[key] = Consignment(
                    product.supplier, coming.due, coming.placed, coming.status, overdue, {}
                )
            units = found[key].units
            units[product.name] = units.get(product.name, 0) + coming.units
    return sorted(found.values(), key=lambda consignment: consignment.due)


def with_received(
    shop: Shop,
    consignment: Consignment,
    day: date,
    units: Mapping[str, int] | None = None,
    rest_due: date | None = None,
) -> Shop:
    """The goods came on `day`. `units` names only the products of which another number came.

    What is short follows on `rest_due`. Without that it never comes: it is taken off what the supplier is
    owed, or refunded if it was paid for. More than was ordered is charged for. Goods that came before the
    balance's date are taken to be in the stock.
    """
    units = units or {}
    for name in units.keys() - consignment.units.keys():
        raise InputError("product", f"{name!r} is not in this delivery; take it off")
    products, not_supplied, following = [], 0.0, 0.0
    for product, own, others in _split(shop, consignment):
        if not own:
            products.append(product)
            continue
        expected = sum(coming.units for coming in own)
        try:
            came = _dated(own[0], day, "done").replace(units=units.get(product.name, expected))
        except InputError as error:
            raise error.within(product.name) from None
        if came.units and day >= shop.as_of:
            others.append(came)
        short = expected - came.units
        if short > 0 and rest_due:
            others.append(_dated(own[0], rest_due, "due").replace(units=short))
            following += short * _cost(product, own[0])
        else:
            not_supplied += short * _cost(product, own[0])
        products.append(product.replace(on_order=others))
    # What waits for these goods comes first, so that it takes the credit for any that never come.
    debts = sorted(shop.debts, key=lambda debt: not _waits_for(debt, consignment))
    received = shop.replace(products=products, debts=debts)
    received = _credited(
        received, consignment.supplier, consignment.placed, not_supplied, max(day, shop.as_of)
    )
    return received.replace(debts=_due_from_receipt(received, consignment, day, following, rest_due))


def _due_from_receipt(
    shop: Shop, consignment: Consignment, day: date, following: float, rest_due: date | None
) -> list[Debt]:
    """The rest after a deposit runs from `day`. For goods worth `following`, it waits until they come too."""
    terms = _terms(shop, consignment.supplier)
    waiting = following * (1 - (terms.deposit or 0))
    debts = []
    for debt in shop.debts:
        if _waits_for(debt, consignment):
            part = round(min(waiting, debt.amount), MONEY_DECIMALS)
            waiting -= part
            if rest_due:
                debts.append(_waiting(debt, terms, rest_due).replace(amount=part))
            for_what_came = round(debt.amount - part, MONEY_DECIMALS)
            debt = _waiting(debt, terms, day).replace(amount=for_what_came, delivery=None)
        debts.append(debt)
    return [debt for debt in debts if debt.amount]


def with_delivery_late(shop: Shop, consignment: Consignment, expected: date | None = None) -> Shop:
    """It has not come. With a day that it is `expected` it is due again; without, it stays open until received."""
    if expected and expected < shop.as_of:
        raise InputError("expected", f"must not be before the balance's date, {shop.as_of}")
    day = expected or consignment.due
    status: Status = "due" if expected else "late"
    products = []
    for product, own, others in _split(shop, consignment):
        if own:
            product = product.replace(on_order=[*others, *(_dated(coming, day, status) for coming in own)])
        products.append(product)
    terms = _terms(shop, consignment.supplier)
    debts = [
        _waiting(debt, terms, day, status) if _waits_for(debt, consignment) else debt for debt in shop.debts
    ]
    return shop.replace(products=products, debts=debts)


def _waits_for(debt: Debt, consignment: Consignment) -> bool:
    goods = (consignment.due, consignment.placed, consignment.status)
    return (debt.delivery, debt.placed, debt.status) == goods and _same(debt.supplier, consignment.supplier)


def _waiting(debt: Debt, terms: Supplier, delivery: date, status: Status = "due") -> Debt:
    return debt.replace(delivery=delivery, due=terms.rest_due(delivery, lead_time=0), status=status)


def _split(shop: Shop, consignment: Consignment) -> Sequence[tuple[Product, list[Delivery], list[Delivery]]]:
    """Each product, with its deliveries that are in `consignment` and those that are not."""
    if consignment not in consignments(shop):
        raise InputError("delivery", "has been settled or changed since; look at the list again")
    wanted = (consignment.due, consignment.placed, consignment.status)
    parts = []
    for product in shop.products:
        own = [
            coming
            for coming in product.on_order
            if product.name in consignment.units and (coming.due, coming.placed, coming.status) == wanted
        ]
        parts.append((product, own, [coming for coming in product.on_order if coming not in own]))
    return parts


def _credited(shop: Shop, supplier: str, placed: date | None, value: float, day: date) -> Shop:
    """`value` comes off that order's debt, and what the debt cannot take is refunded. Below zero it is a charge."""
    debts = list(shop.debts)
    unpaid_first = sorted(enumerate(debts), key=lambda each: each[1].status == "done")
    for place, debt in unpaid_first:
        paid_earlier = debt.status == "done" and debt.due < day
        if debt.placed == placed and _same(debt.supplier, supplier) and not paid_earlier:
            taken_off = min(value, debt.amount)
            value -= taken_off
            debts[place] = debt.replace(amount=round(debt.amount - taken_off, MONEY_DECIMALS))
    debts = [debt for debt in debts if debt.amount]
    value = round(value, MONEY_DECIMALS)
    payments = list(shop.payments)
    if value >= HALF_PENNY:
        name = f"Refund from {supplier[:_LONGEST_SUPPLIER] or 'the supplier'}"
        payments.append(Payment(name=name, due=day, billed=0, day=day, amount=value, income=True))
    elif value <= -HALF_PENNY:
        debts.append(Debt(supplier=supplier, amount=-value, due=day, placed=placed))
    return shop.replace(debts=debts, payments=payments)


def _dated(delivery: Delivery, day: date, status: Status) -> Delivery:
    return delivery.replace(due=day, status=status, sold_from=None)


def _weeks_on(shop: Shop, weeks: int) -> date:
    """Counted from the week's start, as the advice counts them."""
    return max(shop.start + weeks * WEEK, shop.as_of)


def _cost(product: Product, delivery: Delivery) -> float:
    return product.cost if delivery.cost is None else delivery.cost


def _terms(shop: Shop, supplier: str) -> Supplier:
    """Under the name as the order spells it."""
    return supplier_named(shop, supplier).replace(name=supplier)


def _same(supplier: str, other: str) -> bool:
    return supplier.casefold() == other.casefold()
