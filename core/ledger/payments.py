"""A bill or a supplier's debt is due, then paid: early, late or for another amount."""

from datetime import date
from typing import NamedTuple

from ..basics import InputError
from ..dues import dates_due, listed_bills
from ..limits import MONEY_DECIMALS
from ..shop import Debt, Figures, Payment, Shop, Status


class Payable(NamedTuple):
    """Money that is not yet out of the balance, or with `income` not yet in it."""

    name: str
    """The bill's, or the supplier's."""
    amount: float
    day: date
    """When it is due, or was paid."""
    income: bool
    status: Status
    overdue: bool
    source: Payment | Debt

    @property
    def outgoing(self) -> float:
        return -self.amount if self.income else self.amount


def payables(shop: Figures, before: date) -> list[Payable]:
    """All that is dated before `before`, the earliest first. What is overdue is among it until it is paid."""
    as_listed = [
        Payment(name=bill.name, due=day, billed=bill.amount, day=day, amount=bill.amount, income=bill.income)
        for bill, day in dates_due(listed_bills(shop), shop.as_of, before)
    ]
    exceptions = [each for each in shop.payments if each.status != "done" or each.day >= shop.as_of]
    sources: list[Payment | Debt] = [*as_listed, *exceptions, *shop.debts]
    found = [_payable(shop, source) for source in sources]
    return sorted((payable for payable in found if payable.day < before), key=lambda payable: payable.day)


def _payable(shop: Figures, source: Payment | Debt) -> Payable:
    if isinstance(source, Debt):
        name, day, income = source.supplier, source.due, False
    else:
        name, day, income = source.name, source.day, source.income
    overdue = shop.is_overdue(source.status, day)
    return Payable(name, source.amount, day, income, source.status, overdue, source)


def with_paid(
    shop: Shop, payable: Payable, day: date, amount: float | None = None, rest_due: date | None = None
) -> Shop:
    """It was paid on `day`. Another `amount` settles it too, unless the rest is due on `rest_due`.

    An amount of 0 waives it. A payment before the balance's date is taken to be in the balance.
    """
    paid = _dated(payable.source, day, "done").replace(amount=payable.amount if amount is None else amount)
    in_the_balance = isinstance(paid, Debt) and day < shop.as_of
    parts = [] if in_the_balance else [paid]
    rest = round(payable.amount - paid.amount, MONEY_DECIMALS)
    if rest_due and rest > 0:
        parts.append(_rest(payable.source, rest, rest_due))
    return _replaced(shop, payable, parts)


def with_payment_late(shop: Shop, payable: Payable, expected: date | None = None) -> Shop:
    """It has not been paid. With a day that it is `expected` it is due again; without, it stays open until paid."""
    if expected:
        return _replaced(shop, payable, [_dated(payable.source, expected, "due")])
    return _replaced(shop, payable, [_dated(payable.source, payable.day, "late")])


def _rest(source: Payment | Debt, amount: float, day: date) -> Payment | Debt:
    rest = _dated(source, day, "due").replace(amount=amount)
    if isinstance(rest, Payment):  # the part that was paid stands for the bill's date, and this for none
        return rest.replace(billed=0)
    return rest


def _dated(source: Payment | Debt, day: date, status: Status) -> Payment | Debt:
    if isinstance(source, Debt):
        return source.replace(due=day, status=status, delivery=None)
    return source.replace(day=day, status=status)


def _replaced(shop: Shop, payable: Payable, parts: list[Payment | Debt]) -> Shop:
    if payable not in payables(shop, before=payable.day + date.resolution):
        raise InputError("payment", "has been settled or changed since; look at the list again")
    field = "debts" if isinstance(payable.source, Debt) else "payments"
    kept: list[Payment | Debt] = list(shop.debts if field == "debts" else shop.payments)
    if payable.source in kept:
        kept.remove(payable.source)
    return shop.replace(**{field: [*kept, *parts]})
